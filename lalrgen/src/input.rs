//! Tokens for the interpreter, from a lexer.

use std::convert::Infallible;

use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::interpret::{Halt, LexemeKind};
use ordered::OrderedMap;
use parse_runtime::{LexError, Token};
use spec_syntax::TokenName;

pub use lr_analysis::words::InputToken;

use crate::grammar::{Grammar, TerminalId};

/// Runs a [linked](crate::link::link) lexer over `text`, up to a token that ends the input.
pub fn read_tokens(
    grammar: &Grammar,
    lexer: &CompiledSpec,
    text: &[u8],
) -> Result<Vec<InputToken>, Halt<Infallible>> {
    let kinds: OrderedMap<&TokenName, TerminalId> = grammar
        .terminals
        .entries()
        .map(|(id, token)| (&token.name, id))
        .collect();
    // A `LexError` holds a static message. There is at most one to leak for each lexer rule.
    let mut refusals: OrderedMap<&str, &'static str> = OrderedMap::new();
    let mut tokens = Vec::new();
    lexer.interpret(text, |lexeme, _| {
        tokens.extend(match lexeme.kind {
            LexemeKind::Token(name) => {
                Some(Ok(Token::new(kinds.get(&*name).copied(), lexeme.span)))
            }
            LexemeKind::Unmatched(error) => Some(Err(error)),
            LexemeKind::Refused(message) => {
                let message = *refusals
                    .entry(message)
                    .or_insert_with(|| message.to_owned().leak());
                let error = LexError::new(message, lexeme.span);
                Some(Err(if lexeme.is_incomplete {
                    error.incomplete()
                } else {
                    error
                }))
            }
            LexemeKind::Skipped | LexemeKind::Kept => None,
        });
        Ok(())
    })?;
    let is_end = |token: &InputToken| token.is_ok_and(|token| token.kind == Some(TerminalId::END));
    tokens.truncate(tokens.iter().position(is_end).unwrap_or(tokens.len()));
    Ok(tokens)
}
