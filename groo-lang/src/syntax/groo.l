/* The tokens of groo. Keywords and punctuation are quoted in groo.y, which adds them to this
 * lexer. Line ends are skipped here: `Indented` finds them between the tokens. */

DIGITS    [0-9]+
EXPONENT  [eE][+-]?{DIGITS}
TEXT      ([^"\\\n]|\\.)*

/* The text of a line of markup. markup.rs enters this mode, and leaves it for each hole. */
%x MARKUP

%%

[ \t\n\f]+                            ;
#.*                                   ;

[\p{XID_Start}_]\p{XID_Continue}*     NAME
{DIGITS}                              INT
{DIGITS}"."{DIGITS}{EXPONENT}?        |
{DIGITS}{EXPONENT}                    FLOAT
\"{TEXT}\"                            STRING
\"{TEXT}\\?                           { return Err("this string is not closed on its line"); }

    /* One token, so that the type `a[]` differs from `a[i]` at the first token after `a`. */
"["[ \t]*"]"                          BRACKETS

<MARKUP>{
  ([^{}\n]|"{{"|"}}")+                MARKUP
  "{"                                 HOLE
  "}"                                 { return Err("this `}` closes no hole; a brace is written `}}`"); }
  \n                                  { lexer.begin(Mode::INITIAL); }
}
