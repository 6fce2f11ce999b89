//! What is wrong with an action whether it is Rust or C.

use diagnostics::{Diagnostic, Place};
use ordered::Sort;
use spec_syntax::Language;
use wording::count;

use super::{Grammar, UserAction};
use crate::codes;

impl Grammar {
    /// An error for each `$n` past the symbols before its action.
    pub fn stray_references(&self) -> Vec<Diagnostic> {
        let mut faults: Vec<_> = self
            .actions
            .iter()
            .flat_map(|action| action.strays(self.settings.language))
            .collect();
        faults.order_by_key(Diagnostic::place);
        // Each instance of a parameterised rule repeats that rule's faults.
        faults.dedup();
        faults
    }
}

impl UserAction {
    /// The error for a reference at `span` to the symbol with this `number`, which there is not.
    pub fn no_such_symbol(&self, number: &str, span: impl Place) -> Diagnostic {
        let label = format!("this action follows {}", count(self.inputs.len(), "symbol"));
        codes::INVALID_REFERENCE
            .error(format!("there is no symbol {number}"))
            .at(span, label)
    }

    fn strays(&self, language: Language) -> impl Iterator<Item = Diagnostic> {
        let text = &self.code.text;
        let pairs = language
            .pieces(text, 0)
            .zip(language.pieces(text, 0).skip(1));
        let is_stray = |word: &str| word.parse().is_ok_and(|n: usize| n > self.inputs.len());
        pairs
            .filter(move |(sigil, word)| sigil.text == "$" && is_stray(word.text))
            .map(move |(sigil, word)| {
                let span = self.code.span.part(sigil.start..word.end());
                self.no_such_symbol(word.text, span)
            })
    }
}
