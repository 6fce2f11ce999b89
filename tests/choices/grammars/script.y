%token NAME NUMBER REGEX STRING
%fallback NAME "from"
%contextual ">>" ">>=" ">=" REGEX "await"
%left '>' ">="
%left ">>"
%left '/'
%precedence "await"
%%
script: statement*;
statement: "let" NAME ':' type ('=' value)? ';'
         | "import" NAME "from" STRING ';'
         | NAME ('=' | ">>=") value ';'
         ;
type: NAME | NAME '<' type ++ ',' '>';
value: value ('>' | ">=") value %prec '>'
     | value ">>" value
     | value '/' value
     | "await" value
     | '(' value ')'
     | NAME | NUMBER | REGEX | STRING
     ;
