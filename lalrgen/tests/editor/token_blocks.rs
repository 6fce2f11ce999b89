//! What is said about the blocks of tokens.

use crate::Specs;

const OWN: &str = "%define api.token.type {Lexeme}\n";

#[test]
fn a_block_that_cannot_be_used_is_reported_at_its_place() {
    let cases = [
        ("", "%token A { 1 }", "`A` has a value but no type", "1:10"),
        (
            "",
            "%token <u8> A { 1 } A { 2 }",
            "`A` is given a second block",
            "1:23",
        ),
        (
            "",
            "%token A <u8> END 0 { 1 }",
            "`END` has no text of its own",
            "1:21",
        ),
        ("", "%token <u8> A { $2 }", "$2", "1:17"),
        ("", "%token <u8> A { 1 + }", "expected", "1:21"),
        (
            OWN,
            "%token A",
            "no token has a pattern of this type",
            "1:25",
        ),
        (
            OWN,
            "%token A B { Lexeme::B }",
            "no pattern says which `Lexeme` is `A`",
            "2:8",
        ),
        (
            OWN,
            "%token A { Lexeme::A($$) }",
            "`A` has a value but no type",
            "2:10",
        ),
        (
            OWN,
            "%token <u8> A { $1.parse()? }",
            "a token's block is a pattern",
            "2:17",
        ),
        (
            OWN,
            "%token <u8> A { L::A($$) } B { L::B }\n%fallback A B",
            "`B` cannot fall back to `A`",
            "2:28",
        ),
    ];
    for (define, declarations, words, place) in cases {
        let grammar = Some(format!("{define}{declarations}\n%%\ns: A;"));
        let outcome = Specs {
            grammar,
            lexer: None,
        }
        .run();
        let shown = outcome.shown();
        assert!(
            shown.contains(words) && shown.contains(&format!("g.y:{place}\n")),
            "{shown}"
        );
        assert_eq!(
            outcome.rust.is_some(),
            words.starts_with("no token has"),
            "{shown}"
        );
    }
}

#[test]
fn tokens_of_ones_own_type_do_not_go_with_a_generated_lexer() {
    let grammar = Some(format!("{OWN}%token A {{ Lexeme::A }}\n%%\ns: A;"));
    let outcome = Specs {
        grammar,
        lexer: Some("%%\na A\n".into()),
    }
    .run();
    assert!(outcome.rust.is_none());
    assert!(
        outcome
            .shown()
            .contains("a generated lexer cannot make these tokens")
    );
}
