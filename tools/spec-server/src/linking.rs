//! Reading a lexer whose code is not run, as `lalrgen check` and `lalrgen run` do.

use diagnostics::{Diagnostic, Severity};
use lalrgen::internals::grammar::Grammar;
use lalrgen::internals::link::link;
use lalrgen::internals::offers;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::offers::StandIn;
use lexgen::internals::spec::Spec;

/// Links `spec` to `grammar`, if there is one, and compiles it. Gives the tokens that it has made up
/// too. A token that a lexer in Rust never emits is reported with the severity `missing`.
pub fn compile(
    mut spec: Spec,
    grammar: Option<&mut Grammar>,
    missing: Severity,
    messages: &mut Vec<Diagnostic>,
) -> Option<(CompiledSpec, Vec<StandIn>)> {
    spec.follow_reads();
    let mut stand_ins = Vec::new();
    if let Some(grammar) = grammar {
        let missing = if spec.is_c() {
            Severity::Warning
        } else {
            missing
        };
        link(grammar, &mut spec, missing, messages);
        stand_ins = offers::make(grammar, &mut spec, messages);
    }
    match spec.options.is_surely_rust {
        true => spec.warn_of_reject(messages),
        false => spec.warn_of_ignored_code(messages),
    }
    Some((CompiledSpec::new(spec, messages)?, stand_ins))
}
