//! The user's Rust: actions, types and items, from their place in a spec to the output.
//!
//! Rust has no `#line`. But rustc prints the source line of each error, so every line is written
//! with a comment that gives its place in the spec.

mod items;
mod lines;
mod needed;
mod returns;
mod scope;
mod stack;
mod syntax;
mod tokens;

use std::ops::Range;

use diagnostics::{Diagnostic, FileSpan, Place, Source, SourceFile, Span};
use proc_macro2::TokenStream;
use syn::spanned::Spanned;

use crate::braces::{Piece, pieces};
pub use items::Items;
pub use lines::{file_and_line, file_label};
pub use needed::Words;
pub use returns::Return;
pub use scope::{Constructor, Declaration, Glob, ItemKind, Scope};
pub use syntax::{MAX_BRACKETS, Parsed};
pub use tokens::{identifiers, is_mark, is_word, macro_calls, starts_with, token_lists};

/// A stretch of a spec that is Rust once some of its parts, such as `$1`, are replaced.
#[derive(Clone, Debug)]
pub struct RustCode<'s> {
    source: &'s Source,
    span: FileSpan,
    /// Spans of the source, in order and apart, each with its replacement.
    edits: Vec<(Span, String)>,
}

impl<'s> RustCode<'s> {
    /// The code at `place`, which is in `file` unless it names another file of the same run.
    pub fn new(file: impl Into<SourceFile<'s>>, place: impl Place) -> Self {
        let file = file.into();
        let id = place.file().unwrap_or(file.id());
        Self {
            source: file.source_of(id),
            span: id.span(place.into().range()),
            edits: Vec::new(),
        }
    }

    /// The code's lexemes as they are written, with offsets into the source.
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'s>> + use<'s> {
        pieces(&self.source.text()[..self.span.end], self.span.start)
    }

    /// Where the code is.
    pub fn span(&self) -> FileSpan {
        self.span
    }

    /// A part of the code as it is written, with no replacements.
    pub fn written(&self, span: FileSpan) -> &'s str {
        &self.source.text()[span.range()]
    }

    /// Puts `text` in place of `span` of the source. Spans must not overlap; they may be empty.
    pub fn replace(&mut self, span: impl Into<Span>, text: impl Into<String>) {
        let span = span.into();
        let key = |span: &Span| (span.start, span.end);
        let at = self
            .edits
            .partition_point(|(old, _)| key(old) <= key(&span));
        self.edits.insert(at, (span, text.into()));
    }

    /// The code with its replacements made.
    pub fn text(&self) -> String {
        let written = self.source.text();
        let mut text = String::new();
        let mut copied = self.span.start;
        for (span, replacement) in &self.edits {
            text.push_str(&written[copied..span.start]);
            text.push_str(replacement);
            copied = span.end;
        }
        text + &written[copied..self.span.end]
    }

    /// The span of the source from which `range` of [`text`](Self::text) comes.
    pub fn origin(&self, range: Range<usize>) -> FileSpan {
        let start = self.origin_of_byte(range.start).start;
        if range.is_empty() {
            return self.span.file.span(start..start);
        }
        self.span
            .file
            .span(start..self.origin_of_byte(range.end - 1).end)
    }

    fn origin_of_byte(&self, mut offset: usize) -> Span {
        let mut copied = self.span.start;
        for (span, replacement) in &self.edits {
            let Some(beyond) = offset.checked_sub(span.start - copied) else {
                break;
            };
            if beyond < replacement.len() {
                return *span;
            }
            (offset, copied) = (beyond - replacement.len(), span.end);
        }
        Span::new(copied + offset, copied + offset + 1)
    }

    /// The span of the source from which a token or a node of this code's tree comes.
    pub fn place_of(&self, node: &impl Spanned) -> FileSpan {
        self.origin(node.span().byte_range())
    }

    /// Reads the code, with its replacements made, as a `T`. The byte ranges of its spans are
    /// ranges of [`text`](Self::text).
    pub fn parse<T: syn::parse::Parse>(&self) -> Result<Parsed<T>, Diagnostic> {
        syntax::parse(&self.text()).map_err(|fault| self.report(fault))
    }

    /// Like [`RustCode::parse`], but gives only the tokens.
    pub fn tokens(&self) -> Result<TokenStream, Diagnostic> {
        syntax::lex(&self.text()).map_err(|fault| self.report(fault))
    }

    fn report(&self, fault: syntax::Fault) -> Diagnostic {
        let error = crate::codes::INVALID_RUST.error(fault.message);
        error.at(self.origin(fault.range), fault.label)
    }

    /// The inner attributes and the statements of a block that reads as `parsed`. Neither has the
    /// braces, nor any replacement.
    pub fn inside_block(&self, parsed: &Parsed<syn::ExprBlock>) -> (Self, Self) {
        let (start, end) = (self.span.start + 1, self.span.end - 1);
        let last_attribute = parsed.tree.as_ref().and_then(|block| block.attrs.last());
        let middle = last_attribute.map_or(start, |last| self.place_of(last).end);
        let part = |range: Range<usize>| {
            let code = self.source.text()[range.clone()].trim_start_matches([' ', '\t']);
            Self {
                source: self.source,
                span: self.span.file.span(range.end - code.len()..range.end),
                edits: Vec::new(),
            }
        };
        (part(start..middle), part(middle..end))
    }
}

#[cfg(test)]
mod tests;
