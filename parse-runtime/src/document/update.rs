//! Bringing a document's parse up to date: which runs to make, and what to do with their results.
//!
//! Nearly always one run is enough, since it ends on the stack that the old parse had there. But it
//! may end *out of step*, as when a right-recursive list has gained an element. Then the later
//! segments are taken over one by one, and another run starts at the first that does not fit.

use alloc::vec::Vec;
use core::ops::Range;

use super::changes::{self, Comparison};
use super::lexing::Lexed;
use super::run::{OldParse, Run, Stretch, TooLate};
use super::segment::{Segment, stack_before_last};
use crate::parser::{Parse, Stacked};
use crate::tree::Outline;
use crate::{ParseError, Span};

/// A run that has started too late goes back by this many segments, which a repair mostly needs.
/// Each further time it goes back four times as far.
const FIRST_RETREAT: usize = 16;

/// All that a document knows of its parse, besides the tree.
pub(super) struct Parsed {
    /// Never empty.
    pub(super) segments: Vec<Segment>,
    pub(super) errors: Vec<ParseError>,
    pub(super) changed: Vec<Span>,
    pub(super) steps: u64,
    /// The number of tokens from one checkpoint to the next.
    pub(super) spacing: usize,
}

impl Parsed {
    /// What is known before any parse: one segment, which reaches every edit.
    #[inline]
    pub(super) fn unknown(spacing: usize) -> Self {
        Self {
            segments: alloc::vec![Segment::new(0, 1, None)],
            errors: Vec::new(),
            changed: Vec::new(),
            steps: 0,
            spacing,
        }
    }
}

/// An edit of the text.
#[derive(Clone, Copy)]
pub(super) struct Replacement {
    /// What it has removed.
    pub(super) old: Span,
    /// The end of what it has put there.
    pub(super) new_end: usize,
}

impl Replacement {
    /// Where an offset that lay after the edit has got to.
    #[inline]
    pub(super) fn moved(self, offset: usize) -> usize {
        offset.wrapping_sub(self.old.end).wrapping_add(self.new_end)
    }
}

/// `open` makes a lexer for the new text.
pub(super) struct Update<'u, 'g, F> {
    pub(super) parse: Parse<'u>,
    pub(super) open: F,
    pub(super) outline: &'u mut Outline<'g>,
    pub(super) parsed: &'u mut Parsed,
}

impl<'u, F: Fn() -> Lexed<'u>> Update<'u, '_, F> {
    pub(super) fn after(mut self, mut edit: Replacement) {
        self.outline.forget_root();
        (self.parsed.changed, self.parsed.steps) = (Vec::new(), 0);
        let (segments, start) = (&self.parsed.segments, edit.old.start);
        let reaches_edit = |it: &Segment| it.offset.saturating_add(it.reach) > start;
        let segment = segments.iter().position(reaches_edit).unwrap_or(0);
        let stack = stack_before_last(&segments[..=segment], self.parse.start);
        let (mut old, mut steady) = (OldParse::new(segment, stack), Steady(usize::MAX));
        let mut first_error = usize::MAX;
        loop {
            let (first, mut stretch) = self.run(edit, &mut old);
            first_error = first_error.min(self.errors_before(self.parsed.segments[first].offset));
            let stack = stretch.last_stack.take();
            let end = stack
                .as_ref()
                .map_or(self.parsed.segments.len(), |_| old.segment);
            let new_kept = stretch.segments.iter().map(Segment::kept);
            steady.lower(new_kept.fold(old.lowest, usize::min), &stretch.first_stack);
            old.segment = first + stretch.segments.len();
            self.put_in_place(first..end, stretch, edit);
            if stack.is_none_or(|stack| self.take_over(stack, &mut old, &mut steady)) {
                break;
            }
            let old = Span::empty(self.parsed.segments[old.segment].offset);
            edit = Replacement {
                old,
                new_end: old.end,
            };
        }
        self.outline.find_root();
        let (log, text) = (&self.outline.log, self.parse.text);
        for error in &mut self.parsed.errors[first_error..] {
            for place in error.places() {
                place.start = log.locate(text, place.span.start);
            }
        }
    }

    /// Parses the segment at which `old` stands, and as many round it as need be. Gives the index
    /// of the first.
    fn run(&mut self, edit: Replacement, old: &mut OldParse) -> (usize, Stretch) {
        let (mut first, mut retreat) = (old.segment, FIRST_RETREAT);
        let segments = &self.parsed.segments;
        loop {
            let run = Run {
                parse: self.parse,
                outline: self.outline,
                segments,
                first,
                spacing: self.parsed.spacing,
                edit,
                old,
            };
            match run.over(&(self.open)(), &mut self.parsed.steps) {
                Ok(stretch) => return (first, stretch),
                Err(TooLate(0)) => first = first.saturating_sub(retreat),
                Err(TooLate(offset)) => {
                    first = segments[..first].partition_point(|it| it.offset <= offset) - 1;
                }
            }
            retreat = retreat.saturating_mul(4);
        }
    }

    /// Replaces the segments in `range`, with their chunks and errors, and moves those after them.
    fn put_in_place(&mut self, range: Range<usize>, new: Stretch, edit: Replacement) {
        let (log, segments) = (&self.outline.log, &self.parsed.segments);
        let (first, next) = (&segments[range.start], segments.get(range.end));
        let chunks = first.chunk..next.map_or(log.chunk_count(), |it| it.chunk);
        let errors = self.errors_before(first.offset)
            ..self.errors_before(next.map_or(usize::MAX, |it| it.offset));
        let end = next.map_or(self.parse.text.len(), |it| edit.moved(it.offset));
        let comparison = Comparison {
            old: log,
            chunks: chunks.clone(),
            new: &new.log,
            whole: Span::new(first.offset, end),
            edit,
        };
        if let Some(mut changed) = comparison.difference() {
            let mut both = segments[range.clone()].iter().chain(&new.segments);
            if both.any(|it| it.details.is_damaged) {
                changed = comparison.with_error_nodes(changed);
            }
            changes::add(&mut self.parsed.changed, changed);
        }

        let chunks_end = chunks.start + new.log.chunk_count();
        for segment in &mut self.parsed.segments[range.end..] {
            segment.offset = edit.moved(segment.offset);
            segment.chunk = segment.chunk - chunks.end + chunks_end;
        }
        for error in &mut self.parsed.errors[errors.end..] {
            error.move_spans(edit.old.end, edit.moved(0));
        }
        self.outline.log.splice(chunks, new.log);
        self.parsed.segments.splice(range, new.segments);
        self.parsed.errors.splice(errors, new.errors);
    }

    fn errors_before(&self, offset: usize) -> usize {
        let is_before = |error: &ParseError| offset == usize::MAX || error.span().start < offset;
        self.parsed.errors.partition_point(is_before)
    }

    /// Takes over the segments from `old` on, where the new parse has `stack`. Says whether all will
    /// do. If not, `old` is left at the first that must be parsed again.
    fn take_over(
        &mut self,
        mut stack: Vec<Stacked>,
        old: &mut OldParse,
        steady: &mut Steady,
    ) -> bool {
        let segments = &mut self.parsed.segments;
        while stack != old.stack {
            let segment = &mut segments[old.segment];
            segment.depth = stack.len();
            if !segment.fits(&stack) {
                return false;
            }
            old.advance(segments);
            let segment = &segments[old.segment - 1];
            steady.lower(segment.kept().min(old.lowest), &stack);
            segment.apply(&mut stack);
        }
        let mut rest = segments[old.segment..].iter();
        let telling = rest.position(|it| it.details.is_damaged || it.kept() <= steady.0);
        let Some(next) = telling.map(|count| old.segment + count) else {
            return true;
        };
        if !segments[next].details.is_damaged {
            return true;
        }
        *old = OldParse::new(
            next,
            stack_before_last(&segments[..=next], self.parse.start),
        );
        false
    }
}

/// The index of the highest entry of the stack that is known to start where it did before the edit,
/// as all below it do. A reduction into that entry takes all doubtful ones off the stack.
struct Steady(usize);

impl Steady {
    /// Notes that the two parses may differ in all but the `kept` lowest entries of `stack`. The
    /// entry above those keeps its first token through any reductions, if it has one.
    #[inline]
    fn lower(&mut self, kept: usize, stack: &[Stacked]) {
        let candidates = &stack[..stack.len().min(kept.min(self.0).saturating_add(1))];
        self.0 = candidates
            .iter()
            .rposition(|it| !it.is_empty())
            .unwrap_or(0);
    }
}
