//! Minimisation by plain partition refinement (Aho, Lam, Sethi and Ullman, *Compilers*,
//! algorithm 3.39), with a record of each round.
//!
//! It can take quadratic time. It is the tests' reference for [`minimize`](super::minimize), and
//! the method that the lab shows.
//!
//! No build script calls this. Its functions are `#[inline]`, so a user's build generates no code for them.

use std::collections::HashMap;
use std::hash::Hash;

use super::{ClassId, Dfa, StateId};

/// States not yet told apart, in order. `None` is the dead state, which comes last.
pub type Block = Vec<Option<StateId>>;

/// A block that a round breaks up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    /// Its index among the blocks before the round.
    pub block: usize,
    /// The first class on which its states disagree.
    pub class: ClassId,
    /// Its parts, each with the index, before the round, of the block that `class` leads it to.
    pub parts: Vec<(Block, usize)>,
}

/// One pass over all the blocks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    /// The blocks that it breaks up: one or more.
    pub splits: Vec<Split>,
    /// The blocks after it.
    pub blocks: Vec<Block>,
}

/// A partition on its way to the coarsest stable one. As an iterator it gives the rounds.
#[derive(Clone, Debug)]
pub struct Refinement<'a> {
    dfa: &'a Dfa,
    blocks: Vec<Block>,
}

impl<'a> Refinement<'a> {
    /// Starts with a block for each rule, and one for the states that accept none. The dead state
    /// takes part only if some transition leads to it.
    #[inline]
    pub fn new(dfa: &'a Dfa) -> Self {
        let has_dead = dfa.states().any(|state| dfa.row(state).contains(&None));
        let states: Block = dfa
            .states()
            .map(Some)
            .chain(has_dead.then_some(None))
            .collect();
        let by_rule = group(&states, |state| dfa.accept(state?));
        let blocks = by_rule.into_iter().map(|(block, _)| block).collect();
        Self { dfa, blocks }
    }

    /// The blocks so far.
    #[inline]
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// Runs the remaining rounds, and makes a state of each block but the dead one.
    #[inline]
    pub fn finish(&mut self) -> Dfa {
        self.by_ref().for_each(drop);
        let block_numbers = self.block_numbers();
        let is_dead = |block: usize| {
            let state = self.blocks[block][0];
            let stays = |class| block_numbers[&self.step(state, class)] == block;
            state.is_none_or(|state| self.dfa.accept(state).is_none())
                && self.dfa.classes().all(stays)
        };
        let live_block = |state| Some(block_numbers[&Some(state)]).filter(|&block| !is_dead(block));
        self.dfa
            .merged(&self.dfa.states().map(live_block).collect::<Vec<_>>())
    }

    #[inline]
    fn step(&self, state: Option<StateId>, class: ClassId) -> Option<StateId> {
        self.dfa.next(state?, class)
    }

    #[inline]
    fn block_numbers(&self) -> HashMap<Option<StateId>, usize> {
        let blocks = self.blocks.iter().enumerate();
        blocks
            .flat_map(|(index, block)| block.iter().map(move |&state| (state, index)))
            .collect()
    }
}

impl Iterator for Refinement<'_> {
    type Item = Round;

    #[inline]
    fn next(&mut self) -> Option<Round> {
        let block_numbers = self.block_numbers();
        let (mut splits, mut blocks) = (Vec::new(), Vec::new());
        for (block, states) in self.blocks.iter().enumerate() {
            let split = self.dfa.classes().find_map(|class| {
                let parts = group(states, |state| block_numbers[&self.step(state, class)]);
                (parts.len() > 1).then_some(Split {
                    block,
                    class,
                    parts,
                })
            });
            match &split {
                Some(split) => blocks.extend(split.parts.iter().map(|(part, _)| part.clone())),
                None => blocks.push(states.clone()),
            }
            splits.extend(split);
        }
        self.blocks.clone_from(&blocks);
        (!splits.is_empty()).then_some(Round { splits, blocks })
    }
}

/// Groups `states` by `key`, in the order of each group's first state.
fn group<K: Copy + Eq + Hash>(
    states: &Block,
    key: impl Fn(Option<StateId>) -> K,
) -> Vec<(Block, K)> {
    let mut groups: Vec<(Block, K)> = Vec::new();
    let mut places = HashMap::new();
    for &state in states {
        let place = *places.entry(key(state)).or_insert_with_key(|&key| {
            groups.push((Block::new(), key));
            groups.len() - 1
        });
        groups[place].0.push(state);
    }
    groups
}
