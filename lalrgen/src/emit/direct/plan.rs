//! All that is decided before any code is written.

use ordered::OrderedMap;

use super::frames::Frames;
use super::gotos::{Gotos, Node};
use super::sharing::Sharing;
use super::sites::{self, Decisions, Sites};
use crate::automaton::StateId;
use crate::emit::Parser;
use crate::grammar::NonterminalId;
use crate::tables::Action;

/// The jumps from one node, grouped by the node that holds their target's code. Within a group, each
/// key is the token's column or the uncovered state that selects a jump, and each value its target.
pub(super) type Branches = OrderedMap<Node, OrderedMap<usize, Node>>;

pub(super) struct Plan {
    pub decisions: Decisions,
    pub sites: Sites,
    pub gotos: Gotos,
    pub frames: Frames,
    pub sharing: Sharing,
}

impl Plan {
    pub fn new(parser: &Parser) -> Self {
        let decisions = sites::decisions(parser);
        let sites = sites::find(parser, &decisions);
        let gotos = Gotos::new(parser, &decisions, &sites);
        let frames = Frames::new(parser, &sites, &gotos);
        let sharing = Sharing::new(parser, &decisions, &frames);
        Self {
            decisions,
            sites,
            gotos,
            frames,
            sharing,
        }
    }

    /// The shifts of `state`.
    pub fn shifts(&self, state: StateId) -> Branches {
        let mut branches = Branches::new();
        for (action, columns) in &self.decisions[state].arms {
            if let &Action::Shift(target) = action {
                self.add(&mut branches, columns.iter().copied(), Node::State(target));
            }
        }
        branches
    }

    /// The jumps of the goto on `nonterminal`.
    pub fn goto(&self, nonterminal: NonterminalId) -> Branches {
        let mut branches = Branches::new();
        for (&target, uncovered) in &self.gotos.targets[&nonterminal] {
            self.add(
                &mut branches,
                uncovered.iter().map(|origin| origin.index()),
                target,
            );
        }
        branches
    }

    fn add(&self, branches: &mut Branches, values: impl Iterator<Item = usize>, target: Node) {
        let targets = branches.entry(self.sharing.code_of(target)).or_default();
        targets.extend(values.map(|value| (value, target)));
    }
}
