/* The tokens of Python 3.12, after chapter 2 of its reference manual. Keywords and most marks
 * are quoted in python.y, which adds them to this lexer. Line ends are skipped here: `Indented`
 * finds them between the tokens. The lexer's only state is its stack of modes. */

BLANKS       [ \t\f\r\n]+
COMMENT      #[^\r\n\0]*

HEX          [0-9a-fA-F]
DIGITS       [0-9](_?[0-9])*
INTEGER      [1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?{HEX})+
POINT_FLOAT  {DIGITS}?"."{DIGITS}|{DIGITS}"."
FLOAT        {POINT_FLOAT}|({DIGITS}|{POINT_FLOAT})[eE][-+]?{DIGITS}
IMAGINARY    ({FLOAT}|{DIGITS})[jJ]
NUMBER       {INTEGER}|{FLOAT}|{IMAGINARY}

/* One character or escape of each sort of literal, other than a quote or a line end. */
CODE_POINT   x{HEX}{2}|u{HEX}{4}|U00(0{HEX}|10){HEX}{4}|N\{[-A-Za-z0-9 ]+\}
CHAR         [^'"\\\r\n\0]|\\([^xuUN\0]|\r\n|{CODE_POINT})
RAW          [^'"\\\r\n\0]|\\([^\0]|\r\n)
F_CHAR       [^'"\\\r\n\0{}]|\\([^xuUN\0{}]|\r\n|{CODE_POINT})
F_RAW        [^'"\\\r\n\0{}]|\\([^\0{}]|\r\n)
BYTE         [\x01-\x7f]{-}['"\\\r\n]|\\([\x01-\x7f]{-}[x]|\r\n|x{HEX}{2})
RAW_BYTE     [\x01-\x7f]{-}['"\\\r\n]|\\([\x01-\x7f]|\r\n)
BRACE        "{{"|"}}"

/* A literal of such characters, in one quote or in three. */
SHORT_CHARS      '({CHAR}|\")*'|\"({CHAR}|')*\"
SHORT_RAW        '({RAW}|\")*'|\"({RAW}|')*\"
SHORT_BYTES      '({BYTE}|\")*'|\"({BYTE}|')*\"
SHORT_RAW_BYTES  '({RAW_BYTE}|\")*'|\"({RAW_BYTE}|')*\"
LONG_CHARS       '{3}('{0,2}({CHAR}|["\r\n]))*'{3}|\"{3}(\"{0,2}({CHAR}|['\r\n]))*\"{3}
LONG_RAW         '{3}('{0,2}({RAW}|["\r\n]))*'{3}|\"{3}(\"{0,2}({RAW}|['\r\n]))*\"{3}
LONG_BYTES       '{3}('{0,2}({BYTE}|["\r\n]))*'{3}|\"{3}(\"{0,2}({BYTE}|['\r\n]))*\"{3}
LONG_RAW_BYTES   '{3}('{0,2}({RAW_BYTE}|["\r\n]))*'{3}|\"{3}(\"{0,2}({RAW_BYTE}|['\r\n]))*\"{3}
OPEN_SHORT       '({RAW}|\")*|\"({RAW}|')*
OPEN_LONG        '{3}('{0,2}({RAW}|["\r\n]))*|\"{3}(\"{0,2}({RAW}|['\r\n]))*

/* The text of an f-string has a mode for each quote, raw or not: S is ', D is ", and R is raw.
 * So has a format spec, the text after the colon of a field. It is never raw, nor doubles braces. */
%x S D SSS DDD RS RD RSSS RDDD S_SPEC D_SPEC SSS_SPEC DDD_SPEC

/* The code in a field of an f-string; and the code within brackets there. */
%s FIELD NESTED

%%

{BLANKS}                           ;
{COMMENT}                          ;
\\\r?\n/(?s:.)                     |
\\\r/[^\n]                         ;
\\                                 { return Err("a backslash must end a line that goes on"); }

[\p{XID_Start}_]\p{XID_Continue}*  NAME
"&"                                AMPERSAND

{INTEGER}|{FLOAT}                  NUMBER
{IMAGINARY}                        IMAGINARY
{DIGITS}                           { return Err("an integer cannot start with 0; octal is `0o17`"); }
{NUMBER}[0-9_]+|0[bBoOxX]_*        { return Err("this number is malformed"); }
{NUMBER}("as"|"from")              { return Err("this number needs a space after it"); }

[uU]?({SHORT_CHARS}|{LONG_CHARS})                 |
[rR]({SHORT_RAW}|{LONG_RAW})                      STRING
[bB]({SHORT_BYTES}|{LONG_BYTES})                  |
(?i:br|rb)({SHORT_RAW_BYTES}|{LONG_RAW_BYTES})    BYTES
[uU]?({SHORT_RAW}|{LONG_RAW})                     { return Err("this string has a malformed escape"); }
(?i:b|br|rb)({SHORT_RAW}|{LONG_RAW})              { return Err("bytes take only ASCII, and `\\x` two digits"); }
<FIELD>{OPEN_SHORT}                               {
    lexer.pop(); lexer.pop(); lexer.pop();
    return Err("a field of this f-string is not closed");
}
(?i:u|r|b|br|rb)?{OPEN_SHORT}                     { return Err("this string is not closed on its line"); }
(?i:u|r|b|br|rb)?{OPEN_LONG}                      { return Err("this string is never closed"); }

    /* f-strings (PEP 701). A field saves the mode of its spec, so in `f'{a[1:]:>9}'` the stack is
     * INITIAL S at `f'`, INITIAL S S_SPEC FIELD at `{`, and INITIAL S S_SPEC again after `]:`. */

[fF]'            { lexer.push(Mode::S); return FSTRING_START; }
[fF]\"           { lexer.push(Mode::D); return FSTRING_START; }
[fF]'{3}         { lexer.push(Mode::SSS); return FSTRING_START; }
[fF]\"{3}        { lexer.push(Mode::DDD); return FSTRING_START; }
(?i:fr|rf)'      { lexer.push(Mode::RS); return FSTRING_START; }
(?i:fr|rf)\"     { lexer.push(Mode::RD); return FSTRING_START; }
(?i:fr|rf)'{3}   { lexer.push(Mode::RSSS); return FSTRING_START; }
(?i:fr|rf)\"{3}  { lexer.push(Mode::RDDD); return FSTRING_START; }

<S,RS>'          |
<D,RD>\"         |
<SSS,RSSS>'{3}   |
<DDD,RDDD>\"{3}  { lexer.pop(); return FSTRING_END; }
<S_SPEC>'        |
<D_SPEC>\"       |
<SSS_SPEC>'{3}   |
<DDD_SPEC>\"{3}  { lexer.pop(); lexer.pop(); return Err("a field of this f-string is not closed"); }

<S>({F_CHAR}|\"|{BRACE})+            |
<D>({F_CHAR}|'|{BRACE})+             |
<SSS>({F_CHAR}|["\r\n]|{BRACE})+|'   |
<DDD>({F_CHAR}|['\r\n]|{BRACE})+|\"  |
<RS>({F_RAW}|\"|{BRACE})+            |
<RD>({F_RAW}|'|{BRACE})+             |
<RSSS>({F_RAW}|["\r\n]|{BRACE})+|'   |
<RDDD>({F_RAW}|['\r\n]|{BRACE})+|\"  |
<S_SPEC>({F_CHAR}|\")+               |
<D_SPEC>({F_CHAR}|')+                |
<SSS_SPEC>({F_CHAR}|["\r\n])+|'      |
<DDD_SPEC>({F_CHAR}|['\r\n])+|\"     FSTRING_TEXT

<S,RS,S_SPEC>"{"        { lexer.push(Mode::S_SPEC); lexer.push(Mode::FIELD); return '{'; }
<D,RD,D_SPEC>"{"        { lexer.push(Mode::D_SPEC); lexer.push(Mode::FIELD); return '{'; }
<SSS,RSSS,SSS_SPEC>"{"  { lexer.push(Mode::SSS_SPEC); lexer.push(Mode::FIELD); return '{'; }
<DDD,RDDD,DDD_SPEC>"{"  { lexer.push(Mode::DDD_SPEC); lexer.push(Mode::FIELD); return '{'; }

<S,D,SSS,DDD,RS,RD,RSSS,RDDD>{
  \\/[{}]  FSTRING_TEXT
  \\       { return Err("this escape is malformed"); }
  "}"      { return Err("in the text of an f-string, a brace is written `}}`"); }
  <<EOF>>  { return Err("an f-string is never closed"); }
}
<S_SPEC,D_SPEC,SSS_SPEC,DDD_SPEC>{
  \\/[{}]  FSTRING_TEXT
  \\       { return Err("this escape is malformed"); }
  "}"      { lexer.pop(); return '}'; }
}

    /* Within a single quote, a line end is an error in the text, but only ends a spec. */
<S,D,RS,RD>[\r\n]      { lexer.pop(); lexer.less(0); return Err("an f-string is not closed on its line"); }
<S_SPEC,D_SPEC>[\r\n]  { lexer.push(Mode::FIELD); }

    /* In a field, `:=` is a colon and a spec that starts with `=`, unless it is within brackets. */
<FIELD>{
  "!"[sra]  CONVERSION
  ":"/=?    { lexer.pop(); return ':'; }
  "}"       { lexer.pop(); lexer.pop(); return '}'; }
}
":="        ":="
<FIELD,NESTED>{
  "("       { lexer.push(Mode::NESTED); return '('; }
  "["       { lexer.push(Mode::NESTED); return '['; }
  "{"       { lexer.push(Mode::NESTED); return '{'; }
}
<NESTED>{
  ")"       { lexer.pop(); return ')'; }
  "]"       { lexer.pop(); return ']'; }
  "}"       { lexer.pop(); return '}'; }
}
