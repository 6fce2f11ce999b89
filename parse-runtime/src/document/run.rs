//! Parsing from one checkpoint on, until the old parse can take over.

use alloc::vec::Vec;

use super::cutting::{Cuts, CuttingBuilder};
use super::lexing::Lexed;
use super::segment::{Segment, first_tokens, stack_before_last};
use super::update::Replacement;
use super::watch::Watch;
use crate::parser::{Parse, Resumption, Stacked, TreeBuilder};
use crate::tree::{Log, Outline, Writer};
use crate::{ParseError, ParseErrorKind};

/// The old parse, at one of its checkpoints.
pub(super) struct OldParse {
    /// The index of the segment that starts there.
    pub(super) segment: usize,
    pub(super) stack: Vec<Stacked>,
    /// The least number of entries that any segment on the way here has left alone.
    pub(super) lowest: usize,
}

impl OldParse {
    #[inline]
    pub(super) fn new(segment: usize, stack: Vec<Stacked>) -> Self {
        Self {
            segment,
            lowest: stack.len(),
            stack,
        }
    }

    #[inline]
    pub(super) fn advance(&mut self, segments: &[Segment]) {
        let segment = &segments[self.segment];
        self.lowest = self.lowest.min(self.stack.len() - segment.popped);
        segment.apply(&mut self.stack);
        self.segment += 1;
    }
}

/// What a run has made.
pub(super) struct Stretch {
    pub(super) segments: Vec<Segment>,
    pub(super) log: Log,
    pub(super) errors: Vec<ParseError>,
    /// The stack at its start, and that at its end unless it has reached the end of the text.
    pub(super) first_stack: Vec<Stacked>,
    pub(super) last_stack: Option<Vec<Stacked>>,
}

/// A run has had to look at what lies before its start, back to this offset. It is 0 if not known.
pub(super) struct TooLate(pub(super) usize);

/// What a run is to do.
pub(super) struct Run<'r> {
    pub(super) parse: Parse<'r>,
    pub(super) outline: &'r Outline<'r>,
    pub(super) segments: &'r [Segment],
    /// The index of the segment at which it starts.
    pub(super) first: usize,
    /// The number of tokens from one new checkpoint to the next.
    pub(super) spacing: usize,
    /// The edit that the segments after it have still to be moved by.
    pub(super) edit: Replacement,
    /// The run takes this along. If the run stops, it does so at this checkpoint.
    pub(super) old: &'r mut OldParse,
}

impl Run<'_> {
    /// Also adds its table lookups to `steps`.
    #[inline]
    pub(super) fn over(self, tokens: &Lexed, steps: &mut u64) -> Result<Stretch, TooLate> {
        let (parse, outline) = (self.parse, self.outline);
        let (start, so_far) = (&self.segments[self.first], &self.segments[..=self.first]);
        let (offset, first_chunk) = (start.offset, start.chunk);
        let saved_lexer = || start.details.lexer.as_ref().map(|it| it.moved_to(offset));
        tokens.0.borrow_mut().lexer().start(saved_lexer());
        let first_stack = stack_before_last(so_far, parse.start);
        let from = Resumption {
            offset,
            stack: &first_stack,
            firsts: &first_tokens(so_far, outline),
        };
        let (cuts, log) = (&Cuts::default(), &outline.log);
        let tree = TreeBuilder::writing(Writer::resume(outline.syntax, log, first_chunk));
        let mut builder = CuttingBuilder::new(tree, cuts);
        let first = Segment::new(offset, first_stack.len(), saved_lexer());
        let mut watch = Watch::new(self, tokens, cuts, first, first_stack.clone());
        let outcome = parse.resuming(from, &mut builder, &mut { tokens }, |it| watch.goes_on(it));
        let mut tokens = tokens.0.borrow_mut();
        *steps += outcome.steps;

        let has_stopped = watch.stop.take().transpose()?.is_some();
        let is_sound = has_stopped || outcome.recovered.value.is_some();
        if !is_sound {
            watch.look_back(0)?;
        }
        let errors = outcome.recovered.errors.into_iter();
        let errors: Vec<_> = errors.map(|error| tokens.lexer().complete(error)).collect();
        let mut segments = watch.new;
        for (segment, position) in segments.iter_mut().zip(watch.positions) {
            segment.chunk = first_chunk + builder.chunks_before(position);
        }
        segments.truncate(segments.len() - usize::from(has_stopped));
        let mut log = builder.tree.into_log(parse.text, is_sound);
        log.note(tokens.lexer().skipped());
        Ok(Stretch {
            segments: join_round_ambiguities(segments, &errors)?,
            log,
            errors,
            first_stack,
            last_stack: has_stopped.then_some(watch.stack),
        })
    }
}

/// Gives up the checkpoints within each ambiguous text, whose error only the builder finds.
#[inline]
fn join_round_ambiguities(
    segments: Vec<Segment>,
    errors: &[ParseError],
) -> Result<Vec<Segment>, TooLate> {
    let errors = errors.iter();
    let errors = errors.filter(|it| it.kind() == ParseErrorKind::Ambiguous);
    let mut spans = errors.map(ParseError::span).peekable();
    if let Some(first) = spans.peek().filter(|it| it.start < segments[0].offset) {
        return Err(TooLate(first.start));
    }
    let (mut joined, mut end) = (Vec::<Segment>::new(), 0);
    for segment in segments {
        if let Some(last) = joined.last_mut() {
            while let Some(span) = spans.next_if(|it| it.start < segment.offset) {
                last.damage();
                end = end.max(span.end);
            }
            if segment.offset <= end {
                last.absorb(&segment);
                continue;
            }
        }
        joined.push(segment);
    }
    if let (Some(last), Some(_)) = (joined.last_mut(), spans.next()) {
        last.damage();
    }
    Ok(joined)
}
