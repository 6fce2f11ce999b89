//! `%contextual` tokens under recovery.
//!
//! To judge a repair the parser reads on past such a token before it knows whether it will be
//! refused. So the lexer's cursor is marked there. If the token is refused, the lexer goes back to
//! the mark and splits that text anew. Nearly always it then arrives just where the token ended, as
//! in `> >` for `>>`, and what was read beyond still holds. Otherwise that is read again.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::mem;

use super::source::{Item, Source};
use super::{Outcome, Pace, Recovery};
use crate::lexer::{Cursor, Relex};
use crate::parser::contextual::{replacements, with_pieces};
use crate::parser::{ERROR, Lookahead, Parse, Semantics, Terminal};
use crate::{LexError, Token};

impl Parse<'_> {
    /// Like [`recovering`](Self::recovering), and lexes refused tokens again.
    pub fn recovering_contextual<K, L>(
        self,
        semantics: &mut impl Semantics,
        lexer: L,
        pace: Pace,
    ) -> Outcome
    where
        K: Terminal,
        L: Relex<Kind = K> + Iterator<Item = Result<Token<K>, LexError>>,
    {
        self.recover_from(semantics, &mut Marking::new(lexer), pace)
    }

    /// Like [`expected_at`](Self::expected_at), and lexes refused tokens again.
    pub fn expected_at_contextual<K, L>(self, lexer: L, offset: usize) -> Vec<K>
    where
        K: Terminal,
        L: Relex<Kind = K> + Iterator<Item = Result<Token<K>, LexError>>,
    {
        self.expected_from(Marking::new(lexer), offset)
    }
}

impl Recovery<'_> {
    /// Lexes the refused token at the cursor again, if one of its replacements may fit.
    #[cold]
    pub(super) fn lex_again(&mut self) -> bool {
        let (replacements, stack) = (self.window.replacements(), self.window.stack);
        let may_fit = |it| it == ERROR || self.recognizer.try_out(stack, it).is_some();
        let is_worthwhile = replacements.into_iter().any(may_fit);
        if is_worthwhile {
            self.window.relex();
        }
        is_worthwhile
    }
}

/// A lexer, with a mark after each contextual token that it has read past early.
pub(crate) struct Marking<L: Relex> {
    pub(crate) lexer: L,
    read: Read<L::Mode>,
    detour: Option<Detour<L::Mode>>,
}

impl<L: Relex> Marking<L> {
    /// Whether the lexer has read more than the items that it has given.
    pub(crate) fn has_read_beyond(&self) -> bool {
        self.detour.is_some() || !self.read.returned.is_empty()
    }
}

/// What is kept of the items that the lexer has read.
struct Read<M> {
    /// The start of the last item, if that is a contextual token.
    last: Option<usize>,
    /// By the start of the token.
    marks: BTreeMap<usize, Cursor<M>>,
    /// The items that the parser has handed back, and that it is to get again.
    returned: VecDeque<Item>,
}

impl<M> Default for Read<M> {
    fn default() -> Self {
        Self {
            last: None,
            marks: BTreeMap::new(),
            returned: VecDeque::new(),
        }
    }
}

/// What had been read beyond a token whose text is being split anew.
struct Detour<M> {
    /// The cursor at the end of that token.
    end: Cursor<M>,
    /// The cursor after all that was read.
    front: Cursor<M>,
    beyond: Read<M>,
}

impl<K, L> Marking<L>
where
    K: Terminal,
    L: Relex<Kind = K> + Iterator<Item = Result<Token<K>, LexError>>,
{
    pub(crate) fn new(lexer: L) -> Self {
        Self {
            lexer,
            read: Read::default(),
            detour: None,
        }
    }

    /// Ends the detour if the lexer has arrived at its end, or has passed that.
    fn rejoin(&mut self) {
        let cursor = self.lexer.cursor();
        let is_over = |it: &mut Detour<_>| cursor.offsets().end >= it.end.offsets().end;
        let detour = self.detour.take_if(is_over);
        if let Some(mut detour) = detour.filter(|it| cursor.is_level_with(&it.end)) {
            cursor.give_way_to(detour.front);
            detour.beyond.marks.extend(mem::take(&mut self.read.marks));
            self.read = detour.beyond;
        }
    }

    fn lex(&mut self) -> Option<Item> {
        Some(self.lexer.next()?.map(|token| {
            let marked = with_pieces(&mut self.lexer, token.into());
            if marked.is_some() {
                self.read.last = Some(token.span.start);
            }
            marked.unwrap_or(token.into())
        }))
    }
}

impl<K, L> Source for Marking<L>
where
    K: Terminal,
    L: Relex<Kind = K> + Iterator<Item = Result<Token<K>, LexError>>,
{
    fn next(&mut self, is_early: bool) -> Option<Item> {
        if self.read.returned.is_empty() {
            match self.read.last.take() {
                _ if !is_early => self.read.marks.clear(),
                Some(start) => _ = self.read.marks.insert(start, self.lexer.cursor().clone()),
                None => {}
            }
            self.rejoin();
        }
        self.read.returned.pop_front().or_else(|| self.lex())
    }

    fn replacements(&mut self, token: Lookahead) -> Vec<u16> {
        if self.read.last == Some(token.span.start) {
            return replacements(&mut self.lexer, token);
        }
        // A stream that has dropped the token's text cannot go back.
        let base = self.lexer.cursor().offsets().start;
        let mark = self.read.marks.get(&token.span.start);
        let Some(mark) = mark.filter(|it| it.offsets().start == base).cloned() else {
            return Vec::new();
        };
        let front = mem::replace(self.lexer.cursor(), mark);
        let terminals = replacements(&mut self.lexer, token);
        *self.lexer.cursor() = front;
        terminals
    }

    fn relex(&mut self, token: Lookahead, later: VecDeque<Item>) {
        let mut beyond = mem::take(&mut self.read);
        if let Some(end) = beyond.marks.remove(&token.span.start) {
            later
                .into_iter()
                .rev()
                .for_each(|it| beyond.returned.push_front(it));
            let front = self.lexer.cursor().give_way_to(end.clone());
            self.detour = Some(Detour { end, front, beyond });
        }
        if let Some(kind) = K::from_number(token.terminal) {
            self.lexer.reject(Token::new(kind, token.span));
        }
    }
}
