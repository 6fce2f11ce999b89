//! What each state does when the next character leads nowhere.
//!
//! A state that does not accept backs up to the last one that did. Most often which that was is
//! known here, so the lexer records only a position, and only where such a state follows.

use id_set::IdSet;
use ids::IdVec;

use super::graph::before_cycles;
use super::keywords::{Folded, Role};
use crate::automaton::{Dfa, StateId};
use crate::spec::RuleId;

/// Where a state that does not accept backs up to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fallback {
    /// To a state that ends the token as this one does.
    Like(StateId),
    /// To a rule that depends on the path, and so is recorded too.
    Recorded,
    /// The walker must find out: there may be no match, or more than a rule is needed.
    Unknown,
}

/// The fall-backs of an automaton.
pub struct Fallbacks {
    /// Nothing for a state that accepts or cannot be reached.
    of: IdVec<StateId, Option<Fallback>>,
    /// Of the states that do not accept, those that only a bounded stretch of such states leads to.
    bounded: IdSet<StateId>,
    /// Whether any state needs the rule recorded.
    pub records_rules: bool,
}

impl Fallbacks {
    /// Propagates each accepting state to those after it that do not accept, to a fixed point.
    pub fn new(
        folded: &Folded,
        starts: &IdSet<StateId>,
        states: &[StateId],
        roles: &IdVec<RuleId, Role>,
    ) -> Self {
        let dfa = &folded.dfa;
        let mut of = IdVec::filled(None, dfa.state_count());
        starts
            .iter()
            .for_each(|start| of[start] = Some(Fallback::Unknown));
        let mut pending: Vec<_> = states.iter().rev().copied().collect();
        while let Some(state) = pending.pop() {
            let Some(passed) = dfa
                .accept(state)
                .map(|_| Fallback::Like(state))
                .or(of[state])
            else {
                continue;
            };
            for &target in dfa.row(state).iter().flatten() {
                let met = of[target].map_or(passed, |old| meet(old, passed, folded, roles));
                if dfa.accept(target).is_none() && of[target].replace(met) != Some(met) {
                    pending.push(target);
                }
            }
        }
        let bounded = before_cycles(dfa, |state| of[state].is_some());
        Self {
            records_rules: of.iter().any(|&of| of == Some(Fallback::Recorded)),
            of,
            bounded: IdSet::of(dfa.state_count(), bounded),
        }
    }

    /// The fall-back of a state that does not accept.
    pub fn of(&self, state: StateId) -> Fallback {
        self.of[state].unwrap_or(Fallback::Unknown)
    }

    /// The most states in a row, none of which accepts, from which a match backs up a bounded way.
    pub fn longest_bounded_path(&self, dfa: &Dfa) -> usize {
        let (mut lengths, mut longest) = (IdVec::filled(1, dfa.state_count()), 0);
        for state in before_cycles(dfa, |state| self.of[state].is_some()) {
            let length: usize = lengths[state];
            longest = longest.max(length);
            for &target in dfa.row(state).iter().flatten() {
                lengths[target] = (length + 1).max(lengths[target]);
            }
        }
        longest
    }

    /// Whether `state` may have to back up any distance, since it is on or after a loop in which
    /// no state accepts.
    pub fn is_unbounded(&self, state: StateId) -> bool {
        self.of[state].is_some() && !self.bounded.contains(state)
    }
}

fn meet(a: Fallback, b: Fallback, folded: &Folded, roles: &IdVec<RuleId, Role>) -> Fallback {
    let ending = |state| {
        let name_state = folded.name_states.contains_key(&state).then_some(state);
        (folded.dfa.accept(state), name_state)
    };
    let needs_only_rule = |fallback| match fallback {
        Fallback::Like(state) => {
            matches!(ending(state), (Some(rule), None) if roles[rule] != Role::HasTrailingContext)
        }
        Fallback::Recorded => true,
        Fallback::Unknown => false,
    };
    match (a, b) {
        (Fallback::Like(first), Fallback::Like(second)) if ending(first) == ending(second) => a,
        _ if needs_only_rule(a) && needs_only_rule(b) => Fallback::Recorded,
        _ => Fallback::Unknown,
    }
}
