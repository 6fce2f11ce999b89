//! What the `lexgen` and `lalrgen` commands share. Its interface is not one to build on.
//!
//! # Glossary
//!
//! | Term | Means |
//! |---|---|
//! | spec | A lexer's `.l` file |
//! | input | The text that `run` gives to a lexer or a parser |
//! | switch | A flag that changes how a spec is read, such as `--case-insensitive` |
//! | wide encoding | UTF-16 or UTF-32, which `run` refuses by name |
//! | side | One of the two automata or grammars that `equiv` or `compare` is given |

mod encoding;
mod switches;

use std::borrow::Cow;
use std::path::Path;

use clap::ValueEnum;
use diagnostics::{Diagnostic, Source};
use lab::lexing::Side;
use lexgen::internals::spec::Spec;

pub use encoding::wide_encoding;
pub use switches::SwitchArguments;

/// How a command prints its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// For people
    Text,
    /// For programs
    Json,
}

/// A lexer's input, for messages. A byte that is not UTF-8 shows as `?`, which keeps the offsets.
pub fn quotable_input(name: &str, bytes: &[u8]) -> Source {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    Source::verbatim(name, text)
}

/// Adds the warnings of a command that runs no code. Rust is there to be compiled, so an action in
/// Rust that cannot be followed is no fault of the spec, and is reported only if its rule matches.
pub fn warn_of_c_code(spec: &Spec, messages: &mut Vec<Diagnostic>) {
    match spec.options.is_surely_rust {
        true => spec.warn_of_reject(messages),
        false => spec.warn_of_ignored_code(messages),
    }
}

/// The help for text that no rule of a lexer in C matches.
pub const DEFAULT_RULE_HELP: &str =
    "flex passes over text that no rule matches; `--skip-unmatched` does the same";

/// What the verdict of a comparison calls one side.
pub fn ordinal(side: Side) -> &'static str {
    match side {
        Side::First => "first",
        Side::Second => "second",
    }
}

/// The files that a command must not overwrite: those `given` to it, and all that they include.
pub fn input_files<'a>(given: &[&'a Path], sources: &'a [Source]) -> Vec<&'a Path> {
    let loaded = sources.iter().map(|source| Path::new(source.name()));
    given.iter().copied().chain(loaded).collect()
}

/// What a page calls a file. Its folder is left out, since pages get handed round.
pub fn file_title(path: &Path) -> Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}
