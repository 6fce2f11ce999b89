//! A strict parse of input that is read a part at a time.

use core::any::Any;
use core::fmt::Display;
use core::marker::PhantomData;

use super::kept::{Kept, KeptText, Symbols};
use super::next_token::AtHand;
use super::{NextToken, Paused, Refused, Relexer, locate};
use crate::lexer::{Input, Keeper, Streamed};
use crate::parser::report::NOWHERE;
use crate::parser::{
    END, Frame, Lookahead, Merging, Semantics, Stop, Tables, Terminal, TextSource, TokenText, span,
};
use crate::{LexError, ParseError, Span, StreamError, Token};

/// The actions of a grammar, which read tokens from a text that lives for `'text`.
///
/// A grammar whose values borrow nothing from the text has them for every such lifetime.
pub trait Actions<'text, T: TokenText + ?Sized + 'text>: Semantics {
    /// As [`Semantics::reduce`].
    fn reduce_in<X: TextSource<T> + ?Sized>(
        &mut self,
        text: &'text X,
        production: u32,
        frames: &[Frame],
    ) -> Result<(), Stop>;

    /// As [`Semantics::evaluate`].
    #[inline]
    fn evaluate_in<X: TextSource<T> + ?Sized>(
        &mut self,
        _text: &'text X,
        _token: Lookahead,
        _frame: &Frame,
    ) -> Result<bool, Stop> {
        Ok(false)
    }

    /// Whether the value of the nonterminal that leads to `state` has tokens that are yet to be read.
    #[inline]
    fn holds_tokens(_state: u32) -> bool {
        false
    }
}

/// The actions `A`, with the text that they can read for the time being.
struct Reading<'a, A, T: Input + ?Sized> {
    actions: &'a mut A,
    text: KeptText<'a, T>,
}

impl<A: for<'text> Actions<'text, T>, T: Input + TokenText + ?Sized + 'static> Semantics
    for Reading<'_, A, T>
{
    #[inline]
    fn reduce(&mut self, production: u32, frames: &[Frame], _: Lookahead) -> Result<(), Stop> {
        self.actions.reduce_in(&self.text, production, frames)
    }

    #[inline]
    fn evaluate(&mut self, token: Lookahead, frame: &Frame) -> Result<bool, Stop> {
        self.actions.evaluate_in(&self.text, token, frame)
    }

    #[inline]
    fn runs_actions(&self) -> bool {
        true
    }

    #[inline]
    fn may_fork(&self) -> bool {
        self.actions.may_fork()
    }

    #[inline]
    fn merging(&mut self) -> Option<&mut dyn Merging> {
        self.actions.merging()
    }
}

/// A parse of the tokens of a generated `StreamLexer`.
pub struct StreamParse<'a, T: Input + ?Sized> {
    paused: Paused<'a>,
    kept: Kept<T>,
    holds_tokens: fn(u32) -> bool,
    /// The failure of the reader.
    failure: Option<ParseError>,
}

impl<'a, T: Input + TokenText + ?Sized + 'static> StreamParse<'a, T> {
    /// Parses what `adapter` makes of the tokens of `lexer`, from the state `start`. `plain` sets
    /// the lexer's own errors aside.
    pub fn run<K: Terminal, L, F, E: Display + Any, A: for<'text> Actions<'text, T>>(
        (tables, start): (&'a Tables<'a>, u32),
        actions: &mut A,
        lexer: &mut L,
        relexer: &mut impl Relexer<L>,
        mut plain: impl FnMut(F) -> StreamError<E>,
        mut adapter: impl FnMut(&mut NextToken<'_, K, L, T>, &mut A),
    ) -> Result<(), ParseError>
    where
        L: Streamed<Text = T, Item = Result<Token<K>, F>>,
    {
        let mut parse = Self {
            paused: Paused::new(tables, start),
            kept: Kept::new(),
            holds_tokens: A::holds_tokens,
            failure: None,
        };
        let (stop, refused) = loop {
            let read = parse.read(lexer, &mut plain);
            if let Some(error) = parse.failure.take() {
                return Err(parse.located(error, lexer));
            }
            let Self { paused, kept, .. } = &mut parse;
            if read.is_ok_and(|token| paused.lex_again(relexer, lexer, token)) {
                continue;
            }
            let mut offer = paused.offer(read);
            if read.is_ok() {
                let mut next = NextToken {
                    lexer,
                    at_hand: AtHand::Streamed {
                        part: L::at_hand,
                        has_dropped_line_end: kept.has_line_end_after(offer.previous_end),
                    },
                    offer: &mut offer,
                    oracle: &|first, then| paused.accepts(first, then),
                    kinds: PhantomData,
                };
                adapter(&mut next, actions);
            }
            let (base, at_hand) = lexer.at_hand();
            let text = KeptText {
                kept,
                at_hand,
                base,
            };
            match paused.take_all(&mut Reading { actions, text }, &offer) {
                Ok(false) => {}
                Ok(true) => return Ok(()),
                Err((stop, token)) => {
                    let read_on = || parse.read(lexer, &mut plain);
                    break (stop, Refused::new(token, read, read_on));
                }
            }
        };
        let (base, at_hand) = lexer.at_hand();
        let error = parse.paused.explain(stop, refused, at_hand.bytes(), base);
        Err(parse.located(error, lexer))
    }

    /// The lexer's next token, which may be the end of input.
    #[inline(always)]
    fn read<K: Terminal, F, E: Display + Any>(
        &mut self,
        lexer: &mut impl Streamed<Text = T, Item = Result<Token<K>, F>>,
        plain: &mut impl FnMut(F) -> StreamError<E>,
    ) -> Result<Lookahead, LexError> {
        let fault = match lexer.next_keeping(self) {
            Some(Ok(token)) => return Ok(token.into()),
            other => other.and_then(Result::err).map(plain),
        };
        let (base, at_hand) = lexer.at_hand();
        let end = base + at_hand.bytes().len();
        match fault {
            Some(StreamError::Lex(error)) => return Err(error),
            Some(StreamError::Read(error)) => {
                self.failure = Some(ParseError::unread(&error, Span::empty(end)));
            }
            None => {}
        }
        Ok(Lookahead::empty(END, end))
    }

    fn located(&self, mut error: ParseError, lexer: &impl Streamed<Text = T>) -> ParseError {
        let start = (self.kept).locate(lexer.at_hand().1.bytes(), error.span().start);
        locate(&mut error, start.unwrap_or(NOWHERE));
        error
    }
}

impl<T: Input + ?Sized> Keeper<T> for StreamParse<'_, T> {
    /// An error at a span that a value has recorded gets its line and column from this text.
    const LAG: usize = 256 << 10;

    fn drop_text(&mut self, at_hand: &T, count: usize) {
        let Paused { tables, frames, .. } = &self.paused;
        let is_read = |index: usize| match frames.get(index) {
            Some(&Frame { state, .. }) if index > 0 => {
                let below = frames[index - 1].state;
                (self.holds_tokens)(state) || tables.terminal_between(below, state).is_some()
            }
            _ => index > 0,
        };
        // Tokens with several open readings are as good as on the stack.
        let undecided = self.paused.undecided();
        let extent = |index: usize| match frames.get(index) {
            Some(frame) => span(frame.extent.start, frame.extent.end),
            None => undecided[index - frames.len()].span,
        };
        let symbols = Symbols {
            count: frames.len() + undecided.len(),
            extent: &extent,
            is_read: &is_read,
        };
        self.kept.drop_text(at_hand.bytes(), count, symbols);
    }
}
