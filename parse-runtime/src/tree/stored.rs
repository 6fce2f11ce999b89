//! The text under a tree.

use alloc::string::String;
use alloc::vec::Vec;

/// The tree of a parse borrows its text, and that of a document owns it.
pub(crate) enum Stored<'a, Text: ?Sized> {
    Borrowed(&'a Text),
    /// The function picks the right buffer. So `Text` needs no bound that names its owned form.
    Owned(Buffers, fn(&Buffers) -> &Text),
}

/// Room for a text of either type.
#[derive(Clone, Debug, Default)]
pub struct Buffers {
    pub(crate) text: String,
    pub(crate) bytes: Vec<u8>,
}

impl<Text: ?Sized> Stored<'_, Text> {
    pub(crate) fn get(&self) -> &Text {
        match self {
            Self::Borrowed(text) => text,
            Self::Owned(buffers, pick) => pick(buffers),
        }
    }
}

impl<Text: ?Sized> Clone for Stored<'_, Text> {
    fn clone(&self) -> Self {
        match self {
            Self::Borrowed(text) => Self::Borrowed(text),
            Self::Owned(buffers, pick) => Self::Owned(buffers.clone(), *pick),
        }
    }
}
