//! What a lexer does for a parser that builds a syntax tree.
//!
//! The tree must know which rule skipped each piece of text. It finds most of that out by itself,
//! from the automaton. So the lexer notes only skips by actions, and those in other modes than the
//! first. A lexer that has neither runs exactly as it does without a tree.

use codegen_templates::Code;

use super::Embedded;
use super::actions::{Actions, Handler};
use crate::compiled::CompiledSpec;
use crate::spec::Spec;
use diagnostics::SourceFile;

impl<'s> Embedded<'s> {
    /// Makes it a `TokenSource`, with the table `SKIPPING`. Its spec was read from `source`.
    pub fn serve_tree(&mut self, source: SourceFile<'s>) {
        let (spec, mut names) = (&self.compiled.spec, Vec::new());
        for rule in spec.rules.ids() {
            names.push(spec.skipping_name(rule, source));
        }
        self.actions.skipping_names = Some(names);
    }

    /// Whether it notes some of its skips for a tree.
    pub fn notes_skips(&self) -> bool {
        self.actions.notes_skips(&self.compiled.spec)
    }
}

impl Actions<'_> {
    pub(super) fn notes_skips(&self, spec: &Spec) -> bool {
        self.skipping_names.is_some() && (spec.modes.len() > 1 || self.function_count() > 0)
    }
}

/// Adds `SKIPPING` to `data`, if the lexer serves a tree.
pub(super) fn write_skipping(compiled: &CompiledSpec, actions: &Actions<'_>, data: &mut Code) {
    let Some(names) = &actions.skipping_names else {
        return;
    };
    let (mut quoted, mut plain) = (Vec::new(), Vec::new());
    for ((id, rule), name) in compiled.spec.rules.entries().zip(names) {
        quoted.push(format!("{name:?}"));
        if matches!(actions.handlers[rule.action], Handler::Skip) {
            plain.push(id.index().to_string());
        }
    }
    let ty = "::parse_runtime::internals::parsing::Skipping";
    data.open_item(format_args!(
        "pub(super) static SKIPPING: {ty}<'static> = {ty} {{"
    ));
    data.array("names: &[", quoted, "],");
    data.array("plain: &[", plain, "],");
    data.line("automaton: Some(&AUTOMATON),");
    data.close_bare("};");
}
