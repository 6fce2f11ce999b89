//! `expected_at`, and the questions that a `Parser` answers.

use fastrand::Rng;
use parse_runtime::{ParseErrorKind, Span, Terminal};
use pushed::direct::records::{self, Kind, Lexer, Parser, Token, expected_at};
use pushed::direct::script;

use crate::texts;

fn all_kinds() -> impl Iterator<Item = Kind> {
    (0..100).filter_map(Kind::from_number)
}

/// Whether `kind` can follow `tokens`, by parsing. It is `None` if an action fails first.
fn follows(text: &str, tokens: &[Token], kind: Kind) -> Option<bool> {
    // Its text is a number, for an action that reads it.
    let (text, span) = (format!("{text}1"), Span::new(text.len(), text.len() + 1));
    let tokens = tokens
        .iter()
        .copied()
        .chain([Token::new(kind, span)])
        .map(Ok);
    match records::parse_tokens(&text, tokens, &mut |_| {}).map_err(|error| error.kind()) {
        Ok(_) | Err(ParseErrorKind::UnexpectedEnd) => Some(true),
        Err(ParseErrorKind::UnexpectedToken) => Some(false),
        Err(_) => None,
    }
}

#[test]
fn what_is_expected_is_what_parses() {
    let (mut rng, mut compared) = (Rng::with_seed(4), 0);
    for _ in 0..600 {
        let text = texts::file(&mut rng);
        let offset = rng.usize(..text.len() + 3);
        let kinds = expected_at(&text, offset);
        let before = Lexer::new(&text).take_while(|token| match token {
            Ok(token) => token.span.end <= offset,
            Err(error) => error.span.end <= offset,
        });
        let Ok(tokens) = before.collect::<Result<Vec<_>, _>>() else {
            continue;
        };
        let mut ignore = |_| {};
        let mut parser = Parser::new(&text, &mut ignore);
        if tokens.iter().any(|&token| parser.push(token).is_err()) {
            continue;
        }
        assert_eq!(parser.expected(), kinds, "{text:?} at {offset}");
        for kind in all_kinds() {
            assert_eq!(parser.accepts(kind), kinds.contains(&kind));
            if let Some(fits) = follows(&text, &tokens, kind) {
                assert_eq!(
                    kinds.contains(&kind),
                    fits,
                    "{kind:?} in {text:?} at {offset}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 5000, "{compared}");
}

/// The kinds that are expected at the `|` of `marked`.
fn at_mark(marked: &str) -> Vec<Kind> {
    expected_at(&marked.replace('|', ""), marked.find('|').unwrap())
}

#[test]
fn within_a_token_the_place_is_its_start() {
    let starts = at_mark("|");
    assert_eq!(at_mark("a = 1; ta|ble t {}; end"), starts);
    assert_eq!(expected_at("größe = 1;", 3), starts);
    assert_eq!(at_mark("a = 1; (* a | comment *) end"), starts);
    assert_eq!(at_mark("tags a : \"not| closed"), [Kind::STRING]);
    assert_eq!(expected_at("größe", usize::MAX), [Kind::Equals]);
}

#[test]
fn errors_before_and_after_the_place_do_not_matter() {
    let operand = at_mark("a = |");
    assert_eq!(operand.len(), 2);
    for marked in [
        "a = | ; ; } ?",
        "a = = 1; b = |",
        "a = 1 b = |",
        "a = ? 1; b = 2 + | end",
        "a = 300; b = [1; c = |",
        "a = [1 2 + |",
        "a = = [ |",
        "} } ] ] ; ; table t { b = |",
    ] {
        assert_eq!(at_mark(marked), operand, "{marked}");
    }
}

#[test]
fn each_start_symbol_and_a_tree_have_it() {
    assert_eq!(records::value::expected_at("[1", 2).len(), 3);
    assert_eq!(script::expected_at("say", 3), [script::Kind::TEXT]);
}
