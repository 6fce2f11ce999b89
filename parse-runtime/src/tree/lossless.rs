//! The walk that leaves out no text.
//!
//! It takes the steps of the plain walk, and before each it catches up with the text. The tokens of
//! the log are in the order of the text, error nodes or not. So what lies before the next step is
//! either a gap, or a token that the plain walk has passed by, whose error node is then walked.

use alloc::vec::Vec;
use core::fmt;
use core::ops::{Index, Range};

use super::log::At;
use super::walk::Task;
use super::{Entry, Node, Outline, Tree};
use crate::Span;

/// A step of [`Tree::pieces`].
pub enum Piece<'a, Text: ?Sized = str> {
    /// A nonterminal or an error node, before what it holds.
    Enter(Node<'a, Text>),
    /// A token, or trivia.
    Leaf(Leaf<'a, Text>),
    /// A nonterminal or an error node, after what it holds.
    Leave(Node<'a, Text>),
}

/// A token, or a piece of *trivia*: text that one rule of the lexer skipped.
pub struct Leaf<'a, Text: ?Sized = str> {
    tree: &'a Tree<'a, Text>,
    span: Span,
    origin: Origin,
}

#[derive(Clone, Copy)]
enum Origin {
    Token(At),
    /// With the index of its rule, if that is known.
    Trivia(Option<u32>),
}

impl<'a, Text: ?Sized> Leaf<'a, Text> {
    pub(super) fn trivia(tree: &'a Tree<'a, Text>, span: Span, rule: Option<u32>) -> Self {
        let origin = Origin::Trivia(rule);
        Self { tree, span, origin }
    }

    /// Its place. That of a missing token, and that of the token `error`, is empty: the text that
    /// they stand for is in the error node before them.
    pub fn span(self) -> Span {
        self.span
    }

    /// The text that its span covers.
    ///
    /// # Panics
    ///
    /// If the tree was parsed from tokens whose spans cut a character.
    pub fn text(self) -> &'a Text
    where
        Text: Index<Range<usize>, Output = Text>,
    {
        &self.tree.text()[self.span.range()]
    }

    /// Its node, unless it is trivia.
    pub fn token(self) -> Option<Node<'a, Text>> {
        match self.origin {
            Origin::Token(at) => Some(Node::new(self.tree, at)),
            Origin::Trivia(_) => None,
        }
    }

    /// Whether the lexer skipped it.
    pub fn is_trivia(self) -> bool {
        self.token().is_none()
    }

    /// Whether it is trivia that holds only ASCII white space.
    pub fn is_blank(self) -> bool
    where
        Text: AsRef<[u8]>,
    {
        let is_space = |byte: &u8| matches!(byte, b'\t'..=b'\r' | b' ');
        self.is_trivia() && self.tree.bytes(self.span).iter().all(is_space)
    }

    /// The name of a token. For trivia it is the pattern of the rule that skipped it, as written,
    /// or `NAME` for the pattern `{NAME}`. It is empty if that rule is not known.
    pub fn name(self) -> &'a str {
        let names = self.tree.outline.syntax.skipping.names;
        match self.origin {
            Origin::Token(at) => Node::new(self.tree, at).name(),
            Origin::Trivia(rule) => rule.and_then(|it| names.get(it as usize)).unwrap_or(&""),
        }
    }
}

impl<Text: ?Sized> Clone for Leaf<'_, Text> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Text: ?Sized> Copy for Leaf<'_, Text> {}

impl<Text: ?Sized> fmt::Debug for Leaf<'_, Text> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}", self.name(), self.span)
    }
}

/// A [`Piece`] without its tree.
enum Step {
    Enter(At),
    Leaf(Span, Origin),
    Leave(At),
}

struct Walk<'a> {
    outline: &'a Outline<'a>,
    text: &'a [u8],
    tasks: Vec<Task>,
    /// The end of the last leaf.
    position: usize,
    /// The first token with text that has not been given yet.
    next_token: Option<At>,
    /// Its span, cut to fit the text. Without such a token, this is the end of the text.
    next_span: Span,
    /// Whether the root is to hold all text before and after its span.
    is_whole: bool,
}

impl Walk<'_> {
    #[inline]
    fn next(&mut self) -> Option<Step> {
        let outline = self.outline;
        loop {
            let task = Task::next(&mut self.tasks, outline)?;
            let is_outermost = self.is_whole && self.tasks.is_empty();
            let start = match task {
                Task::Leave(_) if is_outermost => self.text.len(),
                Task::Enter(at) | Task::Token(at) if !is_outermost => self.start_of(at),
                _ => 0,
            };
            if let Some(trivia) = self.trivia_before(start) {
                self.tasks.push(task);
                return Some(trivia);
            }
            if let Some(error) = self.error_before(task, start, is_outermost) {
                self.tasks.extend([task, Task::Enter(error)]);
                continue;
            }
            return Some(match task {
                Task::Enter(at) | Task::Look(at) => {
                    Task::open(&mut self.tasks, outline, at);
                    Step::Enter(at)
                }
                Task::Token(at) => self.token(at),
                Task::Leave(at) => Step::Leave(at),
            });
        }
    }

    /// Nearly every node starts with the next token, which spares the search for its span.
    #[inline]
    fn start_of(&self, at: At) -> usize {
        match Some(self.outline.log.first(at)) == self.next_token {
            true => self.next_span.start,
            false => self.outline.span(at).start,
        }
    }

    /// Makes the first token with text from `at` on the next.
    #[inline]
    fn look_ahead(&mut self, at: Option<At>) {
        let (outline, length) = (self.outline, self.text.len());
        let next = at.and_then(|at| outline.written_from(at));
        self.next_token = next.map(|(token, _)| token);
        let span = next.map_or(Span::empty(length), |(_, span)| span);
        self.next_span = Span::new(span.start.min(length), span.end.min(length));
    }

    /// The next piece of the current gap, if that starts before `offset`.
    #[inline]
    fn trivia_before(&mut self, offset: usize) -> Option<Step> {
        let end = self.next_span.start;
        if self.position >= end.min(offset) {
            return None;
        }
        let gap = Span::new(self.position, end);
        let (span, rule) = self.outline.first_trivia(self.text, gap);
        self.position = span.end;
        Some(Step::Leaf(span, Origin::Trivia(rule)))
    }

    /// The error node that must be walked before `task`, whose node starts at `start`.
    #[inline]
    fn error_before(&self, task: Task, start: usize, is_outermost: bool) -> Option<At> {
        let (log, token) = (&self.outline.log, self.next_token?);
        let bound = match task {
            Task::Leave(_) if is_outermost => At::new(log.chunk_count(), 0),
            Task::Leave(at) if log.entry(at).is(Entry::ERROR) => at,
            Task::Enter(at) if self.next_span.start < start => at,
            Task::Token(at) => at,
            _ => return None,
        };
        (token < bound).then(|| self.outline.error_above(token, |it| it < bound))?
    }

    /// The leaf of a token. If spans overlap, the earlier token keeps the text.
    #[inline]
    fn token(&mut self, at: At) -> Step {
        let start = self.position;
        if self.next_token == Some(at) {
            self.position = self.next_span.end.max(start);
            self.look_ahead(self.outline.log.next(at));
        }
        Step::Leaf(Span::new(start, self.position), Origin::Token(at))
    }
}

impl<'a, Text: AsRef<[u8]> + ?Sized> Node<'a, Text> {
    /// Like [`walk`](Self::walk), with the trivia and the error nodes that lie within its span.
    pub fn pieces(self) -> impl Iterator<Item = Piece<'a, Text>> {
        self.pieces_of(false)
    }

    fn pieces_of(self, is_whole: bool) -> impl Iterator<Item = Piece<'a, Text>> {
        let (tree, outline) = (self.tree, &self.tree.outline);
        let text = tree.text().as_ref();
        let (first, position) = match is_whole {
            true => (Some(At::default()), 0),
            false => (outline.first_token(self.at), self.span().start),
        };
        let mut walk = Walk {
            outline,
            text,
            tasks: alloc::vec![Task::starting_at(outline, self.at)],
            position: position.min(text.len()),
            next_token: None,
            next_span: Span::empty(0),
            is_whole,
        };
        walk.look_ahead(first);
        core::iter::from_fn(move || {
            Some(match walk.next()? {
                Step::Enter(at) => Piece::Enter(self.other(at)),
                Step::Leaf(span, origin) => Piece::Leaf(Leaf { tree, span, origin }),
                Step::Leave(at) => Piece::Leave(self.other(at)),
            })
        })
    }
}

impl<Text: AsRef<[u8]> + ?Sized> Tree<'_, Text> {
    /// Every node and every leaf, in the order of the text. Trivia and error nodes lie in the lowest
    /// node whose span holds them, or else in the root.
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_, Text>> {
        self.root().pieces_of(true)
    }

    /// Every token and all trivia. Their texts, joined, are the whole text.
    pub fn leaves(&self) -> impl Iterator<Item = Leaf<'_, Text>> {
        self.pieces().filter_map(|piece| match piece {
            Piece::Leaf(leaf) => Some(leaf),
            Piece::Enter(_) | Piece::Leave(_) => None,
        })
    }
}
