//! Minimisation by Hopcroft's algorithm ("An n log n algorithm for minimizing states in a finite
//! automaton", 1971).
//!
//! States start out together if they accept the same rule. Each block then serves as a splitter:
//! for each class, the states that move into it are parted from those that do not. When a block
//! that has served is itself split, its smaller half alone must serve again, since the other can
//! tell apart nothing that these two do not. So a state serves at most log n times.
//!
//! Hopcroft may leave out one of the first blocks. Here that is the block of dead states, which
//! would have by far the most edges, and need then never be stored.

use id_set::IdSet;
use ordered::OrderedMap;

use super::partition::Partition;
use super::{Dfa, StateId};

/// The smallest DFA in which each input leads, from each start, to the same rule as in `dfa`.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let incoming = incoming_edges(dfa);
    let live = live_states(dfa, &incoming);
    let mut by_rule = OrderedMap::<_, Vec<usize>>::new();
    for state in live.iter() {
        by_rule
            .entry(dfa.accept(state))
            .or_default()
            .push(state.index());
    }
    let mut partition = Partition::new(dfa.state_count(), by_rule.into_values());

    // A new block is always the smaller half, so the blocks yet to serve are just the latest.
    let mut sources = vec![Vec::new(); dfa.class_count()];
    let mut classes = Vec::new();
    let mut splitter = 0;
    while splitter < partition.block_count() {
        for &state in partition.members(splitter) {
            for edge in &incoming[state] {
                let on_class = &mut sources[edge.class as usize];
                if on_class.is_empty() {
                    classes.push(edge.class as usize);
                }
                on_class.push(edge.source as usize);
            }
        }
        for class in classes.drain(..) {
            for &source in &sources[class] {
                partition.mark(source);
            }
            sources[class].clear();
            partition.split();
        }
        splitter += 1;
    }
    let block_of = |state: usize| {
        live.contains(StateId::new(state))
            .then(|| partition.block_of(state))
    };
    dfa.merged(&(0..dfa.state_count()).map(block_of).collect::<Vec<_>>())
}

/// There can be tens of millions of these, so they are kept small.
#[derive(Clone, Copy)]
struct Edge {
    source: u32,
    class: u32,
}

fn incoming_edges(dfa: &Dfa) -> Vec<Vec<Edge>> {
    let mut incoming = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        let source = state.index() as u32;
        for (class, target) in dfa.row(state).iter().enumerate() {
            if let Some(target) = target {
                let class = class as u32;
                incoming[target.index()].push(Edge { source, class });
            }
        }
    }
    incoming
}

/// The states that can reach an accepting one.
fn live_states(dfa: &Dfa, incoming: &[Vec<Edge>]) -> IdSet<StateId> {
    let accepting = dfa.states().filter(|&state| dfa.accept(state).is_some());
    let mut pending: Vec<StateId> = accepting.collect();
    let mut live = IdSet::of(dfa.state_count(), pending.iter().copied());
    // A state has many edges to one target, and they lie together.
    let mut last = u32::MAX;
    while let Some(state) = pending.pop() {
        for edge in &incoming[state.index()] {
            let source = StateId::new(edge.source as usize);
            if edge.source != last && live.insert(source) {
                pending.push(source);
            }
            last = edge.source;
        }
    }
    live
}
