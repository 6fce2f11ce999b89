/* Contextual tokens and a soft keyword, with a lexer that has an error type. */
%token NAME REGEX
%contextual ">>" REGEX
%fallback NAME "as"
%%
file <Vec<String>>: (line ';')*;
line <String>: type "as" value  { format!("{} as {}", $1, $3) };
type <String>: NAME { $1.into() } | NAME '<' type '>' { format!("{}[{}]", $1, $3) };
value <String>: atom | value ('/' | ">>") atom { format!("({} {} {})", $1, $2, $3) };
atom <String>: (NAME | REGEX) { $1.into() };
