/* A byte lexer with no modes and no actions. */
%option bytes
%%
[ \n]+          ;
"#".*           ;
[a-z]+          NAME
\"[^"\n]*\"     STRING
