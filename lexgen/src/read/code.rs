//! The code outside actions, and the comments between the parts of a spec.

use diagnostics::FileSpan;
use spec_syntax::braces::{Piece, PieceKind};

use super::cursor::is_blank;
use super::{Read, Reader};
use crate::codes;
use crate::spec::{Code, Placement};

impl Reader<'_> {
    /// Skips blanks and comments, and warns of any comment that has two readings.
    pub(super) fn skip_comments(&mut self) -> Read<()> {
        let start = self.cursor.at;
        self.cursor.skip_comments()?;
        self.check_comments(self.cursor.since(start));
        Ok(())
    }

    /// Moves to the next line, past nothing but blanks and comments.
    pub(super) fn finish_line(&mut self) -> Read<()> {
        self.skip_comments()?;
        self.cursor.finish_line()
    }

    /// Moves to the next line, with a warning if more than comments follows `mark` on this one.
    /// flex drops such text without a word.
    pub(super) fn ignore_line_after(&mut self, mark: &str) {
        let comments = self.skip_comments();
        self.diagnostics.extend(comments.err());
        let rest = self.cursor.take_line();
        if !self.cursor.slice(rest).trim().is_empty() {
            let message = format!("the rest of the line after {mark} is ignored");
            let warning = codes::IGNORED_TEXT.warning(message).at(rest, "");
            let help = "remove it, or move it to a line of its own";
            let line_end = self.spec.layout.line_end;
            self.diagnostics
                .push(warning.rewrite(help, rest.before(), line_end));
        }
    }

    /// Warns of each comment within `span` that C and Rust would end in different places.
    pub(super) fn check_comments(&mut self, span: FileSpan) {
        let text = self.file.source_of(span.file).text();
        let warnings = self.cursor.language.ambiguous_comments(text, span);
        self.diagnostics.extend(warnings);
    }

    /// Reads a line that begins with a blank. It is code, unless it holds only comments.
    pub(super) fn indented_code(&mut self, placement: Placement) -> Read<()> {
        let start = self.cursor.at;
        self.skip_comments()?;
        self.indented_names.extend({ self.cursor }.name());
        let line = self.cursor.take_line();
        if !line.is_empty() {
            self.add_code(placement, self.cursor.file.span(start..line.end));
        }
        Ok(())
    }

    /// Reads the block after `%top` or `%code`.
    pub(super) fn braced_code(&mut self, placement: Placement) -> Read<()> {
        self.cursor.skip_space();
        if !self.cursor.sees("{") {
            return Err(self.cursor.expected("`{`"));
        }
        let open = self.cursor.at;
        let end = self.cursor.language.block_end(self.cursor.text, open);
        let end = end.map_err(|fault| {
            self.skip_section();
            self.cursor.unclosed(fault)
        })?;
        self.cursor.at = end;
        // Many files close `%top{` as they would `%{`.
        let body = &self.cursor.text[..end - 1];
        let end = body.strip_suffix('%').unwrap_or(body).len();
        self.add_code(placement, self.cursor.file.span(open + 1..end));
        self.finish_line()
    }

    /// Reads `%{ .. %}` outside an action.
    ///
    /// Before the first rule, flex closes the block only at a `%}` that starts a line. If there is
    /// none before the next block or section, it closes as an action would.
    pub(super) fn percent_code(&mut self, placement: Placement) -> Read<()> {
        let start = self.cursor.at + "%{".len();
        let rest = &self.cursor.text[start..];
        let mut at_margin = rest.match_indices("\n%").map(|(at, _)| at + 1);
        let is_mark = |at: &usize| rest[at + 1..].starts_with(['}', '{', '%']);
        let is_prologue = self.cursor.at_margin() && self.outline.rules.is_empty();
        let next_mark = is_prologue.then(|| at_margin.find(is_mark)).flatten();
        let code = match next_mark {
            Some(at) if rest[at..].starts_with("%}") => {
                self.cursor.at = start + at + "%}".len();
                self.cursor.file.span(start..start + at)
            }
            _ => self.percent_block()?,
        };
        self.add_code(placement, code);
        self.cursor.take_line();
        Ok(())
    }

    /// Reads `%{ .. %}`, and gives what is between the marks. The closing mark is the first that is
    /// outside strings and comments.
    pub(super) fn percent_block(&mut self) -> Read<FileSpan> {
        let (opening, text) = (self.cursor.next(2), self.cursor.text);
        let mut pieces = self.cursor.language.pieces(text, opening.end);
        let Some(end) = pieces.find_map(|piece| closing_mark(text, piece)) else {
            self.skip_section();
            let error = codes::UNCLOSED.error("this `%{` has no `%}`");
            return Err(error.at(opening, "opened here"));
        };
        self.cursor.at = end + 2;
        Ok(self.cursor.file.span(opening.end..end))
    }

    /// After a block that is never closed, moves to the end of the line before the next `%%`.
    fn skip_section(&mut self) {
        let length = self.cursor.rest().find("\n%%");
        self.cursor.at += length.unwrap_or(self.cursor.rest().len());
    }

    pub(super) fn code_at(&self, span: FileSpan) -> Code {
        let text = self.cursor.slice(span).to_owned();
        Code { text, span }
    }

    /// Keeps the code at `span`, joined to the last if only white space is between them.
    pub(super) fn add_code(&mut self, placement: Placement, span: FileSpan) {
        let text = self.cursor.text;
        if text[span.range()].trim().is_empty() {
            return;
        }
        self.check_comments(span);
        if let Some((last_placement, last)) = self.spec.code.last_mut()
            && (*last_placement, last.span.file) == (placement, span.file)
            && text[last.span.end..span.start].trim().is_empty()
        {
            last.text += &text[last.span.end..span.end];
            last.span.end = span.end;
        } else {
            self.spec.code.push((placement, self.code_at(span)));
        }
    }
}

/// The offset of a `%}` that closes a block, if `piece` starts with or holds one.
fn closing_mark(text: &str, piece: Piece<'_>) -> Option<usize> {
    let is_space = |c: char| is_blank(c) || c == '\r';
    let starts_line = |at: usize| text[..at].trim_end_matches(is_blank).ends_with('\n');
    let ends_line = |at: usize| {
        let after = text[at + 2..].trim_start_matches(is_space);
        after.is_empty() || after.starts_with('\n')
    };
    let mut inside = piece
        .text
        .match_indices("%}")
        .map(|(at, _)| piece.start + at);
    match piece.kind {
        PieceKind::Comment if piece.text.starts_with("/*") => None,
        // flex does not know `//`, and a stray quote in C must not hide the mark.
        PieceKind::Comment | PieceKind::String | PieceKind::Unclosed => {
            inside.find(|&at| starts_line(at) || ends_line(at))
        }
        _ => text[piece.start..].starts_with("%}").then_some(piece.start),
    }
}
