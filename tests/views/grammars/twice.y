// Built with its actions, and again as a tree. The lexer needs some of the items, and not others.
%{
use std::str::FromStr;

const LONGEST: usize = 3;

fn is_long(digits: &str) -> bool {
    digits.len() > LONGEST
}

#[derive(Default)]
pub struct Depth(usize);

impl Depth {
    fn enter(&mut self) {
        self.0 += 1;
    }
}
%}
%views
%token NUMBER
%parse-param { scale: u32 }
%type <u32> total
%%
total: NUMBER[last]                   { scale * $last.parse::<u32>()? }
     | total[rest] '+' NUMBER[last]   { $rest + scale * $last.parse::<u32>()? };
%%
/// Calls `parse`, and so has no place beside the tree.
pub struct Total(pub u32);

impl FromStr for Total {
    type Err = parse_runtime::ParseError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        parse(text, 1).map(Self)
    }
}
