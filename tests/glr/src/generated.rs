//! Generated parsers: their values, the order of their actions, and their recovery.

use parse_runtime::{ParseError, ParseErrorKind};

macro_rules! parsers {
    ($($name:ident)*) => {$(
        #[allow(dead_code, reason = "not every entry of a parser is used")]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
parsers!(statements shared outline);

fn texts(statements: Vec<statements::Statement>) -> Vec<String> {
    statements.into_iter().map(|it| it.0).collect()
}

fn messages(errors: &[ParseError]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

/// The statements of `text`, if recovery leaves any, and its errors.
fn recovered(text: &str) -> (Option<Vec<String>>, Vec<String>) {
    let outcome = statements::parse_recovering(text, &mut Vec::new());
    (outcome.value.map(texts), messages(&outcome.errors))
}

#[test]
fn only_the_actions_of_the_reading_that_lasts_run() {
    let mut log = Vec::new();
    let text = "a * b * 2; t * p; u * q = x * y;";
    assert_eq!(
        texts(statements::parse(text, &mut log).unwrap()),
        ["((a * b) * 2)", "p points to t", "q points to u at (x * y)"]
    );
    let actions = [
        "value a", "value b", "type t", "type u", "value x", "value y",
    ];
    assert_eq!(log, actions);
}

#[test]
fn a_keyword_falls_back_within_a_fork() {
    let parsed = statements::parse("t * let; let let; a * let * 1;", &mut Vec::new());
    assert_eq!(
        texts(parsed.unwrap()),
        ["let points to t", "let let", "((a * let) * 1)"]
    );
}

#[test]
fn an_error_expects_the_tokens_of_every_reading() {
    let mut log = Vec::new();
    let error = statements::parse("t * p 1", &mut log).unwrap_err();
    let mut expected: Vec<&str> = error.expected().collect();
    expected.sort_unstable();
    assert_eq!((error.column(), expected), (7, vec!["`*`", "`;`", "`=`"]));
    assert_eq!(log, [""; 0]);
}

#[test]
fn a_deferred_action_fails_at_its_own_place() {
    let error = shared::parse("l: a 1 - b 2 - c 300 - d 4", &mut 0).unwrap_err();
    assert_eq!((error.kind(), error.column()), (ParseErrorKind::Action, 16));
}

#[test]
fn a_repair_keeps_every_reading() {
    let (value, errors) = recovered("t * p = 1;\nu * q\nv * r = 2;\nw * s  3;");
    assert_eq!(
        value.unwrap(),
        [
            "p points to t at 1",
            "q points to u",
            "r points to v at 2",
            "s points to w at 3"
        ]
    );
    assert_eq!(errors.len(), 2, "{errors:?}");
}

#[test]
fn a_repair_is_made_in_tokens_that_are_read_one_by_one() {
    let text = "t * p = 1; u * q 2;";
    let tokens = statements::Lexer::new(text);
    let outcome = statements::parse_tokens_recovering(text, tokens, &mut Vec::new());
    assert_eq!(outcome.errors.len(), 1);
    assert_eq!(texts(outcome.value.unwrap())[1], "q points to u at 2");
}

#[test]
fn an_error_rule_leaves_the_statement_before_it_as_dprec_ranks_it() {
    let (value, errors) = recovered("t * p; [ ; ; ] u * q;");
    assert_eq!(
        value.unwrap(),
        ["p points to t", "skipped ; ;", "q points to u"]
    );
    assert_eq!(errors.len(), 1);
}

#[test]
fn recovery_lasts_through_a_long_text_of_forks() {
    let text = "t * p; a * b * c; { u * q = 1; }\n".repeat(5000);
    let (value, errors) = recovered(&format!("{text}x * y = = 1;\n{text}"));
    assert_eq!((value.unwrap().len(), errors.len()), (30_001, 1));
}

#[test]
fn merged_readings_share_values_and_run_their_own_mid_rule_actions() {
    let mut runs = 0;
    let line = shared::parse("l: a 1 - b 2 - c 3", &mut runs).unwrap();
    assert_eq!(
        line.0,
        "l: <((a1! - b2 @3)! - c3 @3) | (a1! - (b2! - c3 @9) @3)>"
    );
    assert_eq!(runs, 3);
}

#[test]
fn a_merge_of_a_failed_value_has_none() {
    let outcome = shared::parse_recovering("l: a 1 - b 300 - c 400 - d 4", &mut 0);
    let columns: Vec<usize> = outcome.errors.iter().map(ParseError::column).collect();
    assert_eq!((outcome.value.is_none(), columns), (true, vec![10, 18]));
}

#[test]
fn hidden_left_recursion_and_a_cycle_give_a_tree() {
    assert_eq!(
        outline::parse("(a,),,").unwrap().to_string(),
        "(list (mark) (list (mark) (list (item ( (list (mark) (list (item a)) ,) ))) ,) ,)"
    );
}

#[test]
fn a_deep_fork_needs_no_stack() {
    let depth = 50_000;
    let text = format!("{}a{}", "(".repeat(depth), ",)".repeat(depth));
    let tree = outline::parse(&text).unwrap();
    assert_eq!(tree.root().span().end, text.len());
}
