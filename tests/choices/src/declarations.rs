use diagnostics::{Source, SourceFile, Style, render};
use lalrgen::internals::generate::{Options, generate};

/// What the generator says of a grammar with these declarations.
fn said(declarations: &str, rules: Option<&str>) -> String {
    let grammar = format!("%token NAME MARK\n{declarations}\n%%\ns: NAME MARK;");
    let lexer = format!("%%\n{}\n", rules.unwrap_or_default());
    let sources = [Source::new("a.y", &grammar), Source::new("a.l", &lexer)];
    let file = |index| SourceFile::new(&sources, index);
    let mut messages = Vec::new();
    generate(
        file(0),
        rules.map(|_| file(1)),
        Options::default(),
        &mut messages,
    );
    render(&messages, &sources, Style::Plain)
}

#[test]
fn a_token_that_cannot_be_taken_back_is_refused_at_its_declaration() {
    for (rules, words) in [
        (None, "only a generated lexer"),
        (
            Some("a NAME\nb { lexer.less(0); return MARK; }"),
            "does more than emit",
        ),
        (
            Some("a NAME\nb { println!(); return MARK; }"),
            "does more than emit",
        ),
        (
            Some("a|b { if coin() { return NAME; } return MARK; }"),
            "does more than emit",
        ),
    ] {
        let said = said("%contextual MARK", rules);
        assert!(
            said.contains("`MARK` cannot be contextual") && said.contains("a.y:2:13"),
            "{said}"
        );
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn a_runner_up_is_not_said_to_be_useless() {
    let rules = Some("a MARK\na NAME");
    assert!(said("", rules).contains("can never win"));
    assert_eq!(said("%contextual MARK", rules), "");
}
