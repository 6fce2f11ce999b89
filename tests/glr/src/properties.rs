//! Random grammars, and inputs on which a careless parser is slow.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lab::parsing::TreeCount;
use lalrgen::internals::grammar::LrKind;
use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::packed::DefaultReductions;

use crate::random::{self, Extras};
use crate::twin::{Case, Subject, analysis};

/// Shows `check` random inputs of these `lengths`, for so many grammars.
fn for_random(
    count: u64,
    extras: Extras,
    lengths: &[usize],
    mut check: impl FnMut(&Subject, &str),
) {
    for seed in 0..count {
        let mut random = Rng::with_seed(seed);
        let pick = &mut |count| random.usize(..count);
        let text = random::grammar(pick, extras);
        let kind = LrKind::ALL[seed as usize % LrKind::ALL.len()];
        let Some(analysis) = analysis(&text, kind) else {
            continue;
        };
        let subject = Subject::new(&analysis);
        for &length in lengths {
            let words = random::input(pick, length);
            let outcome = catch_unwind(AssertUnwindSafe(|| check(&subject, &words)));
            assert!(outcome.is_ok(), "`{words}` under {kind}:\n{text}");
        }
    }
}

fn compare_with_the_naive_parser(count: u64) {
    let mut cases = BTreeMap::new();
    for_random(
        count,
        Extras::None,
        &[0, 1, 2, 3, 3, 4, 5],
        |subject, words| {
            *cases.entry(subject.check(words)).or_insert(0) += 1;
        },
    );
    use Case::*;
    for case in [Wrong, Plain, Ranked, Merged, Ambiguous, Endless] {
        assert!(cases.get(&case) >= Some(&(count / 40)), "{cases:?}");
    }
}

#[test]
fn values_trees_and_errors_equal_the_naive_parsers() {
    compare_with_the_naive_parser(200);
}

#[test]
#[ignore = "slow"]
fn many_more_values_trees_and_errors_equal_the_naive_parsers() {
    compare_with_the_naive_parser(3000);
}

fn recover(count: u64) {
    for extras in [Extras::None, Extras::All] {
        let mut rescued = 0;
        for_random(count, extras, &[1, 3, 6, 12], |subject, words| {
            let outcome = subject.check_recovery(words);
            rescued += u64::from(outcome.value.is_some() && !outcome.errors.is_empty());
        });
        assert!(rescued > count / 2, "{rescued}");
    }
}

#[test]
fn recovery_agrees_with_a_strict_parse() {
    recover(60);
}

#[test]
#[ignore = "slow"]
fn recovery_agrees_with_many_more_strict_parses() {
    recover(1000);
}

/// The steps that the recognizer takes for so many `a`s.
fn steps(rules: &str, length: usize) -> u64 {
    let analysis = analysis(&format!("%glr-parser\n%%\n{rules}"), LrKind::Lalr).unwrap();
    let interpreter = Interpreter::new(&analysis, DefaultReductions::Most).unwrap();
    let words = "a ".repeat(length);
    let tokens = analysis.grammar.read_words(&words);
    let (parsed, steps) = interpreter.parse_counting(0, &words, tokens, OnError::Recover, |_| {});
    assert_eq!(
        parsed.value.map(|tree| tree.root().span().end),
        Some(words.len() - 1)
    );
    steps
}

#[test]
fn the_time_is_cubic_however_long_the_productions_are() {
    for rules in [
        "s: s s s s s s | s s | 'a';",
        "s: s s s | s | %empty | 'a';",
    ] {
        // Twice the input would take 8 times the steps in the limit, and 16 times if quartic.
        let (short, long) = (steps(rules, 50), steps(rules, 100));
        assert!(long < 11 * short, "{rules}: {short}, {long}");
    }
}

#[test]
fn two_readings_that_last_take_linear_time_and_no_stack() {
    let rules = "s: p left 'b' | q right;  p: ;  q: ;  left: left 'a' | ;  right: 'a' right | ;";
    // The longer input also makes the recognizer collect its stacks while the fork is open.
    assert!(steps(rules, 100_000) < 11 * steps(rules, 10_000));
}

#[test]
fn trees_are_counted_without_being_listed() {
    let analysis = analysis("%glr-parser\n%%\ne: e '+' e | 'a';", LrKind::Lalr).unwrap();
    let interpreter = Interpreter::new(&analysis, DefaultReductions::Most).unwrap();
    let words = ["a"; 71].join(" + ");
    let tokens = analysis.grammar.read_words(&words);
    let parses = interpreter.parses(0, words.len(), &tokens).unwrap();
    // The 70th Catalan number, which needs more than 128 bits.
    assert_eq!(
        TreeCount::of(&parses).to_string(),
        "1321422108420282270489942177190229544600 trees"
    );
}
