//! Looking for one string of symbols with two trees that part at a conflict.
//!
//! Isradisaikul and Myers call this a unifying counterexample ("Outcome Counterexamples from
//! Parsing Conflicts", 2015). Like theirs, this search grows both trees outwards from the
//! conflicting items, cheapest first. It differs in working on symbols, not on the automaton's
//! paths: to the left a tree keeps the set of states that it could start in, and to the right the
//! symbols that the other tree has yet to match. Ambiguity is undecidable, so the search may run
//! out of work.

use super::ConflictPair;
use super::affixes::{PrefixId, Prefixes, SuffixId, Suffixes};
use super::context::SearchContext;
use super::derivation::PartialDerivation;
use super::search::{Search, Visit};
use crate::automaton::{Item, StateId};
use crate::grammar::{NonterminalId, ProductionId, Symbol, TerminalId};

/// A token more in the example costs as much as this many moves.
const TOKEN_COST: u64 = 6;

pub enum Outcome<'g> {
    Ambiguous(Ambiguity<'g>),
    /// Every way to grow the trees ends in a mismatch.
    Unambiguous,
    OutOfWork,
}

pub struct Ambiguity<'g> {
    /// The item that conflicts with the reduction.
    pub rival: Item,
    /// Two trees with the same root and the same leaves.
    pub trees: [PartialDerivation<'g>; 2],
    /// The states that the root can start in.
    pub origins: Vec<StateId>,
    /// Whether the conflict's token is among the leaves. If not, it has to follow the root.
    pub has_token: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Tree {
    root: NonterminalId,
    /// The leaves before the dot.
    prefix: PrefixId,
    /// The leaves after the dot that are not matched yet.
    suffix: SuffixId,
}

/// A node of the search. The trees are an ambiguity once they are equal and wholly matched.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TreePair {
    trees: [Tree; 2],
    has_token: bool,
}

/// A way to grow the pair. A `usize` says which tree.
#[derive(Clone, Copy)]
enum Move {
    Begin(Item),
    /// Both trees have the same next leaf.
    Match,
    Expand(usize, ProductionId),
    Erase(usize),
    Lift(usize, Item),
}

/// Tries the reduction of a conflict against each of the `rivals`.
pub fn find<'a>(
    context: &'a SearchContext<'a>,
    ConflictPair {
        state,
        token,
        items: [reduction, _],
        ..
    }: ConflictPair,
    rivals: &[Item],
) -> Outcome<'a> {
    let mut finder = Finder {
        context,
        token,
        prefixes: Prefixes::new(context, state),
        suffixes: Suffixes::new(context),
        search: Search::new(),
    };
    for &rival in rivals {
        let trees = [reduction, rival]
            .map(|item| finder.tree(item, item.rest(context.grammar), PrefixId::EMPTY));
        finder.offer(
            None,
            Move::Begin(rival),
            TreePair {
                trees,
                has_token: false,
            },
            0,
        );
    }
    while let Some((visit, pair)) = finder.search.take() {
        let [one, other] = pair.trees;
        if one == other && one.suffix == SuffixId::EMPTY {
            return Outcome::Ambiguous(finder.replay(reduction, visit, pair));
        }
        finder.grow(visit, pair);
        if context.step().is_none() {
            return Outcome::OutOfWork;
        }
    }
    // With no work left, `offer` drops what it is given, so an empty frontier proves nothing.
    match context.step() {
        Some(()) => Outcome::Unambiguous,
        None => Outcome::OutOfWork,
    }
}

struct Finder<'a> {
    context: &'a SearchContext<'a>,
    token: TerminalId,
    prefixes: Prefixes<'a>,
    suffixes: Suffixes<'a>,
    search: Search<TreePair, Move>,
}

impl<'a> Finder<'a> {
    fn tree(&mut self, item: Item, rest: &[Symbol], inner: PrefixId) -> Tree {
        Tree {
            root: self.context.lhs(item),
            prefix: self.prefixes.join(item.read(self.context.grammar), inner),
            suffix: self.suffixes.join(rest, SuffixId::EMPTY),
        }
    }

    fn grow(&mut self, visit: Visit, pair: TreePair) {
        let parts = pair.trees.map(|tree| self.suffixes.all[tree.suffix].parts);
        let sizes = pair.trees.map(|tree| self.prefixes.all[tree.prefix].size);
        let heads = parts.map(|parts| parts.map(|(head, _)| head));
        if let [Some((head, one)), Some((other_head, other))] = parts
            && head == other_head
            && (pair.has_token || head == Symbol::Terminal(self.token))
        {
            let mut next = TreePair {
                has_token: true,
                ..pair
            };
            [next.trees[0].suffix, next.trees[1].suffix] = [one, other];
            let cost = self.context.length(&[head]) * TOKEN_COST;
            self.offer(Some(visit), Move::Match, next, cost);
        }
        for side in 0..2 {
            let other = 1 - side;
            match parts[side] {
                // Of two finished trees, the one that covers less has to grow anyway.
                None if parts[other].is_none() && sizes[side] > sizes[other] => {}
                None => self.lift(visit, pair, side),
                Some((Symbol::Nonterminal(head), tail)) => {
                    self.erase(visit, pair, side, head, tail);
                    if parts[other].is_some() {
                        // Taking equal leaves apart seldom helps, so it waits its turn.
                        let delay = u64::from(pair.has_token && heads[0] == heads[1]);
                        self.expand(visit, pair, side, (head, tail), 2 * TOKEN_COST * delay);
                    }
                }
                Some((Symbol::Terminal(_), _)) => {}
            }
        }
    }

    fn lift(&mut self, visit: Visit, mut pair: TreePair, side: usize) {
        let Tree { root, prefix, .. } = pair.trees[side];
        for &parent in self.prefixes.parents(prefix, root).iter() {
            pair.trees[side] =
                self.tree(parent, parent.advanced().rest(self.context.grammar), prefix);
            if self
                .prefixes
                .agree(pair.trees[0].prefix, pair.trees[1].prefix)
            {
                self.offer(Some(visit), Move::Lift(side, parent), pair, 0);
            }
        }
    }

    fn erase(
        &mut self,
        visit: Visit,
        mut pair: TreePair,
        side: usize,
        head: NonterminalId,
        tail: SuffixId,
    ) {
        if self
            .context
            .first
            .nullable
            .symbol(Symbol::Nonterminal(head))
        {
            pair.trees[side].suffix = tail;
            self.offer(Some(visit), Move::Erase(side), pair, 0);
        }
    }

    fn expand(
        &mut self,
        visit: Visit,
        mut pair: TreePair,
        side: usize,
        (head, tail): (NonterminalId, SuffixId),
        delay: u64,
    ) {
        let grammar = self.context.grammar;
        for &production in &grammar.nonterminals[head].productions {
            let rhs = &grammar.productions[production].rhs;
            self.context.charge(1);
            let other = &self.suffixes.all[pair.trees[1 - side].suffix];
            let cannot_match = match rhs.first() {
                None => true,
                Some(&Symbol::Terminal(first)) if !pair.has_token => first != self.token,
                Some(&Symbol::Terminal(first)) => other.length > 0 && !other.first.contains(first),
                Some(Symbol::Nonterminal(_)) => false,
            };
            if !cannot_match {
                pair.trees[side].suffix = self.suffixes.join(rhs, tail);
                self.offer(Some(visit), Move::Expand(side, production), pair, delay);
            }
        }
    }

    /// Offers a pair, unless its next tokens are bound to differ.
    fn offer(&mut self, from: Option<Visit>, edge: Move, pair: TreePair, cost: u64) {
        let [one, other] = pair.trees.map(|tree| &self.suffixes.all[tree.suffix]);
        let can_match = if pair.has_token {
            one.length == 0 || other.length == 0 || one.first.intersects(&other.first)
        } else {
            [one, other]
                .iter()
                .all(|suffix| suffix.length == 0 || suffix.first.contains(self.token))
        };
        if can_match && self.context.step().is_some() {
            let before = pair
                .trees
                .map(|tree| self.prefixes.all[tree.prefix].input_length);
            let estimate = before[0].max(before[1]) + one.length.max(other.length);
            self.search
                .offer(from, edge, pair, 1 + cost, estimate * TOKEN_COST);
        }
    }

    fn replay(&self, reduction: Item, goal: Visit, pair: TreePair) -> Ambiguity<'a> {
        let grammar = self.context.grammar;
        let mut rival = reduction;
        let mut trees = [reduction; 2].map(|item| PartialDerivation::new(grammar, item));
        for step in self.search.trail(goal) {
            match step {
                Move::Begin(item) => {
                    (rival, trees[1]) = (item, PartialDerivation::new(grammar, item))
                }
                Move::Match => trees.iter_mut().for_each(PartialDerivation::keep),
                Move::Expand(side, production) => trees[side].expand(production),
                Move::Erase(side) => trees[side].erase(),
                Move::Lift(side, parent) => trees[side].lift(parent),
            }
        }
        let Tree { root, prefix, .. } = pair.trees[0];
        let holds_root = |&state: &StateId| {
            let is_start = state.index() == root.index() && root.index() < grammar.starts.len();
            is_start || self.context.parents(state, root).next().is_some()
        };
        let origins = self.prefixes.all[prefix]
            .origins
            .iter()
            .copied()
            .filter(holds_root)
            .collect();
        Ambiguity {
            rival,
            trees,
            origins,
            has_token: pair.has_token,
        }
    }
}
