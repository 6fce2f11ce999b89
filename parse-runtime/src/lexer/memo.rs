//! What earlier matches found out about the input ahead.
//!
//! Longest match is quadratic if token after token reads the same long stretch and backs up.
//! Reps ("Maximal-munch tokenization in linear time", 1998) remembers the pairs of state and
//! position from which a match failed. This memo departs from his in two ways. It remembers
//! successes too, since trailing context is read again after one. And it looks only at one
//! position in [`STRIDE`], which costs a token at most that many steps more.

use alloc::vec::Vec;

use super::{Table, Work};

/// The distance between the positions that the memo looks at, and so the longest backing up that
/// is not worth remembering.
pub const STRIDE: usize = 32;

/// A rule, and the end of what it matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Match {
    pub rule: u32,
    pub end: usize,
}

/// Some input, which begins `base` bytes into the whole. Positions here count from the whole.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub bytes: &'a [u8],
    pub base: usize,
}

impl View<'_> {
    pub fn end(self) -> usize {
        self.base + self.bytes.len()
    }

    #[inline]
    pub fn step(self, table: &Table, state: u32, at: usize) -> (u32, usize) {
        let (state, next) = table.step(state, self.bytes, at - self.base);
        (state, self.base + next)
    }
}

/// What an automaton did from one start.
#[derive(Clone, Copy, Debug)]
pub(super) struct Attempt {
    first_state: u32,
    start: usize,
    /// The longest match.
    pub best: Option<Match>,
    /// How far it read.
    pub reached: usize,
    /// Its state, if the input ended and it could have gone on.
    pub unfinished: Option<u32>,
}

/// For some pairs of state and position, the longest match that ends there or later.
#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    /// The number of strides before the first of `latest`.
    first_stride: usize,
    /// For each stride, the last of its checkpoints.
    latest: Vec<Option<usize>>,
    checkpoints: Vec<Checkpoint>,
}

/// A state in which an attempt entered a stride.
#[derive(Clone, Copy, Debug)]
struct Checkpoint {
    state: u32,
    longest: Option<Match>,
    /// The checkpoint before it in the same stride.
    earlier: Option<usize>,
}

impl Memo {
    /// Finds the longest match from `start` whose end is one that `may_end` allows.
    pub fn attempt(
        &self,
        table: &Table,
        view: View<'_>,
        first_state: u32,
        start: usize,
        may_end: impl Fn(usize) -> bool,
    ) -> Attempt {
        let (mut state, mut at, mut best) = (first_state, start, None);
        let end = view.end();
        let unfinished = loop {
            if at == end {
                break table.has_transitions(state).then_some(state);
            }
            let (target, next) = view.step(table, state, at);
            if target == Table::DEAD {
                break None;
            }
            if next / STRIDE != at / STRIDE
                && let Some(known) = self.recall(target, next)
            {
                Work::update(|work| work.recalls += 1);
                best = known.or(best);
                break None;
            }
            (state, at) = (target, next);
            if let Some(rule) = table.rule(state)
                && may_end(at)
            {
                best = Some(Match { rule, end: at });
            }
        };
        Attempt {
            first_state,
            start,
            best,
            reached: at,
            unfinished,
        }
    }

    fn recall(&self, state: u32, at: usize) -> Option<Option<Match>> {
        let mut index = *self
            .latest
            .get((at / STRIDE).checked_sub(self.first_stride)?)?;
        loop {
            let checkpoint = &self.checkpoints[index?];
            if checkpoint.state == state {
                return Some(checkpoint.longest);
            }
            index = checkpoint.earlier;
        }
    }

    /// Remembers the part of `attempt` that lies beyond `resume`, where the next attempt will
    /// start, if that part is long. Says whether it was.
    pub fn remember(
        &mut self,
        table: &Table,
        view: View<'_>,
        attempt: &Attempt,
        resume: usize,
    ) -> bool {
        if attempt.reached <= resume + STRIDE {
            return false;
        }
        self.start_at(resume / STRIDE);
        let (mut state, mut at) = (attempt.first_state, attempt.start);
        while at < attempt.reached {
            let before = at;
            (state, at) = view.step(table, state, at);
            if at > resume && at / STRIDE != before / STRIDE {
                let index = at / STRIDE - self.first_stride;
                while self.latest.len() <= index {
                    self.latest.push(None);
                }
                self.checkpoints.push(Checkpoint {
                    state,
                    longest: attempt.best.filter(|best| best.end >= at),
                    earlier: self.latest[index].replace(self.checkpoints.len()),
                });
            }
        }
        true
    }

    /// Forgets all once half of the strides lie before this one, or after going back, as an action
    /// may. Learning the other half again costs no more than the half that has been passed.
    fn start_at(&mut self, stride: usize) {
        if stride.wrapping_sub(self.first_stride) > self.latest.len() / 2 {
            self.latest.clear();
            self.checkpoints.clear();
            self.first_stride = stride;
        }
    }
}
