//! From offsets to nodes, and to lines and columns.

use core::ops::Range;

use span::LineColumn;

use super::log::At;
use super::outline::holds;
use super::{Log, Node, Tree, lines};
use crate::Span;

impl Log {
    /// The line and the column of `offset`, or of the end of `text` if that comes first.
    #[inline]
    pub(crate) fn locate(&self, text: &[u8], offset: usize) -> LineColumn {
        let offset = match text.split_at(offset.min(text.len())) {
            // Both bytes of a CRLF stand at the end of their line.
            ([before @ .., b'\r'], [b'\n', ..]) | (before, _) => before.len(),
        };
        let head = &self.heads[self.chunk_at(offset)];
        lines::advance(head.place, text, head.offset..offset)
    }
}

impl<Text: ?Sized> Tree<'_, Text> {
    /// The token that holds the byte at `offset`, be it in an error node. Trivia has none.
    pub fn token_at(&self, offset: usize) -> Option<Node<'_, Text>> {
        let token = self.token_after(offset)?;
        (self.outline.written_span(token.at)?.start <= offset).then_some(token)
    }

    /// The lowest node that holds the byte at `offset`: a token, or the node round some trivia.
    /// Where no span does, that is the root.
    pub fn node_at(&self, offset: usize) -> Node<'_, Text> {
        self.covering(offset..offset.saturating_add(1))
    }

    /// The lowest node whose span holds all of `range`, or else the root. An empty range at the
    /// edge of a token belongs to what follows it.
    pub fn covering(&self, range: Range<usize>) -> Node<'_, Text> {
        let range = Span::from(range);
        let mut next = self.token_after(range.start);
        while let Some(node) = next {
            if holds(node.span(), range) {
                return node;
            }
            next = node.parent();
        }
        self.root()
    }

    /// The first token that ends after `offset`.
    fn token_after(&self, offset: usize) -> Option<Node<'_, Text>> {
        let log = &self.outline.log;
        let mut token = log.token_from(At::new(log.chunk_at(offset), 0))?;
        while log.extent(token).end <= offset {
            token = log.token_from(log.next(token)?)?;
        }
        Some(Node::new(self, token))
    }
}

impl<Text: AsRef<[u8]> + ?Sized> Tree<'_, Text> {
    /// The line of `offset`, and the character of that line, both counted from 1 as in errors.
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let LineColumn { line, column } = self.outline.log.locate(self.text().as_ref(), offset);
        (line, column)
    }

    /// The text at `span`, or nothing if the lexer's spans do not fit the text.
    pub(super) fn bytes(&self, span: Span) -> &[u8] {
        self.text().as_ref().get(span.range()).unwrap_or_default()
    }
}

impl<Text: AsRef<[u8]> + ?Sized> Node<'_, Text> {
    /// The line on which its span starts, counted from 1.
    pub fn line(self) -> usize {
        self.tree.line_column(self.span().start).0
    }

    /// The character of that line at which its span starts, counted from 1.
    pub fn column(self) -> usize {
        self.tree.line_column(self.span().start).1
    }
}
