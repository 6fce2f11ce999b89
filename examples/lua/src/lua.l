/* Lua 5.4, by section 3.1 of its reference manual. The grammar adds keywords and punctuation.
   Strings and comments may hold any bytes, so the input need not be UTF-8. */
%option bytes
%x LONG

SPACE     [ \t\n\r\f\v]
HEX       [0-9a-fA-F]
BOM       \xEF\xBB\xBF

DECIMAL   (\d+("."\d*)?|"."\d+)([eE][-+]?\d+)?
NUMERAL   {DECIMAL}|0[xX]({HEX}+("."{HEX}*)?|"."{HEX}+)([pP][-+]?\d+)?

/* A decimal escape takes three digits if it can, so no digit follows a SHORT one. */
SHORT     \\\d{1,2}
BYTE      [01]\d\d|2[0-4]\d|25[0-5]
UNICODE   "u{"0*({HEX}{1,7}|[0-7]{HEX}{7})"}"
BREAK     \n\r?|\r\n?|z{SPACE}*
ESCAPE    \\([abfnrtv\\"']|{BREAK}|x{HEX}{2}|{BYTE}|{UNICODE})
IN_DOUBLE (\d|{SHORT}*({ESCAPE}|[^"\\\n\r0-9]))*{SHORT}*
IN_SINGLE (\d|{SHORT}*({ESCAPE}|[^'\\\n\r0-9]))*{SHORT}*

/* The same with any escapes, to word the errors. */
ANY_DOUBLE ([^"\\\n\r]|\\(.|{BREAK}))*
ANY_SINGLE ([^'\\\n\r]|\\(.|{BREAK}))*

/* Long brackets of any one level are regular. Those of level 0 are nearly all that occur. */
LEVEL_0   "[["("]"?[^\]])*"]]"

%%
{SPACE}+                                ;
"--"("["=*)?                            ;
"--"([^\[\n\r]|"["=*[^\[=\n\r])[^\n\r]* ;
"--"{LEVEL_0}                           ;

"..."                                   VARARG
"&"                                     AMPERSAND
[A-Za-z_]\w*                            NAME
{NUMERAL}                               NUMBER
\"{IN_DOUBLE}\"|'{IN_SINGLE}'|{LEVEL_0} STRING

{NUMERAL}[\w.]+                         { return Err("this number is malformed"); }
\"{ANY_DOUBLE}\"|'{ANY_SINGLE}'         { return Err("this string has an invalid escape"); }
\"{ANY_DOUBLE}|'{ANY_SINGLE}            { return Err("this string is not closed"); }

    /* A file may start with a byte order mark, and its first line with `#`, as in `#!/bin/lua`. */
{BOM}(#.*)?   { if lexer.span().start > 0 { return Err("a byte order mark must come first"); } }
^#.*          { if lexer.span().start > 0 { lexer.less(1); return '#'; } }

    /* A string or comment of a higher level grows until it ends in a bracket of that level. */
"--"?"["=*"[" { lexer.begin(Mode::LONG); lexer.more(); }
<LONG>{
[^\]]+|"]"=*  { lexer.more(); }
"]"=*"]"      {
                  let text = lexer.text();
                  let (length, is_string) = (text.len(), text[0] == b'[');
                  if is_closed(text) {
                      lexer.begin(Mode::INITIAL);
                      if is_string { return STRING; }
                  } else {
                      // The last `]` may start the bracket that does close it.
                      lexer.less(length - 1);
                      lexer.more();
                  }
              }
<<EOF>>       { return Err("this long bracket is not closed"); }
}
%%
/// Whether the long bracket that ends `text` has as many `=` as the one that opens it.
fn is_closed(text: &[u8]) -> bool {
    let opener = text.strip_prefix(b"--").unwrap_or(text);
    let level = text.iter().rev().skip(1).take_while(|&&byte| byte == b'=').count();
    opener[1..].iter().take(level + 1).position(|&byte| byte == b'[') == Some(level)
}
