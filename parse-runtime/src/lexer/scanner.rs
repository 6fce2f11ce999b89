//! What a lexer's actions can see and do.

use core::mem;

use super::walker::Remainder;
use super::{Cursor, Input};
use crate::{LexError, Span, Token, TokenKind};

/// The `lexer` of a Rust action: the text that has matched, and the lexer's modes.
///
/// `T` is `str`, or `[u8]` with `%option bytes`, and `M` is the generated `Mode`. A generated
/// module has the alias `Scanner<'_>`, for functions that actions call.
///
/// ```text
/// %x NOTE
/// %%
/// <INITIAL,NOTE>"(*"  { lexer.push(Mode::NOTE); lexer.more(); }
/// <NOTE>"*)"          { lexer.pop(); if lexer.mode() == Mode::NOTE { lexer.more(); } }
/// <NOTE>.|\n          { lexer.more(); }
/// <NOTE><<EOF>>       { return Err("this comment is never closed"); }
/// ```
#[derive(Debug)]
pub struct Scanner<'a, T: ?Sized, M> {
    input: &'a T,
    cursor: &'a mut Cursor<M>,
    /// Where the text begins, and where the match does. They differ if text was kept for it.
    start: usize,
    match_start: usize,
    span: Option<Span>,
}

impl<'a, T: Input + ?Sized, M: Copy + Default> Scanner<'a, T, M> {
    /// The text that has matched, after any that [`more`](Self::more) kept. Trailing context is
    /// not part of it. This is flex's `yytext`.
    #[inline]
    pub fn text(&self) -> &'a T {
        &self.input[self.start..self.cursor.at]
    }

    /// The place of the token or error that this action returns: that of [`text`](Self::text),
    /// unless it has been set.
    #[inline]
    pub fn span(&self) -> Span {
        let base = self.cursor.walker.base;
        self.span
            .unwrap_or(Span::new(base + self.start, base + self.cursor.at))
    }

    /// The place of `part`, which is a capture or another slice of [`text`](Self::text).
    ///
    /// # Panics
    ///
    /// If `part` is not a slice of the input.
    #[inline]
    #[track_caller]
    pub fn span_of(&self, part: &T) -> Span {
        let (input, part) = (self.input.bytes(), part.bytes());
        let start = part.as_ptr().addr().wrapping_sub(input.as_ptr().addr());
        let is_within = start <= input.len() && part.len() <= input.len() - start;
        assert!(is_within, "`span_of` takes a slice of the lexer's text");
        let start = self.cursor.walker.base + start;
        Span::new(start, start + part.len())
    }

    /// The text in which captures lie: that of the latest match alone.
    #[doc(hidden)]
    #[inline]
    pub fn matched(&self) -> &'a T {
        &self.input[self.match_start..self.cursor.at]
    }

    /// Gives the token or error that this action returns another place, such as that of the
    /// quote that was never closed. Lexing goes on from the same point as before.
    #[inline]
    pub fn set_span(&mut self, span: Span) {
        self.span = Some(span);
    }

    /// The current mode. This is flex's `YY_START`.
    #[inline]
    pub fn mode(&self) -> M {
        self.cursor.mode
    }

    /// Changes the mode. This is flex's `BEGIN`.
    #[inline]
    pub fn begin(&mut self, mode: M) {
        self.cursor.mode = mode;
    }

    /// Saves the current mode on a stack, and changes to `mode`.
    #[inline]
    pub fn push(&mut self, mode: M) {
        let saved = mem::replace(&mut self.cursor.mode, mode);
        self.cursor.walker.saved_modes.push(saved);
    }

    /// Goes back to the mode that was saved last, or to `INITIAL` if none is saved.
    #[inline]
    pub fn pop(&mut self) {
        self.cursor.mode = self.cursor.walker.saved_modes.pop().unwrap_or_default();
    }

    /// Keeps the first `length` bytes of [`text`](Self::text), rounded up to a whole character,
    /// and gives the rest back to be matched again. This is flex's `yyless`.
    #[inline]
    pub fn less(&mut self, length: usize) {
        if length < self.cursor.at - self.start {
            let end = self.input.boundary(self.start + length);
            self.cursor.back_to(end);
        }
    }

    /// Keeps [`text`](Self::text) as the start of the next match's. This is flex's `yymore`.
    #[inline]
    pub fn more(&mut self) {
        self.cursor.kept = Some(self.start);
    }

    /// Ends the input after this action. No `<<EOF>>` rule runs. This is flex's `yyterminate`.
    pub fn stop(&mut self) {
        self.cursor.walker.remainder = Remainder::Finished;
    }
}

/// What actions in C need once they are translated. Rust actions have plainer ways to all of it.
#[doc(hidden)]
impl<T: Input + ?Sized, M: Copy + Default> Scanner<'_, T, M> {
    /// `yytext[index]`, which is 0 outside the text.
    pub fn byte(&self, index: usize) -> u8 {
        self.text().bytes().get(index).copied().unwrap_or(0)
    }

    /// `yytext[yyleng - count]`
    pub fn byte_from_end(&self, count: usize) -> u8 {
        self.byte(self.text().bytes().len().wrapping_sub(count))
    }

    /// `yyless(yyleng - count)`. A character that would be cut is given back whole.
    pub fn give_back(&mut self, count: usize) {
        let mut end = self.cursor.at.saturating_sub(count).max(self.start);
        while end < self.cursor.at && self.input.boundary(end) != end {
            end -= 1;
        }
        self.cursor.back_to(end);
    }

    /// `variable = mode`
    pub fn save_mode(&mut self, variable: usize, mode: M) {
        let variables = &mut self.cursor.walker.mode_variables;
        variables.resize(variables.len().max(variable + 1), M::default());
        variables[variable] = mode;
    }

    /// The mode that was last saved in `variable`, or else `INITIAL`.
    pub fn saved_mode(&self, variable: usize) -> M {
        let variables = &self.cursor.walker.mode_variables;
        variables.get(variable).copied().unwrap_or_default()
    }

    /// Lets the one change of mode that follows be undone, if the parser refuses the token.
    pub fn note_modes(&mut self) {
        self.cursor.note_modes();
    }

    /// True only the first time that it is asked.
    pub fn is_first_call(&mut self) -> bool {
        !mem::replace(&mut self.cursor.walker.has_been_called, true)
    }
}

impl<M: Copy + Default> Cursor<M> {
    /// Runs `action` on the match from `start` to `end`, and gives its token or error, if any.
    #[inline(always)]
    pub fn act<T: Input + ?Sized, K>(
        &mut self,
        input: &T,
        (start, end): (usize, usize),
        action: impl FnOnce(&mut Scanner<'_, T, M>) -> Outcome<K>,
    ) -> Option<Result<Token<K>, LexError>> {
        self.at = end;
        let mut scanner = Scanner {
            input,
            start: self.take_kept(start),
            match_start: start,
            cursor: self,
            span: None,
        };
        let outcome = action(&mut scanner).transpose();
        let Scanner { start, span, .. } = scanner;
        let matched = Span::new(start, self.at);
        if self.walker.remainder == Remainder::Finished {
            self.at = input.bytes().len();
        }
        let outcome = outcome?;
        let span = span.map_or(matched, |span| self.replace_span(matched, span));
        Some(match outcome {
            Ok(kind) => Ok(Token::new(kind, span)),
            Err(message) => Err(LexError::new(message, span)),
        })
    }

    /// Runs `action` between matches, on no text.
    #[inline]
    pub fn enter<T: Input + ?Sized, K>(
        &mut self,
        input: &T,
        action: impl FnOnce(&mut Scanner<'_, T, M>) -> Outcome<K>,
    ) -> Option<Result<Token<K>, LexError>> {
        self.window.pause();
        let kept = self.kept.take();
        let item = self.act(input, (self.at, self.at), action);
        self.kept = kept;
        item
    }

    /// A stream adds its base to every span, so this takes it off, wrapping if need be.
    fn replace_span(&mut self, matched: Span, span: Span) -> Span {
        self.matched = Some(matched);
        let base = self.walker.base;
        Span::new(span.start.wrapping_sub(base), span.end.wrapping_sub(base))
    }
}

/// What an action makes of its text: a token, nothing, or an error.
pub type Outcome<K> = Result<Option<K>, &'static str>;

/// What an action may return.
#[diagnostic::on_unimplemented(
    message = "a lexer action cannot return `{Self}`",
    note = "return a token's name, a `Kind`, an `Option<Kind>` or `Err(\"a fixed message\")`"
)]
pub trait Returned<K> {
    /// What it means.
    fn outcome(self) -> Outcome<K>;
}

impl<K: TokenKind> Returned<K> for K {
    #[inline]
    fn outcome(self) -> Outcome<K> {
        Ok(Some(self))
    }
}

impl<K: TokenKind> Returned<K> for Option<K> {
    #[inline]
    fn outcome(self) -> Outcome<K> {
        Ok(self)
    }
}

impl<K: TokenKind> Returned<K> for Result<K, &'static str> {
    #[inline]
    fn outcome(self) -> Outcome<K> {
        self.map(Some)
    }
}
