//! A project's diagnostics: those of `build` if its code is Rust, and otherwise those of `check`.

use diagnostics::{Diagnostic, Severity, SourceFile};
use groo_lsp::internals::service::Wanted;
use lalrgen::Backend;
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::generate::{Options, generate};
use lalrgen::internals::grammar::Grammar;
use lalrgen::internals::{codes, packed};
use lexgen::internals::emit::{self, UserCode};
use lexgen::internals::spec::Spec;
use spec_syntax::Language;

use super::project::Project;
use crate::linking;

pub(super) fn faults(project: &Project, wanted: &Wanted) -> Option<Vec<Diagnostic>> {
    let mut messages = Vec::new();
    let grammar = project
        .grammar()
        .and_then(|it| Grammar::read(it, &mut messages));
    wanted.still()?;
    if let Some(grammar) = &grammar {
        project.remember(grammar.clone());
    }
    let spec = project.lexer().and_then(|it| Spec::read(it, &mut messages));
    wanted.still()?;
    let has_c_lexer = spec.as_ref().is_some_and(Spec::is_c);
    match (project.grammar(), project.lexer()) {
        (Some(file), lexer) if !has_c_lexer && grammar.as_ref().is_some_and(is_rust) => {
            return Some(of_building(file, lexer));
        }
        (None, Some(file)) if spec.as_ref().is_some_and(|it| it.options.is_surely_rust) => {
            messages.clear();
            emit::generate(file, UserCode::Rust, &mut messages);
            return Some(messages);
        }
        _ => {}
    }
    let mut analysis = grammar.and_then(|grammar| {
        let severity = conflict_severity(&grammar);
        Analysis::with_messages(grammar, None, severity, &mut messages)
    });
    wanted.still()?;
    if let Some(spec) = spec {
        let grammar = analysis.as_mut().map(|it| &mut it.grammar);
        linking::compile(spec, grammar, Severity::Error, &mut messages);
    }
    wanted.still()?;
    if let Some(analysis) = &analysis {
        messages.extend(analysis.grammar.stray_references());
        messages.extend(packed::check_mistakes(analysis));
    }
    Some(messages)
}

/// Code that could be either language is taken for C if it uses `$$`, as Bison's actions do.
fn is_rust(grammar: &Grammar) -> bool {
    let actions = || grammar.actions.iter().map(|it| it.code.text.as_str());
    let code = grammar.settings.code.iter().map(|it| it.text.as_str());
    grammar.settings.language == Language::Rust
        && !grammar.settings.is_textbook
        && (!actions().any(|it| it.contains("$$"))
            || Language::is_surely_rust(actions().chain(code)))
}

/// Bison only warns of conflicts, unless a `%expect` says how many there should be.
fn conflict_severity(grammar: &Grammar) -> Severity {
    match grammar.settings.language == Language::C && grammar.settings.expectations.is_empty() {
        true => Severity::Warning,
        false => Severity::Error,
    }
}

fn of_building(grammar: SourceFile, lexer: Option<SourceFile>) -> Vec<Diagnostic> {
    // The output is not wanted, and tables are the quicker to write.
    let options = Options {
        backend: Some(Backend::Tables),
        ..Options::default()
    };
    let mut messages = Vec::new();
    generate(grammar, lexer, options, &mut messages);
    // That no lexer has been found does not show that the grammar is built with none.
    messages.retain(|it| lexer.is_some() || it.code != Some(codes::CANNOT_BE_CONTEXTUAL));
    messages
}
