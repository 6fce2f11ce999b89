//! Everything from a grammar file to its resolved tables.

mod ambiguity;
mod bison;
mod conflicts;
mod documents;
mod ebnf;
mod fallbacks;
mod limits;
mod linking;
mod properties;
mod random;
mod reading;
mod reference;
mod repairs;
mod resolution;
mod spellings;
mod textbook;
mod views;
mod views_at_random;
mod worked_example;

use diagnostics::{Diagnostic, Severity, Source, Style, render};
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::grammar::{Grammar, LrKind};
use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::packed::DefaultReductions;

fn source(text: &str) -> Source {
    Source::new("test.y", text)
}

fn rendered(text: &str, messages: &[Diagnostic]) -> String {
    render(messages, &[source(text)], Style::Plain)
}

fn grammar(text: &str) -> Grammar {
    let mut messages = Vec::new();
    let grammar = Grammar::read(&source(text), &mut messages);
    grammar.unwrap_or_else(|| panic!("{}", rendered(text, &messages)))
}

fn analysis(text: &str) -> Analysis {
    let grammar = grammar(text);
    let kind = grammar.settings.lr;
    Analysis::new(grammar, kind).unwrap()
}

fn analysis_by(kind: LrKind, grammar: &Grammar) -> Analysis {
    Analysis::new(grammar.clone(), kind).unwrap()
}

/// The productions other than the augmenting ones.
fn productions(text: &str) -> Vec<String> {
    let grammar = grammar(text);
    let ids = grammar.productions.ids().skip(grammar.starts.len());
    ids.map(|id| grammar.production_text(id)).collect()
}

fn messages(text: &str) -> Vec<Diagnostic> {
    let mut messages = Vec::new();
    Analysis::read(&source(text), None, Severity::Error, &mut messages);
    messages
}

/// Each message as `line:column severity: text`.
fn headlines(text: &str) -> Vec<String> {
    let source = source(text);
    let headline = |message: &Diagnostic| {
        let place = source.locate(message.span().expect("every message has a place").start);
        let severity = if message.is_error() {
            "error"
        } else {
            "warning"
        };
        format!(
            "{}:{} {severity}: {}",
            place.line, place.column, message.message
        )
    };
    messages(text).iter().map(headline).collect()
}

#[track_caller]
fn assert_says(text: &str, pieces: &[&str]) {
    let said = rendered(text, &messages(text));
    for piece in pieces {
        assert!(said.contains(piece), "no {piece:?} in:\n{said}");
    }
}

/// The tree of `words`, or `None` if they are no sentence.
fn parse(analysis: &Analysis, words: &str) -> Option<String> {
    let grammar = &analysis.grammar;
    let interpreter = Interpreter::new(analysis, DefaultReductions::of(grammar)).unwrap();
    let parsed = interpreter.parse(0, words, grammar.read_words(words), OnError::Stop, |_| {});
    parsed.value.map(|tree| tree.to_string())
}
