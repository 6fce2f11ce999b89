/* It takes the enum of a lexer that is written by hand. */
%{
/// A token. Its payloads borrow, or are neither `Clone` nor `Copy`.
#[derive(Debug)]
#[allow(missing_docs)]
pub enum Lexeme<'a> { Name(&'a str), Number { value: Amount }, Mark(char), Comment }

/// A number.
#[derive(Debug, PartialEq)]
pub struct Amount(pub Box<u32>);
%}
%define api.token.type {Lexeme<'input>}
%token "let"             { Lexeme::Name("let") }
%token <&str> NAME       { Lexeme::Name($$) }
%token <Amount> NUMBER   { Lexeme::Number { value: $$ } }
%token '=' { Lexeme::Mark('=') } ';' { Lexeme::Mark(';' | '.') } '-' { Lexeme::Mark('-') }
%token '{' { Lexeme::Mark('{') } '}' { Lexeme::Mark('}') }
%%
file <Vec<(&str, Option<&str>, Amount)>>: entry*;
entry <(&str, Option<&str>, Amount)>: "let" NAME '=' '-'? NUMBER ';'  { ($NAME, $4, $NUMBER) }
    | '{' error '}'                                                  { ("error", None, Amount(Box::new(0))) };
