// Declarations that look like products, with values that cannot be cloned, and a log of the actions.
%code {
    /// Not `Clone`.
    #[derive(Debug, PartialEq)]
    pub struct Statement(pub String);
}
%glr-parser
%expect-rr 1
%parse-param { log: &mut Vec<String> }
%token NAME NUMBER
%fallback NAME "let"
%left '*'
%type <Vec<Statement>> program
%type <Statement> statement
%type <String> expr type
%%
program: statement*;
statement: expr ';' %dprec 1 { Statement($1) }
    | type '*' NAME ';' %dprec 2 { Statement(format!("{} points to {}", $3, $1)) }
    | type '*' NAME '=' expr ';' { Statement(format!("{} points to {} at {}", $3, $1, $5)) }
    | "let" NAME ';' { Statement(format!("let {}", $2)) }
    | '{' statement* '}' { Statement(format!("{} inside", $2.len())) }
    | '[' error ']' { Statement(format!("skipped {}", $2)) };
type: NAME { log.push(format!("type {}", $1)); $1.to_owned() };
expr: NAME { log.push(format!("value {}", $1)); $1.to_owned() }
    | NUMBER { $1.parse::<u8>()?.to_string() }
    | expr '*' expr { format!("({} * {})", $1, $3) }
    | '[' expr ']' { $2 };
