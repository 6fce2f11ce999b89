%x RAW
%%
[ \t\r\n]+   ;
[0-9]+       NUMBER
[a-z]+       NAME
<RAW>[^\n]+  { lexer.begin(Mode::INITIAL); return TEXT; }
