//! Leaving checkpoints during a run, and stopping it.

use alloc::vec::Vec;

use super::cutting::Cuts;
use super::lexing::Lexed;
use super::run::{Run, TooLate};
use super::segment::Segment;
use crate::Snapshot;
use crate::parser::{LONGEST_LINE, Pause, Stacked, has_line_end};

/// Leaves checkpoints as the parse goes on, and says when it is to stop.
pub(super) struct Watch<'r, 't> {
    run: Run<'r>,
    /// The last of these is still open.
    pub(super) new: Vec<Segment>,
    /// For each of them, the number of tokens before it.
    pub(super) positions: Vec<usize>,
    /// The stack at the latest checkpoint, even if that has been given up since.
    pub(super) stack: Vec<Stacked>,
    /// Whether a faultless segment depends on no more of the stack than it uncovers.
    is_stack_enough: bool,
    tokens: &'r Lexed<'t>,
    cuts: &'r Cuts,
    /// Why the parse has stopped, if it has.
    pub(super) stop: Option<Result<(), TooLate>>,
}

impl<'r, 't> Watch<'r, 't> {
    /// `first` is the open segment, and `stack` the stack at its start.
    #[inline]
    pub(super) fn new(
        run: Run<'r>,
        tokens: &'r Lexed<'t>,
        cuts: &'r Cuts,
        first: Segment,
        stack: Vec<Stacked>,
    ) -> Self {
        Self {
            new: alloc::vec![first],
            positions: alloc::vec![0],
            stack,
            is_stack_enough: !tokens.0.borrow().is_contextual() && run.parse.tables.glr.is_none(),
            tokens,
            cuts,
            stop: None,
            run,
        }
    }

    #[inline]
    pub(super) fn goes_on(&mut self, mut pause: Pause) -> bool {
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
            && let Some(lexer) = self.tokens.save().filter(|it| it.offset == offset)
        {
            self.add_checkpoint(&mut pause, lexer);
            self.stop = (offset == next_old && self.can_stop()).then_some(Ok(()));
        }
        self.stop.is_none()
    }

    /// Gives up the checkpoints that the recovery from an error has looked past.
    #[inline]
    pub(super) fn look_back(&mut self, offset: usize) -> Result<(), TooLate> {
        if offset < self.new[0].offset {
            return Err(TooLate(offset));
        }
        while let Some(last) = self.new.pop_if(|it| it.offset > offset) {
            self.positions.pop();
            self.new[self.positions.len() - 1].absorb(&last);
        }
        let open = self.new.len() - 1;
        self.new[open].damage();
        self.cuts.cancel_after(self.positions[open]);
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
        self.cuts.ask_for(pause.position());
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
