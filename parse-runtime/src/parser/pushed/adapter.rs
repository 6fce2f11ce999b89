//! A lexer whose tokens pass through an adapter.

use core::marker::PhantomData;

use span::LineCounter;

use super::next_token::AtHand;
use super::{NextToken, Offer, Oracle, Paused, Refused, Relexer, locate_in};
use crate::parser::{END, INVALID, Lookahead, Parse, Semantics, Stop, Terminal};
use crate::{LexError, ParseError};

/// A lexer `L` over a text `T`, and an adapter that knows the tokens as `K`s and can see `S`.
pub struct Adapted<'a, K, L, T: ?Sized, S> {
    pub(in crate::parser) lexer: &'a mut L,
    pub(in crate::parser) relexer: &'a mut dyn Relexer<L>,
    text: &'a T,
    read: &'a mut Read<'a, L>,
    adapter: &'a mut Adapter<'a, K, L, T, S>,
}

type Read<'a, L> = dyn FnMut(&mut L) -> Option<Result<Lookahead, LexError>> + 'a;
type Adapter<'a, K, L, T, S> = dyn FnMut(&mut NextToken<'_, K, L, T>, &mut S) + 'a;

impl<'a, K: Terminal, L, T: AsRef<[u8]> + ?Sized, S> Adapted<'a, K, L, T, S> {
    /// `read` takes the next token from `lexer`.
    #[inline]
    pub fn new(
        text: &'a T,
        lexer: &'a mut L,
        relexer: &'a mut dyn Relexer<L>,
        read: &'a mut Read<'a, L>,
        adapter: &'a mut Adapter<'a, K, L, T, S>,
    ) -> Self {
        Self {
            lexer,
            relexer,
            text,
            read,
            adapter,
        }
    }

    /// The lexer's next token, which may be the end of input.
    #[inline]
    pub(in crate::parser) fn read(&mut self) -> Result<Lookahead, LexError> {
        let end = || Ok(Lookahead::empty(END, self.text.as_ref().len()));
        (self.read)(self.lexer).unwrap_or_else(end)
    }

    /// Lets the adapter change `offer`, unless that is a token of which the grammar has no kind.
    #[inline]
    pub(in crate::parser) fn adapt(&mut self, offer: &mut Offer, oracle: &Oracle, state: &mut S) {
        let terminal = offer.token.terminal;
        if terminal != END && K::from_number(terminal).is_none() {
            return;
        }
        let mut next = NextToken {
            lexer: self.lexer,
            offer,
            at_hand: AtHand::Whole(self.text),
            oracle,
            kinds: PhantomData,
        };
        (self.adapter)(&mut next, state);
    }
}

impl Parse<'_> {
    /// Parses what the adapter makes of the lexer's tokens, up to the first error.
    pub fn adapted<K: Terminal, L, T: AsRef<[u8]> + ?Sized, S: Semantics>(
        self,
        semantics: &mut S,
        mut source: Adapted<'_, K, L, T, S>,
    ) -> Result<(), ParseError> {
        let mut paused = Paused::new(self.tables, self.start);
        let (stop, refused) = loop {
            let read = source.read();
            if read.is_ok_and(|token| paused.lex_again(source.relexer, source.lexer, token)) {
                continue;
            }
            let mut offer = paused.offer(read);
            if read.is_ok() {
                let oracle = |first: &[u16], then: &[u16]| paused.accepts(first, then);
                source.adapt(&mut offer, &oracle, semantics);
            }
            match paused.take_all(semantics, &offer) {
                Ok(false) => {}
                Ok(true) => return Ok(()),
                Err((stop, token)) => break (stop, Refused::new(token, read, || source.read())),
            }
        };
        let mut error = paused.explain(stop, refused, self.text, 0);
        locate_in(self.text, &mut LineCounter::default(), &mut error);
        Err(error)
    }
}

impl Paused<'_> {
    /// The offer of what the lexer has given. An error is a token that no parser takes.
    #[inline]
    pub(super) fn offer(&self, read: Result<Lookahead, LexError>) -> Offer {
        let token = read.unwrap_or_else(|error| Lookahead::new(INVALID, error.span));
        Offer::new(token, self.end())
    }

    /// [Takes](Self::take) the tokens of `offer`. An error comes with the token that it is at.
    #[inline]
    pub(super) fn take_all(
        &mut self,
        semantics: &mut impl Semantics,
        offer: &Offer,
    ) -> Result<bool, (Stop, Lookahead)> {
        for token in offer.tokens() {
            if self.take(semantics, token).map_err(|stop| (stop, token))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Refused {
    /// The refusal of `token`, which was made of what the lexer gave `last`. `read` gives more.
    pub(super) fn new(
        token: Lookahead,
        mut last: Result<Lookahead, LexError>,
        mut read: impl FnMut() -> Result<Lookahead, LexError>,
    ) -> Self {
        let lex_error = last.err();
        while last.is_ok_and(|it| it.is_blank() && it.terminal != END) {
            last = read();
        }
        Self {
            token,
            lex_error,
            is_past_text: last.is_ok_and(|it| it.terminal == END),
        }
    }
}
