//! Strings: immutable UTF-8, indexed by character.
//!
//! ```text
//! flat:   header | bytes | characters | the text ...
//! slice:  header | bytes | characters | buffer | offset
//! ```
//!
//! Null is all zeros, so it reads as a flat string that is empty.

use std::ops::Range;

use super::{AccessError, Constants, GRANULE_BYTES, Header, Heap, Kind, Mutator, Ref, concatenate};
use crate::error::Fault;

pub(super) const FLAT_TEXT: usize = 16;
pub(super) const LONGEST: usize = i32::MAX as usize;

/// Where a string's bytes are in the heap.
#[derive(Clone, Copy)]
pub(super) struct Text {
    pub start: usize,
    pub bytes: usize,
    pub characters: usize,
}

impl Text {
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.bytes
    }

    fn is_ascii(self) -> bool {
        self.bytes == self.characters
    }
}

/// The position last looked up in a string that is not ASCII. A loop over the characters of
/// such a string would otherwise be quadratic.
#[derive(Clone, Copy, Default)]
pub(super) struct CachedPosition {
    string: Ref,
    character: usize,
    byte: usize,
}

pub(super) fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

pub(super) fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| starts_character(byte)).count()
}

impl Heap {
    #[inline(always)]
    pub(super) fn text(&self, string: Ref) -> Result<Text, AccessError> {
        let (kind, bytes, characters) = self.head(string)?;
        let start = match kind {
            Kind::NULL | Kind::FLAT => string.address() + FLAT_TEXT,
            Kind::SLICE => {
                let parts = self.granule(string, concatenate::BUFFER / GRANULE_BYTES)?;
                Ref(parts as u32).address() + (parts >> 32) as usize
            }
            _ => return Err(AccessError::Reference(string)),
        };
        Ok(Text {
            start,
            bytes: bytes as usize,
            characters: characters as usize,
        })
    }

    #[inline]
    pub fn string_bytes(&self, string: Ref) -> Result<&[u8], AccessError> {
        Ok(&self.bytes()[self.text(string)?.range()])
    }

    pub fn string(&self, string: Ref) -> Result<&str, AccessError> {
        str::from_utf8(self.string_bytes(string)?).or(Err(AccessError::Address))
    }

    /// Whether two strings are equal, if that shows without comparing their bytes.
    #[inline(always)]
    pub fn quickly_equal(&self, left: Ref, right: Ref) -> Option<bool> {
        let (one, other) = (self.head(left).ok()?, self.head(right).ok()?);
        if !(one.0.is_string() && other.0.is_string()) {
            return None;
        }
        // No two strings of one byte have the same text.
        (left == right || one.1 != other.1 || one.1 == 1).then_some(left == right)
    }

    /// A substring that is one character of an ASCII string, which needs no allocation.
    #[inline(always)]
    pub fn one_character(&self, string: Ref, from: i32, to: i32) -> Option<Ref> {
        let (text, at) = (self.text(string).ok()?, from as u32 as usize);
        if to != from.wrapping_add(1) || at >= text.bytes || !text.is_ascii() {
            return None;
        }
        Constants::short(&[*self.bytes().get(text.start + at)?])
    }

    #[inline(always)]
    pub fn string_length(&self, string: Ref) -> Result<u32, AccessError> {
        Ok(self.text(string)?.characters as u32)
    }

    /// The first position of `needle` in `string`.
    pub fn find(&self, string: Ref, needle: Ref) -> Result<Option<usize>, AccessError> {
        let (text, bytes) = (self.text(string)?, self.string_bytes(string)?);
        let found = match self.string_bytes(needle)? {
            &[byte] => memchr::memchr(byte, bytes),
            needle => memchr::memmem::find(bytes, needle),
        };
        Ok(found.map(|at| {
            if text.is_ascii() {
                at
            } else {
                count_characters(&bytes[..at])
            }
        }))
    }

    pub fn character(&mut self, string: Ref, index: i32) -> Result<char, AccessError> {
        let text = self.text(string)?;
        if index as u32 as usize >= text.characters {
            return Err(AccessError::Index {
                index,
                length: text.characters as u32,
            });
        }
        let bytes = self.locate(string, text, index as usize..index as usize + 1);
        let character = str::from_utf8(&self.bytes()[bytes])
            .ok()
            .and_then(|one| one.chars().next());
        character.ok_or(AccessError::Address)
    }

    /// The heap's bytes for a range of a string's characters.
    #[inline]
    fn locate(&mut self, string: Ref, text: Text, characters: Range<usize>) -> Range<usize> {
        let mut offset = |at| {
            if text.is_ascii() {
                at
            } else {
                self.seek(string, text, at)
            }
        };
        text.start + offset(characters.start)..text.start + offset(characters.end)
    }

    /// The offset of a character, found from the nearest known position.
    fn seek(&mut self, string: Ref, text: Text, target: usize) -> usize {
        let marks = self
            .cached_positions
            .iter()
            .enumerate()
            .filter(|(_, mark)| mark.string == string);
        let known = marks.map(|(at, mark)| (Some(at), mark.character, mark.byte));
        let ends = [(None, 0, 0), (None, text.characters, text.bytes)];
        let nearest = known
            .chain(ends)
            .min_by_key(|&(_, character, _)| character.abs_diff(target));
        let (reused, from, mut byte) = nearest.unwrap_or_default();
        let bytes = &self.bytes()[text.range()];
        let direction = if from < target { 1 } else { -1 };
        for _ in 0..from.abs_diff(target) {
            byte = byte.wrapping_add_signed(direction);
            while bytes.get(byte).is_some_and(|&byte| !starts_character(byte)) {
                byte = byte.wrapping_add_signed(direction);
            }
        }
        // After a long walk the old position stays cached too, since a program may be moving two
        // cursors through one string.
        let replaced = reused.filter(|_| from.abs_diff(target) < 64);
        self.cached_positions[..=replaced.unwrap_or(3)].rotate_right(1);
        self.cached_positions[0] = CachedPosition {
            string,
            character: target,
            byte,
        };
        byte
    }
}

impl Mutator<'_> {
    /// A string whose lengths are set, and whose other parts are still to be written.
    #[inline]
    pub(super) fn new_text(
        &mut self,
        kind: Kind,
        size: usize,
        bytes: usize,
        characters: usize,
    ) -> Result<Ref, Fault> {
        if bytes > LONGEST {
            return Err(self.heap.out_of_memory());
        }
        let string = self.allocate(Header::bare(kind), size)?;
        let lengths = bytes as u64 | (characters as u64) << 32;
        self.heap.set_granule(string, 1, lengths)?;
        Ok(string)
    }

    #[inline]
    pub(super) fn new_flat(&mut self, bytes: usize, characters: usize) -> Result<Ref, Fault> {
        self.new_text(Kind::FLAT, FLAT_TEXT + bytes, bytes, characters)
    }

    pub fn new_string(&mut self, text: &str) -> Result<Ref, Fault> {
        self.new_utf8(text.as_bytes(), count_characters(text.as_bytes()))
    }

    pub fn new_decimal(&mut self, number: i32) -> Result<Ref, Fault> {
        let mut digits = [b'-'; "-2147483648".len()];
        let (mut start, mut rest) = (digits.len(), number.unsigned_abs());
        while rest > 0 || start == digits.len() {
            start -= 1;
            (digits[start], rest) = (b'0' + (rest % 10) as u8, rest / 10);
        }
        let text = &digits[start - usize::from(number < 0)..];
        self.new_utf8(text, text.len())
    }

    #[inline]
    fn new_utf8(&mut self, bytes: &[u8], characters: usize) -> Result<Ref, Fault> {
        if let Some(constant) = Constants::short(bytes) {
            return Ok(constant);
        }
        let string = self.new_flat(bytes.len(), characters)?;
        self.heap.bytes_mut()[string.address() + FLAT_TEXT..][..bytes.len()].copy_from_slice(bytes);
        Ok(string)
    }

    #[inline]
    pub fn substring(&mut self, string: Ref, from: i32, to: i32) -> Result<Ref, Fault> {
        let text = self.heap.text(string)?;
        if from < 0 || to < from || to as usize > text.characters {
            return Err(Fault::Range {
                from,
                to,
                length: text.characters,
            });
        }
        let bytes = self.heap.locate(string, text, from as usize..to as usize);
        self.new_part(bytes, (to - from) as usize)
    }

    /// A copy of some of the heap's bytes, which belong to a string that is alive.
    #[inline(always)]
    pub(super) fn new_part(
        &mut self,
        bytes: Range<usize>,
        characters: usize,
    ) -> Result<Ref, Fault> {
        if let Some(constant) = Constants::short(&self.heap.bytes()[bytes.clone()]) {
            return Ok(constant);
        }
        let part = self.new_flat(bytes.len(), characters)?;
        self.heap
            .bytes_mut()
            .copy_within(bytes, part.address() + FLAT_TEXT);
        Ok(part)
    }
}
