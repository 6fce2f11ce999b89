//! Where control goes after each reduction.
//!
//! A table-driven parser looks up the uncovered state and the nonterminal in its goto table. Direct
//! code needs no lookup if all the states that a site can uncover lead to the same target. Only
//! otherwise does it jump to a [`Node::Goto`], which branches on the uncovered state.
//!
//! A state that can only reduce by a *unit production* `A -> B`, and has no code to run for it, is
//! passed over. That is right because the reduction pops just the state that the goto on `B` would
//! push. It uncovers the same state again, so control can go on with the goto on `A` at once.
//!
//! In the [example](super), state 5 uncovers only state 0, and jumps straight to state 1. State 3
//! jumps to the goto on `term`. That leads from state 4 to state 5, and from state 0 past state 2
//! to the goto on `sum`, and so to state 1.

use ordered::{OrderedMap, OrderedSet};

use super::sites::{Decisions, Sites};
use crate::automaton::StateId;
use crate::emit::Parser;
use crate::grammar::{NonterminalId, ProductionId};

/// A piece of code that can be jumped to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Node {
    State(StateId),
    /// The goto on a nonterminal, which branches on the uncovered state.
    Goto(NonterminalId),
}

/// Each target of a goto, with the uncovered states that lead there.
pub(super) type Targets = OrderedMap<Node, OrderedSet<StateId>>;

#[derive(Default)]
pub(super) struct Gotos {
    /// Where each state goes after each of its reductions.
    pub next: OrderedMap<(StateId, ProductionId), Node>,
    /// The branch that each [`Node::Goto`] makes.
    pub targets: OrderedMap<NonterminalId, Targets>,
}

impl Gotos {
    pub fn new(parser: &Parser, decisions: &Decisions, sites: &Sites) -> Self {
        let units = UnitReductions { parser, decisions };
        let mut gotos = Self::default();
        for (&(state, production), site) in sites {
            if units.reduces_to(state).is_some() {
                continue;
            }
            let lhs = parser.grammar.productions[production].lhs;
            let next = units.common_successor(&site.uncovered, lhs);
            for &under in &site.uncovered {
                let mut node = next;
                while let Node::Goto(nonterminal) = node {
                    node = units.successor(under, nonterminal);
                    let targets = gotos.targets.entry(nonterminal).or_default();
                    targets.entry(node).or_default().insert(under);
                }
            }
            gotos.next.insert((state, production), next);
        }
        gotos
    }

    /// The states that some goto branches on, which must therefore be on the stack.
    pub fn inspected_states(&self) -> impl Iterator<Item = StateId> {
        let uncovered = self.targets.values().flat_map(Targets::values);
        uncovered.flatten().copied()
    }
}

/// Sees through states such as `sum -> term •`, which only give the top value another name.
struct UnitReductions<'a> {
    parser: &'a Parser<'a>,
    decisions: &'a Decisions,
}

impl UnitReductions<'_> {
    /// The left side of the unit production, if `state` is one to pass over.
    fn reduces_to(&self, state: StateId) -> Option<NonterminalId> {
        let id = self.decisions[state].unconditional_reduction()?;
        let production = &self.parser.grammar.productions[id];
        let is_unit = matches!(production.rhs[..], [only] if only.nonterminal().is_some());
        let is_free = match self.parser.builds_tree {
            true => self.parser.is_unlogged(id),
            false => self.parser.reductions[id].moves_nothing(),
        };
        (is_unit && is_free).then_some(production.lhs)
    }

    fn successor(&self, under: StateId, nonterminal: NonterminalId) -> Node {
        let state = self.parser.packed.tables.rows[under].goto(nonterminal);
        let state = state.expect("a reduction uncovers a state that expects it");
        self.reduces_to(state)
            .map_or(Node::State(state), Node::Goto)
    }

    /// The furthest that control gets after `nonterminal` without knowing which state is uncovered.
    fn common_successor(&self, uncovered: &[StateId], nonterminal: NonterminalId) -> Node {
        let mut node = Node::Goto(nonterminal);
        while let Node::Goto(name) = node {
            let first = self.successor(uncovered[0], name);
            if uncovered
                .iter()
                .any(|&under| self.successor(under, name) != first)
            {
                break;
            }
            node = first;
        }
        node
    }
}
