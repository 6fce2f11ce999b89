//! Partial parse trees that mark the place of a conflict.

use super::Example;
use crate::automaton::Item;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::sets::Shortest;

/// In an example, a nonterminal whose shortest string is longer than this stands for itself.
const LONGEST_EXPANSION: u32 = 40;

/// A tree, as the steps of a walk from left to right. Being flat, it may be of any depth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// The walk. It holds one [`DerivationStep::Dot`].
    pub steps: Vec<DerivationStep>,
}

/// A step of a [`Derivation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DerivationStep {
    /// A node begins; its children follow.
    Open(ProductionId),
    /// The innermost open node ends.
    Close,
    /// A symbol that is not expanded.
    Leaf(Symbol),
    /// A nonterminal that derives the empty string here.
    Empty(NonterminalId),
    /// Where the parser has to choose.
    Dot,
}

impl Derivation {
    /// The tree on one line, as in `e[e[e '+' e •] '+' e]`.
    pub fn text(&self, grammar: &Grammar) -> String {
        let name = |nonterminal: NonterminalId| &grammar.nonterminals[nonterminal].name;
        let mut text = String::new();
        for &step in &self.steps {
            if !text.is_empty() && !text.ends_with('[') && step != DerivationStep::Close {
                text.push(' ');
            }
            match step {
                DerivationStep::Open(id) => text.extend([name(grammar.productions[id].lhs), "["]),
                DerivationStep::Close => text.push(']'),
                DerivationStep::Leaf(symbol) => text.push_str(&grammar.symbol_name(symbol)),
                DerivationStep::Empty(nonterminal) => text.extend([name(nonterminal), "[]"]),
                DerivationStep::Dot => text.push('•'),
            }
        }
        text
    }

    /// The shortest sentence that the leaves derive.
    pub(super) fn example(&self, grammar: &Grammar, shortest: &Shortest) -> Example {
        let mut example = Example::default();
        let mut side = &mut example.before;
        for &step in &self.steps {
            match step {
                DerivationStep::Dot => side = &mut example.after,
                DerivationStep::Leaf(leaf) if shortest.length(&[leaf]) > LONGEST_EXPANSION => {
                    side.push(leaf)
                }
                DerivationStep::Leaf(leaf) => side.extend(
                    shortest
                        .string(grammar, leaf)
                        .into_iter()
                        .map(Symbol::Terminal),
                ),
                _ => {}
            }
        }
        example
    }
}

impl Example {
    /// The example as input for `lalrgen run`, with a `•` where the parser has to choose.
    pub fn text(&self, grammar: &Grammar) -> String {
        let words = grammar.words();
        let word = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => words[terminal].clone(),
            Symbol::Nonterminal(_) => grammar.symbol_name(symbol),
        };
        let (before, after) = (self.before.iter().map(word), self.after.iter().map(word));
        before
            .chain(["•".to_owned()])
            .chain(after)
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// Grows a derivation outwards from the item at the dot.
#[derive(Clone)]
pub struct PartialDerivation<'g> {
    grammar: &'g Grammar,
    /// The nodes that hold the dot, innermost first, each with its dot before the next one in.
    spine: Vec<Item>,
    /// The steps from the dot on that are settled.
    settled: Vec<DerivationStep>,
    /// The leaves and ends of nodes that are still to come, the next one last.
    pending: Vec<DerivationStep>,
}

impl<'g> PartialDerivation<'g> {
    pub fn new(grammar: &'g Grammar, item: Item) -> Self {
        let mut tree = Self {
            grammar,
            spine: vec![item],
            settled: vec![DerivationStep::Dot],
            pending: Vec::new(),
        };
        tree.push_rest(item.rest(grammar));
        tree
    }

    /// The root's item.
    pub fn top(&self) -> Item {
        self.spine[self.spine.len() - 1]
    }

    /// The number of leaves before the dot.
    pub fn leaves_before_dot(&self) -> usize {
        self.spine.iter().map(|item| item.dot as usize).sum()
    }

    /// Puts the tree so far under `parent`, in the place after its dot.
    pub fn lift(&mut self, parent: Item) {
        self.settled.extend(self.pending.drain(..).rev());
        self.spine.push(parent);
        self.push_rest(parent.advanced().rest(self.grammar));
    }

    /// Leaves the next symbol as it is.
    pub fn keep(&mut self) {
        let leaf = self.take_leaf().map(DerivationStep::Leaf);
        self.settled.extend(leaf);
    }

    /// Lets the next symbol derive the empty string.
    pub fn erase(&mut self) {
        let empty = self
            .take_leaf()
            .and_then(Symbol::nonterminal)
            .map(DerivationStep::Empty);
        self.settled.extend(empty);
    }

    /// Replaces the next symbol by a right-hand side.
    pub fn expand(&mut self, production: ProductionId) {
        self.take_leaf();
        self.settled.push(DerivationStep::Open(production));
        self.push_rest(&self.grammar.productions[production].rhs);
    }

    pub fn derivation(&self) -> Derivation {
        let mut steps = Vec::new();
        for item in self.spine.iter().rev() {
            steps.push(DerivationStep::Open(item.production));
            steps.extend(
                item.read(self.grammar)
                    .iter()
                    .copied()
                    .map(DerivationStep::Leaf),
            );
        }
        steps.extend(self.settled.iter().chain(self.pending.iter().rev()));
        Derivation { steps }
    }

    fn push_rest(&mut self, symbols: &[Symbol]) {
        self.pending.push(DerivationStep::Close);
        self.pending
            .extend(symbols.iter().rev().copied().map(DerivationStep::Leaf));
    }

    fn take_leaf(&mut self) -> Option<Symbol> {
        loop {
            match self.pending.pop()? {
                DerivationStep::Leaf(symbol) => return Some(symbol),
                close => self.settled.push(close),
            }
        }
    }
}
