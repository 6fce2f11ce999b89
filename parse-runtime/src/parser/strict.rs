//! A parse that stops at the first error.

use super::history::History;
use super::recognizer::{Recognizer, StackId};
use super::report::{self, ErrorSite, Reporter};
use super::{END, Engine, Feed, Lookahead, Stop, Tables};
use crate::ParseError;

/// What is to be parsed.
#[derive(Clone, Copy)]
pub struct Parse<'a> {
    /// The tables that the engine follows, or was generated from.
    pub tables: &'a Tables<'a>,
    /// The state to start in.
    pub start: u32,
    /// The text that the tokens' spans refer to.
    pub text: &'a [u8],
}

impl<'a> Parse<'a> {
    /// Runs `engine` until it accepts or meets an error.
    #[inline]
    pub fn strictly(
        self,
        engine: &mut impl Engine,
        feed: &mut impl Feed,
    ) -> Result<(), ParseError> {
        let outcome = engine.run(feed, self.start);
        outcome.map_err(|stop| self.explain(stop, feed))
    }

    /// Where the parser is stuck on `terminals`, if it has the states `stacked` on its start state:
    /// the index of the one that it refuses, and its state then. The generator asks this of a
    /// grammar's examples of mistakes.
    pub fn first_refused(self, stacked: &[u32], terminals: &[u16]) -> Option<(usize, u32)> {
        let mut recognizer = Recognizer::new(self.tables, self.start);
        let push = |below, &state| recognizer.shift(below, state, Lookahead::empty(END, 0));
        let mut stack = stacked.iter().fold(StackId::START, push);
        for (index, &terminal) in terminals.iter().enumerate() {
            let Some(next) = recognizer.try_out(stack, terminal) else {
                let stuck = recognizer.run_into(stack, terminal);
                return Some((index, recognizer.top(stuck).state));
            };
            stack = next;
        }
        None
    }

    pub(super) fn reporter(self) -> Reporter<'a> {
        let (vocabulary, text) = (self.tables.vocabulary, self.text);
        Reporter { vocabulary, text }
    }

    #[cold]
    fn explain(self, stop: Stop, feed: &mut dyn Feed) -> ParseError {
        let mut error = match stop {
            Stop::Failed(error) => report::failed(error),
            Stop::Stuck => self.stuck(feed),
            Stop::NoValue => unreachable!("only recovery leaves a value out"),
        };
        if let Some(forks) = self.tables.glr {
            (forks.fill_in_quotes)(self.reporter(), &mut error);
        }
        self.reporter().locate_only(&mut error);
        error
    }

    fn stuck(self, feed: &mut dyn Feed) -> ParseError {
        let mut recognizer = Recognizer::new(self.tables, self.start);
        let stack = catch_up(&mut recognizer, feed.take_history());
        let (token, tape) = (feed.first_offer(), feed.tape());
        let lex_error = tape.lex_error().copied();
        let previous_end = tape.get(tape.slot.wrapping_sub(1)).span.end;
        let mut last = token;
        while last.is_blank() && last.terminal != END {
            last = feed.advance();
        }
        let is_past_text = last.terminal == END;
        let site = ErrorSite {
            stack,
            previous_end,
            token,
            lex_error,
            is_past_text,
        };
        self.reporter().stuck(&mut recognizer, site, None)
    }
}

/// Gives the recognizer the tokens that the engine has shifted.
fn catch_up(recognizer: &mut Recognizer, shifted: History) -> StackId {
    let mut stack = StackId::START;
    for terminal in shifted.into_terminals() {
        let next = recognizer.try_out(stack, terminal);
        stack = next.expect("an engine shifts only what its tables allow");
        if recognizer.is_crowded() {
            recognizer.collect(&mut [&mut stack]);
        }
    }
    stack
}
