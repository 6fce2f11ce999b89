//! The next-longest match, for a `%contextual` token that the parser has refused.
//!
//! A minimal DFA knows only the rule that wins. So a second automaton has the rules in *groups*,
//! each with start states of its own: one group for each contextual token, and group 0 for all
//! other rules. The longest match of each group is a candidate, and the candidates are ranked as a
//! lexer ranks matches: by length, and then by the order of the rules.
//!
//! ```text
//! %contextual ">>=" ">>"      group 1  >>=    refused
//!                             group 2  >>     tried next
//! a<b<c>>= x                  group 0  >      tried last, since it cannot be refused
//! ```
//!
//! A rule that emits a contextual token runs none of the user's code. It may change the mode once,
//! and that is undone. Only the token of an `<<EOF>>` rule is empty, and its next match is the end
//! of the input.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::memo::{Match, Memo, View};
use super::{Automaton, Cursor, ModeStarts, Table};
use crate::{Span, Token};

/// The automaton of the groups.
#[derive(Debug)]
pub struct Groups<'a> {
    /// The DFA of all of them.
    pub table: Table<'a>,
    /// For each mode, an entry for each group.
    pub starts: &'a [ModeStarts],
    /// The automaton of the lexer itself.
    pub lexer: &'a Automaton<'a>,
}

/// A lexer that can take a token back.
pub trait Relex {
    /// Its kinds of token.
    type Kind: Copy;
    /// Its modes.
    type Mode: Copy + PartialEq;

    /// Whether tokens of this kind can be taken back.
    fn is_contextual(&self, kind: Self::Kind) -> bool;

    /// Where it stands.
    fn cursor(&mut self) -> &mut Cursor<Self::Mode>;

    /// What it takes to match a token of this kind again, if that is contextual.
    fn matcher(&mut self, kind: Self::Kind) -> Option<Matcher<'_, Self::Kind, Self::Mode>>;

    /// Makes the next-longest match the next token, in place of `token`, which was the last. Says
    /// whether there is one.
    fn reject(&mut self, token: Token<Self::Kind>) -> bool {
        self.matcher(token.kind)
            .is_some_and(|it| it.reject(token.span))
    }
}

impl<L: Relex + ?Sized> Relex for &mut L {
    type Kind = L::Kind;
    type Mode = L::Mode;

    #[inline]
    fn is_contextual(&self, kind: L::Kind) -> bool {
        (**self).is_contextual(kind)
    }

    fn cursor(&mut self) -> &mut Cursor<L::Mode> {
        (**self).cursor()
    }

    fn matcher(&mut self, kind: L::Kind) -> Option<Matcher<'_, L::Kind, L::Mode>> {
        (**self).matcher(kind)
    }

    fn reject(&mut self, token: Token<L::Kind>) -> bool {
        (**self).reject(token)
    }
}

/// A lexer that has just matched a contextual token.
pub struct Matcher<'a, K, M> {
    /// The lexer's cursor, which is at the end of the token.
    pub cursor: &'a mut Cursor<M>,
    /// The input at hand.
    pub bytes: &'a [u8],
    /// The automaton.
    pub groups: &'a Groups<'a>,
    /// The number of the cursor's [`matching_mode`](Cursor::matching_mode).
    pub mode: usize,
    /// The group of the token.
    pub group: usize,
    /// The kind of each rule that does nothing but emit.
    pub kinds: &'a [Option<K>],
}

impl<'a, K: Copy, M: Copy> Matcher<'a, K, M> {
    /// The kinds of the matches to try in place of the token at `span`, best first, where they are
    /// known without running an action.
    pub(crate) fn replacements(&self, span: Span) -> impl Iterator<Item = Option<K>> {
        let ranked = self.ranked(span).into_iter();
        let kinds = ranked.map(|it| self.kinds[it.rule as usize]);
        kinds.chain(span.is_empty().then_some(None))
    }

    /// The kinds of the tokens into which the text at `span` would fall if no token were contextual.
    /// This is a guess: it runs no action, and takes blanks to be skipped.
    pub(crate) fn pieces(&self, span: Span) -> impl Iterator<Item = Option<K>> {
        let (view, mut at) = (self.view(self.cursor.at), span.start);
        // What follows has been read in the wrong mode, if the token has changed that.
        let unknown_rest = self.cursor.noted_modes().map(|_| None);
        let pieces = core::iter::from_fn(move || {
            while at < span.end {
                let found = self.longest(view, 0, at);
                let (start, end) = (at, found.map_or(span.end, |it| it.end));
                let kind = found.and_then(|it| self.kinds[it.rule as usize]);
                at = end;
                let text = &self.bytes[start - view.base..end - view.base];
                if kind.is_some() || !text.trim_ascii().is_empty() {
                    return Some(kind);
                }
            }
            None
        });
        pieces.chain(unknown_rest)
    }

    fn reject(self, span: Span) -> bool {
        let Some(&whole) = self.ranked(span).first() else {
            return span.is_empty();
        };
        let (view, cursor) = (self.view(self.bytes.len()), self.cursor);
        let end = (cursor.walker).token_end(self.groups.lexer, view, span.start, whole);
        cursor.walker.chosen = Some((whole.rule, end - view.base));
        cursor.restore_modes();
        cursor.back_to(span.start - view.base);
        cursor.window.pause();
        true
    }

    /// The candidates that rank below the token at `span`, as far as that of group 0.
    fn ranked(&self, span: Span) -> Vec<Match> {
        let (offsets, mut ranked) = (self.cursor.offsets(), Vec::new());
        if span.end != offsets.end || !offsets.range().contains(&span.start) {
            return ranked;
        }
        // Only trailing context can make a match longer than its token.
        let view = self.view(match self.groups.lexer.cuts {
            [] => self.cursor.at,
            _ => self.bytes.len(),
        });
        let longest = |group| self.longest(view, group, span.start);
        let (Some(refused), last) = (longest(self.group), longest(0)) else {
            return ranked;
        };
        let rank = |it: &Match| (Reverse(it.end), it.rule);
        let others = (1..self.group_count()).filter(|&group| group != self.group);
        for candidate in others.filter_map(longest).chain(last) {
            let own = rank(&candidate);
            if own > rank(&refused) && last.is_none_or(|last| own <= rank(&last)) {
                ranked.insert(ranked.partition_point(|it| rank(it) < own), candidate);
            }
        }
        ranked
    }

    fn longest(&self, view: View<'_>, group: usize, start: usize) -> Option<Match> {
        let starts = &self.groups.starts[self.mode * self.group_count() + group];
        let state = match self.cursor.is_line_start(self.bytes, start - view.base) {
            true => starts.line_start,
            false => starts.elsewhere,
        };
        let table = &self.groups.table;
        Memo::default()
            .attempt(table, view, state, start, |_| true)
            .best
    }

    fn group_count(&self) -> usize {
        self.groups.starts.len() / self.groups.lexer.modes.len()
    }

    /// The input at hand, up to `end`.
    fn view(&self, end: usize) -> View<'a> {
        let (bytes, base) = (&self.bytes[..end], self.cursor.walker.base);
        View { bytes, base }
    }
}

/// As much of a lexer's modes as one `begin`, `push` or `pop` can change.
#[derive(Clone, Copy, Debug)]
pub(super) struct NotedModes<M> {
    /// The end of the token, in the whole input.
    end: usize,
    mode: M,
    depth: usize,
    last_saved: Option<M>,
}

impl<M: Copy> Cursor<M> {
    pub(super) fn note_modes(&mut self) {
        let saved = &self.walker.saved_modes;
        self.walker.noted_modes = Some(NotedModes {
            end: self.offsets().end,
            mode: self.mode,
            depth: saved.len(),
            last_saved: saved.last().copied(),
        });
    }

    /// The mode in which the contextual token before the cursor was matched.
    pub fn matching_mode(&self) -> M {
        self.noted_modes().map_or(self.mode, |noted| noted.mode)
    }

    fn noted_modes(&self) -> Option<NotedModes<M>> {
        let noted = self.walker.noted_modes;
        noted.filter(|noted| noted.end == self.offsets().end)
    }

    fn restore_modes(&mut self) {
        if let Some(noted) = self.noted_modes() {
            let walker = &mut *self.walker;
            walker.saved_modes.truncate(noted.depth.saturating_sub(1));
            walker.saved_modes.extend(noted.last_saved);
            (self.mode, walker.noted_modes) = (noted.mode, None);
        }
    }
}

impl<M> Cursor<M> {
    /// The rule and the end of the match that [`Relex::reject`] has chosen, if it has.
    #[inline]
    pub fn take_chosen(&mut self) -> Option<(u32, usize)> {
        self.walker.chosen.as_ref()?;
        self.walker.chosen.take()
    }

    /// The offset in the whole input at which the input at hand begins, and that of the cursor.
    pub(crate) fn offsets(&self) -> Span {
        Span::new(self.walker.base, self.walker.base + self.at)
    }
}

impl<M: PartialEq> Cursor<M> {
    /// Whether the same tokens follow this cursor as `other`, as far as the modes decide that.
    pub(crate) fn is_level_with(&self, other: &Self) -> bool {
        let (own, others) = (&self.walker, &other.walker);
        (self.offsets(), self.kept, &self.mode) == (other.offsets(), other.kept, &other.mode)
            && own.saved_modes == others.saved_modes
            && own.mode_variables == others.mode_variables
    }
}
