//! What a language server asks of a document, beyond its tree and its errors.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::{Document, Editable, Lexed};
use crate::parser::{Item, Lookahead, Parse, Source, TokenInfo};

#[doc(hidden)]
impl<'g, Text: Editable + ?Sized, L> Document<'g, Text, L> {
    /// The same document, with a type that does not name its language.
    pub fn erased(self) -> Document<'g, Text> {
        Document {
            tree: self.tree,
            parsed: self.parsed,
            tables: self.tables,
            start: self.start,
            open: self.open,
            language: PhantomData,
        }
    }

    /// What is known of each terminal.
    pub fn vocabulary(&self) -> &'g [TokenInfo<'g>] {
        self.tables.vocabulary.tokens
    }

    /// The terminals that may come at `offset` of another text in the same language. Empty tokens at
    /// that offset, such as those of indentation, count as read.
    pub fn expected_in(&self, text: &Text, offset: usize) -> Vec<u16> {
        let lexed = self.open.open(text);
        let parse = Parse {
            tables: self.tables,
            start: self.start,
            text: text.as_ref(),
        };
        let mut expected: Vec<u16> = parse.expected_from(UpTo(&lexed, offset), offset + 1);
        expected.retain(|&terminal| usize::from(terminal) < self.vocabulary().len());
        expected
    }
}

/// The items that end by an offset.
struct UpTo<'l, 't>(&'l Lexed<'t>, usize);

impl Source for UpTo<'_, '_> {
    #[inline]
    fn next(&mut self, is_early: bool) -> Option<Item> {
        self.0.next(is_early).filter(|item| {
            let span = item.as_ref().map_or_else(|it| it.span, |it| it.span);
            span.end <= self.1
        })
    }

    #[inline]
    fn replacements(&mut self, token: Lookahead) -> Vec<u16> {
        self.0.replacements(token)
    }

    #[inline]
    fn relex(&mut self, token: Lookahead, later: VecDeque<Item>) {
        self.0.relex(token, later);
    }
}
