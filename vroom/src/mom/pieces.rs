//! Cutting a string into pieces, and putting pieces together.

use memchr::memmem::Finder;

use super::strings::{LONGEST, count_characters, starts_character};
use super::{Mutator, Ref};
use crate::error::Fault;
use crate::gril::Element;

impl Mutator<'_> {
    /// A new array of what stands between the separators. An empty separator gives the characters.
    pub fn split(&mut self, string: Ref, separator: Ref) -> Result<Ref, Fault> {
        let text = self.heap.text(string)?;
        // The finder has its own copy of the separator, since the heap changes while it is in use.
        let finder = Finder::new(self.heap.string_bytes(separator)?).into_owned();
        let gap = finder.needle().len();
        let count = match gap {
            0 => text.characters,
            _ => finder.find_iter(&self.heap.bytes()[text.range()]).count() + 1,
        };
        let count = i32::try_from(count).map_err(|_| self.heap.out_of_memory())?;
        let array = self.new_array(Element::Reference, count, 0)?;
        self.heap.pinned = array;
        let mut start = text.start;
        for index in 0..count {
            let rest = &self.heap.bytes()[start..text.range().end];
            let length = match gap {
                0 => (1..rest.len()).find(|&at| starts_character(rest[at])),
                _ => finder.find(rest),
            };
            let length = length.unwrap_or(rest.len());
            let piece = self.new_part(start..start + length, count_characters(&rest[..length]))?;
            self.heap
                .set_element(Element::Reference, array, index, piece.bits())?;
            start += length + gap;
        }
        self.heap.pinned = Ref::NULL;
        Ok(array)
    }

    /// The strings of an array, with `separator` between them.
    pub fn join(&mut self, array: Ref, separator: Ref) -> Result<Ref, Fault> {
        let heap = &*self.heap;
        let (count, separator) = (heap.array_length(array)?, heap.string(separator)?);
        let piece = |index| {
            let bits = heap.element(Element::Reference, array, index as i32);
            bits.map(|bits| Ref(bits as u32))
        };
        let mut bytes = separator.len() as u64 * u64::from(count.saturating_sub(1));
        for index in 0..count {
            bytes += heap.text(piece(index)?)?.bytes as u64;
        }
        let mut joined = self.scratch(bytes)?;
        for index in 0..count {
            joined.extend([
                if index > 0 { separator } else { "" },
                heap.string(piece(index)?)?,
            ]);
        }
        self.new_string(&joined)
    }

    /// `string` with `new` for every `old`. An empty `old` stands before and after each character.
    pub fn replace(&mut self, string: Ref, old: Ref, new: Ref) -> Result<Ref, Fault> {
        let [text, old, new] = [string, old, new].map(|it| self.heap.string(it));
        let (text, old, new) = (text?, old?, new?);
        let count = text.matches(old).count();
        if count == 0 {
            return Ok(string);
        }
        let kept = text.len() - count * old.len();
        let mut replaced = self.scratch(kept as u64 + count as u64 * new.len() as u64)?;
        for (index, piece) in text.split(old).enumerate() {
            replaced.extend([if index > 0 { new } else { "" }, piece]);
        }
        self.new_string(&replaced)
    }

    /// Room outside the heap for a text that is to be copied into it, if the text can fit there.
    fn scratch(&self, bytes: u64) -> Result<String, Fault> {
        let mut text = String::new();
        let fits = bytes <= self.heap.limit.min(LONGEST) as u64;
        match fits && text.try_reserve_exact(bytes as usize).is_ok() {
            true => Ok(text),
            false => Err(self.heap.out_of_memory()),
        }
    }
}
