//! What a parser reports: errors, the repairs it made, and the value it could still build.

mod action_error;
mod edit;
mod moving;
mod parse_error;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{Display, Write};

pub use action_error::ActionError;
pub(crate) use action_error::Failure;
pub(crate) use edit::Change;
pub use edit::{Edit, KindEdit};
pub(crate) use parse_error::{Opener, Place, Quote};
pub use parse_error::{ParseError, ParseErrorKind};

/// The outcome of a parse that goes on after errors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recovered<T> {
    /// The start symbol's value, if the parser could build one. With no errors it always can.
    pub value: Option<T>,
    /// The errors, in the order of the text.
    pub errors: Vec<ParseError>,
}

impl<T> Recovered<T> {
    /// The value if the text was faultless, and otherwise every error.
    pub fn into_result(self) -> Result<T, Vec<ParseError>> {
        let Self { value, errors } = self;
        RecoveredWith { value, errors }.into_result()
    }
}

/// The same as [`Recovered`], for a grammar whose `api.error.type` is `E`.
// A second parameter on `Recovered` could not be inferred where a caller writes one out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecoveredWith<T, E> {
    /// The start symbol's value, if the parser could build one. With no errors it always can.
    pub value: Option<T>,
    /// The errors, in the order of the text.
    pub errors: Vec<ParseError<E>>,
}

impl<T, E> RecoveredWith<T, E> {
    /// The value if the text was faultless, and otherwise every error.
    pub fn into_result(self) -> Result<T, Vec<ParseError<E>>> {
        match self.value {
            Some(value) if self.errors.is_empty() => Ok(value),
            _ => Err(self.errors),
        }
    }
}

/// Joins items as in "a, b or c". Of more than `limit` items, the last are only counted.
pub(crate) fn list(items: &[impl Display], conjunction: &str, limit: usize) -> String {
    let shown = items.len().min(limit);
    let mut text = String::new();
    for (position, item) in items[..shown].iter().enumerate() {
        let is_last = position + 1 == shown;
        // Writing to a `String` cannot fail.
        _ = match position {
            0 => write!(text, "{item}"),
            _ if !is_last => write!(text, ", {item}"),
            _ if shown == items.len() => write!(text, " {conjunction} {item}"),
            _ => write!(text, " {conjunction} {} more", items.len() - position),
        };
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_read_as_prose_and_stay_short() {
        assert_eq!(list(&[1], "or", 3), "1");
        assert_eq!(list(&[1, 2], "or", 3), "1 or 2");
        assert_eq!(list(&[1, 2, 3], "and", 3), "1, 2 and 3");
        assert_eq!(list(&[1, 2, 3, 4], "or", 3), "1, 2 or 2 more");
    }
}
