//! Matching one token from the table, with every rare case taken care of.

use alloc::vec::Vec;

use super::cut::CutSearch;
use super::incomplete::{Ending, OpenMatch};
use super::memo::{Match, Memo, View};
use super::next_match::NotedModes;
use super::{Automaton, Cut, Input, ModeStarts, Table};
use crate::{LexError, Span};

/// What the walker found.
#[derive(Clone, Copy, Debug)]
pub enum Walk {
    /// This rule matches, and its token ends at this offset.
    Matched(u32, usize),
    /// No rule matches.
    Unmatched(LexError),
    /// The input is over, or a stream must read more of it.
    Stopped,
}

/// What comes after the input that is at hand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Remainder {
    /// The end.
    #[default]
    End,
    /// Perhaps more.
    Unread,
    /// This many bytes that are not UTF-8, which no token can cross.
    Invalid(usize),
    /// Nothing, not even an `<<EOF>>` rule.
    Finished,
}

/// The state of the table-driven path, and of the input around what is at hand.
#[derive(Clone, Debug, Default)]
pub(super) struct Walker<M> {
    pub saved_modes: Vec<M>,
    /// The variables in which actions in C save a mode.
    pub mode_variables: Vec<M>,
    /// Whether `Scanner::is_first_call` has been asked.
    pub has_been_called: bool,
    /// The number of bytes before the input at hand.
    pub base: usize,
    /// Whether the input at hand begins in the middle of a line.
    pub begins_mid_line: bool,
    pub remainder: Remainder,
    /// The state of a match that is waiting for input that is [`Remainder::Unread`].
    pub waiting: Option<u32>,
    /// The position up to which `memo` may know something.
    pub known_until: usize,
    pub ending: Ending,
    /// The rule and the end of the match to take next, in place of a refused token.
    pub chosen: Option<(u32, usize)>,
    /// The modes before the latest contextual token that changed them.
    pub noted_modes: Option<NotedModes<M>>,
    memo: Memo,
    searches: Vec<CutSearch>,
}

impl<M> Walker<M> {
    #[inline]
    pub fn is_line_start(&self, bytes: &[u8], at: usize) -> bool {
        match at.checked_sub(1) {
            Some(before) => bytes[before] == b'\n',
            None => !self.begins_mid_line,
        }
    }

    /// Matches the token at `start`.
    #[cold]
    #[inline(never)]
    pub fn walk<T: Input + ?Sized>(
        &mut self,
        automaton: &Automaton,
        mode: &ModeStarts,
        input: &T,
        start: usize,
    ) -> Walk {
        let bytes = input.bytes();
        if start == bytes.len() {
            return self.at_end(mode, start);
        }
        let state = match self.is_line_start(bytes, start) {
            true => mode.line_start,
            false => mode.elsewhere,
        };
        let base = self.base;
        match self.longest(automaton, View { bytes, base }, state, base + start) {
            Some(token) => Walk::Matched(token.rule, token.end - base),
            None if self.waiting.is_some() => Walk::Stopped,
            None => Walk::Unmatched(input.unexpected(start)),
        }
    }

    fn at_end(&mut self, mode: &ModeStarts, end: usize) -> Walk {
        if self.remainder != Remainder::End {
            return Walk::Stopped;
        }
        self.remainder = Remainder::Finished;
        self.ending.has_matched_end = true;
        mode.at_end
            .map_or(Walk::Stopped, |rule| Walk::Matched(rule, end))
    }

    fn longest(
        &mut self,
        automaton: &Automaton,
        view: View<'_>,
        state: u32,
        start: usize,
    ) -> Option<Match> {
        let table = &automaton.table;
        let attempt = self.memo.attempt(table, view, state, start, |_| true);
        self.waiting = attempt
            .unfinished
            .filter(|_| self.remainder == Remainder::Unread);
        if self.waiting.is_some() {
            return None;
        }
        let token = attempt.best.map(|whole| Match {
            end: self.token_end(automaton, view, start, whole),
            ..whole
        });
        let resume = token.map_or(start, |token| token.end);
        if let (Some(state), Remainder::End) = (attempt.unfinished, self.remainder) {
            let (token, rule) = (Span::new(start, resume), token.map(|token| token.rule));
            let backs_up = attempt.best.is_none_or(|best| best.end < view.end());
            self.ending.note(OpenMatch { token, rule, state }, backs_up);
        }
        if self.memo.remember(table, view, &attempt, resume) {
            self.known_until = self.known_until.max(attempt.reached);
        }
        token
    }

    /// The end of the token within the match `whole`.
    pub fn token_end(
        &mut self,
        automaton: &Automaton,
        view: View<'_>,
        start: usize,
        whole: Match,
    ) -> usize {
        let cuts = automaton.cuts;
        let Ok(index) = cuts.binary_search_by_key(&whole.rule, |&(rule, _)| rule) else {
            return whole.end;
        };
        match &cuts[index].1 {
            Cut::Head(length) => start + length,
            Cut::Tail(length) => whole.end - length,
            Cut::Search {
                head,
                reversed_tail,
            } => self
                .search(reversed_tail, view, start, whole)
                .head_end(head, view, start),
        }
    }

    fn search(
        &mut self,
        reversed_tail: &Table,
        view: View<'_>,
        start: usize,
        whole: Match,
    ) -> &mut CutSearch {
        let searches = &mut self.searches;
        searches.retain(|search| (search.start..search.whole.end).contains(&start));
        match searches.iter().position(|search| search.whole == whole) {
            Some(index) => &mut searches[index],
            None => searches.push_mut(CutSearch::new(reversed_tail, view, start, whole)),
        }
    }

    /// Takes the waiting match on through `bytes`, which have just been read. Says whether it
    /// is waiting still. This spares it from starting again after each short read.
    pub fn keeps_waiting(&mut self, table: &Table, bytes: &[u8]) -> bool {
        let mut at = 0;
        while let Some(state) = self.waiting.filter(|_| at < bytes.len()) {
            let target;
            (target, at) = table.step(state, bytes, at);
            self.waiting = table.has_transitions(target).then_some(target);
        }
        self.waiting.is_some()
    }
}
