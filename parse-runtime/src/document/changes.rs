//! Which ranges an edit has changed.

use alloc::vec::Vec;
use core::ops::Range;

use super::update::Replacement;
use crate::Span;
use crate::tree::{At, Entry, Log};

/// The part of `whole` in which `new` differs from the chunks that it replaces, if any. It runs from
/// the last token of their common start to the first token of their common end.
#[inline]
pub(super) fn difference(
    (old, chunks): (&Log, Range<usize>),
    new: &Log,
    whole: Span,
    edit: Replacement,
) -> Option<Span> {
    let mut olds = old.places(chunks.clone()).peekable();
    let mut news = new.places(0..new.chunk_count()).peekable();
    let mut changed = whole;
    // Gives nothing if two entries differ, and otherwise the span that a token has in the old log.
    let compare = |one: At, other: At, moved: &dyn Fn(usize) -> usize| {
        let (entry, new_entry) = (old.entry(one), new.entry(other));
        let span = entry.is_token().then(|| old.extent(one));
        let is_alike = entry.is(new_entry)
            && entry.is_missing() == new_entry.is_missing()
            && span.is_none_or(|it| Span::new(moved(it.start), moved(it.end)) == new.extent(other));
        is_alike.then_some(span)
    };
    let is_edited = !edit.old.is_empty() || edit.new_end > edit.old.end;
    while let (Some(&one), Some(&other)) = (olds.peek(), news.peek())
        && let Some(token) = compare(one, other, &|offset| offset)
        && token.is_none_or(|it| it.end <= edit.old.start || !is_edited)
    {
        changed.start = token.map_or(changed.start, |it| it.end);
        (olds.next(), news.next());
    }
    if !is_edited && olds.peek().is_none() && news.peek().is_none() {
        return None;
    }
    while let (Some(one), Some(other)) = (olds.next_back(), news.next_back())
        && let Some(token) = compare(one, other, &|offset| edit.moved(offset))
        && token.is_none_or(|it| it.start >= edit.old.end || !is_edited)
    {
        changed.end = token.map_or(changed.end, |it| edit.moved(it.start));
    }
    let Span { start, end } = changed;
    let changed = Span::new(start.min(end), start.max(end));

    // An error node counts towards no span. So it can change a node that ends where it starts.
    let mut ranges = alloc::vec![changed];
    let moved = |offset: usize| match offset <= edit.old.start {
        true => offset,
        false => edit.moved(offset.max(edit.old.end)),
    };
    let old_end = whole.end + edit.old.end - edit.new_end;
    for at in old.places(chunks) {
        let gap = gap_of_error(old, at, whole.start, old_end);
        add(
            &mut ranges,
            gap.map(|it| Span::new(moved(it.start), moved(it.end))),
        );
    }
    for at in new.places(0..new.chunk_count()) {
        add(&mut ranges, gap_of_error(new, at, whole.start, whole.end));
    }
    ranges.into_iter().find(|it| it.end >= changed.end)
}

/// If `at` is an error node, the text between the tokens round it. Those default to `start` and `end`.
#[inline]
fn gap_of_error(log: &Log, at: At, start: usize, end: usize) -> Option<Span> {
    if !log.entry(at).is(Entry::ERROR) {
        return None;
    }
    let mut earlier = core::iter::successors(log.before(at), |&it| log.previous(it));
    let before = earlier.find(|&it| log.entry(it).is_token());
    let start = before.map_or(start, |it| log.extent(it).end);
    // A token that stands for the error node covers it.
    let end = match log.token_from(at).map(|it| (it, log.extent(it))) {
        Some((token, span)) if log.previous(token) == Some(at) => span.end,
        Some((_, span)) => span.start,
        None => end,
    };
    Some(Span::new(start, end.max(start)))
}

/// Adds `new` to some ranges that are in order and apart. A later run may have started earlier.
#[inline]
pub(super) fn add(ranges: &mut Vec<Span>, new: Option<Span>) {
    let Some(mut new) = new else { return };
    let first = ranges.partition_point(|it| it.end < new.start);
    let end = ranges.partition_point(|it| it.start <= new.end);
    new = ranges.drain(first..end).fold(new, Span::to);
    ranges.insert(first, new);
}
