//! Everything from a spec's text to the tokens of its interpreter.

mod actions;
mod backtracking;
mod c_actions;
mod c_random;
mod c_reading;
mod c_unfollowable;
mod c_values;
mod captures;
mod dialects;
mod flex;
mod format;
mod limits;
mod memo;
mod messages;
mod properties;
mod random;
mod spellings;

use std::convert::Infallible;
use std::io::Read;

use diagnostics::{Diagnostic, Source, Style, render};
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::interpret::{Lexeme, LexemeKind};

fn read(spec: &str) -> (Option<CompiledSpec>, Vec<Diagnostic>) {
    let mut messages = Vec::new();
    let compiled = CompiledSpec::read(&Source::new("test.l", spec), &mut messages);
    (compiled, messages)
}

fn rendered(spec: &str, messages: &[Diagnostic]) -> String {
    render(messages, &[Source::new("test.l", spec)], Style::Plain)
}

#[track_caller]
fn compile(spec: &str) -> CompiledSpec {
    let (compiled, messages) = read(spec);
    compiled.unwrap_or_else(|| panic!("{}", rendered(spec, &messages)))
}

fn lexemes(compiled: &CompiledSpec, input: impl Read) -> Vec<Lexeme<'_>> {
    let mut lexemes = Vec::new();
    let keep = |lexeme, _: &[u8]| {
        lexemes.push(lexeme);
        Ok::<_, Infallible>(())
    };
    compiled.interpret(input, keep).unwrap();
    lexemes
}

/// The tokens as `NAME:text`, and the errors as `!text`, between spaces.
#[track_caller]
fn tokens(spec: &str, input: impl AsRef<[u8]>) -> String {
    tokens_of(&compile(spec), input.as_ref())
}

fn tokens_of(compiled: &CompiledSpec, input: &[u8]) -> String {
    let show = |lexeme: Lexeme<'_>| {
        let text = String::from_utf8_lossy(&input[lexeme.span.range()]);
        match lexeme.kind {
            LexemeKind::Token(token) => Some(format!("{}:{text}", token.bare())),
            LexemeKind::Unmatched(_) | LexemeKind::Refused(_) => Some(format!("!{text}")),
            LexemeKind::Skipped | LexemeKind::Kept => None,
        }
    };
    let shown: Vec<_> = lexemes(compiled, input)
        .into_iter()
        .filter_map(show)
        .collect();
    shown.join(" ")
}
