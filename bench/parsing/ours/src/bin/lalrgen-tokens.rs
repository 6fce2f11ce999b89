//! Times the parse of ready tokens: `lalrgen-tokens INPUT LANGUAGE direct|tables|glr|forks`.

macro_rules! time {
    ($parser:ident, $text:expr) => {{
        use parsing_ours::$parser::{Lexer, parse_tokens};
        let tokens: Vec<_> = Lexer::new($text).flatten().collect();
        harness::time(|| parse_tokens($text, tokens.iter().copied().map(Ok)).ok());
    }};
}

fn main() {
    let text = &harness::input();
    let arguments: Vec<String> = std::env::args().collect();
    match (&*arguments[2], &*arguments[3]) {
        ("statements", "direct") => time!(statements, text),
        ("statements", "tables") => time!(statements_tables, text),
        ("statements", "glr") => time!(statements_glr, text),
        ("statements", "forks") => time!(statements_forks, text),
        ("json", "direct") => time!(json, text),
        ("json", "tables") => time!(json_tables, text),
        ("c", "direct") => time!(c, text),
        ("c", "tables") => time!(c_tables, text),
        other => panic!("there is no parser {other:?}"),
    }
}
