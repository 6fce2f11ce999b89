//! What a lexer tells a syntax tree of the text that it skips.

use alloc::vec::Vec;

use super::walker::{Walk, Walker};
use super::{Automaton, Cursor, Table};
use crate::Span;

/// Text that a rule of the lexer has skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skipped {
    /// Its place.
    pub span: Span,
    /// The index of the rule.
    pub rule: u32,
}

/// A lexer's notes of the skips that a tree could not find again from the text alone: those by
/// actions, and those in other modes than the first. It takes them only while it feeds a tree.
#[derive(Clone, Debug, Default)]
pub struct SkipNotes(Option<Vec<Skipped>>);

#[doc(hidden)]
impl SkipNotes {
    /// Begins to take notes.
    #[inline]
    pub fn start(&mut self) {
        self.0 = Some(Vec::new());
    }

    /// The notes, in the order of the text.
    #[inline]
    pub fn all(&self) -> &[Skipped] {
        self.0.as_deref().unwrap_or_default()
    }

    /// Notes a match of a rule that only skips, if need be. If that rule has just matched too, as
    /// `<COMMENT>.` does, the two are one piece.
    #[inline(always)]
    pub fn after_skip<M>(
        &mut self,
        rule: u32,
        (start, end): (usize, usize),
        mode: usize,
        cursor: &Cursor<M>,
    ) {
        if let Some(first) = cursor.kept {
            self.add(rule, Span::new(first, end));
        } else if mode != 0 {
            self.add_or_extend(rule, start, end);
        }
    }

    #[inline]
    fn add_or_extend(&mut self, rule: u32, start: usize, end: usize) {
        match self.0.as_mut().and_then(|notes| notes.last_mut()) {
            Some(last) if (last.rule, last.span.end) == (rule, start) => last.span.end = end,
            _ => self.add(rule, Span::new(start, end)),
        }
    }

    /// Notes the text from `start` on that an action has made no token of, unless it keeps that.
    #[inline(always)]
    pub fn after_action<M>(&mut self, rule: u32, start: usize, cursor: &Cursor<M>) {
        if !cursor.has_kept() {
            self.add(rule, Span::new(start, cursor.at));
        }
    }

    /// Notes one piece. If the lexer has gone back, it replaces those that it overlaps.
    #[inline]
    pub fn add(&mut self, rule: u32, span: Span) {
        let Some(notes) = self.0.as_mut().filter(|_| !span.is_empty()) else {
            return;
        };
        if notes.last().is_none_or(|last| last.span.end <= span.start) {
            return notes.push(Skipped { span, rule });
        }
        core::hint::cold_path();
        let first = notes.partition_point(|note| note.span.end <= span.start);
        let end = notes.partition_point(|note| note.span.start < span.end);
        notes.drain(first..end);
        notes.insert(first, Skipped { span, rule });
    }
}

/// The rule that matches at `start` in the first mode, and the end of its match.
#[inline]
pub(crate) fn match_again(
    automaton: &Automaton,
    text: &[u8],
    start: usize,
) -> Option<(u32, usize)> {
    let is_within_character = matches!(text.get(start), Some(0x80..=0xBF));
    if is_within_character && automaton.table.wide.is_some() {
        return None;
    }
    let (table, mode) = (&automaton.table, automaton.modes.first()?);
    let (mut state, mut at, mut best) = match start == 0 || text[start - 1] == b'\n' {
        true => (mode.line_start, start, None),
        false => (mode.elsewhere, start, None),
    };
    while state != Table::DEAD && at < text.len() {
        let (before, byte) = (state, text[at]);
        (state, at) = table.step(state, text, at);
        // Most trivia is indentation.
        while state == before && byte.is_ascii() && text.get(at) == Some(&byte) {
            at += 1;
        }
        best = table.rule(state).map(|rule| (rule, at)).or(best);
    }
    let has_tail = |(rule, _)| automaton.cuts.iter().any(|cut| cut.0 == rule);
    match best.is_some_and(has_tail) {
        true => match Walker::<()>::default().walk(automaton, mode, text, start) {
            Walk::Matched(rule, end) => Some((rule, end)),
            Walk::Unmatched(_) | Walk::Stopped => None,
        },
        false => best,
    }
}
