//! The canonical collection of LR(0) item sets (Aho et al., "Compilers", 2nd ed., 4.6.2).
//!
//! The reductions are left with no lookaheads.

use ids::IdVec;
use rustc_hash::FxHashMap;

use super::budget::{Budget, TooLarge};
use super::{Automaton, Closure, Item, Reduction, State, StateId};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

pub fn build(grammar: &Grammar) -> Result<Automaton, TooLarge> {
    let mut builder = Builder::new(grammar);
    for start in &grammar.starts {
        builder
            .kernels
            .state(None, &mut [Item::start(start.production)]);
    }
    let mut closure = Closure::new(grammar);
    let mut budget = Budget::new(grammar);
    let mut id = StateId::new(0);
    while let Some(state) = builder.kernels.states.get(id) {
        let items = closure.of(&state.kernel);
        budget.spend_on_walks(grammar, &items[state.kernel.len()..])?;
        builder.fill(id, items);
        let states = &builder.kernels.states;
        let sets = 1 + states[id].gotos.len() + states[id].reductions.len();
        budget.spend(states.len(), items.len(), sets)?;
        id = StateId::new(id.index() + 1);
    }
    Ok(Automaton {
        states: builder.kernels.states,
    })
}

/// The states found so far, by their kernels.
struct Kernels {
    states: IdVec<StateId, State>,
    known: FxHashMap<Vec<Item>, StateId>,
    /// Most transitions of a large grammar lead to a lone `A -> X • β`. Those skip the hashing.
    after_first_symbol: IdVec<ProductionId, Option<StateId>>,
}

impl Kernels {
    fn state(&mut self, symbol: Option<Symbol>, kernel: &mut [Item]) -> StateId {
        if let [Item { production, dot: 1 }] = *kernel {
            let known = &mut self.after_first_symbol[production];
            return *known.get_or_insert_with(|| self.states.push(State::new(symbol, kernel)));
        }
        kernel.sort_unstable();
        if let Some(&known) = self.known.get(&*kernel) {
            return known;
        }
        let id = self.states.push(State::new(symbol, kernel));
        self.known.insert(kernel.to_vec(), id);
        id
    }
}

/// What the state being filled has on one symbol.
#[derive(Clone)]
struct Successor {
    kernel: Vec<Item>,
    state: StateId,
}

struct Builder<'g> {
    grammar: &'g Grammar,
    kernels: Kernels,
    on_terminal: IdVec<TerminalId, Successor>,
    on_nonterminal: IdVec<NonterminalId, Successor>,
}

impl<'g> Builder<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let unused = Successor {
            kernel: Vec::new(),
            state: StateId::new(0),
        };
        Self {
            grammar,
            kernels: Kernels {
                states: IdVec::new(),
                known: FxHashMap::default(),
                after_first_symbol: IdVec::filled(None, grammar.productions.len()),
            },
            on_terminal: IdVec::filled(unused.clone(), grammar.terminals.len()),
            on_nonterminal: IdVec::filled(unused, grammar.nonterminals.len()),
        }
    }

    /// Gives a state, whose closure is `items`, its transitions and reductions.
    fn fill(&mut self, id: StateId, items: &[Item]) {
        let (symbols, mut finished) = self.distribute(items);
        let mut shifted = self.grammar.empty_set();
        let mut gotos = Vec::new();
        for &symbol in &symbols {
            let successor = match symbol {
                Symbol::Terminal(terminal) => &mut self.on_terminal[terminal],
                Symbol::Nonterminal(nonterminal) => &mut self.on_nonterminal[nonterminal],
            };
            successor.state = self.kernels.state(Some(symbol), &mut successor.kernel);
            successor.kernel.clear();
            match symbol {
                Symbol::Terminal(terminal) => _ = shifted.insert(terminal),
                Symbol::Nonterminal(nonterminal) => gotos.push((nonterminal, successor.state)),
            }
        }
        gotos.sort_unstable();
        finished.sort_unstable();

        let state = &mut self.kernels.states[id];
        state.shifts.reserve_exact(symbols.len() - gotos.len());
        state
            .shifts
            .extend(shifted.iter().map(|on| (on, self.on_terminal[on].state)));
        state.gotos = gotos;
        for production in finished {
            if self.grammar.is_augmenting(production) {
                state.accepts = true;
            } else {
                state.reductions.push(Reduction {
                    production,
                    lookaheads: self.grammar.empty_set(),
                });
            }
        }
    }

    /// Moves each item into its successor's kernel. Gives the symbols that have a successor, in
    /// the order met, and the productions that are finished.
    fn distribute(&mut self, items: &[Item]) -> (Vec<Symbol>, Vec<ProductionId>) {
        let (mut symbols, mut finished) = (Vec::new(), Vec::new());
        for &item in items {
            let Some(symbol) = item.next_symbol(self.grammar) else {
                finished.push(item.production);
                continue;
            };
            let kernel = match symbol {
                Symbol::Terminal(terminal) => &mut self.on_terminal[terminal].kernel,
                Symbol::Nonterminal(nonterminal) => &mut self.on_nonterminal[nonterminal].kernel,
            };
            if kernel.is_empty() {
                symbols.push(symbol);
            }
            kernel.push(item.advanced());
        }
        (symbols, finished)
    }
}
