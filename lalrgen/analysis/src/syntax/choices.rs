//! The declarations that let the parser choose tokens: `%fallback` and `%contextual`.

use super::Name;
use super::parser::{Parsed, Parser};

/// Those declarations as written.
#[derive(Debug, Default)]
pub struct Choices {
    pub fallbacks: Vec<Fallback>,
    pub contextual: Vec<Name>,
}

/// `%fallback NAME "from" "type"`
#[derive(Debug)]
pub struct Fallback {
    pub target: Name,
    /// Never empty.
    pub tokens: Vec<Name>,
}

impl Parser<'_, '_> {
    pub fn fallback(&mut self) -> Parsed<()> {
        let target = self.symbol("the token to fall back to")?;
        let tokens = self.some_symbols("a token that falls back to it")?;
        let fallback = Fallback { target, tokens };
        self.spec.choices.fallbacks.push(fallback);
        Ok(())
    }

    /// `%contextual TOKEN ...`
    pub fn contextual(&mut self) -> Parsed<()> {
        let mut tokens = self.some_symbols("a token")?;
        self.spec.choices.contextual.append(&mut tokens);
        Ok(())
    }
}
