//! The states in which it matters whether a token is really a lookahead.
//!
//! LALR(1) merges lookaheads, so it may reduce on a token that it then refuses. That is harmless,
//! unless a refused token is [offered again as another](crate::grammar::Choices):
//!
//! ```text
//! %fallback NAME "as"                          after 'x':   item -> 'x' •        on "as" and ';'
//! s: 'a' item "as" | 'b' item ';';                          item -> 'x' • NAME
//! item: 'x' | 'x' NAME;
//! ```
//!
//! In `b x as ;` the `as` is a name, but the merged state would reduce on it. So "reduce, or
//! refuse" counts as an inadequacy here, and `split` gives `a x` and `b x` a state each. Afterwards
//! a token that has no action in a state is refused there, and one that has is shifted in the end.

use ordered::OrderedMap;

use super::{Automaton, Inadequacy, State, find_transition};
use crate::grammar::{Grammar, TerminalId, TerminalSet};

/// For each token that can be refused and offered again, the tokens that may take its place.
pub(super) struct Replacements(OrderedMap<TerminalId, TerminalSet>);

impl Replacements {
    pub fn new(grammar: &Grammar) -> Self {
        let mut replacements = OrderedMap::new();
        let mut add = |token, others: &[TerminalId]| {
            let set: &mut TerminalSet = replacements
                .entry(token)
                .or_insert_with(|| grammar.empty_set());
            set.extend(others.iter().copied());
        };
        for (&token, list) in &grammar.choices.fallbacks {
            add(token, list);
            for next in 1..list.len() {
                add(list[next - 1], &list[next..]);
            }
        }
        // Only the lexer knows what a shorter match would be.
        let any: Vec<_> = grammar.terminals.ids().collect();
        for &token in grammar.choices.contextual.keys() {
            add(token, &any);
            let fallbacks = grammar.choices.fallbacks.get(&token);
            for &fallback in fallbacks.into_iter().flatten() {
                add(fallback, &any);
            }
        }
        Self(replacements)
    }

    pub fn exist_for(&self, token: TerminalId) -> bool {
        self.0.contains_key(&token)
    }

    /// Each state and token with just one action, a reduction, where a replacement has another.
    pub fn inadequacies(&self, automaton: &Automaton) -> Vec<Inadequacy> {
        let mut found = Vec::new();
        for (id, state) in automaton.states.entries() {
            for (&token, replacements) in &self.0 {
                let mut offered =
                    (state.reductions.iter()).filter(|it| it.lookaheads.contains(token));
                if let (Some(only), None) = (offered.next(), offered.next())
                    && find_transition(&state.shifts, token).is_none()
                    && has_other_action(state, token, replacements)
                {
                    found.push(Inadequacy {
                        state: id,
                        token,
                        shifts: Vec::new(),
                        reductions: vec![only.production],
                    });
                }
            }
        }
        found
    }
}

/// Whether `state` has an action for one of `replacements` that it has not for `token`.
fn has_other_action(state: &State, token: TerminalId, replacements: &TerminalSet) -> bool {
    let mut others = (state.reductions.iter()).filter(|it| !it.lookaheads.contains(token));
    state.accepts && replacements.contains(TerminalId::END)
        || state.shifts.iter().any(|it| replacements.contains(it.0))
        || others.any(|it| {
            replacements
                .iter()
                .any(|other| it.lookaheads.contains(other))
        })
}
