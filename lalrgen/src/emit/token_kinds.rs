//! The variants of `Kind`, ordered so that a token's column in the tables follows from its own.

use codegen_templates::Kinds;
use ordered::OrderedSet;
use spec_syntax::TokenName;

use crate::grammar::{Grammar, TerminalId};
use crate::packed::used_tokens;

pub(crate) struct TokenKinds {
    /// The tokens that productions hold, then the extra tokens.
    pub kinds: Kinds,
    /// The tokens that can be given to the parser although no production holds them.
    pub extra_tokens: Vec<TokenName>,
}

impl TokenKinds {
    /// `emitted` are the lexer's tokens.
    pub fn new(grammar: &Grammar, emitted: &[TokenName]) -> Self {
        let used: Vec<&TokenName> = used_tokens(grammar)
            .map(|id| &grammar.terminals[id].name)
            .collect();
        let mut seen: OrderedSet<&TokenName> = used.iter().copied().collect();
        // A name that is only there for `%prec` is no kind of token.
        let declared = grammar.terminals.iter().skip(TerminalId::ERROR.index() + 1);
        let declared = declared.filter(|token| token.precedence.is_none() || token.external);
        let candidates = declared.map(|token| &token.name).chain(emitted);
        let extra_tokens: Vec<_> = candidates
            .filter(|name| seen.insert(name))
            .cloned()
            .collect();
        Self {
            kinds: Kinds::new(used.into_iter().chain(&extra_tokens).cloned()),
            extra_tokens,
        }
    }
}
