use fastrand::Rng;
use parse_runtime::ParseErrorKind;
use parsers::typed::{self, Lexer, Parser, Word};

use crate::texts::Parts;

fn shown(entries: &[(Word, u32)]) -> String {
    let entries = entries
        .iter()
        .map(|(word, sum)| format!("{}={sum} ", word.0));
    entries.collect::<String>().trim_end().into()
}

/// The value, the messages, and the texts of the blocks that ran.
fn recovering(text: &str) -> (Option<String>, Vec<String>, String) {
    let mut log = Vec::new();
    let outcome = typed::parse_recovering(text, &mut log);
    let errors = outcome
        .errors
        .iter()
        .map(|it| format!("{:?} {}", it.span(), it.summary()));
    (
        outcome.value.as_deref().map(shown),
        errors.collect(),
        log.join(" "),
    )
}

#[test]
fn each_block_runs_once_in_the_order_of_the_text() {
    let mut log = Vec::new();
    let entries = typed::parse("a = 200 + 100!; [skip 1, 2] (skip c 7)", &mut log).unwrap();
    assert_eq!(shown(&entries), "A'=300 SKIP=3 =0");
    assert_eq!(
        log,
        ["a", "200", "100", "! at 13..14", "skip", "1", "2", "c", "7"]
    );
}

#[test]
fn a_block_fails_at_its_token_even_if_no_action_takes_the_value() {
    let error = typed::parse("(skip a\n 300 ?", &mut Vec::new()).unwrap_err();
    assert_eq!(
        (error.kind(), error.span().range()),
        (ParseErrorKind::Action, 9..12)
    );
    assert_eq!(error.to_string(), "2:2: 300 is too large");
    assert_eq!(error.action_error().unwrap(), "300 is too large");
}

#[test]
fn recovery_reports_every_block_that_fails() {
    let (value, errors, log) = recovering("a = 300; b = 1 + 400;");
    assert_eq!((value, &*log), (None, "a 300 b 1 400"));
    assert_eq!(errors, ["4..7 300 is too large", "17..20 400 is too large"]);

    let (value, errors, _) = recovering("a = 13;");
    assert_eq!(
        (value.unwrap(), errors),
        ("A'=13".into(), vec!["4..6 unlucky".into()])
    );
}

#[test]
fn a_token_that_a_repair_inserts_is_made_from_its_placeholder() {
    let (value, errors, log) = recovering("(skip a ) b = 2;");
    assert_eq!(
        (value.unwrap(), errors.len(), &*log),
        ("=0 B'=2".into(), 1, "a 1 b 2")
    );
}

#[test]
fn an_error_rule_drops_the_values_of_tokens() {
    let (value, errors, log) = recovering("{ a 5 ; 6 } { b 7 8 } [c 9]");
    assert_eq!(
        (value.unwrap(), errors.len()),
        ("error=0 B=2 C=9".into(), 1)
    );
    assert_eq!(log, "a 5 b 7 8 c 9");
}

#[test]
fn every_way_to_parse_agrees() {
    let parts = [
        "a = 1 + 2;",
        "b = 3!;",
        "[c 4, 5]",
        "{ d 6 7 }",
        "(skip e 8)",
        "f = 300;",
        "g = 13;",
        "9",
        "h",
        "{",
        "}",
        "=",
    ];
    let mut rng = Rng::with_seed(9);
    for _ in 0..500 {
        let text: Vec<&str> = (0..rng.usize(..5))
            .map(|_| rng.choice(parts).unwrap())
            .collect();
        let (text, [mut log, mut streamed, mut pushed]) =
            (&text.join(" "), [const { Vec::new() }; 3]);
        let expected = typed::parse(text, &mut log);

        let reader = Parts {
            rest: text.as_bytes(),
            most: 2,
            rng: rng.fork(),
        };
        assert_eq!(
            typed::parse_reader(reader, &mut streamed),
            expected,
            "{text:?}"
        );
        let mut parser = Parser::new(text, &mut pushed);
        let outcome = Lexer::new(text).try_for_each(|token| parser.push(token.unwrap()));
        assert_eq!(outcome.and_then(|()| parser.finish()), expected, "{text:?}");
        assert_eq!((&streamed, &pushed), (&log, &log), "{text:?}");

        let outcome = typed::parse_recovering(text, &mut Vec::new());
        assert_eq!(outcome.into_result().ok(), expected.ok(), "{text:?}");
    }
}
