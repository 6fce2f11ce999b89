//! What could have come next, and how a message sums that up.

use alloc::string::String;
use alloc::vec::Vec;

use super::recognizer::{Recognizer, StackId, Symbol};
use super::{END, Phrase, PhraseKind, Role, Vocabulary};
use crate::errors::list;

/// A message names this many things. A longer list is summed up, and then cut.
const MAX_LISTED: usize = 8;
/// A phrase that the grammar did not declare must stand for this many tokens.
const MIN_SUMMED_UP: usize = 3;

/// A terminal that can come next.
struct Continuation {
    terminal: u16,
    /// The depth of the stack after it. The lower that is, the more the terminal finishes.
    depth: u32,
    /// The phrases that it would be the first token of, as indices into the vocabulary's.
    phrases: Vec<usize>,
}

/// The visible terminals that can follow a stack, with the end of input last.
pub(super) struct Expected<'a> {
    vocabulary: &'a Vocabulary<'a>,
    continuations: Vec<Continuation>,
}

/// One entry of a message's list.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Token(u16),
    Phrase(usize),
}

impl<'a> Expected<'a> {
    pub(super) fn new(recognizer: &mut Recognizer<'a>, stack: StackId) -> Self {
        let vocabulary = recognizer.tables.vocabulary;
        let continuations = vocabulary.visible_terminals().filter_map(|terminal| {
            let after = recognizer.try_as_itself(stack, terminal)?;
            let starts = |(_, phrase): &(usize, &Phrase)| {
                phrase.tokens.binary_search(&terminal).is_ok() && begins(recognizer, after, phrase)
            };
            let phrases = vocabulary.phrases.iter().enumerate().filter(starts);
            Some(Continuation {
                terminal,
                depth: recognizer.top(after).depth,
                phrases: phrases.map(|(index, _)| index).collect(),
            })
        });
        Self {
            vocabulary,
            continuations: continuations.collect(),
        }
    }

    pub(super) fn terminals(&self) -> impl Iterator<Item = u16> {
        self.continuations
            .iter()
            .map(|continuation| continuation.terminal)
    }

    /// The list for a message. If that must be shortened, `suggested` comes first, and then the
    /// tokens that finish what was begun.
    pub(super) fn sum_up(&self, suggested: Option<u16>) -> String {
        let mut order: Vec<&Continuation> = self.continuations.iter().collect();
        let is_declared =
            |index: usize| self.vocabulary.phrases[index].kind == PhraseKind::Declared;
        let mut items = self.group(is_declared);
        if items.len() > MAX_LISTED {
            // A `(` or a `.` counts as an operator only where there are others.
            let size = |index: usize| {
                let role = |terminal| self.vocabulary.token(terminal).role;
                let is_operators = self.vocabulary.phrases[index].kind == PhraseKind::Operators;
                let members = order.iter().filter(|it| it.phrases.contains(&index));
                members
                    .filter(|it| !is_operators || role(it.terminal) == Role::Operator)
                    .count()
            };
            let is_worthwhile: Vec<bool> = (0..self.vocabulary.phrases.len())
                .map(|it| size(it) >= MIN_SUMMED_UP)
                .collect();
            items = self.group(|index| is_declared(index) || is_worthwhile[index]);
        }
        if order.len() > MAX_LISTED {
            order.sort_by_key(|it| {
                let role = self.vocabulary.token(it.terminal).role;
                let finishes = if role <= Role::Divider { 0 } else { it.depth };
                (
                    Some(it.terminal) != suggested,
                    it.terminal == END,
                    finishes,
                    role,
                )
            });
            let rank = |item: &Item| match *item {
                Item::Token(terminal) => order.iter().position(|it| it.terminal == terminal),
                Item::Phrase(index) => order.iter().position(|it| it.phrases.contains(&index)),
            };
            let is_phrase = |item: &Item| matches!(item, Item::Phrase(_));
            items.sort_by_cached_key(|item| {
                (*item == Item::Token(END), is_phrase(item), rank(item))
            });
            // The cut must not hide a phrase, which stands for many tokens.
            let first_phrase = items.iter().position(is_phrase).unwrap_or(0);
            let phrases = items.iter().filter(|item| is_phrase(item)).count();
            let room = (MAX_LISTED - 1).saturating_sub(phrases).max(1);
            if items.len() > MAX_LISTED && first_phrase > room {
                items[room..first_phrase + phrases].rotate_right(phrases);
            }
        }
        let wordings = items.iter().map(|&item| match item {
            Item::Token(terminal) => self.vocabulary.token(terminal).wording,
            Item::Phrase(index) => self.vocabulary.phrases[index].wording,
        });
        let mut unique = Vec::new();
        for wording in wordings {
            // Two rules may have one wording. Only those that can be shown need comparing.
            if !unique
                .iter()
                .take(MAX_LISTED)
                .any(|&earlier| earlier == wording)
            {
                unique.push(wording);
            }
        }
        list(&unique, "or", MAX_LISTED)
    }

    /// Puts in place of each terminal the first of its phrases that is `allowed`.
    fn group(&self, allowed: impl Fn(usize) -> bool) -> Vec<Item> {
        let mut items = Vec::new();
        for continuation in &self.continuations {
            let mut phrases = continuation.phrases.iter().copied();
            match phrases.find(|&index| allowed(index)) {
                Some(index) if items.contains(&Item::Phrase(index)) => {}
                Some(index) => items.push(Item::Phrase(index)),
                None => items.push(Item::Token(continuation.terminal)),
            }
        }
        items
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
