//! The stretch of a parse from one checkpoint to the next.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::parser::{ERROR, Stacked};
use crate::tree::{At, Outline};
use crate::{Snapshot, Span};

/// An edit goes through all segments several times, so what it seldom needs is boxed.
pub(super) struct Segment {
    /// The end of the last token before it.
    pub(super) offset: usize,
    /// The index of its first chunk.
    pub(super) chunk: usize,
    /// The number of bytes from `offset` on that its tokens depend on.
    pub(super) reach: usize,
    /// The height of the stack at its start.
    pub(super) depth: usize,
    /// How many of those entries it takes off.
    pub(super) popped: usize,
    pub(super) details: Box<Details>,
}

pub(super) struct Details {
    /// The lexer at its start. The first segment has none.
    pub(super) lexer: Option<Snapshot>,
    /// The states that it finds on top of the stack, from the lowest that it looks at. There are
    /// none if it may depend on more than those: with an error, with forks, or at the end.
    pub(super) needs: Box<[u32]>,
    /// What it leaves in place of the popped entries.
    pub(super) pushed: Vec<Stacked>,
    /// Whether the parser met an error in it, be that reported or not.
    pub(super) is_damaged: bool,
}

impl Segment {
    /// One that has changed nothing yet, and reaches the end of the text.
    #[inline]
    pub(super) fn new(offset: usize, depth: usize, lexer: Option<Snapshot>) -> Self {
        Self {
            offset,
            chunk: 0,
            reach: usize::MAX,
            depth,
            popped: 0,
            details: Box::new(Details {
                lexer,
                needs: Box::default(),
                pushed: Vec::new(),
                is_damaged: false,
            }),
        }
    }

    /// The number of entries at the bottom of the stack that it leaves alone.
    #[inline]
    pub(super) fn kept(&self) -> usize {
        self.depth - self.popped
    }

    /// Whether it would do on `stack` what it has done before, given the same tokens.
    #[inline]
    pub(super) fn fits(&self, stack: &[Stacked]) -> bool {
        let needs = &self.details.needs;
        let top = &stack[stack.len().saturating_sub(needs.len())..];
        !needs.is_empty() && top.iter().map(|it| &it.state).eq(needs)
    }

    /// Takes `stack` from its start to its end.
    #[inline]
    pub(super) fn apply(&self, stack: &mut Vec<Stacked>) {
        stack.truncate(stack.len() - self.popped);
        stack.extend_from_slice(&self.details.pushed);
    }

    /// Makes it end later, where `pushed` lie on `kept` entries of the stack at its old end.
    #[inline]
    pub(super) fn extend(&mut self, kept: usize, pushed: &[Stacked]) {
        let own = kept.saturating_sub(self.kept());
        self.popped = self.popped.max(self.depth.saturating_sub(kept));
        self.details.pushed.truncate(own);
        self.details.pushed.extend_from_slice(pushed);
    }

    /// Makes it one with the segment that follows it, because of an error.
    #[inline]
    pub(super) fn absorb(&mut self, next: &Self) {
        self.extend(next.kept(), &next.details.pushed);
        self.reach = next.reach.saturating_add(next.offset - self.offset);
        self.damage();
    }

    #[inline]
    pub(super) fn damage(&mut self) {
        (self.details.is_damaged, self.details.needs) = (true, Box::default());
    }
}

/// The stack at the start of the last of `segments`. Each entry is that of the latest segment to
/// have pushed one at its height.
#[inline]
pub(super) fn stack_before_last(segments: &[Segment], start: u32) -> Vec<Stacked> {
    let (last, earlier) = segments.split_last().expect("there is a first segment");
    let mut stack = alloc::vec![Stacked::start(start); last.depth];
    let (mut unknown, mut earlier) = (last.depth, earlier.iter());
    while unknown > 1
        && let Some(segment) = earlier.rfind(|it| it.kept() < unknown)
    {
        let kept = segment.kept();
        stack[kept..unknown].copy_from_slice(&segment.details.pushed[..unknown - kept]);
        unknown = kept;
    }
    stack
}

/// For each entry of that stack, the span of its first token. These would go stale in a segment, so
/// they are looked up in the tree, whose last subtrees before the checkpoint are the stack's symbols.
#[inline]
pub(super) fn first_tokens(segments: &[Segment], outline: &Outline) -> Vec<Span> {
    let last = &segments[segments.len() - 1];
    let mut firsts = alloc::vec![Span::empty(0); last.depth];
    let mut symbol = outline.log.last_before(last.chunk);
    for first in firsts[1..].iter_mut().rev() {
        let at = symbol.expect("the tree has a subtree for each symbol");
        // The recognizer gives `error` no place.
        let is_placed = |&token: &At| outline.log.entry(token).terminal() != Some(ERROR);
        if let Some(token) = first_shifted(at, segments, outline).filter(is_placed) {
            *first = outline.log.extent(token);
        }
        symbol = outline.log.before(at);
    }
    firsts
}

/// The first token of `symbol` that is in no error node.
#[inline]
fn first_shifted(symbol: At, segments: &[Segment], outline: &Outline) -> Option<At> {
    let log = &outline.log;
    let mut token = log.token_from(log.first(symbol))?;
    while token <= symbol {
        let next = segments.partition_point(|it| At::new(it.chunk, 0) <= token);
        // An error node lies in one segment with all that it holds.
        let end = At::new(segments[next].chunk, 0);
        let is_damaged = segments[next - 1].details.is_damaged;
        match is_damaged.then(|| outline.error_above(token, |it| it < end)) {
            Some(Some(error)) => token = log.token_from(error)?,
            _ => return Some(token),
        }
    }
    None
}
