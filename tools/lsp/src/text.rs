//! One version of a file, and the way between its byte offsets and the protocol's positions.

use std::sync::OnceLock;

use diagnostics::Span;
use lsp_types::{Position, Range};

/// One version of a file.
#[derive(Debug)]
pub struct Text {
    name: String,
    content: String,
    index: OnceLock<Index>,
}

/// What makes a conversion take logarithmic time, however long the line is.
#[derive(Debug)]
struct Index {
    /// A line ends with `\n`, `\r\n` or `\r`.
    line_starts: Vec<usize>,
    /// The start of the text, and the end of each character beyond ASCII. From one mark up to the
    /// next such character, each byte is one UTF-16 unit.
    marks: Vec<Mark>,
}

/// One place, counted from the start of the text in two ways.
#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    bytes: usize,
    units: usize,
}

impl Index {
    fn new(content: &str) -> Self {
        let (mut line_starts, mut marks) = (vec![0], vec![Mark::default()]);
        let mut at = Mark::default();
        for character in content.chars() {
            at.bytes += character.len_utf8();
            at.units += character.len_utf16();
            match character {
                '\r' if content[at.bytes..].starts_with('\n') => {}
                '\n' | '\r' => line_starts.push(at.bytes),
                '\u{80}'.. => marks.push(at),
                _ => {}
            }
        }
        Self { line_starts, marks }
    }

    fn units_before(&self, offset: usize) -> usize {
        let mark = self.marks[self.marks.partition_point(|it| it.bytes <= offset) - 1];
        mark.units + (offset - mark.bytes)
    }

    /// A count that ends within a surrogate pair gives an offset within that character.
    fn bytes_before(&self, units: usize) -> usize {
        let mark = self.marks[self.marks.partition_point(|it| it.units <= units) - 1];
        mark.bytes + (units - mark.units)
    }
}

impl Text {
    /// `name` is the file's path, or the URI of a buffer that has none.
    pub fn new(name: impl Into<String>, content: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            content: content.into(),
            index: OnceLock::new(),
        }
    }

    /// The file's path, or the URI of a buffer that has none.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn content(&self) -> &str {
        &self.content
    }

    /// The line, from 0, that holds `offset`.
    pub fn line_of(&self, offset: usize) -> usize {
        let starts = &self.index().line_starts;
        starts.partition_point(|&start| start <= offset) - 1
    }

    /// A line without its line end. One past the last is the empty span at the end of the text.
    pub fn line(&self, line: usize) -> Span {
        let start_of = |line: usize| self.index().line_starts.get(line).copied();
        let start = start_of(line).unwrap_or(self.content.len());
        let next = start_of(line.saturating_add(1)).unwrap_or(self.content.len());
        let length = self.content[start..next]
            .trim_end_matches(['\n', '\r'])
            .len();
        Span::new(start, start + length)
    }

    /// An offset within a character or a line end counts as the start of that.
    pub(crate) fn position(&self, offset: usize) -> Position {
        let offset = self.content.floor_char_boundary(offset);
        let line = self.line_of(offset);
        let (span, index) = (self.line(line), self.index());
        let units = index.units_before(offset.min(span.end)) - index.units_before(span.start);
        Position::new(line as u32, units as u32)
    }

    /// The range covers each character that `span` touches.
    pub(crate) fn range(&self, span: Span) -> Range {
        let end = match span.end > span.start {
            true => self.content.ceil_char_boundary(span.end),
            false => span.start,
        };
        Range::new(self.position(span.start), self.position(end))
    }

    /// A position past the end of its line, or of the text, counts as that end.
    pub(crate) fn offset(&self, position: Position) -> usize {
        let (line, index) = (self.line(position.line as usize), self.index());
        let units = index.units_before(line.start) + position.character as usize;
        (self.content).floor_char_boundary(index.bytes_before(units).min(line.end))
    }

    /// The ends of `range` may be in either order.
    pub(crate) fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(&self.content))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The slow twin: every place at which a caret can stand, found by counting from the start.
    fn carets(content: &str) -> Vec<(usize, Position)> {
        let (mut carets, mut at) = (Vec::new(), Position::new(0, 0));
        for (offset, character) in content.char_indices() {
            if character == '\n' && content[..offset].ends_with('\r') {
                continue;
            }
            carets.push((offset, at));
            at = match character {
                '\n' | '\r' => Position::new(at.line + 1, 0),
                _ => Position::new(at.line, at.character + character.len_utf16() as u32),
            };
        }
        carets.push((content.len(), at));
        carets
    }

    #[test]
    fn conversions_agree_with_counting_on_every_short_text() {
        let alphabet = ["a", "\n", "\r", "é", "€", "😀"];
        for number in 0..alphabet.len().pow(5) {
            let letter = |place| alphabet[number / alphabet.len().pow(place) % alphabet.len()];
            let text = Text::new("", (0..5).map(letter).collect::<String>());
            let carets = carets(text.content());
            for offset in 0..text.content().len() + 2 {
                let (_, before) = carets.iter().rfind(|it| it.0 <= offset).unwrap();
                assert_eq!(text.position(offset), *before, "{text:?} at {offset}");
            }
            for position in (0..7 * 12).map(|it| Position::new(it / 12, it % 12)) {
                let (before, _) = carets.iter().rfind(|it| it.1 <= position).unwrap();
                assert_eq!(text.offset(position), *before, "{text:?} at {position:?}");
            }
        }
    }
}
