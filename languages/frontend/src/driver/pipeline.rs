//! A language's stages in order, each reporting what it finds.

use console::with_progress;
use console::{Stop, report};
use diagnostics::{Diagnostic, Source, has_errors};
use vroom::{Module, Optimisation};

use crate::Language;

/// Parses a program, and reports its syntax errors.
pub fn parse<L: Language>(sources: &[Source]) -> Result<L::Syntax<'_>, Stop> {
    stage("parsing", sources, |faults| L::parse(sources, faults))
}

pub(super) fn check<'s, L: Language>(
    syntax: &'s L::Syntax<'_>,
    sources: &[Source],
) -> Result<L::Checked<'s>, Stop> {
    stage("checking", sources, |faults| L::check(syntax, faults))
}

pub(super) fn compile<L: Language>(
    sources: &[Source],
    main_class: Option<&str>,
    optimisation: Optimisation,
) -> Result<Module, Stop> {
    // The trees are gone before the back end needs its own memory.
    let program = {
        let syntax = parse::<L>(sources)?;
        let checked = check::<L>(&syntax, sources)?;
        stage("lowering", sources, |faults| {
            L::lower(&checked, main_class)
                .map_err(|fault| faults.push(fault))
                .ok()
        })?
    };
    stage("compiling", sources, |faults| {
        let module = vroom::compile(&program, sources, optimisation);
        module.map_err(|fault| faults.push(fault)).ok()
    })
}

/// Runs one stage, and shows its messages in the order of the text.
pub fn stage<T>(
    activity: &str,
    sources: &[Source],
    work: impl FnOnce(&mut Vec<Diagnostic>) -> Option<T>,
) -> Result<T, Stop> {
    let mut faults = Vec::new();
    let result = with_progress(activity, || work(&mut faults));
    faults.sort_by_key(|fault| (fault.file, fault.span().map(|span| span.start)));
    report(&faults, sources);
    result.filter(|_| !has_errors(&faults)).ok_or(Stop::Failed)
}
