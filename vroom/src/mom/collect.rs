//! Marking with a work list, and sorting the blocks by what survived.

use std::ops::Range;
use std::time::Instant;

use super::allocate::cells_of;
use super::table::{KEY, Table, VALUE};
use super::{
    BLOCK_BYTES, BLOCK_GRANULES, Block, GRANULE_BYTES, Heap, Kind, Ref, RootSet, SMALLEST_BUDGET,
    arrays, concatenate, header, objects,
};
use crate::gril::{Element, Stack};

const MARKS_PER_WORD: usize = u64::BITS as usize;
const BLOCK_MARK_WORDS: usize = BLOCK_GRANULES / MARKS_PER_WORD;
/// Visiting a root costs about as much as marking this many bytes.
const BYTES_PER_ROOT: usize = 16;

struct Marker<'h> {
    bytes: &'h [u8],
    marks: &'h mut [u64],
    work_list: &'h mut Vec<Ref>,
}

impl Marker<'_> {
    #[inline(always)]
    fn mark(&mut self, object: Ref) {
        let granule = object.0 as usize;
        let (word, bit) = (
            &mut self.marks[granule / MARKS_PER_WORD],
            1 << (granule % MARKS_PER_WORD),
        );
        if *word & bit == 0 {
            *word |= bit;
            self.work_list.push(object);
        }
    }

    #[inline(always)]
    fn mark_all(&mut self, start: usize, count: usize) {
        let (references, _) = self.bytes[start..start + count * Ref::BYTES].as_chunks();
        for &reference in references {
            self.mark(Ref(u32::from_le_bytes(reference)));
        }
    }

    fn drain(&mut self) {
        const REFERENCES: Kind = Kind::array(Element::Reference);
        while let Some(object) = self.work_list.pop() {
            let at = object.address();
            let header = objects::header_in(self.bytes, object);
            match header.kind() {
                _ if header.references() > 0 => {
                    self.mark_all(at - header.references() * Ref::BYTES, header.references());
                }
                Kind::CLOSURE => self.mark_all(at + header::ENVIRONMENT, 1),
                Kind::SLICE => self.mark_all(at + concatenate::BUFFER, 1),
                kind if kind.element().is_some() => {
                    self.mark_all(at + arrays::STORE, 1);
                    if kind == REFERENCES {
                        let (start, length) = arrays::extent_in(self.bytes, object);
                        self.mark_all(start, length);
                    }
                }
                kind if let Some((keys, values)) = kind.map_parts() => {
                    self.mark_map(object, keys, values);
                }
                _ => {}
            }
        }
    }

    #[inline(never)]
    fn mark_map(&mut self, map: Ref, keys: Element, values: Stack) {
        let table = Table::in_bytes(self.bytes, map, keys);
        self.mark(table.store);
        let parts = [
            (KEY, keys == Element::Reference),
            (VALUE, values == Stack::Reference),
        ];
        for (part, _) in parts.into_iter().filter(|&(_, is_reference)| is_reference) {
            for entry in table.entries() {
                self.mark_all(entry.start().address() + part * GRANULE_BYTES, 1);
            }
        }
    }
}

impl Heap {
    pub(super) fn collect(&mut self, roots: &dyn RootSet) {
        let start = Instant::now();
        self.abandon_runs();
        self.cached_positions = Default::default();
        self.recent = Default::default();
        self.marks.clear();
        self.marks.resize(self.blocks.len() * BLOCK_MARK_WORDS, 0);
        let mut marker = Marker {
            bytes: self.granules.as_flattened(),
            marks: &mut self.marks,
            work_list: &mut self.work_list,
        };
        marker.mark(self.pinned);
        let root_count = roots.visit(&mut |root| marker.mark(root));
        marker.drain();
        let live = self.sweep();

        // Each collection is paid for by allocating in proportion to its work.
        let work = (live + root_count * BYTES_PER_ROOT).max((self.size() - live) / 2);
        self.threshold = self.stats.allocated_bytes + work.max(SMALLEST_BUDGET);
        self.stats.collections += 1;
        self.stats.freed_bytes = self.stats.allocated_bytes - live;
        self.stats.peak_live_bytes = self.stats.peak_live_bytes.max(live);
        self.stats.time += start.elapsed();
    }

    /// Frees the blocks without marks, queues those with gaps, and gives the bytes alive.
    fn sweep(&mut self) -> usize {
        self.unswept.iter_mut().for_each(Vec::clear);
        let mut live = 0;
        // Backwards, so that the lowest blocks are filled first.
        for block in (0..self.blocks.len()).rev() {
            match self.blocks[block] {
                Block::Cells(class) => {
                    let cells = cells_of(block, class);
                    let granules = self.count_marks(block, 1) * class.granules();
                    live += granules * GRANULE_BYTES;
                    if granules == 0 {
                        self.blocks[block] = Block::Free;
                    } else if granules < cells.len() {
                        self.unswept[class.index()].push(cells.start as u32);
                    }
                }
                Block::Large(length) => match self.count_marks(block, length as usize) {
                    0 => self.blocks[block..block + length as usize].fill(Block::Free),
                    _ => live += length as usize * BLOCK_BYTES,
                },
                Block::Free | Block::Constants | Block::Continuation => {}
            }
        }
        self.free_spans.clear();
        let mut first = 0;
        for span in self.blocks.chunk_by(|one, next| one == next) {
            if span[0] == Block::Free {
                self.free_spans.insert((span.len() as u32, first));
            }
            first += span.len() as u32;
        }
        live
    }

    fn count_marks(&self, first_block: usize, blocks: usize) -> usize {
        let words = &self.marks[first_block * BLOCK_MARK_WORDS..][..blocks * BLOCK_MARK_WORDS];
        words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn first_mark(&self, granules: Range<usize>) -> Option<usize> {
        let mut at = granules.start;
        while at < granules.end {
            let ahead = self.marks[at / MARKS_PER_WORD] >> (at % MARKS_PER_WORD);
            if ahead != 0 {
                return Some(at + ahead.trailing_zeros() as usize).filter(|&at| at < granules.end);
            }
            at = (at + 1).next_multiple_of(MARKS_PER_WORD);
        }
        None
    }
}
