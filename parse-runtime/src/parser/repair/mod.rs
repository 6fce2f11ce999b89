//! Finds the edits that turn a broken text into the one that its writer meant.
//!
//! The method is that of a spelling corrector, the *noisy channel*. The writer had a valid text in
//! mind and made a slip in typing it, so a candidate repair has the weight
//!
//! ```text
//! how often such a slip is made  ×  how much the repaired tokens look like the rest of the text
//! ```
//!
//! In `f(a, b); g(c d)`, both `,` and `+` would parse before `d`. But a separator is forgotten more
//! often than an operator, and the text has `( NAME ,` and no `( NAME +`.
//!
//! | Module | Job |
//! |---|---|
//! | [`slips`], [`model`] | Give the first factor, and the second |
//! | [`moves`], [`search`] | Make the candidates, and weigh them |
//! | [`race`] | Finds the best of those that parse |
//! | [`closers`] | Moves a missing `end` or `}` to the place that the indentation shows |
//! | [`verdict`] | Says whether the winner is worth suggesting |
//!
//! To try insertions and deletions until a few tokens parse, and to prefer the repair that gets
//! furthest, follows CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers", 2020). That ranks by the number of edits, and edits only from the error on.
//!
//! All of it looks only at a bounded stretch of tokens round the error, and the work is bounded by
//! counting. The weights are floating-point numbers that are only added, multiplied and divided,
//! which gives the same result on every machine.

mod closers;
mod model;
mod moves;
mod race;
mod search;
mod slips;
mod verdict;

use alloc::vec::Vec;
use core::ops::Range;

use super::recognizer::{Recognizer, StackId, Symbol};
use super::recovery::Window;
use super::{END, Role};
use crate::Span;
pub(super) use closers::CLOSER_REACH;
pub(crate) use closers::LONGEST_LINE;
pub(super) use search::MODEL_REACH;
use search::Search;

/// The parse is going again once this many tokens have been shifted.
pub(super) const ENOUGH_SHIFTS: usize = 3;

/// Two stacks are compared in this many states from the top.
const MAX_COMPARED: usize = 1024;

/// A distance, or a shorter one for a fuzzer, whose texts would never be long enough to pass it.
pub(super) const fn shortened(distance: usize, for_fuzzer: usize) -> usize {
    if cfg!(fuzzing) { for_fuzzer } else { distance }
}

/// One edit: from the index `at` of the window on, `removed` tokens give way to `inserted`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) at: usize,
    pub(super) removed: usize,
    pub(super) inserted: Option<u16>,
    /// Whether an inserted token leads the next line, rather than follows the token before.
    pub(super) starts_line: bool,
}

impl Step {
    fn insert(at: usize, terminal: u16) -> Self {
        Self::replace(at, 0, terminal)
    }

    fn delete(at: usize) -> Self {
        Self {
            inserted: None,
            ..Self::replace(at, 1, END)
        }
    }

    pub(super) fn replace(at: usize, removed: usize, terminal: u16) -> Self {
        Self {
            at,
            removed,
            inserted: Some(terminal),
            starts_line: false,
        }
    }

    /// The index of the first token after it.
    fn end(self) -> usize {
        self.at + self.removed
    }
}

/// The limits of a search for the repair of the error at the window's cursor.
#[derive(Clone, Copy)]
pub(super) struct Request {
    /// The lowest index that an edit may have.
    pub(super) first_editable: usize,
    /// The lowest index to which indentation may move a closer.
    pub(super) first_closable: usize,
    /// Whether tokens may be read freely, or only as far as it takes to tell candidates apart.
    pub(super) may_read_ahead: bool,
    /// The index up to which the tokens must parse after the repair, with no further one.
    pub(super) must_reach: usize,
    /// The number of errors shortly before. The more there are, the less work each gets.
    pub(super) neighbours: usize,
}

pub(super) struct Repair {
    /// In the order of the text; never empty.
    pub(super) steps: Vec<Step>,
    /// The index up to which the tokens are known to parse.
    pub(super) reach: usize,
    /// The stack there, unless a further error is known to lie there.
    stack: Option<StackId>,
    /// Whether it is worth suggesting.
    pub(super) is_likely: bool,
    /// The token that an inserted closer closes.
    pub(super) opener: Option<Span>,
}

impl Repair {
    /// Whether the rest of the input will fare after this repair as after `other`, which is known to
    /// reach no further. That is so if both leave the same constructs open.
    pub(super) fn ends_like(
        &self,
        other: &Self,
        recognizer: &mut Recognizer,
        window: &mut Window,
    ) -> bool {
        let (Some(own), Some(others), ..usize::MAX) = (self.stack, other.stack, self.reach) else {
            return true;
        };
        let mut rest = (other.reach..self.reach).map(|index| window.token(index));
        let Some(other) = rest.try_fold(others, |stack, token| recognizer.take(stack, token))
        else {
            return true;
        };
        let open_tokens = |stack| {
            let tokens = recognizer
                .unwind(stack)
                .take(MAX_COMPARED)
                .filter_map(|it| match recognizer.top(it).symbol {
                    Symbol::Token(terminal) => Some(terminal),
                    _ => None,
                });
            tokens.filter(|&it| recognizer.tables.vocabulary.token(it).role != Role::Separator)
        };
        open_tokens(own).eq(open_tokens(other))
    }
}

/// The likeliest repair of the error at the window's cursor.
pub(super) fn find<'a>(
    recognizer: &mut Recognizer<'a>,
    window: &mut Window<'a>,
    request: Request,
) -> Option<Repair> {
    let mut search = Search::new(recognizer, window, request);
    let winner = search.likeliest();
    let winner = search.closer_by_indentation(winner.as_ref()).or(winner)?;
    Some(search.conclude(winner)).filter(|repair| repair.reach >= request.must_reach)
}

/// Takes the tokens at `indices` from `stack` on, and gives the index of the first that is refused.
/// That is the end of the range if none is, or [`usize::MAX`] if the input is accepted.
pub(super) fn progress(
    recognizer: &mut Recognizer,
    window: &mut Window,
    mut stack: StackId,
    indices: Range<usize>,
) -> usize {
    for index in indices.clone() {
        let token = window.token(index);
        match recognizer.take(stack, token) {
            Some(_) if token.terminal == END => return usize::MAX,
            Some(next) => stack = next,
            None => return index,
        }
    }
    indices.end
}
