//! The order of a map's entries. Nothing here is generic.

use std::cmp::Ordering;

/// A chunk is halved when it grows past this length.
const MAX_CHUNK: usize = 512;

/// A list of indices, cut into chunks of which none is empty: a B-tree with two levels.
///
/// A search takes a logarithmic number of comparisons. An insertion moves one chunk's indices at
/// most, and the list of chunks once in `MAX_CHUNK / 2` times.
#[derive(Clone, Default)]
pub struct Order {
    chunks: Vec<Vec<usize>>,
}

/// Where an index is in the order, or where it would be inserted.
#[derive(Clone, Copy)]
pub struct Place {
    chunk: usize,
    offset: usize,
}

impl Order {
    pub const fn new() -> Self {
        Self { chunks: Vec::new() }
    }

    /// The place of the wanted item, or else the place for it. `compare` says how the item at an
    /// index compares with the wanted one.
    pub fn search(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<Place, Place> {
        // Plain loops and slices, since a build script runs this without optimisation.
        let chunks = self.chunks.as_slice();
        // The wanted chunk is the last one that does not start with a greater item, or else the first.
        let (mut chunk, mut end) = (0, chunks.len());
        while chunk + 1 < end {
            let middle = (chunk + end) / 2;
            match compare(chunks[middle].as_slice()[0]) {
                Ordering::Greater => end = middle,
                _ => chunk = middle,
            }
        }
        let indices = if end == 0 {
            &[]
        } else {
            chunks[chunk].as_slice()
        };
        let (mut start, mut end) = (0, indices.len());
        while start < end {
            let offset = (start + end) / 2;
            match compare(indices[offset]) {
                Ordering::Less => start = offset + 1,
                Ordering::Equal => return Ok(Place { chunk, offset }),
                Ordering::Greater => end = offset,
            }
        }
        Err(Place { chunk, offset: end })
    }

    pub fn at(&self, place: Place) -> usize {
        self.chunks.as_slice()[place.chunk].as_slice()[place.offset]
    }

    pub fn set(&mut self, place: Place, index: usize) {
        self.chunks[place.chunk][place.offset] = index;
    }

    pub fn insert(&mut self, place: Place, index: usize) {
        if self.chunks.is_empty() {
            self.chunks.push(Vec::new());
        }
        let chunk = &mut self.chunks[place.chunk];
        chunk.insert(place.offset, index);
        if chunk.len() > MAX_CHUNK {
            let upper = chunk.split_off(MAX_CHUNK / 2);
            self.chunks.insert(place.chunk + 1, upper);
        }
    }

    pub fn remove(&mut self, place: Place) -> usize {
        let index = self.chunks[place.chunk].remove(place.offset);
        if self.chunks[place.chunk].is_empty() {
            self.chunks.remove(place.chunk);
        }
        index
    }

    /// Makes this the order of items that are stored in order, and returns what it was.
    pub fn straighten(&mut self) -> Vec<usize> {
        let mut before = Vec::new();
        for chunk in &mut self.chunks {
            for index in chunk {
                before.push(std::mem::replace(index, before.len()));
            }
        }
        before
    }

    /// Every index, in order. There must be `len` of them.
    pub fn indices(&self, len: usize) -> Indices<'_> {
        Indices {
            len,
            front: &[],
            between: &self.chunks,
            back: &[],
        }
    }
}

/// An iterator over an [`Order`].
#[derive(Clone)]
pub struct Indices<'a> {
    pub len: usize,
    /// What is left of the chunk that is being read from the front.
    front: &'a [usize],
    between: &'a [Vec<usize>],
    back: &'a [usize],
}

impl Indices<'_> {
    pub fn next(&mut self) -> Option<usize> {
        if self.front.is_empty() {
            self.front = match self.between.split_off_first() {
                Some(chunk) => chunk,
                None => std::mem::take(&mut self.back),
            };
        }
        let [index, rest @ ..] = self.front else {
            return None;
        };
        (self.front, self.len) = (rest, self.len - 1);
        Some(*index)
    }

    pub fn next_back(&mut self) -> Option<usize> {
        if self.back.is_empty() {
            self.back = match self.between.split_off_last() {
                Some(chunk) => chunk,
                None => std::mem::take(&mut self.front),
            };
        }
        let [rest @ .., index] = self.back else {
            return None;
        };
        (self.back, self.len) = (rest, self.len - 1);
        Some(*index)
    }
}
