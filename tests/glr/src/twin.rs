//! Holds a GLR parser against the naive one.

use diagnostics::Source;
use lab::parsing::{Odometer, TreeCount};
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::grammar::{Grammar, LrKind, TerminalId};
use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::packed::DefaultReductions;
use parse_runtime::{ParseError, ParseErrorKind, Recovered};

use crate::naive::{Naive, Unsettled};
use crate::values::{self, Values};

/// The tables of a grammar, unless its language is empty.
pub fn analysis(text: &str, kind: LrKind) -> Option<Analysis> {
    let grammar = Grammar::read(&Source::new("random.y", text), &mut Vec::new())?;
    Analysis::new(grammar, kind).ok()
}

/// What an input turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    /// No sentence.
    Wrong,
    /// A sentence with one tree.
    Plain,
    /// One with several, of which `%dprec` chooses one.
    Ranked,
    /// One whose value `%merge` makes.
    Merged,
    /// One that nothing settles.
    Ambiguous,
    /// One whose value would hold itself.
    Endless,
    /// One with too many trees for the naive parser.
    Large,
}

/// A GLR parser under test.
pub struct Subject<'a> {
    grammar: &'a Grammar,
    interpreter: Interpreter<'a>,
}

impl<'a> Subject<'a> {
    /// The parser that would be generated.
    pub fn new(analysis: &'a Analysis) -> Self {
        let grammar = &analysis.grammar;
        let interpreter = Interpreter::new(analysis, DefaultReductions::of(grammar));
        Self {
            grammar,
            interpreter: interpreter.expect("a GLR parser takes any grammar"),
        }
    }

    /// Parses with the actions of `values`.
    pub fn value(&self, words: &str, on_error: OnError) -> Recovered<String> {
        let productions = self.grammar.productions.iter();
        let mut values = Values {
            text: words,
            lengths: productions.map(|it| it.rhs.len()).collect(),
            stack: Vec::new(),
            shelf: Vec::new(),
        };
        let tokens = self.grammar.read_words(words);
        let Recovered { value, errors } =
            (self.interpreter).parse_with(&mut values, 0, words.as_bytes(), &tokens, on_error);
        let value = value.map(|()| {
            assert_eq!((values.stack.len(), values.shelf.len()), (1, 0));
            values.stack.remove(0)
        });
        Recovered { value, errors }
    }

    /// Checks all that the parser says of `words`. The grammar has no precedence and no `error`.
    pub fn check(&self, words: &str) -> Case {
        let tokens = self.grammar.read_words(words);
        let kinds = tokens.iter().map(|token| token.ok().and_then(|it| it.kind));
        let kinds: Vec<TerminalId> = kinds.map(|it| it.unwrap_or(TerminalId::ERROR)).collect();
        let naive = Naive::new(self.grammar, &kinds);
        let Recovered { value, errors } = self.value(words, OnError::Stop);
        let kind = errors.first().map(ParseError::kind);
        if kind == Some(ParseErrorKind::Action) {
            return Case::Large;
        }
        if !naive.is_sentence() {
            assert!(self.interpreter.parses(0, words.len(), &tokens).is_none());
            // An ambiguity in a part that is finished comes first.
            if kind != Some(ParseErrorKind::Ambiguous) {
                self.check_error(&errors[0], words, &kinds);
            }
            return Case::Wrong;
        }
        let count = self.check_trees(&naive, words);
        match naive.value() {
            Err(Unsettled::TooMany) => Case::Large,
            Err(unsettled) => {
                assert_eq!(kind, Some(ParseErrorKind::Ambiguous), "{value:?}");
                match unsettled {
                    Unsettled::Endless => Case::Endless,
                    _ => Case::Ambiguous,
                }
            }
            Ok(wanted) => {
                let value = value.as_deref().map(values::sorted);
                assert_eq!(value.as_ref(), Some(&wanted), "{errors:?}");
                match count {
                    _ if wanted.contains('|') => Case::Merged,
                    Some(1) => Case::Plain,
                    _ => Case::Ranked,
                }
            }
        }
    }

    /// The error lies at the first token that no sentence goes on with, and expects just those that
    /// one does go on with.
    fn check_error(&self, error: &ParseError, words: &str, kinds: &[TerminalId]) {
        let good = match error.kind() {
            ParseErrorKind::UnexpectedEnd => kinds.len(),
            _ => words[..error.span().start].split_whitespace().count(),
        };
        let grammar = self.grammar;
        let fits = |token| Naive::new(grammar, &[&kinds[..good], &[token]].concat()).is_prefix();
        let before = Naive::new(grammar, &kinds[..good]);
        assert!(before.is_prefix() && !kinds.get(good).is_some_and(|&it| fits(it)));
        assert_eq!(error.expects_end(), before.is_sentence());
        let wanted = grammar.terminals.entries().skip(2).filter(|it| fits(it.0));
        let wanted = wanted.map(|(_, token)| format!("`{}`", token.name.bare()));
        let expected = error.expected().filter(|it| it.starts_with('`'));
        assert_eq!(Vec::from_iter(expected), Vec::from_iter(wanted));
    }

    /// Gives the number of trees, if they can be listed.
    fn check_trees(&self, naive: &Naive, words: &str) -> Option<usize> {
        let tokens = self.grammar.read_words(words);
        let parses = self.interpreter.parses(0, words.len(), &tokens).unwrap();
        let mut odometer = Odometer::default();
        let trees = std::iter::from_fn(|| {
            odometer
                .next_tree(|choose| self.interpreter.tree_in(&parses, words, choose).to_string())
        });
        let mut wanted = match naive.trees() {
            Ok(wanted) => wanted,
            Err(Unsettled::Endless) => {
                assert_eq!(TreeCount::of(&parses), TreeCount::Infinite);
                assert_eq!(trees.take(5).count(), 5);
                return None;
            }
            Err(_) => return None,
        };
        assert_eq!(
            TreeCount::of(&parses),
            TreeCount::Finite(wanted.len().into())
        );
        let mut trees: Vec<String> = trees.collect();
        trees.sort();
        wanted.sort();
        assert_eq!(trees, wanted);
        Some(trees.len())
    }

    /// Recovery ends, finds the error of a strict parse, and without one gives its value. The
    /// grammar may be any.
    pub fn check_recovery(&self, words: &str) -> Recovered<String> {
        let strict = self.value(words, OnError::Stop);
        let recovered = self.value(words, OnError::Recover);
        match strict.errors.first() {
            None => assert_eq!(recovered, strict),
            Some(first) if first.kind() == ParseErrorKind::UnexpectedToken => {
                let is_same = |it: &ParseError| {
                    it.span() == first.span() && it.expected().eq(first.expected())
                };
                assert!(recovered.errors.iter().any(is_same), "{recovered:?}");
            }
            Some(_) => assert_ne!(recovered.errors, []),
        }
        let tokens = self.grammar.read_words(words);
        let tree = self
            .interpreter
            .parse(0, words, tokens, OnError::Recover, |_| {});
        let is_syntax = |it: &&ParseError| {
            !matches!(
                it.kind(),
                ParseErrorKind::Ambiguous | ParseErrorKind::Action
            )
        };
        let [of_tree, of_values] =
            [&tree.errors, &recovered.errors].map(|it| Vec::from_iter(it.iter().filter(is_syntax)));
        assert_eq!(of_tree, of_values);
        recovered
    }
}
