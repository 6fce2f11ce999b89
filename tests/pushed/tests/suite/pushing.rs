use fastrand::Rng;
use parse_runtime::{ParseErrorKind, Span};
use parsers::records::{self, Kind, Lexer, Parser, Token};
use parsers::script;

use crate::texts;

#[test]
fn pushing_gives_the_values_and_errors_of_parse() {
    let (mut rng, mut compared) = (Rng::with_seed(3), 0);
    for _ in 0..600 {
        let text = texts::file(&mut rng);
        let Ok(tokens) = Lexer::new(&text).collect::<Result<Vec<_>, _>>() else {
            continue;
        };
        let (mut expected_log, mut log) = (Vec::new(), Vec::new());
        let expected = records::parse(&text, &mut |line| expected_log.push(line));
        let mut note = |line| log.push(line);
        let mut parser = Parser::new(&text, &mut note);
        let pushed = tokens.iter().try_for_each(|&token| parser.push(token));
        match (pushed.and_then(|()| parser.finish()), expected) {
            // `parse` reduces by default before it refuses a token, and such an action may fail.
            (Err(own), Err(other)) if own.kind() != other.kind() => {
                assert_eq!(other.kind(), ParseErrorKind::Action, "{text:?}");
                assert!(other.span().end <= own.span().start, "{text:?}");
            }
            (outcome, expected) => {
                assert!(expected_log.starts_with(&log), "{text:?}");
                assert!(outcome.is_err() || log == expected_log, "{text:?}");
                assert_eq!(outcome, expected, "{text:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 500, "{compared}");
}

#[test]
fn a_refused_token_changes_nothing() {
    let (text, mut ignore) = ("2 + 3 = * 4", |_| {});
    let mut parser = records::value::Parser::new(text, &mut ignore);
    let errors = Lexer::new(text).filter_map(|token| parser.push(token.unwrap()).err());
    let errors: Vec<String> = errors.map(|error| error.to_string()).collect();
    assert_eq!(
        errors,
        ["1:7: unexpected `=`, expected `+`, `*` or end of input"]
    );
    assert_eq!(parser.finish().unwrap().0, 14);
}

#[test]
fn the_failure_of_an_action_is_final() {
    let (text, mut ignore) = ("300", |_| {});
    let mut parser = records::value::Parser::new(text, &mut ignore);
    let error = parser
        .push(Token::new(Kind::NUMBER, Span::new(0, 3)))
        .unwrap_err();
    assert_eq!(error.kind(), ParseErrorKind::Action);
    assert!(!parser.accepts(Kind::Plus) && !parser.accepts_end() && parser.expected().is_empty());
    assert_eq!(
        parser.push(Token::new(Kind::Plus, Span::empty(3))),
        Err(error.clone())
    );
    assert_eq!(parser.finish(), Err(error));
}

#[test]
fn a_span_outside_the_text_is_an_error() {
    let mut ignore = |_| {};
    let mut parser = records::value::Parser::new("é", &mut ignore);
    assert!(
        parser
            .push(Token::new(Kind::Plus, Span::new(9, 2)))
            .is_err()
    );
    let error = parser
        .push(Token::new(Kind::NUMBER, Span::new(1, 9)))
        .unwrap_err();
    assert!(error.message().contains("do not fit the text"), "{error}");
}

#[test]
fn pushing_builds_the_tree_of_parse() {
    fn is_send(_: &impl Send) {}
    let text = "{ } a = (1 + b); { { } }";
    let mut parser = script::Parser::new(text);
    is_send(&parser);
    for token in script::Lexer::new(text) {
        parser.push(token.unwrap()).unwrap();
    }
    assert!(parser.accepts_end());
    let (pushed, parsed) = (parser.finish().unwrap(), script::parse(text).unwrap());
    assert_eq!(
        format!("{pushed:?} {pushed}"),
        format!("{parsed:?} {parsed}")
    );
}

#[test]
fn the_state_of_a_lexer_that_is_lent_comes_back() {
    let text = "(* a *) end (* b *)";
    let mut lexer = Lexer::new(text);
    assert_eq!(records::parse_tokens(text, &mut lexer, &mut |_| {}), Ok(0));
    assert_eq!(lexer.into_state().count, 2);
}
