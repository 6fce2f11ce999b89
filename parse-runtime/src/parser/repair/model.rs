//! How the text round an error is written: a trigram model of its tokens.
//!
//! The text is its own training data, so nothing is learned in advance and generated code holds no
//! table for this. The chance that `c` follows `a b` is the share of the occurrences of `a b` that
//! `c` follows. Where there are few, that estimate leans on the one for `b` alone, that on the plain
//! frequency of `c`, and that on a guess from the role of `c` (interpolation with Dirichlet priors):
//!
//! ```text
//! P(c | a b) = (count(a b c) + WEIGHT × P(c | b)) / (count(a b) + WEIGHT)
//! ```

use alloc::vec::Vec;

use crate::parser::{INVALID, Role, Vocabulary};

/// How many occurrences the estimate from a shorter context counts for.
const SHORTER_CONTEXT_WEIGHT: f64 = 6.0;
/// How many tokens the guess from roles counts for.
const ROLE_WEIGHT: f64 = 80.0;

/// A token as the model sees it. Line ends matter: `,` seldom starts a line, and `return` mostly does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Word {
    pub(super) terminal: u16,
    pub(super) starts_line: bool,
}

impl Word {
    /// What stands before the first token.
    pub(super) const NONE: Self = Self {
        terminal: INVALID,
        starts_line: false,
    };

    /// The number of bits in a [`code`](Self::code).
    const BITS: u32 = 17;

    fn code(self) -> u64 {
        u64::from(self.terminal) << 1 | u64::from(self.starts_line)
    }
}

/// The two words before a place, the nearer one last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Context(pub(super) [Word; 2]);

impl Context {
    pub(super) fn then(self, word: Word) -> Self {
        Self([self.0[1], word])
    }

    /// A number for these two words and the next. No other three have it.
    pub(super) fn key_with(self, next: Word) -> u64 {
        let [first, second] = self.0;
        (first.code() << Word::BITS | second.code()) << Word::BITS | next.code()
    }

    /// A number for the empty context, for the last word, and for both. No two are the same.
    fn keys(self) -> [u64; 3] {
        let [first, second] = self.0;
        let terminal = u64::from(second.terminal);
        let both = u64::from(first.terminal) << Word::BITS | second.code();
        [0, terminal << 2 | 1, both << 2 | 2].map(|key| key << Word::BITS)
    }
}

pub(super) struct Model<'a> {
    vocabulary: &'a Vocabulary<'a>,
    /// For each word of the text, its code joined to the keys of its three contexts. They are
    /// sorted, so all occurrences of one context lie together and two searches count them.
    grams: Vec<u64>,
    /// The number of tokens that have each role.
    role_sizes: [u32; Role::Mark as usize + 1],
}

impl<'a> Model<'a> {
    /// Counts each word in its context.
    pub(super) fn new(
        vocabulary: &'a Vocabulary<'a>,
        words: impl Iterator<Item = (Context, Word)>,
    ) -> Self {
        let grams = words.flat_map(|(context, word)| context.keys().map(|key| key | word.code()));
        let mut grams: Vec<u64> = grams.collect();
        grams.sort_unstable();
        let mut role_sizes = [0; _];
        for token in vocabulary.tokens {
            role_sizes[token.role as usize] += 1;
        }
        Self {
            vocabulary,
            grams,
            role_sizes,
        }
    }

    /// The share of the text's tokens that are `terminal`.
    pub(super) fn frequency(&self, terminal: u16) -> f64 {
        let all = between(&self.grams, 0, 1 << Word::BITS);
        let [inline, leading] = [false, true].map(|starts_line| Word {
            terminal,
            starts_line,
        });
        let hits = between(all, inline.code(), leading.code() + 1).len() as f64;
        (hits + ROLE_WEIGHT * (self.guess(inline) + self.guess(leading)))
            / (all.len() as f64 + ROLE_WEIGHT)
    }

    /// The chance that `word` follows `context`. `own` is what has been counted at the place in
    /// question. A place is no evidence for itself, or else a mistake would look like a habit.
    pub(super) fn chance(&self, context: Context, word: Word, own: Option<(Context, Word)>) -> f64 {
        let weights = [ROLE_WEIGHT, SHORTER_CONTEXT_WEIGHT, SHORTER_CONTEXT_WEIGHT];
        let mut chance = self.guess(word);
        for (order, (key, weight)) in context.keys().into_iter().zip(weights).enumerate() {
            let occurrences = between(&self.grams, key, key + (1 << Word::BITS));
            let hits = between(occurrences, key | word.code(), (key | word.code()) + 1);
            let own = own.filter(|(context, _)| context.keys()[order] == key);
            let total = occurrences.len() - usize::from(own.is_some());
            let hits = hits.len() - usize::from(own.is_some_and(|(_, own)| own == word));
            chance = (hits as f64 + weight * chance) / (total as f64 + weight);
        }
        chance
    }

    /// Each role has a share of all tokens, which those that have the role divide evenly. It also
    /// has a share of its tokens that start a line.
    fn guess(&self, word: Word) -> f64 {
        let role = self.vocabulary.token(word.terminal).role;
        let (share, starts_line) = match role {
            Role::Value => (0.3, 0.3),
            Role::Separator => (0.18, 0.02),
            Role::Closer => (0.15, 0.3),
            Role::Opener => (0.1, 0.1),
            Role::Keyword => (0.1, 0.5),
            Role::Mark => (0.08, 0.03),
            Role::Operator => (0.07, 0.03),
            Role::Divider => (0.02, 0.7),
        };
        let layout = if word.starts_line {
            starts_line
        } else {
            1.0 - starts_line
        };
        share * layout / f64::from(self.role_sizes[role as usize].max(2))
    }
}

/// The elements of `sorted` from `low` up to, but without, `high`.
fn between(sorted: &[u64], low: u64, high: u64) -> &[u64] {
    let rest = &sorted[sorted.partition_point(|&gram| gram < low)..];
    &rest[..rest.partition_point(|&gram| gram < high)]
}
