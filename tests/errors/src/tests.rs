use std::cell::RefCell;

use parse_runtime::{ParseError, ParseErrorKind, Recovered, Span};

macro_rules! parsers {
    ($($name:ident)*) => {$(
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
parsers!(typedefs settings blocks imported);

mod complaints {
    pub fn yyerror(subject: impl std::fmt::Display) -> String {
        format!("{subject}?")
    }
}

#[test]
fn a_yyerror_from_a_glob_hides_the_built_in_one() {
    assert_eq!(imported::parse("what").unwrap(), "what?");
    assert_eq!(imported::parse("100").unwrap(), "3?");
}

use settings::{Kind, Problem};

fn messages<E>(errors: &[ParseError<E>]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

fn with_types(text: &str) -> Recovered<Vec<&str>> {
    let types = RefCell::new(Vec::new());
    let classify = |mut token: typedefs::Token| {
        if types
            .borrow()
            .iter()
            .any(|name| *name == text[token.span.range()])
        {
            token.kind = typedefs::Kind::TYPE;
        }
        token
    };
    let tokens = typedefs::Lexer::new(text).map(|token| token.map(classify));
    typedefs::parse_tokens_recovering(text, tokens, &types)
}

#[test]
fn recovery_invents_no_error_where_actions_inform_the_lexer() {
    for slip in [
        "pass;;",
        "pass",
        "a = b c;",
        "a b c d e f;",
        "type",
        "a = = = b;",
        "$",
    ] {
        for gap in [0, 1, 2, 5, 40] {
            let text = format!(
                "{slip}\n{}type t; t x; type u; u y; t z;",
                "pass; ".repeat(gap)
            );
            let outcome = with_types(&text);
            let invented = outcome
                .errors
                .iter()
                .filter(|error| error.span().start > slip.len() + 1);
            assert_eq!(
                invented.count(),
                0,
                "{text:?}: {:?}",
                messages(&outcome.errors)
            );
        }
    }
    assert_eq!(
        with_types("pass;; type t; t x;").value.unwrap(),
        ["pass", "t", "t"]
    );
    assert_eq!(
        with_types("pass;; pass; v x;").errors.len(),
        2,
        "`v` is no type"
    );
}

#[test]
fn every_action_that_can_run_reports_its_error() {
    let text = "let a = 300; let b = ; let a = 1; let c = 400;";
    let outcome = settings::parse_recovering(text, &mut Vec::new());
    assert_eq!(
        messages(&outcome.errors),
        [
            "1:1: number too large to fit in target type",
            "1:22: unexpected `;`, expected NUMBER (insert NUMBER)",
            "1:24: `a` is set twice",
            "1:35: number too large to fit in target type",
        ]
    );
    let own: Vec<_> = outcome
        .errors
        .iter()
        .map(ParseError::action_error)
        .collect();
    assert!(matches!(
        own[..],
        [
            Some(Problem::Number(_)),
            None,
            Some(Problem::Twice("a")),
            Some(Problem::Number(_))
        ]
    ));
    assert_eq!(outcome.value, None);
}

#[test]
fn a_reported_error_ends_only_a_strict_parse() {
    let (text, mut seen) = ("let a = 1; let a = 300; let b = 2;", Vec::new());
    let error = settings::parse(text, &mut seen).unwrap_err();
    assert_eq!(
        (error.into_action_error(), seen),
        (Some(Problem::Twice("a")), vec!["a", "a"])
    );

    let outcome = blocks::parse_recovering("a = 0; b = 1;", &mut Vec::new());
    assert_eq!(
        (outcome.value.unwrap(), messages(&outcome.errors)),
        ("a b".into(), vec!["1:5: zero".into()])
    );
    assert_eq!(
        blocks::parse("a = 0;", &mut Vec::new()).unwrap_err().kind(),
        ParseErrorKind::Action
    );
}

#[test]
fn an_inserted_token_has_its_spelling_or_its_placeholder() {
    let outcome = settings::parse_recovering("let a = 1; let b 2; let = 3;", &mut Vec::new());
    assert_eq!(
        outcome.value.unwrap(),
        [("a", "=", 1), ("b", "=", 2), ("_", "=", 3)]
    );
}

#[test]
fn a_named_token_has_the_spelling_of_its_rule() {
    let errors = settings::parse_recovering("lte a = 1;", &mut Vec::new()).errors;
    let edits: Vec<_> = errors[0]
        .repair_kinds()
        .map(|edit| (edit.span, edit.kind))
        .collect();
    assert_eq!(edits, [(Span::new(0, 3), Some(Kind::LET))]);
    assert!(
        errors[0]
            .suggestion_kinds::<Kind>()
            .eq(errors[0].repair_kinds())
    );
    assert_eq!(
        (errors[0].found_kind(), errors[0].expects_end()),
        (Some(Kind::NAME), true)
    );
}

#[test]
fn a_lexical_error_hides_no_other_and_names_its_edit() {
    let outcome = blocks::parse_recovering("a $ = 1 b = = 2 ## ;", &mut Vec::new());
    let edits = outcome
        .errors
        .iter()
        .flat_map(ParseError::repair)
        .map(ToString::to_string);
    assert_eq!(
        edits.collect::<Vec<_>>(),
        ["delete `$`", "insert `;`", "delete `=`", "delete `##`"]
    );
    assert_eq!(
        (outcome.errors.len(), outcome.value.unwrap()),
        (4, "a b".into())
    );
}

/// Both ways to recover. In the second the actions keep in step with the lexer.
fn ahead_and_in_step(text: &str) -> [Recovered<String>; 2] {
    let (mut ahead, mut in_step) = (Vec::new(), Vec::new());
    let outcomes = [
        blocks::parse_recovering(text, &mut ahead),
        blocks::parse_tokens_recovering(text, blocks::Lexer::new(text), &mut in_step),
    ];
    for mut runs in [ahead, in_step] {
        runs.sort_unstable();
        assert!(
            runs.windows(2).all(|pair| pair[0] != pair[1]),
            "an action ran twice"
        );
    }
    assert_eq!(messages(&outcomes[0].errors), messages(&outcomes[1].errors));
    outcomes
}

#[test]
fn where_actions_are_past_the_better_place_it_is_shown_and_the_parse_resumes_at_the_error() {
    let text = "begin\n  begin\n    a = 1;\n  b = 2;\nend";
    let [ahead, in_step] = ahead_and_in_step(text);
    assert_eq!(in_step.errors[0].opener(), Some(Span::new(8, 13)));
    assert_eq!(in_step.errors[0].suggestion_span(), Span::empty(24));
    assert_eq!(
        in_step.errors[0]
            .repair_kinds::<Kind>()
            .next()
            .unwrap()
            .span,
        Span::empty(text.len())
    );
    assert_eq!(
        [ahead.value.unwrap(), in_step.value.unwrap()],
        ["((a) b)", "((a b))"]
    );
}

#[test]
fn where_no_edit_at_the_error_will_do_the_better_reading_is_followed() {
    let [ahead, in_step] = ahead_and_in_step("x = 1; begn a = 1; b = 1; end c = 0;");
    assert_eq!(
        ahead.errors[0].suggestion().unwrap(),
        "replace `begn` with `begin`"
    );
    assert_eq!(ahead.errors.len(), 2, "the last action reports its zero");
    assert_eq!(
        (ahead.value.unwrap(), in_step.value),
        ("x (a b) c".into(), None)
    );
}

#[test]
fn a_text_longer_than_the_window_is_built_in_order() {
    let text = "a = 1;\n".repeat(20_000) + "b = 1 c = 1;" + &"d = 1;\n".repeat(20_000);
    for outcome in ahead_and_in_step(&text) {
        assert_eq!(outcome.errors[0].line(), 20_001);
        assert_eq!(
            outcome.value.unwrap(),
            "a ".repeat(20_000) + "b c" + &" d".repeat(20_000)
        );
    }
}

#[test]
fn spans_that_do_not_fit_the_text_are_an_error() {
    let tokens = || blocks::Lexer::new("a = 1;");
    let error = blocks::parse_tokens("", tokens(), &mut Vec::new()).unwrap_err();
    assert!(
        error.summary().contains("spans do not fit the text"),
        "{error}"
    );
    assert_eq!(
        blocks::parse_tokens_recovering("é", tokens(), &mut Vec::new()).value,
        None
    );
}
