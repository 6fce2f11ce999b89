//! What a tree knows of its grammar and its lexer.

use super::Entry;
use crate::lexer::Automaton;

/// Whether the reductions by one production have nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Each has one.
    Kept,
    /// None has. Its children join its parent's.
    Spliced,
    /// Like `Spliced`, for a production of one symbol, which then needs no entry at all.
    Unlogged,
    /// Only one that has several children has.
    Collapsed,
}

/// The tables that give the entries of a log their meaning.
#[derive(Clone, Copy, Debug)]
pub struct Syntax<'a> {
    /// Those of the terminals, then those of the nonterminals, then those that `%as` gives.
    pub names: &'a [&'a str],
    /// The index in `names` of the first nonterminal.
    pub first_nonterminal: usize,
    /// For each production, the index in `names` of its nodes' name, less `first_nonterminal`.
    pub kinds: &'a [u16],
    /// For each production, the number of its symbols.
    pub lengths: &'a [u32],
    /// For each production, whether it has nodes.
    pub shapes: &'a [Shape],
    /// For each production, the index of the written alternative that it stems from.
    pub alternatives: &'a [u32],
    /// What is known of the lexer.
    pub skipping: Skipping<'a>,
}

/// The rules by which a lexer skips text.
#[derive(Clone, Copy, Debug)]
pub struct Skipping<'a> {
    /// For each rule of the lexer, its name. It is empty for one that always gives a token.
    pub names: &'a [&'a str],
    /// The rules that do nothing but skip, in order. The lexer takes no note of their matches in
    /// its first mode, since `automaton` can find those again.
    pub plain: &'a [u32],
    /// The lexer's automaton.
    pub automaton: Option<&'a Automaton<'a>>,
}

impl Skipping<'_> {
    /// For a parser that has no lexer.
    pub const UNKNOWN: Self = Self {
        names: &[],
        plain: &[],
        automaton: None,
    };
}

impl Syntax<'_> {
    #[inline]
    pub(super) fn operands(&self, entry: Entry) -> usize {
        match entry.production() {
            Some(production) => self.lengths[production] as usize,
            None => entry.fixed_operands(),
        }
    }

    /// Whether `entry` is a reduction that is sure to have no node.
    #[inline]
    pub(super) fn is_spliced(&self, entry: Entry) -> bool {
        match entry.production() {
            Some(production) => self.shapes[production] == Shape::Spliced,
            None => entry.is(Entry::JOIN) || entry.is(Entry::NOTHING),
        }
    }
}
