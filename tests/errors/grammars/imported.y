/* Its `yyerror` is one that a glob imports. */
%{
use super::complaints::*;
%}
%token NAME NUMBER
%type <String> word
%%
word: NAME { yyerror($1) } | NUMBER { yyerror($1.len()) };
