//! Compressed LR tables.

use super::{Forks, Lookahead, Vocabulary};

/// The terminal that stands for the end of input.
pub const END: u16 = 0;
/// The terminal `error`.
pub const ERROR: u16 = 1;
/// The terminal of the first kind of token.
pub const FIRST_TOKEN: u16 = 2;
/// What no grammar takes: an error of the lexer, or a token that the grammar does not know.
pub const INVALID: u16 = u16::MAX - 1;

/// What a driver has in place of a state while several readings are open.
pub(super) const NO_STATE: u32 = u32::MAX;

/// An entry of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// A syntax error.
    Error,
    /// Take the token and enter this state.
    Shift(u32),
    /// Reduce by this production.
    Reduce(u32),
    /// The input is a sentence.
    Accept,
}

impl Action {
    /// The number that stands for it in [`Tables`].
    #[inline]
    pub fn encode(self) -> u32 {
        match self {
            Self::Error => 0,
            Self::Shift(state) => state << 2 | 1,
            Self::Reduce(production) => production << 2 | 2,
            Self::Accept => 3,
        }
    }

    #[inline]
    pub(super) fn decode(code: u32) -> Self {
        if code & 3 == 2 {
            Self::Reduce(code >> 2)
        } else if code & 3 == 1 {
            Self::Shift(code >> 2)
        } else if code == 3 {
            Self::Accept
        } else {
            Self::Error
        }
    }
}

/// ACTION and GOTO, compressed by defaults and row displacement (Tarjan and Yao, "Storing a Sparse
/// Table", 1979).
///
/// The entry of a row for a symbol is `entries[row + symbol]` if `checks[row + symbol]` is that
/// symbol, and otherwise the default. Rows that differ start at different offsets.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// For each state, the offset of its actions.
    pub action_rows: &'a [u32],
    /// For each state, the action on the terminals that its row leaves out.
    pub default_actions: &'a [u32],
    /// For each state, the offset of its gotos.
    pub goto_rows: &'a [u32],
    /// For each nonterminal, the goto of the states whose row leaves it out.
    pub default_gotos: &'a [u32],
    /// The symbol that each entry is for, or `u16::MAX` in a gap.
    pub checks: &'a [u16],
    /// Encoded actions, and the targets of gotos.
    pub entries: &'a [u32],
    /// For each production, its nonterminal.
    pub left_sides: &'a [u16],
    /// For each production, the number of its symbols.
    pub lengths: &'a [u32],
    /// For each state that a shift leads to, the terminal that its items shift. It is empty unless
    /// the grammar has `%fallback`, by which one terminal takes the actions of another.
    pub entered_by: &'a [u16],
    /// What a GLR parser does at its conflicts. Their entries decode as errors.
    pub glr: Option<&'a Forks<'a>>,
    /// What messages and repairs know of the grammar.
    pub vocabulary: &'a Vocabulary<'a>,
    /// Whether a production holds `error`.
    pub has_error_rules: bool,
}

impl Tables<'_> {
    #[inline]
    pub(crate) fn action(&self, state: u32, terminal: u16) -> Action {
        Action::decode(self.code(state, terminal))
    }

    /// The encoded action. That of [`NO_STATE`] is an error.
    #[inline]
    pub(super) fn code(&self, state: u32, terminal: u16) -> u32 {
        let state = state as usize;
        let Some(&row) = self.action_rows.get(state) else {
            core::hint::cold_path();
            return Action::Error.encode();
        };
        let entry = self.entry(row, terminal);
        entry.unwrap_or_else(|| self.default_actions[state])
    }

    /// The state that follows a reduction by `production` that uncovers `state`.
    #[inline]
    pub(crate) fn goto(&self, state: u32, production: u32) -> u32 {
        let nonterminal = self.left_sides[production as usize];
        let entry = self.entry(self.goto_rows[state as usize], nonterminal);
        entry.unwrap_or_else(|| self.default_gotos[usize::from(nonterminal)])
    }

    /// `token` as it counts once it is shifted into `state`: as itself, or as its fallback.
    #[inline]
    pub(crate) fn shifted(&self, state: u32, token: Lookahead) -> Lookahead {
        let terminal = self.entered_by.get(state as usize);
        terminal.map_or(token, |&terminal| token.taken_as(terminal))
    }

    /// The production by which `state` reduces whatever comes next, if there is one.
    #[inline]
    pub(crate) fn sole_reduction(&self, state: u32) -> Option<u32> {
        // An empty row lies past all entries.
        if (*self.action_rows.get(state as usize)? as usize) < self.checks.len() {
            return None;
        }
        match Action::decode(self.default_actions[state as usize]) {
            Action::Reduce(production) => Some(production),
            _ => None,
        }
    }

    /// The terminal whose shift leads from `below` to `state`, unless a goto does.
    #[inline]
    pub(crate) fn terminal_between(&self, below: u32, state: u32) -> Option<u16> {
        if let Some(forks) = self.glr {
            let symbol = forks.symbol(state);
            return (symbol < self.vocabulary.tokens.len()).then_some(symbol as u16);
        }
        let mut terminals = 0..self.vocabulary.tokens.len() as u16;
        let found = terminals.find(|&it| self.action(below, it) == Action::Shift(state))?;
        Some(self.shifted(state, Lookahead::empty(found, 0)).terminal)
    }

    #[inline]
    pub(crate) fn length(&self, production: u32) -> usize {
        self.lengths[production as usize] as usize
    }

    #[inline]
    fn entry(&self, row: u32, symbol: u16) -> Option<u32> {
        let index = row as usize + usize::from(symbol);
        (self.checks.get(index) == Some(&symbol)).then(|| self.entries[index])
    }
}
