// Indented blocks, a soft keyword, forks that end within a line, and an ambiguous `~`.
%glr-parser
%expect 1
%expect-rr 1
%token NAME
%external NEWLINE INDENT DEDENT
%fallback NAME "match"
%%
file: statement*;
statement: targets '=' value NEWLINE
         | values NEWLINE
         | ("if" | "match") value ':' NEWLINE INDENT statement+ DEDENT
         | '!' error NEWLINE;
targets: target ++ ',';
target: NAME;
values: value ++ ',';
value: NAME | '(' values ')' | value '~' value;
