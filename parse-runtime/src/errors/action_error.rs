//! What an action fails with.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::Quote;
use crate::{ParseErrorKind, Span};

/// The failure of an action. `?` makes one from any error that is `Display`.
///
/// It points at the whole production, unless it was made by [`ActionError::at`].
///
/// ```
/// use parse_runtime::{ActionError, Span};
///
/// fn divide(left: i32, right: i32, right_span: Span) -> Result<i32, ActionError> {
///     left.checked_div(right).ok_or_else(|| ActionError::at(right_span, "division by zero"))
/// }
/// assert!(divide(1, 0, Span::new(4, 5)).is_err());
/// ```
#[derive(Debug)]
pub struct ActionError(pub(crate) Box<Failure>);

#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) kind: ParseErrorKind,
    pub(crate) message: String,
    pub(crate) quotes: Vec<Quote>,
    pub(crate) span: Option<Span>,
    /// Where [`Reports`](crate::parser::Reports) keeps the error in the grammar's own type.
    pub(crate) value_index: Option<usize>,
}

impl ActionError {
    /// A failure that points at `span`.
    pub fn at(span: Span, message: impl fmt::Display) -> Self {
        Self::from(message).or_at(span)
    }

    /// This failure, pointing at `span` unless it has a place already.
    pub(crate) fn or_at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }
}

impl<E: fmt::Display> From<E> for ActionError {
    #[cold]
    fn from(error: E) -> Self {
        Self(Box::new(Failure {
            kind: ParseErrorKind::Action,
            message: error.to_string(),
            quotes: Vec::new(),
            span: None,
            value_index: None,
        }))
    }
}
