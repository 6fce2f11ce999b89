// Merged readings that share tokens, nonterminals of several types, and mid-rule actions.
%code {
    fn either(first: String, second: String) -> String {
        format!("<{first} | {second}>")
    }

    /// Not `Clone`, and not beneath a `%merge`.
    #[derive(Debug)]
    pub struct Line(pub String);
}
%glr-parser
%expect 1
%parse-param { runs: &mut usize }
%token NAME NUMBER
%type <Line> line label
%type <String> sum
%type <(&'input str, u8)> atom
%%
line: label sum { Line(format!("{}: {}", $1.0, $2)) };
label: NAME ':' { Line($1.to_owned()) };
sum: sum '-' { $1.push('!'); } sum %merge <either> { format!("({} - {} @{})", $1, $4, @$.start) }
    | atom { format!("{}{}", $1.0, $1.1) };
atom: NAME NUMBER { *runs += 1; ($1, $2.parse()?) };
