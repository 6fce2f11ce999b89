//! Saving where a generated lexer stands, so that a document can lex on from there.

use alloc::vec::Vec;

use super::Cursor;
use super::walker::Remainder;
use crate::{Resumable, Snapshot};

/// All of a cursor that bears on the tokens to come, but for its offset.
#[derive(Clone, PartialEq)]
struct Modes<M> {
    mode: M,
    saved_modes: Vec<M>,
    mode_variables: Vec<M>,
    has_been_called: bool,
}

impl<M> Cursor<M> {
    /// How far its matches have got, but for a little backing up.
    fn reach(&self) -> usize {
        self.at.max(self.furthest).max(self.walker.known_until)
    }

    /// Takes the place of this cursor with `other`, which inherits how far this one has read.
    pub(crate) fn give_way_to(&mut self, mut other: Self) -> Self {
        other.furthest = other.furthest.max(self.reach());
        core::mem::replace(self, other)
    }
}

impl<M: Copy + PartialEq + Send + Sync + 'static> Cursor<M> {
    /// Direct code reads at most `lookahead` bytes past a token. The walker knows how far it read.
    ///
    /// There is no snapshot while text is kept, nor once a match has run into the end of the input,
    /// since later errors then depend on that match.
    pub fn save(&self, lookahead: usize) -> Option<Snapshot> {
        let walker = &self.walker;
        if self.has_kept() || walker.remainder != Remainder::End || walker.ending.has_splits() {
            return None;
        }
        Some(
            Snapshot::new(self.at, self.reach() + lookahead).with(Modes {
                mode: self.mode,
                saved_modes: walker.saved_modes.clone(),
                mode_variables: walker.mode_variables.clone(),
                has_been_called: walker.has_been_called,
            }),
        )
    }

    /// Moves a new cursor to where it was saved.
    pub fn restore(&mut self, snapshot: &mut Snapshot) {
        let (modes, walker) = (snapshot.take::<Modes<M>>(), &mut self.walker);
        (self.at, self.mode) = (snapshot.offset(), modes.mode);
        walker.saved_modes = modes.saved_modes;
        walker.mode_variables = modes.mode_variables;
        walker.has_been_called = modes.has_been_called;
    }
}

/// The user's state, whose type may or may not be [`Resumable`]. Where it is, a call finds these
/// inherent methods first. Otherwise it finds those of [`Unresumable`].
pub struct UserState<S>(pub S);

impl<S: Resumable> UserState<&S> {
    /// `snapshot`, with the state.
    pub fn save_state(self, snapshot: Snapshot) -> Option<Snapshot> {
        Some(snapshot.with(self.0.clone()))
    }
}

impl<S: Resumable> UserState<&mut S> {
    /// Takes the state from `snapshot`.
    pub fn restore_state(self, snapshot: &mut Snapshot) {
        *self.0 = snapshot.take();
    }
}

/// What becomes of a state that is not [`Resumable`].
pub trait Unresumable: Sized {
    /// There is no snapshot,
    fn save_state(self, _: Snapshot) -> Option<Snapshot> {
        None
    }

    /// and so none to restore.
    fn restore_state(self, _: &mut Snapshot) {}
}

impl<S> Unresumable for UserState<S> {}
