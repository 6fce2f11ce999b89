//! What could have come next, and how a message sums that up.

use alloc::string::String;
use alloc::vec::Vec;

use super::recognizer::{Recognizer, StackId, Symbol};
use super::{END, Phrase, PhraseKind, Role};
use crate::errors::list;

/// A message names this many things. A longer list is summed up, and then cut.
const MAX_LISTED: usize = 8;
/// A phrase that the grammar did not declare must stand for this many tokens.
const MIN_SUMMED_UP: usize = 3;

/// Added to a rank, these put the phrases after the single tokens, and the end of input last.
const PHRASE: u128 = 1 << 66;
const LAST: u128 = 1 << 67;

/// A terminal that can come next.
#[derive(Clone, Copy)]
struct Continuation {
    terminal: u16,
    /// The stack after it. The lower that is, the more the terminal finishes.
    after: StackId,
}

/// The visible terminals that can follow a stack, with the end of input last.
pub(super) struct Expected {
    continuations: Vec<Continuation>,
}

/// One entry of a message's list.
#[derive(Clone, Copy)]
struct Item<'a> {
    wording: &'a str,
    /// Its index among the vocabulary's phrases, unless it is a single token.
    phrase: Option<usize>,
    /// Its place in a long list; see [`Summary::rank`].
    rank: u128,
}

impl Expected {
    pub(super) fn new(recognizer: &mut Recognizer, stack: StackId) -> Self {
        let mut continuations = Vec::new();
        for terminal in recognizer.tables.vocabulary.visible_terminals() {
            if let Some(after) = recognizer.try_as_itself(stack, terminal) {
                continuations.push(Continuation { terminal, after });
            }
        }
        Self { continuations }
    }

    pub(super) fn terminals(&self) -> impl Iterator<Item = u16> {
        self.continuations.iter().map(|it| it.terminal)
    }

    /// The list for a message. If that must be shortened, `suggested` comes first, and then the
    /// tokens that finish what was begun. `recognizer` is the one that found the terminals.
    pub(super) fn sum_up(&self, recognizer: &Recognizer, suggested: Option<u16>) -> String {
        let summary = Summary {
            recognizer,
            continuations: &self.continuations,
            suggested,
        };
        let mut items = summary.items(false);
        if items.len() > MAX_LISTED {
            items = summary.items(true);
        }
        // The cut must not hide a phrase, which stands for many tokens.
        let phrases = items.iter().filter(|it| it.phrase.is_some()).count();
        let first_phrase = items.iter().position(|it| it.phrase.is_some()).unwrap_or(0);
        let room = (MAX_LISTED - 1).saturating_sub(phrases).max(1);
        if items.len() > MAX_LISTED && first_phrase > room {
            for _ in 0..phrases {
                let last = items.remove(first_phrase + phrases - 1);
                items.insert(room, last);
            }
        }
        let mut wordings = Vec::new();
        for Item { wording, .. } in items {
            // Two rules may have one wording. Only those that can be shown need comparing.
            if !wordings[..wordings.len().min(MAX_LISTED)].contains(&wording) {
                wordings.push(wording);
            }
        }
        list(&wordings, "or", MAX_LISTED)
    }
}

struct Summary<'r, 'a> {
    recognizer: &'r Recognizer<'a>,
    continuations: &'r [Continuation],
    suggested: Option<u16>,
}

impl<'a> Summary<'_, 'a> {
    /// An item for each terminal, or for the first of its phrases that is declared. A list that
    /// `is_long` uses other phrases too.
    fn items(&self, is_long: bool) -> Vec<Item<'a>> {
        let vocabulary = self.recognizer.tables.vocabulary;
        let mut phrases = Vec::new();
        for (index, phrase) in vocabulary.phrases.iter().enumerate() {
            let (size, rank) = self.size_and_rank(phrase);
            if size > 0 && phrase.kind == PhraseKind::Declared || is_long && size >= MIN_SUMMED_UP {
                let (wording, phrase) = (phrase.wording, Some(index));
                phrases.push(Item {
                    wording,
                    phrase,
                    rank: PHRASE | rank,
                });
            }
        }
        let mut items: Vec<Item> = Vec::new();
        for &continuation in self.continuations {
            let starts = |it: &&Item| {
                (it.phrase)
                    .is_some_and(|index| self.starts(continuation, &vocabulary.phrases[index]))
            };
            let item = match phrases.iter().find(starts) {
                Some(item) if items.iter().any(|it| it.phrase == item.phrase) => continue,
                Some(&item) => item,
                None => Item {
                    wording: vocabulary.token(continuation.terminal).wording,
                    phrase: None,
                    rank: self.rank(continuation)
                        | if continuation.terminal == END {
                            LAST
                        } else {
                            0
                        },
                },
            };
            let place = match self.continuations.len() > MAX_LISTED {
                true => items.partition_point(|it| it.rank <= item.rank),
                false => items.len(),
            };
            items.insert(place, item);
        }
        items
    }

    /// The number of terminals that `phrase` stands for, and the best of their ranks.
    fn size_and_rank(&self, phrase: &Phrase) -> (usize, u128) {
        let (mut size, mut rank) = (0, u128::MAX);
        for &it in self
            .continuations
            .iter()
            .filter(|&&it| self.starts(it, phrase))
        {
            // A `(` or a `.` counts as an operator only where there are others.
            let is_operator = self.role(it) == Role::Operator;
            size += usize::from(phrase.kind != PhraseKind::Operators || is_operator);
            rank = rank.min(self.rank(it));
        }
        (size, rank)
    }

    /// What orders a long list, packed into one number with the weightiest part first.
    fn rank(&self, continuation: Continuation) -> u128 {
        let (terminal, role) = (continuation.terminal, self.role(continuation));
        let unfinished = match role <= Role::Divider {
            true => 0,
            false => self.recognizer.top(continuation.after).depth,
        };
        u128::from(Some(terminal) != self.suggested) << 65
            | u128::from(terminal == END) << 64
            | u128::from(unfinished) << 32
            | (role as u128) << 16
            | u128::from(terminal)
    }

    fn role(&self, continuation: Continuation) -> Role {
        let vocabulary = self.recognizer.tables.vocabulary;
        vocabulary.token(continuation.terminal).role
    }

    /// Whether `continuation` would be the first token of `phrase`.
    #[inline(never)]
    fn starts(&self, continuation: Continuation, phrase: &Phrase) -> bool {
        phrase.tokens.binary_search(&continuation.terminal).is_ok()
            && begins(self.recognizer, continuation.after, phrase)
    }
}

/// Whether the token on top of `stack` was shifted where `phrase` can start. Symbols that cover no
/// tokens may lie between the two.
fn begins(recognizer: &Recognizer, stack: StackId, phrase: &Phrase) -> bool {
    for below in recognizer.unwind(stack).skip(1) {
        let node = recognizer.top(below);
        if phrase.states.binary_search(&node.state).is_ok() {
            return true;
        }
        if node.symbol != Symbol::Empty {
            break;
        }
    }
    false
}
