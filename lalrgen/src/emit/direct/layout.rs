//! Puts the code in order, and chooses how each jump is written.
//!
//! Rust has no `goto`. It can jump forwards to the end of a labelled block, and back to the start of
//! a loop. Those two suffice only for a *reducible* graph, in which every loop has a single entry,
//! and an LR automaton is far from reducible. So any other jump stores its target's number in
//! `resume`, pushes the top value, and goes through the *dispatch*, a branch at the start of the code:
//!
//! ```text
//! 'dispatch: loop {
//!     'state_1: {
//!         'state_3: {
//!             if resume == 6 { break 'state_3 }    // the dispatch
//!             ..
//!         }
//!         .. break 'state_1;                       // state 3 jumps forwards
//!     }
//!     .. resume = 6; continue 'dispatch;           // state 1 jumps backwards
//! }
//! ```
//!
//! The nodes stand in a topological order of the forward jumps that [`graph`](super::graph) chose.
//! The backward jumps are then mostly shifts, which have no value to push, and lead to few places.

use std::cmp::Reverse;

use ordered::{OrderedMap, OrderedSet, Sort};

use super::gotos::Node;
use super::graph::{Graph, NodeId};
use super::plan::Plan;
use crate::emit::Parser;

/// A node with one jump to it is written in place of that jump, up to this depth of nesting.
const MAX_INLINE_DEPTH: usize = 3;
/// Each labelled block nests all before it, and rustc's stack is not endless.
const MAX_BLOCKS: usize = 400;

/// How one node gets to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Jump {
    /// The target's code stands in its place.
    Inline,
    /// To a later block.
    Forward,
    /// To the start of the block that it is in.
    Again,
    /// Through the dispatch, with this number.
    Resume(usize),
}

#[derive(Default)]
pub(super) struct Layout {
    /// What the dispatch leads to, by number: the states in which the engine can be
    /// started, then the targets of backward jumps. One that has no block is written there.
    pub resumed: OrderedMap<usize, Node>,
    /// The labelled blocks, in order.
    pub blocks: Vec<Node>,
    /// The blocks that are loops.
    pub loops: OrderedSet<Node>,
    jumps: OrderedMap<(Node, Node), Jump>,
}

impl Layout {
    pub fn new(parser: &Parser, plan: &Plan) -> Self {
        let entries = plan.decisions.ids().filter(|&state| parser.is_entry(state));
        let mut layout = Self {
            resumed: entries.map(|s| (s.index(), Node::State(s))).collect(),
            ..Self::default()
        };
        let graph = Graph::new(parser, plan, layout.resumed.values().copied());
        let enclosing = layout.place_nodes(&graph);
        let blocks: OrderedSet<Node> = layout.blocks.iter().copied().collect();
        let mut targets: Vec<_> = graph.nodes.entries().collect();
        // The more jumps lead to a node, the sooner the dispatch tries it.
        targets.order_by_key(|&(id, _)| Reverse(graph.sources[id].len()));
        for (to, &node) in targets {
            let number = plan.decisions.len() + layout.resumed.len();
            for &from in &graph.sources[to] {
                let jump = if enclosing[&to] != to {
                    Jump::Inline
                } else if blocks.contains(&node) && graph.forward[from].contains(&to) {
                    Jump::Forward
                } else if blocks.contains(&node) && enclosing[&from] == to {
                    layout.loops.insert(node);
                    Jump::Again
                } else {
                    layout.resumed.insert(number, node);
                    Jump::Resume(number)
                };
                layout.jumps.insert((graph.nodes[from], node), jump);
            }
        }
        layout
    }

    pub fn jump(&self, from: Node, to: Node) -> Jump {
        self.jumps[&(from, to)]
    }

    /// Chooses the blocks, and gives for each node the block, or arm of the dispatch, that holds it.
    fn place_nodes(&mut self, graph: &Graph) -> OrderedMap<NodeId, NodeId> {
        let mut enclosing: OrderedMap<NodeId, (NodeId, usize)> = OrderedMap::new();
        for node in graphs::topological_order(&graph.forward) {
            let outer = match graph.sources[node][..] {
                [only] if graph.forward[only].contains(&node) => Some(enclosing[&only]),
                _ => None,
            };
            let outer = outer.filter(|&(_, depth)| depth < MAX_INLINE_DEPTH);
            if outer.is_none() && !graph.sources[node].is_empty() {
                self.blocks.push(graph.nodes[node]);
            }
            enclosing.insert(
                node,
                outer.map_or((node, 0), |(block, depth)| (block, depth + 1)),
            );
        }
        self.blocks
            .drain(..self.blocks.len().saturating_sub(MAX_BLOCKS));
        enclosing
            .into_iter()
            .map(|(node, (block, _))| (node, block))
            .collect()
    }
}
