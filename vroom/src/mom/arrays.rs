//! Arrays.
//!
//! ```text
//! array:   header | length   | store  | elements ...
//! buffer:  header | capacity | unused | elements ...
//! ```
//!
//! An array is its own store until it outgrows its first length; from then on a buffer is.
//! Since the two are laid out alike, no access needs to ask which it has.

use super::objects::word_in;
use super::{AccessError, GRANULE_BYTES, Header, Heap, Kind, Mutator, Ref};
use crate::error::Fault;
use crate::gril::Element;

const LENGTH: usize = 8;
pub(super) const STORE: usize = 12;
const ELEMENTS: usize = 16;
const SMALLEST_BUFFER: usize = 4;
const LONGEST: usize = i32::MAX as usize;

/// Where an array's elements start, and how many there are.
#[inline(always)]
pub(super) fn extent_in(bytes: &[u8], array: Ref) -> (usize, usize) {
    let store = Ref(word_in(bytes, array.address() + STORE));
    (
        store.address() + ELEMENTS,
        word_in(bytes, array.address() + LENGTH) as usize,
    )
}

impl Heap {
    /// The length and store of what `is_wanted` takes for an array.
    #[inline(always)]
    fn array(
        &self,
        array: Ref,
        is_wanted: impl Fn(Kind) -> bool,
    ) -> Result<(u32, Ref), AccessError> {
        match self.head(array)? {
            (kind, length, store) if is_wanted(kind) => Ok((length, Ref(store))),
            _ => Err(AccessError::Reference(array)),
        }
    }

    #[inline(always)]
    pub fn array_length(&self, array: Ref) -> Result<u32, AccessError> {
        Ok(self.array(array, |kind| kind.element().is_some())?.0)
    }

    /// The store of an array that has this index.
    #[inline(always)]
    fn store_with(&self, element: Element, array: Ref, index: i32) -> Result<Ref, AccessError> {
        match self.array(array, |kind| kind == Kind::array(element))? {
            (length, store) if (index as u32) < length => Ok(store),
            (length, _) => Err(AccessError::Index { index, length }),
        }
    }

    #[inline(always)]
    pub fn element(&self, element: Element, array: Ref, index: i32) -> Result<u64, AccessError> {
        let (store, index) = (
            self.store_with(element, array, index)?,
            index as u32 as usize,
        );
        Ok(match element {
            Element::Float => self.granule(store, ELEMENTS / GRANULE_BYTES + index)?,
            Element::Int | Element::Reference => self.half(first_half(store) + index)?.into(),
            Element::Bool => (*self
                .bytes()
                .get(store.address() + ELEMENTS + index)
                .ok_or(AccessError::Address)?)
            .into(),
        })
    }

    #[inline(always)]
    pub fn set_element(
        &mut self,
        element: Element,
        array: Ref,
        index: i32,
        value: u64,
    ) -> Result<(), AccessError> {
        self.put(
            element,
            self.store_with(element, array, index)?,
            index as u32 as usize,
            value,
        )
    }

    #[inline(always)]
    fn put(
        &mut self,
        element: Element,
        store: Ref,
        index: usize,
        value: u64,
    ) -> Result<(), AccessError> {
        match element {
            Element::Float => self.set_granule(store, ELEMENTS / GRANULE_BYTES + index, value),
            Element::Int | Element::Reference => {
                self.set_half(first_half(store) + index, value as u32)
            }
            Element::Bool => {
                let byte = self.bytes_mut().get_mut(store.address() + ELEMENTS + index);
                *byte.ok_or(AccessError::Address)? = value as u8;
                Ok(())
            }
        }
    }

    /// Appends to an array that has room.
    #[inline(always)]
    pub fn push(&mut self, element: Element, array: Ref, value: u64) -> Result<(), AccessError> {
        let (length, store) = self.array(array, |kind| kind == Kind::array(element))?;
        if length >= self.head(store)?.1 {
            return Err(AccessError::Index {
                index: length as i32,
                length,
            });
        }
        self.set_half((array.address() + LENGTH) / Ref::BYTES, length + 1)?;
        self.put(element, store, length as usize, value)
    }

    pub fn pop(&mut self, element: Element, array: Ref) -> Result<u64, Fault> {
        let last = self
            .array_length(array)?
            .checked_sub(1)
            .ok_or(Fault::EmptyArray)?;
        let value = self.element(element, array, last as i32)?;
        self.set_word(array, LENGTH, last as usize);
        Ok(value)
    }
}

#[inline(always)]
fn first_half(store: Ref) -> usize {
    store.0 as usize * 2 + ELEMENTS / Ref::BYTES
}

impl Mutator<'_> {
    fn new_store(&mut self, kind: Kind, element: Element, length: usize) -> Result<Ref, Fault> {
        let bytes = length
            .saturating_mul(element.bytes())
            .saturating_add(ELEMENTS);
        let store = self.allocate(Header::bare(kind), bytes)?;
        self.heap.set_word(store, LENGTH, length);
        Ok(store)
    }

    pub fn new_array(&mut self, element: Element, length: i32, fill: u64) -> Result<Ref, Fault> {
        let length = usize::try_from(length).or(Err(Fault::NegativeLength(length)))?;
        let array = self.new_store(Kind::array(element), element, length)?;
        self.heap.set_word(array, STORE, array.0 as usize);
        let elements =
            &mut self.heap.bytes_mut()[array.address() + ELEMENTS..][..length * element.bytes()];
        match element {
            _ if fill == 0 => {}
            Element::Bool => elements.fill(fill as u8),
            Element::Float => elements.as_chunks_mut().0.fill(fill.to_le_bytes()),
            _ => elements.as_chunks_mut().0.fill((fill as u32).to_le_bytes()),
        }
        Ok(array)
    }

    pub fn new_strings(&mut self, texts: &[String]) -> Result<Ref, Fault> {
        let array = self.new_array(Element::Reference, texts.len() as i32, 0)?;
        self.heap.pinned = array;
        for (index, text) in (0..).zip(texts) {
            let string = self.new_string(text)?;
            self.heap
                .set_element(Element::Reference, array, index, string.bits())?;
        }
        self.heap.pinned = Ref::NULL;
        Ok(array)
    }

    /// Gives a full array room for more: twice its length if the limit allows, else an eighth.
    pub fn grow(&mut self, array: Ref) -> Result<(), Fault> {
        let (kind, _, store) = self.heap.head(array)?;
        let element = kind.element().ok_or(AccessError::Reference(array))?;
        let (start, length) = extent_in(self.heap.bytes(), array);
        if length < self.heap.word(Ref(store), LENGTH) {
            // There is room, so what was pushed is of another kind.
            return Err(Fault::InvalidCode);
        } else if length == LONGEST {
            return Err(self.heap.out_of_memory());
        }
        let capacity = |more: usize| (length + more.max(SMALLEST_BUFFER)).min(LONGEST);
        let store = self
            .new_store(Kind::BUFFER, element, capacity(length))
            .or_else(|_| self.new_store(Kind::BUFFER, element, capacity(length / 8)))?;
        let elements = start..start + length * element.bytes();
        self.heap
            .bytes_mut()
            .copy_within(elements, store.address() + ELEMENTS);
        self.heap.set_word(array, STORE, store.0 as usize);
        Ok(())
    }
}
