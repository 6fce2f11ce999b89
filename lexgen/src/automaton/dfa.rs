//! A deterministic automaton as a dense table.

use std::collections::VecDeque;

use id_set::IdSet;
use ids::{IdVec, Ids, define_id};

use crate::spec::RuleId;

define_id! {
    /// A state of a [`Dfa`].
    pub struct StateId;
    /// A class of input symbols that no pattern tells apart.
    pub struct ClassId;
}

/// A DFA over classes of symbols. The dead state is left out: a transition to it is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    class_count: usize,
    /// A row of `class_count` transitions for each state.
    transitions: Vec<Option<StateId>>,
    accepts: IdVec<StateId, Option<RuleId>>,
    /// The states in which a match can begin. They need not differ.
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// An automaton with no states yet.
    pub fn new(class_count: usize) -> Self {
        Self {
            class_count,
            transitions: Vec::new(),
            accepts: IdVec::default(),
            starts: Vec::new(),
        }
    }

    /// Adds a state with no transitions.
    pub fn add_state(&mut self, accept: Option<RuleId>) -> StateId {
        self.transitions
            .resize(self.transitions.len() + self.class_count, None);
        self.accepts.push(accept)
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The states, in order.
    pub fn states(&self) -> Ids<StateId> {
        self.accepts.ids()
    }

    /// The classes, in order.
    pub fn classes(&self) -> Ids<ClassId> {
        Ids::below(self.class_count)
    }

    /// The rule that has matched on reaching `state`.
    pub fn accept(&self, state: StateId) -> Option<RuleId> {
        self.accepts[state]
    }

    /// Where `state` goes on `class`.
    pub fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        self.transitions[state.index() * self.class_count + class.index()]
    }

    /// Where `state` goes on each class.
    pub fn row(&self, state: StateId) -> &[Option<StateId>] {
        &self.transitions[state.index() * self.class_count..][..self.class_count]
    }

    /// The row of `state`, to be filled in.
    pub fn row_mut(&mut self, state: StateId) -> &mut [Option<StateId>] {
        &mut self.transitions[state.index() * self.class_count..][..self.class_count]
    }

    /// The automaton with a state for each block that a start can reach, numbered breadth first.
    /// `blocks` gives each state's block, a number no greater than the count of states. Dead
    /// states have none and are dropped, except that dead starts become one state without
    /// transitions.
    pub(super) fn merged(&self, blocks: &[Option<usize>]) -> Self {
        let dead = self.state_count() + 1;
        let mut merged = Self::new(self.class_count);
        let mut numbers = vec![None; dead + 1];
        let mut originals = Vec::new();
        let mut number = |state: StateId, originals: &mut Vec<StateId>| {
            *numbers[blocks[state.index()].unwrap_or(dead)].get_or_insert_with(|| {
                originals.push(state);
                StateId::new(originals.len() - 1)
            })
        };
        for &start in &self.starts {
            merged.starts.push(number(start, &mut originals));
        }
        while let Some(&original) = originals.get(merged.state_count()) {
            merged.accepts.push(self.accept(original));
            for &target in self.row(original) {
                merged.transitions.push(match target {
                    Some(target) if blocks[target.index()].is_some() => {
                        Some(number(target, &mut originals))
                    }
                    _ => None,
                });
            }
        }
        merged
    }

    /// For each state but the starts, the last transition on a shortest path to it.
    pub fn shortest_paths(&self) -> IdVec<StateId, Option<(StateId, ClassId)>> {
        let mut last_transitions: IdVec<StateId, _> = self.states().map(|_| None).collect();
        let mut seen = IdSet::of(self.state_count(), self.starts.iter().copied());
        let mut queue = VecDeque::from(self.starts.clone());
        while let Some(state) = queue.pop_front() {
            for (class, &target) in self.classes().zip(self.row(state)) {
                if let Some(target) = target.filter(|&target| seen.insert(target)) {
                    last_transitions[target] = Some((state, class));
                    queue.push_back(target);
                }
            }
        }
        last_transitions
    }
}
