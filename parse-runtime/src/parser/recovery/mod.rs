//! A parse that goes on after errors.
//!
//! ```text
//! lexer → window of tokens → recognizer → builder: the driver and the user's actions
//!               ↑________________│ repairs
//! ```
//!
//! The recognizer sees each token first, and the builder gets only what the recognizer has taken.
//! So a repair starts from the stack as it was before the wrong token caused any default reduction,
//! it can go back as far as the builder lags behind, and no action is ever undone or run twice.
//!
//! At an error, the first of these that applies gets the parse going again:
//!
//! 1. [`feedback`] corrects a token that was read before an action could inform the lexer.
//! 2. [`error_rules`] recovers as yacc does.
//! 3. [`edits`] makes the [repair](super::repair) that is the likeliest.
//! 4. [`panic_mode`] gives up a part of the text.

mod adapted;
mod builder;
mod completion;
mod contextual;
mod edits;
mod error_rules;
mod feedback;
mod panic_mode;
mod resume;
mod source;
mod window;

use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;

use super::recognizer::Recognizer;
pub(crate) use super::repair::LONGEST_LINE;
use super::repair::{CLOSER_REACH, MODEL_REACH, shortened};
use super::report::{self, ErrorSite, Reporter};
use super::{Driver, END, Lookahead, Parse, Semantics, Terminal};
use crate::{LexError, ParseError, Recovered, Token};
use builder::{Build, Builder};
pub(crate) use contextual::Marking;
pub(crate) use resume::{Pause, Resumption, Stacked};
pub(crate) use source::{Fixed, Item, Source};
pub(super) use window::Window;

/// The effort that an error gets depends on how many others lie within this many tokens before it.
const NEIGHBOURHOOD: usize = shortened(128, 32);

/// How far the lexer may run ahead of the actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// As far as helps. Nothing that an action does can change the tokens.
    Ahead,
    /// One token, as in a parse without recovery, since actions may inform the lexer. Only to judge
    /// a repair are a few more read.
    Lockstep,
}

/// The result of [`Parse::recovering`].
pub struct Outcome {
    /// The errors. There is a value if the start symbol's is on its stack.
    pub recovered: Recovered<()>,
    /// The number of table lookups that checking and repairing took.
    pub steps: u64,
}

impl Parse<'_> {
    /// Parses all of `tokens`, whatever is wrong with them.
    pub fn recovering<K: Terminal>(
        self,
        semantics: &mut impl Semantics,
        tokens: impl Iterator<Item = Result<Token<K>, LexError>>,
        pace: Pace,
    ) -> Outcome {
        self.recover_from(semantics, &mut Fixed(tokens), pace)
    }

    fn recover_from(
        self,
        semantics: &mut impl Semantics,
        source: &mut dyn Source,
        pace: Pace,
    ) -> Outcome {
        let mut builder = Builder::new(Driver::new(self.tables, self.start, semantics));
        let outcome = Recovery::new(self, Window::new(self.text, source), &mut builder, pace).run();
        self.conclude(outcome, builder)
    }

    /// Adds what the actions have reported, and gives every error its line and column.
    fn conclude(self, mut outcome: Outcome, builder: Builder<impl Semantics>) -> Outcome {
        let Recovered { value, errors } = &mut outcome.recovered;
        *value = value.filter(|()| builder.is_whole);
        errors.extend(builder.into_errors().into_iter().map(report::failed));
        self.reporter().locate(errors);
        outcome
    }
}

struct Recovery<'a> {
    reporter: Reporter<'a>,
    recognizer: Recognizer<'a>,
    window: Window<'a>,
    builder: &'a mut dyn Build,
    pace: Pace,
    errors: Vec<ParseError>,
    /// The indices of the errors that have edits, ending with the one that is being repaired.
    edited: Vec<usize>,
    /// The index in the window of the first token that the builder has not got.
    built: usize,
    /// The index from which on the stacks follow from the tokens, with nothing dropped in between.
    unbroken_from: usize,
    /// The index after the last edit.
    unedited_from: usize,
    /// The number of tokens that the window has forgotten. With it an index becomes a position.
    forgotten: usize,
    /// The positions of the errors in the neighbourhood.
    recent_errors: VecDeque<usize>,
    /// The position at which the parse last went on by an `error` rule.
    resumed_at: Option<usize>,
    /// The states after `error` for which no token in the rest of the input would do.
    hopeless: BTreeSet<u32>,
    /// The last error of the lexer.
    last_lex_error: Option<LexError>,
}

impl<'a> Recovery<'a> {
    fn new(parse: Parse<'a>, window: Window<'a>, builder: &'a mut dyn Build, pace: Pace) -> Self {
        Self {
            reporter: parse.reporter(),
            recognizer: Recognizer::new(parse.tables, parse.start),
            window,
            builder,
            pace,
            errors: Vec::new(),
            edited: Vec::new(),
            built: 0,
            unbroken_from: 0,
            unedited_from: 0,
            forgotten: 0,
            recent_errors: VecDeque::new(),
            resumed_at: None,
            hopeless: BTreeSet::new(),
            last_lex_error: None,
        }
    }

    fn run(self) -> Outcome {
        self.run_while(|_| true)
    }

    /// Asks `goes_on` before each token. This ends, since each recovery either removes a token of
    /// the input or lets one be taken.
    #[inline(always)]
    fn run_while(mut self, mut goes_on: impl FnMut(&mut Self) -> bool) -> Outcome {
        let value = loop {
            self.keep_pace();
            if !goes_on(&mut self) {
                break None;
            }
            match self.check_next() {
                Some(END) => {
                    self.build_until(self.window.cursor());
                    break Some(());
                }
                Some(_) => {}
                None if self.recover() => {}
                None => break None,
            }
        };
        Outcome {
            recovered: Recovered {
                value,
                errors: self.errors,
            },
            steps: self.recognizer.steps,
        }
    }

    /// Moves past the token at the cursor, and gives its terminal, if it can follow.
    #[inline(always)]
    fn check_next(&mut self) -> Option<u16> {
        if self.recognizer.tables.glr.is_none() {
            let token = self.window.token_at_cursor();
            if let Some(stack) = self.recognizer.take_plainly(self.window.stack, token) {
                self.window.advance(stack);
                return Some(token.terminal);
            }
        }
        self.check_next_fully()
    }

    /// The same where the tables may fork, or the token may be lexed again.
    #[inline(never)]
    fn check_next_fully(&mut self) -> Option<u16> {
        loop {
            let token = self.window.token(self.window.cursor());
            if let Some(stack) = self.recognizer.take(self.window.stack, token.settled()) {
                self.window.advance(stack);
                return Some(token.terminal);
            }
            if token.is_settled() || !self.lex_again() {
                return None;
            }
        }
    }

    /// Lets the builder catch up as far as it must, and keeps the memory in use bounded.
    #[inline]
    fn keep_pace(&mut self) {
        let cursor = self.window.cursor();
        if self.pace == Pace::Lockstep && self.window.read_until() == cursor {
            self.build_until(cursor);
        }
        if cursor >= 2 * CLOSER_REACH {
            let count = cursor - CLOSER_REACH - window::CONTEXT;
            self.build_until(count);
            self.window.forget(count);
            self.forgotten += count;
            for index in [
                &mut self.built,
                &mut self.unbroken_from,
                &mut self.unedited_from,
            ] {
                *index = index.saturating_sub(count);
            }
        }
        if self.recognizer.is_crowded() {
            self.window.collect(&mut self.recognizer);
        }
    }

    fn build_until(&mut self, end: usize) {
        while self.built < end {
            self.builder.push(self.window.token(self.built));
            self.built += 1;
        }
    }

    /// Deals with the error at the cursor. Says whether the parse can go on.
    #[cold]
    fn recover(&mut self) -> bool {
        if self.pace == Pace::Lockstep && self.correct_stale_token() {
            return true;
        }
        let neighbours = self.count_neighbours();
        (self.window).look_back_to_token(self.window.cursor().saturating_sub(NEIGHBOURHOOD));
        let site = self.site();
        self.recover_by_error_rule(site)
            || self.window.starts_too_late(MODEL_REACH)
            || self.repair(site, neighbours)
            || self.resynchronise(site)
    }

    fn position(&self) -> usize {
        self.forgotten + self.window.cursor()
    }

    /// Notes an error at the cursor, and counts those shortly before it.
    fn count_neighbours(&mut self) -> usize {
        let (position, recent) = (self.position(), &mut self.recent_errors);
        while recent.len() >= NEIGHBOURHOOD
            || recent
                .front()
                .is_some_and(|&at| at + NEIGHBOURHOOD < position)
        {
            recent.pop_front();
        }
        recent.push_back(position);
        recent.len() - 1
    }

    fn site(&mut self) -> ErrorSite {
        let (cursor, window) = (self.window.cursor(), &mut self.window);
        let mut rest = (cursor..cursor + NEIGHBOURHOOD).map(|index| window.token(index));
        let last = rest.find(|token| token.terminal == END || !token.is_blank());
        ErrorSite {
            stack: window.stack,
            previous_end: window.end_before(cursor),
            token: window.token(cursor),
            lex_error: window.lex_error(),
            is_past_text: last.is_some_and(|token| token.terminal == END),
        }
    }

    /// Removes the token at the cursor. If that is an error of the lexer it is reported, unless it
    /// is the error `site` itself or only repeats the character before.
    fn skip(&mut self, site: ErrorSite) -> Lookahead {
        let (token, lex_error) = self.window.remove();
        self.builder.pass_over(token);
        if let Some(error) = lex_error {
            let earlier = self.last_lex_error.replace(error);
            if Some(error) != site.lex_error && !earlier.is_some_and(|it| error.repeats(it)) {
                self.errors.push(report::lexical(error));
            }
        }
        token
    }

    /// Notes that the stack at the cursor does not follow from the tokens before it.
    fn mark_break(&mut self) {
        let cursor = self.window.cursor();
        (self.built, self.unbroken_from, self.unedited_from) = (cursor, cursor, cursor);
    }
}
