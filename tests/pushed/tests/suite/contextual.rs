use fastrand::Rng;
use parsers::shifts::{self, Kind, Lexer, Parser, expected_at};

use crate::texts::Parts;

fn text(rng: &mut Rng) -> String {
    let lines = [
        "a<b<c>> as x / y / z;",
        "as as as >> /r s/;",
        "t<u<v<w>>> as /a/ / b;",
        "a as b;\n",
    ];
    let mut text: String = (0..rng.usize(..5))
        .map(|_| rng.choice(lines).unwrap())
        .collect();
    if rng.bool() {
        text.insert_str(
            rng.usize(..=text.len()),
            rng.choice([">", ">>", "/", " as ", "?", ";"]).unwrap(),
        );
    }
    text
}

#[test]
fn every_way_to_parse_lexes_a_refused_token_again() {
    let (mut rng, mut sentences) = (Rng::with_seed(8), 0);
    for _ in 0..500 {
        let text = &text(&mut rng);
        let expected = shifts::parse(text);
        let parts = Parts {
            rest: text.as_bytes(),
            most: 2,
            rng: rng.fork(),
        };
        assert_eq!(shifts::parse_reader(parts), expected, "{text:?}");

        let shown = expected.clone().map_err(|error| error.to_string());
        let adapted = shifts::parse_adapted(text, &mut Lexer::new(text), |_| {});
        assert_eq!(
            adapted.map_err(|error| error.to_string()),
            shown,
            "{text:?}"
        );
        let outcome =
            shifts::parse_adapted_recovering(text, &mut Lexer::new(text), |next| _ = next.fits());
        assert_eq!(
            outcome.into_result().ok(),
            expected.clone().ok(),
            "{text:?}"
        );

        let Ok(lines) = expected else { continue };
        let (mut lexer, mut parser) = (Lexer::new(text), Parser::new(text));
        while let Some(token) = lexer.next().map(Result::unwrap) {
            if parser.accepts(token.kind) || !lexer.reject(token) {
                parser.push(token).unwrap();
            }
        }
        assert_eq!(parser.finish(), Ok(lines));
        sentences += 1;
    }
    assert!(sentences > 200);
}

#[test]
fn a_token_that_recovery_has_read_early_is_lexed_again_too() {
    let text = "a a<b<c>> as x / y / z; d<e<f>> as g / h / i;";
    let outcome = shifts::parse_adapted_recovering(text, &mut Lexer::new(text), |_| {});
    assert_eq!(outcome.errors.len(), 1, "{:?}", outcome.errors);
    assert_eq!(
        outcome.value.unwrap(),
        ["a[b[c]] as ((x / y) / z)", "d[e[f]] as ((g / h) / i)"]
    );
}

#[test]
fn what_is_expected_follows_the_tokens_that_the_parser_chooses() {
    assert_eq!(expected_at("a<b<c>> as x;", 6), [Kind::Greater]);
    assert_eq!(expected_at("a<b<c>> as x;", 7), [Kind::As]);
    assert_eq!(expected_at("a as x / y / z;", 8), [Kind::NAME, Kind::REGEX]);
    assert_eq!(expected_at("a as /x y/;", 8), [Kind::NAME, Kind::REGEX]);
    // The keyword fits here, but only as a name.
    assert_eq!(expected_at("", 0), [Kind::NAME]);
    assert!(Parser::new("").accepts(Kind::As));
}
