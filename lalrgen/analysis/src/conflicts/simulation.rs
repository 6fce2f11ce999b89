//! Looking for an ambiguity bottom-up, by running two parsers side by side.
//!
//! The two have the same stack when they reach the conflict, and there each takes one of its
//! actions. From then on either may make any reduction that its state offers, and both shift the
//! same symbols, nonterminals included. If their stacks ever become equal again, they have read one
//! string in two ways. A stack is a viable prefix, so some sentence begins with that string, and
//! that sentence has two trees.
//!
//! Take statements with no separator, where `(e)` is both a call and a bracketed expression:
//!
//! ```text
//! read              reducing parser     shifting parser
//! x = e •           stmts               x = e
//! x = e • (e)       stmts e             x = e            `e (e)` was a call
//! x = e • (e) (e)   stmts e             stmts e          equal: a call, and a new statement
//! ```
//!
//! [`ambiguity`](super::ambiguity) searches top-down, and has to guess which productions the
//! second statement is made of. Here the automaton's states stand for all those guesses at once,
//! and the statement need not be finished. In return this search must choose among the states
//! under the conflict one by one, and it seldom comes to an end on an unambiguous grammar.

use super::ConflictPair;
use super::context::SearchContext;
use super::replay::Move;
use super::search::{Search, Visit};
use crate::automaton::{Item, State, StateId};
use crate::grammar::{ConflictKind, ProductionId, Symbol, TerminalId};

/// A token more in the example costs as much as this many moves.
const TOKEN_COST: u64 = 2;
/// The moves that it is guessed to take, to make up for one entry in which the stacks differ.
const DIFFERENCE_COST: u64 = 2;
/// The states that can lie beneath a stack are many, and mostly lead to the same search. So they
/// are tried nearest first, and each doubling of their number costs this many moves.
const CHOICE_COST: u64 = 10;

/// The two parsers at one moment.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    /// The top part of each stack. Both begin with the same state, and are alike beneath it.
    stacks: [Vec<StateId>; 2],
    /// The conflict's reductions that are still to be made. Nothing is shifted before them.
    pending: [Option<ProductionId>; 2],
    /// The conflict's token, until it has been shifted.
    lookahead: Option<TerminalId>,
}

/// The moves by which both actions of a conflict lead to one stack, unless the work runs out.
/// The conflicts, which are all of this `kind`, are tried together.
pub fn find(
    context: &SearchContext<'_>,
    kind: ConflictKind,
    pairs: &[ConflictPair],
) -> Option<Vec<Move>> {
    let grammar = context.grammar;
    let mut simulation = Simulation {
        context,
        kind,
        search: Search::new(),
    };
    // Accepting is no move of these parsers. It conflicts only in a cycle, which is found top-down.
    let accepts = |item: &Item| grammar.is_augmenting(item.production);
    for &pair in pairs.iter().filter(|pair| !pair.items.iter().any(accepts)) {
        let reduction = |item: Item| item.rest(grammar).is_empty().then_some(item.production);
        let start = Configuration {
            stacks: [vec![pair.state], vec![pair.state]],
            pending: pair.items.map(reduction),
            lookahead: Some(pair.token),
        };
        simulation.offer(None, Move::Begin(pair), start, 0);
    }
    loop {
        let (visit, configuration) = simulation.search.take()?;
        if simulation.has_merged(&configuration) {
            return Some(simulation.search.trail(visit));
        }
        simulation.offer_reductions(visit, &configuration);
        simulation.offer_shifts(visit, &configuration);
        context.step()?;
    }
}

struct Simulation<'a> {
    context: &'a SearchContext<'a>,
    kind: ConflictKind,
    search: Search<Configuration, Move>,
}

impl<'a> Simulation<'a> {
    fn top(&self, stack: &[StateId]) -> &'a State {
        &self.context.automaton.states[stack[stack.len() - 1]]
    }

    fn has_merged(&self, configuration: &Configuration) -> bool {
        let Configuration {
            stacks: [one, other],
            pending,
            lookahead,
        } = configuration;
        let accepts = *lookahead == Some(TerminalId::END) && self.top(one).accepts;
        one == other && *pending == [None; 2] && (lookahead.is_none() || accepts)
    }

    fn offer_reductions(&mut self, visit: Visit, now: &Configuration) {
        let SearchContext {
            grammar, automaton, ..
        } = self.context;
        let mut needs_more_stack = false;
        for side in 0..2 {
            let stack = &now.stacks[side];
            for reduction in &self.top(stack).reductions {
                let is_allowed = match (now.pending[side], now.lookahead) {
                    (Some(production), _) => production == reduction.production,
                    (None, None) => true,
                    // The second parser's action at the conflict is to shift.
                    (None, Some(_)) if side == 1 && self.kind == ConflictKind::ShiftReduce => false,
                    (None, Some(token)) => reduction.lookaheads.contains(token),
                };
                let production = &grammar.productions[reduction.production];
                let kept = stack.len().saturating_sub(production.rhs.len());
                needs_more_stack |= is_allowed && kept == 0;
                if is_allowed && kept > 0 {
                    let goto =
                        automaton.walk(stack[kept - 1], &[Symbol::Nonterminal(production.lhs)]);
                    let mut next = now.clone();
                    next.stacks[side].splice(kept.., [goto]);
                    next.pending[side] = None;
                    self.offer(
                        Some(visit),
                        Move::Reduce(side, reduction.production),
                        next,
                        0,
                    );
                }
            }
        }
        if needs_more_stack {
            let bottom = now.stacks[0][0];
            let cost = self.context.step_length(bottom) * TOKEN_COST;
            for (tried, &beneath) in self.context.predecessors[bottom].iter().enumerate() {
                let cost = cost + CHOICE_COST * u64::from((tried + 1).ilog2());
                let mut next = now.clone();
                next.stacks
                    .iter_mut()
                    .for_each(|stack| stack.insert(0, beneath));
                self.offer(Some(visit), Move::Extend(beneath), next, cost);
            }
        }
    }

    fn offer_shifts(&mut self, visit: Visit, now: &Configuration) {
        if now.pending != [None; 2] {
            return;
        }
        let [one, other] = now.stacks.each_ref().map(|stack| self.top(stack));
        for (symbol, target) in one.transitions() {
            self.context.charge(1);
            let is_allowed = now
                .lookahead
                .is_none_or(|token| symbol == Symbol::Terminal(token));
            let Some(other_target) = other.successor(symbol).filter(|_| is_allowed) else {
                continue;
            };
            if now.lookahead.is_none() && target == other_target && self.is_unit_reduction(target) {
                continue;
            }
            let mut next = now.clone();
            next.stacks[0].push(target);
            next.stacks[1].push(other_target);
            next.lookahead = None;
            // An `error` token is long only to keep it out of examples that can do without it.
            let length = symbol
                .terminal()
                .map_or_else(|| self.context.length(&[symbol]), |_| 1);
            let cost = length * TOKEN_COST;
            self.offer(Some(visit), Move::Shift(symbol), next, cost);
        }
    }

    /// Whether `state` holds nothing but an item `A -> X •`. Both parsers would have to reduce `X`
    /// to `A` there, which comes to the same as shifting `A`.
    fn is_unit_reduction(&self, state: StateId) -> bool {
        let state = &self.context.automaton.states[state];
        matches!(state.kernel[..], [Item { dot: 1, .. }])
            && state.kernel[0].rest(self.context.grammar).is_empty()
    }

    fn offer(&mut self, from: Option<Visit>, edge: Move, next: Configuration, cost: u64) {
        let [one, other] = &next.stacks;
        self.context.charge(one.len() + other.len());
        let common = one.iter().zip(other).take_while(|(a, b)| a == b).count();
        let differences = (one.len() + other.len() - 2 * common) as u64;
        let estimate = self.context.distances[one[0]] * TOKEN_COST + differences * DIFFERENCE_COST;
        if self.context.step().is_some() {
            self.search.offer(from, edge, next, 1 + cost, estimate);
        }
    }
}
