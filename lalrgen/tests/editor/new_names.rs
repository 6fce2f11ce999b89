//! Which entry points a parser gets, and under which names.

use crate::Specs;

fn rust(grammar: &str, lexer_rule: &str) -> String {
    let outcome = Specs {
        grammar: Some(format!("%token A\n{grammar}")),
        lexer: Some(format!("%%\na {lexer_rule}\n")),
    }
    .run();
    outcome
        .rust
        .clone()
        .unwrap_or_else(|| panic!("{}", outcome.shown()))
}

#[test]
fn a_name_that_the_users_code_mentions_is_left_to_it() {
    for (grammar, lexer_rule, name) in [
        ("%%\ns: A { Parser::new(); };", "A", "YyParser"),
        ("%%\ns: A { YyParser::new(); };", "A", "YyParser"),
        ("%%\ns <Parser>: A { made() };", "A", "YyParser"),
        ("%%\ns: A { for _ in 0..Parser {} };", "A", "YyParser"),
        ("%%\ns: A;", "{ Parser::go(); return A; }", "YyParser"),
        (
            "%%\ns: A { /* Parser */ f(\"Parser\", it.Parser, Parsers); };",
            "A",
            "Parser",
        ),
    ] {
        assert!(
            rust(grammar, lexer_rule).contains(&format!("pub struct {name}<")),
            "{grammar}"
        );
    }
    assert!(rust("%%\ns: A { parse_reader() };", "A").contains("pub fn yy_parse_reader<"));
}

#[test]
fn there_is_a_reader_unless_a_declared_type_borrows_the_text() {
    for (grammar, has_reader) in [
        ("%%\ns <usize>: (A ',')+ A? { $1.len() };", true),
        ("%%\ns <&'static str>: A { \"a\" };", true),
        ("%%\ns <&str>: A { $1 };", false),
        ("%%\ns <Cow<str>>: A { $1.into() };", false),
        (
            "%parse-param { all: &mut Vec<&'input str> }\n%%\ns: A { all.push($1) };",
            false,
        ),
        ("%token <&str> A { $1.trim() }\n%%\ns: A;", false),
        ("%%\ns: A+ { $1.clear() } ',';", false),
        ("%%\ns: A;", false),
    ] {
        assert_eq!(
            rust(grammar, "A").contains("fn parse_reader"),
            has_reader,
            "{grammar}"
        );
    }
}
