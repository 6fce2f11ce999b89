//! The cells of the ACTION table at which a GLR parser leaves its plain stack.
//!
//! Those are its conflicts, and also the steps that could be repeated for ever without a token,
//! which only the graph of stacks knows how to end.

use ids::IdVec;
use parse_runtime::internals::parsing as runtime;

use super::{Packed, encode, termination};
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::tables::Action;

/// The owned parts of [`runtime::Forks`].
pub(crate) struct Forks {
    pub actions: Vec<u32>,
    pub preferences: Vec<runtime::Preference>,
    pub symbols: Vec<u32>,
    pub names: Vec<String>,
    /// For each state, the column of each fork and its entry, in ascending order.
    pub(super) cells: IdVec<StateId, Vec<(u16, u32)>>,
}

impl Forks {
    /// The forks of a GLR parser, which may be none. It takes the default reductions out of the states
    /// that lie on a cycle. `columns` counts those of the tokens that no rule takes too.
    pub(super) fn new(packed: &mut Packed, automaton: &Automaton, columns: usize) -> Self {
        let on_cycles = termination::states_on_cycles(packed);
        let (mut actions, mut cells) = (Vec::new(), IdVec::new());
        for (state, row) in packed.tables.rows.entries() {
            let is_on_cycle = on_cycles.contains(state);
            packed.defaults[state].take_if(|_| is_on_cycle);
            let mut forks = Vec::new();
            let may_fork = is_on_cycle || !row.rivals.is_empty();
            for (column, &terminal) in (0..).zip(&packed.terminals).filter(|_| may_fork) {
                let (first, rivals) = (row.action(terminal), row.rivals_on(terminal));
                let takes_no_token = match first {
                    Action::Shift(_) => terminal == TerminalId::END,
                    other => matches!(other, Action::Reduce(_)),
                };
                // `error` is never a lookahead, and recovery must see where it can be shifted.
                if terminal != TerminalId::ERROR
                    && (!rivals.is_empty() || is_on_cycle && takes_no_token)
                {
                    forks.push((column, runtime::Forks::entry(actions.len())));
                    actions.extend((first != Action::Error).then(|| encode(first)));
                    actions.extend(rivals.iter().map(|it| encode(Action::Reduce(it.1))));
                    actions.push(encode(Action::Error));
                }
            }
            cells.push(forks);
        }
        Self {
            actions,
            preferences: preferences(packed.grammar),
            symbols: symbols(packed, automaton, columns),
            names: names(packed, columns),
            cells,
        }
    }

    /// Lends them to `use_them` in the form that the runtime takes.
    pub(super) fn lend<T>(
        forks: Option<&Self>,
        use_them: impl FnOnce(Option<&runtime::Forks>) -> T,
    ) -> T {
        let mut names = Vec::new();
        let forks = forks.map(|it| {
            names.extend(it.names.iter().map(String::as_str));
            runtime::Forks::new(&it.actions, &it.preferences, &it.symbols, &names)
        });
        use_them(forks.as_ref())
    }
}

fn preferences(grammar: &Grammar) -> Vec<runtime::Preference> {
    let (mut functions, mut preferences) = (Vec::new(), Vec::new());
    for production in &grammar.productions {
        let mut merge = 0;
        if let Some(function) = &production.preference.merge {
            let name = function.text.trim();
            let position = functions.iter().position(|&known| known == name);
            merge = 1 + position.unwrap_or(functions.len()) as u32;
            functions.extend(position.is_none().then_some(name));
        }
        let dprec = production.preference.dprec;
        preferences.push(runtime::Preference { dprec, merge });
    }
    preferences
}

fn symbols(packed: &Packed, automaton: &Automaton, columns: usize) -> Vec<u32> {
    let mut symbols = Vec::new();
    for state in &automaton.states {
        symbols.push(match state.symbol {
            Some(Symbol::Terminal(terminal)) => packed.columns[terminal].unwrap_or(0).into(),
            Some(Symbol::Nonterminal(nonterminal)) => (columns + nonterminal.index()) as u32,
            None => 0,
        });
    }
    symbols
}

fn names(packed: &Packed, columns: usize) -> Vec<String> {
    let (grammar, mut names) = (packed.grammar, Vec::new());
    for &terminal in &packed.terminals {
        names.push(grammar.terminals[terminal].name.bare().to_owned());
    }
    names.resize(columns, String::new());
    names.extend(grammar.nonterminals.iter().map(|it| it.name.clone()));
    names
}
