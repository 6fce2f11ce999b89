//! Gives tokens the blocks of their declarations, and with those their types.
//!
//! A block is an action that makes the token's value from its text. Under `api.token.type` it is a
//! pattern instead, in which `$$` stands for the value that the token brings.

use diagnostics::{Diagnostic, FileSpan};
use spec_syntax::braces::pieces;

use super::scope::{Meaning, Scope};
use crate::codes;
use crate::grammar::{Grammar, Settings, Snippet, Symbol, TerminalId, Type};
use crate::syntax::{Declaration, Spec};

pub fn declare<'s>(
    spec: &'s Spec,
    settings: &mut Settings,
    scope: &mut Scope<'s>,
    messages: &mut Vec<Diagnostic>,
) {
    let mut has_blocks = false;
    for declaration in &spec.declarations {
        if let (Some(block), Some(Meaning::Token(id))) =
            (&declaration.block, scope.meaning(&declaration.symbol))
        {
            has_blocks = true;
            messages.extend(attach(declaration, block, id, settings, scope).err());
        }
    }
    if let Some(ty) = settings.token_type.take_if(|_| !has_blocks) {
        let warning = codes::INVALID_TOKEN_BLOCK.warning("no token has a pattern of this type");
        let warning = warning.at(ty.span, "so this has no effect");
        messages.push(warning.help("give each token one, as in `%token '+' { Lexeme::Plus }`"));
    }
}

fn attach(
    declaration: &Declaration,
    block: &Snippet,
    id: TerminalId,
    settings: &Settings,
    scope: &mut Scope,
) -> Result<(), Diagnostic> {
    let (symbol, token) = (&declaration.symbol, &mut scope.terminals[id]);
    let fault = |what: &str| {
        let error = codes::INVALID_TOKEN_BLOCK.error(format!("`{}` {what}", symbol.text));
        error.at(block.span, "")
    };
    if id <= TerminalId::ERROR {
        return Err(fault("has no text of its own, so it cannot have a block"));
    }
    if let Some(first) = token.block.replace(block.clone()) {
        return Err(fault("is given a second block").also(first.span, "the first"));
    }
    if settings.token_type.is_some() && value_marks(block).is_empty() {
        return Ok(());
    }
    let Some(tag) = declaration.tag.as_ref().or(token.tag.as_ref()) else {
        let help = format!(
            "write the type of its value, as in `%token <i64> {}`",
            symbol.text
        );
        return Err(fault("has a value but no type").help(help));
    };
    (token.ty, token.tag) = (Type::written(tag), Some(tag.clone()));
    Ok(())
}

/// The place of each `$$` in a token's pattern.
pub fn value_marks(pattern: &Snippet) -> Vec<FileSpan> {
    let mut marks = Vec::new();
    let mut dollars = pieces(&pattern.text, 0).filter(|piece| piece.text == "$");
    while let (Some(first), Some(second)) = (dollars.next(), dollars.next()) {
        let start = pattern.span.start + first.start;
        marks.extend(
            (first.end() == second.start).then(|| pattern.span.file.span(start..start + 2)),
        );
    }
    marks
}

/// Under `api.token.type`, reports the tokens that the parser could never be given as it needs them.
pub fn check_patterns(grammar: &Grammar, messages: &mut Vec<Diagnostic>) {
    let Some(ty) = &grammar.settings.token_type else {
        return;
    };
    for (id, token) in grammar.terminals.entries() {
        // An adapter can make a token, but cannot give it a value.
        if id > TerminalId::ERROR && token.used && token.block.is_none() && !token.external {
            let message = format!(
                "no pattern says which `{}` is `{}`",
                ty.text.trim(),
                token.name
            );
            let error = codes::INVALID_TOKEN_BLOCK.error(message).at(token.span, "");
            messages.push(error.help(format!(
                "declare it as `%token {} {{ pattern }}`",
                token.name
            )));
        }
    }
    for (&token, chain) in &grammar.choices.fallbacks {
        for &target in chain {
            if !matches!(grammar.type_of(Symbol::Terminal(target)), Type::Text) {
                let (token, target) = (&grammar.terminals[token], &grammar.terminals[target]);
                let message = format!("`{}` cannot fall back to `{}`", token.name, target.name);
                let error = codes::INVALID_FALLBACK.error(message);
                let error = error.at(token.span, "it would have to bring a value");
                messages.push(error.also(target.span, "of this token's type"));
            }
        }
    }
}
