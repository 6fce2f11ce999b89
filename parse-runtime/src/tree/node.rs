//! A node: what it is, and who its relatives are.

use core::hash::{Hash, Hasher};
use core::ops::{Index, Range};

use super::log::At;
use super::outline::Role;
use super::{Entry, Tree};
use crate::parser::ERROR;
use crate::{Span, Terminal};

/// A token, a nonterminal or an error node in a [`Tree`].
///
/// Two nodes are equal if they are the same node of the same tree.
pub struct Node<'a, Text: ?Sized = str> {
    pub(super) tree: &'a Tree<'a, Text>,
    pub(super) at: At,
}

impl<'a, Text: ?Sized> Node<'a, Text> {
    pub(super) fn new(tree: &'a Tree<'a, Text>, at: At) -> Self {
        Self { tree, at }
    }

    /// Another node of the same tree.
    pub(super) fn other(self, at: At) -> Self {
        Self { at, ..self }
    }

    fn entry(self) -> Entry {
        self.tree.outline.log.entry(self.at)
    }

    /// The name of the rule or the token, or that which `%as` gives to the alternative. That of a
    /// literal is its text, without quotes.
    pub fn name(self) -> &'a str {
        self.tree.outline.syntax.names[self.symbol()]
    }

    /// Whether this is a token. The token `error` stands for the text that recovery passed over.
    pub fn is_token(self) -> bool {
        self.entry().is_token()
    }

    /// Whether this is a token that a repair put in. Its span is that of the text which it
    /// replaced, if any.
    pub fn is_missing(self) -> bool {
        self.entry().is_missing()
    }

    /// Whether this is an error node, the token `error`, or text that the lexer refused. All three
    /// are named `error`.
    pub fn is_error(self) -> bool {
        self.symbol() == usize::from(ERROR)
    }

    /// The parser's `Kind` of a token.
    pub fn token_kind<K: Terminal>(self) -> Option<K> {
        self.terminal().and_then(K::from_number)
    }

    /// Which of its rule's alternatives matched, counted from 0 in the order of the grammar. A
    /// token and an error node have none.
    pub fn alternative(self) -> Option<usize> {
        Some(self.tree.outline.syntax.alternatives[self.production()?] as usize)
    }

    /// The number of its production in the tables.
    #[doc(hidden)]
    pub fn production(self) -> Option<usize> {
        self.entry().production()
    }

    /// The number of a token in the tables.
    #[doc(hidden)]
    pub fn terminal(self) -> Option<u16> {
        self.is_token().then(|| self.symbol() as u16)
    }

    /// The index of its name, among those of the terminals, the nonterminals and the alternatives.
    #[doc(hidden)]
    pub fn symbol(self) -> usize {
        self.tree.outline.symbol(self.at)
    }

    /// From its first token to its last. With none, it is empty and follows the token before.
    pub fn span(self) -> Span {
        self.tree.outline.span(self.at)
    }

    /// The text that its span covers.
    ///
    /// # Panics
    ///
    /// If the tree was parsed from tokens whose spans do not fit the text that was given with them.
    pub fn text(self) -> &'a Text
    where
        Text: Index<Range<usize>, Output = Text>,
    {
        &self.tree.text()[self.span().range()]
    }

    /// The node that holds it. Only the root has none.
    pub fn parent(self) -> Option<Self> {
        Some(self.other(self.tree.outline.parent(self.at)?))
    }

    /// Its parent, that node's parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        core::iter::successors(self.parent(), |node| node.parent())
    }

    /// The first of its [children](Self::children).
    pub fn first_child(self) -> Option<Self> {
        self.children().next()
    }

    /// The last of its [children](Self::children).
    pub fn last_child(self) -> Option<Self> {
        Some(self.other(self.tree.outline.child_before(self.at, self.at)?))
    }

    /// The next of its parent's [children](Self::children).
    pub fn next_sibling(self) -> Option<Self> {
        let outline = &self.tree.outline;
        if outline.role(self.at) == Role::Error {
            return self
                .parent()?
                .children()
                .find(|child| self.precedes(*child));
        }
        Some(self.other(outline.next_sibling(self.at)?))
    }

    /// The one before it among its parent's [children](Self::children).
    pub fn previous_sibling(self) -> Option<Self> {
        let (outline, parent) = (&self.tree.outline, self.parent()?);
        if outline.role(self.at) == Role::Error {
            let children = parent.children();
            return children.take_while(|child| !self.precedes(*child)).last();
        }
        let first = outline.log.first(self.at);
        Some(self.other(outline.child_before(parent.at, first)?))
    }

    /// Whether this error node comes before `sibling`. In the log it may lie within that sibling.
    fn precedes(self, sibling: Self) -> bool {
        let starts_later = || self.span().start < sibling.span().start;
        self.at < sibling.at && (sibling.is_token() || starts_later())
    }

    /// The first token after it that has text, be it in an error node.
    pub fn next_token(self) -> Option<Self> {
        let (outline, end) = (&self.tree.outline, self.span().end);
        let mut next = outline.log.next(self.at);
        // An error node that follows this node in the text may end its subtree in the log.
        let mut last = outline.written_until(self.at);
        while let Some(token) = last.filter(|&it| it != self.at && outline.span(it).start >= end) {
            next = Some(token);
            last = (outline.log.previous(token)).and_then(|at| outline.written_until(at));
        }
        Some(self.other(outline.written_from(next?)?.0))
    }

    /// The last token before it that has text, be it in an error node.
    pub fn previous_token(self) -> Option<Self> {
        let (outline, log) = (&self.tree.outline, &self.tree.outline.log);
        let mut first = outline.first_token(self.at).unwrap_or(self.at);
        // A token that stands for some text comes right after the error node that holds it.
        if let Some(error) = log
            .previous(first)
            .filter(|&it| log.entry(it).is(Entry::ERROR))
        {
            first = log.first(error);
        }
        Some(self.other(outline.written_until(log.previous(first)?)?))
    }
}

impl<Text: ?Sized> Clone for Node<'_, Text> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Text: ?Sized> Copy for Node<'_, Text> {}

impl<Text: ?Sized> PartialEq for Node<'_, Text> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.at == other.at
    }
}

impl<Text: ?Sized> Eq for Node<'_, Text> {}

impl<Text: ?Sized> Hash for Node<'_, Text> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.at.hash(state);
    }
}
