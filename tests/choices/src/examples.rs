use parse_runtime::{ParseError, Tree, Visit};

use crate::counted::{self, NAMES};
use crate::direct::{self, Kind};
use crate::tables;

/// The names of the tokens.
pub fn kinds<Text: ?Sized>(tree: &Tree<Text>) -> String {
    let names = tree.root().walk().filter_map(|visit| match visit {
        Visit::Token(token) => Some(token.name()),
        _ => None,
    });
    names.collect::<Vec<_>>().join(" ")
}

fn messages(errors: &[ParseError]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

#[test]
fn a_refused_token_gives_way_to_its_next_longest_match() {
    for (text, expected) in [
        (
            "let a: b<c<d>>= e >> 1;",
            "let NAME : NAME < NAME < NAME > > = NAME >> NUMBER ;",
        ),
        (
            "let a: b<c>= d >= e;",
            "let NAME : NAME < NAME > = NAME >= NAME ;",
        ),
        (
            "a >>= b / c /d/ /e/g;",
            "NAME >>= NAME / NAME / NAME / REGEX ;",
        ),
        ("a = b / \"/\";", "NAME = NAME / STRING ;"),
        ("await = await from;", "NAME = await NAME ;"),
        ("import from from \"a\";", "import NAME from STRING ;"),
    ] {
        assert_eq!(kinds(&direct::parse(text).unwrap()), expected);
        assert_eq!(kinds(&tables::parse(text).unwrap()), expected);
    }
}

#[test]
fn an_error_names_the_longest_match_and_expects_only_what_fits() {
    let error = direct::parse("let a: >> b;").unwrap_err();
    assert_eq!(error.to_string(), "1:8: unexpected `>>`, expected NAME");
    let error = direct::parse("let a: b<c<d;").unwrap_err();
    let expected: Vec<Kind> = error.expected_kinds().collect();
    assert!(expected.contains(&Kind::Greater) && expected.len() == 3);
}

#[test]
fn a_repair_counts_on_a_later_split() {
    for (text, repaired) in [
        (
            "let a: b<c d<e>> = f;",
            "let NAME : NAME < NAME , NAME < NAME > > = NAME ;",
        ),
        (
            "let a: b<c<d,>> = f;",
            "let NAME : NAME < NAME < NAME > > = NAME ;",
        ),
        ("a b / c / d;", "NAME = NAME / NAME / NAME ;"),
        (
            "a b / \"/\"; c = d;",
            "NAME = NAME / STRING ; NAME = NAME ;",
        ),
    ] {
        let recovered = direct::parse_recovering(text);
        assert_eq!(
            recovered.errors.len(),
            1,
            "{:?}",
            messages(&recovered.errors)
        );
        assert_eq!(kinds(&recovered.value.unwrap()), repaired);
    }
}

#[test]
fn actions_get_the_chosen_tokens() {
    let lines = counted::parse("a<b<c>> = of / d / /e/ >> f; of<> = g;").unwrap();
    assert_eq!(
        lines,
        [
            "a of b of c is (((of over d) over /E/) shifted by f)",
            "anything is g"
        ]
    );
    let lines = counted::parse("a[n] = [c = d;];").unwrap();
    assert_eq!(lines, ["n as is tag c = d;"]);
    let recovered = counted::parse_recovering("x<= a[n]> = b; c = [d];");
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.value.unwrap(), ["x of n as is b", "c is tag d"]);
    let error = counted::parse("a = b / ! /;").unwrap_err();
    assert_eq!(error.to_string(), "1:9: no bang at 8");
}

#[test]
fn no_action_of_the_lexer_runs_twice() {
    let mut rng = fastrand::Rng::with_seed(5);
    let words = "a < b < c >> = d / e / f >> g ;".split(' ');
    for _ in 0..300 {
        let mut words: Vec<_> = words.clone().cycle().take(45).collect();
        words.remove(rng.usize(..15));
        let text = words.join(" ");
        NAMES.take();
        let errors = counted::parse_recovering(&text).errors;
        let mut names = NAMES.take();
        let count = names.len();
        names.sort_unstable();
        names.dedup();
        assert!(count == names.len() && count >= 12, "{text}");
        assert!(errors.len() <= 2, "{text}: {:?}", messages(&errors));
    }
}

#[test]
fn a_caller_can_take_a_token_back() {
    let mut lexer = direct::Lexer::new(">>= 1");
    let mut stream = direct::StreamLexer::new(&b">>= 1"[..]);
    for (length, has_shorter) in [(3, true), (2, true), (1, false)] {
        let token = lexer.next().unwrap().unwrap();
        assert_eq!(stream.next().unwrap().unwrap(), token);
        assert_eq!(token.span.range(), 0..length);
        assert_eq!(
            [lexer.reject(token), stream.reject(token)],
            [has_shorter; 2]
        );
    }
    let (earlier, _) = (lexer.next().unwrap().unwrap(), lexer.next());
    assert!(earlier.kind == Kind::GreaterEquals && !lexer.reject(earlier));
}
