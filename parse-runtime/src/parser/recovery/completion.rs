//! What may come next at a place in a text that need not be faultless.
//!
//! The tokens before the place are parsed with repair, as the start of a text: its end fits
//! anywhere, so no repair closes what is open there.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::builder::Builder;
use super::source::{Fixed, Item, Source};
use super::{Pace, Recovery, Window};
use crate::parser::expected::Expected;
use crate::parser::{Driver, END, Frame, Lookahead, Parse, Semantics, Stop, Tables, Terminal};
use crate::{LexError, Token};

/// The semantics that builds nothing.
struct Idle;

impl Semantics for Idle {
    #[inline]
    fn reduce(&mut self, _: u32, _: &[Frame], _: Lookahead) -> Result<(), Stop> {
        Ok(())
    }
}

/// The items of `source` that lie before `offset`.
struct Before<S> {
    source: S,
    offset: usize,
}

impl<S: Source> Source for Before<S> {
    fn next(&mut self, is_early: bool) -> Option<Item> {
        self.source.next(is_early).filter(|item| match item {
            // A contextual token that reaches past the place may yet give way to shorter ones.
            Ok(token) => {
                let may_end_before = token.span.end <= self.offset || !token.is_settled();
                token.span.start < self.offset && may_end_before
            }
            // An error that more input could cure is the start of a token that is not finished.
            Err(error) => error.span.end <= self.offset && !error.is_incomplete(),
        })
    }

    fn replacements(&mut self, token: Lookahead) -> Vec<u16> {
        self.source.replacements(token)
    }

    fn relex(&mut self, token: Lookahead, later: VecDeque<Item>) {
        self.source.relex(token, later);
    }
}

impl Parse<'_> {
    /// The kinds that can follow those of `tokens` that lie wholly before `offset`, once any errors
    /// among those are repaired.
    pub fn expected_at<K: Terminal>(
        self,
        tokens: impl Iterator<Item = Result<Token<K>, LexError>>,
        offset: usize,
    ) -> Vec<K> {
        self.expected_from(Fixed(tokens), offset)
    }

    pub(crate) fn expected_from<K: Terminal>(self, source: impl Source, offset: usize) -> Vec<K> {
        // An `error` rule would skip the very tokens that say what comes next.
        let tables = &Tables {
            has_error_rules: false,
            ..*self.tables
        };
        let (mut idle, mut kinds) = (Idle, Vec::new());
        let mut builder = Builder::new(Driver::new(tables, self.start, &mut idle));
        let source = &mut Before { source, offset };
        let (parse, window) = (Parse { tables, ..self }, Window::new(self.text, source));
        let mut recovery = Recovery::new(parse, window, &mut builder, Pace::Ahead);
        recovery.recognizer.is_open_ended = true;
        recovery.run_while(|recovery| {
            let has_arrived = recovery.has_arrived_at(offset);
            if has_arrived {
                let expected = Expected::new(&mut recovery.recognizer, recovery.window.stack);
                kinds.extend(expected.terminals().filter_map(K::from_number));
            }
            !has_arrived
        });
        kinds
    }
}

impl Recovery<'_> {
    /// Whether no further token ends by `offset`, once a refused one has been lexed again.
    #[inline]
    fn has_arrived_at(&mut self, offset: usize) -> bool {
        loop {
            let token = self.window.token(self.window.cursor());
            if token.is_settled()
                || (self.recognizer).accepts(self.window.stack, &[], &[token.terminal])
                || !self.lex_again()
            {
                return token.terminal == END || token.span.end > offset;
            }
        }
    }
}
