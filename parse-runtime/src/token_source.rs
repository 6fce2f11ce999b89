//! Lexers and adapters that can serve a lossless tree and a [`Document`](crate::Document).

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt;

use crate::{ParseError, SkipNotes};

/// A lexer, or an adapter round one, that can be stopped between two tokens and taken up again.
///
/// The `Lexer` of a parser that builds a tree is one, and so is [`Indented`](crate::Indented) round
/// it. An adapter passes each call on to its lexer, and adds its own state to the snapshot.
///
/// ```
/// use parse_runtime::{SkipNotes, Snapshot, TokenSource};
///
/// /// Drops every second token.
/// struct Alternate<L> {
///     lexer: L,
///     drops_next: bool,
/// }
/// # impl<L: Iterator> Iterator for Alternate<L> {
/// #     type Item = L::Item;
/// #     fn next(&mut self) -> Option<L::Item> {
/// #         let drops = std::mem::replace(&mut self.drops_next, true);
/// #         self.lexer.nth(drops.into())
/// #     }
/// # }
///
/// impl<L: TokenSource> TokenSource for Alternate<L> {
///     fn save(&self) -> Option<Snapshot> {
///         Some(self.lexer.save()?.with(self.drops_next))
///     }
///
///     fn restore(&mut self, snapshot: &mut Snapshot) {
///         self.drops_next = snapshot.take();
///         self.lexer.restore(snapshot);
///     }
///
///     fn skip_notes(&mut self) -> Option<&mut SkipNotes> {
///         self.lexer.skip_notes()
///     }
/// }
/// ```
pub trait TokenSource: Iterator {
    /// All that the tokens to come depend on, besides the text after the last token. It is `None`
    /// where that cannot be told, as while an adapter holds tokens back.
    fn save(&self) -> Option<Snapshot>;

    /// Takes a source that has given no token yet to where `snapshot` was saved. An edit may have
    /// moved that place, so it is [`Snapshot::offset`] that counts.
    fn restore(&mut self, snapshot: &mut Snapshot);

    /// Those of the generated lexer, from which a tree learns which rule skipped what.
    fn skip_notes(&mut self) -> Option<&mut SkipNotes>;

    /// `error`, marked as incomplete if the lexer knows that more input could cure it.
    #[doc(hidden)]
    fn judge(&self, error: ParseError) -> ParseError {
        error
    }
}

impl<S: TokenSource + ?Sized> TokenSource for Box<S> {
    fn save(&self) -> Option<Snapshot> {
        (**self).save()
    }

    fn restore(&mut self, snapshot: &mut Snapshot) {
        (**self).restore(snapshot);
    }

    fn skip_notes(&mut self) -> Option<&mut SkipNotes> {
        (**self).skip_notes()
    }

    fn judge(&self, error: ParseError) -> ParseError {
        (**self).judge(error)
    }
}

impl<S: TokenSource + ?Sized> TokenSource for &mut S {
    fn save(&self) -> Option<Snapshot> {
        (**self).save()
    }

    fn restore(&mut self, snapshot: &mut Snapshot) {
        (**self).restore(snapshot);
    }

    fn skip_notes(&mut self) -> Option<&mut SkipNotes> {
        (**self).skip_notes()
    }

    fn judge(&self, error: ParseError) -> ParseError {
        (**self).judge(error)
    }
}

/// A promise that a lexer's `%option state` can be saved at one place and compared at another, so
/// that a [`Document`](crate::Document) need not lex all of its text after each edit.
///
/// The state must hold no offset into the text, since an edit would make that stale. Anything else
/// gives right results. But lexing goes on after an edit until the state is as it was there before,
/// so a count of lines, or a table of names, undoes the gain.
pub trait Resumable: Clone + PartialEq + Send + Sync + 'static {}

/// Where a [`TokenSource`] stands between two tokens: an offset, and a stack of saved values.
pub struct Snapshot {
    pub(crate) offset: usize,
    pub(crate) reach: usize,
    values: Vec<Box<dyn Value>>,
}

impl Snapshot {
    /// For a lexer whose last token ends at `offset`. No token so far may depend on the text from
    /// `reach` on, nor on whether the text ends there.
    #[inline]
    pub fn new(offset: usize, reach: usize) -> Self {
        let values = Vec::new();
        Self {
            offset,
            reach,
            values,
        }
    }

    /// The end of the last token.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Adds `value`, which must hold no offset into the text.
    #[must_use]
    pub fn with<T: Clone + PartialEq + Send + Sync + 'static>(mut self, value: T) -> Self {
        self.values.push(Box::new(value));
        self
    }

    /// Removes and gives the value that was added last.
    ///
    /// # Panics
    ///
    /// If there is none, or it is of another type.
    pub fn take<T: 'static>(&mut self) -> T {
        let value = self.values.pop().map(|value| value as Box<dyn Any>);
        let value = value.and_then(|value| value.downcast().ok());
        *value.expect("`restore` must take what `save` has added, in the opposite order")
    }

    /// The same values, at another offset.
    #[inline]
    pub(crate) fn moved_to(&self, offset: usize) -> Self {
        Self {
            values: self.values.iter().map(|value| (**value).copy()).collect(),
            ..Self::new(offset, offset)
        }
    }

    /// Whether the same text would give the same tokens after both.
    #[inline]
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let mut pairs = self.values.iter().zip(&other.values);
        self.values.len() == other.values.len() && pairs.all(|(own, other)| own.equals(&**other))
    }
}

impl fmt::Debug for Snapshot {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Snapshot at {}", self.offset)
    }
}

trait Value: Any + Send + Sync {
    fn copy(&self) -> Box<dyn Value>;

    fn equals(&self, other: &dyn Value) -> bool;
}

impl<T: Clone + PartialEq + Send + Sync + 'static> Value for T {
    fn copy(&self) -> Box<dyn Value> {
        Box::new(self.clone())
    }

    fn equals(&self, other: &dyn Value) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }
}
