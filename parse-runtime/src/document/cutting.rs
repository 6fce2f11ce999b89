//! Ending a chunk of the tree at each checkpoint.
//!
//! Checkpoints are chosen as the recognizer takes the tokens. The tree is built up to many thousands
//! of tokens later, so that a repair can still go back. A *position* is a count of tokens.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cell::RefCell;

use crate::parser::{Frame, Lookahead, Semantics, Stop, TreeBuilder};

/// The positions of the checkpoints that the builder has not reached, in order.
#[derive(Default)]
pub(super) struct Cuts(RefCell<VecDeque<usize>>);

impl Cuts {
    #[inline]
    pub(super) fn ask_for(&self, position: usize) {
        self.0.borrow_mut().push_back(position);
    }

    #[inline]
    pub(super) fn cancel_after(&self, position: usize) {
        let mut positions = self.0.borrow_mut();
        while positions.pop_back_if(|it| *it > position).is_some() {}
    }
}

/// A [`TreeBuilder`] that makes the cuts that are asked for.
pub(super) struct CuttingBuilder<'r> {
    pub(super) tree: TreeBuilder<'r>,
    position: usize,
    wanted: &'r Cuts,
    /// The position of each cut, and the number of chunks before it.
    made: Vec<(usize, usize)>,
}

impl<'r> CuttingBuilder<'r> {
    #[inline]
    pub(super) fn new(tree: TreeBuilder<'r>, wanted: &'r Cuts) -> Self {
        Self {
            tree,
            position: 0,
            wanted,
            made: alloc::vec![(0, 0)],
        }
    }

    /// The number of chunks before the cut at `position`. It has been made, since a checkpoint lies
    /// only where no fork holds tokens back.
    #[inline]
    pub(super) fn chunks_before(&self, position: usize) -> usize {
        let cut = self.made.binary_search_by_key(&position, |cut| cut.0);
        self.made[cut.expect("the builder has got every token")].1
    }
}

impl Semantics for CuttingBuilder<'_> {
    #[inline]
    fn shift(&mut self, token: Lookahead) {
        self.tree.shift(token);
        self.position += 1;
        let mut wanted = self.wanted.0.borrow_mut();
        if wanted.pop_front_if(|it| *it == self.position).is_some() {
            self.made.push((self.position, self.tree.cut()));
        }
    }

    #[inline]
    fn reduce(&mut self, production: u32, frames: &[Frame], next: Lookahead) -> Result<(), Stop> {
        self.tree.reduce(production, frames, next)
    }

    #[inline]
    fn discard(&mut self, state: u32) {
        self.tree.discard(state);
    }

    #[inline]
    fn pass_over(&mut self, token: Lookahead) {
        self.tree.pass_over(token);
    }
}
