//! The declarations that shape errors: `%hidden`, `%placeholder` and `%mistake`.

use super::Name;
use super::parser::{Parsed, Parser};
use super::scanner::Kind;

/// Those declarations as written.
#[derive(Debug, Default)]
pub struct Hints {
    pub hidden: Vec<Name>,
    pub placeholders: Vec<Placeholder>,
    pub mistakes: Vec<Mistake>,
}

/// `NAME "text"`
#[derive(Debug)]
pub struct Placeholder {
    pub token: Name,
    pub text: Name,
}

/// One example, with the words of its declaration.
#[derive(Debug)]
pub struct Mistake {
    pub hint: String,
    pub rule: Option<Name>,
    /// Never empty.
    pub symbols: Vec<Name>,
}

impl Parser<'_, '_> {
    /// `%hidden TOKEN ...`
    pub fn hidden(&mut self) -> Parsed<()> {
        let mut tokens = self.some_symbols("a token")?;
        self.spec.hints.hidden.append(&mut tokens);
        Ok(())
    }

    /// `%placeholder NAME "text" ...`
    pub fn placeholders(&mut self) -> Parsed<()> {
        loop {
            let token = self.symbol("a token")?;
            let text = self.quoted("the text that stands in for it, in quotes")?;
            self.spec
                .hints
                .placeholders
                .push(Placeholder { token, text });
            if !self.at_symbol() {
                return Ok(());
            }
        }
    }

    /// `%mistake rule? "words": example | example ...`
    pub fn mistakes(&mut self) -> Parsed<()> {
        let has_rule = self.peek().kind == Kind::Identifier;
        let rule = has_rule.then(|| self.identifier("a rule")).transpose()?;
        let hint = self.quoted("the words for the mistake, in quotes")?.text;
        self.expect(":")?;
        loop {
            let (hint, symbols) = (
                hint.clone(),
                self.some_symbols("an example of the mistake")?,
            );
            self.spec.hints.mistakes.push(Mistake {
                hint,
                rule: rule.clone(),
                symbols,
            });
            if !self.eat("|") {
                return Ok(());
            }
        }
    }

    pub(super) fn some_symbols(&mut self, wanted: &str) -> Parsed<Vec<Name>> {
        let mut symbols = vec![self.symbol(wanted)?];
        while self.at_symbol() {
            symbols.push(self.symbol(wanted)?);
        }
        Ok(symbols)
    }

    fn quoted(&mut self, wanted: &str) -> Parsed<Name> {
        match self.peek().kind {
            Kind::Literal => self.symbol(wanted),
            _ => Err(self.unexpected(wanted)),
        }
    }
}
