/* A lexer with all that makes trivia and reuse hard: modes on a stack, kept text, text that is given
   back, trailing context, and matches that read far and back up. */
%x NOTE TEXT RAW
COMMENT  "--".*
%%
[ \t\r\n]+              ;
{COMMENT}               ;
"/*"[^*]*"*/"           ;
^"#".*                  ;
"~"+/"~"                ;
[a-z]+/" "*":"          LABEL
[a-z]+                  NAME
[0-9]+("."[0-9]+)?      NUMBER
"@"[a-z ]*"!"           { lexer.less(1); return AT; }
"!"                     ;

<INITIAL,NOTE>"(*"      { lexer.push(Mode::NOTE); lexer.more(); }
<NOTE>"*)"              { lexer.pop(); if lexer.mode() == Mode::NOTE { lexer.more(); } }
<NOTE>.|\n              { lexer.more(); }
<NOTE><<EOF>>           { return Err("this comment is never closed"); }

"<<"                    { lexer.begin(Mode::RAW); }
<RAW>">>"               { lexer.begin(Mode::INITIAL); }
<RAW>.|\n               ;

\"                      { lexer.push(Mode::TEXT); return OPEN; }
<TEXT>[^"{\n]+          PART
<TEXT>\"|\n             { lexer.pop(); return CLOSE; }
<INITIAL,TEXT>"{"       { lexer.push(Mode::INITIAL); return '{'; }
"}"                     { lexer.pop(); return '}'; }
