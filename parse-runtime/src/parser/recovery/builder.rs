//! Runs the actions of a parse that goes on after one of them has failed.
//!
//! A failed action leaves its symbol without a value. A later action that would take that value is
//! passed over, and its own symbol then lacks a value too. All other actions run, so each of them
//! can report its own error. In `a = 300; b = 400;` the first statement fails, the list of
//! statements is passed over, and the second statement still runs and fails.

use alloc::vec::Vec;

use crate::parser::driver::Reducer;
use crate::parser::{Action, Driver, END, Frame, Lookahead, Semantics, Stop, Tables};
use crate::{ActionError, Span};

/// What recovery can ask of the engine. It hides the type of the values, so that recovery is
/// compiled once for all grammars.
pub(super) trait Build {
    /// Makes the reductions that `token` calls for, and shifts it if it can. If it cannot, only one
    /// reading is left open.
    fn push(&mut self, token: Lookahead);

    /// Drops symbols until the stack has `depth` states. Gives the start of the last one dropped.
    fn truncate(&mut self, depth: u32) -> Option<usize>;

    /// Shifts `error`, which leads to `state` and stands for the text at `extent`.
    fn shift_error(&mut self, state: u32, extent: Span);

    /// Pushes `state` for a symbol whose actions cannot be run.
    fn push_without_value(&mut self, state: u32, extent: Span);

    /// As [`Semantics::pass_over`].
    fn pass_over(&mut self, token: Lookahead);

    /// Whether it can do without some steps, by [`push_without_value`](Self::push_without_value).
    fn can_graft(&self) -> bool;

    /// Whether an action has said `yyerrok` since this was last asked.
    fn take_errok(&mut self) -> bool;
}

pub(super) struct Builder<'a, S> {
    driver: Driver<'a, S>,
    failures: Vec<ActionError>,
    /// Whether every action has run and succeeded.
    pub(super) is_whole: bool,
}

impl<'a, S: Semantics> Builder<'a, S> {
    pub(super) fn new(mut driver: Driver<'a, S>) -> Self {
        driver.outlasts_ambiguity = true;
        Self {
            driver,
            failures: Vec::new(),
            is_whole: true,
        }
    }

    /// All that the actions have reported or failed with.
    pub(super) fn into_errors(mut self) -> Vec<ActionError> {
        let mut errors = self.driver.semantics.take_reported();
        errors.append(&mut self.failures);
        if let Some(readings) = &mut self.driver.readings {
            errors.append(readings.ambiguities());
        }
        errors
    }

    pub(super) fn semantics(&mut self) -> &mut S {
        self.driver.semantics
    }

    /// As [`Driver::settle`].
    pub(super) fn settle(&mut self) {
        let reduce = &mut reducer(self.driver.tables, &mut self.failures, &mut self.is_whole);
        _ = self.driver.settle(reduce);
    }

    /// As [`Driver::resume_at`].
    pub(super) fn resume_at(&mut self, start: usize) {
        self.driver.resume_at(start);
    }
}

/// Runs the actions that have their values. It never stops the driver.
fn reducer<S: Semantics>(
    tables: &Tables,
    failures: &mut Vec<ActionError>,
    is_whole: &mut bool,
) -> impl Reducer<S> {
    move |semantics: &mut S, production, frames: &[Frame], next| {
        let (below, children) = frames.split_at(frames.len() - tables.length(production));
        let may_lack_values = !*is_whole || semantics.has_typed_tokens();
        if may_lack_values && children.iter().any(|child| child.lacks_value) {
            let valued = children.iter().rev().filter(|child| !child.lacks_value);
            valued.for_each(|child| semantics.discard(child.state));
        } else {
            match semantics.reduce(production, frames, next) {
                Ok(()) => return Ok(false),
                Err(Stop::Failed(error)) => failures.push(error),
                Err(Stop::NoValue | Stop::Stuck) => {}
            }
        }
        *is_whole = false;
        Ok(semantics.has_value(tables.goto(below[below.len() - 1].state, production)))
    }
}

impl<S: Semantics> Build for Builder<'_, S> {
    fn push(&mut self, token: Lookahead) {
        let (tables, mut top) = (self.driver.tables, self.driver.top());
        let reduce = &mut reducer(tables, &mut self.failures, &mut self.is_whole);
        let is_refused = loop {
            match self.driver.push(&mut top, token, &mut *reduce) {
                // A production may name the end of input, which is then still there to accept.
                Ok(Action::Shift(_)) if token.terminal == END => {}
                last => break matches!(last, Ok(Action::Error)),
            }
        };
        if is_refused && self.driver.semantics.may_fork() {
            _ = self.driver.keep_one_reading(Some(token), reduce);
        }
    }

    fn truncate(&mut self, depth: u32) -> Option<usize> {
        if self.driver.semantics.may_fork() && self.driver.is_forked {
            let reduce = &mut reducer(self.driver.tables, &mut self.failures, &mut self.is_whole);
            _ = self.driver.keep_one_reading(None, reduce);
        }
        let surplus = self.driver.frames.len() - depth as usize;
        (0..surplus).fold(None, |_, _| Some(self.driver.pop()))
    }

    fn shift_error(&mut self, state: u32, extent: Span) {
        self.driver.shift_error(state, extent);
    }

    fn push_without_value(&mut self, state: u32, extent: Span) {
        self.is_whole = false;
        self.driver.frames.push(Frame {
            lacks_value: true,
            ..Frame::new(state, extent)
        });
    }

    fn pass_over(&mut self, token: Lookahead) {
        self.driver.semantics.pass_over(token);
    }

    /// A graft makes one stack, and a parser that forks may have several.
    fn can_graft(&self) -> bool {
        self.driver.tables.glr.is_none() && !self.driver.semantics.needs_every_step()
    }

    fn take_errok(&mut self) -> bool {
        self.driver.semantics.take_errok()
    }
}
