//! The small steps that generated code is written in.

use alloc::vec::Vec;

use super::{Frame, Lookahead, Stop, Terminal};
use crate::{ActionError, LexError, Span, Token};

/// A set of terminals or of states. `WORDS` is a power of two, with room for two more than there
/// are: a test then needs no check, since [`INVALID`](super::INVALID) wraps around to a spare bit.
#[derive(Debug)]
pub struct Set<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Set<WORDS> {
    /// The set of these members.
    pub const fn of(mut members: &[u16]) -> Self {
        let mut words = [0; WORDS];
        while let [member, rest @ ..] = members {
            words[*member as usize / 64] |= 1 << (*member % 64);
            members = rest;
        }
        Self(words)
    }

    /// Whether `value` is a member.
    #[inline]
    pub fn has(&self, value: impl Into<usize>) -> bool {
        let value = value.into();
        self.0[value / 64 % WORDS] >> (value % 64) & 1 != 0
    }
}

/// `terminal`, which the optimiser can no longer see is the same in each round of a loop. It would
/// otherwise make the tests of all rounds before the first.
#[inline]
pub fn afresh(terminal: u16) -> u16 {
    core::hint::black_box(terminal)
}

/// Pushes a value. Unlike `Vec::push`, it tells the optimiser that growing is rare.
#[inline]
pub fn push<T>(values: &mut Vec<T>, value: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(values: &mut Vec<T>, value: T) {
        values.push(value);
    }
    match values.len() == values.capacity() {
        true => grow_and_push(values, value),
        false => values.push(value),
    }
}

/// Pops a value that the automaton has pushed.
#[inline]
pub fn pop<T>(values: &mut Vec<T>) -> T {
    match values.pop() {
        Some(value) => value,
        None => underflow(),
    }
}

/// Stands where a value that the automaton has pushed would be missing.
#[cold]
pub fn underflow() -> ! {
    unreachable!("a reduction pops only what was pushed")
}

/// Drops a value that no action uses. Unlike `drop`, it draws no warning if that is `Copy`.
#[inline]
pub fn discard<T>(_value: T) {}

/// `list` with `element` at its end.
#[inline]
pub fn pushed<T>(mut list: Vec<T>, element: T) -> Vec<T> {
    list.push(element);
    list
}

/// The value of an action that can fail, in the production with this span.
#[inline]
pub fn attempt<T>(result: Result<T, ActionError>, production: Span) -> Result<T, Stop> {
    result.map_err(|error| Stop::Failed(error.or_at(production)))
}

/// Lets a mid-rule action run only if the symbols before it have their values.
#[inline]
pub fn require_values(frames: &[Frame], count: usize) -> Result<(), Stop> {
    let symbols = &frames[frames.len() - count..];
    match symbols.iter().any(|frame| frame.lacks_value) {
        true => Err(Stop::NoValue),
        false => Ok(()),
    }
}

/// The next of `tokens`, as an engine sees it.
#[inline]
pub fn next_of<K: Terminal>(
    mut tokens: impl Iterator<Item = Result<Token<K>, LexError>>,
) -> Option<Result<Lookahead, LexError>> {
    tokens.next().map(|token| token.map(Lookahead::from))
}

/// The frame of an `error`, with its extent the right way round even if it stands for nothing.
#[inline]
pub fn forwards(frame: Frame) -> Frame {
    let extent = super::span(frame.extent.start, frame.extent.end);
    Frame { extent, ..frame }
}

/// What `change` makes of each element of `list`, unless it fails.
#[inline]
pub fn try_map<T, U>(
    list: Vec<T>,
    change: impl FnMut(T) -> Result<U, Stop>,
) -> Result<Vec<U>, Stop> {
    list.into_iter().map(change).collect()
}
