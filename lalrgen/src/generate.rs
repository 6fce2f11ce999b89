//! The pipeline from spec files to Rust.

use diagnostics::{Diagnostic, Loader, Severity, Source, SourceFile, has_errors};
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::emit::{Embedded, UserCode};
use lexgen::internals::spec::{Spec, Switches};
use ordered::Sort;

use crate::analysis::Analysis;
use crate::contextual;
use crate::emit::{self, Request, TokenKinds};
use crate::grammar::{Backend, Grammar, LrKind};
use crate::link::link;
use crate::offers;
use lexgen::internals::offers::StandIn;

/// The choices that the command and [`Build`](crate::Build) share.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Whether to ignore the grammar's code and build a syntax tree.
    pub tree_only: bool,
    /// Whether to build a syntax tree, but still run the lexer's code.
    pub ignore_actions: bool,
    /// Whether conflicts beyond those expected are only warnings.
    pub allow_conflicts: bool,
    /// Overrides `%define backend`.
    pub backend: Option<Backend>,
    /// Overrides `%define lr.type`.
    pub lr: Option<LrKind>,
    /// How the lexer's spec is read.
    pub switches: Switches,
}

impl Options {
    /// A grammar whose code is ignored was written for Bison, which only warns of conflicts unless
    /// a `%expect` says how many there should be.
    fn conflict_severity(self, grammar: &Grammar) -> Severity {
        let is_as_in_bison = self.tree_only && grammar.settings.expectations.is_empty();
        match self.allow_conflicts || is_as_in_bison {
            true => Severity::Warning,
            false => Severity::Error,
        }
    }
}

/// `sources` holds a grammar, and perhaps its lexer's spec after it. Adds the files that they include.
pub fn load_includes(sources: &mut Vec<Source>, loader: &mut dyn Loader) {
    let has_lexer = sources.len() > 1;
    Grammar::load_includes(sources, 0, loader);
    if has_lexer {
        Spec::load_includes(sources, 1, loader);
    }
}

/// The Rust of a parser and its lexer, unless an error is added to `messages`.
pub fn generate<'s>(
    grammar: impl Into<SourceFile<'s>>,
    lexer: Option<SourceFile<'s>>,
    options: Options,
    messages: &mut Vec<Diagnostic>,
) -> Option<String> {
    let grammar = grammar.into();
    let analysis = Grammar::read(grammar, messages).and_then(|grammar| {
        let severity = options.conflict_severity(&grammar);
        Analysis::with_messages(grammar, options.lr, severity, messages)
    });
    let spec = lexer.map(|source| Spec::read_with(source, options.switches, messages));
    let mut analysis = analysis?;
    if lexer.is_none() {
        messages.extend(contextual::check_without_lexer(&analysis.grammar));
    }
    let mut stand_ins = Vec::new();
    let builds_tree =
        options.tree_only || options.ignore_actions || !analysis.grammar.has_actions();
    let lexer = lexer.zip(spec.flatten()).and_then(|(source, spec)| {
        let grammar = &mut analysis.grammar;
        let mut lexer = embed(
            source,
            spec,
            grammar,
            options.tree_only,
            &mut stand_ins,
            messages,
        )?;
        if builds_tree {
            lexer.serve_tree(source);
        }
        Some(lexer)
    });
    let analysis = offers::declare(analysis, &stand_ins, messages)?;
    let emitted = lexer.as_ref().map_or(&[][..], Embedded::tokens);
    let token_kinds = TokenKinds::new(&analysis.grammar, emitted);
    let request = Request {
        source: grammar,
        analysis: &analysis,
        token_kinds: &token_kinds,
        lexer: lexer.as_ref(),
        builds_tree,
        ignores_actions: options.ignore_actions && !options.tree_only,
        backend: options.backend.or(analysis.grammar.settings.backend),
    };
    let mut faults = Vec::new();
    let rust = emit::emit(request, &mut faults);
    faults.order_by_key(Diagnostic::place);
    // Each instance of a parameterised rule repeats that rule's faults.
    faults.dedup();
    messages.append(&mut faults);
    rust.filter(|_| !has_errors(messages))
}

/// Gives the lexer the grammar's literals, and compiles it.
fn embed<'s>(
    source: SourceFile<'s>,
    mut spec: Spec,
    grammar: &mut Grammar,
    tree_only: bool,
    stand_ins: &mut Vec<StandIn>,
    messages: &mut Vec<Diagnostic>,
) -> Option<Embedded<'s>> {
    let (code, missing_tokens) = match tree_only {
        true => (UserCode::Ignored, Severity::Warning),
        false => (UserCode::Rust, Severity::Error),
    };
    if tree_only {
        spec.follow_reads();
    }
    let mut of_linking = Vec::new();
    link(grammar, &mut spec, missing_tokens, &mut of_linking);
    match code {
        UserCode::Rust => contextual::check_code(grammar, &spec, &mut of_linking),
        UserCode::Ignored => *stand_ins = offers::make(grammar, &mut spec, messages),
    }
    code.warn(&spec, messages);
    let compiled = CompiledSpec::new(spec, messages);
    let lexer = compiled.and_then(|compiled| Embedded::new(source, compiled, code, messages));
    // A fault of the lexer may be why a token is missing, so it is shown first.
    messages.append(&mut of_linking);
    lexer
}
