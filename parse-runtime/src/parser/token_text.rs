//! The text of a token, as an action reads it.

use alloc::format;

use super::{END, Frame, Stop, Vocabulary};
use crate::{ActionError, ParseErrorKind, Span};

/// The input of a parser: `str` or `[u8]`.
pub trait TokenText {
    /// As `&self[start..end]`. It fails if the lexer has given a span that does not fit the text.
    fn token(&self, start: usize, end: usize) -> Result<&Self, Stop>;

    /// `text` as this type.
    fn from_text(text: &str) -> &Self;
}

/// Where the table driver finds the text of a token: in all of a `T`, or in what a stream has kept.
pub trait TextSource<T: TokenText + ?Sized> {
    /// The text between these offsets.
    fn slice(&self, start: usize, end: usize) -> Result<&T, Stop>;

    /// The text of the token that led to `frame`. One that a repair made up has its spelling or its
    /// placeholder, and if it has neither, the action cannot run.
    #[inline]
    fn token_in<'a>(&'a self, frame: &Frame, vocabulary: &Vocabulary<'a>) -> Result<&'a T, Stop> {
        if frame.made_up == END {
            return self.slice(frame.extent.start, frame.extent.end);
        }
        core::hint::cold_path();
        let text = vocabulary.token(frame.made_up).made_up_text();
        text.map(T::from_text).ok_or(Stop::NoValue)
    }
}

impl<T: TokenText + ?Sized> TextSource<T> for T {
    #[inline]
    fn slice(&self, start: usize, end: usize) -> Result<&T, Stop> {
        self.token(start, end)
    }
}

impl TokenText for str {
    #[inline]
    fn token(&self, start: usize, end: usize) -> Result<&Self, Stop> {
        #[cold]
        #[inline(never)]
        fn at_an_edge(text: &str, start: usize, end: usize) -> Option<&str> {
            text.get(start..end)
        }
        // These four tests let the optimiser drop the seven that slicing makes.
        let starts_char = |at: usize| self.as_bytes()[at].cast_signed() >= -0x40;
        if start < end && end < self.len() && starts_char(start) && starts_char(end) {
            return Ok(&self[start..end]);
        }
        at_an_edge(self, start, end).ok_or_else(|| Stop::Failed(misfit(start, end, self.len())))
    }

    fn from_text(text: &str) -> &Self {
        text
    }
}

impl TokenText for [u8] {
    #[inline]
    fn token(&self, start: usize, end: usize) -> Result<&Self, Stop> {
        self.get(start..end)
            .ok_or_else(|| Stop::Failed(misfit(start, end, self.len())))
    }

    fn from_text(text: &str) -> &Self {
        text.as_bytes()
    }
}

#[cold]
#[inline(never)]
fn misfit(start: usize, end: usize, length: usize) -> ActionError {
    let message = format!(
        "the tokens' spans do not fit the text: {start}..{end} is no part of its {length} bytes"
    );
    let mut error = ActionError::at(Span::empty(0), message);
    error.0.kind = ParseErrorKind::Lexical;
    error
}
