//! The items that a kernel implies.

use std::collections::HashMap;

use ids::IdVec;

use super::Item;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalSet};
use crate::sets::First;

/// The LR(1) items of a closure that have one core.
#[derive(Clone, Debug)]
pub struct ItemWithLookaheads {
    /// The core.
    pub item: Item,
    /// The lookaheads.
    pub lookaheads: TerminalSet,
    /// Whether those of some kernel item pass on to it.
    pub inherits: bool,
}

/// Computes LR(0) closures, each in time proportional to its size.
pub struct Closure<'g> {
    grammar: &'g Grammar,
    items: Vec<Item>,
    /// The call in which each nonterminal's productions were last added.
    added_in: IdVec<NonterminalId, usize>,
    calls: usize,
}

impl<'g> Closure<'g> {
    /// Room for the closures of one grammar.
    pub fn new(grammar: &'g Grammar) -> Self {
        let added_in = IdVec::filled(0, grammar.nonterminals.len());
        Self {
            grammar,
            items: Vec::new(),
            added_in,
            calls: 0,
        }
    }

    /// The kernel, then the items that it implies in the order textbooks list them.
    pub fn of(&mut self, kernel: &[Item]) -> &[Item] {
        self.calls += 1;
        self.items.clear();
        self.items.extend(kernel);
        let mut next = 0;
        while next < self.items.len() {
            if let Some(Symbol::Nonterminal(nonterminal)) =
                self.items[next].next_symbol(self.grammar)
                && self.added_in[nonterminal] != self.calls
            {
                self.added_in[nonterminal] = self.calls;
                let productions = &self.grammar.nonterminals[nonterminal].productions;
                self.items.extend(
                    productions
                        .iter()
                        .map(|&production| Item::start(production)),
                );
            }
            next += 1;
        }
        &self.items
    }

    /// The LR(1) closure of a kernel, in the same order, with each item's lookaheads gathered.
    pub fn with_lookaheads(
        &mut self,
        first: &First,
        kernel: &[(Item, TerminalSet)],
    ) -> Vec<ItemWithLookaheads> {
        let grammar = self.grammar;
        let cores: Vec<Item> = kernel.iter().map(|&(item, _)| item).collect();
        let cores = self.of(&cores);
        let blank = |&item| ItemWithLookaheads {
            item,
            lookaheads: grammar.empty_set(),
            inherits: false,
        };
        let mut items: Vec<_> = cores.iter().map(blank).collect();
        for (item, (_, lookaheads)) in items.iter_mut().zip(kernel) {
            (item.lookaheads, item.inherits) = (lookaheads.clone(), true);
        }
        let positions: HashMap<Item, usize> = cores.iter().copied().zip(0..).collect();
        let mut pending: Vec<usize> = (0..items.len()).rev().collect();
        while let Some(position) = pending.pop() {
            let parent = &items[position];
            let [Symbol::Nonterminal(child), rest @ ..] = parent.item.rest(grammar) else {
                continue;
            };
            let mut follow = grammar.empty_set();
            let is_open = first.add_to(&mut follow, rest);
            if is_open {
                follow.union_with(&parent.lookaheads);
            }
            let inherits = is_open && parent.inherits;
            for &production in &grammar.nonterminals[*child].productions {
                let position = positions[&Item::start(production)];
                let item = &mut items[position];
                if item.lookaheads.union_with(&follow) || inherits && !item.inherits {
                    item.inherits |= inherits;
                    pending.push(position);
                }
            }
        }
        items
    }
}
