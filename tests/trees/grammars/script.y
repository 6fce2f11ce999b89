// Blocks that end in a keyword, no error rules, and rules of every shape.
%token NAME NUMBER LABEL AT OPEN PART CLOSE
%omit atom
%collapse sum product
%%
script: block;
block: statement*;
statement: NAME '=' sum ';'
         | (attributes "run")? call ';'
         | LABEL ':'
         | "if" sum "then" block ("else" block)? "end"
         | "while" sum "do" block "end";
attributes: %empty | attributes AT NAME;
sum: product ++ '+';
product: product ('*' | '/') atom | atom;
atom: NAME | NUMBER | call | text | group;
group: '(' sum ')';
call: NAME '(' sum ** ',' ')';
text: OPEN (PART | '{' sum '}')* CLOSE;
