/* It builds a tree. An adapter adds the semicolons, and switches the lexer to raw text after `say`. */
%token NAME NUMBER TEXT
%left '+'
%%
block: statement*;
statement: NAME '=' sum ';' | '{' block '}' | "say" TEXT ';';
sum: sum '+' sum | '(' sum ')' | NAME | NUMBER;
