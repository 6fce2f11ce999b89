//! The pipeline from a grammar file to resolved tables, with the messages of every stage.

use diagnostics::{Diagnostic, Loader, Severity, Source, SourceFile};
use ordered::Sort;

use crate::analysis::Analysis;
use crate::automaton::TooLarge;
use crate::grammar::{Grammar, LrKind};
use crate::{codes, conflicts, lower, syntax, warnings};

impl Grammar {
    /// Adds to `sources` the files that the grammar at `position` includes. Any that cannot be had
    /// is reported when the grammar is read.
    pub fn load_includes(sources: &mut Vec<Source>, position: usize, loader: &mut dyn Loader) {
        spec_syntax::includes::load(sources, position, syntax::includes::paths, loader);
    }

    /// Reads a grammar in Bison's format or in textbook notation. There is none if it has errors.
    pub fn read<'s>(
        file: impl Into<SourceFile<'s>>,
        messages: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut found = Vec::new();
        let file = file.into();
        let spec = syntax::read(file, &mut found);
        // Whatever a missing file defines would be reported as undefined.
        let grammar = match spec.lacks_file {
            true => None,
            false => lower::lower(&spec, &mut found),
        };
        // A file that several grammars share has tokens that this one does not use.
        found.retain(|it| it.code != Some(codes::UNUSED_TOKEN) || it.file == file.id());
        found.order_by_key(Diagnostic::place);
        // Each instance of a parameterised rule repeats that rule's faults.
        found.dedup();
        messages.append(&mut found);
        grammar
    }
}

impl Analysis {
    /// Reads a grammar and builds its tables, by `kind` or else as the grammar says.
    ///
    /// Conflicts beyond those expected are reported with `severity`. They leave the tables usable,
    /// so there can be a result although `messages` holds an error.
    pub fn read<'s>(
        file: impl Into<SourceFile<'s>>,
        kind: Option<LrKind>,
        severity: Severity,
        messages: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let grammar = Grammar::read(file, messages)?;
        Self::with_messages(grammar, kind, severity, messages)
    }

    /// Like [`Analysis::read`], for a grammar that has been read.
    pub fn with_messages(
        grammar: Grammar,
        kind: Option<LrKind>,
        severity: Severity,
        messages: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let kind = kind.unwrap_or(grammar.settings.lr);
        let place = grammar.nonterminals[grammar.starts[0].symbol].span;
        let preamble = grammar.settings.preamble.clone();
        let refuse = |too_large: TooLarge| {
            let limit = too_large.larger_limit().to_string();
            let edit = preamble.map(|it| it.define("lr.max-states", &limit));
            messages.push(
                too_large
                    .diagnostic(kind, place)
                    .fix("raise the limit", edit),
            );
        };
        let analysis = Self::new(grammar, kind).map_err(refuse).ok()?;
        conflicts::report(&analysis, severity, messages);
        warnings::check(&analysis, messages);
        Some(analysis)
    }
}
