//! Where a lexer stands between tokens.

use alloc::boxed::Box;

use super::guess::Window;
use super::walker::{Walk, Walker};
use super::{Automaton, Input};
use crate::{LexError, Span, Token};

/// The position and the modes of a lexer. Offsets count from the start of the input at hand.
#[derive(Clone, Debug, Default)]
pub struct Cursor<M> {
    /// The first byte that is not yet part of a match.
    pub at: usize,
    /// The current mode.
    pub mode: M,
    /// A match that starts before this must go to the walker, whose memo keeps it short.
    pub walk_until: usize,
    /// The start of the text that [`Scanner::more`](super::Scanner::more) kept.
    pub(super) kept: Option<usize>,
    /// The furthest place from which the lexer has gone back.
    pub(super) furthest: usize,
    /// The last match, if its action gave the token or error another span.
    pub(super) matched: Option<Span>,
    /// Boxed, since lending out any part of the cursor would keep all of it out of registers.
    pub(super) walker: Box<Walker<M>>,
    pub(super) window: Window,
}

impl<M> Cursor<M> {
    /// Whether `at` is the start of the input or follows a line end.
    #[inline]
    pub fn is_line_start(&self, bytes: &[u8], at: usize) -> bool {
        self.walker.is_line_start(bytes, at)
    }

    /// The number of bytes before the input at hand.
    #[inline]
    pub fn base(&self) -> usize {
        self.walker.base
    }

    /// Changes the mode between tokens.
    #[inline]
    pub fn begin(&mut self, mode: M) {
        self.mode = mode;
        self.window.pause();
    }

    /// Whether text has been kept for the next match.
    #[inline]
    pub fn has_kept(&self) -> bool {
        self.kept.is_some()
    }

    /// Like [`take_kept`](Self::take_kept), but the text stays kept.
    #[inline]
    pub fn peek_kept(&self, start: usize) -> usize {
        self.kept.unwrap_or(start)
    }

    /// Goes back to `at`, which lies within the last match.
    #[inline]
    pub(super) fn back_to(&mut self, at: usize) {
        (self.furthest, self.at) = (self.furthest.max(self.at), at);
    }

    /// Where the text of a match from `start` begins, given that some may have been kept for it.
    #[inline]
    pub fn take_kept(&mut self, start: usize) -> usize {
        self.kept.take().unwrap_or(start)
    }

    /// Moves past a token, and gives it.
    #[inline(always)]
    pub fn emit<K>(
        &mut self,
        kind: K,
        start: usize,
        end: usize,
    ) -> Option<Result<Token<K>, LexError>> {
        self.at = end;
        Some(Ok(Token::new(kind, Span::new(start, end))))
    }

    /// Like [`emit`](Self::emit), in a lexer whose actions may keep text.
    #[inline(always)]
    pub fn emit_with_kept<K>(
        &mut self,
        kind: K,
        start: usize,
        end: usize,
    ) -> Option<Result<Token<K>, LexError>> {
        let start = self.take_kept(start);
        self.emit(kind, start, end)
    }

    /// Matches the token at `start` from the table. Moves past it if it is an error.
    #[inline]
    pub fn walk<T: Input + ?Sized>(
        &mut self,
        automaton: &Automaton,
        mode: usize,
        input: &T,
        start: usize,
    ) -> Walk {
        let walk = self
            .walker
            .walk(automaton, &automaton.modes[mode], input, start);
        self.walk_until = self.walker.known_until.saturating_sub(self.walker.base);
        self.at = start;
        if let Walk::Unmatched(error) = walk {
            (self.at, self.kept) = (error.span.end, None);
        }
        walk
    }
}
