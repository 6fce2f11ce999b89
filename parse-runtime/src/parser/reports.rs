//! The errors that the user's code makes, kept in the user's own types until the parse ends.
//!
//! The engines and recovery are compiled once for all grammars, so they carry only an error's
//! message. The error itself waits here, and joins its [`ParseError`] at the very end.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::Display;

use super::Stop;
use crate::lexer::{Cursor, Matcher, Relex};
use crate::{ActionError, LexError, ParseError, Span, StreamError, StreamErrorWith, Token};

/// What the actions of one parse have failed with or reported. `E` is `api.error.type`.
pub struct Reports<E = Infallible> {
    /// The errors from `yyerror` that the parser has not collected yet.
    reported: Vec<ActionError>,
    values: Vec<Option<E>>,
    /// Whether the parse goes on after errors.
    goes_on: bool,
}

impl<E> Default for Reports<E> {
    #[inline]
    fn default() -> Self {
        let (reported, values) = (Vec::new(), Vec::new());
        Self {
            reported,
            values,
            goes_on: false,
        }
    }
}

impl<E> Reports<E> {
    /// Says that the parse goes on after errors.
    #[inline]
    pub fn go_on(&mut self) {
        self.goes_on = true;
    }

    /// `yyerror(span, error)` in a grammar without an error type.
    #[cold]
    pub fn report(&mut self, span: Span, error: impl Into<ActionError>) {
        self.reported.push(error.into().or_at(span));
    }

    /// Passes on the value of an action that may have said `yyerror`, unless that ends the parse.
    #[inline]
    pub fn check<T>(&mut self, value: T) -> Result<T, Stop> {
        match self.goes_on || self.reported.is_empty() {
            true => Ok(value),
            false => Err(Stop::Failed(self.reported.swap_remove(0))),
        }
    }

    /// Says whether the `outcome` of a token's block has left the token without a value, unless that
    /// ends the parse.
    #[inline]
    pub fn outlast(&mut self, outcome: Result<(), Stop>) -> Result<bool, Stop> {
        match outcome {
            Ok(()) => return Ok(false),
            Err(stop) if !self.goes_on => return Err(stop),
            Err(Stop::Failed(error)) => self.reported.push(error),
            Err(_) => {}
        }
        Ok(true)
    }

    /// Removes and gives the errors from `yyerror`.
    pub fn take(&mut self) -> Vec<ActionError> {
        core::mem::take(&mut self.reported)
    }

    /// Gives `error` the value that it was made from.
    pub fn attach(&mut self, ParseError { mut details, .. }: ParseError) -> ParseError<E> {
        let value = details
            .value_index
            .take()
            .and_then(|index| self.values[index].take());
        ParseError { details, value }
    }
}

impl<E: Display> Reports<E> {
    /// `yyerror(span, error)` in a grammar with an error type.
    #[cold]
    pub fn report_typed(&mut self, span: Span, error: impl Into<E>) {
        let error = self.keep(error.into(), span);
        self.reported.push(error);
    }

    /// The value of an action that can fail with an `E`, in the production with this span.
    #[inline]
    pub fn attempt<T>(&mut self, result: Result<T, E>, production: Span) -> Result<T, Stop> {
        result.map_err(|error| Stop::Failed(self.keep(error, production)))
    }

    #[cold]
    fn keep(&mut self, value: E, span: Span) -> ActionError {
        let mut error = ActionError::at(span, &value);
        error.0.value_index = Some(self.values.len());
        self.values.push(Some(value));
        error
    }
}

/// The errors of a lexer that has an error type `L`.
pub struct LexReports<L>(Vec<Option<L>>);

impl<L> Default for LexReports<L> {
    #[inline]
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<L: Display> LexReports<L> {
    /// The same tokens with plain errors.
    #[inline]
    pub fn plain<I>(&mut self, tokens: I) -> PlainErrors<'_, L, I> {
        let reports = self;
        PlainErrors { reports, tokens }
    }

    /// The plain form of a stream's error.
    pub fn plain_fault<R>(&mut self, error: StreamErrorWith<R, L>) -> StreamError<R> {
        match error {
            StreamErrorWith::Lex(error) => StreamError::Lex(self.keep(error)),
            StreamErrorWith::Read(error) => StreamError::Read(error),
        }
    }

    #[cold]
    fn keep(&mut self, error: LexError<L>) -> LexError {
        error.set_aside(|value| {
            self.0.push(Some(value));
            self.0.len() - 1
        })
    }

    /// Gives a lexical `error` its message, and the value that `convert` makes of the lexer's.
    pub fn attach<E>(
        &mut self,
        mut error: ParseError<E>,
        convert: impl FnOnce(L) -> Option<E>,
    ) -> ParseError<E> {
        let index = error.details.lex_value_index.take();
        if let Some(value) = index.and_then(|index| self.0[index].take()) {
            (error.details.summary, error.value) = (value.to_string(), convert(value));
        }
        error
    }
}

/// Tokens whose errors have left their values with a [`LexReports`].
pub struct PlainErrors<'a, L, I> {
    reports: &'a mut LexReports<L>,
    tokens: I,
}

impl<K, L: Display, I> Iterator for PlainErrors<'_, L, I>
where
    I: Iterator<Item = Result<Token<K>, LexError<L>>>,
{
    type Item = Result<Token<K>, LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.tokens.next()?;
        Some(item.map_err(|error| self.reports.keep(error)))
    }
}

impl<L, I: Relex> Relex for PlainErrors<'_, L, I> {
    type Kind = I::Kind;
    type Mode = I::Mode;

    #[inline]
    fn is_contextual(&self, kind: I::Kind) -> bool {
        self.tokens.is_contextual(kind)
    }

    fn cursor(&mut self) -> &mut Cursor<I::Mode> {
        self.tokens.cursor()
    }

    fn matcher(&mut self, kind: I::Kind) -> Option<Matcher<'_, I::Kind, I::Mode>> {
        self.tokens.matcher(kind)
    }
}
