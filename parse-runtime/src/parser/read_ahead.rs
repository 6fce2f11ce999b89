//! Lexing in batches.

use alloc::boxed::Box;

use super::history::History;
use super::tape::{SLOTS, Slot, Tape};
use super::{Feed, Terminal};
use crate::{LexError, Token};

/// Half of the tape, so that a batch never overwrites the token before it.
const BATCH: usize = SLOTS / 2;

/// The tokens of a lexer that is run a batch at a time.
///
/// The lexer then keeps its state in registers, and the parser's branches do not wait for it.
pub struct ReadAhead<I> {
    tape: Tape,
    /// The slot after the batch. An error of the lexer, or the end of input, cuts a batch short.
    unfilled: Slot,
    lexer: I,
    text_length: usize,
    /// How often the tape has gone round.
    rounds: usize,
    past: Past<I>,
}

/// Where the tokens before an error come from.
enum Past<I> {
    Recorded,
    /// From this lexer, which has not been started.
    Spare(I),
    /// From a feed that lags behind, and records.
    Lagging(Box<ReadAhead<I>>),
}

impl<K: Terminal, I: Iterator<Item = Result<Token<K>, LexError>>> ReadAhead<I> {
    /// `lexer` must go on giving `None` once it has. With a `spare`, which gives the same tokens
    /// and does nothing else, no history is kept: that is run once there is an error.
    #[inline]
    pub fn new(lexer: I, spare: Option<I>, text_length: usize) -> Self {
        Self {
            tape: Tape::default(),
            unfilled: 0,
            lexer,
            text_length,
            rounds: 0,
            past: spare.map_or(Past::Recorded, Past::Spare),
        }
    }

    /// The lexer, which has got at least as far as the parser.
    pub fn lexer(&self) -> &I {
        &self.lexer
    }

    #[cold]
    #[inline(never)]
    fn refill(&mut self) {
        let (tape, lexer) = (&mut self.tape, &mut self.lexer);
        if self.unfilled == 0 {
            self.rounds += 1;
            if matches!(self.past, Past::Recorded) {
                tape.rewind();
            }
        }
        self.unfilled = fill(tape, self.unfilled, lexer, self.text_length, |_, _| false);
    }
}

/// Gives the slot after the batch, which ends early at a token that `is_last`. It stands apart from
/// its cold caller, to be optimised for speed.
#[inline(never)]
pub(super) fn fill<K: Terminal, I: Iterator<Item = Result<Token<K>, LexError>>>(
    tape: &mut Tape,
    mut slot: Slot,
    lexer: &mut I,
    text_length: usize,
    is_last: impl Fn(&I, K) -> bool,
) -> Slot {
    let error = loop {
        let token = match lexer.next() {
            Some(Ok(token)) => token,
            other => break other.and_then(Result::err),
        };
        tape.set(slot, token.into());
        slot = slot.wrapping_add(1);
        if usize::from(slot) % BATCH == 0 || is_last(lexer, token.kind) {
            return slot;
        }
    };
    tape.set_stop(slot, error, text_length);
    slot.wrapping_add(1)
}

impl<K: Terminal, I: Iterator<Item = Result<Token<K>, LexError>>> Feed for ReadAhead<I> {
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

    fn take_history(&mut self) -> History {
        let mut lagging = match core::mem::replace(&mut self.past, Past::Recorded) {
            Past::Recorded => return self.tape.take_history(),
            Past::Spare(lexer) => Box::new(Self::new(lexer, None, self.text_length)),
            Past::Lagging(feed) => feed,
        };
        while (lagging.rounds, lagging.tape.slot) != (self.rounds, self.tape.slot) {
            lagging.advance();
        }
        let history = lagging.tape.take_history();
        self.past = Past::Lagging(lagging);
        history
    }
}
