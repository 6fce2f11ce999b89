//! The lab's finite automata.

mod equivalence;
mod explaining;
mod jflap;
mod properties;

use diagnostics::{Source, Style, render};
use lab::lexing::{Automaton, Description, Method, Notation, Options, Side, difference};

/// The automaton, if there is one, and the messages.
fn load(notation: Notation, text: &str, options: &Options) -> (Option<Automaton>, String) {
    let source = Source::new("test", text);
    let description = Description::new(source, notation);
    let mut messages = Vec::new();
    let automaton = Automaton::new(&description, options, &mut messages);
    (
        automaton,
        render(&messages, description.source().all(), Style::Plain),
    )
}

#[track_caller]
fn build(notation: Notation, text: &str, method: Method) -> Automaton {
    let (automaton, messages) = load(
        notation,
        text,
        &Options {
            method,
            ..Options::default()
        },
    );
    automaton.unwrap_or_else(|| panic!("{messages}"))
}

#[track_caller]
fn regex(text: &str) -> Automaton {
    build(Notation::Regex, text, Method::Followpos)
}

fn witness(first: &Automaton, second: &Automaton) -> Option<(String, Side)> {
    difference(first, second).map(|found| (found.text, found.accepted_by))
}
