//! The feed of a grammar with `%contextual` tokens.
//!
//! It lexes in batches, but a contextual token ends its batch. So that token is always the lexer's
//! last when the engine refuses it, and no action has run on text that is then split another way.

use alloc::vec::Vec;

use super::read_ahead::fill;
use super::recognizer::NO_PIECES;
use super::tape::{Slot, Tape};
use super::{ERROR, Feed, Lookahead, Terminal};
use crate::lexer::Relex;
use crate::{LexError, Token};

/// The tokens of a lexer that can take a token back.
pub struct Relexing<L> {
    tape: Tape,
    /// The slot after the batch.
    unfilled: Slot,
    lexer: L,
    text_length: usize,
    /// The longest match at the place of the latest retry.
    first_offer: Option<Lookahead>,
}

impl<K, L> Relexing<L>
where
    K: Terminal,
    L: Relex<Kind = K> + Iterator<Item = Result<Token<K>, LexError>>,
{
    /// `lexer` must go on giving `None` once it has.
    #[inline]
    pub fn new(lexer: L, text_length: usize) -> Self {
        Self {
            tape: Tape::default(),
            unfilled: 0,
            lexer,
            text_length,
            first_offer: None,
        }
    }

    /// The lexer, which has got at least as far as the parser.
    pub fn lexer(&self) -> &L {
        &self.lexer
    }

    #[cold]
    #[inline(never)]
    fn refill(&mut self) {
        if self.unfilled == 0 {
            self.tape.rewind();
        }
        self.fill_from(self.unfilled);
    }

    fn fill_from(&mut self, slot: Slot) {
        let (tape, lexer) = (&mut self.tape, &mut self.lexer);
        self.unfilled = fill(tape, slot, lexer, self.text_length, L::is_contextual);
    }

    fn first_offer_at(&self, token: Lookahead) -> Lookahead {
        let is_same_place = |first: &Lookahead| first.span.start == token.span.start;
        self.first_offer.filter(is_same_place).unwrap_or(token)
    }
}

impl<K, L> Feed for Relexing<L>
where
    K: Terminal,
    L: Relex<Kind = K> + Iterator<Item = Result<Token<K>, LexError>>,
{
    #[inline]
    fn tape(&mut self) -> &mut Tape {
        &mut self.tape
    }

    #[inline]
    fn load(&mut self, slot: Slot) -> u16 {
        if slot == self.unfilled {
            self.refill();
        }
        self.tape.get(slot).terminal
    }

    #[cold]
    #[inline(never)]
    fn retry(&mut self, slot: Slot) -> bool {
        let token = self.tape.get(slot);
        let kind = K::from_number(token.terminal);
        if !kind.is_some_and(|kind| self.lexer.reject(Token::new(kind, token.span))) {
            return false;
        }
        self.first_offer = Some(self.first_offer_at(token)).filter(|it| !it.span.is_empty());
        self.fill_from(slot);
        true
    }

    /// An error of the lexer in a shorter match says more than that the longer one was refused.
    fn first_offer(&mut self) -> Lookahead {
        let token = self.tape.get(self.tape.slot);
        match self.tape.lex_error() {
            Some(_) => token,
            None => self.first_offer_at(token),
        }
    }
}

/// `token`, which is the last of `lexer`, with its pieces, if it is contextual.
pub(super) fn with_pieces<L: Relex<Kind: Terminal>>(
    lexer: &mut L,
    mut token: Lookahead,
) -> Option<Lookahead> {
    let matcher = lexer.matcher(L::Kind::from_number(token.terminal)?)?;
    let mut pieces = matcher.pieces(token.span).map(number);
    token.pieces[0] = NO_PIECES;
    let places = token.pieces.iter_mut();
    places
        .zip(&mut pieces)
        .for_each(|(place, piece)| *place = piece);
    if let (Some(_), [.., last]) = (pieces.next(), &mut token.pieces) {
        *last = ERROR;
    }
    Some(token)
}

/// The terminals of the matches that may take the place of `token`, which is the last of `lexer`.
/// One that only an action could tell is [`ERROR`].
pub(super) fn replacements<L: Relex<Kind: Terminal>>(lexer: &mut L, token: Lookahead) -> Vec<u16> {
    let matcher = L::Kind::from_number(token.terminal).and_then(|kind| lexer.matcher(kind));
    matcher.map_or(Vec::new(), |it| {
        it.replacements(token.span).map(number).collect()
    })
}

fn number<K: Terminal>(kind: Option<K>) -> u16 {
    kind.map_or(ERROR, K::number)
}
