//! Building the two trees of an ambiguity from the moves of the parsers that found it.

use super::context::SearchContext;
use super::paths::Subtree;
use super::{ConflictPair, Derivation, DerivationStep};
use crate::automaton::{Item, StateId};
use crate::grammar::{ProductionId, Symbol};

/// What two parsers that run side by side can do.
#[derive(Clone, Copy)]
pub enum Move {
    /// The first move: both parsers are in the state of this conflict.
    Begin(ConflictPair),
    /// Chooses the state beneath both stacks.
    Extend(StateId),
    /// One parser reduces. The `usize` says which.
    Reduce(usize, ProductionId),
    /// Both shift.
    Shift(Symbol),
}

/// One string with two trees, in a whole sentence.
pub struct Counterexample {
    /// The conflict, with the items that the two trees have at the dot.
    pub pair: ConflictPair,
    /// The smallest subtrees that hold all the differences.
    pub trees: [Derivation; 2],
    /// The whole of the first tree.
    pub sentence: Derivation,
}

/// Makes `moves` again, this time building trees, and then finishes the sentence in the same way
/// on both sides. The moves must leave the two stacks with the same states.
pub fn replay(context: &SearchContext<'_>, moves: &[Move]) -> Option<Counterexample> {
    let grammar = context.grammar;
    let &Move::Begin(mut pair) = moves.first()? else {
        return None;
    };
    let chosen = moves.iter().filter_map(|&step| match step {
        Move::Begin(pair) => Some(pair.state),
        Move::Extend(state) => Some(state),
        Move::Reduce(..) | Move::Shift(_) => None,
    });
    let path = context.extend_to_start(chosen.collect())?;
    let mut parsers = [(); 2].map(|()| Parser::at_conflict(context, &path));
    for &step in moves {
        match step {
            Move::Begin(_) | Move::Extend(_) => {}
            Move::Reduce(side, production) => parsers[side].reduce(production),
            Move::Shift(symbol) => parsers.iter_mut().for_each(|parser| parser.shift(symbol)),
        }
    }
    let mut trees = differing_tops(&parsers);
    for item in parsers[0].unfinished_items()? {
        for parser in &mut parsers {
            item.rest(grammar)
                .iter()
                .for_each(|&symbol| parser.shift(symbol));
            if !grammar.is_augmenting(item.production) {
                parser.reduce(item.production);
            }
        }
        trees = trees.or_else(|| differing_tops(&parsers));
    }
    let trees = trees?;
    pair.items[1] = item_at_dot(&trees[1])?;
    let steps = parsers[0].trees.concat();
    Some(Counterexample {
        pair,
        trees,
        sentence: Derivation { steps },
    })
}

/// The tree on top of each stack, if the stacks differ in nothing else.
fn differing_tops(parsers: &[Parser<'_>; 2]) -> Option<[Derivation; 2]> {
    let (one, beneath_one) = parsers[0].trees.split_last()?;
    let (other, beneath_other) = parsers[1].trees.split_last()?;
    (beneath_one == beneath_other).then(|| {
        [one, other].map(|steps| Derivation {
            steps: steps.clone(),
        })
    })
}

/// The item of the innermost node that holds the dot.
fn item_at_dot(tree: &Derivation) -> Option<Item> {
    let mut open: Vec<Item> = Vec::new();
    for &step in tree
        .steps
        .iter()
        .take_while(|&&step| step != DerivationStep::Dot)
    {
        if let DerivationStep::Open(production) = step {
            open.push(Item::start(production));
            continue;
        }
        if step == DerivationStep::Close {
            open.pop();
        }
        open.last_mut()?.dot += 1;
    }
    open.pop()
}

/// An LR parser that is told what to do, and builds trees.
struct Parser<'a> {
    context: &'a SearchContext<'a>,
    states: Vec<StateId>,
    /// The tree of each state but the first.
    trees: Vec<Vec<DerivationStep>>,
    /// Whether its next action is the one that it takes at the conflict.
    is_at_conflict: bool,
}

impl<'a> Parser<'a> {
    fn at_conflict(context: &'a SearchContext<'a>, path: &[StateId]) -> Self {
        let symbols = path
            .iter()
            .filter_map(|&state| context.automaton.states[state].symbol);
        Self {
            context,
            states: path.to_vec(),
            trees: symbols
                .map(|symbol| vec![DerivationStep::Leaf(symbol)])
                .collect(),
            is_at_conflict: true,
        }
    }

    fn dot(&mut self) -> Option<DerivationStep> {
        std::mem::take(&mut self.is_at_conflict).then_some(DerivationStep::Dot)
    }

    fn shift(&mut self, symbol: Symbol) {
        let tree = self.dot().into_iter().chain([DerivationStep::Leaf(symbol)]);
        self.push(symbol, tree.collect());
    }

    fn reduce(&mut self, id: ProductionId) {
        let production = &self.context.grammar.productions[id];
        let kept = self.trees.len() - production.rhs.len();
        let mut tree = vec![DerivationStep::Open(id)];
        tree.extend(self.trees.drain(kept..).flatten());
        tree.extend(self.dot().into_iter().chain([DerivationStep::Close]));
        self.states.truncate(kept + 1);
        self.push(Symbol::Nonterminal(production.lhs), tree);
    }

    fn push(&mut self, symbol: Symbol, tree: Vec<DerivationStep>) {
        let top = self.states[self.trees.len()];
        self.states
            .push(self.context.automaton.walk(top, &[symbol]));
        self.trees.push(tree);
    }

    /// The items to finish, innermost first, for a short way from here to the end of a sentence.
    fn unfinished_items(&self) -> Option<Vec<Item>> {
        let (context, depth) = (self.context, self.trees.len());
        let top = &context.automaton.states[self.states[depth]];
        let (innermost, position, root) = match top.symbol? {
            Symbol::Nonterminal(root) => (None, depth - 1, root),
            Symbol::Terminal(_) => {
                let rest = |item: &&Item| context.length(item.rest(context.grammar));
                let &item = top.kernel.iter().min_by_key(rest)?;
                (Some(item), depth - item.dot as usize, context.lhs(item))
            }
        };
        let subtree = Subtree {
            position,
            root,
            lacks_token: false,
        };
        let parents = context.ancestors(&self.states, subtree, None)?;
        let parents = parents.into_iter().map(|parent| parent.item.advanced());
        Some(innermost.into_iter().chain(parents).collect())
    }
}
