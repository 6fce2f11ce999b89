//! Builds a [`Tree`] from shifts and reductions.

use alloc::collections::VecDeque;

use super::{ERROR, Frame, Lookahead, Semantics, Stop};
use crate::tree::{Entry, Log, Outline, Shape, Stored, Syntax, Writer};
use crate::{TokenSource, Tree};

/// The semantics of a parser without actions.
pub struct TreeBuilder<'a> {
    log: Writer<'a>,
    /// The tokens that recovery has passed over, and that wait for the builder to get that far.
    passed: VecDeque<Lookahead>,
    /// The number of symbols on top of the log's stack that the parser has dropped from its own.
    dropped: usize,
}

impl<'a> TreeBuilder<'a> {
    /// A builder at the start of a text.
    #[inline]
    pub fn new(syntax: &Syntax<'a>) -> Self {
        Self::writing(Writer::new(*syntax))
    }

    #[inline]
    pub(crate) fn writing(log: Writer<'a>) -> Self {
        Self {
            log,
            passed: VecDeque::new(),
            dropped: 0,
        }
    }

    /// Adds a token.
    #[inline]
    pub fn token(&mut self, token: Lookahead) {
        let entry = Entry::token(token.terminal, token.is_made_up);
        self.log.push_token(entry, token.span);
    }

    /// Joins the top `length` symbols by `production`, which is not [`Shape::Unlogged`].
    #[inline]
    pub fn node(&mut self, production: u32, length: usize) {
        self.log.push(Entry::reduction(production, length));
    }

    /// The tree of an accepted text.
    pub fn finish<Text: AsRef<[u8]> + ?Sized>(self, text: &'a Text) -> Tree<'a, Text> {
        self.finish_recovered(text, true)
    }

    /// The tree of any text. If the parser has not accepted it, the root is an error node.
    pub fn finish_recovered<Text: AsRef<[u8]> + ?Sized>(
        self,
        text: &'a Text,
        is_accepted: bool,
    ) -> Tree<'a, Text> {
        let syntax = self.log.syntax;
        let outline = Outline::new(self.into_log(text.as_ref(), is_accepted), syntax);
        let text = Stored::Borrowed(text);
        Tree { text, outline }
    }

    /// The log up to here. If the parse has failed, all that is on the stack becomes an error node.
    #[inline]
    pub(crate) fn into_log(mut self, text: &[u8], is_sound: bool) -> Log {
        if is_sound {
            self.tie_error_node(usize::MAX);
        } else {
            self.log.push(Entry::NOTHING);
            self.dropped = self.log.depth() - 1;
            self.error_node(usize::MAX);
        }
        self.log.finish(text)
    }

    /// Ends a chunk of the log here, and gives the number of chunks.
    #[inline]
    pub(crate) fn cut(&mut self) -> usize {
        self.log.seal()
    }

    /// Makes an error node of the dropped symbols, and of the passed tokens that start before
    /// `offset`. Says whether there were any.
    #[cold]
    fn error_node(&mut self, offset: usize) -> bool {
        let mut count = core::mem::take(&mut self.dropped);
        for _ in 1..count {
            self.log.push(Entry::JOIN);
        }
        while let Some(token) = self.passed.pop_front_if(|it| it.span.start < offset) {
            self.token(token);
            if count > 0 {
                self.log.push(Entry::JOIN);
            }
            count += 1;
        }
        if count > 0 {
            self.log.push(Entry::ERROR);
        }
        count > 0
    }

    /// Makes an error node, if there is anything for it, and ties it to the symbol before.
    #[inline]
    fn tie_error_node(&mut self, offset: usize) {
        if self.error_node(offset) {
            self.log.push(Entry::JOIN);
        }
    }

    /// Adds a token before which recovery may have passed over something.
    #[cold]
    fn token_after_error(&mut self, token: Lookahead) {
        let stands_for_text = token.terminal == ERROR || token.is_made_up && !token.span.is_empty();
        if !stands_for_text || self.dropped == 0 {
            self.tie_error_node(token.span.start);
        }
        let has_error_node = stands_for_text && self.error_node(token.span.end);
        self.token(token);
        if has_error_node {
            self.log.push(Entry::JOIN);
        }
    }
}

impl Semantics for TreeBuilder<'_> {
    #[inline]
    fn shift(&mut self, token: Lookahead) {
        match self.dropped == 0 && self.passed.is_empty() {
            true => self.token(token),
            false => self.token_after_error(token),
        }
    }

    #[inline]
    fn reduce(&mut self, production: u32, _: &[Frame], next: Lookahead) -> Result<(), Stop> {
        if self.dropped > 0 {
            self.tie_error_node(next.span.start);
        }
        let (syntax, index) = (&self.log.syntax, production as usize);
        if syntax.shapes[index] != Shape::Unlogged {
            self.node(production, syntax.lengths[index] as usize);
        }
        Ok(())
    }

    #[inline]
    fn only_renames(&self, production: u32) -> bool {
        self.dropped == 0 && self.log.syntax.shapes[production as usize] == Shape::Unlogged
    }

    #[inline]
    fn discard(&mut self, _state: u32) {
        self.dropped += 1;
    }

    #[inline]
    fn needs_every_step(&self) -> bool {
        true
    }

    #[inline]
    fn pass_over(&mut self, token: Lookahead) {
        if !token.span.is_empty() {
            self.passed.push_back(token);
        }
    }
}

/// `source`, which from now on takes notes of what it skips.
pub fn noting<S: TokenSource>(mut source: S) -> S {
    if let Some(notes) = source.skip_notes() {
        notes.start();
    }
    source
}

/// `tree`, with the notes that `source` has taken.
pub fn with_notes<'a, Text: ?Sized>(
    tree: Tree<'a, Text>,
    source: &mut impl TokenSource,
) -> Tree<'a, Text> {
    tree.with_skipped(source.skip_notes().map_or(&[], |notes| notes.all()))
}
