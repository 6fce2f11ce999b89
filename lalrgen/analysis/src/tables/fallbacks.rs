//! `%fallback`, carried out in the tables.
//!
//! Where a token has no action of its own, it gets that of its fallback. So every engine honours
//! fallbacks with no code for them, and at no cost in time. The automaton has been built so that
//! "no action" means just "cannot follow".

use super::{Action, Row};
use crate::grammar::{Grammar, TerminalId};

impl Row {
    /// Gives each token that it refuses the action of the first of its fallbacks that it takes.
    pub(super) fn add_fallbacks(&mut self, grammar: &Grammar) {
        let mut borrowed = Vec::new();
        for (&token, fallbacks) in &grammar.choices.fallbacks {
            let is_taken = |&token: &TerminalId| self.action(token) != Action::Error;
            if is_taken(&token) {
                continue;
            }
            // A token that `%nonassoc` forbids must not be left to a default reduction.
            let forbidden = || {
                fallbacks
                    .iter()
                    .copied()
                    .find(|it| self.errors.contains(it))
            };
            let lender = fallbacks.iter().copied().find(is_taken).or_else(forbidden);
            borrowed.extend(lender.map(|lender| (token, lender, self.action(lender))));
        }
        for (token, lender, action) in borrowed {
            self.errors.retain(|&it| it != token);
            self.borrowed.push((token, lender));
            match action {
                Action::Shift(target) => {
                    let position = self.shifts.partition_point(|it| it.0 < token);
                    self.shifts.insert(position, (token, target));
                }
                Action::Reduce(production) => {
                    let mut reductions = self.reductions.iter_mut();
                    if let Some(reduction) = reductions.find(|it| it.production == production) {
                        reduction.lookaheads.insert(token);
                    }
                }
                Action::Error | Action::Accept => self.errors.push(token),
            }
        }
    }
}
