//! Petgraph's algorithms, for graphs whose nodes are typed ids.
//!
//! None of them recurses, so a long chain of nodes costs no stack. Each result depends only on the
//! order of the nodes and of their edges, so the generators' output is deterministic.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Successor | The node at the head of an edge. The node at its tail is a *predecessor* |
//! | Component | A strongly connected component: a largest set of nodes that all reach each other |
//! | Topological order | An order in which every edge goes forwards |
//! | Reverse postorder | The reverse of the order in which a depth-first search finishes nodes. Only an edge that closes a cycle goes backwards in it |
//! | Dominator | A node that lies on every path from the entry to another. The *immediate* one is the nearest |
//! | Union-find | A partition of the nodes into classes, which can be merged |

mod union_find;
mod untyped;

use ids::{Id, IdVec};
use petgraph::graph::NodeIndex;

pub use union_find::UnionFind;

/// A directed graph: the successors of each node.
pub type Graph<I> = IdVec<I, Vec<I>>;

/// The graph with each edge turned round.
pub fn reversed<I: Id>(graph: &Graph<I>) -> Graph<I> {
    let mut predecessors = Graph::filled(Vec::new(), graph.len());
    for (node, successors) in graph.entries() {
        for &successor in successors {
            predecessors[successor].push(node);
        }
    }
    predecessors
}

/// The components, in topological order: each comes before all those that it reaches.
pub fn components<I: Id>(graph: &Graph<I>) -> Vec<Vec<I>> {
    let mut components = Vec::new();
    for nodes in &untyped::components(&to_petgraph(graph)) {
        components.push(ids(nodes));
    }
    components
}

/// Whether `component`, which is one of the [`components`] of `graph`, holds a cycle.
pub fn is_cyclic<I: Id>(graph: &Graph<I>, component: &[I]) -> bool {
    match *component {
        [node] => graph[node].iter().any(|to| to.index() == node.index()),
        _ => true,
    }
}

/// The nodes that lie neither on a cycle nor after one, in topological order. These are the nodes
/// that only finitely many paths lead to. Takes linear time.
pub fn before_cycles<I: Id>(graph: &Graph<I>) -> Vec<I> {
    let mut is_after_cycle = IdVec::filled(false, graph.len());
    let mut order = Vec::new();
    for component in components(graph) {
        if is_after_cycle[component[0]] || is_cyclic(graph, &component) {
            for &successor in component.iter().flat_map(|&node| &graph[node]) {
                is_after_cycle[successor] = true;
            }
        } else {
            order.push(component[0]);
        }
    }
    order
}

/// A topological order of a graph without cycles, in which a chain of nodes stays together: the
/// next node is always the one whose last predecessor was placed most recently.
///
/// A node with n predecessors may take n² steps, so for a large graph prefer [`before_cycles`].
pub fn topological_order<I: Id>(graph: &Graph<I>) -> Vec<I> {
    ids(&untyped::topological_order(&to_petgraph(graph)))
}

/// The nodes that `entry` reaches, in reverse postorder. The search takes a node's last successor
/// first, which leaves successors that are unrelated in their own order.
pub fn reverse_postorder<I: Id>(graph: &Graph<I>, entry: I) -> Vec<I> {
    ids(&untyped::reverse_postorder(
        &to_petgraph(graph),
        node(entry),
    ))
}

/// Each node's immediate dominator. `entry` has none, and nor has a node that it does not reach.
pub fn immediate_dominators<I: Id>(graph: &Graph<I>, entry: I) -> IdVec<I, Option<I>> {
    let dominators = untyped::immediate_dominators(&to_petgraph(graph), node(entry));
    dominators
        .iter()
        .map(|dominator| dominator.map(id))
        .collect()
}

fn to_petgraph<I: Id>(graph: &Graph<I>) -> untyped::Graph {
    let mut converted = untyped::with_nodes(graph.len());
    for (from, successors) in graph.entries() {
        // Petgraph lists the latest edge first.
        for &to in successors.iter().rev() {
            untyped::add_edge(&mut converted, node(from), node(to));
        }
    }
    converted
}

fn ids<I: Id>(nodes: &[NodeIndex]) -> Vec<I> {
    let mut ids = Vec::with_capacity(nodes.len());
    for &node in nodes {
        ids.push(id(node));
    }
    ids
}

#[inline(always)]
fn node(id: impl Id) -> NodeIndex {
    NodeIndex::new(id.index())
}

#[inline(always)]
fn id<I: Id>(node: NodeIndex) -> I {
    I::new(node.index())
}

#[cfg(test)]
mod tests {
    use super::*;

    ids::define_id! { struct Node; }

    fn graph(successors: &[&[usize]]) -> Graph<Node> {
        let nodes = |list: &&[usize]| list.iter().copied().map(Node::new).collect();
        successors.iter().map(nodes).collect()
    }

    fn numbers(nodes: Vec<Node>) -> Vec<usize> {
        nodes.into_iter().map(Node::index).collect()
    }

    /// 4 leads to the cycle of 1 and 3, and that to 0. 2 loops on itself, and 5 follows 4.
    const CYCLIC: &[&[usize]] = &[&[], &[3], &[2, 0], &[1, 0], &[1, 5], &[]];

    #[test]
    fn every_edge_between_components_goes_forwards() {
        let graph = graph(CYCLIC);
        let components = components(&graph);
        let place = |node| components.iter().position(|nodes| nodes.contains(&node));
        assert_eq!(components.len(), 5);
        assert_eq!(place(Node::new(1)), place(Node::new(3)));
        for (from, successors) in graph.entries() {
            assert!(successors.iter().all(|&to| place(from) <= place(to)));
        }
    }

    #[test]
    fn nodes_on_and_after_cycles_are_left_out() {
        assert_eq!(numbers(before_cycles(&graph(CYCLIC))), [4, 5]);
    }

    #[test]
    fn the_join_of_a_diamond_is_dominated_by_its_fork() {
        let (diamond, entry) = (graph(&[&[2, 1], &[3], &[3], &[], &[3]]), Node::new(0));
        assert_eq!(numbers(reverse_postorder(&diamond, entry)), [0, 2, 1, 3]);
        let fork = Some(entry);
        let dominators = immediate_dominators(&diamond, entry);
        assert_eq!(dominators.as_slice(), [None, fork, fork, fork, None]);
    }

    #[test]
    fn chains_stay_together() {
        let chains = graph(&[&[2], &[3], &[4], &[4], &[]]);
        assert_eq!(numbers(topological_order(&chains)), [1, 3, 0, 2, 4]);
    }

    #[test]
    fn a_long_chain_needs_no_stack() {
        const LENGTH: usize = 20_000;
        let search = || {
            let mut chain: Graph<Node> = (1..LENGTH).map(|next| vec![Node::new(next)]).collect();
            let (entry, last) = (Node::new(0), chain.push(Vec::new()));
            assert_eq!(before_cycles(&chain), topological_order(&chain));
            assert_eq!(reverse_postorder(&chain, entry).len(), LENGTH);
            let parent = immediate_dominators(&chain, entry)[last];
            assert_eq!(parent, Some(Node::new(LENGTH - 2)));
        };
        let small_stack = std::thread::Builder::new().stack_size(64 << 10);
        small_stack.spawn(search).unwrap().join().unwrap();
    }
}
