//! Maps whose keys are consecutive integers.
//!
//! ```text
//! map:    header | length | store | 0 | first key
//! store:  header | capacity | unused | values ...
//! ```
//!
//! A map with integer keys starts as such a *sequence*, and stays one for as long as each new key
//! follows the last. It needs neither keys nor buckets, since a key less the first key is the position
//! of its value. Any other insertion, and any removal, turns it into a hash table for good.

use super::table::{LENGTH, Link, STORE, Table, USED, VALUE};
use super::{GRANULE_BYTES, Header, Kind, Mutator, Ref};
use crate::error::Fault;
use crate::gril::Element;

/// Where a store has its capacity, in bytes.
const CAPACITY: usize = 8;
/// Where a store has its first value, in granules.
const VALUES: usize = 2;
const SMALLEST_CAPACITY: usize = 4;

impl Table {
    #[inline(always)]
    pub fn is_sequence(self) -> bool {
        self.keys == Element::Int && self.order == 0
    }

    /// A sequence has no removed entries to count, and keeps this in the place of `used`.
    #[inline(always)]
    pub fn first_key(self) -> u32 {
        self.used
    }

    /// Stands for an entry of a sequence. Of its parts only the value exists.
    #[inline(always)]
    pub fn member(self, position: u32) -> Link {
        Link(self.store.0 + (VALUES - VALUE) as u32 + position)
    }

    #[inline(always)]
    pub fn find_member(self, key: u32) -> Link {
        match key.wrapping_sub(self.first_key()) {
            position if position < self.length => self.member(position),
            _ => Link::NONE,
        }
    }

    /// Whether it is a sequence, and would still be one with `key`.
    #[inline(always)]
    pub fn is_continued_by(self, key: u32) -> bool {
        self.is_sequence()
            && (self.length == 0 || key == self.first_key().wrapping_add(self.length))
    }
}

impl Mutator<'_> {
    /// Adds the key that continues a sequence.
    #[inline(always)]
    pub(super) fn extend_sequence(
        &mut self,
        map: Ref,
        table: Table,
        key: u32,
        value: u64,
    ) -> Result<(), Fault> {
        let store = match self.heap.head(table.store)? {
            (_, capacity, _) if table.length < capacity => table.store,
            _ => self.grow_sequence(map, key)?,
        };
        self.heap
            .set_granule(store, VALUES + table.length as usize, value)?;
        Ok(self
            .heap
            .set_half((map.address() + LENGTH) / Ref::BYTES, table.length + 1)?)
    }

    /// Moves a full sequence to a store of twice the size, and gives that. `key` is to be added.
    #[inline(never)]
    fn grow_sequence(&mut self, map: Ref, key: u32) -> Result<Ref, Fault> {
        let (_, length, old) = self.heap.head(map)?;
        let (length, start) = (length as usize, VALUES * GRANULE_BYTES);
        let capacity = (2 * length).max(SMALLEST_CAPACITY);
        let bytes = capacity.saturating_mul(GRANULE_BYTES).saturating_add(start);
        let store = self.allocate(Header::bare(Kind::BUFFER), bytes)?;
        let values = Ref(old).address() + start;
        self.heap.bytes_mut().copy_within(
            values..values + length * GRANULE_BYTES,
            store.address() + start,
        );
        self.heap.set_word(store, CAPACITY, capacity);
        self.heap.set_word(map, STORE, store.0 as usize);
        self.heap
            .set_word(map, USED, key.wrapping_sub(length as u32) as usize);
        Ok(store)
    }
}
