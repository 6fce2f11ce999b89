//! A* search that remembers how it reached each node.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use ids::{IdVec, define_id};
use rustc_hash::FxHashMap;

define_id! {
    /// One arrival at a node.
    pub struct Visit;
}

struct Arrival<Node, Edge> {
    node: Node,
    cost: u64,
    from: Option<Visit>,
    edge: Edge,
}

/// The frontier of a search. Of equally promising nodes the one found first comes first.
pub struct Search<Node, Edge> {
    arrivals: IdVec<Visit, Arrival<Node, Edge>>,
    cheapest: FxHashMap<Node, u64>,
    frontier: BinaryHeap<Reverse<(u64, Visit)>>,
}

impl<Node: Clone + Eq + Hash, Edge: Copy> Search<Node, Edge> {
    pub fn new() -> Self {
        Self {
            arrivals: IdVec::new(),
            cheapest: FxHashMap::default(),
            frontier: BinaryHeap::new(),
        }
    }

    /// Offers `node`, reached by an `edge` of this `cost`, and about `estimate` from a goal.
    pub fn offer(&mut self, from: Option<Visit>, edge: Edge, node: Node, cost: u64, estimate: u64) {
        let cost = cost + from.map_or(0, |from| self.arrivals[from].cost);
        let cheapest = self.cheapest.entry(node.clone()).or_insert(u64::MAX);
        if cost < *cheapest {
            *cheapest = cost;
            let visit = self.arrivals.push(Arrival {
                node,
                cost,
                from,
                edge,
            });
            self.frontier.push(Reverse((cost + estimate, visit)));
        }
    }

    /// Takes the most promising node.
    pub fn take(&mut self) -> Option<(Visit, Node)> {
        loop {
            let Reverse((_, visit)) = self.frontier.pop()?;
            let Arrival { node, cost, .. } = &self.arrivals[visit];
            if self.cheapest[node] == *cost {
                return Some((visit, node.clone()));
            }
        }
    }

    pub fn cost(&self, visit: Visit) -> u64 {
        self.arrivals[visit].cost
    }

    /// The edges that led to `visit`, in order.
    pub fn trail(&self, visit: Visit) -> Vec<Edge> {
        let visits = std::iter::successors(Some(visit), |&visit| self.arrivals[visit].from);
        let mut edges: Vec<Edge> = visits.map(|visit| self.arrivals[visit].edge).collect();
        edges.reverse();
        edges
    }
}
