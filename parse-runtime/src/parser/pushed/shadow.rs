//! A recognizer that follows the driver only when it is asked something.
//!
//! The driver cannot try a token out, since it runs actions. Running a recognizer beside it would
//! double the work. So the terminals are only noted, and replayed when a question comes. If none
//! has come for long, the notes give way to a copy of the driver's states, so they stay short.

use alloc::vec::Vec;

use crate::parser::expected::Expected;
use crate::parser::recognizer::{Recognizer, StackId};
use crate::parser::{END, Frame, Lookahead, Tables};

/// The states are copied after this many terminals, and one more for each state, which pays for it.
const MIN_NOTED: usize = 4096;

pub(super) struct Shadow<'a> {
    recognizer: Recognizer<'a>,
    stack: StackId,
    /// Unless it is empty, the states that take the place of `stack`, from the start state on.
    copied_states: Vec<u32>,
    /// The terminals that the driver has shifted since.
    noted: Vec<u16>,
    /// Whether it has taken the terminal that the driver is about to shift.
    is_ahead: bool,
}

impl<'a> Shadow<'a> {
    #[inline]
    pub fn new(tables: &'a Tables<'a>, start: u32) -> Self {
        Self {
            recognizer: Recognizer::new(tables, start),
            stack: StackId::START,
            copied_states: Vec::new(),
            noted: Vec::new(),
            is_ahead: false,
        }
    }

    /// Notes that the driver has just shifted `terminal`, which has left it with `frames`, unless
    /// several readings are open.
    #[inline]
    pub fn follow(&mut self, terminal: u16, frames: Option<&[Frame]>) {
        if core::mem::take(&mut self.is_ahead) {
            return;
        }
        let Some(frames) = frames.filter(|it| self.noted.len() >= MIN_NOTED + it.len()) else {
            return self.noted.push(terminal);
        };
        self.noted.clear();
        self.copied_states.clear();
        self.copied_states
            .extend(frames.iter().map(|frame| frame.state));
    }

    /// Takes `terminal` before the driver does, if it can come next, and says whether it can.
    #[inline]
    pub fn lead(&mut self, terminal: u16) -> bool {
        let (recognizer, stack) = self.caught_up();
        let next = recognizer.try_out(stack, terminal);
        (self.stack, self.is_ahead) = (next.unwrap_or(stack), next.is_some());
        self.is_ahead
    }

    /// The recognizer, and its stack after all that the driver has shifted.
    #[inline]
    pub fn caught_up(&mut self) -> (&mut Recognizer<'a>, StackId) {
        let recognizer = &mut self.recognizer;
        if !self.copied_states.is_empty() {
            self.stack = StackId::START;
            for pair in self.copied_states.windows(2) {
                let terminal = recognizer.tables.terminal_between(pair[0], pair[1]);
                let token = Lookahead::empty(terminal.unwrap_or(END), 0);
                self.stack = recognizer.shift(self.stack, pair[1], token);
            }
            self.copied_states.clear();
        }
        for terminal in self.noted.drain(..) {
            let next = recognizer.try_out(self.stack, terminal);
            self.stack = next.expect("the driver shifts only what its tables allow");
        }
        if recognizer.is_crowded() {
            recognizer.collect(&mut [&mut self.stack]);
        }
        (recognizer, self.stack)
    }

    /// Whether the terminals `first` and then those of `then` can come next.
    #[inline]
    pub fn accepts(&mut self, first: &[u16], then: &[u16]) -> bool {
        let (recognizer, stack) = self.caught_up();
        recognizer.accepts(stack, first, then)
    }

    /// The terminals that a message would list here.
    #[inline]
    pub fn expected(&mut self) -> Expected {
        let (recognizer, stack) = self.caught_up();
        Expected::new(recognizer, stack)
    }
}
