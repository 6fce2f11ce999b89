//! Refusing an automaton that grows too large, before it uses up time or memory.

use diagnostics::{Diagnostic, FileSpan};

use super::{Item, State};
use crate::codes;
use crate::grammar::{Grammar, LrKind};
use crate::limits::{CELLS_PER_STATE, DEFAULT_MAX_STATES};

/// The automaton would pass the limit that `%define lr.max-states` sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    max_states: usize,
    /// Whether it is the size of the states, not their number, that is too great.
    by_size: bool,
}

impl TooLarge {
    /// The limit to try next.
    pub(crate) fn larger_limit(self) -> usize {
        self.max_states.max(1) * 4
    }

    /// The error for an automaton of this kind.
    pub fn diagnostic(self, kind: LrKind, place: FileSpan) -> Diagnostic {
        let Self {
            max_states,
            by_size,
        } = self;
        let message = if by_size {
            format!("the {kind} tables need more room than the limit of {max_states} states allows")
        } else {
            format!("the {kind} parser needs more than {max_states} states")
        };
        let larger = self.larger_limit();
        let error = codes::TOO_MANY_STATES.error(message).at(place, "");
        let error = error.help(format!(
            "raise the limit with `%define lr.max-states {larger}`"
        ));
        match kind {
            LrKind::Lr1 => {
                error.help("`ielr` gives a parser that acts alike with far fewer states")
            }
            _ => error,
        }
    }
}

/// The cost, in cells, of an item with its transition.
const ITEM: usize = 2;
/// The cost of a set of terminals, beyond that of its bits.
const SET: usize = 10;
/// The cost of a token on which a state has several actions.
const INADEQUACY: usize = 48;
/// What each reduction in that state adds to that cost.
const REDUCTION: usize = 16;
/// Uniting so many words takes about as long as one step of a walk.
const WORDS_PER_STEP: usize = 4;

/// What is left for one construction. A cell is about eight bytes of memory, or one step.
pub(super) struct Budget {
    max_states: usize,
    cells: usize,
    cells_per_set: usize,
}

impl Budget {
    pub fn new(grammar: &Grammar) -> Self {
        let max_states = grammar.settings.max_states.unwrap_or(DEFAULT_MAX_STATES);
        let cells_per_set = grammar.terminals.len().div_ceil(64) + SET;
        let cells = max_states
            .max(DEFAULT_MAX_STATES)
            .saturating_mul(CELLS_PER_STATE);
        Self {
            max_states,
            cells,
            cells_per_set,
        }
    }

    /// Pays for items and sets of terminals, when there are so many `states`.
    pub fn spend(&mut self, states: usize, items: usize, sets: usize) -> Result<(), TooLarge> {
        if states > self.max_states {
            return Err(self.too_large(false));
        }
        self.pay(items * ITEM + sets * self.cells_per_set)
    }

    /// Pays for finding the lookaheads of the productions that begin in a state, which takes a walk
    /// along each and a union at its end. These cost time, and no memory.
    pub fn spend_on_walks(&mut self, grammar: &Grammar, begun: &[Item]) -> Result<(), TooLarge> {
        let steps: usize = begun.iter().map(|item| item.rest(grammar).len()).sum();
        self.pay(steps + begun.len() * (self.cells_per_set / WORDS_PER_STEP))
    }

    /// Pays for settling each token on which `state` has several actions.
    pub fn spend_on_inadequacies(
        &mut self,
        grammar: &Grammar,
        state: &State,
    ) -> Result<(), TooLarge> {
        let each = INADEQUACY + REDUCTION * state.reductions.len();
        self.pay(
            state
                .inadequate_tokens(grammar)
                .map_or(0, |tokens| tokens.len() * each),
        )
    }

    fn pay(&mut self, cells: usize) -> Result<(), TooLarge> {
        self.cells = self.cells.checked_sub(cells).ok_or(self.too_large(true))?;
        Ok(())
    }

    fn too_large(&self, by_size: bool) -> TooLarge {
        TooLarge {
            max_states: self.max_states,
            by_size,
        }
    }
}
