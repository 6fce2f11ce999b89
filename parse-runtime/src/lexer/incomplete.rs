//! Whether more input could cure an error.
//!
//! Every match that is still alive at the end of the input goes to the walker, so only the walker
//! has anything to note. The search for a way to go on runs only once there is an error.
//! A match that the memo cuts short is not noted. It need not be, since it is a piece of an earlier
//! match that ended in the same state.
//!
//! ```text
//! rules   \"[^"\n]*\"  STRING      \"[^"\n]*  an error      "/*"([^*]|"*"+[^*/])*"*"+"/"  skipped
//!
//! "ab     the error's own match is alive, and `"` would take it to STRING
//! "ab⏎    the match died at the line end, so nothing is noted
//! /* $    the comment is alive, so `/`, `*` and the stray `$` are only its pieces
//! ```

use alloc::vec::Vec;

use super::{Cursor, Table};
use crate::{LexError, ParseError, ParseErrorKind, Span, Terminal};

/// What the generator knows of the rules whose actions give errors. Both lists are sorted.
#[derive(Clone, Copy, Debug)]
pub struct Refusals<'a> {
    /// The DFA of all rules.
    pub table: &'a Table<'a>,
    /// The rules whose code names no token. An error of such a rule is about the form of its text.
    /// That of any other rule is about a value, such as a number that is too large.
    pub tokenless: &'a [u32],
    /// The rules that always fail. Reaching one of these cures nothing.
    pub certain: &'a [u32],
}

impl Refusals<'_> {
    /// Whether more input can lead from `state` to a rule that is `wanted` and may succeed.
    #[inline(never)]
    fn can_reach(&self, state: u32, wanted: &dyn Fn(u32) -> bool) -> bool {
        let is_cure = |rule| self.certain.binary_search(&rule).is_err() && wanted(rule);
        let mut is_seen = alloc::vec![false; self.table.rows.len()];
        let mut pending = Vec::from([state]);
        while let Some(state) = pending.pop() {
            for target in self.table.targets(state) {
                if self.table.rule(target).is_some_and(is_cure) {
                    return true;
                }
                if !core::mem::replace(&mut is_seen[target as usize], true) {
                    pending.push(target);
                }
            }
        }
        false
    }
}

/// A match that the end of the input stopped, and that could have gone on.
#[derive(Clone, Copy, Debug)]
pub(super) struct OpenMatch {
    /// The token that was taken instead. It is empty if no rule matched.
    pub token: Span,
    pub rule: Option<u32>,
    /// The state at the end of the input.
    pub state: u32,
}

/// What the walker has noted at the end of the input. Positions count from the whole input.
#[derive(Clone, Debug, Default)]
pub(super) struct Ending {
    latest: Option<OpenMatch>,
    /// The open matches that had to back up: the first for each state, in the order of the text.
    /// All tokens after such a match are pieces of its text.
    splits: Vec<OpenMatch>,
    /// How many of the first `splits` are known to lead to no token.
    hopeless: usize,
    /// Whether the one after those is known to lead to a token.
    has_hope: bool,
    /// Whether the `<<EOF>>` rule has matched.
    pub has_matched_end: bool,
}

impl Ending {
    /// Notes a match that was alive at the end of the input.
    pub fn note(&mut self, open: OpenMatch, backs_up: bool) {
        self.latest = Some(open);
        if backs_up && self.splits.iter().all(|split| split.state != open.state) {
            self.splits.push(open);
        }
    }

    /// Whether a match has run into the end of the input, and has had to back up.
    #[inline]
    pub fn has_splits(&self) -> bool {
        !self.splits.is_empty()
    }

    /// Whether more input could cure an error on the match that has just been made at `token`.
    #[cold]
    #[inline(never)]
    fn is_curable(&mut self, refusals: &Refusals<'_>, token: Span) -> bool {
        let can_grow = |open: OpenMatch| {
            let is_about_form = |rule| refusals.tokenless.binary_search(&rule).is_ok();
            open.rule.is_none_or(is_about_form)
                && refusals.can_reach(open.state, &|rule| Some(rule) != open.rule)
        };
        self.has_matched_end
            || self.is_piece(refusals, token.start)
            || (self.latest.filter(|open| open.token == token)).is_some_and(can_grow)
    }

    /// Whether more input could make a token that begins before `start` and runs to the end.
    fn is_piece(&mut self, refusals: &Refusals<'_>, start: usize) -> bool {
        let unchecked = self.splits[self.hopeless..].iter();
        for split in unchecked.take_while(|split| split.token.start < start) {
            if self.has_hope || refusals.can_reach(split.state, &|_| true) {
                self.has_hope = true;
                return true;
            }
            self.hopeless += 1;
        }
        false
    }
}

impl<M> Cursor<M> {
    /// Whether more input could cure an error on the match from `start` to `end`, which has just
    /// been made. If no rule matched, both are the place of the error.
    #[inline(always)]
    pub fn is_curable(&mut self, refusals: &Refusals<'_>, (start, end): (usize, usize)) -> bool {
        let base = self.walker.base;
        let token = Span::new(base + start, base + end);
        self.walker.ending.is_curable(refusals, token)
    }

    /// `error`, marked as incomplete if it [`is_curable`](Self::is_curable).
    #[inline(always)]
    pub fn judge(
        &mut self,
        refusals: &Refusals<'_>,
        matched: (usize, usize),
        error: LexError,
    ) -> LexError {
        match self.is_curable(refusals, matched) {
            true => error.incomplete(),
            false => error,
        }
    }

    /// What a parser needs to judge its own errors. `kinds` has the kind of each rule that does
    /// nothing but emit.
    pub fn pieces<'a, K>(
        &'a self,
        refusals: &'a Refusals<'a>,
        kinds: &'a [Option<K>],
    ) -> Pieces<'a, K> {
        let splits = &self.walker.ending.splits;
        Pieces {
            splits,
            refusals,
            kinds,
        }
    }
}

/// The text, if any, that a lexer has split up only because a longer token ran into the end of the
/// input, as an unclosed comment does.
#[derive(Clone, Copy, Debug)]
pub struct Pieces<'a, K> {
    splits: &'a [OpenMatch],
    refusals: &'a Refusals<'a>,
    kinds: &'a [Option<K>],
}

impl<K: Terminal + PartialEq> Pieces<'_, K> {
    /// `error`, marked as incomplete if it is a syntax error at one of the pieces. At the first
    /// piece the parser's state is the one that the longer token would meet, so that token must fit.
    #[cold]
    pub fn judge(&self, mut error: ParseError) -> ParseError {
        let start = error.span().start;
        let is_expected = |kind| error.expected_kinds::<K>().any(|it| it == kind);
        let can_cure = |split: &OpenMatch| {
            let fits = |rule: u32| {
                split.token.start < start || self.kinds[rule as usize].is_none_or(is_expected)
            };
            split.token.start <= start && self.refusals.can_reach(split.state, &fits)
        };
        if error.kind() == ParseErrorKind::UnexpectedToken && self.splits.iter().any(can_cure) {
            error.details.is_incomplete = true;
        }
        error
    }
}
