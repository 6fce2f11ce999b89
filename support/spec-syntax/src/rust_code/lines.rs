//! Writing the user's code out, with the place of each line in a comment.

use diagnostics::{FileSpan, Source, SourceFile};

use super::RustCode;
use crate::braces::{Piece, PieceKind, pieces};
use crate::includes::is_absolute;

/// What generated code calls a spec. Of an absolute path only the file's name is kept, so that the
/// output is the same on every machine.
pub fn file_label(source: &Source) -> String {
    let path = source.name();
    let label = match is_absolute(path) {
        true => path.rsplit(['/', '\\']).next().unwrap_or(path),
        false => path,
    };
    label.replace(char::is_control, "?")
}

/// The file and line at which `span` starts, for a comment.
pub fn file_and_line(file: SourceFile, span: FileSpan) -> String {
    let source = file.source_of(span.file);
    format!("{}:{}", file_label(source), source.line_of(span.start))
}

impl RustCode<'_> {
    /// The code as lines with no common indentation, each ending in a comment with its place.
    ///
    /// A string literal that spans lines stays within one of these, and must not be indented.
    pub fn lines(&self) -> Vec<String> {
        // rustc reads `\r\n` as `\n`, even within a string.
        let text = self.text().replace("\r\n", "\n");
        let lines = split_lines(&text);
        let starts_its_line = self.source.text()[..self.span.start].ends_with('\n');
        let margins = lines.iter().skip(usize::from(!starts_its_line));
        let margins = margins.filter(|line| !line.text.is_empty());
        let margin = margins.map(|line| line.indent).min().unwrap_or(0);

        let file = file_label(self.source);
        let first_line = self.source.line_of(self.span.start);
        let written = lines.iter().map(|line| {
            if line.text.is_empty() {
                return String::new();
            }
            let (indent, code) = (line.indent.saturating_sub(margin), line.text);
            match line.has_code {
                true => format!(
                    "{:indent$}{code} // {file}:{}",
                    "",
                    first_line + line.number
                ),
                false => format!("{:indent$}{code}", ""),
            }
        });
        let mut written: Vec<_> = written.skip_while(String::is_empty).collect();
        while written.pop_if(|line| line.is_empty()).is_some() {}
        written
    }
}

/// A line of code, which goes on over any line ends within a string or comment.
struct Line<'a> {
    text: &'a str,
    indent: usize,
    /// The number of line ends before it.
    number: usize,
    has_code: bool,
}

fn split_lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let (mut start, mut number, mut has_code) = (0, 0, false);
    let last_line_end = Piece {
        kind: PieceKind::Space,
        text: "\n",
        start: text.len(),
    };
    for piece in pieces(text, 0).chain([last_line_end]) {
        has_code |= !piece.is_blank();
        if piece.text != "\n" {
            continue;
        }
        let line = &text[start..piece.start];
        let margin = line.chars().take_while(|c| c.is_whitespace());
        lines.push(Line {
            text: line.trim(),
            indent: margin.map(|c| if c == '\t' { 4 } else { 1 }).sum(),
            number,
            has_code,
        });
        number += 1 + line.matches('\n').count();
        (start, has_code) = (piece.end(), false);
    }
    lines
}
