//! Strict parses whose tokens are pushed to the table driver, one at a time.
//!
//! | Module | The tokens come from |
//! |---|---|
//! | [`by_caller`] | The caller of a generated `Parser` |
//! | [`adapter`] | A lexer, through a closure that may change them |
//! | [`stream`] | A reader, whose text is dropped as the parse goes on |
//!
//! All three stand on [`Paused`], which is the driver's stack between two tokens. Its [`shadow`]
//! answers questions about what may come next.

mod adapter;
mod by_caller;
mod kept;
mod next_token;
mod relexer;
mod shadow;
mod stream;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::RefCell;

use span::{LineColumn, LineCounter};

pub use adapter::Adapted;
pub use by_caller::Pushed;
pub use next_token::NextToken;
pub(super) use next_token::{Offer, Oracle};
pub use relexer::{Marks, Relexer};
pub use stream::{Actions, StreamParse};

use super::glr::Readings;
use super::report::{self, ErrorSite, Reporter};
use super::{Action, Driver, END, Frame, Lookahead, Semantics, Stop, Tables};
use crate::{LexError, ParseError, Span};
use shadow::Shadow;

/// A strict parse that waits for its next token.
struct Paused<'a> {
    tables: &'a Tables<'a>,
    frames: Vec<Frame>,
    readings: Option<Box<dyn Readings>>,
    is_forked: bool,
    /// Asking it a question changes only its scratch space, so callers need no `&mut` for that.
    shadow: RefCell<Shadow<'a>>,
    /// The longest match at the latest place that was lexed again.
    first_offer: Option<Lookahead>,
}

/// A token at which a parse has stopped.
#[derive(Clone, Copy)]
struct Refused {
    token: Lookahead,
    /// The lexer's error, if the token stands for one.
    lex_error: Option<LexError>,
    /// Whether it and all after it have no text.
    is_past_text: bool,
}

impl<'a> Paused<'a> {
    #[inline]
    fn new(tables: &'a Tables<'a>, start: u32) -> Self {
        Self {
            tables,
            frames: alloc::vec![Frame::new(start, Span::empty(0))],
            readings: tables.glr.map(|forks| (forks.new_readings)()),
            is_forked: false,
            first_offer: None,
            shadow: RefCell::new(Shadow::new(tables, start)),
        }
    }

    /// Where the last token ended.
    #[inline]
    fn end(&self) -> usize {
        let shifted = self.frames[self.frames.len() - 1].extent;
        self.undecided().last().map_or(shifted, |it| it.span).end
    }

    /// As [`Driver::undecided`].
    #[inline]
    fn undecided(&self) -> &[Lookahead] {
        self.readings.as_ref().map_or(&[], |it| it.undecided())
    }

    /// Whether the terminals `first` and then those of `then` can come next.
    #[inline]
    fn accepts(&self, first: &[u16], then: &[u16]) -> bool {
        self.shadow.borrow_mut().accepts(first, then)
    }

    /// Takes `token`, and says whether that has ended the parse. After an error the frames may have
    /// been reduced by default, but the shadow still stands before `token`.
    #[inline]
    fn take(&mut self, semantics: &mut impl Semantics, token: Lookahead) -> Result<bool, Stop> {
        let (tables, frames) = (self.tables, core::mem::take(&mut self.frames));
        let mut driver = Driver {
            tables,
            frames,
            semantics,
            readings: self.readings.take(),
            is_forked: self.is_forked,
            outlasts_ambiguity: false,
        };
        let outcome = advance(&mut driver, self.shadow.get_mut(), token);
        (self.frames, self.readings) = (driver.frames, driver.readings);
        self.is_forked = driver.is_forked;
        outcome
    }

    /// Has `lexer` take back `token` if it is contextual and does not fit, and says whether it has.
    #[inline]
    fn lex_again<L>(
        &mut self,
        relexer: &mut (impl Relexer<L> + ?Sized),
        lexer: &mut L,
        token: Lookahead,
    ) -> bool {
        let is_taken_back = relexer.lex_again(lexer, token, &|a, b| self.accepts(a, b));
        if is_taken_back {
            self.first_offer = Some(self.first_offer_at(token));
        }
        is_taken_back
    }

    #[inline]
    fn first_offer_at(&self, token: Lookahead) -> Lookahead {
        let is_same_place = |first: &Lookahead| first.span.start == token.span.start;
        self.first_offer.filter(is_same_place).unwrap_or(token)
    }

    /// The error for `stop`, which has no line and column yet. `text` starts at the offset `base`.
    #[cold]
    #[inline]
    fn explain(&self, stop: Stop, refused: Refused, text: &[u8], base: usize) -> ParseError {
        let vocabulary = self.tables.vocabulary;
        let reporter = Reporter { vocabulary, text };
        if let Stop::Failed(failure) = stop {
            let mut error = report::failed(failure);
            reporter.fill_in_quotes(&mut error, base);
            return error;
        }
        // An error of the lexer in a shorter match says more than that the longer one was refused.
        let token = match refused.lex_error {
            Some(_) => refused.token,
            None => self.first_offer_at(refused.token),
        };
        let mut shadow = self.shadow.borrow_mut();
        let (recognizer, stack) = shadow.caught_up();
        let span = match token.span.start.checked_sub(base) {
            Some(start) => Span::new(start, start + token.span.len()),
            None => Span::empty(0),
        };
        let site = ErrorSite {
            stack,
            previous_end: self.end().saturating_sub(base),
            token: Lookahead { span, ..token },
            lex_error: refused.lex_error,
            is_past_text: refused.is_past_text,
        };
        let mut error = reporter.stuck(recognizer, site, None);
        error.details.place.span = match token.terminal {
            END => Span::empty(self.end()),
            _ => token.span,
        };
        error
    }
}

#[inline(always)]
fn advance<S: Semantics>(
    driver: &mut Driver<'_, S>,
    shadow: &mut Shadow<'_>,
    token: Lookahead,
) -> Result<bool, Stop> {
    driver.resume_at(token.span.start);
    let mut top = driver.top();
    let mut reduce = |semantics: &mut S, production, frames: &[Frame], next| {
        semantics.reduce(production, frames, next).map(|()| false)
    };
    loop {
        match driver.push(&mut top, token, reduce)? {
            Action::Accept => return Ok(true),
            // A production may name the end of input, which is then still there to accept.
            Action::Shift(_) if token.terminal == END => {}
            Action::Shift(_) => break,
            Action::Error | Action::Reduce(_) => return Err(Stop::Stuck),
        }
    }
    let frames = (!driver.is_forked).then_some(&driver.frames[..]);
    shadow.follow(token.terminal, frames);
    if driver.semantics.runs_actions() {
        driver.settle(&mut reduce)?;
    }
    Ok(false)
}

/// [Locates](locate) `error` in the whole `text`, through which `lines` moves.
#[inline]
fn locate_in(text: &[u8], lines: &mut LineCounter, error: &mut ParseError) {
    locate(error, report::place_in(text, lines, error.span()));
}

/// Gives the error of a strict parse its line and column.
#[inline]
fn locate(error: &mut ParseError, start: LineColumn) {
    let details = &mut *error.details;
    details.place.start = start;
    details.suggestion_place = details.place;
}
