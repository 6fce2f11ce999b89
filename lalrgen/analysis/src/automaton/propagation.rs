//! LALR(1) lookaheads the textbook way: spontaneous generation, then propagation (Aho et al.,
//! "Compilers", 2nd ed., algorithms 4.62 and 4.63).
//!
//! It is much slower than `lookaheads`. The lab shows its steps, and the tests compare the two.
//!
//! No build script calls this. Its functions are `#[inline]`, so a user's build generates no code for them.

use ids::{IdVec, define_id};
use ordered::{OrderedMap, OrderedSet};

use super::{Automaton, Closure, Item, StateId};
use crate::grammar::{Grammar, TerminalId, TerminalSet};
use crate::sets::First;

define_id! {
    /// A kernel item of some state. They are numbered through all the states in order.
    pub struct KernelItemId;
}

/// What the method finds out about one kernel item.
#[derive(Clone, Debug)]
pub struct PropagationRow {
    /// The state.
    pub state: StateId,
    /// The item.
    pub item: Item,
    /// The lookaheads that are generated spontaneously for it.
    pub spontaneous: TerminalSet,
    /// The items that it passes its lookaheads on to.
    pub propagates_to: OrderedSet<KernelItemId>,
    /// What each pass adds to its lookaheads, with passes counted from 1.
    pub gains: Vec<(usize, TerminalSet)>,
    /// Its lookaheads once no pass adds anything.
    pub lookaheads: TerminalSet,
}

/// The table of spontaneous and propagated lookaheads.
#[derive(Clone, Debug)]
pub struct Propagation {
    /// A row for each kernel item.
    pub rows: IdVec<KernelItemId, PropagationRow>,
    /// The number of passes that added something.
    pub passes: usize,
}

impl Propagation {
    /// Runs the method on the states of `automaton`, whose own lookaheads it does not read.
    #[inline]
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut rows = IdVec::new();
        let mut first_row = IdVec::<StateId, usize>::new();
        for (id, state) in automaton.states.entries() {
            first_row.push(rows.len());
            for &item in &state.kernel {
                rows.push(blank_row(grammar, id, item));
            }
        }
        let first = First::new(grammar);
        let mut closure = Closure::new(grammar);
        for id in rows.ids() {
            let PropagationRow { state, item, .. } = rows[id];
            // `inherits` marks the items that the textbook's dummy lookahead `#` would reach.
            for implied in closure.with_lookaheads(&first, &[(item, grammar.empty_set())]) {
                let Some(symbol) = implied.item.next_symbol(grammar) else {
                    continue;
                };
                let target = automaton.walk(state, &[symbol]);
                let position = automaton.states[target].kernel_position(implied.item.advanced());
                let successor = KernelItemId::new(first_row[target] + position);
                rows[successor].spontaneous.union_with(&implied.lookaheads);
                rows[id]
                    .propagates_to
                    .extend(implied.inherits.then_some(successor));
            }
        }
        let mut propagation = Self { rows, passes: 0 };
        propagation.propagate(grammar);
        propagation
    }

    /// Each pass hands on what the one before it added.
    #[inline]
    fn propagate(&mut self, grammar: &Grammar) {
        let mut fresh = Vec::new();
        for id in self.rows.ids() {
            self.rows[id].lookaheads = self.rows[id].spontaneous.clone();
            fresh.push((id, self.rows[id].spontaneous.clone()));
        }
        loop {
            let mut gains = OrderedMap::new();
            for (id, tokens) in &fresh {
                for &target in &self.rows[*id].propagates_to {
                    for token in tokens
                        .iter()
                        .filter(|&token| !self.rows[target].lookaheads.contains(token))
                    {
                        gains
                            .entry(target)
                            .or_insert_with(|| grammar.empty_set())
                            .insert(token);
                    }
                }
            }
            if gains.is_empty() {
                return;
            }
            self.passes += 1;
            for (&id, tokens) in &gains {
                self.rows[id].lookaheads.union_with(tokens);
                self.rows[id].gains.push((self.passes, tokens.clone()));
            }
            fresh = gains.into_iter().collect();
        }
    }
}

#[inline]
fn blank_row(grammar: &Grammar, state: StateId, item: Item) -> PropagationRow {
    let mut spontaneous = grammar.empty_set();
    spontaneous.extend((item.dot == 0).then_some(TerminalId::END));
    let (propagates_to, gains) = Default::default();
    PropagationRow {
        state,
        item,
        spontaneous,
        propagates_to,
        gains,
        lookaheads: grammar.empty_set(),
    }
}
