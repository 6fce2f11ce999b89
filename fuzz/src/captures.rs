//! A pattern with captures on the first line, and a text for it on the others.

#[path = "../../lexgen/tests/specs/backtracking.rs"]
mod backtracking;

use std::convert::Infallible;

use diagnostics::Source;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::emit::{UserCode, generate};
use lexgen::internals::spec::{Action, Spec};

use crate::stage;

pub fn pattern(bytes: &[u8]) {
    let end = bytes.iter().position(|&byte| byte == b'\n');
    let (pattern, text) = bytes.split_at(end.map_or(0, |end| end + 1));
    let pattern = String::from_utf8_lossy(pattern);
    let rule = format!("%option max-states=300\n%%\n{}", pattern.trim_end());
    let source = Source::new("fuzz.l", format!("{rule} T\n"));
    let compiled = stage(&source, |messages| CompiledSpec::read(&source, messages));
    // A space in the line starts an action, which might change the text of a token.
    let only_emits = |spec: &Spec| spec.actions.iter().all(|it| matches!(it, Action::Emit(_)));
    let Some(compiled) = compiled.filter(|compiled| only_emits(&compiled.spec)) else {
        return;
    };
    drop(compiled.interpret(text, |lexeme, _| {
        backtracking::check(&compiled, &lexeme, text);
        Ok::<_, Infallible>(())
    }));
    let source = Source::new("fuzz.l", format!("{rule} {{ note(x, y, z); }}\n"));
    stage(&source, |messages| {
        generate(&source, UserCode::Rust, messages)
    });
}
