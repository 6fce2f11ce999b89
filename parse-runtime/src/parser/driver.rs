//! The engine that interprets tables. It takes one token at a time, so it can be paused anywhere.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::glr::{Merging, Readings};
use super::tables::NO_STATE;
use super::{Action, END, ERROR, Engine, Feed, INVALID, Lookahead, Stop, Tables};
use crate::{ActionError, Span};

/// The start of a token that has not been read yet.
const UNKNOWN_START: usize = usize::MAX;

/// An entry of the driver's stack.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The state.
    pub state: u32,
    /// If a repair made up the token that led to the state, its terminal. Otherwise [`END`].
    pub(super) made_up: u16,
    /// Whether the symbol should have a value and has none, since its action did not succeed.
    pub(super) lacks_value: bool,
    /// The extent of the symbol that led to the state; see [`span`](super::span).
    pub extent: Span,
}

impl Frame {
    #[inline]
    pub(super) fn new(state: u32, extent: Span) -> Self {
        Self {
            state,
            made_up: END,
            lacks_value: false,
            extent,
        }
    }
}

/// What a [`Driver`] builds as it goes.
pub trait Semantics {
    /// Sees each action before it is taken.
    #[inline]
    fn observe(&mut self, _frames: &[Frame], _next: Lookahead, _action: Action) {}

    /// A token is shifted.
    #[inline]
    fn shift(&mut self, _token: Lookahead) {}

    /// Whether some tokens have values of their own, which [`evaluate`](Self::evaluate) makes.
    #[inline]
    fn has_typed_tokens(&self) -> bool {
        false
    }

    /// Gives `token`, which is shifted as `frame`, its value. Says whether it lacks one.
    #[inline]
    fn evaluate(&mut self, _token: Lookahead, _frame: &Frame) -> Result<bool, Stop> {
        Ok(false)
    }

    /// Whether reductions run the user's code, so that it is worth settling the driver.
    #[inline]
    fn runs_actions(&self) -> bool {
        false
    }

    /// The top frames are about to be reduced by `production`. It takes their values off its stacks
    /// even if it fails.
    fn reduce(&mut self, production: u32, frames: &[Frame], next: Lookahead) -> Result<(), Stop>;

    /// Whether the symbol that leads to `state` has a value.
    fn has_value(&self, _state: u32) -> bool {
        false
    }

    /// Recovery drops `state` from the top of the stack, and its value goes with it.
    fn discard(&mut self, _state: u32) {}

    /// Recovery has removed `token` from the input. The driver may not have got that far yet.
    #[inline]
    fn pass_over(&mut self, _token: Lookahead) {}

    /// Whether `production` has one symbol, and nothing is to be done or observed when it is reduced.
    #[inline]
    fn only_renames(&self, _production: u32) -> bool {
        false
    }

    /// Whether it must be told of every step. A repair then edits no token that has been shifted.
    #[inline]
    fn needs_every_step(&self) -> bool {
        false
    }

    /// Whether an action has said `yyerrok` since this was last asked.
    fn take_errok(&mut self) -> bool {
        false
    }

    /// The errors that actions have reported with `yyerror` since this was last asked.
    fn take_reported(&mut self) -> Vec<ActionError> {
        Vec::new()
    }

    /// Whether its tables can have forks. If not, the driver is compiled without them.
    #[inline]
    fn may_fork(&self) -> bool {
        true
    }

    /// How to run `%merge`. Without that, the first of the readings stands for all.
    #[inline]
    fn merging(&mut self) -> Option<&mut dyn Merging> {
        None
    }
}

/// Runs the action of a production, given the stack and the lookahead. Says whether the new symbol
/// lacks its value.
pub(super) trait Reducer<S>:
    FnMut(&mut S, u32, &[Frame], Lookahead) -> Result<bool, Stop>
{
}

impl<S, F: FnMut(&mut S, u32, &[Frame], Lookahead) -> Result<bool, Stop>> Reducer<S> for F {}

/// The textbook LR parsing loop.
pub struct Driver<'a, S> {
    pub(super) tables: &'a Tables<'a>,
    /// Never empty.
    pub(super) frames: Vec<Frame>,
    pub(super) semantics: &'a mut S,
    /// What follows the readings of tables with forks.
    pub(super) readings: Option<Box<dyn Readings>>,
    /// Whether several readings are open.
    pub(super) is_forked: bool,
    /// Whether to go on after an ambiguity, with one of its readings.
    pub(super) outlasts_ambiguity: bool,
}

/// Where a [`Driver`] stands between two steps. It is kept apart so that it can stay in registers.
#[derive(Clone, Copy)]
pub(super) struct Top {
    pub(super) state: u32,
    /// The end of the last token that was shifted.
    pub(super) end: usize,
}

impl<'a, S: Semantics> Driver<'a, S> {
    /// A driver in the state `start`.
    pub fn new(tables: &'a Tables<'a>, start: u32, semantics: &'a mut S) -> Self {
        let frames = vec![Frame::new(start, Span::empty(0))];
        let forks = tables.glr.filter(|_| semantics.may_fork());
        Self {
            tables,
            frames,
            semantics,
            readings: forks.map(|forks| (forks.new_readings)()),
            is_forked: false,
            outlasts_ambiguity: false,
        }
    }

    #[inline]
    pub(super) fn top(&self) -> Top {
        let Frame { state, extent, .. } = self.frames[self.frames.len() - 1];
        let is_forked = self.semantics.may_fork() && self.is_forked;
        Top {
            state: if is_forked { NO_STATE } else { state },
            end: extent.end,
        }
    }

    /// Makes the reductions that `next` calls for, and then shifts it if it can. Gives the last
    /// action, which is no reduction. At a conflict of a GLR parser it [forks](super::glr).
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        top: &mut Top,
        next: Lookahead,
        mut reduce: impl Reducer<S>,
    ) -> Result<Action, Stop> {
        let tables = self.tables;
        loop {
            let action = tables.action(top.state, next.terminal);
            if action == Action::Error && self.semantics.may_fork() && self.readings.is_some() {
                // With its own address in a vtable, `reduce` would not be inlined in this loop.
                let action = self.fork(next, &mut &mut reduce)?;
                *top = self.top();
                return Ok(action);
            }
            self.semantics.observe(&self.frames, next, action);
            match action {
                Action::Shift(state) => {
                    self.shift(tables, top, state, next)?;
                    return Ok(action);
                }
                Action::Reduce(production) if self.semantics.only_renames(production) => {
                    self.rename(tables, top, production, next.terminal);
                }
                Action::Reduce(production) => {
                    self.reduce(tables, top, production, next, &mut reduce)?;
                }
                Action::Accept | Action::Error => return Ok(action),
            }
        }
    }

    /// Takes a shift or a reduction that was put off at a fork.
    pub(super) fn take_step(
        &mut self,
        action: Action,
        next: Lookahead,
        reduce: &mut impl Reducer<S>,
    ) -> Result<(), Stop> {
        let (tables, top) = (self.tables, &mut self.top());
        self.semantics.observe(&self.frames, next, action);
        match action {
            Action::Shift(state) => self.shift(tables, top, state, next)?,
            Action::Reduce(production) => self.reduce(tables, top, production, next, reduce)?,
            Action::Accept | Action::Error => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn shift(
        &mut self,
        tables: &Tables,
        top: &mut Top,
        state: u32,
        next: Lookahead,
    ) -> Result<(), Stop> {
        self.semantics.shift(tables.shifted(state, next));
        *top = Top {
            state,
            end: next.span.end,
        };
        let made_up = if next.is_made_up { next.terminal } else { END };
        let mut frame = Frame {
            made_up,
            ..Frame::new(state, next.span)
        };
        frame.lacks_value = self.semantics.evaluate(next, &frame)?;
        self.frames.push(frame);
        Ok(())
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables,
        top: &mut Top,
        production: u32,
        next: Lookahead,
        reduce: &mut impl Reducer<S>,
    ) -> Result<(), Stop> {
        let frames = &mut self.frames;
        let lacks_value = reduce(self.semantics, production, frames, next)?;
        let base = frames.len() - tables.length(production);
        top.state = tables.goto(frames[base - 1].state, production);
        let symbol = |start| Frame {
            lacks_value,
            ..Frame::new(top.state, Span::new(start, top.end))
        };
        // The first symbol's frame, which has the start, becomes the nonterminal's.
        if let Some(first) = frames.get_mut(base) {
            *first = symbol(first.extent.start);
            frames.truncate(base + 1);
        } else {
            frames.push(symbol(next.span.start));
        }
        Ok(())
    }

    /// Makes the reductions that any next token would call for, such as that of a statement after
    /// its `;`. [`resume_at`](Self::resume_at) must come before the next token.
    #[inline(always)]
    pub(super) fn settle(&mut self, reduce: &mut impl Reducer<S>) -> Result<(), Stop> {
        let (tables, top) = (self.tables, &mut self.top());
        while let Some(production) = tables.sole_reduction(top.state) {
            let unread = Lookahead::empty(INVALID, UNKNOWN_START);
            self.reduce(tables, top, production, unread, reduce)?;
        }
        Ok(())
    }

    /// Gives the empty symbols that settling has made their start, which is that of the next token.
    #[inline]
    pub(super) fn resume_at(&mut self, start: usize) {
        let frames = self.frames.iter_mut().rev();
        for frame in frames.take_while(|frame| frame.extent.start == UNKNOWN_START) {
            frame.extent.start = start;
        }
    }

    /// Reduces by `production`, and on up the ladder of such productions that `next` calls for, as
    /// from a name to an expression. Only the state of the top frame changes.
    #[inline(always)]
    fn rename(&mut self, tables: &Tables, top: &mut Top, mut production: u32, next: u16) {
        let [.., below, frame] = &mut self.frames[..] else {
            unreachable!("a symbol lies on the start state");
        };
        loop {
            top.state = tables.goto(below.state, production);
            match tables.action(top.state, next) {
                Action::Reduce(it) if self.semantics.only_renames(it) => production = it,
                _ => break,
            }
        }
        (frame.state, frame.made_up) = (top.state, END);
    }

    /// Drops the top frame and its value, and gives the start of its extent.
    pub(super) fn pop(&mut self) -> usize {
        let frame = self.frames.pop().expect("the start state is never popped");
        if !frame.lacks_value {
            self.semantics.discard(frame.state);
        }
        frame.extent.start
    }

    /// Shifts `error`, which stands for the text at `extent`.
    pub(super) fn shift_error(&mut self, state: u32, extent: Span) {
        let error = Lookahead::new(ERROR, extent);
        self.semantics
            .observe(&self.frames, error, Action::Shift(state));
        self.semantics.shift(error);
        self.frames.push(Frame::new(state, extent));
    }
}

impl<S: Semantics> Engine for Driver<'_, S> {
    #[inline]
    fn run(&mut self, feed: &mut impl Feed, _start: u32) -> Result<(), Stop> {
        let mut top = self.top();
        loop {
            let next = feed.advance();
            let reduce = |semantics: &mut S, production, frames: &[Frame], next| {
                semantics.reduce(production, frames, next).map(|()| false)
            };
            match self.push(&mut top, next, reduce)? {
                Action::Accept => return Ok(()),
                Action::Error => {
                    let slot = feed.tape().slot;
                    if !feed.retry(slot) {
                        return Err(Stop::Stuck);
                    }
                    feed.tape().slot = slot.wrapping_sub(1);
                }
                Action::Shift(_) | Action::Reduce(_) => {}
            }
        }
    }
}
