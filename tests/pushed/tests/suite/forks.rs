//! A GLR parser, whose actions wait while several readings are open.

use fastrand::Rng;
use parse_runtime::ParseErrorKind;
use pushed::forked::{self, Kind, Lexer, Parser};

use crate::texts::Parts;

#[test]
fn every_way_to_parse_agrees_and_runs_each_block_once() {
    let lines = [
        "a, b, c = ;",
        "a, b;",
        "1 + 2 + 3 + 4;",
        "[a - b]",
        "[a - b - c]",
        "a, 1;",
        "300;",
        "a,",
    ];
    let (mut rng, mut ambiguities) = (Rng::with_seed(7), 0);
    for _ in 0..200 {
        let text: Vec<&str> = (0..rng.usize(..4))
            .map(|_| rng.choice(lines).unwrap())
            .collect();
        let (text, mut blocks) = (&text.join("\n"), 0);
        let expected = forked::parse(text, &mut blocks);
        match &expected {
            Ok(_) => assert_eq!(blocks, text.matches(char::is_numeric).count(), "{text:?}"),
            Err(error) => ambiguities += usize::from(error.kind() == ParseErrorKind::Ambiguous),
        }
        let parts = Parts {
            rest: text.as_bytes(),
            most: 3,
            rng: rng.fork(),
        };
        assert_eq!(forked::parse_reader(parts, &mut 0), expected, "{text:?}");

        let mut parser = Parser::new(text, &mut blocks);
        let pushed = Lexer::new(text).try_for_each(|token| parser.push(token.unwrap()));
        assert_eq!(pushed.and_then(|()| parser.finish()), expected, "{text:?}");

        let outcome = forked::parse_adapted_recovering(
            text,
            &mut Lexer::new(text),
            |next, _| _ = next.fits(),
            &mut 0,
        );
        assert_eq!(outcome.into_result().ok(), expected.ok(), "{text:?}");
    }
    assert!(ambiguities > 10);
}

#[test]
fn a_stream_keeps_the_tokens_whose_reading_is_open() {
    let gap = " ".repeat(300_000);
    let text = format!("one,{gap}two,{gap}three,{gap}four,{gap}five = ;");
    let lines = forked::parse_reader(text.as_bytes(), &mut 0).unwrap();
    assert_eq!(lines, ["targets one two three four five"]);
}

#[test]
fn all_open_readings_say_what_is_expected() {
    let mut kinds = forked::expected_at("1 1; a, b", 9);
    kinds.sort_by_key(|&kind| format!("{kind:?}"));
    assert_eq!(kinds, [Kind::Comma, Kind::Equals, Kind::Semicolon]);
}
