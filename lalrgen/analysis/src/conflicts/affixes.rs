//! What the search for an ambiguity holds on each side of the dot, shared and named by ids.

use std::collections::HashMap;
use std::rc::Rc;

use ids::{IdVec, define_id};

use super::context::SearchContext;
use crate::automaton::{Item, StateId};
use crate::grammar::{NonterminalId, Symbol, TerminalSet};

define_id! {
    /// A string of symbols to the right of the dot.
    pub struct SuffixId;
    /// A string of symbols that ends at the dot.
    pub struct PrefixId;
}

impl SuffixId {
    pub const EMPTY: Self = Self::new(0);
}

impl PrefixId {
    pub const EMPTY: Self = Self::new(0);
}

pub struct Suffix {
    /// The first symbol and the rest.
    pub parts: Option<(Symbol, SuffixId)>,
    /// The length of the shortest string that it derives.
    pub length: u64,
    pub first: TerminalSet,
}

pub struct Suffixes<'a> {
    context: &'a SearchContext<'a>,
    pub all: IdVec<SuffixId, Suffix>,
    known: HashMap<(Symbol, SuffixId), SuffixId>,
}

impl<'a> Suffixes<'a> {
    pub fn new(context: &'a SearchContext<'a>) -> Self {
        let empty = Suffix {
            parts: None,
            length: 0,
            first: context.grammar.empty_set(),
        };
        Self {
            context,
            all: vec![empty].into(),
            known: HashMap::new(),
        }
    }

    /// `symbols` followed by `tail`.
    pub fn join(&mut self, symbols: &[Symbol], tail: SuffixId) -> SuffixId {
        let context = self.context;
        context.charge(symbols.len() * (4 + context.grammar.terminals.len() / 256));
        symbols.iter().rev().fold(tail, |tail, &head| {
            *self.known.entry((head, tail)).or_insert_with(|| {
                let mut first = context.grammar.empty_set();
                if context.first.add_to(&mut first, &[head]) {
                    first.union_with(&self.all[tail].first);
                }
                let length = context.length(&[head]) + self.all[tail].length;
                self.all.push(Suffix {
                    parts: Some((head, tail)),
                    length,
                    first,
                })
            })
        })
    }
}

/// A prefix keeps every state that it can start from, so that the search need not choose one.
pub struct Prefix {
    /// The prefix without its first symbol.
    shorter: PrefixId,
    /// The number of symbols.
    pub size: usize,
    /// The length of the shortest string that it derives.
    length: u64,
    /// The length of the shortest input that ends with it.
    pub input_length: u64,
    /// The states from which it leads to the conflict.
    pub origins: Vec<StateId>,
}

pub struct Prefixes<'a> {
    context: &'a SearchContext<'a>,
    pub all: IdVec<PrefixId, Prefix>,
    known: HashMap<(Symbol, PrefixId), PrefixId>,
    parents: HashMap<(PrefixId, NonterminalId), Rc<[Item]>>,
}

impl<'a> Prefixes<'a> {
    pub fn new(context: &'a SearchContext<'a>, conflict: StateId) -> Self {
        let empty = Prefix {
            shorter: PrefixId::EMPTY,
            size: 0,
            length: 0,
            input_length: context.distances[conflict],
            origins: vec![conflict],
        };
        Self {
            context,
            all: vec![empty].into(),
            known: HashMap::new(),
            parents: HashMap::new(),
        }
    }

    /// `symbols` followed by `tail`.
    pub fn join(&mut self, symbols: &[Symbol], tail: PrefixId) -> PrefixId {
        self.context.charge(symbols.len());
        symbols.iter().rev().fold(tail, |tail, &head| {
            *self.known.entry((head, tail)).or_insert_with(|| {
                let prefix = longer(self.context, head, tail, &self.all[tail]);
                self.all.push(prefix)
            })
        })
    }

    /// Whether one of the two ends with the other.
    pub fn agree(&self, one: PrefixId, other: PrefixId) -> bool {
        let (short, long) = if self.all[one].size <= self.all[other].size {
            (one, other)
        } else {
            (other, one)
        };
        let excess = self.all[long].size - self.all[short].size;
        self.context.charge(excess / 4);
        (0..excess).fold(long, |prefix, _| self.all[prefix].shorter) == short
    }

    /// The items that have `child` after the dot in some origin of `prefix`.
    pub fn parents(&mut self, prefix: PrefixId, child: NonterminalId) -> Rc<[Item]> {
        let find = || {
            let origins = self.all[prefix].origins.iter();
            let mut items: Vec<Item> = origins
                .flat_map(|&state| self.context.parents(state, child))
                .collect();
            items.sort_unstable();
            items.dedup();
            items.into()
        };
        self.parents
            .entry((prefix, child))
            .or_insert_with(find)
            .clone()
    }
}

fn longer(context: &SearchContext<'_>, head: Symbol, shorter: PrefixId, tail: &Prefix) -> Prefix {
    let entered = tail
        .origins
        .iter()
        .filter(|&&state| context.automaton.states[state].symbol == Some(head));
    let mut origins: Vec<StateId> = entered
        .flat_map(|&state| &context.predecessors[state])
        .copied()
        .collect();
    context.charge(tail.origins.len() + origins.len());
    origins.sort_unstable();
    origins.dedup();
    let length = tail.length + context.length(&[head]);
    let lead_in = origins.iter().map(|&state| context.distances[state]).min();
    Prefix {
        shorter,
        size: tail.size + 1,
        length,
        input_length: length + lead_in.unwrap_or(0),
        origins,
    }
}
