//! What the generator says of GLR grammars, and of grammars that would gain by a directive.

use diagnostics::{Diagnostic, Remark, Source};
use lalrgen::internals::generate::{Options, generate};
use lalrgen::internals::grammar::LrKind;
use lalrgen::internals::interpreter::OnError;

use crate::twin::{Subject, analysis};

fn messages(text: &str) -> Vec<Diagnostic> {
    let (source, mut messages) = (Source::new("test.y", text), Vec::new());
    generate(&source, None, Options::default(), &mut messages);
    messages
}

fn headlines(text: &str) -> Vec<String> {
    let headline = |it: &Diagnostic| match it.is_error() {
        true => format!("error: {}", it.message),
        false => format!("warning: {}", it.message),
    };
    messages(text).iter().map(headline).collect()
}

/// The directives that the cures name.
fn directives(text: &str) -> Vec<&'static str> {
    let messages = messages(text);
    assert!(!messages.is_empty(), "{text}");
    let is_named = |directive: &&str| {
        let mut remarks = messages.iter().flat_map(|it| &it.remarks);
        remarks.any(|remark| matches!(remark, Remark::Help(help) if help.contains(directive)))
    };
    let all = [
        "%glr-parser",
        "%dprec",
        "%merge",
        "%fallback",
        "%contextual",
    ];
    all.into_iter().filter(is_named).collect()
}

const LOOKAHEAD: &str = "%%\ns: a 'x' 'y' | b 'x' 'z';\na: 'k';\nb: 'k';";
const TWO_RULES: &str = "%%\ns: a | b;\na: 'k';\nb: 'k';";
const OPERATOR: &str = "%%\ne: e '+' e | 'n';";

#[test]
fn a_cure_is_named_just_where_it_helps() {
    let cases: [(&str, &[&str]); 9] = [
        (LOOKAHEAD, &["%glr-parser"]),
        (TWO_RULES, &["%glr-parser", "%dprec"]),
        (&format!("%glr-parser\n{TWO_RULES}"), &["%dprec"]),
        (OPERATOR, &[]),
        (&format!("%glr-parser\n{OPERATOR}"), &["%merge"]),
        ("%%\ns: 'i' s | 'i' s 'e' s | 'x';", &[]),
        ("S -> A x y | B x z\nA -> k\nB -> k", &[]),
        (
            "%token NAME\n%%\ns: \"select\" name alias \"from\" name;\n\
             alias: name | %empty;\nname: NAME | \"from\";",
            &["%glr-parser", "%fallback"],
        ),
        (
            "%token N\n%%\ns: type '=' test;\ntype: N | N '<' type '>';\n\
             test: shift | test '>' shift;\nshift: N | shift '>' '>' N;",
            &["%glr-parser", "%contextual"],
        ),
    ];
    for (text, wanted) in cases {
        assert_eq!(directives(text), wanted, "{text}");
    }
}

#[test]
fn only_a_count_makes_the_conflicts_of_a_glr_grammar_errors() {
    let said = |count: &str| headlines(&format!("%glr-parser {count}\n{LOOKAHEAD}"));
    assert_eq!(said(""), ["warning: reduce/reduce conflict on 'x'"]);
    assert_eq!(said("%expect 0"), ["error: reduce/reduce conflict on 'x'"]);
    assert_eq!(said("%expect-rr 1"), [""; 0]);
    let in_rule = format!(
        "%glr-parser\n{}",
        LOOKAHEAD.replace("'k';", "'k' %expect-rr 1;")
    );
    assert_eq!(headlines(&in_rule), said(""));
}

#[test]
fn a_count_in_an_alternative_is_of_the_mid_rule_action_after_it() {
    let said = |count: usize| {
        let rules =
            format!("s: 'c' %expect-rr {count} {{}} 'x' 'y' | 'c' %expect-rr 1 {{}} 'x' 'z';");
        headlines(&format!("%glr-parser\n%expect-rr 1\n%%\n{rules}"))
    };
    assert_eq!(said(1), [""; 0]);
    assert_eq!(
        said(0),
        ["error: this alternative has 1 reduce/reduce conflict"]
    );
}

#[test]
fn what_a_glr_parser_cannot_do_is_said_at_the_declaration() {
    let said = |declarations: &str, alternative: &str| {
        let rules = format!("e: e '+' e {alternative} | 'n';");
        headlines(&format!(
            "%glr-parser\n%expect 1\n{declarations}\n%%\n{rules}"
        ))
        .join("\n")
    };
    for (declarations, alternative, wanted) in [
        (
            "%define backend direct",
            "",
            "warning: direct code cannot fork",
        ),
        (
            "%define conflicts rule-order",
            "",
            "error: a GLR parser does not settle",
        ),
        ("", "%merge <f>", "warning: a syntax tree holds only one"),
        ("", "%merge <f(1)> {}", "error: "),
        (
            "",
            "%?{ true }",
            "error: a parser with actions cannot have a predicate",
        ),
    ] {
        let said = said(declarations, alternative);
        assert!(said.contains(wanted), "{said}");
    }
}

fn ambiguities(rules: &str, words: &str) -> Vec<String> {
    let analysis = analysis(&format!("%glr-parser\n%%\n{rules}"), LrKind::Lalr).unwrap();
    let errors = Subject::new(&analysis)
        .value(words, OnError::Recover)
        .errors;
    errors.iter().map(ToString::to_string).collect()
}

#[test]
fn an_ambiguity_shows_two_readings_once() {
    let rules = "s: | s e ';';  e: e '+' e | 'a';";
    assert_eq!(
        ambiguities(rules, "a ; a +\n a + a + a ; a + a + a ;"),
        [
            "1:5: ambiguous input: it can be read as (e (e a) + (e a + a + a)) \
             or as (e (e a + a) + (e a + a))",
            "2:14: ambiguous input: it can be read as (e (e a) + (e a + a)) \
             or as (e (e a + a) + (e a))",
        ]
    );
    assert_eq!(
        ambiguities("s: s %dprec 2 | 'a' %dprec 1;", "a"),
        ["1:1: ambiguous input: it can be read as (s a) or as (s (s a)), and so on without end"]
    );
}

#[test]
#[ignore = "takes half a gigabyte"]
fn too_many_merged_readings_are_an_error() {
    let rules = format!("s: {} %merge <f> | 'a';", "s ".repeat(30));
    let said = ambiguities(&rules, &"a ".repeat(30 + 29 * 8));
    assert!(said[0].ends_with("too many readings to keep"), "{said:?}");
}
