//! Edits of a spec's text, for the cures of stages that come after reading.

use diagnostics::{FileSpan, TextEdit};
use ordered::OrderedMap;

use super::Code;

/// Where a spec takes a new declaration, and which of its rules can be moved.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    /// The first `%%`, if it has been read.
    pub separator: Option<FileSpan>,
    pub line_end: &'static str,
    /// The whole text of each rule that means the same wherever it stands, by the span of its
    /// pattern. Such a rule is in no scope, and shares no action through `|`.
    pub movable_rules: OrderedMap<FileSpan, Code>,
}

impl Layout {
    /// The edit that adds `declaration`. It comes after all others, so it overrides an `%option`.
    pub fn declare(&self, declaration: &str) -> Option<TextEdit> {
        let line = format!("{declaration}{}", self.line_end);
        Some(TextEdit::new(self.separator?.before(), line))
    }

    /// The edit that removes the rule whose pattern is at `pattern`.
    pub fn remove(&self, pattern: FileSpan) -> Option<TextEdit> {
        Some(TextEdit::new(self.movable_rules.get(&pattern)?.span, ""))
    }

    /// The edits that move the rule with one pattern to just before the rule with another.
    pub fn move_before(&self, moved: FileSpan, target: FileSpan) -> Option<[TextEdit; 2]> {
        let text = format!("{}{}", self.movable_rules.get(&moved)?.text, self.line_end);
        let place = self.movable_rules.get(&target)?.span.before();
        Some([TextEdit::new(place, text), self.remove(moved)?])
    }
}
