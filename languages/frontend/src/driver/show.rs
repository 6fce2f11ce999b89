//! The `tokenize` and `ast` subcommands.

use std::io::Write;

use console::{Stop, fail, with_stdout};
use diagnostics::{Diagnostic, FileId, LineCounter, Source};
use parse_runtime::TokenKind;

use super::{pipeline, stages};
use crate::Language;

/// Prints a line for each token: its place, its kind and its text, with tabs between.
pub(super) fn tokens<L: Language>(sources: &[Source]) -> Result<(), Stop> {
    let mut faults = Vec::new();
    with_stdout(|out| {
        for (file, source) in sources.iter().enumerate() {
            let mut places = LineCounter::default();
            for item in L::tokens(source.text()) {
                let token = match item {
                    Ok(token) => token,
                    Err(error) => {
                        faults.push(Diagnostic::from(error).in_file(FileId::new(file)));
                        continue;
                    }
                };
                if sources.len() > 1 {
                    write!(out, "{}:", source.name())?;
                }
                let place = places.locate(source.text().as_bytes(), token.span.start);
                let text = source.slice(token.span);
                writeln!(out, "{place}\t{}\t{text:?}", token.kind.name())?;
            }
        }
        Ok(())
    })?;
    match faults[..] {
        [] => Ok(()),
        _ => Err(fail(&faults, sources)),
    }
}

pub(super) fn tree<L: Language>(sources: &[Source], dot: bool) -> Result<(), Stop> {
    let outline = stages::outline::<L>(&pipeline::parse::<L>(sources)?)?;
    with_stdout(|out| match dot {
        true => Ok(outline.write_dot(out)?),
        false => Ok(outline.write_text(out)?),
    })
}
