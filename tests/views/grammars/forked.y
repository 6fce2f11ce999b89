// Which rule a list belongs to shows only after its end, and `var` is also a name.
%views
%glr-parser
%expect-rr 1
%omit declared used
%token NAME
%fallback NAME "var"
%%
line: "var"? '(' declared ++ ','[new] ':' | "var"? '(' used ++ ','[old] '!';
declared: NAME;
used: NAME;
