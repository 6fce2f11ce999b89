%option error="String"
%%
[ \n]+         ;
[a-z]+         NAME
"/"[^/\n]+"/"  REGEX
"?"            { return Err(format!("no `{}` here", lexer.text())); }
