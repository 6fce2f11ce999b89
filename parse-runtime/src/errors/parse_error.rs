//! One error of a parse.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::Any;
use core::convert::Infallible;
use core::fmt;

use span::LineColumn;

use super::{Change, Edit, KindEdit, list};
use crate::Span;
use crate::parser::{END, Terminal};

/// A suggestion names this many edits, and counts the rest.
const MAX_NAMED_EDITS: usize = 12;

/// Why a text could not be parsed, and where. `E` is the grammar's `api.error.type`.
///
/// It prints as one line, such as ``2:3: unexpected `*`, expected NUMBER or `(` ``.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = Infallible> {
    pub(crate) details: Box<Details>,
    pub(crate) value: Option<E>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Details {
    pub(crate) kind: ParseErrorKind,
    pub(crate) place: Place,
    pub(crate) summary: String,
    /// What is still to be filled in of the summary, in ascending order.
    pub(crate) quotes: Vec<Quote>,
    pub(crate) found: Option<u16>,
    pub(crate) expected: Vec<u16>,
    /// One a line, so that an error is a few allocations however large the grammar is.
    pub(crate) expected_wordings: String,
    /// The expected tokens, summed up for the message. It may be empty.
    pub(crate) expectation: String,
    pub(crate) hint: Option<String>,
    pub(crate) is_incomplete: bool,
    /// The edits that were made, and the token that each put in.
    pub(crate) repair: Vec<Edit>,
    pub(crate) inserted: Vec<Option<u16>>,
    /// The edits that the message proposes.
    pub(crate) suggestion: Vec<Change>,
    pub(crate) suggestion_place: Place,
    /// Whether the suggestion is for an earlier place than the gap before the error.
    pub(crate) is_suggestion_earlier: bool,
    pub(crate) opener: Option<Opener>,
    /// Where [`Reports`](crate::parser::Reports) keeps the error in the grammar's own type.
    pub(crate) value_index: Option<usize>,
    /// Where [`LexReports`](crate::parser::LexReports) keeps the error in the lexer's own type.
    pub(crate) lex_value_index: Option<usize>,
    #[cfg(feature = "std")]
    io_error_kind: Option<std::io::ErrorKind>,
}

/// A span, with the line and column of its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) span: Span,
    pub(crate) start: LineColumn,
}

impl Place {
    /// Its line and column are counted later, for all errors of a parse in one pass.
    pub(crate) fn new(span: Span) -> Self {
        let start = LineColumn { line: 1, column: 1 };
        Self { span, start }
    }
}

/// Some `words` of a message, which stand for the text at `span` until that is at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Quote {
    pub(crate) words: Span,
    pub(crate) span: Span,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.start.line {
            0 => write!(f, "byte {}", self.span.start),
            _ => self.start.fmt(f),
        }
    }
}

/// The token that opened a construct whose closer is missing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Opener {
    pub(crate) place: Place,
    /// Its text, worded as in messages.
    pub(crate) wording: String,
}

/// The sorts of [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// No sentence goes on with this token.
    UnexpectedToken,
    /// The input ends before its sentence does.
    UnexpectedEnd,
    /// The lexer gave an error in place of a token.
    Lexical,
    /// An action failed, or reported an error.
    Action,
    /// A GLR parser found several readings, and neither `%dprec` nor `%merge` settles between them.
    Ambiguous,
    /// The reader of a stream failed.
    Read,
}

impl ParseError {
    /// An error that has only a place and a summary so far.
    pub(crate) fn new(kind: ParseErrorKind, span: Span, summary: String) -> Self {
        let details = Box::new(Details {
            kind,
            place: Place::new(span),
            summary,
            quotes: Vec::new(),
            found: None,
            expected: Vec::new(),
            expected_wordings: String::new(),
            expectation: String::new(),
            hint: None,
            is_incomplete: false,
            repair: Vec::new(),
            inserted: Vec::new(),
            suggestion: Vec::new(),
            suggestion_place: Place::new(span),
            is_suggestion_earlier: false,
            opener: None,
            value_index: None,
            lex_value_index: None,
            #[cfg(feature = "std")]
            io_error_kind: None,
        });
        let value = None;
        Self { details, value }
    }

    /// The error for a reader that has failed with `cause` at `span`.
    pub(crate) fn unread(cause: &(impl fmt::Display + Any), span: Span) -> Self {
        let summary = format!("{}", crate::StreamError::Read(cause));
        #[cfg_attr(not(feature = "std"), allow(unused_mut))]
        let mut error = Self::new(ParseErrorKind::Read, span, summary);
        #[cfg(feature = "std")]
        if let Some(cause) = <dyn Any>::downcast_ref::<std::io::Error>(cause) {
            error.details.io_error_kind = Some(cause.kind());
        }
        error
    }
}

impl<E> ParseError<E> {
    /// What sort of error this is.
    pub fn kind(&self) -> ParseErrorKind {
        self.details.kind
    }

    /// Whether more input could cure it: the text ends early, perhaps within a string.
    pub fn is_incomplete(&self) -> bool {
        self.details.is_incomplete
    }

    /// Why a `std::io::Read` failed, if that is the error.
    #[cfg(feature = "std")]
    pub fn io_error_kind(&self) -> Option<std::io::ErrorKind> {
        self.details.io_error_kind
    }

    /// The offending text. At the end of input it is empty, and follows the last token.
    pub fn span(&self) -> Span {
        self.details.place.span
    }

    /// The line on which the span starts, counted from 1. Both it and the column are 0 if the text
    /// there is not at hand.
    pub fn line(&self) -> usize {
        self.details.place.start.line
    }

    /// The character of that line at which the span starts, counted from 1.
    pub fn column(&self) -> usize {
        self.details.place.start.column
    }

    /// What went wrong, without the place or the expected tokens: ``unexpected `*` ``.
    pub fn summary(&self) -> &str {
        &self.details.summary
    }

    /// The summary and what was expected, without the place. A long list is summed up. If the
    /// grammar has a [hint](Self::hint), that stands for the list.
    pub fn message(&self) -> String {
        match self.hint() {
            Some(hint) => format!("{}: {hint}", self.summary()),
            None => self.plain_message(),
        }
    }

    pub(crate) fn plain_message(&self) -> String {
        match &self.details.expectation[..] {
            "" => self.summary().into(),
            expectation => format!("{}, expected {expectation}", self.summary()),
        }
    }

    /// The grammar's own words for this mistake, from `%mistake`.
    pub fn hint(&self) -> Option<&str> {
        self.details.hint.as_deref()
    }

    /// The error of an action or of the lexer, in the grammar's `api.error.type`.
    pub fn action_error(&self) -> Option<&E> {
        self.value.as_ref()
    }

    /// Like [`action_error`](Self::action_error), but gives the error away.
    pub fn into_action_error(self) -> Option<E> {
        self.value
    }

    /// The unexpected token, as the parser's `Kind`.
    pub fn found_kind<K: Terminal>(&self) -> Option<K> {
        self.details.found.and_then(K::from_number)
    }

    /// Exactly the tokens that the parser could have taken here, less those that are `%hidden`.
    /// They are worded as in messages.
    pub fn expected(&self) -> impl Iterator<Item = &str> {
        self.details.expected_wordings.lines()
    }

    /// The [expected](Self::expected) tokens as the parser's `Kind`s. The end of input is none.
    pub fn expected_kinds<K: Terminal>(&self) -> impl Iterator<Item = K> {
        let terminals = self.details.expected.iter();
        terminals.filter_map(|&terminal| K::from_number(terminal))
    }

    /// Whether the input could have ended here.
    pub fn expects_end(&self) -> bool {
        self.details.expected.contains(&END)
    }

    /// The edits with which automatic repair went on, in order. Empty if there was no repair.
    pub fn repair(&self) -> &[Edit] {
        &self.details.repair
    }

    /// The edits of the [repair](Self::repair), with the parser's `Kind`s.
    pub fn repair_kinds<K: Terminal>(&self) -> impl Iterator<Item = KindEdit<K>> {
        let edits = self.repair().iter().zip(&self.details.inserted);
        edits.map(|(edit, terminal)| KindEdit {
            span: edit.span(),
            kind: terminal.and_then(K::from_number),
        })
    }

    /// What the writer most likely meant, such as ``insert `)` and insert `;` ``. It is `None` if
    /// nothing is likely, even though a [repair](Self::repair) was made.
    pub fn suggestion(&self) -> Option<String> {
        let changes = self.details.suggestion.iter();
        let edits: Vec<&Edit> = changes.map(|change| &change.edit).collect();
        (!edits.is_empty()).then(|| list(&edits, "and", MAX_NAMED_EDITS))
    }

    /// The edits of the [suggestion](Self::suggestion), with the parser's `Kind`s.
    pub fn suggestion_kinds<K: Terminal>(&self) -> impl Iterator<Item = KindEdit<K>> {
        self.details.suggestion.iter().map(Change::typed)
    }

    /// Where to show the suggestion: at the error, or else at the earlier place that it is for.
    pub fn suggestion_span(&self) -> Span {
        self.details.suggestion_place.span
    }

    /// If a closer such as `)` or `end` is missing, the token that it should have closed.
    pub fn opener(&self) -> Option<Span> {
        Some(self.details.opener.as_ref()?.place.span)
    }

    /// The places to underline in a report, each with a few words. The first is the error's
    /// [span](Self::span), and its words may be empty.
    pub fn labels(&self) -> Vec<(Span, String)> {
        let mut labels = alloc::vec![(self.span(), String::new())];
        match self.suggestion() {
            Some(words) if self.suggestion_span() == self.span() => labels[0].1 = words,
            Some(words) => labels.push((self.suggestion_span(), words)),
            None => {}
        }
        if let Some(Opener { place, wording }) = &self.details.opener {
            labels.push((place.span, format!("this {wording} is not closed")));
        }
        labels
    }
}

impl<E> fmt::Display for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.details.place, self.message())?;
        let Some(suggestion) = self.suggestion() else {
            return Ok(());
        };
        write!(f, " ({suggestion}")?;
        if self.details.is_suggestion_earlier {
            write!(f, " at {}", self.details.suggestion_place)?;
        }
        match &self.details.opener {
            Some(Opener { place, wording }) if place.start.line != self.line() => {
                write!(f, ", to close the {wording} at {place})")
            }
            _ => f.write_str(")"),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ParseError");
        fields
            .field("kind", &self.kind())
            .field("span", &self.span());
        fields.field("message", &format_args!("{self}"));
        if !self.repair().is_empty() {
            fields.field("repair", &self.repair());
        }
        if let Some(value) = &self.value {
            fields.field("action_error", value);
        }
        fields.finish_non_exhaustive()
    }
}

impl<E: fmt::Debug> core::error::Error for ParseError<E> {}
