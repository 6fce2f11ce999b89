//! Finds by indentation where a missing closer belongs.
//!
//! When an inner `end` is lost, the next `end` takes its place, and the parser notices nothing
//! until the outermost construct is left open, perhaps at the end of the file:
//!
//! ```text
//! function f()
//!   if a then
//!     b()
//!   c()        ← no deeper than `if`, which is still open: its `end` belongs before this line
//! end          ← closes `if`, and is not in line with it
//! ```
//!
//! So each line of the unclosed construct that is not indented beyond an open one is a place to
//! try. The best is that after which the fewest closers are out of line with their openers.

use alloc::vec::Vec;
use core::ops::Range;

use super::search::{Candidate, Search};
use super::{ENOUGH_SHIFTS, Step, progress, shortened, slips};
use crate::Span;
use crate::parser::recognizer::{StackId, Symbol};
use crate::parser::{END, Role};

/// A closer may be moved back by this many tokens.
pub(in crate::parser) const CLOSER_REACH: usize = shortened(30_000, 160);
/// The most places that are tried.
const MAX_PLACES: usize = 12;
/// How much likelier a closer is where the indentation calls for one.
const INDENTATION_BONUS: f64 = 30.0;
/// The start of a line is looked for this many bytes before a token.
pub(crate) const LONGEST_LINE: usize = shortened(1000, 24);
/// A keyword that opens a construct is looked for this many symbols under its production.
const KEYWORD_REACH: usize = 4;
const TAB_WIDTH: usize = 8;

/// What a closer closes.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Construct {
    /// The token to show, such as the `{` of `while x {`.
    opener: Span,
    /// The offset of its first token, whose line gives its indentation.
    start: usize,
}

/// A place for the closer, after which the tokens parse up to `reach`.
#[derive(Clone, Copy)]
struct Placement {
    step: Step,
    /// The number of closers that start a line and are not in line with their constructs.
    misaligned: usize,
    reach: usize,
    stack: StackId,
}

impl Search<'_, '_> {
    /// A better candidate than `winner`, if a closer is missing and indentation shows where.
    pub(super) fn closer_by_indentation(
        &mut self,
        winner: Option<&Candidate>,
    ) -> Option<Candidate> {
        let mut reach = winner.map_or(self.error + ENOUGH_SHIFTS, |winner| winner.reach);
        // Where the input ends and one edit is not enough, several closers may be lost. They are
        // placed one at a time, and the error comes back for each.
        let are_several_lost = self.request.may_read_ahead
            && self.window.token(self.error).terminal == END
            && winner.is_none_or(|winner| winner.steps.len() > 1);
        if are_several_lost {
            reach = self.error;
        }
        let first = self.first_of_unclosed(reach)?;
        self.window.look_back_to_token(first);
        let mut best: Option<Placement> = None;
        for step in self.outdented_places(first) {
            let limit = best.map_or(usize::MAX, |best| best.misaligned);
            best = self.try_place(step, first..reach, limit).or(best);
        }
        let Placement {
            step, reach, stack, ..
        } = best?;
        let mut placed = self.weigh(step)?;
        (placed.reach, placed.stack) = (reach, stack);
        if are_several_lost {
            // Each must leave less open, so that this ends.
            let depth = |stack| self.recognizer.top(stack).depth;
            return (depth(stack) < depth(self.window.stack)).then_some(placed);
        }
        let Some(winner) = winner else {
            return Some(placed);
        };
        let is_better = match winner.steps[..] {
            // Within a line, indentation says nothing about the place.
            [own] if (own.inserted, own.removed) == (step.inserted, 0) => {
                own.at >= step.at || (own.at..step.at).any(|index| self.window.starts_line(index))
            }
            _ => placed.weight * INDENTATION_BONUS > winner.weight,
        };
        is_better.then_some(placed)
    }

    /// If inserting a closer at the error gets the parse to `reach`, the index at which the
    /// construct that it closes starts, or the lowest that may be edited.
    fn first_of_unclosed(&mut self, reach: usize) -> Option<usize> {
        let construct = self.vocabulary.closers().find_map(|closer| {
            let stack = self.recognizer.try_as_itself(self.window.stack, closer)?;
            let fits = progress(self.recognizer, self.window, stack, self.error..reach) >= reach;
            self.construct(stack).filter(|_| fits)
        })?;
        let nearest = self
            .error
            .saturating_sub(CLOSER_REACH / (self.request.neighbours + 1));
        Some(
            self.window
                .index_at(construct.start)
                .max(nearest)
                .max(self.request.first_closable),
        )
    }

    /// For each construct from `first` on, the insertion of its closer before the first line that
    /// is not indented beyond it.
    fn outdented_places(&mut self, first: usize) -> Vec<Step> {
        let closers: Vec<u16> = self.vocabulary.closers().collect();
        let first_offset = self.window.token(first).span.start;
        let (mut places, mut seen) = (Vec::new(), Vec::new());
        for at in first..=self.error {
            let token = self.window.token(at);
            if places.len() == MAX_PLACES || !self.window.starts_line(at) || token.is_made_up {
                continue;
            }
            // A construct's own `else` or `end` stands in line with it.
            let may_be_level = self.vocabulary.token(token.terminal).role <= Role::Divider;
            let own = if token.terminal == END {
                Some(0)
            } else {
                self.indentation(token.span.start)
            };
            for &closer in &closers {
                let closed = self
                    .recognizer
                    .try_as_itself(self.window.stack_before(at), closer);
                let Some(construct) = closed.and_then(|stack| self.construct(stack)) else {
                    continue;
                };
                let is_outdented =
                    own.zip(self.indentation(construct.start))
                        .is_some_and(|(own, outer)| {
                            own < outer || own == outer && (!may_be_level || token.terminal == END)
                        });
                let follows = closed
                    .and_then(|stack| self.recognizer.take(stack, token))
                    .is_some();
                if is_outdented
                    && follows
                    && construct.start >= first_offset
                    && !seen.contains(&construct)
                {
                    seen.push(construct);
                    places.push(Step::insert(at, closer));
                }
            }
        }
        places
    }

    /// Parses the tokens at `indices` with the closer that `step` inserts. Gives nothing if that
    /// fails, or if `limit` closers are out of line.
    fn try_place(&mut self, step: Step, indices: Range<usize>, limit: usize) -> Option<Placement> {
        let (mut stack, mut misaligned) = (self.window.stack_before(indices.start), 0);
        for at in indices.clone() {
            if at == step.at {
                stack = self.recognizer.try_as_itself(stack, step.inserted?)?;
            }
            let token = self.window.token(at);
            stack = self.recognizer.take(stack, token)?;
            if token.terminal == END {
                return (misaligned < limit).then_some(Placement {
                    step,
                    misaligned,
                    reach: usize::MAX,
                    stack,
                });
            }
            if let Some(construct) = self
                .construct(stack)
                .filter(|_| self.window.starts_line(at))
            {
                misaligned += usize::from(
                    self.indentation(construct.start) != self.indentation(token.span.start),
                );
            }
            if misaligned >= limit {
                return None;
            }
        }
        Some(Placement {
            step,
            misaligned,
            reach: indices.end,
            stack,
        })
    }

    /// The heaviest candidate that makes `step`, over the ways to lay the closer out.
    fn weigh(&mut self, step: Step) -> Option<Candidate> {
        let (start, closer, mut layouts) = (self.unedited(step.at), step.inserted?, Vec::new());
        let stack = self.recognizer.try_as_itself(start.stack, closer)?;
        self.make(
            &start,
            stack,
            step,
            slips::omission(self.vocabulary.token(closer), true),
            &mut layouts,
        );
        layouts.retain(|candidate| !candidate.steps[0].starts_line);
        for candidate in &mut layouts {
            while candidate.unsettled > 0 && candidate.reach != usize::MAX && self.shift(candidate)
            {
            }
        }
        layouts
            .into_iter()
            .max_by(|a, b| a.weight.total_cmp(&b.weight))
    }

    /// The token that the closer which `step` puts in would close.
    pub(super) fn opener_of(&mut self, step: Step) -> Option<Span> {
        let stack = self
            .recognizer
            .try_as_itself(self.window.stack_before(step.at), step.inserted?)?;
        Some(self.construct(stack)?.opener)
    }

    /// What the token on top of `stack` closes, if it is a closer.
    fn construct(&self, stack: StackId) -> Option<Construct> {
        let closing = self.vocabulary.closing(self.recognizer.top(stack).state)?;
        let nodes = || {
            self.recognizer
                .unwind(stack)
                .map(|it| self.recognizer.top(it))
        };
        let is_word =
            |symbol| matches!(symbol, Symbol::Token(it) if self.vocabulary.token(it).is_word());
        let mut opener = nodes().nth(closing.opener as usize)?;
        // In `function f() .. end` the keyword may belong to the production round that of `end`.
        if is_word(self.recognizer.top(stack).symbol) && !is_word(opener.symbol) {
            let mut under = nodes().skip(closing.start as usize).take(KEYWORD_REACH);
            opener = under.find(|node| is_word(node.symbol)).unwrap_or(opener);
        }
        let symbols = nodes().take(closing.start as usize + 1);
        let first = symbols.filter(|node| node.symbol != Symbol::Empty).last()?;
        let opener = if opener.symbol == Symbol::Empty {
            first.first
        } else {
            opener.first
        };
        Some(Construct {
            opener,
            start: first.first.start.min(opener.start),
        })
    }

    /// The width of the blanks that start the line on which `offset` lies.
    fn indentation(&self, offset: usize) -> Option<usize> {
        let before = self
            .window
            .text
            .get(offset.saturating_sub(LONGEST_LINE)..offset)?;
        let line = match before
            .iter()
            .rposition(|byte| matches!(byte, b'\n' | b'\r'))
        {
            Some(line_end) => &before[line_end + 1..],
            None if offset <= LONGEST_LINE => before,
            None => return None,
        };
        let blanks = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
        Some(blanks.fold(0, |width, &blank| match blank {
            b'\t' => (width / TAB_WIDTH + 1) * TAB_WIDTH,
            _ => width + 1,
        }))
    }
}
