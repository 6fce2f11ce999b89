//! What a program can do with a map. [`table`](super::table) describes the layout.

use super::table::{
    Found, KEY, LENGTH, Link, MAP_BYTES, ORDER, RecentSearch, STORE, Table, USED, VALUE,
};
use super::{AccessError, GRANULE_BYTES, Header, Heap, Kind, Mutator, Ref};
use crate::error::{Fault, ShownKey};
use crate::gril::{Element, Stack};

const SMALLEST_CAPACITY: u32 = 4;

/// A key as an instruction has it: the stack that it came from, and its bits.
#[derive(Clone, Copy)]
pub(crate) struct Key(pub Stack, pub u64);

impl Heap {
    /// The table of a map, if it takes such a key, and keeps its values on the stack `values`.
    #[inline(always)]
    fn table_for(&self, map: Ref, key: Key, values: Option<Stack>) -> Result<Table, AccessError> {
        match self.header(map)?.kind().map_parts() {
            Some((keys, held))
                if (keys == Element::Reference) == (key.0 == Stack::Reference)
                    && values.is_none_or(|values| values == held) =>
            {
                // A constant lets the compiler leave out the search for the other keys.
                self.table(map, key.0.choose(Element::Reference, keys))
            }
            _ => Err(AccessError::Reference(map)),
        }
    }

    fn any_table(&self, map: Ref) -> Result<Table, AccessError> {
        let parts = self.header(map)?.kind().map_parts();
        self.table(map, parts.ok_or(AccessError::Reference(map))?.0)
    }

    pub fn map_length(&self, map: Ref) -> Result<u32, AccessError> {
        Ok(self.any_table(map)?.length)
    }

    #[inline(always)]
    pub fn has_key(&mut self, map: Ref, key: Key) -> Result<bool, AccessError> {
        let table = self.table_for(map, key, None)?;
        Ok(self.find_key(map, table, key.1)?.entry != Link::NONE)
    }

    #[inline(always)]
    pub fn map_value(&mut self, map: Ref, key: Key, values: Stack) -> Result<u64, Fault> {
        let table = self.table_for(map, key, Some(values))?;
        match self.find_key(map, table, key.1)?.entry {
            Link::NONE => Err(self.missing(table.keys, key.1)),
            entry => Ok(self.granule(entry.start(), VALUE)?),
        }
    }

    #[cold]
    fn missing(&self, keys: Element, key: u64) -> Fault {
        Fault::MissingKey(match keys {
            Element::Int => ShownKey::Int(key as i32),
            Element::Float => ShownKey::Float(f64::from_bits(key)),
            Element::Reference if let Ok(text) = self.string(Ref(key as u32)) => match text {
                // Null may stand for a tuple too.
                "" => ShownKey::Other,
                _ => ShownKey::Text(text.to_owned()),
            },
            _ => ShownKey::Other,
        })
    }

    /// Takes an entry out of a hash table.
    #[inline(always)]
    fn unlink(
        &mut self,
        map: Ref,
        table: Table,
        Found { tag, entry }: Found,
    ) -> Result<(), AccessError> {
        let mut holder = self.bucket(table, tag);
        while self.half(holder)? != entry.0 {
            self.count_step();
            holder = Link(self.half(holder)?).next_half();
        }
        self.set_half(holder, self.half(entry.next_half())?)?;
        self.set_half(entry.next_half(), Link::REMOVED.0)?;
        // The collector reads removed entries too.
        for part in VALUE..table.entry_granules() as usize {
            self.set_granule(entry.start(), part, 0)?;
        }
        self.set_word(map, LENGTH, table.length as usize - 1);
        self.recent = RecentSearch::default();
        Ok(())
    }

    /// Fills in the next entry of a table that has room, and makes it the newest of its bucket.
    #[inline(always)]
    fn append(
        &mut self,
        table: Table,
        tag: u32,
        key: u64,
        value: u64,
    ) -> Result<Link, AccessError> {
        let (entry, bucket) = (table.entry(table.used), self.bucket(table, tag));
        let tag_and_next = u64::from(tag) | u64::from(self.half(bucket)?) << 32;
        self.set_half(bucket, entry.0)?;
        self.set_granule(entry.start(), 0, tag_and_next)?;
        self.set_granule(entry.start(), VALUE, value)?;
        if !table.is_keyed_by_tags() {
            self.set_granule(entry.start(), KEY, key)?;
        }
        Ok(entry)
    }

    /// The tag and the key of an entry, unless that has been removed.
    #[inline(always)]
    fn live_key(&self, table: Table, entry: Link) -> Result<Option<(u32, u64)>, AccessError> {
        self.count_step();
        if table.is_sequence() {
            let key = table.first_key().wrapping_add(entry.0 - table.member(0).0);
            return Ok(Some((key, key.into())));
        }
        let tag_and_next = self.granule(entry.start(), 0)?;
        let (tag, next) = (tag_and_next as u32, Link((tag_and_next >> 32) as u32));
        Ok(match table.is_keyed_by_tags() {
            _ if next == Link::REMOVED => None,
            true => Some((tag, tag.into())),
            false => Some((tag, self.granule(entry.start(), KEY)?)),
        })
    }
}

/// The commonest cases on integer keys, which need no call. `None` leaves the work to the functions
/// for any key.
impl Heap {
    #[inline(always)]
    pub fn quickly_has(&self, map: Ref, key: i32) -> Option<bool> {
        let (_, values) = self.header(map).ok()?.kind().map_parts()?;
        Some(self.find_int(map, values, key)? != Link::NONE)
    }

    #[inline(always)]
    pub fn quickly_get(&self, map: Ref, values: Stack, key: i32) -> Option<u64> {
        match self.find_int(map, values, key)? {
            Link::NONE => None,
            entry => self.granule(entry.start(), VALUE).ok(),
        }
    }
}

impl Mutator<'_> {
    pub fn new_map(&mut self, kind: Kind) -> Result<Ref, Fault> {
        self.allocate(Header::bare(kind), MAP_BYTES)
    }

    /// Gives a key a value. A key that is there already keeps its place.
    #[inline(always)]
    pub fn set_entry(
        &mut self,
        map: Ref,
        key: Key,
        values: Stack,
        value: u64,
    ) -> Result<(), Fault> {
        let mut table = self.heap.table_for(map, key, Some(values))?;
        let Found { tag, entry } = self.heap.find_key(map, table, key.1)?;
        if entry != Link::NONE {
            return Ok(self.heap.set_granule(entry.start(), VALUE, value)?);
        }
        if table.is_continued_by(tag) {
            return self.extend_sequence(map, table, tag, value);
        } else if table.is_sequence() || table.used == table.capacity() {
            self.rebuild(map)?;
            table = self.heap.table(map, table.keys)?;
        }
        let entry = self.heap.append(table, tag, key.1, value)?;
        let half = |part| (map.address() + part) / Ref::BYTES;
        self.heap.set_half(half(LENGTH), table.length + 1)?;
        self.heap.set_half(half(USED), table.used + 1)?;
        if key.0 == Stack::Reference {
            let (key, found) = (Ref(key.1 as u32), Found { tag, entry });
            self.heap.recent = RecentSearch { map, key, found };
        }
        Ok(())
    }

    /// Removes a key, and says whether it was there.
    #[inline(always)]
    pub fn remove_key(&mut self, map: Ref, key: Key) -> Result<bool, Fault> {
        loop {
            let table = self.heap.table_for(map, key, None)?;
            match self.heap.find_key(map, table, key.1)? {
                Found {
                    entry: Link::NONE, ..
                } => return Ok(false),
                _ if table.is_sequence() => self.rebuild(map)?,
                found => return Ok(self.heap.unlink(map, table, found).map(|()| true)?),
            }
        }
    }

    /// Moves the entries that are not removed to a new hash table, which they fill at most by half. So
    /// as many insertions again come before the next move, and pay for it.
    #[inline(never)]
    fn rebuild(&mut self, map: Ref) -> Result<(), Fault> {
        let old = self.heap.any_table(map)?;
        let capacity = (2 * old.length).max(SMALLEST_CAPACITY).next_power_of_two();
        let granules = (capacity as usize).saturating_mul(1 + old.entry_granules() as usize);
        let bytes = granules.saturating_add(1).saturating_mul(GRANULE_BYTES);
        let mut new = Table {
            store: self.allocate(Header::bare(Kind::BUFFER), bytes)?,
            order: capacity.ilog2() + 1,
            used: 0,
            ..old
        };
        for entry in old.entries() {
            if let Some((tag, key)) = self.heap.live_key(old, entry)? {
                let value = self.heap.granule(entry.start(), VALUE)?;
                self.heap.append(new, tag, key, value)?;
                new.used += 1;
            }
        }
        for (part, word) in [(STORE, new.store.0), (ORDER, new.order), (USED, new.used)] {
            self.heap.set_word(map, part, word as usize);
        }
        self.heap.recent = RecentSearch::default();
        Ok(())
    }

    /// A new array of the keys, in the order of insertion.
    pub fn map_keys(&mut self, map: Ref) -> Result<Ref, Fault> {
        let mut table = self.heap.any_table(map)?;
        // A map that was once large must not go over its removed entries at every listing.
        if !table.is_sequence() && table.used / 2 > table.length {
            self.rebuild(map)?;
            table = self.heap.any_table(map)?;
        }
        let array = self.new_array(table.keys, table.length as i32, 0)?;
        let mut index = 0;
        for entry in table.entries() {
            if let Some((_, key)) = self.heap.live_key(table, entry)? {
                self.heap.set_element(table.keys, array, index, key)?;
                index += 1;
            }
        }
        Ok(array)
    }
}
