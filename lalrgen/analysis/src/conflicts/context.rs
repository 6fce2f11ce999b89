//! What the searches for examples requirement to know of a parser, and the work that they may do.

use std::cell::{Cell, OnceCell};

use ids::IdVec;
use ordered::Sort;

use super::search::Search;
use crate::analysis::Analysis;
use crate::automaton::{Automaton, Closure, Item, StateId};
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::sets::{First, Shortest};

/// Looking at this many states or items costs as much as one step of a search.
const LOOKUPS_PER_STEP: usize = 16;

/// The facts that all searches share, and their budget.
pub struct SearchContext<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub first: First,
    pub shortest: Shortest,
    /// Each state's predecessors, nearest to a start first, over the transitions that the parser can still take.
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    /// The length of the shortest input that leads to each state.
    pub distances: IdVec<StateId, u64>,
    /// Each state's items that have a nonterminal after the dot, sorted by it.
    parents: IdVec<StateId, OnceCell<Vec<(NonterminalId, Item)>>>,
    lookups_left: Cell<usize>,
}

impl<'a> SearchContext<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let Analysis {
            grammar,
            automaton,
            tables,
            ..
        } = analysis;
        let count = automaton.states.len();
        let mut context = Self {
            grammar,
            automaton,
            first: First::new(grammar),
            shortest: Shortest::new(grammar),
            predecessors: IdVec::filled(Vec::new(), count),
            distances: IdVec::filled(0, count),
            parents: IdVec::filled(OnceCell::new(), count),
            lookups_left: Cell::new(0),
        };
        let mut search = Search::new();
        for start in automaton.states.ids().take(grammar.starts.len()) {
            search.offer(None, (), start, 0, 0);
        }
        while let Some((visit, state)) = search.take() {
            context.distances[state] = search.cost(visit);
            let row = &tables.rows[state];
            for target in row
                .shifts
                .iter()
                .map(|shift| shift.1)
                .chain(row.gotos.iter().map(|goto| goto.1))
            {
                // States are taken nearest first, and every way into one is equally long.
                if context.predecessors[target].is_empty() {
                    search.offer(Some(visit), (), target, context.step_length(target), 0);
                }
                context.predecessors[target].push(state);
            }
        }
        context
    }

    /// The length of the shortest input that `symbols` derive.
    pub fn length(&self, symbols: &[Symbol]) -> u64 {
        self.shortest.length(symbols).into()
    }

    /// The length of the input that a transition into `state` reads.
    pub fn step_length(&self, state: StateId) -> u64 {
        self.length(self.automaton.states[state].symbol.as_slice())
    }

    pub fn lhs(&self, item: Item) -> NonterminalId {
        self.grammar.productions[item.production].lhs
    }

    /// The items of `state` that have `child` after the dot.
    pub fn parents(&self, state: StateId, child: NonterminalId) -> impl Iterator<Item = Item> {
        let all = self.parents[state].get_or_init(|| {
            let mut closure = Closure::new(self.grammar);
            let items = closure.of(&self.automaton.states[state].kernel);
            self.charge(items.len());
            let keyed = |&item: &Item| Some((item.next_symbol(self.grammar)?.nonterminal()?, item));
            let mut parents: Vec<_> = items.iter().filter_map(keyed).collect();
            parents.order();
            parents
        });
        let from = all.partition_point(|&(other, _)| other < child);
        let to = all.partition_point(|&(other, _)| other <= child);
        self.charge(1 + to - from);
        all[from..to].iter().map(|&(_, item)| item)
    }

    /// Lets the searches from now on take so many steps in all.
    pub fn allow(&self, steps: usize) {
        self.lookups_left.set(steps * LOOKUPS_PER_STEP);
    }

    pub fn steps_left(&self) -> usize {
        self.lookups_left.get() / LOOKUPS_PER_STEP
    }

    /// Pays for looking at so many states or items.
    pub fn charge(&self, count: usize) {
        self.lookups_left.update(|left| left.saturating_sub(count));
    }

    /// Pays for one step, if any work is left.
    pub fn step(&self) -> Option<()> {
        self.charge(LOOKUPS_PER_STEP);
        (self.lookups_left.get() > 0).then_some(())
    }
}
