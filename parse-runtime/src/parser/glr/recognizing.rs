//! The recognizer's side of a fork.
//!
//! Where several readings are open, the recognizer's stack is that of the first, so whatever looks
//! into a stack sees one true reading. Beside its top node are noted the heads of all readings, and
//! taking a token from that very node goes on from them all. A part of the stack, as recovery gets
//! by unwinding, stands for the first reading alone.
//!
//! The recognizer and the driver fork at the same tokens and build the same graphs. So they agree on
//! which reading is the first, and on which one refuses a token last.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::forest::{Kind, NodeId};
use super::graph::{Graph, Heads, Stacked, VertexId};
use super::level::{Keep, Level, Outcome};
use crate::Span;
use crate::parser::Lookahead;
use crate::parser::recognizer::{Node, Recognizer, StackId, Symbol};

/// A repair tries many thousands of tokens. It is not looked for where one token took more tasks
/// than this,
const MAX_REPAIR_COST: usize = 2000;
/// nor in a graph with more vertices than this, since each try adds some.
const MAX_REPAIR_VERTICES: usize = 1 << 22;

/// What a [`Recognizer`] does for tables with forks. Each function stands in for its namesake there.
///
/// This is a trait only so that a parser without forks does not link the one implementation.
pub(in crate::parser) trait Trials: Send + Sync {
    fn take(&mut self, of: &mut Recognizer, stack: StackId, token: Lookahead) -> Option<StackId>;

    fn run_into(&mut self, of: &mut Recognizer, stack: StackId, token: Lookahead) -> StackId;

    fn collect(&mut self, of: &mut Recognizer, roots: &mut [&mut StackId]);

    /// Whether several readings are open at `stack`.
    fn is_forked(&self, stack: StackId) -> bool;

    /// Whether so many readings are open at `stack` that trying tokens out is slow.
    fn is_costly(&self, stack: StackId) -> bool;
}

pub(super) fn new() -> Box<dyn Trials> {
    Box::<ForkedStacks>::default()
}

/// All that has been tried from one fork on.
#[derive(Default)]
struct Episode {
    graph: Graph,
    /// The plain stack at the fork, and what is left as symbols are popped, as far as was needed.
    floor: Vec<StackId>,
    /// For some vertices, the stack along their first edges.
    stacks: Vec<Option<StackId>>,
}

/// A stack at which several readings are open.
#[derive(Clone)]
struct Forked {
    stack: StackId,
    episode: usize,
    heads: Heads,
    /// The number of tasks that its last token took.
    cost: usize,
}

#[derive(Default)]
struct ForkedStacks {
    /// In ascending order of their stacks.
    forked: Vec<Forked>,
    /// An episode that no forked stack belongs to can only be the last, and is used again.
    episodes: Vec<Episode>,
    episodes_in_use: usize,
    level: Level,
}

impl ForkedStacks {
    fn find(&self, stack: StackId) -> Option<&Forked> {
        let index = self.forked.binary_search_by_key(&stack, |it| it.stack);
        Some(&self.forked[index.ok()?])
    }

    /// Takes all readings past `token`, and gives their episode. The error is the plain stack that
    /// refuses the token without a fork.
    fn advance(
        &mut self,
        recognizer: &mut Recognizer,
        stack: StackId,
        token: Lookahead,
    ) -> Result<(usize, Outcome), StackId> {
        let (index, heads) = match self.find(stack) {
            Some(forked) => (forked.episode, forked.heads.clone()),
            None => {
                let stuck = recognizer.run_plainly_into(stack, token.terminal);
                let state = recognizer.top(stuck).state;
                if !recognizer.tables.is_fork(state, token.terminal) {
                    return Err(stuck);
                }
                let index = self.episodes_in_use;
                self.episodes.resize_with(index + 1, Episode::default);
                (index, self.episodes[index].open(stuck, state))
            }
        };
        let Episode { graph, floor, .. } = &mut self.episodes[index];
        let floor = &mut |depth: u32| {
            while floor.len() <= depth as usize {
                floor.push(recognizer.top(floor[floor.len() - 1]).below);
            }
            let Node { state, symbol, .. } = recognizer.top(floor[depth as usize]);
            let is_empty = symbol == Symbol::Empty;
            Stacked { state, is_empty }
        };
        let (level, tables) = (&mut self.level, recognizer.tables);
        let outcome = level.advance(tables, graph, floor, Keep::Earliest, heads, token);
        recognizer.steps += level.cost as u64;
        Ok((index, outcome))
    }
}

impl Trials for ForkedStacks {
    fn take(&mut self, of: &mut Recognizer, stack: StackId, token: Lookahead) -> Option<StackId> {
        if !self.is_forked(stack)
            && let Some(next) = of.take_plainly(stack, token)
        {
            return Some(next);
        }
        let (index, outcome) = self.advance(of, stack, token).ok()?;
        let episode = &mut self.episodes[index];
        let next = match outcome {
            Outcome::Shifted(heads) => {
                let stack = episode.new_stack(of, VertexId::new(heads.start));
                if episode.graph.single(&heads).is_none() {
                    self.episodes_in_use = self.episodes_in_use.max(index + 1);
                    self.forked.push(Forked {
                        stack,
                        episode: index,
                        heads,
                        cost: self.level.cost,
                    });
                    return Some(stack);
                }
                Some(stack)
            }
            Outcome::Accepted(_) => Some(stack),
            Outcome::Refused(_) => None,
        };
        episode.undo_level();
        next
    }

    fn run_into(&mut self, of: &mut Recognizer, stack: StackId, token: Lookahead) -> StackId {
        let (index, outcome) = match self.advance(of, stack, token) {
            Ok(advanced) => advanced,
            Err(stuck) => return stuck,
        };
        let top = match outcome {
            Outcome::Shifted(heads) => VertexId::new(heads.start),
            Outcome::Accepted(top) | Outcome::Refused(top) => top,
        };
        let stuck = self.episodes[index].new_stack(of, top);
        self.episodes[index].undo_level();
        stuck
    }

    fn collect(&mut self, of: &mut Recognizer, roots: &mut [&mut StackId]) {
        let mut is_root = alloc::vec![false; self.forked.len()];
        for root in roots.iter() {
            if let Ok(index) = self.forked.binary_search_by_key(&**root, |it| it.stack) {
                is_root[index] = true;
            }
        }
        let mut is_root = is_root.into_iter();
        self.forked.retain(|_| is_root.next() == Some(true));

        let mut old = core::mem::take(&mut self.episodes);
        let mut new_indices = alloc::vec![None; old.len()];
        for forked in &mut self.forked {
            forked.episode = *new_indices[forked.episode].get_or_insert_with(|| {
                self.episodes
                    .push(core::mem::take(&mut old[forked.episode]));
                self.episodes.len() - 1
            });
        }
        self.episodes_in_use = self.episodes.len();

        let mut all_roots: Vec<&mut StackId> = roots.iter_mut().map(|root| &mut **root).collect();
        all_roots.extend(self.forked.iter_mut().map(|forked| &mut forked.stack));
        for episode in &mut self.episodes {
            episode.stacks.clear();
            all_roots.extend(&mut episode.floor);
        }
        of.collect_plainly(&mut all_roots);
    }

    fn is_forked(&self, stack: StackId) -> bool {
        self.forked.last().is_some_and(|last| stack <= last.stack) && self.find(stack).is_some()
    }

    fn is_costly(&self, stack: StackId) -> bool {
        self.find(stack).is_some_and(|forked| {
            let vertices = self.episodes[forked.episode].graph.vertices.len();
            forked.cost > MAX_REPAIR_COST || vertices > MAX_REPAIR_VERTICES
        })
    }
}

impl Episode {
    fn open(&mut self, stack: StackId, state: u32) -> Heads {
        self.stacks.clear();
        self.floor.clear();
        self.floor.push(stack);
        self.graph.open(state)
    }

    fn undo_level(&mut self) {
        self.graph.undo_level();
        self.stacks.truncate(self.graph.vertices.len());
    }

    /// The stack along the first edges from `top`. Unless that is a state of the plain stack, its
    /// top node is new, and no other stack has it as a part.
    fn new_stack(&mut self, recognizer: &mut Recognizer, top: VertexId) -> StackId {
        self.stacks.resize(self.graph.vertices.len(), None);
        let (mut vertex, mut missing) = (top, Vec::new());
        let mut stack = loop {
            let Some(edge) = self.graph.way_down(vertex) else {
                break self.floor[self.graph.vertices[vertex].depth.unwrap_or(0) as usize];
            };
            match self.stacks[vertex.index()] {
                Some(stack) if vertex != top => break stack,
                _ => missing.push((vertex, edge.symbol)),
            }
            vertex = edge.below;
        };
        for &(vertex, symbol) in missing.iter().rev() {
            stack = self.push(recognizer, stack, symbol);
            self.stacks[vertex.index()] = Some(stack).filter(|_| vertex != top);
        }
        stack
    }

    /// `below` with the symbol of `node` on it.
    fn push(&self, recognizer: &mut Recognizer, below: StackId, node: NodeId) -> StackId {
        let forest = &self.graph.forest;
        let state = forest.nodes[node].state;
        if let Kind::Token { .. } = forest.nodes[node].kind {
            let token = recognizer.tables.shifted(state, forest.token(node));
            return recognizer.shift(below, state, token);
        }
        let first_leaf = forest.nodes[node].first_leaf;
        let first = first_leaf.map(|leaf| match forest.nodes[leaf].kind {
            Kind::Stacked { depth } => recognizer.top(self.floor[depth as usize]).first,
            _ => forest.token(leaf).span,
        });
        recognizer.add(Node {
            state,
            below,
            depth: recognizer.top(below).depth + 1,
            symbol: first.map_or(Symbol::Empty, |_| Symbol::Nonterminal),
            first: first.unwrap_or(Span::empty(0)),
        })
    }
}
