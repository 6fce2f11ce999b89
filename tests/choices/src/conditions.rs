//! A lexer in C whose actions return under conditions, so that the parser decides.

use diagnostics::{Severity, Source};
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::input::parse_choosing;
use lalrgen::internals::interpreter::Interpreter;
use lalrgen::internals::link::link;
use lalrgen::internals::offers;
use lalrgen::internals::packed::DefaultReductions;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::spec::Spec;

use crate::conditions_direct as direct;
use crate::conditions_tables as tables;
use crate::examples::kinds;

#[test]
fn each_token_is_the_one_that_the_parser_accepts() {
    for (text, expected) in [
        ("a = # b", "NAME = # TYPE LINE_END"),
        ("a = 1234 < # 1234\n", "NAME = NUMBER < # WIDE LINE_END"),
        (
            "use <a b>;\n\nc = d",
            "USE OPEN TEXT > LINE_END NAME = NAME LINE_END",
        ),
        ("a = (b\n< c)\n", "NAME = ( NAME < NAME ) LINE_END"),
        ("a = {b\n} c", "NAME = NAME LINE_END"),
        (
            "a = b % c\nd = e % f",
            "NAME = NAME LINE_END NAME = NAME LINE_END",
        ),
        ("a = b\n% c", "NAME = NAME LINE_END"),
        ("", ""),
    ] {
        assert_eq!(kinds(&direct::parse(text).unwrap()), expected);
        assert_eq!(kinds(&tables::parse(text).unwrap()), expected);
    }
}

#[test]
fn an_error_expects_only_the_grammars_own_tokens() {
    for (text, expected) in [
        ("a = # 123", "1:7: unexpected `123`, expected TYPE or WIDE"),
        (
            "a = {b",
            "1:7: the input ends while the lexer is reading on",
        ),
        ("a b", "1:3: unexpected `b`, expected `=`"),
        ("a\n", "1:2: unexpected end of input, expected `=`"),
    ] {
        assert_eq!(direct::parse(text).unwrap_err().to_string(), expected);
        assert_eq!(tables::parse(text).unwrap_err().to_string(), expected);
    }
    assert_eq!(
        tables::parse_recovering("a = b\na = #\n134\n").errors.len(),
        1
    );
    assert!(direct::parse("a = (b").unwrap_err().is_incomplete());
}

/// A random text, and the tokens that it is written for. A line may break wherever it cannot end.
fn sentence(rng: &mut fastrand::Rng) -> (String, String) {
    fn value(rng: &mut fastrand::Rng, depth: usize) -> Vec<[&'static str; 2]> {
        match rng.usize(..if depth > 0 { 7 } else { 4 }) {
            0 => vec![["{;} b", "NAME"]],
            1 => vec![[["12", "1234"][rng.usize(..2)], "NUMBER"]],
            2 => vec![["#\n", "#"], ["1234", "WIDE"]],
            3 => vec![["#", "#"], ["t", "TYPE"]],
            4 => [vec![["(", "("]], value(rng, depth - 1), vec![["\n)", ")"]]].concat(),
            _ => [value(rng, depth - 1), vec![["<;", "<"]], value(rng, 0)].concat(),
        }
    }
    let mut words = Vec::new();
    for lines_left in (0..rng.usize(1..30)).rev() {
        words.extend(match rng.usize(..4) {
            0 => vec![["use\n", "USE"], ["<", "OPEN"], ["a;", "TEXT"], [">", ">"]],
            _ => [vec![["a", "NAME"], ["=", "="]], value(rng, 3)].concat(),
        });
        words.push([
            ["", "\n", ";\n\n"][rng.usize(lines_left.min(1)..3)],
            "LINE_END",
        ]);
    }
    let column = |side: usize| {
        words
            .iter()
            .map(|it| it[side])
            .collect::<Vec<_>>()
            .join(" ")
    };
    (column(0), column(1))
}

#[test]
fn every_engine_finds_the_tokens_that_a_text_was_written_for() {
    let messages = &mut Vec::new();
    let grammar = Source::new("g.y", include_str!("../grammars/conditions.y"));
    let mut analysis = Analysis::read(&grammar, None, Severity::Error, messages).unwrap();
    let source = Source::new("g.l", include_str!("../grammars/conditions.l"));
    let mut spec = Spec::read(&source, messages).unwrap();
    spec.follow_reads();
    link(&mut analysis.grammar, &mut spec, Severity::Error, messages);
    let stand_ins = offers::make(&analysis.grammar, &mut spec, messages);
    let analysis = offers::declare(analysis, &stand_ins, messages).unwrap();
    let lexer = CompiledSpec::new(spec, messages).unwrap();
    assert_eq!(messages.len(), 1, "{messages:?}");
    let grammar = &analysis.grammar;
    let interpreter = Interpreter::new(&analysis, DefaultReductions::of(grammar)).unwrap();
    let run = |text: &str| {
        let parsed = parse_choosing(&interpreter, 0, &lexer, text.as_bytes())
            .unwrap()
            .parsed;
        (
            parsed.value.as_ref().map(kinds),
            parsed.errors.first().map(|it| it.span()),
        )
    };

    let (mut rng, mut refused) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..100 {
        let (mut text, expected) = sentence(&mut rng);
        assert_eq!(kinds(&direct::parse(&text).unwrap()), expected, "{text}");
        assert_eq!(kinds(&tables::parse(&text).unwrap()), expected, "{text}");
        assert_eq!(run(&text), (Some(expected), None), "{text}");

        text.remove(rng.usize(..text.len()));
        let place = direct::parse(&text).err().map(|it| it.span());
        let recovered = tables::parse_recovering(&text);
        let has_place = recovered.errors.iter().any(|it| Some(it.span()) == place);
        assert!(
            has_place || (place.is_none() && recovered.errors.is_empty()),
            "{text}"
        );
        assert_eq!(run(&text).1, place, "{text}");
        refused += usize::from(place.is_some());
    }
    assert!(refused > 10, "{refused}");
}
