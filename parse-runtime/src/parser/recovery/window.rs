//! The tokens round the place that the recognizer has reached.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::source::Source;
use crate::LexError;
use crate::parser::recognizer::{Recognizer, StackId};
use crate::parser::repair::LONGEST_LINE;
use crate::parser::report::has_line_end;
use crate::parser::{END, INVALID, Lookahead};

/// Whatever looks at a token may look at this many before it too.
pub(super) const CONTEXT: usize = 4;

#[derive(Clone, Copy)]
struct Entry {
    token: Lookahead,
    /// The stack before the token, once the recognizer has reached it.
    before: StackId,
    /// Whether it was read before its turn, to judge a repair.
    is_early: bool,
}

/// A gap buffer of tokens. Those before the *cursor* have been taken by the recognizer, and those
/// from the cursor on are read when they are first looked at. Indices count from the oldest token
/// that is kept.
pub(in crate::parser) struct Window<'a> {
    pub(in crate::parser) text: &'a [u8],
    source: &'a mut dyn Source,
    past: Vec<Entry>,
    ahead: VecDeque<Entry>,
    /// The errors behind the [`INVALID`] tokens, all of which lie ahead.
    lex_errors: VecDeque<LexError>,
    /// The stack at the cursor.
    pub(in crate::parser) stack: StackId,
    /// An earlier stack that is kept for a document's sake.
    pub(super) anchor: StackId,
    /// Whether a document has begun to read in the middle of the text.
    pub(super) is_partial: bool,
    /// The first offset on which recoveries have depended, which a document must know.
    pub(super) looked_back: Option<usize>,
}

impl<'a> Window<'a> {
    pub(super) fn new(text: &'a [u8], source: &'a mut dyn Source) -> Self {
        Self {
            text,
            source,
            past: Vec::new(),
            ahead: VecDeque::new(),
            lex_errors: VecDeque::new(),
            stack: StackId::START,
            anchor: StackId::START,
            is_partial: false,
            looked_back: None,
        }
    }

    #[inline]
    pub(in crate::parser) fn cursor(&self) -> usize {
        self.past.len()
    }

    /// The index after the last token that has been read.
    #[inline]
    pub(in crate::parser) fn read_until(&self) -> usize {
        self.past.len() + self.ahead.len()
    }

    /// The token at `index`. From the end of input on, that is the end of input.
    #[inline]
    pub(in crate::parser) fn token(&mut self, index: usize) -> Lookahead {
        let Some(distance) = index.checked_sub(self.past.len()) else {
            return self.past[index].token;
        };
        while self.ahead.len() <= distance {
            match self.ahead.back() {
                Some(last) if last.token.terminal == END => return last.token,
                _ => self.read(),
            }
        }
        self.ahead[distance].token
    }

    /// The same as [`token`](Self::token) at the cursor, for the loop that takes every token.
    #[inline(always)]
    pub(super) fn token_at_cursor(&mut self) -> Lookahead {
        if self.ahead.is_empty() {
            self.read();
        }
        self.ahead[0].token
    }

    /// Where the token before `index` ends.
    pub(in crate::parser) fn end_before(&mut self, index: usize) -> usize {
        index
            .checked_sub(1)
            .map_or(0, |before| self.token(before).span.end)
    }

    /// Whether a line end lies between the token at `index` and the one before.
    pub(in crate::parser) fn starts_line(&mut self, index: usize) -> bool {
        let (gap_start, token) = (self.end_before(index), self.token(index));
        let gap = self.text.get(gap_start..token.span.start);
        index == 0 || token.terminal == END || gap.is_some_and(has_line_end)
    }

    /// Whether nothing lies between the token at `index` and the one before.
    pub(in crate::parser) fn touches_previous(&mut self, index: usize) -> bool {
        index > 0 && self.end_before(index) == self.token(index).span.start
    }

    /// The stack before the token at `index`, which is at most the cursor.
    pub(in crate::parser) fn stack_before(&self, index: usize) -> StackId {
        self.past
            .get(index)
            .map_or(self.stack, |entry| entry.before)
    }

    /// Notes that the recovery at hand depends on the text from `offset` on.
    pub(super) fn look_back_to(&mut self, offset: usize) {
        self.looked_back = Some(self.looked_back.map_or(offset, |it| it.min(offset)));
    }

    /// Notes that it depends on the tokens from `index` on, and on the indentation of their lines.
    pub(in crate::parser) fn look_back_to_token(&mut self, index: usize) {
        let first = index
            .checked_sub(CONTEXT)
            .map(|it| self.token(it).span.start);
        self.look_back_to(first.unwrap_or(0).saturating_sub(LONGEST_LINE));
    }

    /// Whether it lacks some of the `count` tokens before the cursor. The parse is then to be given
    /// up and begun further back, and a search for a repair would be wasted.
    pub(super) fn starts_too_late(&mut self, count: usize) -> bool {
        let is_too_late = self.is_partial && self.cursor() < count + CONTEXT;
        if is_too_late {
            self.look_back_to(0);
        }
        is_too_late
    }

    /// The index of the first past token that starts at `offset` or later.
    pub(in crate::parser) fn index_at(&self, offset: usize) -> usize {
        self.past
            .partition_point(|entry| entry.token.span.start < offset)
    }

    /// Whether the token at `index`, which has been read, was read before its turn.
    pub(super) fn is_early(&self, index: usize) -> bool {
        let entry = self.past.get(index);
        entry
            .unwrap_or_else(|| &self.ahead[index - self.past.len()])
            .is_early
    }

    /// The error behind the token at the cursor, if that stands for one.
    pub(super) fn lex_error(&mut self) -> Option<LexError> {
        let is_error = self.token(self.cursor()).terminal == INVALID;
        self.lex_errors.front().copied().filter(|_| is_error)
    }

    /// Moves the cursor past its token, which has been read and has led to `stack`.
    #[inline]
    pub(super) fn advance(&mut self, stack: StackId) {
        let before = core::mem::replace(&mut self.stack, stack);
        self.past.extend(self.ahead.pop_front().map(|entry| Entry {
            token: entry.token.settled(),
            before,
            ..entry
        }));
    }

    /// The terminals of the matches that may take the place of the token at the cursor.
    pub(super) fn replacements(&mut self) -> Vec<u16> {
        let token = &mut self.ahead[0].token;
        let terminals = self.source.replacements(*token);
        if terminals.is_empty() {
            *token = token.settled();
        }
        terminals
    }

    /// Hands that token back to be lexed again, with all that have been read after it.
    pub(super) fn relex(&mut self) {
        let (token, mut later) = (self.remove().0, VecDeque::new());
        while !self.ahead.is_empty() {
            match self.remove() {
                (_, Some(error)) => later.push_back(Err(error)),
                (token, None) if token.terminal != END => later.push_back(Ok(token)),
                _ => {}
            }
        }
        self.source.relex(token, later);
    }

    /// Moves the cursor back to `index`.
    pub(super) fn rewind(&mut self, index: usize) {
        self.stack = self.stack_before(index);
        for entry in self.past.drain(index..).rev() {
            self.ahead.push_front(entry);
        }
    }

    /// Removes the token at the cursor, and gives it with the error that it stands for.
    pub(super) fn remove(&mut self) -> (Lookahead, Option<LexError>) {
        let (token, error) = (self.token(self.cursor()), self.lex_error());
        self.ahead.pop_front();
        if error.is_some() {
            self.lex_errors.pop_front();
        }
        (token, error)
    }

    /// Puts `token` at the cursor.
    pub(super) fn insert(&mut self, token: Lookahead) {
        let (before, is_early) = (StackId::START, false);
        self.ahead.push_front(Entry {
            token,
            before,
            is_early,
        });
    }

    /// Drops the `count` oldest tokens, which lowers every index by that much.
    pub(super) fn forget(&mut self, count: usize) {
        self.past.drain(..count);
    }

    /// Frees the stacks that no kept token refers to.
    pub(super) fn collect(&mut self, recognizer: &mut Recognizer) {
        let stacks = self.past.iter_mut().map(|entry| &mut entry.before);
        recognizer.collect(
            &mut stacks
                .chain([&mut self.stack, &mut self.anchor])
                .collect::<Vec<_>>(),
        );
    }

    #[inline]
    fn read(&mut self) {
        let (before, is_early) = (StackId::START, !self.ahead.is_empty());
        let token = match self.source.next(is_early) {
            Some(Ok(token)) => token,
            Some(Err(error)) => {
                self.lex_errors.push_back(error);
                Lookahead::new(INVALID, error.span)
            }
            None => Lookahead::empty(END, self.text.len()),
        };
        self.ahead.push_back(Entry {
            token,
            before,
            is_early,
        });
    }
}
