//! MOM, the mark-sweep object manager.
//!
//! The heap is one array of bytes, and a reference is an offset into it. It is divided into
//! blocks. A block holds cells of one size class, or is part of one large cell. Each class
//! allocates from a run of free cells; when that is used up, the marks of the last collection
//! show the next run. So sweeping touches no dead object, and nothing ever moves.

mod allocate;
mod arrays;
mod collect;
mod concatenate;
mod constants;
mod header;
mod keys;
#[cfg(test)]
mod map_tests;
mod maps;
mod objects;
mod pieces;
mod sequence;
mod size_class;
mod strings;
mod table;

use std::collections::BTreeSet;

use crate::error::Fault;
use crate::{GcStats, RunOptions};
use allocate::Run;
use keys::Secret;
use strings::CachedPosition;
use table::RecentSearch;

pub(crate) use constants::Constants;
pub(crate) use header::{Header, Kind, Ref};
pub(crate) use maps::Key;
pub(crate) use objects::AccessError;
pub(crate) use size_class::SizeClass;

/// The unit in which cells are sized and references count.
const GRANULE_BYTES: usize = 8;
/// Not a power of two, or the rows of a matrix would all compete for a few lines of the cache.
const BLOCK_GRANULES: usize = 576;
const BLOCK_BYTES: usize = BLOCK_GRANULES * GRANULE_BYTES;
/// The least that is allocated between two collections.
const SMALLEST_BUDGET: usize = 256 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Free,
    Constants,
    Cells(SizeClass),
    /// The first of this many blocks that make one cell.
    Large(u32),
    Continuation,
}

pub(crate) struct Heap {
    granules: Vec<[u8; GRANULE_BYTES]>,
    runs: [Run; SizeClass::SLOTS],
    blocks: Vec<Block>,
    /// A bit for each granule, set at the header of what the last collection found alive.
    marks: Vec<u64>,
    /// For each class, the granule from which each of its blocks is still to be searched.
    unswept: [Vec<u32>; SizeClass::SLOTS],
    /// The length and start of each stretch of free blocks.
    free_spans: BTreeSet<(u32, u32)>,
    work_list: Vec<Ref>,
    /// A root for the time between two allocations of one operation.
    pinned: Ref,
    cached_positions: [CachedPosition; 4],
    recent: RecentSearch,
    secret: Secret,
    /// How often an entry of a map has been visited.
    #[cfg(test)]
    steps: std::cell::Cell<usize>,
    constant_blocks: usize,
    /// The bytes that the program may take, besides its constants.
    limit: usize,
    is_stressed: bool,
    /// The value of `stats.allocated_bytes` at which to collect next.
    threshold: usize,
    stats: GcStats,
}

/// What the program can reach without going through the heap.
pub(crate) trait RootSet {
    /// Visits each root, and gives the number of places that it looked at.
    fn visit(&self, visitor: &mut dyn FnMut(Ref)) -> usize;
}

/// The heap together with its roots, which is what it takes to allocate.
pub(crate) struct Mutator<'m> {
    pub heap: &'m mut Heap,
    pub roots: &'m dyn RootSet,
}

impl Heap {
    pub fn new(constants: &Constants, options: &RunOptions) -> Self {
        let constant_blocks = constants.bytes().len().div_ceil(BLOCK_BYTES);
        let mut granules = constants.bytes().as_chunks().0.to_vec();
        granules.resize(constant_blocks * BLOCK_GRANULES, [0; GRANULE_BYTES]);
        Heap {
            granules,
            runs: [Run::default(); SizeClass::SLOTS],
            blocks: vec![Block::Constants; constant_blocks],
            marks: Vec::new(),
            unswept: std::array::from_fn(|_| Vec::new()),
            free_spans: BTreeSet::new(),
            work_list: Vec::new(),
            pinned: Ref::NULL,
            cached_positions: Default::default(),
            recent: RecentSearch::default(),
            secret: Secret::random(),
            #[cfg(test)]
            steps: Default::default(),
            constant_blocks,
            limit: (options.max_heap as u64).min(RunOptions::LARGEST_HEAP) as usize,
            is_stressed: options.gc_stress,
            threshold: SMALLEST_BUDGET,
            stats: GcStats::default(),
        }
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.granules.as_flattened()
    }

    #[inline(always)]
    fn bytes_mut(&mut self) -> &mut [u8] {
        self.granules.as_flattened_mut()
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    pub fn out_of_memory(&self) -> Fault {
        Fault::OutOfMemory { limit: self.limit }
    }

    fn size(&self) -> usize {
        (self.blocks.len() - self.constant_blocks) * BLOCK_BYTES
    }

    pub fn into_stats(mut self) -> GcStats {
        self.abandon_runs();
        self.stats.heap_bytes = self.size();
        self.stats
    }
}
