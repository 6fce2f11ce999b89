//! The input as direct code sees it.

use super::tape::Slot;
use super::{Feed, Lookahead, Stop};
use crate::Span;

/// A place in a feed, which is small enough to stay in registers.
pub struct Reader<'a, F> {
    /// The terminal of the lookahead.
    pub next: u16,
    slot: Slot,
    feed: &'a mut F,
}

impl<'a, F: Feed> Reader<'a, F> {
    /// Reads the first token of `feed`.
    #[inline]
    pub fn new(feed: &'a mut F) -> Self {
        let (next, slot) = (feed.load(0), 0);
        Self { next, slot, feed }
    }

    /// Takes the lookahead, and reads another.
    #[inline]
    pub fn shift(&mut self) {
        let slot = self.slot.wrapping_add(1);
        (self.next, self.slot) = (self.feed.load(slot), slot);
    }

    /// Refuses the lookahead, and says whether a shorter match has taken its place.
    #[inline]
    pub fn retry(&mut self) -> bool {
        let is_replaced = self.feed.retry(self.slot);
        self.next = self.lookahead().terminal;
        is_replaced
    }

    /// The extent of the token that was shifted last.
    #[inline]
    pub fn last(&mut self) -> Span {
        self.feed.tape().get(self.slot.wrapping_sub(1)).span
    }

    /// The first token that is not shifted yet.
    #[inline]
    pub fn lookahead(&mut self) -> Lookahead {
        self.feed.tape().get(self.slot)
    }

    /// Gives up here, and tells the feed where that is.
    #[inline]
    pub fn stuck(self) -> Stop {
        core::hint::cold_path();
        self.feed.tape().slot = self.slot;
        Stop::Stuck
    }
}
