//! The calls of petgraph. They know no type of id, so a user's build compiles each algorithm once.

use petgraph::algo::{dominators, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{DfsPostOrder, Reversed, Topo, Walker};

pub type Graph = DiGraph<(), ()>;

pub fn with_nodes(count: usize) -> Graph {
    let mut graph = Graph::with_capacity(count, count);
    for _ in 0..count {
        graph.add_node(());
    }
    graph
}

pub fn add_edge(graph: &mut Graph, from: NodeIndex, to: NodeIndex) {
    graph.add_edge(from, to, ());
}

pub fn components(graph: &Graph) -> Vec<Vec<NodeIndex>> {
    // Petgraph gives the opposite order, and reversing the edges changes no component.
    kosaraju_scc(Reversed(graph))
}

pub fn topological_order(graph: &Graph) -> Vec<NodeIndex> {
    Topo::new(graph).iter(graph).collect()
}

pub fn reverse_postorder(graph: &Graph, entry: NodeIndex) -> Vec<NodeIndex> {
    let mut order: Vec<_> = DfsPostOrder::new(graph, entry).iter(graph).collect();
    order.reverse();
    order
}

pub fn immediate_dominators(graph: &Graph, entry: NodeIndex) -> Vec<Option<NodeIndex>> {
    let dominators = dominators::simple_fast(graph, entry);
    let of = |node| dominators.immediate_dominator(node);
    graph.node_indices().map(of).collect()
}
