//! Lexer specs, regexes and JFLAP files.

use std::convert::Infallible;

use diagnostics::{Source, Style};
use lab::lexing::{
    Automaton, Description, Layout, Notation, Options, Stage, difference, explain, to_dot, to_jflap,
};
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::emit::{UserCode, generate};
use lexgen::internals::spec::Spec;

use crate::stage;

/// Far below the product's limit, so that the time goes to reading and not to large automata.
const MAX_STATES: usize = 300;

pub fn spec(bytes: &[u8]) {
    let source = Source::from_bytes("fuzz.l", bytes);
    if !source.text().contains("%%") {
        return automaton(source, Notation::Regex);
    }
    let compiled = stage(&source, |messages| {
        let mut spec = Spec::read(&source, messages)?;
        spec.options.limits.states = MAX_STATES;
        CompiledSpec::new(spec, messages)
    });
    let Some(compiled) = compiled else { return };
    drop(compiled.interpret(bytes, |_, _| Ok::<_, Infallible>(())));
    stage(&source, |messages| {
        generate(&source, UserCode::Rust, messages)
    })
    .or_else(|| {
        stage(&source, |messages| {
            generate(&source, UserCode::Ignored, messages)
        })
    });
}

pub fn jflap(bytes: &[u8]) {
    automaton(Source::from_bytes("fuzz.jff", bytes), Notation::Jflap);
}

fn automaton(source: Source, notation: Notation) {
    let Some(automaton) = build(source, notation, Some(MAX_STATES)) else {
        return;
    };
    explain(
        &automaton,
        "fuzz",
        Layout {
            rows: 10,
            style: Style::Plain,
        },
    );
    to_dot(&automaton, Stage::Nfa);
    let mut losses = Vec::new();
    let written = to_jflap(&automaton, Stage::Minimal, &mut losses);
    if let (Ok(written), []) = (written, &losses[..]) {
        // A Unicode class is written as hundreds of ranges, which take more work than the class did.
        let again = build(Source::new("again.jff", written), Notation::Jflap, None);
        assert!(difference(&automaton, &again.expect("our own file is read")).is_none());
    }
}

fn build(source: Source, notation: Notation, max_states: Option<usize>) -> Option<Automaton> {
    let options = Options {
        max_states,
        ..Options::default()
    };
    let description = Description::new(source, notation);
    stage(description.source().source(), |messages| {
        Automaton::new(&description, &options, messages)
    })
}
