/* No rule's type borrows the text, but lists and options of tokens do. Each action tells `log`. */
%{
use parse_runtime::{ActionError, Span};
%}
%start file value
%token NAME NUMBER STRING
%parse-param { log: &mut dyn FnMut(String) }
%type <(u8, Span)> value
%type <usize> file
%left '+'
%left '*'
%%
file: (record ';' | table ';')* "end" NAME? { $3.map_or(0, str::len) };
table: "table" NAME STRING? { log(format!("begin {}", $NAME)); } '{' (record ';')* '}' {
           log(format!("{} {:?} at {:?}", $NAME, $3, @$));
           if $NAME == "bad" { Err(ActionError::at(@NAME, "a bad table"))?; }
       };
record: NAME '=' value                     { log(format!("{} = {:?}", $1, $3)); }
      | "tags" (NAME (':' STRING)?) ** ',' { log(format!("{:?} at {:?}", $2, @2)); }
      | "odd" value                        { if $2.0.is_multiple_of(2) { Err(ActionError::at($2.1, "even"))?; } }
      ;
value: value '+' value  { ($1.0.checked_add($3.0).ok_or("the sum is too large")?, $3.1) }
     | value '*' value  { ($1.0.wrapping_mul($3.0), $1.1) }
     | '[' value ']'
     | NUMBER           { ($1.parse()?, @1) }
     ;
