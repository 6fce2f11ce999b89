//! The control-flow graph of the direct code, and which of its jumps go forwards.
//!
//! Code can be ordered so that a set of jumps all go forwards exactly if those jumps form no cycle.
//! Finding the largest such set is the feedback arc set problem, which is NP-hard. So the jumps are
//! taken greedily, the most valuable first, and each is kept unless it closes a cycle.
//!
//! The [example](super) has the cycle 1 → 4 → 3 → goto on `term` → 5 → 1. Its gotos and reductions
//! are kept first, so the jump that goes backwards is one of its two shifts.

use ids::{IdVec, define_id};
use ordered::{OrderedMap, Sort};

use super::gotos::Node;
use super::plan::Plan;
use crate::emit::Parser;

define_id! {
    /// A node that control can reach.
    pub(super) struct NodeId;
}

/// A kind of jump. Those that come first are the last to be turned backwards.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    Goto,
    /// By a production of this length. The longer are the rarer.
    Reduction(usize),
    Shift,
}

#[derive(Default)]
pub(super) struct Graph {
    pub nodes: IdVec<NodeId, Node>,
    /// For each node, the nodes that jump to it.
    pub sources: IdVec<NodeId, Vec<NodeId>>,
    /// For each node, the targets of its forward jumps. These jumps make no cycle.
    pub forward: IdVec<NodeId, Vec<NodeId>>,
}

impl Graph {
    pub fn new(parser: &Parser, plan: &Plan, entries: impl Iterator<Item = Node>) -> Self {
        let mut nodes: IdVec<NodeId, Node> = entries.collect();
        let mut ids: OrderedMap<Node, NodeId> = nodes.entries().map(|(id, &n)| (n, id)).collect();
        let mut edges = Vec::new();
        let mut visited = 0;
        while let Some(&node) = nodes.get(NodeId::new(visited)) {
            for (cause, target) in jumps(parser, plan, node) {
                let to = *ids.entry(target).or_insert_with(|| nodes.push(target));
                edges.push((cause, to, NodeId::new(visited)));
            }
            visited += 1;
        }
        let mut graph = Self {
            sources: IdVec::filled(Vec::new(), nodes.len()),
            forward: IdVec::filled(Vec::new(), nodes.len()),
            nodes,
        };
        for &(_, to, from) in &edges {
            graph.sources[to].push(from);
        }
        graph.choose_forward(edges);
        graph
    }

    /// Takes each edge that closes no cycle. Edges into a node that has many come late, so that
    /// the backward jumps lead to a few such nodes.
    fn choose_forward(&mut self, mut edges: Vec<(Cause, NodeId, NodeId)>) {
        edges.order_by_key(|&(cause, to, _)| (cause, self.sources[to].len(), to));
        for edges in edges.chunk_by(|a, b| a.1 == b.1) {
            let is_later = self.reachable_from(edges[0].1);
            for &(_, to, from) in edges.iter().filter(|edge| !is_later[edge.2]) {
                self.forward[from].push(to);
            }
        }
    }

    fn reachable_from(&self, start: NodeId) -> IdVec<NodeId, bool> {
        let (mut seen, mut pending) = (IdVec::filled(false, self.nodes.len()), vec![start]);
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut seen[node], true) {
                pending.extend_from_slice(&self.forward[node]);
            }
        }
        seen
    }
}

fn jumps(parser: &Parser, plan: &Plan, from: Node) -> Vec<(Cause, Node)> {
    let state = match from {
        Node::State(state) => state,
        Node::Goto(rule) => {
            return plan
                .goto(rule)
                .into_keys()
                .map(|to| (Cause::Goto, to))
                .collect();
        }
    };
    let reductions = plan.decisions[state].reductions().filter_map(|production| {
        let length = parser.grammar.productions[production].rhs.len();
        let &next = plan.gotos.next.get(&(state, production))?;
        Some((Cause::Reduction(length), plan.sharing.code_of(next)))
    });
    let shifts = plan.shifts(state).into_keys().map(|to| (Cause::Shift, to));
    reductions.chain(shifts).collect()
}
