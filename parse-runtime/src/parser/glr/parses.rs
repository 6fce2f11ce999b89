//! Every tree of a sentence.

use alloc::vec;

use super::forest::{Kind, NodeId};
use super::graph::{Graph, Stacked};
use super::level::{Keep, Level, Outcome};
use crate::parser::{Action, Driver, Frame, Lookahead, Semantics, Tables};

/// The whole forest of a sentence, in which `%dprec` and `%merge` have settled nothing.
///
/// Its nodes are numbered from 0. A node is a token, or has one or more *packings*: ways to derive
/// it, each from at most two other nodes. A tree is a choice of one packing at each node.
pub struct Parses {
    graph: Graph,
    start: u32,
    root: NodeId,
}

impl Parses {
    /// Parses `tokens`, the last of which is the end of input, with the `tables` of a GLR parser.
    /// `None` if they are no sentence, or if their forest passes the limit on its size.
    pub fn new(tables: &Tables, start: u32, tokens: &[Lookahead]) -> Option<Self> {
        tables.glr?;
        let (mut graph, mut level) = (Graph::default(), Level::default());
        let mut heads = graph.open(start);
        let floor = &mut |_| -> Stacked { unreachable!("the start state is never popped") };
        for &token in tokens {
            match level.advance(tables, &mut graph, floor, Keep::All, heads, token) {
                _ if graph.forest.has_overflowed => break,
                Outcome::Shifted(next) => heads = next,
                Outcome::Accepted(top) => {
                    let root = graph.way_down(top)?.symbol;
                    return Some(Self { graph, start, root });
                }
                Outcome::Refused(_) => break,
            }
        }
        None
    }

    /// The number of nodes. Some of them are in no tree.
    pub fn node_count(&self) -> usize {
        self.graph.forest.nodes.len()
    }

    /// The node of the start symbol.
    pub fn root(&self) -> usize {
        self.root.index()
    }

    /// The parts of each packing of `node`.
    pub fn packings(&self, node: usize) -> impl Iterator<Item = [Option<usize>; 2]> {
        let packings = self.graph.forest.packings(NodeId::new(node));
        packings.map(|packing| [packing.first, packing.tail].map(|it| it.map(NodeId::index)))
    }

    /// Shows `semantics` the shifts and reductions of one tree. At each node with several packings,
    /// in preorder, `choose` is given their number and picks one. Picking 0 from some time on ends
    /// the tree, even if the forest has cycles.
    pub fn build<S: Semantics>(
        &self,
        tables: &Tables,
        semantics: &mut S,
        mut choose: impl FnMut(usize) -> usize,
    ) {
        enum Task {
            Symbol(NodeId),
            Tail(NodeId),
            Take(Action, NodeId),
        }
        let (forest, mut driver) = (
            &self.graph.forest,
            Driver::new(tables, self.start, semantics),
        );
        let reduce = &mut |semantics: &mut S, production, frames: &[Frame], next| {
            Ok(semantics.reduce(production, frames, next).is_err())
        };
        let mut tasks = vec![Task::Symbol(self.root)];
        while let Some(task) = tasks.pop() {
            let node = match task {
                Task::Symbol(node) | Task::Tail(node) => node,
                Task::Take(action, node) => {
                    _ = driver.take_step(action, forest.token(node), reduce);
                    continue;
                }
            };
            let Kind::Derived(earliest) = forest.nodes[node].kind else {
                tasks.push(Task::Take(Action::Shift(forest.nodes[node].state), node));
                continue;
            };
            let count = forest.packings(node).count();
            let choice = if count > 1 { choose(count) } else { 0 };
            let packing = forest.packings(node).nth(count - 1 - choice);
            let packing = packing.unwrap_or(earliest);
            if let Task::Symbol(_) = task {
                tasks.push(Task::Take(Action::Reduce(packing.production), node));
            }
            tasks.extend(packing.tail.map(Task::Tail));
            tasks.extend(packing.first.map(Task::Symbol));
        }
    }
}
