//! Choosing the reduction that a state makes on every token that it has no other action for.

use std::cmp::Reverse;

use super::{Action, Row};
use crate::grammar::{DefaultReductions, Grammar, ProductionId, TerminalId};

impl DefaultReductions {
    /// What the grammar asks for.
    pub fn of(grammar: &Grammar) -> Self {
        grammar.settings.default_reductions
    }

    /// The most frequent reduction, but above all one that leads towards an `error` rule.
    pub fn choose(self, row: &Row) -> Option<ProductionId> {
        let allowed = match self {
            Self::Most => !matches!(row.action(TerminalId::ERROR), Action::Shift(_)),
            Self::Consistent => !row.has_choice(),
            Self::Never => false,
        };
        let best = match &row.reductions[..] {
            [only] => only,
            several => several.iter().min_by_key(|reduction| {
                let lookaheads = &reduction.lookaheads;
                Reverse((lookaheads.contains(TerminalId::ERROR), lookaheads.len()))
            })?,
        };
        allowed.then_some(best.production)
    }
}
