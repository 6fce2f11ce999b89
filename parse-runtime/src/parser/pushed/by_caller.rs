//! What a generated `Parser` holds besides its values.

use alloc::vec::Vec;

use span::LineCounter;

use super::{Paused, Refused, locate_in};
use crate::ParseError;
use crate::parser::{END, Lookahead, Parse, Semantics, Stop, Terminal};

/// A strict parse to which the caller pushes tokens.
pub struct Pushed<'a> {
    paused: Paused<'a>,
    text: &'a [u8],
    lines: LineCounter,
    /// How the parse has ended, if it has: by accepting, or by the failure of an action.
    ending: Option<Result<(), ParseError>>,
}

impl<'a> Pushed<'a> {
    /// A parse that has had no token yet.
    #[inline]
    pub fn new(parse: Parse<'a>) -> Self {
        Self {
            paused: Paused::new(parse.tables, parse.start),
            text: parse.text,
            lines: LineCounter::default(),
            ending: None,
        }
    }

    /// Takes `token`. One that cannot come next changes nothing.
    pub fn push(
        &mut self,
        semantics: &mut impl Semantics,
        token: Lookahead,
    ) -> Result<(), ParseError> {
        if let Some(ending) = &self.ending {
            return ending.clone();
        }
        if !self.paused.shadow.get_mut().lead(token.terminal) {
            return Err(self.explain(Stop::Stuck, token));
        }
        self.ending = match self.paused.take(semantics, token) {
            Ok(false) => return Ok(()),
            Ok(true) => Some(Ok(())),
            Err(stop) => Some(Err(self.explain(stop, token))),
        };
        self.ending.clone().unwrap_or(Ok(()))
    }

    /// Takes the end of input. The start symbol's value is then on its stack.
    pub fn finish(&mut self, semantics: &mut impl Semantics) -> Result<(), ParseError> {
        let end = self.text.len().max(self.paused.end());
        self.push(semantics, Lookahead::empty(END, end))
    }

    /// Whether `terminal` can come next.
    #[inline]
    pub fn accepts(&self, terminal: u16) -> bool {
        match &self.ending {
            Some(ending) => ending.is_ok() && terminal == END,
            None => self.paused.accepts(&[], &[terminal]),
        }
    }

    /// The kinds that a message would list here.
    pub fn expected<K: Terminal>(&self) -> Vec<K> {
        if self.ending.is_some() {
            return Vec::new();
        }
        let expected = self.paused.shadow.borrow_mut().expected();
        expected.terminals().filter_map(K::from_number).collect()
    }

    #[cold]
    #[inline]
    fn explain(&mut self, stop: Stop, token: Lookahead) -> ParseError {
        // The tokens to come are not known, but none can have text if only blanks are left.
        let rest = self.text.get(token.span.start..);
        let is_last = rest.is_some_and(|rest| rest.trim_ascii_start().is_empty());
        let refused = Refused {
            token,
            lex_error: None,
            is_past_text: token.is_blank() && is_last,
        };
        let mut error = self.paused.explain(stop, refused, self.text, 0);
        locate_in(self.text, &mut self.lines, &mut error);
        error
    }
}
