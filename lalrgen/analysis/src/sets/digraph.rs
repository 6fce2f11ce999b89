//! Closing sets under a relation, with one union for each edge.
//!
//! This does the work of the procedure *Digraph* of DeRemer and Pennello, "Efficient Computation of
//! LALR(1) Look-Ahead Sets" (1982). The members of a strongly connected component reach the same
//! nodes, so they all end up with the same set. Taking each component after those that it reaches
//! means that every set is complete by the time it is read from outside its component.
//!
//! The paper unites the sets during its search for the components. Here that search comes first.

use graphs::{Graph, components};
use ids::{Id, IdVec};

use crate::grammar::TerminalSet;

/// For each node, the nodes whose sets it includes.
pub(crate) type Relation<I> = Graph<I>;

/// Adds to each node's set those of all the nodes that it reaches.
pub(crate) fn close<I: Id>(sets: &mut IdVec<I, TerminalSet>, relation: &Relation<I>) {
    if relation.iter().all(Vec::is_empty) {
        return;
    }
    for component in components(relation).iter().rev() {
        // On a cycle each member is the successor of another, so the members' own sets come in too.
        let representative = component[0];
        for &member in component {
            for &successor in &relation[member] {
                include(sets, representative, successor);
            }
        }
        for &member in &component[1..] {
            include(sets, member, representative);
        }
    }
}

fn include<I: Id>(sets: &mut IdVec<I, TerminalSet>, into: I, from: I) {
    if let Ok([into, from]) = sets
        .as_mut_slice()
        .get_disjoint_mut([into.index(), from.index()])
    {
        into.union_with(from);
    }
}
