//! A partition of states that splits in time proportional to the states marked
//! (Valmari and Lehtinen, "Efficient minimization of DFAs with partial transition functions").

use std::ops::Range;

/// Blocks are numbered in the order in which they are made, and states by their index.
pub(super) struct Partition {
    /// The states, block by block, with each block's marked states at its front.
    order: Vec<usize>,
    /// The place of each state in `order`.
    places: Vec<usize>,
    /// The block of each state.
    block_of: Vec<usize>,
    blocks: Vec<Extent>,
    /// The blocks that have a marked state.
    touched: Vec<usize>,
}

struct Extent {
    places: Range<usize>,
    marked: usize,
}

impl Partition {
    /// Starts from `blocks`, whose states are below `state_count`. A state that is in no block
    /// must never be marked.
    pub fn new(state_count: usize, blocks: impl Iterator<Item = Vec<usize>>) -> Self {
        let mut partition = Self {
            order: Vec::new(),
            places: vec![0; state_count],
            block_of: vec![0; state_count],
            blocks: Vec::new(),
            touched: Vec::new(),
        };
        for states in blocks {
            let start = partition.order.len();
            for state in states {
                partition.places[state] = partition.order.len();
                partition.order.push(state);
            }
            partition.add_block(start..partition.order.len());
        }
        partition
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub fn block_of(&self, state: usize) -> usize {
        self.block_of[state]
    }

    pub fn members(&self, block: usize) -> &[usize] {
        &self.order[self.blocks[block].places.clone()]
    }

    /// Marks a state that is not marked yet.
    pub fn mark(&mut self, state: usize) {
        let number = self.block_of[state];
        let block = &mut self.blocks[number];
        if block.places.end - block.places.start == 1 {
            return;
        }
        if block.marked == 0 {
            self.touched.push(number);
        }
        let (from, to) = (self.places[state], block.places.start + block.marked);
        block.marked += 1;
        if from != to {
            self.order.swap(from, to);
            self.places[self.order[from]] = from;
            self.places[state] = to;
        }
    }

    /// Parts the marked states of each block from the rest. The smaller part is the new block.
    pub fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let block = &mut self.blocks[number];
            let middle = block.places.start + std::mem::take(&mut block.marked);
            let (marked, rest) = (block.places.start..middle, middle..block.places.end);
            let (smaller, larger) = match marked.len() <= rest.len() {
                true => (marked, rest),
                false => (rest, marked),
            };
            if !smaller.is_empty() {
                block.places = larger;
                self.add_block(smaller);
            }
        }
    }

    fn add_block(&mut self, places: Range<usize>) {
        for &state in &self.order[places.clone()] {
            self.block_of[state] = self.blocks.len();
        }
        self.blocks.push(Extent { places, marked: 0 });
    }
}
