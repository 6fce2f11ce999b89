//! Parsing from one checkpoint on, until the old parse can take over.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::lexing::Lexed;
use super::segment::{Segment, first_tokens, stack_before_last};
use super::update::Replacement;
use crate::parser::{
    Frame, LONGEST_LINE, Lookahead, Parse, Pause, Resumption, Semantics, Stacked, Stop,
    TreeBuilder, has_line_end,
};
use crate::tree::{Log, Outline, Writer};
use crate::{ParseError, ParseErrorKind, Snapshot};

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
        let wanted_cuts = &RefCell::default();
        let mut builder = CuttingBuilder {
            tree: TreeBuilder::writing(Writer::resume(outline.syntax, &outline.log, first_chunk)),
            position: 0,
            wanted_cuts,
            cuts: alloc::vec![(0, 0)],
        };
        let mut watch = Watch {
            new: alloc::vec![Segment::new(offset, first_stack.len(), saved_lexer())],
            positions: alloc::vec![0],
            stack: first_stack.clone(),
            is_stack_enough: !tokens.0.borrow().is_contextual() && parse.tables.glr.is_none(),
            wanted_cuts,
            stop: None,
            run: self,
        };
        let outcome = parse.resuming(from, &mut builder, &mut { tokens }, |it| {
            watch.goes_on(it, tokens)
        });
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
        let mut cuts = builder.cuts.iter();
        for (segment, position) in segments.iter_mut().zip(watch.positions) {
            let cut = cuts.find(|cut| cut.0 == position);
            segment.chunk = first_chunk + cut.expect("the builder has got every token").1;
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

/// Leaves checkpoints as the parse goes on, and says when it is to stop.
struct Watch<'r> {
    run: Run<'r>,
    /// The last of these is still open.
    new: Vec<Segment>,
    /// For each of them, the number of tokens before it.
    positions: Vec<usize>,
    /// The stack at the latest checkpoint, even if that has been given up since.
    stack: Vec<Stacked>,
    /// Whether a faultless segment depends on no more of the stack than it uncovers.
    is_stack_enough: bool,
    wanted_cuts: &'r RefCell<VecDeque<usize>>,
    stop: Option<Result<(), TooLate>>,
}

impl Watch<'_> {
    #[inline]
    fn goes_on(&mut self, mut pause: Pause, tokens: &Lexed) -> bool {
        if let Some(offset) = pause.take_look_back()
            && let Err(too_late) = self.look_back(offset)
        {
            self.stop = Some(Err(too_late));
            return false;
        }
        let length = pause
            .position()
            .saturating_sub(self.positions[self.new.len() - 1]);
        if length <= self.run.spacing / 4 {
            return true;
        }
        let Some(offset) = pause.resumable_offset() else {
            return true;
        };
        // A new checkpoint just before an old one would leave a crumb of a segment at each edit.
        let next_old = self.next_old_checkpoint(offset);
        let has_room = next_old - offset > (offset - self.new[self.new.len() - 1].offset) / 2;
        if (offset == next_old || length >= self.run.spacing && has_room)
            && let Some(lexer) = tokens.save().filter(|it| it.offset == offset)
        {
            self.add_checkpoint(&mut pause, lexer);
            self.stop = (offset == next_old && self.can_stop()).then_some(Ok(()));
        }
        self.stop.is_none()
    }

    /// Gives up the checkpoints that the recovery from an error has looked past.
    #[inline]
    fn look_back(&mut self, offset: usize) -> Result<(), TooLate> {
        if offset < self.new[0].offset {
            return Err(TooLate(offset));
        }
        while let Some(last) = self.new.pop_if(|it| it.offset > offset) {
            self.positions.pop();
            self.new[self.positions.len() - 1].absorb(&last);
        }
        let open = self.new.len() - 1;
        self.new[open].damage();
        let mut wanted_cuts = self.wanted_cuts.borrow_mut();
        while (wanted_cuts.pop_back_if(|it| *it > self.positions[open])).is_some() {}
        Ok(())
    }

    /// Takes the old parse to its first checkpoint that lies after the edit and not before `offset`,
    /// and gives the place of that in the new text.
    #[inline]
    fn next_old_checkpoint(&mut self, offset: usize) -> usize {
        let Run { segments, edit, .. } = self.run;
        loop {
            let old = segments[self.run.old.segment].offset;
            if old > edit.old.end && edit.moved(old) >= offset {
                return edit.moved(old);
            }
            if self.run.old.segment + 1 == segments.len() {
                return usize::MAX;
            }
            self.run.old.advance(segments);
        }
    }

    /// Closes the open segment, and opens another.
    #[inline]
    fn add_checkpoint(&mut self, pause: &mut Pause, lexer: Snapshot) {
        let (kept, pushed) = pause.take_stack_change();
        let open = &mut self.new[self.positions.len() - 1];
        if self.is_stack_enough && !open.details.is_damaged {
            open.details.needs = self.stack[kept - 1..].iter().map(|it| it.state).collect();
        }
        open.extend(kept, &pushed);
        open.reach = lexer.reach.max(lexer.offset.saturating_add(1)) - open.offset;
        self.stack.truncate(kept);
        self.stack.extend(pushed);
        let next = Segment::new(lexer.offset, self.stack.len(), Some(lexer));
        self.new.push(next);
        self.positions.push(pause.position());
        self.wanted_cuts.borrow_mut().push_back(pause.position());
    }

    /// Whether the old segment that starts at the new checkpoint can be reused.
    #[inline]
    fn can_stop(&self) -> bool {
        let (new, run) = (&self.new[self.new.len() - 1], &self.run);
        let old = &run.segments[run.old.segment];
        let lexers = new.details.lexer.as_ref().zip(old.details.lexer.as_ref());
        // A repair looks at the indentation of an opener's line, which the edit may have changed.
        let since_edit = &run.parse.text[run.edit.new_end..new.offset];
        (since_edit.len() > LONGEST_LINE || has_line_end(since_edit))
            && lexers.is_some_and(|(new, old)| new.is_like(old))
            && (self.stack == run.old.stack || old.fits(&self.stack))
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

/// A [`TreeBuilder`] that ends a chunk at each checkpoint, when it gets there.
struct CuttingBuilder<'r> {
    tree: TreeBuilder<'r>,
    /// The number of tokens that it has got.
    position: usize,
    wanted_cuts: &'r RefCell<VecDeque<usize>>,
    /// The position of each cut, and the number of chunks before it.
    cuts: Vec<(usize, usize)>,
}

impl Semantics for CuttingBuilder<'_> {
    #[inline]
    fn shift(&mut self, token: Lookahead) {
        self.tree.shift(token);
        self.position += 1;
        let mut wanted_cuts = self.wanted_cuts.borrow_mut();
        if wanted_cuts
            .pop_front_if(|it| *it == self.position)
            .is_some()
        {
            self.cuts.push((self.position, self.tree.cut()));
        }
    }

    #[inline]
    fn reduce(&mut self, production: u32, frames: &[Frame], next: Lookahead) -> Result<(), Stop> {
        self.tree.reduce(production, frames, next)
    }

    #[inline]
    fn discard(&mut self, state: u32) {
        self.tree.discard(state);
    }

    #[inline]
    fn pass_over(&mut self, token: Lookahead) {
        self.tree.pass_over(token);
    }
}
