//! The pipeline from a grammar file to resolved tables, with the messages of every stage.

use diagnostics::{Diagnostic, Severity, SourceFile};
use ordered::Sort;

use crate::analysis::Analysis;
use crate::automaton::TooLarge;
use crate::grammar::{Grammar, LrKind};
use crate::{conflicts, lower, syntax, warnings};

impl Grammar {
    /// Reads a grammar in Bison's format or in textbook notation. There is none if it has errors.
    pub fn read<'s>(
        file: impl Into<SourceFile<'s>>,
        messages: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut found = Vec::new();
        let file = file.into();
        let spec = syntax::read(file.text(), file.id(), &mut found);
        let grammar = lower::lower(&spec, &mut found);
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
