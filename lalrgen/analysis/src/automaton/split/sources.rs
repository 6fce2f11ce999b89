//! Where the lookaheads in a state come from, whichever isocore it is.

use ids::{IdVec, define_id};

use crate::automaton::budget::{Budget, TooLarge};
use crate::automaton::lookaheads::reads;
use crate::automaton::{Automaton, Item, State, StateId};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalSet};
use crate::sets::{Nullable, Relation, close};

define_id! {
    /// A position among one state's gotos.
    struct Position;
}

/// What an item in a state has its lookaheads from.
pub enum Source {
    /// It is the kernel item at this position.
    Kernel(usize),
    /// It was added by closure, and takes what follows the goto at this position.
    Goto(usize),
}

impl Source {
    /// The source in `state` of a successor's kernel item.
    pub fn of(grammar: &Grammar, state: &State, advanced: Item) -> Self {
        Self::of_own(grammar, state, advanced.retreated())
    }

    /// The source of one of the state's own items.
    pub fn of_own(grammar: &Grammar, state: &State, item: Item) -> Self {
        if item.dot > 0 || grammar.is_augmenting(item.production) {
            Self::Kernel(state.kernel_position(item))
        } else {
            Self::Goto(state.goto_position(grammar.productions[item.production].lhs))
        }
    }
}

/// What can follow one goto.
pub struct GotoSources {
    /// The tokens that follow it in every isocore: the paper's *always_follows*.
    pub always: TerminalSet,
    /// The kernel items whose lookaheads follow it too: the paper's *follow_kernel_items*.
    pub kernel_items: Vec<usize>,
}

/// For each state, the sources of each of its gotos.
pub struct Sources(IdVec<StateId, Vec<GotoSources>>);

impl Sources {
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        let nullable = Nullable::new(grammar);
        let reads = reads(grammar, automaton, &nullable);
        let inheritor = |symbols: &[Symbol]| match symbols {
            [Symbol::Nonterminal(first), rest @ ..] if nullable.all(rest) => Some(*first),
            _ => None,
        };
        // The nonterminals that, at the start of a production, inherit what follows its left side.
        let mut inheritors = IdVec::<NonterminalId, Vec<NonterminalId>>::filled(
            Vec::new(),
            grammar.nonterminals.len(),
        );
        for production in &grammar.productions {
            inheritors[production.lhs].extend(inheritor(&production.rhs));
        }
        let mut sources = IdVec::new();
        for state in &automaton.states {
            let position =
                |&nonterminal: &NonterminalId| Position::new(state.goto_position(nonterminal));
            let passes_to = state
                .gotos
                .iter()
                .map(|&(lhs, _)| inheritors[lhs].iter().map(position).collect());
            let passes_to: Relation<Position> = passes_to.collect();
            let mut always = state
                .gotos
                .iter()
                .map(|&(_, target)| reads[target].clone())
                .collect();
            close(&mut always, &graphs::reversed(&passes_to));
            let gotos = always.into_iter().map(|always| GotoSources {
                always,
                kernel_items: Vec::new(),
            });
            let mut gotos: Vec<GotoSources> = gotos.collect();
            for (at, item) in state.kernel.iter().enumerate() {
                let first = inheritor(item.rest(grammar)).as_ref().map(position);
                budget.spend(0, pass_on(at, first, &passes_to, &mut gotos), 0)?;
            }
            sources.push(gotos);
        }
        Ok(Self(sources))
    }

    pub fn goto(&self, state: StateId, position: usize) -> &GotoSources {
        &self.0[state][position]
    }

    /// What follows each goto in the isocore whose kernel has these lookaheads.
    pub fn follows(&self, state: StateId, kernel: &[TerminalSet]) -> Vec<TerminalSet> {
        let follow = |sources: &GotoSources| {
            let mut set = sources.always.clone();
            for &position in &sources.kernel_items {
                set.union_with(&kernel[position]);
            }
            set
        };
        self.0[state].iter().map(follow).collect()
    }
}

/// Adds a kernel item to the sources of `first` and of all that it passes to, and counts them.
fn pass_on(
    item: usize,
    first: Option<Position>,
    passes_to: &Relation<Position>,
    gotos: &mut [GotoSources],
) -> usize {
    let mut pending = Vec::from_iter(first);
    let mut added = 0;
    while let Some(position) = pending.pop() {
        let items = &mut gotos[position.index()].kernel_items;
        if items.last() != Some(&item) {
            items.push(item);
            pending.extend(&passes_to[position]);
            added += 1;
        }
    }
    added
}
