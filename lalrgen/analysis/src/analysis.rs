//! A grammar together with its automaton, its tables and its conflicts.

use id_set::IdSet;

use crate::automaton::{Automaton, StateId, TooLarge};
use crate::grammar::{ConflictKind, Grammar, LrKind, Strategy, TerminalSet};
use crate::tables::{Conflict, Resolution, Tables};

/// A grammar with its automaton and its tables.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The grammar.
    pub grammar: Grammar,
    /// The construction that was used.
    pub kind: LrKind,
    /// The states, with every action that they offer.
    pub automaton: Automaton,
    /// The actions chosen.
    pub tables: Tables,
    /// The choices that precedence did not settle, by state and token.
    pub conflicts: Vec<Conflict>,
    /// The states that can still be entered, after precedence has taken shifts away.
    pub reachable: IdSet<StateId>,
    /// The tokens whose precedence decided something.
    pub decisive: TerminalSet,
}

/// The figures that `lalrgen check` prints. They are Bison's, less its start production and the
/// state that it enters after the end of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Summary {
    /// The useful productions.
    pub productions: usize,
    /// The reachable states.
    pub states: usize,
    /// One for each state and token with a shift and a reduction.
    pub shift_reduce: usize,
    /// One for each reduction beyond the first on a token in a state.
    pub reduce_reduce: usize,
}

impl Analysis {
    /// Builds the tables, and reports nothing.
    pub fn new(grammar: Grammar, kind: LrKind) -> Result<Self, TooLarge> {
        let automaton = Automaton::new(&grammar, kind)?;
        let Resolution {
            tables,
            conflicts,
            decisive,
            reachable,
        } = Resolution::new(&grammar, &automaton);
        Ok(Self {
            grammar,
            kind,
            automaton,
            tables,
            conflicts,
            reachable,
            decisive,
        })
    }

    /// The same grammar and automaton, with tables as if the grammar had `%glr-parser`.
    #[must_use]
    pub fn into_glr(mut self) -> Self {
        let settings = &mut self.grammar.settings;
        settings.strategy = Strategy::Yacc;
        settings.glr.get_or_insert_default();
        Resolution {
            tables: self.tables,
            conflicts: self.conflicts,
            decisive: self.decisive,
            reachable: self.reachable,
        } = Resolution::new(&self.grammar, &self.automaton);
        self
    }

    /// The number of conflicts of one kind.
    pub fn conflict_count(&self, kind: ConflictKind) -> usize {
        self.conflicts
            .iter()
            .map(|conflict| conflict.count(kind))
            .sum()
    }

    /// The figures.
    pub fn summary(&self) -> Summary {
        Summary {
            productions: self.grammar.production_count(),
            states: self.reachable.len(),
            shift_reduce: self.conflict_count(ConflictKind::ShiftReduce),
            reduce_reduce: self.conflict_count(ConflictKind::ReduceReduce),
        }
    }
}
