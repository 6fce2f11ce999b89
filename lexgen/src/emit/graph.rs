//! A DFA seen as a graph.

use graphs::Graph;
use id_set::IdSet;
use ordered::Sort;

use crate::automaton::{Dfa, StateId};

/// The states that `starts` can reach, breadth first.
pub fn reachable(dfa: &Dfa, starts: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
    let mut seen = IdSet::new(dfa.state_count());
    let mut order: Vec<_> = starts
        .into_iter()
        .filter(|&start| seen.insert(start))
        .collect();
    let mut visited = 0;
    while let Some(&state) = order.get(visited) {
        for_each_target(dfa, state, |target| {
            order.extend(seen.insert(target).then_some(target))
        });
        visited += 1;
    }
    order
}

/// In the graph of the states that `includes` picks, those that lie neither on a cycle nor after
/// one, in topological order.
pub fn before_cycles(dfa: &Dfa, includes: impl Fn(StateId) -> bool) -> Vec<StateId> {
    let mut targets = Vec::new();
    let edges = |state| {
        targets.clear();
        if includes(state) {
            for_each_target(dfa, state, |target| targets.push(target));
        }
        targets.order();
        targets.dedup();
        targets.clone()
    };
    // A state that is left out has no edges of its own, so no path goes through it.
    let graph: Graph<StateId> = dfa.states().map(edges).collect();
    let mut order = graphs::before_cycles(&graph);
    order.retain(|&state| includes(state));
    order
}

/// Visits the targets of the transitions of `state`. Neighbouring classes mostly share a target,
/// which is then visited once.
fn for_each_target(dfa: &Dfa, state: StateId, mut visit: impl FnMut(StateId)) {
    let mut last = usize::MAX;
    for &target in dfa.row(state) {
        if let Some(target) = target
            && target.index() != last
        {
            last = target.index();
            visit(target);
        }
    }
}
