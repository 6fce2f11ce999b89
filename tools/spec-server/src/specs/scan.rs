//! The parts of a spec that an outline leaves out: comments, directives, and what is in its code.
//!
//! This only has to be right enough to colour, and to find a name in an action. It never fails.

use std::ops::Range;

use diagnostics::Span;
use spec_syntax::Language;
use spec_syntax::braces::{Piece, PieceKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Comment,
    Literal,
    /// `%name`, `%%`, `%{` or `%}`.
    Directive,
    /// `<Type>`, outside code.
    Tag,
    /// A word outside code.
    Word,
    /// `$1`, `$$`, `$name` or `@name`.
    Reference,
    /// The `NAME` of `Kind::NAME`.
    Variant,
}

#[derive(Default)]
pub(super) struct Scan {
    /// In order and apart.
    pub items: Vec<(Span, Kind)>,
    /// The stretches of code, in order. The last may run to the end of the text.
    pub code: Vec<Range<usize>>,
}

struct Scanner<'a> {
    text: &'a str,
    scan: Scan,
    /// Where the current stretch of code started, if one is open.
    code_start: Option<usize>,
    braces: usize,
    separators: usize,
}

impl Scan {
    /// Scans `text` but for the `patterns`, which are in order, and whose quotes follow other rules.
    pub fn of(text: &str, patterns: &[Span]) -> Self {
        let mut scanner = Scanner {
            text,
            scan: Self::default(),
            code_start: None,
            braces: 0,
            separators: 0,
        };
        let (language, mut at) = (Language::of([text]), 0);
        for pattern in patterns.iter().chain([&Span::empty(text.len())]) {
            while let Some(piece) = language.pieces(&text[..pattern.start.max(at)], at).next() {
                at = scanner.take(piece, pattern.start);
            }
            at = at.max(pattern.end);
        }
        scanner
            .scan
            .code
            .extend(scanner.code_start.map(|start| start..text.len() + 1));
        scanner.scan
    }

    /// Whether a caret at `offset` is within a comment or a literal.
    pub fn is_prose(&self, offset: usize) -> bool {
        self.items.iter().any(|&(span, kind)| match kind {
            Kind::Comment => span.start < offset && offset <= span.end,
            Kind::Literal => span.start < offset && offset < span.end,
            _ => false,
        })
    }
}

impl Scanner<'_> {
    /// Notes what starts with `piece` and ends by `limit`, and gives its end.
    fn take(&mut self, piece: Piece, limit: usize) -> usize {
        let (rest, is_code) = (&self.text[piece.end()..limit], self.code_start.is_some());
        let name = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
        let name = name.unwrap_or(rest.len());
        let line = |text: &str| text.find(['\r', '\n']).unwrap_or(text.len());
        let (kind, more) = match (piece.kind, piece.text) {
            (PieceKind::Comment, _) => (Some(Kind::Comment), 0),
            (PieceKind::String | PieceKind::Char, _) => (Some(Kind::Literal), 0),
            // What is still being typed must not take the rest of the file with it.
            (PieceKind::Unclosed, text) => return piece.start + line(text),
            (PieceKind::Word, _) if !is_code => (Some(Kind::Word), 0),
            (PieceKind::Word, _) if self.text[..piece.start].ends_with("Kind::") => {
                (Some(Kind::Variant), 0)
            }
            (_, "%") => self.directive(piece.start, rest),
            (_, "$" | "@") if rest.starts_with('$') => (Some(Kind::Reference), 1),
            (_, "$" | "@") if name > 0 => (Some(Kind::Reference), name),
            (_, "<") if !is_code => tag_length(rest).map_or((None, 0), |it| (Some(Kind::Tag), it)),
            (_, "{" | "}") => {
                self.brace(piece);
                (None, 0)
            }
            _ => (None, 0),
        };
        let span = Span::new(piece.start, piece.end() + more);
        self.scan.items.extend(kind.map(|kind| (span, kind)));
        span.end
    }

    /// `rest` follows a `%` at `start`.
    fn directive(&mut self, start: usize, rest: &str) -> (Option<Kind>, usize) {
        let starts_line = start == 0 || self.text[..start].ends_with('\n');
        let is_in_name = |c: char| c.is_ascii_alphabetic() || matches!(c, '-' | '_');
        let length = match rest.chars().next() {
            _ if self.separators >= 2 => 0,
            Some('%') if starts_line || self.code_start.is_none() => {
                self.close(start);
                self.separators += 1;
                if self.separators == 2 {
                    (self.code_start, self.braces) = (Some(start + 2), usize::MAX / 2);
                }
                1
            }
            Some('{') if self.code_start.is_none() => {
                // No `}` of the code can bring this down to zero.
                (self.code_start, self.braces) = (Some(start + 2), usize::MAX / 2);
                1
            }
            Some('}') => {
                self.close(start + 1);
                1
            }
            _ if self.code_start.is_some() => 0,
            _ => rest.len() - rest.trim_start_matches(is_in_name).len(),
        };
        ((length > 0).then_some(Kind::Directive), length)
    }

    fn brace(&mut self, piece: Piece) {
        match (piece.text, self.braces) {
            ("{", _) => {
                self.code_start.get_or_insert(piece.end());
                self.braces += 1;
            }
            (_, 0 | 1) => self.close(piece.end()),
            _ => self.braces -= 1,
        }
    }

    fn close(&mut self, end: usize) {
        self.braces = 0;
        self.scan
            .code
            .extend(self.code_start.take().map(|start| start..end));
    }
}

/// The length of what follows a `<`, up to the `>` that matches it on the same line.
fn tag_length(rest: &str) -> Option<usize> {
    const LONGEST: usize = 500;
    let mut depth = 1;
    for (at, byte) in rest.bytes().take(LONGEST).enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if !rest[..at].ends_with('-') => depth -= 1,
            b'\n' => break,
            _ => {}
        }
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}
