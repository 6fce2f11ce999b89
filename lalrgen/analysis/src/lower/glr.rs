//! Checks that `%glr-parser` and the other declarations go together.

use diagnostics::{Diagnostic, TextEdit};

use crate::codes;
use crate::grammar::{Settings, Strategy};
use crate::syntax::Spec;

pub fn check(spec: &Spec, settings: &Settings, messages: &mut Vec<Diagnostic>) {
    match (settings.glr, spec.first_preference) {
        (None, Some(preference)) => {
            let edit = settings.preamble.iter().map(|it| it.declare("%glr-parser"));
            let warning = codes::NEEDS_GLR
                .warning("`%dprec` and `%merge` affect only GLR parsers")
                .at(preference, "this has no effect");
            messages.push(warning.cure("declare `%glr-parser`", edit));
        }
        (Some(glr), _) if settings.strategy == Strategy::RuleOrder => {
            let mut error = codes::CONFLICTING_DECLARATIONS
                .error("a GLR parser does not settle conflicts by the order of the rules")
                .at(glr, "this follows every action of a conflict");
            if let Some(define) = spec.defines.iter().find(|it| it.name.text == "conflicts") {
                let help = "remove this, and rank the readings with `%dprec`";
                error = error.also(define.span, "and this only one");
                error = error.cure(help, [TextEdit::new(define.span, "")]);
            }
            messages.push(error);
        }
        _ => {}
    }
}
