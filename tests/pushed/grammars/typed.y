/* Tokens with values of their own. Each block tells `log` that it has run. */
%{
/// A value that is neither `Clone` nor `Copy`.
#[derive(Debug, PartialEq)]
pub struct Word(pub String);
%}
%define api.error.type {String}
%token <u8> NUMBER {
    log.push($1.into());
    let number = $NUMBER.parse().map_err(|_| format!("{} is too large", $1))?;
    if number == 13 { yyerror("unlucky"); }
    number
}
%token <Word> NAME { log.push($1.into()); Word($1.to_uppercase()) }
%token <()> '!' { log.push(format!("! at {:?}", @$)); }
%placeholder NUMBER "1"
%fallback NAME "skip"
%parse-param { log: &mut Vec<String> }
%left '+'
%%
file <Vec<(Word, u32)>>: entry*;
entry <(Word, u32)>: NAME { $1.0.push('\''); } '=' sum '!'? ';'  { ($1, $sum) }
    | '[' NAME NUMBER ** ',' ']'                                { ($2, $3.into_iter().map(u32::from).sum()) }
    | '(' "skip" NAME NUMBER ')'                                { (Word(String::new()), 0) }
    | '{' error '}'                                             { (Word("error".into()), 0) }
    | '{' NAME NUMBER NUMBER '}'                                { ($2, 2) };
sum <u32>: sum '+' sum { $1 + $3 } | byte { $1.into() };
byte <u8>: NUMBER;
