use core::convert::Infallible;
use core::fmt;

use crate::Span;

/// Text that no rule matches, or that a rule's action refused.
///
/// `E` is the lexer's own type of error, from `%option error`. Without one, this is `Copy`.
///
/// ```
/// use parse_runtime::LexError;
///
/// let error = LexError::unexpected('€', 7);
/// assert_eq!(error.span.range(), 7..10);
/// assert_eq!(error.message().to_string(), "unexpected character `€`");
/// assert_eq!(error.to_string(), "unexpected character `€` at byte 7");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LexError<E = Infallible> {
    /// The text at fault. Lexing goes on after it.
    pub span: Span,
    cause: Cause<E>,
    is_incomplete: UncomparedFlag,
}

/// A flag that plays no part in `==`, or in matching against a constant.
///
/// Two errors are equal if they say the same of the same text, whatever follows that text. But a
/// constant can be a pattern only if `==` is derived, and so compares every field. Both hold if the
/// flag is which of two equal values it refers to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct UncomparedFlag(&'static u8);

static CLEAR_AND_SET: [u8; 2] = [0, 0];

impl UncomparedFlag {
    const CLEAR: Self = Self(&CLEAR_AND_SET[0]);
    const SET: Self = Self(&CLEAR_AND_SET[1]);

    #[inline]
    fn is_set(self) -> bool {
        core::ptr::eq(self.0, Self::SET.0)
    }
}

impl fmt::Debug for UncomparedFlag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.is_set().fmt(f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Cause<E> {
    Character(char),
    Byte(u8),
    Refused(&'static str),
    Own(E),
    /// The index of an `Own` value that waits elsewhere for the end of a parse.
    SetAside(usize),
}

impl LexError {
    /// An error in the lexer's own words, such as "this string is never closed".
    #[inline]
    pub const fn new(message: &'static str, span: Span) -> Self {
        let cause = Cause::Refused(message);
        Self::of(cause, span)
    }

    /// No token starts with the character at `offset`.
    #[inline]
    pub const fn unexpected(character: char, offset: usize) -> Self {
        let span = Span::new(offset, offset + character.len_utf8());
        let cause = Cause::Character(character);
        Self::of(cause, span)
    }

    /// No token starts with the byte at `offset`, in input that is not text.
    #[inline]
    pub const fn unexpected_byte(byte: u8, offset: usize) -> Self {
        let span = Span::new(offset, offset + 1);
        let cause = Cause::Byte(byte);
        Self::of(cause, span)
    }

    /// The same error, as one of a lexer that has an error type.
    pub fn widen<E>(self) -> LexError<E> {
        self.map_value(|never| match never {})
    }

    /// The same place, with `value` as the cause if there is one.
    pub(crate) fn with<E>(self, value: Option<E>) -> LexError<E> {
        let mut error = self.widen();
        if let Some(value) = value {
            error.cause = Cause::Own(value);
        }
        error
    }

    /// The index that [`set_aside`](Self::set_aside) gave its value.
    pub(crate) fn value_index(self) -> Option<usize> {
        match self.cause {
            Cause::SetAside(index) => Some(index),
            _ => None,
        }
    }

    /// Whether this is only a character too many, as far as the lexer can tell.
    pub(crate) fn is_stray(self) -> bool {
        match self.cause {
            _ if self.is_incomplete() => false,
            Cause::Character(character) => {
                lookalike(character).is_none() && !"\"'`".contains(character)
            }
            Cause::Byte(_) => true,
            Cause::Refused(_) | Cause::SetAside(_) => false,
        }
    }

    /// Whether this is the same stray character as `earlier`, directly after it.
    pub(crate) fn repeats(self, earlier: Self) -> bool {
        let is_refusal = matches!(self.cause, Cause::Refused(_));
        !is_refusal && self.cause == earlier.cause && self.span.start == earlier.span.end
    }
}

impl<E> LexError<E> {
    const fn of(cause: Cause<E>, span: Span) -> Self {
        Self {
            span,
            cause,
            is_incomplete: UncomparedFlag::CLEAR,
        }
    }

    /// An error in the lexer's own type.
    pub const fn with_value(value: E, span: Span) -> Self {
        Self::of(Cause::Own(value), span)
    }

    /// Says that more input could cure the error, as for a string that the input ends in.
    #[must_use]
    pub const fn incomplete(mut self) -> Self {
        self.is_incomplete = UncomparedFlag::SET;
        self
    }

    /// Whether more input could cure it.
    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete.is_set()
    }

    /// The error in the lexer's own type, if an action made one.
    pub const fn value(&self) -> Option<&E> {
        match &self.cause {
            Cause::Own(value) => Some(value),
            _ => None,
        }
    }

    /// Like [`value`](Self::value), but takes it.
    pub fn into_value(self) -> Option<E> {
        match self.cause {
            Cause::Own(value) => Some(value),
            _ => None,
        }
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> impl fmt::Display + use<E>
    where
        E: fmt::Display + Clone,
    {
        self.cause.clone()
    }

    /// A plain error for the same text. A value goes to `keep`, which says where it is kept.
    pub(crate) fn set_aside(self, keep: impl FnOnce(E) -> usize) -> LexError {
        self.map_value(|value| Cause::SetAside(keep(value)))
    }

    fn map_value<F>(self, change: impl FnOnce(E) -> Cause<F>) -> LexError<F> {
        let cause = match self.cause {
            Cause::Character(character) => Cause::Character(character),
            Cause::Byte(byte) => Cause::Byte(byte),
            Cause::Refused(message) => Cause::Refused(message),
            Cause::SetAside(index) => Cause::SetAside(index),
            Cause::Own(value) => change(value),
        };
        LexError {
            span: self.span,
            cause,
            is_incomplete: self.is_incomplete,
        }
    }
}

impl<E: fmt::Display> fmt::Display for LexError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.cause, self.span.start)
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for LexError<E> {}

impl<E: fmt::Display> fmt::Display for Cause<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Refused(message) => f.write_str(message),
            Self::Own(ref value) => value.fmt(f),
            Self::SetAside(_) => f.write_str("an error of the lexer"),
            Self::Byte(byte) if byte.is_ascii_graphic() => Self::Character(byte.into()).fmt(f),
            Self::Byte(byte) => write!(f, "unexpected byte {byte:#04X}"),
            Self::Character('\n') => f.write_str("unexpected line end"),
            Self::Character(' ') => f.write_str("unexpected space"),
            Self::Character('\t') => f.write_str("unexpected tab"),
            Self::Character(character) => {
                let code = u32::from(character);
                match lookalike(character) {
                    Some((name, cure)) => write!(f, "unexpected {name} (U+{code:04X}); {cure}"),
                    None if character.is_control() => {
                        write!(f, "unexpected control character U+{code:04X}")
                    }
                    None => write!(f, "unexpected character `{character}`"),
                }
            }
        }
    }
}

/// The name and the cure of a character that comes with text pasted from a slide or a web page.
fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{A0}' | '\u{2007}' | '\u{202F}' => ("non-breaking space", "use a plain space"),
        '\u{2000}'..='\u{200A}' | '\u{3000}' => ("typographic space", "use a plain space"),
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{AD}' => ("invisible character", "delete it"),
        '\u{FEFF}' => ("byte-order mark", "delete it"),
        '‘' | '’' | '‚' => ("curly quote", "use a straight `'`"),
        '“' | '”' | '„' => ("curly quote", "use a straight `\"`"),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => ("typographic dash", "use `-`"),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;

    #[test]
    fn a_constant_is_a_pattern_for_an_error_that_is_incomplete_too() {
        const OPEN: LexError = LexError::new("never closed", Span::new(0, 2));
        for (error, is_incomplete) in [(OPEN, false), (OPEN.incomplete(), true)] {
            assert_eq!(core::hint::black_box(error).is_incomplete(), is_incomplete);
            assert!(matches!(error, OPEN) && error == OPEN);
        }
        assert!(!matches!(LexError::unexpected('?', 0), OPEN));
    }

    #[test]
    fn characters_that_look_like_others_are_named() {
        let message = |character| LexError::unexpected(character, 0).message().to_string();
        assert_eq!(
            message('\u{A0}'),
            "unexpected non-breaking space (U+00A0); use a plain space"
        );
        assert_eq!(
            message('”'),
            "unexpected curly quote (U+201D); use a straight `\"`"
        );
        assert_eq!(message('\u{7}'), "unexpected control character U+0007");
    }
}
