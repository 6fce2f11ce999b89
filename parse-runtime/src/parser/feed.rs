//! The tokens as an engine sees them.

use core::hint::cold_path;

use super::END;
use super::history::History;
use super::tape::{Slot, Tape};
use crate::{LexError, Span, Token};

/// Implemented by the `Kind` of each generated parser, whose tables know a token by its number.
pub trait Terminal: Copy {
    /// Its number in the tables.
    #[doc(hidden)]
    fn number(self) -> u16;

    /// The kind with this number, if there is one.
    #[doc(hidden)]
    fn from_number(number: u16) -> Option<Self>;

    /// The [`Lookahead::serial`] of a token of this kind.
    #[doc(hidden)]
    #[inline]
    fn serial(self) -> u32 {
        0
    }
}

impl Terminal for u16 {
    fn number(self) -> u16 {
        self
    }

    fn from_number(number: u16) -> Option<Self> {
        Some(number)
    }
}

/// A token, an error of the lexer, or the end of input.
#[derive(Clone, Copy, Debug)]
pub struct Lookahead {
    /// Its number in the tables.
    pub terminal: u16,
    /// Its place. The end of input lies at the end of the text.
    pub span: Span,
    /// Whether a repair put it in, so that the text at its span is not its own.
    pub(super) is_made_up: bool,
    /// Under recovery, what a contextual token would fall into if it were lexed again.
    pub(super) pieces: Pieces,
    /// Which of the waiting [payloads](super::Payloads) is its own. It is 0 if that is not known.
    pub(super) serial: u32,
}

/// Terminals, padded with [`END`]. [`ERROR`](super::ERROR) stands for a rest that is not known.
pub(super) type Pieces = [u16; 6];

impl Lookahead {
    #[inline]
    pub(super) fn new(terminal: u16, span: Span) -> Self {
        Self {
            terminal,
            span,
            is_made_up: false,
            pieces: [END; 6],
            serial: 0,
        }
    }

    pub(super) fn made_up(terminal: u16, span: Span) -> Self {
        Self {
            is_made_up: true,
            ..Self::new(terminal, span)
        }
    }

    /// A token that an adapter adds. It brings no value.
    #[inline]
    pub(super) fn inserted(terminal: u16, at: usize) -> Self {
        Self {
            serial: super::payloads::NO_SERIAL,
            ..Self::empty(terminal, at)
        }
    }

    /// The same token, which can no longer be lexed again.
    #[inline]
    pub(super) fn settled(self) -> Self {
        let pieces = [END; 6];
        Self { pieces, ..self }
    }

    #[inline]
    pub(super) fn is_settled(self) -> bool {
        self.pieces[0] == END
    }

    /// The same text, as another terminal.
    #[inline]
    #[must_use]
    pub fn taken_as(self, terminal: u16) -> Self {
        Self { terminal, ..self }
    }

    /// Whether it is a token with no text, such as those that an adapter adds.
    pub(super) fn is_blank(self) -> bool {
        self.span.is_empty() && self.terminal != super::INVALID
    }

    #[inline]
    pub(super) fn empty(terminal: u16, at: usize) -> Self {
        Self::new(terminal, Span::empty(at))
    }
}

impl<K: Terminal> From<Token<K>> for Lookahead {
    #[inline]
    fn from(token: Token<K>) -> Self {
        Self {
            serial: token.kind.serial(),
            ..Self::new(token.kind.number(), token.span)
        }
    }
}

/// A source of lookaheads, which it writes on a [`Tape`].
pub trait Feed {
    /// Its tape.
    fn tape(&mut self) -> &mut Tape;

    /// Sees to it that the next token is in `slot`, which follows that of the last, and gives its
    /// terminal. It is asked after the end of input only if a production holds that.
    fn load(&mut self, slot: Slot) -> u16;

    /// The engine has refused the token in `slot`. Puts its next-longest match there, if it is a
    /// contextual token that has one, and says whether it did.
    #[inline]
    fn retry(&mut self, _slot: Slot) -> bool {
        false
    }

    /// The lookahead as it was first offered, before any [`retry`](Self::retry).
    fn first_offer(&mut self) -> Lookahead {
        let tape = self.tape();
        tape.get(tape.slot)
    }

    /// Removes and gives the terminals that came before the lookahead.
    fn take_history(&mut self) -> History {
        self.tape().take_history()
    }

    /// The next token.
    #[inline]
    fn advance(&mut self) -> Lookahead {
        let slot = self.tape().slot.wrapping_add(1);
        let terminal = self.load(slot);
        self.tape().slot = slot;
        Lookahead::new(terminal, self.tape().get(slot).span)
    }
}

/// The tokens of an iterator, each read only when the engine asks for it.
pub struct Recorder<I> {
    tokens: I,
    text_length: usize,
    tape: Tape,
}

impl<I> Recorder<I> {
    /// If a production holds the end of input, `tokens` must be fused.
    #[inline]
    pub fn new(tokens: I, text_length: usize) -> Self {
        Self {
            tokens,
            text_length,
            tape: Tape::default(),
        }
    }
}

impl<K: Terminal, I: Iterator<Item = Result<Token<K>, LexError>>> Feed for Recorder<I> {
    #[inline]
    fn tape(&mut self) -> &mut Tape {
        &mut self.tape
    }

    /// Direct code has a call in each state, so this must be inlined only if it is small.
    #[inline]
    fn load(&mut self, slot: Slot) -> u16 {
        if slot == 0 {
            self.tape.rewind();
        }
        let token = match self.tokens.next() {
            Some(Ok(token)) => token.into(),
            other => {
                cold_path();
                let error = other.and_then(Result::err);
                return self.tape.set_stop(slot, error, self.text_length);
            }
        };
        self.tape.set(slot, token)
    }
}
