use std::path::Path;
use std::sync::OnceLock;

use span::{LineColumn, LineCounter};

use crate::{Diagnostic, Included, Span, decode};

ids::define_id! {
    /// A position in the slice of sources that [`render`](crate::render) is given.
    pub struct FileId;
}

impl FileId {
    /// The only file, where there is just one.
    pub const FIRST: Self = Self::new(0);
}

impl Default for FileId {
    fn default() -> Self {
        Self::FIRST
    }
}

/// A file's name and text.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: OnceLock<Vec<usize>>,
    included: Vec<Included>,
}

impl Source {
    /// A spec or program: a byte-order mark is dropped and every line end becomes `\n`. Lines and
    /// columns stay as they are, but offsets do not; for those, see [`Source::as_given`].
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text = text.into();
        if text.starts_with('\u{FEFF}') {
            text.remove(0);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Self::verbatim(name, text)
    }

    /// A lexer spec or a grammar from a caller that has the text too, such as an editor. Every
    /// offset in a message, an edit or an outline is then an offset into that `text`.
    ///
    /// The readers of specs pass over a byte-order mark, and take `\r\n` as a line end. A lone `\r`
    /// becomes `\n` here, which moves nothing.
    pub fn as_given(name: impl Into<String>, text: &str) -> Self {
        let lines: Vec<_> = text
            .split("\r\n")
            .map(|part| part.replace('\r', "\n"))
            .collect();
        Self::verbatim(name, lines.join("\r\n"))
    }

    /// Text that must stay byte for byte as it is, such as the input of a user's lexer.
    pub fn verbatim(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            line_starts: OnceLock::new(),
            included: Vec::new(),
        }
    }

    /// Like [`Source::new`], from bytes in any encoding that [`decode`] knows.
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Self {
        Self::new(name, decode(bytes))
    }

    /// Reads and decodes a spec or program.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Diagnostic> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(|error| Diagnostic::io("read", path, &error))?;
        Ok(Self::from_bytes(path.display().to_string(), &bytes))
    }

    /// The name that messages show.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Notes what has come of loading a file that it includes.
    pub fn add_included(&mut self, included: Included) {
        self.included.push(included);
    }

    /// The file that it includes as `path`, or why that cannot be had, if loading has been tried.
    pub fn included(&self, path: &str) -> Option<&Result<FileId, String>> {
        let found = self.included.iter().find(|it| it.path == path);
        found.map(|it| &it.file)
    }

    /// The text under `span`.
    pub fn slice(&self, span: impl Into<Span>) -> &str {
        &self.text[self.clamp(span.into()).range()]
    }

    /// The line, from 1, on which the byte at `offset` stands.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// The line and column of the byte at `offset`. This takes time in the length of the line.
    pub fn locate(&self, offset: usize) -> LineColumn {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line_of(offset);
        let mut counter = LineCounter::at_line_start(line, self.line_starts()[line - 1]);
        counter.locate(self.text.as_bytes(), offset)
    }

    /// The text of a line, counted from 1, without its line end.
    pub fn line_span(&self, line: usize) -> Span {
        let starts = self.line_starts();
        let start_of = |index: usize| starts.get(index).copied().unwrap_or(self.text.len());
        let (start, next) = (start_of(line.saturating_sub(1)), start_of(line));
        let content = self.text[start..next].trim_end_matches(['\n', '\r']);
        Span::new(start, start + content.len())
    }

    /// The nearest span that lies inside the text and cuts no character.
    pub(crate) fn clamp(&self, span: Span) -> Span {
        let start = self.text.floor_char_boundary(span.start);
        Span::new(start, self.text.ceil_char_boundary(span.end.max(start)))
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts
            .get_or_init(|| span::line_starts(self.text.as_bytes()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_ends_become_line_feeds() {
        assert_eq!(Source::new("f", "\u{FEFF}a\r\nb\rc\n").text(), "a\nb\nc\n");
    }

    #[test]
    fn columns_count_characters() {
        let source = Source::verbatim("f", "a\r\n\t漢x\ry");
        let place = |line, column| LineColumn { line, column };
        assert_eq!(source.locate(7), place(2, 3));
        assert_eq!(source.locate(9), place(3, 1));
        assert_eq!(source.slice(source.line_span(2)), "\t漢x");
    }
}
