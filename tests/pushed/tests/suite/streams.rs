//! `parse_reader` and `parse_stream`.

use std::io::{self, Read};

use fastrand::Rng;
use parse_runtime::{ParseError, ParseErrorKind};
use pushed::direct::records::{self, Kind, StreamLexer};

use crate::texts::{self, Parts};

type Run = (Result<usize, ParseError>, Vec<String>);

fn whole(text: &str) -> Run {
    let mut log = Vec::new();
    (records::parse(text, &mut |line| log.push(line)), log)
}

fn streamed(reader: impl Read) -> Run {
    let mut log = Vec::new();
    (
        records::parse_reader(reader, &mut |line| log.push(line)),
        log,
    )
}

fn message(reader: impl Read) -> String {
    streamed(reader).0.unwrap_err().to_string()
}

/// Blanks that are longer than all that a stream keeps at hand, on 1,000 lines.
fn long_gap() -> String {
    format!("(* é *){}\r\n", " ".repeat(700)).repeat(1_000)
}

#[test]
fn any_parts_give_the_values_errors_and_actions_of_parse() {
    let (mut rng, mut kinds) = (Rng::with_seed(1), Vec::new());
    for _ in 0..600 {
        let (text, most) = (texts::file(&mut rng), rng.choice([1, 3, 50]).unwrap());
        let (rest, rng) = (text.as_bytes(), rng.fork());
        let expected = whole(&text);
        assert_eq!(streamed(Parts { rest, most, rng }), expected, "{text:?}");
        kinds.push(expected.0.err().map(|error| error.kind()));
    }
    use ParseErrorKind::{Action, Lexical, UnexpectedEnd, UnexpectedToken};
    for kind in [Action, Lexical, UnexpectedEnd, UnexpectedToken].map(Some) {
        assert!(kinds.contains(&kind) && kinds.contains(&None), "{kind:?}");
    }
}

#[test]
fn text_that_is_dropped_between_any_tokens_changes_nothing() {
    let (mut rng, gap) = (
        Rng::with_seed(2),
        "(* *)\n\r".to_owned() + &" ".repeat(4000),
    );
    let gap = gap.repeat(150);
    for _ in 0..20 {
        let mut words = texts::words(&mut rng);
        // `odd` points at a span that a value has recorded, whose text may be gone.
        words.retain(|word| word != "odd");
        for _ in 0..2 {
            words.insert(rng.usize(..=words.len()), gap.clone());
        }
        let text = words.join(" ");
        let (rest, rng) = (text.as_bytes(), rng.fork());
        let parts = Parts {
            rest,
            most: 100_000,
            rng,
        };
        assert!(
            streamed(parts) == whole(&text),
            "{}",
            text.replace(&gap, "<gap>")
        );
    }
}

#[test]
fn a_token_is_read_and_blamed_long_after_its_text_is_dropped() {
    let records = format!("a = 1 + {:>100};\n", 2).repeat(6_000);
    let text = format!("\r\n é = 1; table bad \"x\" {{\n{records}}}; end");
    let (outcome, log) = streamed(text.as_bytes());
    assert_eq!(outcome.unwrap_err().to_string(), "2:15: a bad table");
    assert_eq!(
        log[6_002],
        format!("bad Some(\"\\\"x\\\"\") at 11..{}", text.len() - 5)
    );

    // The expected tokens are exact, although the recognizer has not followed all the way.
    let text = format!("table t {{\n{records} b = [1 2");
    assert_eq!(streamed(text.as_bytes()), whole(&text));
    assert_eq!(
        message(text.as_bytes()),
        "6002:9: unexpected `2`, expected `+`, `*` or `]`"
    );
}

#[test]
fn a_list_of_tokens_keeps_its_text() {
    let tags = format!("größe : \"{}\",", "x".repeat(200)).repeat(4_000);
    let text = format!("tags {tags} last; end");
    assert!(streamed(text.as_bytes()) == whole(&text));
}

#[test]
fn places_before_a_long_gap_are_known() {
    let gap = long_gap();
    let unclosed = format!("a = 1;\n  (* {}", gap.replace('*', "-").repeat(2));
    assert_eq!(
        message(unclosed.as_bytes()),
        "2:3: this comment is never closed"
    );
    let early_end = format!("\na = {gap}");
    assert!(message(early_end.as_bytes()).starts_with("2:4: unexpected end of input"));
    let sum = format!("\n a = 200 {gap} + 100; end");
    assert_eq!(message(sum.as_bytes()), "2:6: the sum is too large");
}

#[test]
fn a_place_that_is_no_longer_known_is_given_as_an_offset() {
    let near = "odd [[2]]; end";
    assert_eq!(message(near.as_bytes()), "1:7: even");
    let far = format!("odd [[2] {}]; end", long_gap());
    let error = streamed(far.as_bytes()).0.unwrap_err();
    assert_eq!(error.to_string(), "byte 6: even");
    assert_eq!((error.line(), error.column()), (0, 0));
}

#[test]
fn a_failing_reader_is_an_error_at_the_end_of_what_it_gave() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::new(io::ErrorKind::TimedOut, "no answer"))
        }
    }
    // The input so far is a sentence, and the first record has not waited for the next token.
    let (outcome, log) = streamed(b"a = 1;\nend ".chain(Broken));
    let error = outcome.unwrap_err();
    assert_eq!(error.to_string(), "2:5: cannot read the input: no answer");
    assert_eq!(error.kind(), ParseErrorKind::Read);
    assert_eq!(error.io_error_kind(), Some(io::ErrorKind::TimedOut));
    assert_eq!(log, ["a = (1, 4..5)"]);
}

#[test]
fn bytes_that_are_not_utf8_are_an_error_at_their_place() {
    assert_eq!(
        message(&b"a = 1;\n\xC3\xA9 \xFF = 2; end"[..]),
        "2:3: invalid UTF-8"
    );
    let error = streamed(&b"a = 1; \xC3"[..]).0.unwrap_err();
    assert_eq!((error.span().range(), error.is_incomplete()), (7..8, true));
}

#[test]
fn each_start_symbol_has_a_reader() {
    let value = records::value::parse_reader("2 * [3 + 4]".as_bytes(), &mut |_| {});
    assert_eq!(value.unwrap().0, 14);
}

#[test]
fn an_adapter_sees_a_stream_and_the_lexer_comes_back() {
    let text = format!("(* *) a = 1 {} b = 2 + skip\n 3 \n end", long_gap());
    let (mut lexer, mut log) = (StreamLexer::new(text.as_bytes()), Vec::new());
    let outcome = records::parse_stream(
        &mut lexer,
        |next, log| {
            if next.text() == "skip" {
                log("skipped".into());
                next.skip();
            } else if !next.fits() && next.follows_line_end() {
                next.insert(Kind::Semicolon);
            }
        },
        &mut |line| log.push(line),
    );
    assert_eq!(outcome, Ok(0));
    let heads: Vec<&str> = log.iter().map(|line| &line[..6]).collect();
    assert_eq!(heads, ["a = (1", "skippe", "b = (5"]);
    assert_eq!(lexer.into_state().count, 1001);
}
