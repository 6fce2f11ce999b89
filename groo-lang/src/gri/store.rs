//! The store, which owns every record and string, and keeps them within the heap's limit.
//!
//! The report's gri only counts references, so it leaks cycles and frees a long list by recursion.
//! Here the store holds one more reference to everything, and now and then releases what the
//! interpreter cannot reach. It needs no list of roots: a record is held from outside if it has
//! more references than the other records account for, as in CPython's cycle detector.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vroom::internals::Fault;

use super::text::{Buffer, Text};
use super::value::{Record, Shape, Value};

/// Collections come no closer than this many bytes, which keeps a small heap in the cache.
const SMALLEST_INTERVAL: usize = 1 << 18;
/// About what a record or a string takes beyond its contents.
const OVERHEAD: usize = 96;
const VALUE_BYTES: usize = size_of::<Value>();
/// About what each of the two values of a map's entry takes, with its share of the index.
const MAP_VALUE_BYTES: usize = 4 * VALUE_BYTES;
const CHAR_BYTES: usize = size_of::<char>();

pub struct Store<'p> {
    records: Vec<Rc<Record<'p>>>,
    buffers: Vec<Buffer>,
    /// The bytes in use, garbage included.
    used: usize,
    next_collection: usize,
    limit: usize,
}

impl<'p> Store<'p> {
    pub fn new(limit: usize) -> Self {
        Self {
            records: Vec::new(),
            buffers: Vec::new(),
            used: 0,
            next_collection: 0,
            limit,
        }
    }

    pub fn record(
        &mut self,
        shape: Shape<'p>,
        values: Vec<Value<'p>>,
    ) -> Result<Rc<Record<'p>>, Fault> {
        self.reserve(OVERHEAD + values.len() * VALUE_BYTES)?;
        Ok(self.adopt(shape, values))
    }

    /// A record that holds `length` copies of `fill`.
    pub fn filled(
        &mut self,
        shape: Shape<'p>,
        length: usize,
        fill: Value<'p>,
    ) -> Result<Rc<Record<'p>>, Fault> {
        self.reserve(length.saturating_mul(VALUE_BYTES).saturating_add(OVERHEAD))?;
        Ok(self.adopt(shape, vec![fill; length]))
    }

    fn adopt(&mut self, shape: Shape<'p>, values: Vec<Value<'p>>) -> Rc<Record<'p>> {
        let record = Rc::new(Record {
            shape,
            values: RefCell::new(values),
            positions: Cell::new(None),
            holders: Cell::new(0),
        });
        self.records.push(Rc::clone(&record));
        record
    }

    pub fn push(&mut self, array: &Record<'p>, value: Value<'p>) -> Result<(), Fault> {
        self.reserve(VALUE_BYTES)?;
        array.values.borrow_mut().push(value);
        Ok(())
    }

    pub fn reserve_entry(&mut self) -> Result<(), Fault> {
        self.reserve(2 * MAP_VALUE_BYTES)
    }

    pub fn string(&mut self, text: &str) -> Result<Value<'p>, Fault> {
        self.join(&[&text.chars().collect::<Vec<_>>()])
    }

    /// A new string of these pieces.
    pub fn join(&mut self, pieces: &[&[char]]) -> Result<Value<'p>, Fault> {
        let length: usize = pieces.iter().map(|piece| piece.len()).sum();
        self.reserve(OVERHEAD + length * CHAR_BYTES)?;
        let buffer = Rc::new(RefCell::new(pieces.concat()));
        self.buffers.push(Rc::clone(&buffer));
        Ok(Value::String(Rc::new(Text::of(buffer))))
    }

    pub fn concatenate(&mut self, left: &Text, right: &Text) -> Result<Value<'p>, Fault> {
        if !left.can_take(right) {
            return self.join(&[&left.chars(), &right.chars()]);
        }
        self.reserve(right.length * CHAR_BYTES)?;
        left.buffer.borrow_mut().extend_from_slice(&right.chars());
        Ok(Value::String(Rc::new(Text::of(Rc::clone(&left.buffer)))))
    }

    pub fn full(&self) -> Fault {
        Fault::OutOfMemory { limit: self.limit }
    }

    fn reserve(&mut self, bytes: usize) -> Result<(), Fault> {
        if self.used.saturating_add(bytes) > self.next_collection {
            self.collect();
            let needed = self.used.saturating_add(bytes);
            if needed > self.limit {
                return Err(self.full());
            }
            // Garbage may pass the limit a little, or a nearly full heap would do nothing but collect.
            let room = self.limit - needed + self.limit / 8;
            self.next_collection = needed + needed.max(SMALLEST_INTERVAL).min(room);
        }
        self.used += bytes;
        Ok(())
    }

    #[cold]
    fn collect(&mut self) {
        self.count_outside_holders();
        self.mark();
        self.records.retain(|record| {
            let is_live = record.holders.get() > 0;
            if !is_live {
                record.values.take();
            }
            is_live
        });
        self.buffers.retain(|buffer| Rc::strong_count(buffer) > 1);

        let records = self.records.iter().map(|record| match record.shape {
            Shape::Map => record.length() * MAP_VALUE_BYTES,
            _ => record.length() * VALUE_BYTES,
        });
        let strings = self
            .buffers
            .iter()
            .map(|buffer| buffer.borrow().len() * CHAR_BYTES);
        self.used = records.chain(strings).map(|bytes| OVERHEAD + bytes).sum();
    }

    /// Leaves in each record the number of references that the interpreter itself holds.
    fn count_outside_holders(&self) {
        for record in &self.records {
            record.holders.set(Rc::strong_count(record) - 1);
        }
        for record in &self.records {
            for held in record.values.borrow().iter().filter_map(Value::record) {
                held.holders.update(|holders| holders - 1);
            }
        }
    }

    /// Gives a holder to all that a held record leads to.
    fn mark(&self) {
        let held = self
            .records
            .iter()
            .filter(|record| record.holders.get() > 0);
        let mut pending: Vec<_> = held.cloned().collect();
        while let Some(record) = pending.pop() {
            for reached in record.values.borrow().iter().filter_map(Value::record) {
                if reached.holders.replace(1) == 0 {
                    pending.push(Rc::clone(reached));
                }
            }
        }
    }
}

/// Empties every record while all are still held, so that none is freed by recursion.
impl Drop for Store<'_> {
    fn drop(&mut self) {
        for record in &self.records {
            record.values.take();
        }
    }
}
