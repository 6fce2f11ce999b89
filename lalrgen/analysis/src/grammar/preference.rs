//! How a GLR parser chooses among the readings of an ambiguous text.

use diagnostics::Diagnostic;

use super::{Grammar, Snippet};
use crate::codes;

/// The `%dprec` and the `%merge` of a production.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Preference {
    /// The higher wins. It is 0 if there is none.
    pub dprec: u32,
    /// The function that joins the values of two readings.
    pub merge: Option<Snippet>,
}

impl Grammar {
    /// The warning for a parser that builds a tree, if this is a GLR grammar with a `%merge`.
    pub fn unmerged_readings(&self) -> Option<Diagnostic> {
        self.settings.glr?;
        let mut productions = self.productions.iter();
        let function = productions.find_map(|it| it.preference.merge.as_ref())?;
        let warning = codes::UNMERGED_READINGS
            .warning("a syntax tree holds only one of the readings that `%merge` would join")
            .at(function.span, "this function is not called");
        Some(warning.help("choose with `%dprec`, or see them all with `lalrgen run --all-parses`"))
    }
}
