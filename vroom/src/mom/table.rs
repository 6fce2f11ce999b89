//! The hash table behind a map, and finding a key in it.
//!
//! ```text
//! map:    header | length | store | order | used
//! store:  header | 2^order buckets | room for half as many entries
//! entry:  tag | next | value | key
//! ```
//!
//! Entries lie in the order of insertion, and `used` counts the removed ones too. A bucket holds a
//! link to its newest entry, and `next` links each entry to the one before it in that bucket. An
//! entry's *tag* is its key's hash. An integer or a boolean is its own tag, so its entry ends with
//! the value.
//!
//! A new map has null as its store, and the order 0. Null is all zeros, so it reads as a store with
//! one empty bucket and no room. With integer keys, the order 0 marks a [sequence](super::sequence).
//!
//! # Integer keys
//!
//! The bucket of an integer `k` is `(k + hash(k >> order)) mod 2^order`. So the integers are cut into
//! stretches as long as the table, and each stretch is turned by a random amount. Two keys of one
//! stretch never collide, and neighbouring keys get neighbouring buckets, which the cache rewards. Two
//! keys of different stretches collide with a chance of one in `2^order`, whichever keys they are. That is
//! all that chaining needs for constant expected time (Carter and Wegman, "Universal Classes of Hash
//! Functions", 1979).

use super::keys::canonical;
use super::objects::word_in;
use super::{AccessError, Heap, Kind, Ref};
use crate::gril::{Element, Stack};

// The parts of a map, in bytes from its header.
pub(super) const LENGTH: usize = 8;
pub(super) const STORE: usize = 12;
pub(super) const ORDER: usize = 16;
pub(super) const USED: usize = 20;
pub(super) const MAP_BYTES: usize = 24;
// The parts of an entry, in granules.
pub(super) const VALUE: usize = 1;
pub(super) const KEY: usize = 2;

/// Where an entry is in the heap. It has no header, and so is no object.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Link(pub u32);

impl Link {
    pub const NONE: Link = Link(0);
    /// The `next` of a removed entry.
    pub const REMOVED: Link = Link(u32::MAX);

    /// The entry, for the functions that count granules from a reference.
    #[inline(always)]
    pub fn start(self) -> Ref {
        Ref(self.0)
    }

    /// Where `next` is, in halves of granules from the start of the heap.
    #[inline(always)]
    pub fn next_half(self) -> usize {
        self.0 as usize * 2 + 1
    }
}

/// A copy of a map's own fields.
#[derive(Clone, Copy)]
pub(super) struct Table {
    pub keys: Element,
    pub length: u32,
    pub store: Ref,
    pub order: u32,
    pub used: u32,
}

impl Table {
    /// For the collector, which has only the heap's bytes.
    pub fn in_bytes(bytes: &[u8], map: Ref, keys: Element) -> Self {
        let word = |part| word_in(bytes, map.address() + part);
        Table {
            keys,
            length: word(LENGTH),
            store: Ref(word(STORE)),
            order: word(ORDER),
            used: word(USED),
        }
    }

    #[inline(always)]
    pub fn is_keyed_by_tags(self) -> bool {
        matches!(self.keys, Element::Bool | Element::Int)
    }

    #[inline(always)]
    pub fn entry_granules(self) -> u32 {
        if self.is_keyed_by_tags() { 2 } else { 3 }
    }

    /// How many entries there is room for. The buckets take as many granules.
    #[inline(always)]
    pub fn capacity(self) -> u32 {
        1_u32.wrapping_shl(self.order) / 2
    }

    #[inline(always)]
    pub fn entry(self, position: u32) -> Link {
        Link(self.store.0 + 1 + self.capacity() + position * self.entry_granules())
    }

    /// The entries in the order of insertion, the removed ones included.
    pub fn entries(self) -> impl Iterator<Item = Link> {
        let (first, count, step) = match self.is_sequence() {
            true => (self.member(0), self.length, 1),
            false => (self.entry(0), self.used, self.entry_granules()),
        };
        (0..count).map(move |position| Link(first.0 + position * step))
    }
}

/// The outcome of a search.
#[derive(Clone, Copy, Default)]
pub(super) struct Found {
    pub tag: u32,
    /// [`Link::NONE`] if the key is absent.
    pub entry: Link,
}

/// The last search for a string or a tuple. A program often tests a key, reads its value and sets it,
/// and this spares the second and third step the hashing.
#[derive(Clone, Copy, Default)]
pub(super) struct RecentSearch {
    pub map: Ref,
    pub key: Ref,
    pub found: Found,
}

impl Heap {
    /// The table of a map whose kind says that it has such keys.
    #[inline(always)]
    pub(super) fn table(&self, map: Ref, keys: Element) -> Result<Table, AccessError> {
        let (sizes, (_, length, store)) = (self.granule(map, 2)?, self.head(map)?);
        Ok(Table {
            keys,
            length,
            store: Ref(store),
            order: sizes as u32,
            used: (sizes >> 32) as u32,
        })
    }

    /// Where the bucket for `tag` is, in halves of granules from the start of the heap.
    #[inline(always)]
    pub(super) fn bucket(&self, table: Table, tag: u32) -> usize {
        let turn = match table.is_keyed_by_tags() {
            true => self.secret.scramble(tag.wrapping_shr(table.order).into()) as u32,
            false => 0,
        };
        let index = tag.wrapping_add(turn) & !u32::MAX.wrapping_shl(table.order);
        (table.store.0 as usize + 1) * 2 + index as usize
    }

    /// Follows the links of a bucket to the entry that has `tag`, and that `has_key` accepts.
    #[inline(always)]
    fn search(
        &self,
        table: Table,
        tag: u32,
        has_key: impl Fn(Link) -> Result<bool, AccessError>,
    ) -> Result<Found, AccessError> {
        if table.is_sequence() {
            let entry = table.find_member(tag);
            return Ok(Found { tag, entry });
        }
        let mut entry = Link(self.half(self.bucket(table, tag))?);
        while entry != Link::NONE {
            self.count_step();
            let tag_and_next = self.granule(entry.start(), 0)?;
            if tag_and_next as u32 == tag && has_key(entry)? {
                break;
            }
            entry = Link((tag_and_next >> 32) as u32);
        }
        Ok(Found { tag, entry })
    }

    /// Searches any map. `key` is as a slot holds it.
    #[inline(always)]
    pub(super) fn find_key(
        &mut self,
        map: Ref,
        table: Table,
        key: u64,
    ) -> Result<Found, AccessError> {
        let stored = |heap: &Heap, entry: Link| heap.granule(entry.start(), KEY);
        match table.keys {
            Element::Bool | Element::Int => self.search(table, key as u32, |_| Ok(true)),
            Element::Float => {
                let key = canonical(key);
                let tag = self.secret.scramble(key) as u32;
                self.search(table, tag, |at| Ok(canonical(stored(self, at)?) == key))
            }
            Element::Reference => {
                let key = Ref(key as u32);
                if (self.recent.map, self.recent.key) != (map, key) {
                    let has_key = |at| self.same_key(Ref(stored(self, at)? as u32), key);
                    let found = self.search(table, self.hash_key(key)? as u32, has_key)?;
                    self.recent = RecentSearch { map, key, found };
                }
                Ok(self.recent.found)
            }
        }
    }

    /// Searches a map with integer keys. It calls nothing, so a handler can hold it.
    #[inline(always)]
    pub(super) fn find_int(&self, map: Ref, values: Stack, key: i32) -> Option<Link> {
        if self.header(map).ok()?.kind() != Kind::map(Element::Int, values) {
            return None;
        }
        let table = self.table(map, Element::Int).ok()?;
        Some(self.search(table, key as u32, |_| Ok(true)).ok()?.entry)
    }

    /// Counts one visit to an entry, for the tests.
    #[inline(always)]
    pub(super) fn count_step(&self) {
        #[cfg(test)]
        self.steps.update(|steps| steps + 1);
    }
}
