%token NAME REGEX OPEN TEXT CLOSE
%fallback NAME "of"
%contextual ">>" REGEX OPEN
%type <Vec<String>> lines
%type <String> line type value atom
%%
lines: line*;
line: type '=' value ';'        { format!("{} is {}", $1, $3) };
type: NAME                      { $1.into() }
    | NAME '<' type '>'         { format!("{} of {}", $1, $3) }
    | NAME '[' NAME ']'         { format!("{} {}s", $3, $1) }
    | "of" '<' '>'              { "anything".into() };
value: atom
     | value '/' atom           { format!("({} over {})", $1, $3) }
     | value ">>" atom          { format!("({} shifted by {})", $1, $3) };
atom: NAME                      { $1.into() }
    | OPEN TEXT CLOSE           { format!("tag {}", $2) }
    | REGEX                     { $1.to_uppercase() };
