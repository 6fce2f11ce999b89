//! States that differ only in their number share their code.
//!
//! Take a grammar with `e: e '+' e | e '-' e | e '*' e`. The three states after the operators all
//! just wait for an operand: they shift the same tokens to the same states, and push frames of the
//! same shape. So one piece of code serves them all, given the number to push in a variable.
//!
//! The state before them then needs no branch on the operator, but only a table from the operator to
//! that number. The operator is branched on once, by the goto after the operand, and not twice.

use ids::IdVec;
use ordered::OrderedMap;

use super::frames::Frames;
use super::gotos::Node;
use super::sites::Decisions;
use crate::automaton::StateId;
use crate::emit::Parser;

pub(super) struct Sharing {
    /// For each state, the first state that has the same code.
    representative: IdVec<StateId, StateId>,
    /// For a representative, the number of other states that its code serves.
    others: IdVec<StateId, usize>,
}

impl Sharing {
    pub fn new(parser: &Parser, decisions: &Decisions, frames: &Frames) -> Self {
        let mut sharing = Self {
            representative: decisions.ids().collect(),
            others: IdVec::filled(0, decisions.len()),
        };
        let mut known = OrderedMap::new();
        for (state, decision) in decisions.entries() {
            // Where a reduction leads depends on the state that makes it.
            if decision.reductions().next().is_some() || parser.is_entry(state) {
                continue;
            }
            let pushes = (frames.of(state), parser.stack_of(state));
            let shifts = (
                parser.follows_token(state),
                parser.fallback_into(state),
                parser.typed_token_into(state),
            );
            let code = (decision, pushes, shifts);
            let first = *known.entry(code).or_insert(state);
            sharing.representative[state] = first;
            sharing.others[first] += usize::from(first != state);
        }
        sharing
    }

    /// The node that holds the code of `node`.
    pub fn code_of(&self, node: Node) -> Node {
        match node {
            Node::State(state) => Node::State(self.representative[state]),
            Node::Goto(_) => node,
        }
    }

    /// The number of other states that have the code of `state`.
    pub fn count(&self, state: StateId) -> usize {
        self.others[self.representative[state]]
    }
}
