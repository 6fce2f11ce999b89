use fastrand::Rng;
use parse_runtime::NextToken;
use parsers::script::{self, Kind, Lexer, Mode};
use parsers::typedefs;

fn script_rules(next: &mut NextToken<Kind, Lexer>) {
    let may_end = next.follows_line_end() || matches!(next.kind(), None | Some(Kind::CloseBrace));
    if may_end && !next.fits() && next.accepts(Kind::Semicolon) {
        next.insert(Kind::Semicolon);
    }
    if next.kind() == Some(Kind::Say) && next.accepts_after(Kind::TEXT) {
        next.lexer.begin(Mode::RAW);
    }
}

fn script(text: &str) -> Result<String, String> {
    let tree = script::parse_adapted(text, &mut Lexer::new(text), script_rules);
    tree.map(|tree| tree.to_string())
        .map_err(|error| error.to_string())
}

fn script_errors(text: &str) -> Vec<(usize, usize)> {
    let outcome = script::parse_adapted_recovering(text, &mut Lexer::new(text), script_rules);
    assert!(outcome.value.is_some(), "{text:?}");
    outcome
        .errors
        .iter()
        .map(|it| (it.line(), it.column()))
        .collect()
}

#[allow(clippy::ptr_arg, reason = "it takes the `%parse-param` as the grammar declares it")]
fn type_names(next: &mut NextToken<typedefs::Kind, typedefs::Lexer>, types: &mut Vec<String>) {
    if types.iter().any(|name| name == next.text()) {
        next.set_kind(typedefs::Kind::TYPE);
    }
}

#[test]
fn an_adapter_inserts_what_the_parser_needs_and_changes_the_mode() {
    let statements = |text| script(text).unwrap().matches("(statement").count();
    assert_eq!(statements("a = 1\n+ 2\nb = (3\n)"), 2);
    assert_eq!(statements("{ c = 4 }\nsay ? = !\nd = 5"), 4);
    let error = script("a = 1 b = 2").unwrap_err();
    assert_eq!(error, "1:7: unexpected `b`, expected `+` or `;`");
    assert_eq!(
        script("a = 1\n?").unwrap_err(),
        "2:1: unexpected character `?`"
    );
}

#[test]
fn an_adapter_that_does_nothing_changes_nothing() {
    use parsers::records::{self, Lexer};
    let mut rng = Rng::with_seed(5);
    for _ in 0..400 {
        let text = &crate::texts::file(&mut rng);
        let [mut own, mut other] = [Vec::new(), Vec::new()];
        let outcome = records::parse_adapted(text, &mut Lexer::new(text), |_, _| {}, &mut |it| {
            own.push(it)
        });
        assert_eq!(
            outcome,
            records::parse(text, &mut |it| other.push(it)),
            "{text:?}"
        );
        assert_eq!(own, other, "{text:?}");

        let own =
            records::parse_adapted_recovering(text, &mut Lexer::new(text), |_, _| {}, &mut |_| {});
        let other = records::parse_tokens_recovering(text, Lexer::new(text), &mut |_| {});
        assert_eq!(
            own.errors.first().map(|it| it.span()),
            other.errors.first().map(|it| it.span()),
            "{text:?}"
        );
        assert!(
            !own.errors.is_empty() || own.value == other.value,
            "{text:?}"
        );
    }
}

#[test]
fn an_adapter_sees_what_the_statement_before_has_declared() {
    let text = "t * a; type t; t * b; {  type u; u * c; } u * d;";
    let mut lexer = typedefs::Lexer::new(text);
    let items = typedefs::parse_adapted(text, &mut lexer, type_names, &mut Vec::new()).unwrap();
    let sorts: Vec<&str> = items.iter().map(|item| item.0).collect();
    assert_eq!(sorts, ["product", "type", "pointer", "block", "product"]);
    // The block starts with an empty symbol, which was reduced before its first token was read.
    assert_eq!(&text[items[3].1.range()], "type u; u * c;");

    let mut lexer = typedefs::Lexer::new(text);
    let outcome = typedefs::parse_adapted_recovering(text, &mut lexer, type_names, &mut Vec::new());
    assert_eq!(outcome.into_result(), Ok(items));
}

#[test]
fn one_slip_is_one_error_where_semicolons_are_left_out() {
    let rest = "b = 2\nc = b + 3\n{ d = 4 }\n".repeat(30);
    for (first, column) in [
        ("a = = 1", 5),
        ("a = 1 2", 7),
        ("a = 1 + + 2", 9),
        ("a = 1 ?", 7),
    ] {
        assert_eq!(
            script_errors(&format!("{first}\n{rest}")),
            [(1, column)],
            "{first}"
        );
    }
    assert_eq!(
        script_errors(&format!("a = (1\n{rest}e = )\n")),
        [(2, 1), (92, 5)]
    );
}

#[test]
fn recovery_with_an_adapter_ends_on_any_input() {
    let words = [
        "type", "t", "u", "a", "*", ";", ";", "{", "}", "?", "\n", "=", "1", "say", "(",
    ];
    let mut rng = Rng::with_seed(6);
    for _ in 0..600 {
        let text: Vec<&str> = (0..rng.usize(..25))
            .map(|_| rng.choice(words).unwrap())
            .collect();
        let text = &text.join(" ");
        let lexer = || typedefs::Lexer::new(text);
        let strict = typedefs::parse_adapted(text, &mut lexer(), type_names, &mut Vec::new());
        let outcome =
            typedefs::parse_adapted_recovering(text, &mut lexer(), type_names, &mut Vec::new());
        assert_eq!(outcome.into_result().ok(), strict.ok(), "{text:?}");

        let outcome = script::parse_adapted_recovering(text, &mut Lexer::new(text), script_rules);
        assert_eq!(
            outcome.into_result().ok().map(|it| it.to_string()),
            script(text).ok(),
            "{text:?}"
        );
    }
}
