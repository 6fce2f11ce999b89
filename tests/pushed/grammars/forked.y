/* Only the last token of a line tells what its names are, and a sum has many readings. */
%{
fn either(first: String, second: String) -> String {
    let mut both = [first, second];
    both.sort();
    both.join("|")
}
%}
%glr-parser
%expect 2
%expect-rr 1
%token NAME
%token <u8> NUMBER { *blocks += 1; $1.parse()? }
%parse-param { blocks: &mut usize }
%%
file <Vec<String>>: line*;
line <String>: target ++ ',' '=' ';'  { format!("targets {}", $1.join(" ")) }
    | source ++ ',' ';'               { format!("sources {}", $1.join(" ")) }
    | sum ';'
    | '[' vague ']'                   { String::new() };
target <String>: NAME { $1.into() };
source <String>: NAME { $1.to_uppercase() };
sum <String>: sum '+' sum %merge <either> { format!("({}+{})", $1, $3) } | NUMBER { $1.to_string() };
vague: vague '-' vague | NAME;
