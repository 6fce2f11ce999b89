//! The ACTION and GOTO tables, with at most one action for each state and token.

mod build;
mod defaults;
mod fallbacks;

use ids::IdVec;

use crate::automaton::{Reduction, StateId, find_transition};
use crate::grammar::{NonterminalId, ProductionId, TerminalId};
pub use build::{Conflict, Resolution};

/// An entry of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// Take the token and enter this state.
    Shift(StateId),
    /// Reduce by this production.
    Reduce(ProductionId),
    /// The input is a sentence, and the start symbol's value is on top of the stack.
    Accept,
    /// A syntax error.
    Error,
}

/// One state's part of the tables. No terminal occurs in it twice.
#[derive(Clone, Debug)]
pub struct Row {
    /// The shifts, in ascending order. One may be on [`TerminalId::ERROR`], and one on
    /// [`TerminalId::END`] if a production names that token.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// The reductions that have a lookahead left, in ascending order.
    pub reductions: Vec<Reduction>,
    /// The tokens that `%nonassoc` forbids. A default reduction must not be taken on these.
    pub errors: Vec<TerminalId>,
    /// Each token whose action here is that of a fallback, with that fallback, in ascending order.
    pub borrowed: Vec<(TerminalId, TerminalId)>,
    /// In a GLR parser, the reductions that are made on a token besides its action, in ascending order.
    pub rivals: Vec<(TerminalId, ProductionId)>,
    /// Whether the end of input is accepted.
    pub accepts: bool,
    /// The gotos, in ascending order.
    pub gotos: Vec<(NonterminalId, StateId)>,
}

impl Row {
    /// The action on `terminal`.
    pub fn action(&self, terminal: TerminalId) -> Action {
        if self.accepts && terminal == TerminalId::END {
            return Action::Accept;
        }
        if let Some(target) = find_transition(&self.shifts, terminal) {
            return Action::Shift(target);
        }
        let mut reductions = self.reductions.iter();
        match reductions.find(|reduction| reduction.lookaheads.contains(terminal)) {
            Some(reduction) => Action::Reduce(reduction.production),
            None => Action::Error,
        }
    }

    /// Those of the [`rivals`](Self::rivals) that are made on `terminal`, as itself or as its fallback.
    pub fn rivals_on(&self, terminal: TerminalId) -> &[(TerminalId, ProductionId)] {
        let borrowed = self.borrowed.iter().find(|it| it.0 == terminal);
        let terminal = borrowed.map_or(terminal, |it| it.1);
        let rest = &self.rivals[self.rivals.partition_point(|it| it.0 < terminal)..];
        &rest[..rest.partition_point(|it| it.0 == terminal)]
    }

    /// Whether it does anything but make one reduction.
    pub fn has_choice(&self) -> bool {
        let only_reduces = self.shifts.is_empty() && self.errors.is_empty() && !self.accepts;
        !only_reduces || self.reductions.len() != 1 || !self.rivals.is_empty()
    }

    /// The state to enter after reducing to `nonterminal` with this state on top.
    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        find_transition(&self.gotos, nonterminal)
    }
}

/// A row for each state of the automaton, even one that settling conflicts has cut off.
#[derive(Clone, Debug)]
pub struct Tables {
    /// The rows.
    pub rows: IdVec<StateId, Row>,
}
