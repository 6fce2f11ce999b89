//! What generated parsers and `lalrgen run` are made of.
//!
//! An [`Engine`] shifts, reduces and runs actions until it stops; it is either direct code or the
//! [`Driver`] of tables. Neither explains errors. That is the job of the *recognizer*, which follows
//! the same tables without running actions, and so can try tokens out.
//!
//! In a `strict` parse the engine runs alone, and the recognizer catches up only if there is an
//! error. In one with `recovery` the recognizer goes first, and the driver gets the repaired tokens.

mod blocks;
mod contextual;
mod driver;
mod expected;
mod feed;
mod glr;
mod history;
mod payloads;
mod pushed;
mod read_ahead;
mod reader;
mod recognizer;
mod recovery;
mod repair;
mod report;
mod reports;
mod shortcuts;
mod stack;
mod strict;
mod support;
mod tables;
mod tape;
mod token_text;
mod tree_builder;
mod vocabulary;

pub use contextual::Relexing;
pub use driver::{Driver, Frame, Semantics};
pub use feed::{Feed, Lookahead, Recorder, Terminal};
pub use glr::{Forks, Merging, Parses, Preference, clone_beneath_merge, merge_top, set_aside};
pub use history::History;
pub use payloads::{Payloads, lacks_payload};
pub use pushed::{Actions, Adapted, Marks, NextToken, Pushed, StreamParse};
pub use read_ahead::ReadAhead;
pub use reader::Reader;
pub(crate) use recovery::{Fixed, Item, LONGEST_LINE, Marking, Pause, Resumption, Source, Stacked};
pub use recovery::{Outcome, Pace};
pub(crate) use report::has_line_end;
pub use reports::{LexReports, Reports};
pub use stack::{Stack, StackTop};
pub use strict::Parse;
pub use support::*;
pub use tables::{Action, END, ERROR, FIRST_TOKEN, INVALID, Tables};
pub use tape::{Slot, Tape};
pub use token_text::{TextSource, TokenText};
pub use tree_builder::{TreeBuilder, noting, with_notes};
pub use vocabulary::{
    Classifier, Closing, Mistake, Phrase, PhraseKind, Role, TokenInfo, Vocabulary,
};

use crate::{ActionError, Span};

/// The span of a symbol's *extent*.
///
/// An extent runs from the first token that was unread when the symbol began to the last that was
/// read when it ended. So that of an empty symbol is backwards, and never stretches the extent of
/// its parent.
#[inline]
pub fn span(start: usize, end: usize) -> Span {
    let start = start.min(end);
    Span { start, end }
}

/// Why an engine stopped short of accepting, or a reduction gave no value.
#[derive(Debug)]
pub enum Stop {
    /// There is no action for the token that the feed gave last.
    Stuck,
    /// An action failed.
    Failed(ActionError),
    /// An action was not run, since recovery has left something that it takes without a value.
    NoValue,
}

/// A pushdown automaton with its stacks.
pub trait Engine {
    /// Runs from the state `start` until the input is accepted. The start symbol's value is then
    /// on its stack.
    fn run(&mut self, feed: &mut impl Feed, start: u32) -> Result<(), Stop>;
}
