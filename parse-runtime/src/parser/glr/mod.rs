//! Generalised LR: at a conflict the parser takes every action, and sees which reading lasts.
//!
//! A cell of the ACTION table with several actions is a *fork*. To the plain loops of the driver and
//! the recognizer it looks like an error, so they pay nothing for it. From a fork on, the readings
//! share a graph of stacks that stands on the plain stack, and what they derive is noted in a
//! forest. No action runs. As soon as the graph is a single stack again, its part of the forest is
//! played back to the driver as ordinary shifts and reductions, and the plain loop goes on.
//!
//! | Module | Job |
//! |---|---|
//! | [`graph`], [`forest`] | Hold all stacks, and all trees, in polynomial space |
//! | [`level`] | Takes all stacks past one token |
//! | [`plan`], [`ambiguity`] | Choose among trees by `%dprec` and `%merge`, or say why they cannot |
//! | [`shelf`] | Keeps the values that merged readings share |
//! | [`driving`], [`recognizing`] | Join all that to the driver, and to the recognizer |
//! | [`parses`] | Keeps every tree, for `--all-parses` |
//!
//! The rest of the runtime reaches this code only through [`Forks`], so a parser without forks does
//! not link it.

mod ambiguity;
mod arena;
mod driving;
mod forest;
mod graph;
mod level;
mod parses;
mod plan;
mod recognizing;
mod shelf;

use alloc::boxed::Box;

use super::report::Reporter;
use super::{Action, Tables};
use crate::ParseError;
pub(super) use driving::Readings;
pub use parses::Parses;
pub(super) use recognizing::Trials;
pub use shelf::{Merging, clone_beneath_merge, merge_top, set_aside};

/// What the tables of a GLR parser hold besides.
#[derive(Clone, Copy, Debug)]
pub struct Forks<'a> {
    actions: &'a [u32],
    preferences: &'a [Preference],
    symbols: &'a [u32],
    names: &'a [&'a str],
    pub(super) new_readings: fn() -> Box<dyn Readings>,
    pub(super) new_trials: fn() -> Box<dyn Trials>,
    /// Only an ambiguity quotes text.
    pub(super) fill_in_quotes: fn(Reporter, &mut ParseError),
}

/// What a production says about other readings of the same text. Zero stands for nothing.
#[derive(Clone, Copy, Debug)]
pub struct Preference {
    /// Its `%dprec`.
    pub dprec: u32,
    /// A number for the function of its `%merge`.
    pub merge: u32,
}

impl<'a> Forks<'a> {
    /// - `actions` has the encoded actions of each fork, yacc's choice first, and then an error.
    /// - `preferences` has one for each production.
    /// - `symbols` has, for each state, the symbol that leads to it, as an index into `names`.
    /// - `names` are those of the terminals, and then those of the nonterminals.
    pub const fn new(
        actions: &'a [u32],
        preferences: &'a [Preference],
        symbols: &'a [u32],
        names: &'a [&'a str],
    ) -> Self {
        Self {
            actions,
            preferences,
            symbols,
            names,
            new_readings: driving::new,
            new_trials: recognizing::new,
            fill_in_quotes: |reporter, error| reporter.fill_in_quotes(error, 0),
        }
    }

    /// The entry of the ACTION table for the fork whose actions start at `offset`. Its two low bits
    /// are those of an error.
    pub fn entry(offset: usize) -> u32 {
        (offset as u32 + 1) << 2
    }

    #[inline]
    fn preference(&self, production: u32) -> Preference {
        self.preferences[production as usize]
    }

    pub(super) fn symbol(&self, state: u32) -> usize {
        self.symbols[state as usize] as usize
    }

    /// The actions that an `entry` of the ACTION table stands for, if it is a fork.
    #[inline]
    fn actions(&self, entry: u32) -> Option<impl DoubleEndedIterator<Item = Action>> {
        let offset = (entry >> 2).checked_sub(1).filter(|_| entry & 3 == 0)?;
        let mut lists = self.actions[offset as usize..].split(|&code| code == 0);
        Some(lists.next()?.iter().map(|&code| Action::decode(code)))
    }
}

impl<'a> Tables<'a> {
    #[inline]
    fn forks(&self) -> &'a Forks<'a> {
        self.glr.expect("only tables with forks lead here")
    }

    fn is_fork(&self, state: u32, terminal: u16) -> bool {
        self.forks().actions(self.code(state, terminal)).is_some()
    }
}
