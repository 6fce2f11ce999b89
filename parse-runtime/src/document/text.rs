//! The two types of text that a document can own, and the ranges that fit them.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::Span;
use crate::tree::Buffers;

/// `str` or `[u8]`.
pub trait Editable: AsRef<[u8]> + ToOwned + 'static {
    /// Buffers that hold `text`.
    fn store(text: Self::Owned) -> Buffers;

    /// The text that `buffers` hold.
    fn stored(buffers: &Buffers) -> &Self;

    /// Whether the text can be cut at `offset`, which lies within it.
    fn can_cut_at(&self, offset: usize) -> bool;

    /// Puts `with` in place of a range that fits.
    fn replace(buffers: &mut Buffers, range: Range<usize>, with: &Self);
}

impl Editable for str {
    #[inline]
    fn store(text: String) -> Buffers {
        let bytes = Vec::new();
        Buffers { text, bytes }
    }

    #[inline]
    fn stored(buffers: &Buffers) -> &Self {
        &buffers.text
    }

    #[inline]
    fn can_cut_at(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline]
    fn replace(buffers: &mut Buffers, range: Range<usize>, with: &Self) {
        buffers.text.replace_range(range, with);
    }
}

impl Editable for [u8] {
    #[inline]
    fn store(bytes: Vec<u8>) -> Buffers {
        let text = String::new();
        Buffers { text, bytes }
    }

    #[inline]
    fn stored(buffers: &Buffers) -> &Self {
        &buffers.bytes
    }

    #[inline]
    fn can_cut_at(&self, _offset: usize) -> bool {
        true
    }

    #[inline]
    fn replace(buffers: &mut Buffers, range: Range<usize>, with: &Self) {
        buffers.bytes.splice(range, with.iter().copied());
    }
}

/// Why a range does not fit the text of a [`Document`](crate::Document).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RangeError {
    range: Span,
    fault: Fault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fault {
    Backwards,
    /// With the length of the text.
    PastEnd(usize),
    /// With the offset that does.
    CutsCharacter(usize),
}

impl RangeError {
    pub(super) fn check(text: &(impl Editable + ?Sized), range: Span) -> Result<(), Self> {
        let (Span { start, end }, length) = (range, text.as_ref().len());
        let fault = if start > end {
            Fault::Backwards
        } else if end > length {
            Fault::PastEnd(length)
        } else if let Some(offset) = [start, end].into_iter().find(|&it| !text.can_cut_at(it)) {
            Fault::CutsCharacter(offset)
        } else {
            return Ok(());
        };
        Err(Self { range, fault })
    }
}

impl fmt::Display for RangeError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot edit the bytes {:?}: ", self.range)?;
        match self.fault {
            Fault::Backwards => f.write_str("the range ends before it starts"),
            Fault::PastEnd(length) => write!(f, "the text ends at {length}"),
            Fault::CutsCharacter(offset) => write!(f, "{offset} lies within a character"),
        }
    }
}

impl core::error::Error for RangeError {}
