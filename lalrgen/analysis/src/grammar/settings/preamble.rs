//! Edits that add a declaration to a grammar, for the cures of later stages.

use diagnostics::{FileId, FileSpan, TextEdit};

/// Where a grammar in Bison's format takes a new declaration.
#[derive(Clone, Debug)]
pub struct Preamble {
    /// The empty span at the start of the file.
    top: FileSpan,
    line_end: &'static str,
    /// Each `%define` that is already there, with the name of its variable.
    pub(crate) defines: Vec<(String, FileSpan)>,
}

impl Preamble {
    pub(crate) fn new(text: &str, file: FileId) -> Self {
        let start = spec_syntax::start_of(text);
        Self {
            top: file.span(start..start),
            line_end: spec_syntax::line_end(text),
            defines: Vec::new(),
        }
    }

    /// The edit that puts `line` at `place`, on a line of its own.
    pub fn insert(&self, place: FileSpan, line: &str) -> TextEdit {
        TextEdit::new(place.before(), format!("{line}{}", self.line_end))
    }

    /// The edit that adds `declaration`.
    pub fn declare(&self, declaration: &str) -> TextEdit {
        self.insert(self.top, declaration)
    }

    /// The edit that gives `variable` this `value`, in place of any that it has.
    pub fn define(&self, variable: &str, value: &str) -> TextEdit {
        let declaration = format!("%define {variable} {value}");
        match self.defines.iter().find(|(name, _)| name == variable) {
            Some(&(_, span)) => TextEdit::new(span, declaration),
            None => self.declare(&declaration),
        }
    }
}
