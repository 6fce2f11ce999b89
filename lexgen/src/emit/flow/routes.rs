//! Making a graph reducible, so that each loop has one entry.
//!
//! A loop with several entries gets a *switch* as its only one: a jump to an old entry sets a
//! variable and goes to the switch, which matches on it. WebAssembly back ends do the same.

use graphs::Graph;
use id_set::IdSet;
use ids::{IdVec, define_id};
use ordered::OrderedSet;

use super::{Flow, NodeId};

define_id! {
    /// A node of the part of the graph that is being searched for loops.
    struct RegionNodeId;
}

/// Where each jump of a [`Flow`] goes. The ids after the flow's own are switches.
pub struct Routes {
    /// The node or switch at which control comes in.
    pub entry: NodeId,
    /// For a node, where each of its jumps goes first. For a switch, its arms, in order of id.
    pub targets: Graph<NodeId>,
}

impl Routes {
    /// Routes `flow`, with the nodes in `hoisted` as the arms of one outermost switch.
    pub fn new(flow: &Flow, entry: NodeId, hoisted: &OrderedSet<NodeId>) -> Self {
        let mut targets = IdVec::filled(Vec::new(), flow.nodes.len());
        let mut reached = vec![entry];
        while let Some(node) = reached.pop() {
            if targets[node].is_empty() {
                targets[node].extend(flow.nodes[node].jumps().map(|(to, _)| to));
                reached.extend(&targets[node]);
            }
        }
        let mut routes = Self { entry, targets };
        if !hoisted.is_empty() {
            let mut arms = hoisted.clone();
            arms.insert(entry);
            routes.entry = routes.add_switch(&arms, |from, to| from == to);
        }
        routes.give_each_loop_one_entry();
        routes
    }

    /// The nodes that can be reached, in reverse postorder.
    pub fn order(&self) -> Vec<NodeId> {
        graphs::reverse_postorder(&self.targets, self.entry)
    }

    /// Works from the outermost loops in. Taking away a loop's entry leaves the loops within it.
    fn give_each_loop_one_entry(&mut self) {
        let order = self.order();
        let dominators = graphs::immediate_dominators(&self.targets, self.entry);
        let dominates = |above: NodeId, below: NodeId| {
            let mut chain = std::iter::successors(Some(below), |&node| *dominators.get(node)?);
            chain.any(|node| node == above)
        };
        let mut regions = vec![order];
        while let Some(region) = regions.pop() {
            for mut members in self.loops_within(&region) {
                let entries = self.entries(&members);
                if entries.len() == 1 {
                    members.retain(|member| !entries.contains(member));
                } else {
                    // A loop that lies wholly under one entry goes straight back to it.
                    self.add_switch(&entries, |from, to| dominates(to, from));
                }
                regions.push(members.into_iter().collect());
            }
        }
    }

    /// The strongly connected components of `region` that have several nodes, in topological order.
    fn loops_within(&self, region: &[NodeId]) -> Vec<OrderedSet<NodeId>> {
        // The search starts from the last node, which leaves unrelated loops in the region's order.
        let nodes: IdVec<RegionNodeId, NodeId> = region.iter().rev().copied().collect();
        let mut in_region = IdVec::filled(None, self.targets.len());
        for (inner, &node) in nodes.entries() {
            in_region[node] = Some(inner);
        }
        let edges = |&node: &NodeId| {
            self.targets[node]
                .iter()
                .filter_map(|&to| in_region[to])
                .collect()
        };
        let components = graphs::components(&nodes.iter().map(edges).collect());
        let loops = components.into_iter().filter(|members| members.len() > 1);
        loops
            .map(|members| members.into_iter().map(|inner| nodes[inner]).collect())
            .collect()
    }

    /// The `members` of a loop that are jumped to from outside it.
    fn entries(&self, members: &OrderedSet<NodeId>) -> OrderedSet<NodeId> {
        let members = IdSet::of(self.targets.len(), members.iter().copied());
        let outsiders = self
            .targets
            .entries()
            .filter(|&(node, _)| !members.contains(node));
        let targets = outsiders.flat_map(|(_, targets)| targets.iter().copied());
        let targets = targets.chain([self.entry]);
        targets.filter(|&target| members.contains(target)).collect()
    }

    /// Sends the jumps to `arms` through a new switch, but for those that `stays_direct` picks.
    fn add_switch(
        &mut self,
        arms: &OrderedSet<NodeId>,
        stays_direct: impl Fn(NodeId, NodeId) -> bool,
    ) -> NodeId {
        let switch = self.targets.next_id();
        for from in self.targets.ids() {
            for to in &mut self.targets[from] {
                if arms.contains(to) && !stays_direct(from, *to) {
                    *to = switch;
                }
            }
        }
        self.targets.push(arms.iter().copied().collect())
    }
}
