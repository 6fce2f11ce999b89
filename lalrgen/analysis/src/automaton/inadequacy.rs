//! Choosing one action where a state offers several on one token.
//!
//! Such a choice is an *inadequacy*, as in the IELR(1) paper that `split` follows. Precedence may
//! settle it. If more than one action is left standing, it is also a *conflict*.

use std::cmp::Ordering;

use super::{Automaton, Closure, Item, StateId};
use crate::grammar::{Associativity, Grammar, ProductionId, Strategy, TerminalId};

/// The actions that a state offers on one token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inadequacy {
    /// The state.
    pub state: StateId,
    /// The token.
    pub token: TerminalId,
    /// The items that shift the token, in ascending order. `S' -> S •` counts as shifting `$end`.
    pub shifts: Vec<Item>,
    /// The productions that can be reduced, in ascending order.
    pub reductions: Vec<ProductionId>,
}

/// What wins an [`Inadequacy`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Winner {
    Shift,
    Reduce(ProductionId),
    /// `%nonassoc` forbids the token.
    Error,
}

/// How an inadequacy ends.
pub(crate) struct Settlement {
    /// `None` if nothing took part.
    pub winner: Option<Winner>,
    /// Whether precedence leaves the shift standing.
    pub can_shift: bool,
    /// The reductions that it leaves standing.
    pub reductions: Vec<ProductionId>,
    /// The productions that precedence weighed against the token.
    pub weighed: Vec<ProductionId>,
}

impl Inadequacy {
    /// Settles the inadequacy as if only `reductions`, and its shift, took part.
    ///
    /// As in yacc, each reduction in turn is weighed against the shift for as long as that stands.
    pub(crate) fn settle(
        &self,
        grammar: &Grammar,
        reductions: impl IntoIterator<Item = ProductionId>,
    ) -> Settlement {
        let can_shift = !self.shifts.is_empty();
        let mut settlement = Settlement {
            winner: None,
            can_shift,
            reductions: Vec::new(),
            weighed: Vec::new(),
        };
        for production in reductions {
            let winner =
                by_precedence(grammar, production, self.token).filter(|_| settlement.can_shift);
            settlement.weighed.extend(winner.map(|_| production));
            settlement.can_shift &= matches!(winner, None | Some(Winner::Shift));
            match winner {
                None | Some(Winner::Reduce(_)) => settlement.reductions.push(production),
                Some(Winner::Error) => settlement.winner = winner,
                Some(Winner::Shift) => {}
            }
        }
        let shift = self
            .shifts
            .first()
            .filter(|_| settlement.can_shift)
            .map(|item| item.production);
        settlement.winner =
            settlement
                .winner
                .or(match (shift, settlement.reductions.first().copied()) {
                    (Some(shift), Some(reduce))
                        if grammar.settings.strategy == Strategy::RuleOrder && reduce <= shift =>
                    {
                        Some(Winner::Reduce(reduce))
                    }
                    (Some(_), _) => Some(Winner::Shift),
                    (None, reduce) => reduce.map(Winner::Reduce),
                });
        settlement
    }
}

fn by_precedence(grammar: &Grammar, production: ProductionId, token: TerminalId) -> Option<Winner> {
    let of_production = grammar.terminals[grammar.productions[production].precedence?].precedence?;
    let of_token = grammar.terminals[token].precedence?;
    match (
        of_production.level.cmp(&of_token.level),
        of_token.associativity,
    ) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
            Some(Winner::Reduce(production))
        }
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
        (Ordering::Equal, Associativity::NonAssociative) => Some(Winner::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

/// Every state and token with more than one action, in ascending order.
pub fn inadequacies<'a>(
    grammar: &'a Grammar,
    automaton: &'a Automaton,
) -> impl Iterator<Item = Inadequacy> + 'a {
    let mut closure = Closure::new(grammar);
    automaton
        .states
        .ids()
        .flat_map(move |id| inadequacies_in(grammar, automaton, id, &mut closure))
}

fn inadequacies_in(
    grammar: &Grammar,
    automaton: &Automaton,
    id: StateId,
    closure: &mut Closure<'_>,
) -> Vec<Inadequacy> {
    let state = &automaton.states[id];
    let Some(inadequate_tokens) = state.inadequate_tokens(grammar) else {
        return Vec::new();
    };
    let inadequacy = |token| {
        let offered = state
            .reductions
            .iter()
            .filter(|r| r.lookaheads.contains(token));
        let reductions = offered.map(|reduction| reduction.production).collect();
        Inadequacy {
            state: id,
            token,
            shifts: Vec::new(),
            reductions,
        }
    };
    let mut inadequacies: Vec<Inadequacy> = inadequate_tokens.iter().map(inadequacy).collect();
    for &item in closure.of(&state.kernel) {
        let token = match item.next_symbol(grammar) {
            Some(symbol) => symbol.terminal(),
            None => grammar
                .is_augmenting(item.production)
                .then_some(TerminalId::END),
        };
        if let Ok(at) =
            inadequacies.binary_search_by_key(&token, |inadequacy| Some(inadequacy.token))
        {
            inadequacies[at].shifts.push(item);
        }
    }
    inadequacies
        .iter_mut()
        .for_each(|inadequacy| inadequacy.shifts.sort_unstable());
    inadequacies
}
