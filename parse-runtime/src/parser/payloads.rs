//! The values that tokens of the user's own type bring, on their way to the stack.
//!
//! Engines and recovery copy tokens freely, so a value that need not be `Clone` cannot travel with
//! its token. It waits in a queue, and the token carries a *serial* number. When the token is
//! shifted it takes its value, and those of earlier tokens, which were never shifted, are dropped.

use alloc::collections::VecDeque;
use alloc::rc::Rc;
use core::cell::RefCell;

use super::{Lookahead, Stop, Terminal};
use crate::{ActionError, LexError, Token};

/// The serial of a token that brings no value, whatever its kind.
pub(super) const NO_SERIAL: u32 = u32::MAX;

/// The terminal of a token, and its serial.
#[derive(Clone, Copy, Debug)]
pub struct Numbered {
    terminal: u16,
    serial: u32,
}

impl Terminal for Numbered {
    #[inline]
    fn number(self) -> u16 {
        self.terminal
    }

    #[inline]
    fn from_number(terminal: u16) -> Option<Self> {
        let serial = NO_SERIAL;
        Some(Self { terminal, serial })
    }

    #[inline]
    fn serial(self) -> u32 {
        self.serial
    }
}

/// The queue, which the feed and the actions share. `P` has a variant for each type of value.
pub struct Payloads<P>(Rc<RefCell<Queue<P>>>);

struct Queue<P> {
    waiting: VecDeque<(u32, P)>,
    last_serial: u32,
}

impl<P> Default for Payloads<P> {
    fn default() -> Self {
        let (waiting, last_serial) = (VecDeque::new(), 0);
        Self(Rc::new(RefCell::new(Queue {
            waiting,
            last_serial,
        })))
    }
}

impl<P> Payloads<P> {
    /// A second handle on the same queue.
    pub fn share(&self) -> Self {
        Self(Rc::clone(&self.0))
    }

    /// Parts `token` from its value. `classify` gives its terminal and that value.
    #[inline]
    pub fn admit<T>(
        &self,
        token: Token<T>,
        classify: impl FnOnce(T) -> (u16, Option<P>),
    ) -> Token<Numbered> {
        let (terminal, payload) = classify(token.kind);
        let serial = payload.map_or(NO_SERIAL, |payload| {
            let queue = &mut *self.0.borrow_mut();
            queue.last_serial = queue.last_serial % (NO_SERIAL - 1) + 1;
            queue.waiting.push_back((queue.last_serial, payload));
            queue.last_serial
        });
        Token::new(Numbered { terminal, serial }, token.span)
    }

    /// [Admits](Self::admit) each of `tokens`.
    #[inline]
    pub fn admit_all<T>(
        &self,
        tokens: impl Iterator<Item = Result<Token<T>, LexError>>,
        classify: impl Fn(T) -> (u16, Option<P>),
    ) -> impl Iterator<Item = Result<Token<Numbered>, LexError>> {
        tokens.map(move |token| Ok(self.admit(token?, &classify)))
    }

    /// The value of `token`, which is being shifted. The tape of a strict parse keeps no serials,
    /// but there every token is shifted, so its value is the first.
    #[inline]
    pub fn take(&self, token: Lookahead) -> Result<P, Stop> {
        if token.is_made_up {
            return Err(Stop::NoValue);
        }
        let waiting = &mut self.0.borrow_mut().waiting;
        while token.serial != NO_SERIAL
            && let Some((serial, payload)) = waiting.pop_front()
        {
            if token.serial == 0 || token.serial == serial {
                return Ok(payload);
            }
        }
        Err(lacks_payload(token))
    }
}

/// The failure for a token that has got its kind from an adapter.
#[cold]
#[inline]
pub fn lacks_payload(token: Lookahead) -> Stop {
    let message = "this token brings no value of the type that its kind has";
    Stop::Failed(ActionError::at(token.span, message))
}
