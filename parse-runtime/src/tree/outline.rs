//! The nodes of a log: which entries they are, and their spans and relatives.
//!
//! An error node has no place of its own on the parser's stack. [`Entry::JOIN`] ties it to the
//! symbol before it, or else to the token that stands for it, which is `error` or a replacement.
//! It counts neither among the children of its parent nor towards any span.

use super::log::At;
use super::{Entry, Log, Shape, Syntax};
use crate::Span;
use crate::parser::{ERROR, span};

/// All of a tree but its text.
#[derive(Clone)]
pub(crate) struct Outline<'a> {
    pub(crate) log: Log,
    pub(crate) syntax: Syntax<'a>,
    pub(super) root: At,
}

/// What an entry is to the user.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Token,
    /// The node of a rule, or the root.
    Rule,
    Spliced,
    /// An error node, other than the root.
    Error,
}

impl<'a> Outline<'a> {
    #[inline]
    pub(crate) fn new(log: Log, syntax: Syntax<'a>) -> Self {
        let root = At::default();
        let mut outline = Self { log, syntax, root };
        outline.find_root();
        outline
    }

    /// For as long as the log is being changed, no entry is the root.
    #[inline]
    pub(crate) fn forget_root(&mut self) {
        self.root = At::new(u32::MAX as usize, 0);
    }

    /// The root is the last entry, but for error nodes that are tied to it.
    #[inline]
    pub(crate) fn find_root(&mut self) {
        let log = &self.log;
        let mut last = log.last_before(log.chunk_count());
        while let Some(join) = last.filter(|&at| log.entry(at).is(Entry::JOIN)) {
            last = log.previous(join).and_then(|error| log.before(error));
        }
        self.root = last.unwrap_or_default();
    }

    #[inline]
    pub(super) fn role(&self, at: At) -> Role {
        let entry = self.log.entry(at);
        match entry.production().map(|it| self.syntax.shapes[it]) {
            None if entry.is_token() => Role::Token,
            Some(Shape::Kept) => Role::Rule,
            _ if at == self.root => Role::Rule,
            Some(Shape::Collapsed) if self.has_several_children(at) => Role::Rule,
            None if entry.is(Entry::ERROR) => Role::Error,
            _ => Role::Spliced,
        }
    }

    /// A collapsed child counts once if it holds anything, whether or not it has a node.
    fn has_several_children(&self, parent: At) -> bool {
        let (log, first) = (&self.log, self.log.first(parent));
        // The first entry of the collapsed child that the search is in, if any.
        let mut collapsed: Option<At> = None;
        let (mut next, mut has_child) = (log.previous(parent), false);
        while let Some(at) = next.filter(|&at| at >= first) {
            let entry = log.entry(at);
            let shape = entry.production().map(|it| self.syntax.shapes[it]);
            collapsed = collapsed.filter(|&first| first <= at);
            next = if entry.is_token() || shape == Some(Shape::Kept) {
                if core::mem::replace(&mut has_child, true) {
                    return true;
                }
                log.previous(collapsed.unwrap_or_else(|| log.first(at)))
            } else if entry.is(Entry::ERROR) {
                log.before(at)
            } else {
                if shape == Some(Shape::Collapsed) && collapsed.is_none() {
                    collapsed = Some(log.first(at));
                }
                log.previous(at)
            };
        }
        false
    }

    #[inline]
    pub(crate) fn span(&self, at: At) -> Span {
        if self.log.entry(at).is_token() {
            let extent = self.log.extent(at);
            return span(extent.start, extent.end);
        }
        let end = self.end(at);
        let first = self.first_token(at);
        span(first.map_or(end, |it| self.log.extent(it).start), end)
    }

    /// The end of the last token before the reduction at `at`, but for those in error nodes.
    #[inline]
    fn end(&self, at: At) -> usize {
        let log = &self.log;
        let mut next = log.previous(at);
        while let Some(leaf) = next.and_then(|at| log.leaf_until(at)) {
            if log.entry(leaf).is_token() {
                return log.extent(leaf).end;
            }
            next = log.before(leaf);
        }
        0
    }

    /// The token at which the span of `at` starts.
    pub(crate) fn first_token(&self, at: At) -> Option<At> {
        let (log, first) = (&self.log, self.log.first(at));
        let mut token = log.token_from(first).filter(|&it| it <= at)?;
        // An error node can come before the first token only if it is tied to an empty symbol.
        while token != first
            && let Some(error) = self.error_above(token, |it| it < at && log.first(it) > first)
        {
            token = log.token_from(error).filter(|&it| it <= at)?;
        }
        Some(token)
    }

    /// The highest error node above `at`, among the ancestors up to the first that `is_near` refuses.
    #[inline]
    pub(crate) fn error_above(&self, mut at: At, is_near: impl Fn(At) -> bool) -> Option<At> {
        let mut error = None;
        while let Some(above) = self.log.enclosing(at, &self.syntax)
            && above != self.root
            && is_near(above)
        {
            at = above;
            if self.log.entry(at).is(Entry::ERROR) {
                error = Some(at);
            }
        }
        error
    }

    /// The parent of an error node is the lowest node whose span holds it.
    pub(super) fn parent(&self, child: At) -> Option<At> {
        if child == self.root {
            return None;
        }
        let error = (self.log.entry(child).is(Entry::ERROR)).then(|| self.span(child));
        let mut at = child;
        while let Some(above) = self.log.enclosing(at, &self.syntax) {
            at = above;
            match self.role(at) {
                Role::Rule if error.is_some_and(|error| !holds(self.span(at), error)) => {}
                Role::Rule | Role::Error => return Some(at),
                Role::Token | Role::Spliced => {}
            }
        }
        Some(self.root)
    }

    /// The last child of `parent` that lies before the entry `at`.
    pub(super) fn child_before(&self, parent: At, at: At) -> Option<At> {
        let first = self.log.first(parent);
        let mut next = self.log.previous(at);
        loop {
            let at = next.filter(|&at| at >= first)?;
            next = match self.role(at) {
                Role::Token | Role::Rule => return Some(at),
                Role::Spliced => self.log.previous(at),
                Role::Error => self.log.before(at),
            };
        }
    }

    /// The span of the entry at `at`, if that is a token with text of its own. The text at the span of
    /// `error`, or of a token that a repair put in, belongs to an error node.
    #[inline]
    pub(super) fn written_span(&self, at: At) -> Option<Span> {
        let entry = self.log.entry(at);
        let is_written = entry.terminal()? != ERROR && !entry.is_missing();
        is_written
            .then(|| self.log.extent(at))
            .filter(|it| !it.is_empty())
    }

    /// The first token with text from `at` on, and its span.
    #[inline]
    pub(super) fn written_from(&self, mut at: At) -> Option<(At, Span)> {
        loop {
            if let Some(span) = self.written_span(at) {
                return Some((at, span));
            }
            at = self.log.next(at)?;
        }
    }

    /// The last token with text up to `at`.
    #[inline]
    pub(super) fn written_until(&self, mut at: At) -> Option<At> {
        while self.written_span(at).is_none() {
            at = self.log.leaf_until(self.log.previous(at)?)?;
        }
        Some(at)
    }

    /// The index of the name of `at`. Whatever the grammar has no symbol for is named `error`.
    #[inline]
    pub(super) fn symbol(&self, at: At) -> usize {
        let (entry, syntax) = (self.log.entry(at), &self.syntax);
        match (entry.production(), entry.terminal().map(usize::from)) {
            (Some(it), _) => syntax.first_nonterminal + usize::from(syntax.kinds[it]),
            (_, Some(terminal)) if terminal < syntax.first_nonterminal => terminal,
            _ => ERROR.into(),
        }
    }
}

#[inline]
pub(super) fn holds(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}
