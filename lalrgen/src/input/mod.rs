//! Tokens for the interpreter, from a lexer.
//!
//! No build script calls this. Its functions are `#[inline]`, so a user's build generates no code for them.

mod refused;

use std::convert::Infallible;

use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::interpret::{Halt, Lexeme, LexemeKind};
use lexgen::internals::spec::RuleId;
use ordered::OrderedMap;
use parse_runtime::{LexError, Span, Token};
use spec_syntax::TokenName;

pub use lr_analysis::words::InputToken;
pub use refused::{Chosen, parse_choosing};

use crate::grammar::{Grammar, TerminalId};

/// Runs a [linked](crate::link::link) lexer over `text`, up to a token that ends the input.
///
/// The tokens at `refused` give way to their next-longest matches; see [`parse_choosing`].
#[inline]
pub fn read_tokens(
    grammar: &Grammar,
    lexer: &CompiledSpec,
    text: &[u8],
    refused: &[Span],
) -> Result<Vec<InputToken>, Halt<Infallible>> {
    read_lexemes(grammar, lexer, text, refused, &mut |_, _| {})
}

/// Like [`read_tokens`], and shows `skip` each rule that skips text, with the place of that.
#[inline]
pub fn read_lexemes(
    grammar: &Grammar,
    lexer: &CompiledSpec,
    mut text: &[u8],
    refused: &[Span],
    skip: &mut dyn FnMut(RuleId, Span),
) -> Result<Vec<InputToken>, Halt<Infallible>> {
    let (mut kinds, mut refused) = (Kinds::new(grammar), refused.iter().peekable());
    let mut tokens = Vec::new();
    lexer.with_lexemes(&mut text, |lexemes| {
        while let Some(lexeme) = lexemes.next()? {
            match lexeme.rule {
                Some(rule) if refused.next_if_eq(&&lexeme.span).is_some() => {
                    lexemes.reject(Token::new(rule, lexeme.span));
                }
                Some(rule) if lexeme.kind == LexemeKind::Skipped => skip(rule, lexeme.span),
                _ => tokens.extend(kinds.token(lexeme)),
            }
        }
        Ok(())
    })?;
    tokens.truncate(tokens.iter().position(is_end).unwrap_or(tokens.len()));
    Ok(tokens)
}

#[inline]
fn is_end(token: &InputToken) -> bool {
    token.is_ok_and(|token| token.kind == Some(TerminalId::END))
}

/// Turns lexemes into a grammar's tokens.
struct Kinds<'a> {
    terminals: OrderedMap<&'a TokenName, TerminalId>,
    /// A `LexError` holds a static message. There is at most one to leak for each lexer rule.
    messages: OrderedMap<&'a str, &'static str>,
}

impl<'a> Kinds<'a> {
    #[inline]
    fn new(grammar: &'a Grammar) -> Self {
        let terminals = grammar.terminals.entries();
        Self {
            terminals: terminals.map(|(id, token)| (&token.name, id)).collect(),
            messages: OrderedMap::new(),
        }
    }

    #[inline]
    fn terminal(&self, name: &TokenName) -> Option<TerminalId> {
        self.terminals.get(name).copied()
    }

    /// The token or the error that `lexeme` is, unless it is skipped.
    #[inline]
    fn token(&mut self, lexeme: Lexeme<'a>) -> Option<InputToken> {
        match lexeme.kind {
            LexemeKind::Token(name) => Some(Ok(Token::new(self.terminal(&name), lexeme.span))),
            LexemeKind::Unmatched(error) => Some(Err(error)),
            LexemeKind::Refused(message) => {
                let leaked = self.messages.entry(message);
                let message = *leaked.or_insert_with(|| message.to_owned().leak());
                let error = LexError::new(message, lexeme.span);
                Some(Err(match lexeme.is_incomplete {
                    true => error.incomplete(),
                    false => error,
                }))
            }
            LexemeKind::Skipped | LexemeKind::Kept => None,
        }
    }
}
