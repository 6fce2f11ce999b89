//! Explaining conflicts: which belong together, why each arises, and on what input.
//!
//! 1. `groups` gathers the conflicts that look to have one cause.
//! 2. `explain` looks for an ambiguity in a group: top-down by `ambiguity`, and if that runs out of
//!    work, bottom-up by `simulation`. Failing that, `paths` finds an input for each action.
//! 3. `diagnosis`, `diagram`, `cure` and `directives` put the result into words.
//!
//! The results are data. `report` turns them into messages, and the lab into pages.

mod affixes;
mod ambiguity;
mod context;
mod cure;
mod derivation;
mod diagnosis;
mod diagram;
mod directives;
mod explain;
mod groups;
mod paths;
mod replay;
mod report;
mod search;
mod simulation;

use crate::automaton::{Item, StateId};
use crate::grammar::{ConflictKind, LrKind, Symbol, TerminalId};
pub use derivation::{Derivation, DerivationStep};
pub use diagnosis::LONGEST_LINE;
pub use explain::Explainer;
pub(crate) use report::report;

/// Two actions that a state offers on one token. Each is one conflict as Bison counts them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConflictPair {
    /// The position in [`Analysis::conflicts`](crate::analysis::Analysis::conflicts).
    pub conflict: usize,
    /// The state.
    pub state: StateId,
    /// The token.
    pub token: TerminalId,
    /// A finished item, then one that shifts the token or is finished too.
    pub items: [Item; 2],
}

/// Conflicts that look to have one cause, so that one explanation does for all.
#[derive(Clone, Debug)]
pub struct ConflictGroup {
    /// The kind of them all.
    pub kind: ConflictKind,
    /// The conflicts, by state and token; never empty.
    pub pairs: Vec<ConflictPair>,
    /// The weakest construction that does not have them.
    pub cured_by: Option<LrKind>,
}

/// Why a conflict arises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Some input has two parse trees, so no LR parser is free of the conflict.
    Ambiguity,
    /// The construction is too weak, and this one is not.
    Construction(LrKind),
    /// No input has both readings, but one token is too few to tell them apart.
    Lookahead,
    /// One token is too few, and the search for an ambiguous input ran out of work.
    Undecided,
}

/// What is known of a group of conflicts.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The conflict that stands for the group.
    pub pair: ConflictPair,
    /// Why it arises.
    pub cause: Cause,
    /// One for each of the pair's items. An ambiguity gives both the same example. There is none
    /// for a reduction that the token never follows, or where the search ran out of work.
    pub readings: [Option<Reading>; 2],
}

/// An input on which one of two conflicting actions is right.
#[derive(Clone, Debug)]
pub struct Reading {
    /// A whole sentence.
    pub example: Example,
    /// The part of its tree around the conflict.
    pub derivation: Derivation,
}

/// A sentence, cut where the parser has to choose. A nonterminal stands only for a very long
/// string.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Example {
    /// What the parser has read.
    pub before: Vec<Symbol>,
    /// The rest.
    pub after: Vec<Symbol>,
}
