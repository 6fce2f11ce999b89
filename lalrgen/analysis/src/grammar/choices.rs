//! The tokens that the parser may take for others: `%fallback` and `%contextual`.
//!
//! A token is *refused* where it cannot follow the tokens before it. One with a *fallback* is then
//! taken as that other token, and a *contextual* one is lexed again. Either way the parser must
//! refuse it before it makes a reduction that the token's replacement would not call for.

use diagnostics::FileSpan;
use ordered::OrderedMap;

use super::TerminalId;

/// What becomes of refused tokens.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// The tokens that each token can stand for, in the order in which they are tried. A fallback's
    /// own fallbacks are in the list too.
    pub fallbacks: OrderedMap<TerminalId, Vec<TerminalId>>,
    /// The tokens of `%contextual`, each with its place there.
    pub contextual: OrderedMap<TerminalId, FileSpan>,
}

impl Choices {
    /// Whether every token is only ever itself.
    pub fn is_empty(&self) -> bool {
        self.fallbacks.is_empty() && self.contextual.is_empty()
    }

    /// Whether some token can stand for `token`.
    pub fn is_fallback(&self, token: TerminalId) -> bool {
        self.fallbacks.values().any(|list| list.contains(&token))
    }
}
