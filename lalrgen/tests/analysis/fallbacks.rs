//! `%fallback`, against a parser that tries each token out.

use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::grammar::LrKind;
use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::packed::DefaultReductions;
use parse_runtime::{ParseError, Visit};

use crate::{analysis, analysis_by, assert_says, grammar, parse, random};

/// The names of the tree's tokens, or the errors.
fn leaves(analysis: &Analysis, text: &str, on_error: OnError) -> Result<String, Vec<ParseError>> {
    let grammar = &analysis.grammar;
    let interpreter = Interpreter::new(analysis, DefaultReductions::of(grammar)).unwrap();
    let parsed = interpreter.parse(0, text, grammar.read_words(text), on_error, |_| {});
    if !parsed.errors.is_empty() {
        return Err(parsed.errors);
    }
    let tree = parsed.value.unwrap();
    let names = tree.root().walk().filter_map(|visit| match visit {
        Visit::Token(node) => Some(node.name()),
        _ => None,
    });
    Ok(names.collect::<Vec<_>>().join(" "))
}

/// The tokens that `words` stand for, found by asking `plain`, which has no fallbacks, whether it
/// can take each. `b` falls back to `a`, and `c` to `b`.
fn by_trial(plain: &Analysis, words: &[&'static str]) -> Option<String> {
    let mut taken: Vec<&str> = Vec::new();
    for word in words {
        let chain = ["c", "b", "a"].into_iter().skip_while(|it| it != word);
        let fits = |candidate: &&str| {
            let text = [&taken[..], &[candidate]].concat().join(" ");
            let errors = leaves(plain, &text, OnError::Stop).err();
            errors.is_none_or(|errors| errors[0].is_incomplete())
        };
        taken.push([*word].into_iter().chain(chain).find(fits)?);
    }
    leaves(plain, &taken.join(" "), OnError::Stop).ok()
}

#[test]
fn a_token_falls_back_just_where_it_cannot_follow() {
    let mut rng = fastrand::Rng::with_seed(14);
    let (mut changed, mut split) = (0, 0);
    for (text, _) in random::grammars(1000) {
        // Two contexts give LALR(1) lookaheads to merge.
        let text = text.replace("%%", "%%\nZ: 'x' S 'c' | 'y' S 'd';");
        let plain = grammar(&text);
        let lalr = analysis_by(LrKind::Lalr, &plain);
        let has_all = ["'a'", "'b'"].iter().all(|token| {
            let mut terminals = plain.terminals.iter();
            terminals.any(|it| it.used && it.name.to_string() == *token)
        });
        if !has_all || !lalr.conflicts.is_empty() || !lalr.decisive.is_empty() {
            continue;
        }
        let soft = analysis(&format!("%fallback 'a' 'b'\n%fallback 'b' 'c'\n{text}"));
        assert_eq!(soft.conflicts, []);
        split += usize::from(soft.automaton.states.len() > lalr.automaton.states.len());
        for _ in 0..40 {
            let word = |rng: &mut fastrand::Rng| ["a", "b", "c", "c", "d"][rng.usize(..5)];
            let [first, last] = [["x", "c"], ["y", "d"]][rng.usize(..2)];
            let mut words = vec![first];
            words.extend((0..rng.usize(..4)).map(|_| word(&mut rng)));
            words.push(last);
            let (input, expected) = (words.join(" "), by_trial(&lalr, &words));
            for on_error in [OnError::Stop, OnError::Recover] {
                let found = leaves(&soft, &input, on_error).ok();
                assert_eq!(found, expected, "{input:?} by\n{text}");
            }
            changed += usize::from(expected.is_some_and(|it| it != input));
        }
    }
    assert!(
        changed > 100 && split > 0,
        "{changed} inputs, {split} grammars"
    );
}

#[test]
fn a_merged_lookahead_does_not_hide_a_name() {
    let soft = analysis(
        "%token NAME\n%fallback NAME \"as\"\n%%
        s: 'a' item \"as\" | 'b' item ';';  item: 'x' | 'x' NAME;",
    );
    assert_eq!(parse(&soft, "a x as").unwrap(), "(s a (item x) as)");
    assert_eq!(parse(&soft, "b x as ;").unwrap(), "(s b (item x as) ;)");
}

#[test]
fn a_keyword_is_expected_and_suggested_only_as_itself() {
    let soft = analysis(
        "%token NAME\n%fallback NAME \"from\" \"type\"\n%%
        s: \"select\" NAME \"from\" NAME ';' | \"type\";",
    );
    let errors = |text| leaves(&soft, text, OnError::Recover).unwrap_err();
    let [error] = &errors("select type from ;")[..] else {
        panic!("one token is missing");
    };
    assert_eq!(error.expected().collect::<Vec<_>>(), ["NAME"]);
    assert!(error.repair()[0].to_string().contains("NAME"));
    assert_eq!(errors("select from type type ;").len(), 1);
}

#[test]
fn a_token_that_no_rule_names_can_fall_back() {
    let text = "%token NAME ASYNC\n%fallback NAME ASYNC\n%%\ns: NAME;";
    assert_eq!(crate::headlines(text), [""; 0]);
    let soft = analysis_by(LrKind::Ielr, &grammar(text));
    assert_eq!(leaves(&soft, "ASYNC", OnError::Stop).unwrap(), "NAME");
}

#[test]
fn faulty_declarations_are_explained() {
    for (declarations, words) in [
        ("%fallback A B\n%fallback B A", "go round in a circle"),
        ("%fallback A A", "go round in a circle"),
        ("%fallback A 'x'\n%fallback B 'x'", "second fallback"),
        ("%token C\n%fallback C A", "no rule takes the fallback `C`"),
        ("%fallback A 'y'", "token `y` is unused"),
        ("%fallback A error", "not a token of the text"),
        ("%fallback s A", "this is a rule"),
        ("%fallback A", "a token that falls back to it"),
        ("%contextual C", "no token `C`"),
    ] {
        assert_says(
            &format!("%token A B\n{declarations}\n%%\ns: A B 'x';"),
            &[words],
        );
    }
}
