//! Named parts of a match.

use std::cell::Cell;

use lexgen::internals::captures::{Count, Location};
use lexgen::internals::codes;
use lexgen::internals::compiled::CompiledSpec;
use parse_runtime::internals::lexer::Work;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use crate::random::{inputs, seeded};
use crate::{backtracking, compile, lexemes, read};

/// The captures of all tokens, as `name=text` between spaces.
#[track_caller]
fn captured(spec: &str, input: &str) -> String {
    let compiled = compile(spec);
    let all = lexemes(&compiled, input.as_bytes()).into_iter();
    let shown = all.flat_map(|lexeme| lexeme.captures).map(|it| {
        assert_eq!(input.as_bytes()[it.span.range()], it.text);
        format!("{}={}", it.name, String::from_utf8_lossy(&it.text))
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_left_alternative_and_the_longer_repeat_are_preferred() {
    for (pattern, input, expected) in [
        ("(?<x>a*)(?<y>a*)", "aaa", "x=aaa y="),
        ("(?<x>a*)(?<y>ab)?", "aab", "x=a y=ab"),
        ("(?<x>a|ab)(?<y>b?c)", "abc", "x=a y=bc"),
        ("(?<x>ab|a)(?<y>b?c)", "abc", "x=ab y=c"),
        ("(?<x>a|ab)", "ab", "x=ab"),
        ("(?<x>.*)=(?<y>.*)", "é=漢=😀", "x=é=漢 y=😀"),
        ("((?<x>a)|(?<y>[ab]))+", "aba", "x=a x=a y=b"),
        ("(?<x>a*)*b", "aab", "x=aa"),
        ("(?<x>a*)?b", "b", ""),
        ("(?<x>a*){2}b", "ab", "x=a x="),
        ("(?<x>a(?<x>b+)c)", "abbc", "x=abbc x=bb"),
        ("(?<x>a+)/ab", "aaab", "x=aa"),
        ("^(?<x>a+)(?<y>b*)$", "aab\n", "x=aa y=b"),
        ("(?i:(?<x>k+))s", "kKs", "x=kK"),
    ] {
        assert_eq!(
            captured(&format!("%%\n{pattern} T\n"), input),
            expected,
            "{pattern}"
        );
    }
}

#[test]
fn a_definition_captures_at_each_use_within_the_token() {
    let spec = "N -?(?<n>[0-9]+)\n%%\n{N}:{N}/,{N} T\n";
    assert_eq!(captured(spec, "-1:23,4"), "n=1 n=23");
}

#[test]
fn captures_lie_in_the_latest_match_whatever_the_action_does() {
    let spec = "%%\nx { lexer.more(); }\n(?<a>a+)(?<b>b)  { lexer.less(2); return T; }\n";
    assert_eq!(captured(spec, "xaab"), "a=aa b=b a=a b=b");
}

/// The count of each name of the first rule, and whether it is found without a search.
fn variables(rules: &str) -> Vec<(Count, bool)> {
    let compiled = compile(&format!("%%\n{rules} T\n"));
    let captures = compiled.captures.values().next().unwrap();
    let is_searched = |location| location == Location::Searched;
    let all: Vec<_> = captures
        .variables
        .iter()
        .map(|it| (it.count, !is_searched(it.location)))
        .collect();
    assert_eq!(captures.tagger.is_none(), all.iter().all(|it| it.1));
    all
}

#[test]
fn the_shape_of_a_pattern_gives_the_counts_and_the_fixed_offsets() {
    use Count::{One, Optional, Several};
    assert_eq!(variables("(?<a>xé)(?<b>y+)(?<c>z|w);"), [(One, true); 3]);
    assert_eq!(variables("(?<a>x+)(?<b>y)z"), [(One, true); 2]);
    assert_eq!(variables("(?<a>x+)(?<b>y+)"), [(One, false); 2]);
    assert_eq!(
        variables("(?<a>x)(?<b>y)?"),
        [(One, true), (Optional, false)]
    );
    assert_eq!(
        variables("(?<a>x)|y(?<a>z)(?<b>w)"),
        [(One, false), (Optional, false)]
    );
    assert_eq!(
        variables("(?<a>x)(?<a>y)(?<b>z){1,2}"),
        [(Several, false); 2]
    );
    assert_eq!(
        variables("(?<a>x) |\n(?<b>y)(?<a>z)"),
        [(One, true), (Optional, true)]
    );
}

#[test]
fn misuse_is_refused() {
    let names: String = (0..65).map(|number| format!("(?<n{number}>a)")).collect();
    let doubling = format!("{}(?<x>a?){}b", "(".repeat(40), ")+".repeat(40));
    for (pattern, code) in [
        ("(?<>a)", codes::UNEXPECTED_TEXT),
        ("(?<x a)", codes::UNEXPECTED_TEXT),
        ("(?<=a)b", codes::UNEXPECTED_TEXT),
        ("(?<x>a", codes::UNCLOSED),
        ("(?P<x>a)", codes::INVALID_CAPTURE),
        ("(?<type>a)", codes::INVALID_CAPTURE),
        ("(?<lexer>a)", codes::INVALID_CAPTURE),
        ("(?<Year>a)", codes::INVALID_CAPTURE),
        ("(?<1>a)", codes::INVALID_CAPTURE),
        ("(?<_>a)", codes::INVALID_CAPTURE),
        ("(?<a-b>a)", codes::INVALID_CAPTURE),
        ("(?<a²>a)", codes::INVALID_CAPTURE),
        ("a/(?<x>b)", codes::MISPLACED_CAPTURE),
        (&names, codes::TOO_MANY_CAPTURES),
        (&doubling, codes::TOO_MANY_STATES),
    ] {
        let (compiled, messages) = read(&format!("%option max-states=999\n%%\n{pattern} T\n"));
        let found: Vec<_> = messages.iter().map(|it| it.code).collect();
        assert_eq!(
            (compiled.is_none(), found),
            (true, vec![Some(code)]),
            "{pattern}"
        );
    }
}

#[test]
fn deep_captures_need_no_stack() {
    let spec = format!("%%\n{}a+{} T\n", "(?<x>".repeat(20_000), ")".repeat(20_000));
    assert_eq!(
        lexemes(&compile(&spec), &b"aa"[..])[0].captures.len(),
        20_000
    );
}

/// The transitions and links that are followed for `text`, which must be one token.
fn steps(compiled: &CompiledSpec, text: &str) -> usize {
    let lex = || assert_eq!(lexemes(compiled, text.as_bytes()).len(), 1);
    Work::of(lex).expect("tests count steps").transitions
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "only a debug build counts steps")]
fn captures_take_two_steps_a_byte_at_most_and_fixed_ones_none() {
    let text = "a".repeat(10_000) + "c";
    let steps = |pattern: &str| steps(&compile(&format!("%%\n{pattern} T\n")), &text);
    let extra =
        |pattern: &str| steps(pattern) - steps(&pattern.replace("?<x>", "").replace("?<y>", ""));
    assert_eq!(extra("(?<x>a)(?<y>a+)c"), 0);
    // The next character decides, so only the first `a` and the `c` need a step back.
    assert_eq!(extra("(?<x>a+)(?<y>c+)"), text.len() + 2);
    // Backtracking would take exponential time to find that the first alternative fails.
    let ambiguous = extra("((?<x>a|aa)+)*b|(?<y>a*)*(?<x>a*)c");
    assert!(
        (text.len()..=2 * text.len()).contains(&ambiguous),
        "{ambiguous}"
    );
}

fn pattern() -> impl Strategy<Value = String> {
    let leaf =
        select(&["a", "a", "b", "é", "[ab]", "[aé漢]", ".", "\"\""][..]).prop_map(String::from);
    leaf.prop_recursive(5, 16, 2, |part| {
        let repeat = select(&["*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"][..]);
        prop_oneof![
            3 => (part.clone(), part.clone()).prop_map(|(a, b)| a + &b),
            2 => (part.clone(), part.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            3 => (part.clone(), repeat).prop_map(|(a, repeat)| format!("({a}){repeat}")),
            3 => (part, select(&["x", "y", "z"][..])).prop_map(|(a, name)| format!("(?<{name}>{a})")),
        ]
    })
}

#[test]
fn captures_are_those_that_backtracking_finds() {
    let (options, tails) = (&["", "%option bytes"][..], &["", "", "/a", "/[ab]+"][..]);
    let texts = inputs(&['a', 'a', 'a', 'b', 'é', '漢']);
    let cases = (select(options), pattern(), pattern(), select(tails), texts);
    let compared = Cell::new(0);
    let outcome = TestRunner::new(seeded(400)).run(&cases, |(option, a, b, tail, texts)| {
        let compiled = compile(&format!("{option}\n%%\n{a}{b}{tail} T\n"));
        for text in texts.iter().map(String::as_bytes) {
            for lexeme in lexemes(&compiled, text) {
                let captures = backtracking::check(&compiled, &lexeme, text);
                compared.update(|sum| sum + captures.unwrap_or(0));
            }
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(compared.get() > 5000, "{compared:?}");
}
