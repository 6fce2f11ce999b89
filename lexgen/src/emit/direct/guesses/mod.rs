//! Choosing which tokens are guessed rather than matched.
//!
//! At run time, `parse_runtime`'s `lexer::shapes` splits the text into runs of blanks, words,
//! numbers, strings and single bytes, and `lexer::guess` verifies each of these guesses from its
//! first byte and the byte after it. That code knows no spec, so this module reads its parameters
//! off the DFA:
//!
//! 1. [`shapes`] chooses the bytes of blanks, words and numbers, from the states that loop.
//! 2. [`simple`] finds the *simple* first bytes, and adds the shapes of letters and of strings.
//! 3. [`write`](mod@write) writes the shapes, and the tables that verify a guess.
//!
//! A first byte is simple if every guess that starts with it takes the DFA to one and the same
//! state, and that state accepts a rule that only emits a token. Only step 2 has to be right. A
//! poor choice in step 1 leaves fewer simple bytes, and so costs speed, but never gives a wrong
//! token.
//!
//! # An example
//!
//! ```text
//! [ \n]+          ;
//! [a-z][a-z0-9]*  NAME
//! [0-9]+          INTEGER
//! [0-9]+"."[0-9]+ REAL
//! "<"|"<="        ORDER
//! "#".*           ;
//! ```
//!
//! The blanks are `[ \n]`, a word is a run of `[a-z0-9]`, and a number is a run of `[0-9]`.
//!
//! | First byte | State after the guess | Simple? | The guess is refused before |
//! |---|---|---|---|
//! | `a` to `z` | Loops on all of `[a-z0-9]`, and emits `NAME` | Yes | `[a-z0-9]` |
//! | `0` to `9` | Loops on all of `[0-9]`, and emits `INTEGER` | Yes | `[0-9.]` |
//! | `<` | Emits `ORDER` | Yes | `=` |
//! | `#` | Emits nothing | No | Every byte |
//!
//! So `x`, `12` and `<` are guessed, while `1.5`, `<=` and comments are left to the direct code.

mod shapes;
mod simple;
mod write;

use ordered::OrderedMap;

use super::Builder;
use super::first_steps::FirstStep;
use super::runs::byte_set;
use crate::automaton::StateId;
use crate::emit::byte_mask::ByteMask;
use crate::spec::ModeId;

/// What is guessed in one mode. Most fields become those of the run-time `Shapes`.
#[derive(Default)]
pub struct Guesses {
    pub mode: ModeId,
    blanks: ByteMask,
    /// Whether a run of blanks is skipped. If not, it is a token.
    skips_blanks: bool,
    word: ByteMask,
    digits: ByteMask,
    letters: Option<Letters>,
    quoted: Option<Quoted>,
    /// The state of words, if it has keywords that a guess must look up.
    pub name_state: Option<StateId>,
    /// The token of each simple first byte.
    simple: OrderedMap<u8, SimpleToken>,
}

/// The characters beyond ASCII that words hold, as sets with a bit for each class of characters.
#[derive(Clone, Copy)]
struct Letters {
    /// The classes that can start a word.
    firsts: u64,
    /// The classes that can continue a word.
    others: u64,
}

/// The shape of a string.
#[derive(Clone, Copy)]
struct Quoted {
    /// The byte that opens and closes it.
    quote: u8,
    /// The bytes that stand for themselves in it.
    plain: ByteMask,
}

/// What is known of a token from its first byte alone.
#[derive(Clone)]
struct SimpleToken {
    /// Its kind, as a Rust expression.
    kind: String,
    /// The bytes on which the DFA has a transition at the end of the guess. Before one of these,
    /// the real token may be longer.
    extended_by: ByteMask,
}

impl Builder<'_> {
    /// The guesses of the first mode in which guessing should pay.
    pub(super) fn choose_guesses(&self) -> Option<Guesses> {
        self.compiled
            .starts
            .ids()
            .find_map(|mode| self.guesses(mode))
    }

    fn guesses(&self, mode: ModeId) -> Option<Guesses> {
        let steps = self.first_steps(mode);
        let (mut guesses, word) = self.choose_shapes(mode, &steps);
        for step in &steps {
            self.add_simple_bytes(step, &mut guesses);
        }
        // A refused guess is time lost. So most words must be simple, and a lexer that has no
        // words must at least have blanks to skip.
        if let Some(word) = word {
            if !guesses.takes_most_words(&steps) {
                return None;
            }
            let mut first_bytes = word.run_starts().bytes();
            let token = first_bytes
                .find_map(|first| guesses.simple.get(&first))?
                .clone();
            self.add_letters(word.state, token, &steps, &mut guesses);
        } else if guesses.blanks.is_empty() {
            return None;
        }
        for quote in *b"\"'`" {
            self.add_quoted(quote, &steps, &mut guesses);
        }
        let sets = [guesses.blanks, guesses.word, guesses.digits].map(byte_set);
        let are_cheap = sets.iter().all(Option::is_some);
        (are_cheap && !guesses.simple.is_empty()).then_some(guesses)
    }
}

impl Guesses {
    /// Whether at least three in four of the bytes that start a word are simple.
    fn takes_most_words(&self, steps: &[FirstStep]) -> bool {
        let all: ByteMask = steps
            .iter()
            .flat_map(|step| step.first_bytes.bytes())
            .collect();
        let of_words = all.intersection(self.word).without(self.digits);
        // Most words start with a small letter, if any may.
        let small = of_words.intersection((b'a'..=b'z').collect());
        let counted = if small.is_empty() { of_words } else { small };
        let simple = counted
            .bytes()
            .filter(|first| self.simple.contains_key(first));
        4 * simple.count() >= 3 * counted.len()
    }

    /// The bytes of the run that `first` is guessed to start, if it starts a run.
    fn shape_of(&self, first: u8) -> Option<ByteMask> {
        let mut shapes = [self.digits, self.word, self.blanks].into_iter();
        shapes.find(|shape| shape.contains(first))
    }
}
