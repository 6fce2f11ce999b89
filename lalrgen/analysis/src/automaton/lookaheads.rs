//! Lookaheads by the relations of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982).
//!
//! The method asks what can follow each goto. Nothing in it needs the states to have distinct
//! kernels, so on a split automaton it gives the lookaheads of IELR(1) and canonical LR(1) too.
//!
//! It departs from the paper twice. What a goto *reads* depends only on its target, so that set is
//! kept once for each state. And *lookback*, by far the largest relation, is never stored: its
//! paths are walked when the sets are ready.

use ids::{IdVec, define_id};
use rustc_hash::FxHashMap;

use super::{Automaton, Item, State, StateId};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId, TerminalSet};
use crate::sets::{Nullable, Relation, close};

define_id! {
    /// A transition on a nonterminal.
    struct GotoId;
}

/// For each state, the lookaheads of each of its kernel items.
pub type KernelLookaheads = IdVec<StateId, Vec<TerminalSet>>;

/// The tokens that can follow each goto.
pub(super) struct Follows {
    first_goto: IdVec<StateId, usize>,
    sets: IdVec<GotoId, TerminalSet>,
}

impl Follows {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let nullable = Nullable::new(grammar);
        let reads = reads(grammar, automaton, &nullable);
        let mut follows = Self {
            first_goto: IdVec::new(),
            sets: IdVec::new(),
        };
        for state in &automaton.states {
            follows.first_goto.push(follows.sets.len());
            for &(_, target) in &state.gotos {
                follows.sets.push(reads[target].clone());
            }
        }
        drop(reads);
        let includes = follows.includes(grammar, automaton, &nullable);
        close(&mut follows.sets, &includes);
        follows
    }

    fn id(&self, state: StateId, position: usize) -> GotoId {
        GotoId::new(self.first_goto[state] + position)
    }

    /// (p, A) includes (q, B) if B -> β A γ, where β leads from q to p and γ is nullable.
    fn includes(
        &self,
        grammar: &Grammar,
        automaton: &Automaton,
        nullable: &Nullable,
    ) -> Relation<GotoId> {
        let endings = endings(grammar, nullable);
        let mut includes = Relation::filled(Vec::new(), self.sets.len());
        for (origin, state) in automaton.states.entries() {
            for (position, &(lhs, _)) in state.gotos.iter().enumerate() {
                for Ending { head, tail } in &endings[lhs] {
                    let mut at = automaton.walk(origin, head);
                    for &symbol in tail {
                        let inner = automaton.states[at].goto_position(symbol);
                        includes[self.id(at, inner)].push(self.id(origin, position));
                        at = automaton.states[at].gotos[inner].1;
                    }
                }
            }
        }
        includes
    }

    /// Sets the lookaheads of every reduction.
    ///
    /// Many gotos have the same nonterminal and the same follow set, and their walks mostly end in
    /// the same states. SQL's rule of several hundred keywords is an example. So each such pair
    /// remembers where its walks last ended, and does not add the set there again.
    pub fn assign(&self, grammar: &Grammar, automaton: &mut Automaton) {
        let mut first_step = IdVec::filled(StateId::new(0), grammar.terminals.len());
        let mut earlier_ends = FxHashMap::default();
        for origin in automaton.states.ids() {
            if automaton.states[origin].gotos.is_empty() {
                continue;
            }
            for &(terminal, target) in &automaton.states[origin].shifts {
                first_step[terminal] = target;
            }
            for position in 0..automaton.states[origin].gotos.len() {
                let follow = &self.sets[self.id(origin, position)];
                let (lhs, _) = automaton.states[origin].gotos[position];
                let productions = &grammar.nonterminals[lhs].productions[..];
                let ends = earlier_ends.entry((lhs, follow));
                let ends = &mut ends.or_insert_with(|| vec![None; productions.len()])[..];
                for (number, &production) in productions.iter().enumerate() {
                    let end = match *grammar.productions[production].rhs {
                        [Symbol::Terminal(only)] => first_step[only],
                        [Symbol::Terminal(first), ref rest @ ..] => {
                            automaton.walk(first_step[first], rest)
                        }
                        ref rhs => automaton.walk(origin, rhs),
                    };
                    if ends[number].replace(end) == Some(end) {
                        continue;
                    }
                    let reductions = &mut *automaton.states[end].reductions;
                    let at = match reductions {
                        [_] => 0,
                        _ => reductions.partition_point(|other| other.production < production),
                    };
                    reductions[at].lookaheads.union_with(follow);
                }
            }
        }
    }
}

/// What each state can shift next, if need be after reducing empty productions.
pub(super) fn reads(
    grammar: &Grammar,
    automaton: &Automaton,
    nullable: &Nullable,
) -> IdVec<StateId, TerminalSet> {
    let directly = |state: &State| {
        let mut set = grammar.empty_set();
        if matches!(state.symbol, Some(Symbol::Nonterminal(_))) {
            set.extend(state.shifts.iter().map(|&(terminal, _)| terminal));
            set.extend(state.accepts.then_some(TerminalId::END));
        }
        set
    };
    let through_empty = |state: &State| {
        let gotos = state
            .gotos
            .iter()
            .filter(|&&(on, _)| nullable.symbol(Symbol::Nonterminal(on)));
        gotos.map(|&(_, target)| target).collect()
    };
    let mut sets = automaton.states.iter().map(directly).collect();
    close(
        &mut sets,
        &automaton.states.iter().map(through_empty).collect(),
    );
    sets
}

/// A right-hand side, cut before the nonterminals that can end it.
#[derive(Clone)]
struct Ending<'g> {
    head: &'g [Symbol],
    /// Every symbol after the first of these is nullable.
    tail: Vec<NonterminalId>,
}

fn endings<'g>(grammar: &'g Grammar, nullable: &Nullable) -> IdVec<NonterminalId, Vec<Ending<'g>>> {
    let mut endings = IdVec::filled(Vec::new(), grammar.nonterminals.len());
    for production in &grammar.productions {
        let rhs = &production.rhs[..];
        let last_not_nullable = rhs.iter().rposition(|&symbol| !nullable.symbol(symbol));
        let tail = rhs[last_not_nullable.unwrap_or(0)..]
            .iter()
            .filter_map(|symbol| symbol.nonterminal());
        let tail: Vec<_> = tail.collect();
        if !tail.is_empty() {
            endings[production.lhs].push(Ending {
                head: &rhs[..rhs.len() - tail.len()],
                tail,
            });
        }
    }
    endings
}

impl Automaton {
    /// The LR(1) lookaheads of every kernel item. For LR(0) and SLR(1) these are LALR(1)'s.
    pub fn kernel_lookaheads(&self, grammar: &Grammar) -> KernelLookaheads {
        self.kernel_lookaheads_from(grammar, &Follows::new(grammar, self))
    }

    /// The same, where `follows` has been found already.
    pub(super) fn kernel_lookaheads_from(
        &self,
        grammar: &Grammar,
        follows: &Follows,
    ) -> KernelLookaheads {
        let blank = |state: &State| vec![grammar.empty_set(); state.kernel.len()];
        let mut lookaheads: KernelLookaheads = self.states.iter().map(blank).collect();
        let mut spread = |origin: StateId, mut item: Item, follow: &TerminalSet| {
            let mut at = origin;
            for &symbol in item.rest(grammar) {
                (at, item) = (self.walk(at, &[symbol]), item.advanced());
                lookaheads[at][self.states[at].kernel_position(item)].union_with(follow);
            }
        };
        let mut end = grammar.empty_set();
        end.insert(TerminalId::END);
        for (origin, start) in self.states.ids().zip(&grammar.starts) {
            spread(origin, Item::start(start.production), &end);
        }
        for (origin, state) in self.states.entries() {
            for (position, &(lhs, _)) in state.gotos.iter().enumerate() {
                for &production in &grammar.nonterminals[lhs].productions {
                    spread(
                        origin,
                        Item::start(production),
                        &follows.sets[follows.id(origin, position)],
                    );
                }
            }
        }
        for start in lookaheads.iter_mut().take(grammar.starts.len()) {
            start[0] = end.clone();
        }
        lookaheads
    }
}
