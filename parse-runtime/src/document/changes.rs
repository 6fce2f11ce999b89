//! Which ranges an edit has changed.

use alloc::vec::Vec;
use core::iter::successors;
use core::ops::Range;

use super::update::Replacement;
use crate::Span;
use crate::tree::{At, Entry, Log, moved};

/// What a run has made, beside the chunks that it replaces.
pub(super) struct Comparison<'c> {
    pub(super) old: &'c Log,
    pub(super) chunks: Range<usize>,
    pub(super) new: &'c Log,
    /// The place of the run in the new text.
    pub(super) whole: Span,
    pub(super) edit: Replacement,
}

impl Comparison<'_> {
    /// The part in which they differ, if any. It runs from the last token of their common start to
    /// the first token of their common end.
    #[inline]
    pub(super) fn difference(&self) -> Option<Span> {
        let (edit, mut changed) = (self.edit, self.whole);
        let is_edited = !edit.old.is_empty() || edit.new_end > edit.old.end;
        let mut olds = self.old.places(self.chunks.clone()).peekable();
        let mut news = self.new.places(0..self.new.chunk_count()).peekable();
        while let (Some(&one), Some(&other)) = (olds.peek(), news.peek())
            && let Some(token) = self.compare(one, other, 0)
            && token.is_none_or(|it| it.end <= edit.old.start || !is_edited)
        {
            changed.start = token.map_or(changed.start, |it| it.end);
            olds.next();
            news.next();
        }
        if !is_edited && olds.peek().is_none() && news.peek().is_none() {
            return None;
        }
        while let (Some(one), Some(other)) = (olds.next_back(), news.next_back())
            && let Some(token) = self.compare(one, other, edit.moved(0))
            && token.is_none_or(|it| it.start >= edit.new_end || !is_edited)
        {
            changed.end = token.map_or(changed.end, |it| it.start);
        }
        let Span { start, end } = changed;
        Some(Span::new(start.min(end), start.max(end)))
    }

    /// Gives nothing if an old entry that has moved by `distance` is not like a new one. Otherwise
    /// gives its new span, if it is a token.
    #[inline]
    fn compare(&self, old: At, new: At, distance: usize) -> Option<Option<Span>> {
        let (entry, new_entry) = (self.old.entry(old), self.new.entry(new));
        let span = (entry.is_token()).then(|| moved(self.old.extent(old), distance));
        let is_alike = entry.is(new_entry)
            && entry.is_missing() == new_entry.is_missing()
            && span.is_none_or(|it| it == self.new.extent(new));
        is_alike.then_some(span)
    }

    /// `changed`, with the error nodes that touch it. Those count towards no span, so a change within
    /// one can change a node that ends where it starts.
    #[inline]
    pub(super) fn with_error_nodes(&self, changed: Span) -> Span {
        let (edit, whole, mut ranges) = (self.edit, self.whole, alloc::vec![changed]);
        let moved = |offset: usize| match offset <= edit.old.start {
            true => offset,
            false => edit.moved(offset.max(edit.old.end)),
        };
        let old_whole = Span::new(whole.start, whole.end + edit.old.end - edit.new_end);
        for at in self.old.places(self.chunks.clone()) {
            if let Some(gap) = gap_of_error(self.old, at, old_whole) {
                add(&mut ranges, Span::new(moved(gap.start), moved(gap.end)));
            }
        }
        for at in self.new.places(0..self.new.chunk_count()) {
            if let Some(gap) = gap_of_error(self.new, at, whole) {
                add(&mut ranges, gap);
            }
        }
        ranges[ranges.partition_point(|it| it.end < changed.end)]
    }
}

/// If `at` is an error node, the text between the tokens round it, or the edges of `whole`.
#[inline]
fn gap_of_error(log: &Log, at: At, whole: Span) -> Option<Span> {
    if !log.entry(at).is(Entry::ERROR) {
        return None;
    }
    let mut earlier = successors(log.before(at), |&it| log.previous(it));
    let before = earlier.find(|&it| log.entry(it).is_token());
    let start = before.map_or(whole.start, |it| log.extent(it).end);
    let end = match log.token_from(at) {
        // A token that stands for the error node covers it.
        Some(token) if log.previous(token) == Some(at) => log.extent(token).end,
        Some(token) => log.extent(token).start,
        None => whole.end,
    };
    Some(Span::new(start, end.max(start)))
}

/// Adds `new` to some ranges that are in order and apart.
#[inline]
pub(super) fn add(ranges: &mut Vec<Span>, new: Span) {
    let first = ranges.partition_point(|it| it.end < new.start);
    let end = ranges.partition_point(|it| it.start <= new.end);
    let joined = ranges.drain(first..end).fold(new, Span::to);
    ranges.insert(first, joined);
}
