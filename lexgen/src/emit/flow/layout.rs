//! Deciding where each node's code stands.

use ids::IdVec;
use ordered::{OrderedSet, Sort};

use super::routes::Routes;
use super::{Flow, NodeId};

/// How many blocks deep a node may begin. rustc overflows its stack between 600 and 1,200.
pub(super) const MAX_DEPTH: usize = 160;

/// How many labelled blocks may stand around one node.
const MAX_MERGES: usize = MAX_DEPTH / 2;

/// A reducible graph with its dominator tree.
pub struct Layout {
    pub routes: Routes,
    pub places: IdVec<NodeId, Place>,
    order: Vec<NodeId>,
}

/// Where a node stands.
#[derive(Clone, Debug, Default)]
pub struct Place {
    /// Its position in reverse postorder. A jump to a rank no greater than its own is backward.
    pub rank: usize,
    /// Whether a jump goes back to it, so that it begins a `loop`.
    pub is_loop: bool,
    /// The number of forward jumps to it. If there is one, the node is written in its place.
    pub forward_jumps: usize,
    /// Its children in the dominator tree that are *merge nodes*, which several forward jumps
    /// reach, by rank. Each follows a labelled block around this node's code, the first the
    /// innermost.
    pub merges: Vec<NodeId>,
}

impl Layout {
    /// Lays `flow` out, hoisting nodes to an outermost switch until none lies too deep.
    pub fn new(flow: &Flow, entry: NodeId) -> Self {
        let mut hoisted = OrderedSet::new();
        loop {
            let layout = Self::of(Routes::new(flow, entry, &hoisted));
            let count = hoisted.len();
            for node in layout.too_deep(flow) {
                match flow.nodes.get(node) {
                    Some(_) => hoisted.extend([node]),
                    None => hoisted.extend(layout.routes.targets[node].iter().copied()),
                }
            }
            if hoisted.len() == count {
                return layout;
            }
        }
    }

    fn of(routes: Routes) -> Self {
        let order = routes.order();
        let mut places = IdVec::filled(Place::default(), routes.targets.len());
        for (rank, &node) in order.iter().enumerate() {
            places[node].rank = rank;
        }
        for (rank, &node) in order.iter().enumerate() {
            for &target in &routes.targets[node] {
                let place = &mut places[target];
                place.is_loop |= place.rank <= rank;
                place.forward_jumps += usize::from(place.rank > rank);
            }
        }
        let dominators = graphs::immediate_dominators(&routes.targets, routes.entry);
        for &node in &order {
            if let Some(dominator) = dominators[node].filter(|_| places[node].forward_jumps > 1) {
                places[dominator].merges.push(node);
            }
        }
        Self {
            routes,
            places,
            order,
        }
    }

    /// Whether the jump from `from` to `to` is written as the code of `to` itself.
    pub fn is_inline(&self, from: NodeId, to: NodeId) -> bool {
        self.places[to].forward_jumps == 1 && self.places[to].rank > self.places[from].rank
    }

    /// The nodes to hoist: those past the depth, and the least used of too many merge nodes.
    fn too_deep(&self, flow: &Flow) -> Vec<NodeId> {
        let mut depths = IdVec::filled(0, self.places.len());
        let mut found = Vec::new();
        for &node in &self.order {
            let place = &self.places[node];
            if depths[node] > MAX_DEPTH {
                found.push(node);
                depths[node] = MAX_MERGES;
            }
            let mut merges = place.merges.clone();
            merges.order_by_key(|&merge| std::cmp::Reverse(self.places[merge].forward_jumps));
            found.extend(merges.iter().skip(MAX_MERGES));

            let depth = depths[node] + usize::from(place.is_loop);
            for (blocks, &merge) in place.merges.iter().rev().enumerate() {
                depths[merge] = depth + blocks.min(MAX_MERGES);
            }
            let depth = depth + merges.len().min(MAX_MERGES);
            let jumps = flow
                .nodes
                .get(node)
                .into_iter()
                .flat_map(|node| node.jumps());
            // The arms of a switch are two blocks deep.
            let nestings = jumps.map(|(_, blocks)| blocks).chain(std::iter::repeat(2));
            for (&target, blocks) in self.routes.targets[node].iter().zip(nestings) {
                if self.is_inline(node, target) {
                    depths[target] = depth + blocks;
                }
            }
        }
        found
    }
}
