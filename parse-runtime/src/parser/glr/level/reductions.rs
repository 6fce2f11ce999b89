//! Makes a reduction on all stacks under a vertex at once.
//!
//! Two things set this apart from Tomita's algorithm.
//!
//! - A reduction walks down one edge at a time, and leaves a *visit* at each vertex. A second walk
//!   by the same production that gets there with as far to go would go the same way. So it only adds
//!   a packing to the first one's node, and stops. That makes the time O(n³) for productions of any
//!   length, as in Scott, Johnstone and Economopoulos's BRNGLR (2007).
//! - After an empty symbol, a vertex that a walk has passed can get another edge. Every visit to
//!   that vertex then goes on along the new edge. This is Farshi's correction (1991), without its
//!   search. It lets hidden left recursion end in a loop of the graph, and a rule that derives
//!   itself in a loop of the forest.

use core::iter::successors;

use super::{Keep, MAX_PACKINGS, Task, Visit, Work};
use crate::parser::glr::arena::Id;
use crate::parser::glr::forest::{NodeId, Packing};
use crate::parser::glr::graph::{Floor, VertexId};

impl Work<'_, '_> {
    /// Takes a reduction along the next edge of its vertex, if there is one.
    pub(super) fn walk(&mut self, id: Id<Visit>, floor: &mut Floor) {
        let visit = &mut self.level.visits[id];
        let next = match visit.crossed {
            Some(crossed) => self.graph.edges[crossed].next,
            None => self.graph.first_edge(visit.vertex, floor),
        };
        let Some(next) = next else { return };
        visit.crossed = Some(next);
        let (edge, remaining) = (self.graph.edges[next], visit.remaining - 1);
        let packing = Packing {
            production: visit.production,
            first: Some(edge.symbol),
            tail: visit.node,
        };
        if edge.next.is_some() {
            self.push(Task::Walk(id));
        }
        self.arrive(edge.below, remaining, packing);
    }

    /// A reduction has crossed the symbols of `packing`, and has reached `vertex`.
    pub(super) fn arrive(&mut self, vertex: VertexId, remaining: u32, packing: Packing) {
        let production = packing.production;
        if let Some(node) = self.node_of_twin(vertex, production, remaining) {
            return self.pack(node, packing);
        }
        if remaining > 0 {
            let tail = self.graph.forest.derive(packing, 0);
            let visit = self.add_visit(vertex, production, remaining, Some(tail));
            return self.push(Task::Walk(visit));
        }
        let state = (self.tables).goto(self.graph.vertices[vertex].state, production);
        let nonterminal = self.graph.forest.derive(packing, state);
        self.add_visit(vertex, production, 0, Some(nonterminal));
        self.link(state, vertex, nonterminal);
    }

    /// The node of an earlier visit to `vertex` that has the same future.
    #[inline]
    fn node_of_twin(&self, vertex: VertexId, production: u32, remaining: u32) -> Option<NodeId> {
        let left_side = |production: u32| self.tables.left_sides[production as usize];
        let is_twin = |visit: &&Visit| match remaining {
            _ if visit.remaining != remaining => false,
            0 => left_side(visit.production) == left_side(production),
            _ => visit.production == production,
        };
        let visits = &self.level.visits;
        let ids = successors(self.graph.vertices[vertex].visits, |&id| visits[id].earlier);
        ids.map(|id| &visits[id]).find(is_twin)?.node
    }

    #[inline]
    pub(super) fn add_visit(
        &mut self,
        vertex: VertexId,
        production: u32,
        remaining: u32,
        node: Option<NodeId>,
    ) -> Id<Visit> {
        let latest = &mut self.graph.vertices[vertex].visits;
        let visit = self.level.visits.push(Visit {
            vertex,
            production,
            remaining,
            node,
            crossed: None,
            earlier: *latest,
        });
        *latest.insert(visit)
    }

    fn pack(&mut self, node: NodeId, packing: Packing) {
        let (forest, production) = (&mut self.graph.forest, packing.production);
        let is_needed = match self.keep {
            Keep::Earliest => false,
            Keep::All => true,
            Keep::Merged if self.tables.forks().preference(production).merge != 0 => true,
            Keep::Merged | Keep::Rivals => {
                let packings = forest.packings(node);
                let mut alike = packings.filter(|other| other.production == production);
                alike.nth(1).is_none()
            }
        };
        if is_needed && forest.further.len() < MAX_PACKINGS {
            forest.pack(node, packing);
        } else {
            forest.has_overflowed |= is_needed;
        }
    }
}
