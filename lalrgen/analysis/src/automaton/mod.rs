//! LR automata: sets of items, the transitions between them, and the lookaheads of reductions.
//!
//! Nothing here is resolved yet; a state may offer several actions on one token.

mod budget;
mod closure;
mod inadequacy;
mod lookaheads;
mod lr0;
mod propagation;
mod refusals;
mod split;

use ids::{IdVec, define_id};

use crate::grammar::{
    Grammar, LrKind, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet,
};
use crate::sets::First;
use budget::Budget;
pub use budget::TooLarge;
pub use closure::{Closure, ItemWithLookaheads};
pub(crate) use inadequacy::Winner;
pub use inadequacy::{Inadequacy, inadequacies};
use lookaheads::Follows;
pub use lookaheads::KernelLookaheads;
pub use propagation::{KernelItemId, Propagation, PropagationRow};

define_id! {
    /// A state of an [`Automaton`], and its row in the tables.
    pub struct StateId;
}

/// An LR(0) item: a production, and how much of it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: ProductionId,
    /// The number of its symbols before the dot.
    pub dot: u32,
}

impl Item {
    /// The item with the dot at the start of `production`.
    pub fn start(production: ProductionId) -> Self {
        Self { production, dot: 0 }
    }

    /// The item with the dot at the end of `production`.
    pub fn end(grammar: &Grammar, production: ProductionId) -> Self {
        let dot = grammar.productions[production].rhs.len() as u32;
        Self { production, dot }
    }

    /// The symbols before the dot.
    pub fn read(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.productions[self.production].rhs[..self.dot as usize]
    }

    /// The symbols after the dot.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.productions[self.production].rhs[self.dot as usize..]
    }

    /// The symbol right after the dot.
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        let rhs = grammar.productions[self.production].rhs.as_slice();
        let dot = self.dot as usize;
        if dot < rhs.len() {
            Some(rhs[dot])
        } else {
            None
        }
    }

    /// The item with the dot one symbol further on.
    pub fn advanced(self) -> Self {
        let dot = self.dot + 1;
        Self { dot, ..self }
    }

    /// The item with the dot one symbol further back.
    pub fn retreated(self) -> Self {
        let dot = self.dot - 1;
        Self { dot, ..self }
    }

    /// The item as in `expr -> expr • '+' term`.
    pub fn text(self, grammar: &Grammar) -> String {
        grammar.item_text(self.production, self.dot as usize)
    }
}

/// A production, and the next tokens on which to reduce by it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// The production.
    pub production: ProductionId,
    /// The tokens.
    pub lookaheads: TerminalSet,
}

/// A set of items and its transitions.
#[derive(Clone, Debug)]
pub struct State {
    /// The symbol on every transition into it; `None` for a start state.
    pub symbol: Option<Symbol>,
    /// The items that are not added by closure, in ascending order.
    pub kernel: Vec<Item>,
    /// Transitions on terminals, in ascending order.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// Transitions on nonterminals, in ascending order.
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// The finished items other than `S' -> S •`, in ascending order.
    pub reductions: Vec<Reduction>,
    /// Whether it holds `S' -> S •`, and so accepts at the end of input.
    pub accepts: bool,
}

impl State {
    fn new(symbol: Option<Symbol>, kernel: &[Item]) -> Self {
        let (shifts, gotos, reductions) = Default::default();
        Self {
            symbol,
            kernel: kernel.to_vec(),
            shifts,
            gotos,
            reductions,
            accepts: false,
        }
    }

    /// Where `item`, which must be a kernel item, is in `kernel`.
    pub fn kernel_position(&self, item: Item) -> usize {
        self.kernel.partition_point(|&other| other < item)
    }

    /// Where the goto on `nonterminal`, which must exist, is in `gotos`.
    pub fn goto_position(&self, nonterminal: NonterminalId) -> usize {
        self.gotos
            .partition_point(|&(other, _)| other < nonterminal)
    }

    /// The state that follows on `symbol`.
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => find_transition(&self.shifts, terminal),
            Symbol::Nonterminal(nonterminal) => find_transition(&self.gotos, nonterminal),
        }
    }

    /// The tokens on which it offers more than one action, if there are any.
    pub(crate) fn inadequate_tokens(&self, grammar: &Grammar) -> Option<TerminalSet> {
        let shifts = !self.shifts.is_empty() || self.accepts;
        if self.reductions.len() + usize::from(shifts) < 2 {
            return None;
        }
        let mut taken = grammar.empty_set();
        taken.extend(self.shifts.iter().map(|&(token, _)| token));
        taken.extend(self.accepts.then_some(TerminalId::END));
        let mut inadequate_tokens = grammar.empty_set();
        for reduction in &self.reductions {
            let mut again = reduction.lookaheads.clone();
            again.intersect_with(&taken);
            inadequate_tokens.union_with(&again);
            taken.union_with(&reduction.lookaheads);
        }
        (!inadequate_tokens.is_empty()).then_some(inadequate_tokens)
    }

    /// The gotos, then the shifts.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let gotos = self
            .gotos
            .iter()
            .map(|&(on, to)| (Symbol::Nonterminal(on), to));
        gotos.chain(
            self.shifts
                .iter()
                .map(|&(on, to)| (Symbol::Terminal(on), to)),
        )
    }
}

/// Looks a symbol up among transitions that are in ascending order.
pub(crate) fn find_transition<S: Ord + Copy>(sorted: &[(S, StateId)], on: S) -> Option<StateId> {
    let position = sorted.binary_search_by_key(&on, |&(symbol, _)| symbol);
    position.ok().map(|position| sorted[position].1)
}

/// The states of an LR parser. State `i` is the start state of the grammar's `i`th start symbol.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The states, numbered breadth first as textbooks do.
    pub states: IdVec<StateId, State>,
}

impl Automaton {
    /// Builds the states and lookaheads of one kind of parser.
    pub fn new(grammar: &Grammar, kind: LrKind) -> Result<Self, TooLarge> {
        let automaton = Self::construct(grammar, kind)?;
        let mut budget = Budget::new(grammar);
        for state in &automaton.states {
            budget.spend_on_inadequacies(grammar, state)?;
        }
        Ok(automaton)
    }

    fn construct(grammar: &Grammar, kind: LrKind) -> Result<Self, TooLarge> {
        let lr0 = lr0::build(grammar)?;
        Ok(match kind {
            LrKind::Lr0 => {
                let mut anything = grammar.empty_set();
                anything.insert(TerminalId::END);
                anything.extend(
                    grammar
                        .terminals
                        .ids()
                        .filter(|&id| grammar.terminals[id].used),
                );
                lr0.with_lookaheads(|_| anything.clone())
            }
            LrKind::Slr => {
                let follow = First::new(grammar).follow(grammar);
                lr0.with_lookaheads(|production| {
                    follow[grammar.productions[production].lhs].clone()
                })
            }
            LrKind::Lalr if grammar.choices.is_empty() => lr0.with_exact_lookaheads(grammar),
            LrKind::Lalr | LrKind::Ielr => {
                split::ielr(grammar, lr0, kind)?.with_exact_lookaheads(grammar)
            }
            LrKind::Lr1 => split::canonical(grammar, &lr0)?.with_exact_lookaheads(grammar),
        })
    }

    fn with_lookaheads(mut self, of: impl Fn(ProductionId) -> TerminalSet) -> Self {
        for reduction in self
            .states
            .iter_mut()
            .flat_map(|state| &mut state.reductions)
        {
            reduction.lookaheads = of(reduction.production);
        }
        self
    }

    fn with_exact_lookaheads(mut self, grammar: &Grammar) -> Self {
        Follows::new(grammar, &self).assign(grammar, &mut self);
        self
    }

    /// The state that `symbols` lead to from `origin`, where some item must allow them.
    pub fn walk(&self, origin: StateId, symbols: &[Symbol]) -> StateId {
        symbols.iter().fold(origin, |at, &symbol| {
            self.states[at]
                .successor(symbol)
                .expect("an item's symbols have transitions")
        })
    }

    /// For each state, the states with a transition to it, in ascending order.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut predecessors = IdVec::filled(Vec::new(), self.states.len());
        for (id, state) in self.states.entries() {
            state
                .transitions()
                .for_each(|(_, target)| predecessors[target].push(id));
        }
        predecessors
    }
}
