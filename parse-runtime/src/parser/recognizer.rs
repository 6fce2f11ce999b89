//! An LR parser that runs no actions, and so can ask "what if?".
//!
//! Its stacks are *persistent*: each is a chain of nodes that point to the node below, and taking a
//! token makes a new stack that shares the bottom of the old one. So a stack is one number, every
//! earlier stack can still be used, and trying a token out needs no undoing. After `a = 1`, trying
//! both `;` and `+` gives three stacks:
//!
//! ```text
//!                      ┌─ 1           the stack before
//! start ─ NAME ─ '=' ──┼─ expr ─ ';'
//!                      └─ expr ─ '+'
//! ```

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::glr::Trials;
use super::shortcuts::{Shortcuts, Start};
use super::{Action, END, ERROR, Lookahead, Tables};

/// The first piece of a contextual token that leaves no token when it is refused, as a blank does.
pub(super) const NO_PIECES: u16 = u16::MAX;
use crate::Span;

/// A chain of reductions is remembered from this step on, once in so many steps.
const LONG_CHAIN: usize = 16;
/// Fewer nodes than this are not worth a collection.
const MIN_COLLECTED: usize = 1 << 16;

/// A stack of a [`Recognizer`], named by its top node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackId(u32);

impl StackId {
    /// The stack that holds only the start state.
    pub(super) const START: Self = Self(0);

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// What led to a state on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Token(u16),
    /// A nonterminal that covers some tokens.
    Nonterminal,
    /// A nonterminal that covers none.
    Empty,
    /// A part of a contextual token that would be lexed again. What comes after it is not known, so
    /// any token can follow.
    Relexed,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) state: u32,
    pub(super) below: StackId,
    /// The number of states on the stack, this one included.
    pub(super) depth: u32,
    pub(super) symbol: Symbol,
    /// The span of the symbol's first token.
    pub(super) first: Span,
}

impl Node {
    /// The start of the chain of reductions from here on `terminal`.
    fn start(self, terminal: u16) -> Start {
        Start {
            below: self.below.index(),
            state: self.state,
            terminal,
        }
    }
}

pub(super) struct Recognizer<'a> {
    pub(super) tables: &'a Tables<'a>,
    /// A node comes after the one below it.
    nodes: Vec<Node>,
    /// The number of nodes at which to collect those that are out of use.
    node_limit: usize,
    shortcuts: Shortcuts<Node>,
    /// The number of actions that have been looked up.
    pub(super) steps: u64,
    /// Whether the input is only the start of a text, and so may end anywhere.
    pub(super) is_open_ended: bool,
    /// What follows the readings of tables with [forks](super::glr).
    trials: Option<Box<dyn Trials>>,
}

impl<'a> Recognizer<'a> {
    pub(super) fn new(tables: &'a Tables<'a>, start: u32) -> Self {
        let bottom = Node {
            state: start,
            below: StackId::START,
            depth: 1,
            symbol: Symbol::Nonterminal,
            first: Span::empty(0),
        };
        Self {
            tables,
            nodes: vec![bottom],
            node_limit: MIN_COLLECTED,
            shortcuts: Shortcuts::new(),
            steps: 0,
            is_open_ended: false,
            trials: tables.glr.map(|forks| (forks.new_trials)()),
        }
    }

    #[inline]
    pub(super) fn top(&self, stack: StackId) -> Node {
        self.nodes[stack.index()]
    }

    /// `stack`, then what is left of it as one symbol after another is popped.
    pub(super) fn unwind(&self, stack: StackId) -> impl Iterator<Item = StackId> {
        let below = |&stack: &StackId| (stack != StackId::START).then(|| self.top(stack).below);
        core::iter::successors(Some(stack), below)
    }

    /// The stack after `token`, if that can follow `stack`.
    ///
    /// The answer is exact: default reductions and merged lookaheads can only put off the moment at
    /// which a token is found wrong, and the token is followed until it is shifted.
    ///
    /// A contextual token that cannot follow is tried as its pieces, which are only a guess.
    #[inline]
    pub(super) fn take(&mut self, stack: StackId, token: Lookahead) -> Option<StackId> {
        if self.top(stack).symbol == Symbol::Relexed {
            return Some(stack);
        }
        let after = self.take_whole(stack, token);
        match after.is_some() || token.is_settled() {
            true => after,
            false => self.take_pieces(stack, token),
        }
    }

    #[cold]
    fn take_pieces(&mut self, mut stack: StackId, token: Lookahead) -> Option<StackId> {
        let is_piece = |&it: &u16| it != END && it != NO_PIECES;
        for piece in token.pieces.into_iter().take_while(is_piece) {
            if piece == ERROR {
                let (symbol, top) = (Symbol::Relexed, self.top(stack));
                return Some(self.add(Node { symbol, ..top }));
            }
            stack = self.take_whole(stack, token.taken_as(piece))?;
        }
        Some(stack)
    }

    #[inline]
    fn take_whole(&mut self, stack: StackId, token: Lookahead) -> Option<StackId> {
        match self.trials {
            None => self.take_plainly(stack, token),
            Some(_) => self.with_trials(|trials, of| trials.take(of, stack, token))?,
        }
        .or_else(|| (self.is_open_ended && token.terminal == END).then_some(stack))
    }

    /// What `act` gives, if the tables have forks.
    #[inline(never)]
    fn with_trials<T>(&mut self, act: impl FnOnce(&mut dyn Trials, &mut Self) -> T) -> Option<T> {
        let mut trials = self.trials.take()?;
        let result = act(&mut *trials, self);
        self.trials = Some(trials);
        Some(result)
    }

    /// Whether several readings are open at `stack`.
    pub(super) fn is_forked(&self, stack: StackId) -> bool {
        self.trials.as_ref().is_some_and(|it| it.is_forked(stack))
    }

    /// Whether so many readings are open at `stack` that trying tokens out is slow.
    pub(super) fn is_costly(&self, stack: StackId) -> bool {
        self.trials.as_ref().is_some_and(|it| it.is_costly(stack))
    }

    /// Like [`take`](Self::take), but a fork refuses the token.
    #[inline(always)]
    pub(super) fn take_plainly(&mut self, mut stack: StackId, token: Lookahead) -> Option<StackId> {
        loop {
            let (top, action) = self.reduce(stack, token.terminal);
            let state = match action {
                Action::Shift(state) => state,
                Action::Accept => return Some(stack),
                Action::Error | Action::Reduce(_) => return None,
            };
            let below = top.map_or(stack, |top| self.add(top));
            stack = self.shift(below, state, self.tables.shifted(state, token));
            // A production may name the end of input, which is then still there to accept.
            if token.terminal != END {
                return Some(stack);
            }
        }
    }

    /// Like [`take`](Self::take), for a token that is not in the text.
    pub(super) fn try_out(&mut self, stack: StackId, terminal: u16) -> Option<StackId> {
        self.take(stack, Lookahead::empty(terminal, 0))
    }

    /// Like [`try_out`](Self::try_out), but a keyword that would only be a name does not count.
    pub(super) fn try_as_itself(&mut self, stack: StackId, terminal: u16) -> Option<StackId> {
        let after = self.try_out(stack, terminal)?;
        (terminal == END || self.top(after).symbol == Symbol::Token(terminal)).then_some(after)
    }

    /// Whether the terminals `first` and then those of `then` can follow `stack`.
    #[inline]
    pub(super) fn accepts(&mut self, stack: StackId, first: &[u16], then: &[u16]) -> bool {
        let mut terminals = first.iter().chain(then);
        let after = terminals.try_fold(stack, |stack, &terminal| self.try_out(stack, terminal));
        after.is_some()
    }

    /// The stack after the reductions that any next token would call for.
    #[inline]
    pub(super) fn settle(&mut self, mut stack: StackId) -> StackId {
        while let top = self.top(stack)
            && !self.is_forked(stack)
            && let Some(production) = self.tables.sole_reduction(top.state)
        {
            let top = self.reduce_once(top, production);
            stack = self.add(top);
        }
        stack
    }

    /// The stack after the reductions that an engine makes before it refuses `terminal`.
    pub(super) fn run_into(&mut self, stack: StackId, terminal: u16) -> StackId {
        let token = Lookahead::empty(terminal, 0);
        self.with_trials(|trials, of| trials.run_into(of, stack, token))
            .unwrap_or_else(|| self.run_plainly_into(stack, terminal))
    }

    /// Like [`run_into`](Self::run_into), but it stops at a fork.
    pub(super) fn run_plainly_into(&mut self, mut stack: StackId, terminal: u16) -> StackId {
        loop {
            let (top, action) = self.reduce(stack, terminal);
            stack = top.map_or(stack, |top| self.add(top));
            match action {
                Action::Shift(state) => stack = self.shift(stack, state, Lookahead::empty(END, 0)),
                _ => return stack,
            }
        }
    }

    /// `below` with `token` on it.
    #[inline]
    pub(super) fn shift(&mut self, below: StackId, state: u32, token: Lookahead) -> StackId {
        self.add(Node {
            state,
            below,
            depth: self.top(below).depth + 1,
            symbol: Symbol::Token(token.terminal),
            first: token.span,
        })
    }

    /// The number of states at the bottom that two stacks have in common, by descent from one stack.
    pub(super) fn shared_depth(&self, mut a: StackId, mut b: StackId) -> u32 {
        loop {
            let (top_a, top_b) = (self.top(a), self.top(b));
            // An empty reduction copies the node under it, so even the start state can have two.
            if a == b || top_a.depth.max(top_b.depth) == 1 {
                return top_a.depth;
            } else if top_a.depth >= top_b.depth {
                a = top_a.below;
            } else {
                b = top_b.below;
            }
        }
    }

    /// Whether two stacks hold the same states, and so have the same future.
    pub(super) fn are_alike(&self, mut a: StackId, mut b: StackId) -> bool {
        while a != b {
            let (top_a, top_b) = (self.top(a), self.top(b));
            if (top_a.state, top_a.depth) != (top_b.state, top_b.depth) {
                return false;
            }
            (a, b) = (top_a.below, top_b.below);
        }
        true
    }

    /// Makes all reductions that `terminal` calls for, and gives the action after them. If there
    /// were any it gives the new top node too, which is not stored: most are never needed again.
    #[inline]
    fn reduce(&mut self, stack: StackId, terminal: u16) -> (Option<Node>, Action) {
        let mut top = self.top(stack);
        let mut samples = Vec::new();
        for length in 0.. {
            self.steps += 1;
            let action = self.tables.action(top.state, terminal);
            let Action::Reduce(production) = action else {
                self.remember(&samples, terminal, top);
                return ((length > 0).then_some(top), action);
            };
            top = self.reduce_once(top, production);
            if length >= LONG_CHAIN {
                match self.shortcuts.get(top.start(terminal)) {
                    Some(end) => top = end,
                    // Any later chain that joins this one meets a sample soon enough.
                    None if length % LONG_CHAIN == 0 => samples.push(top),
                    None => {}
                }
            }
        }
        unreachable!("the generator refuses tables that reduce for ever")
    }

    #[inline]
    fn reduce_once(&mut self, top: Node, production: u32) -> Node {
        let mut result = top;
        match self.tables.length(production) {
            0 => (result.below, result.symbol) = (self.add(top), Symbol::Empty),
            length => {
                for _ in 1..length {
                    let child = self.top(result.below);
                    result.below = child.below;
                    if child.symbol != Symbol::Empty {
                        (result.symbol, result.first) = (child.symbol, child.first);
                    }
                }
            }
        }
        if result.symbol != Symbol::Empty {
            result.symbol = Symbol::Nonterminal;
        }
        let below = self.top(result.below);
        result.state = self.tables.goto(below.state, production);
        result.depth = below.depth + 1;
        result
    }

    /// Notes that chains through `samples` lead to `end`. That holds whatever text a sample's own
    /// symbol covers, provided that the chain has popped it.
    #[inline]
    fn remember(&mut self, samples: &[Node], terminal: u16, end: Node) {
        for sample in samples.iter().filter(|sample| sample.depth > end.depth) {
            self.shortcuts.insert(sample.start(terminal), end);
        }
    }

    #[inline]
    pub(super) fn add(&mut self, node: Node) -> StackId {
        let id = u32::try_from(self.nodes.len()).expect("a stack has under 2^31 states");
        self.nodes.push(node);
        StackId(id)
    }

    /// Whether enough nodes have been made to pay for [`collect`](Self::collect).
    #[inline]
    pub(super) fn is_crowded(&self) -> bool {
        self.nodes.len() > self.node_limit
    }

    /// Drops all stacks but `roots`, and gives those their new names.
    pub(super) fn collect(&mut self, roots: &mut [&mut StackId]) {
        self.with_trials(|trials, of| trials.collect(of, roots))
            .unwrap_or_else(|| self.collect_plainly(roots));
    }

    /// Like [`collect`](Self::collect), but keeps only the first reading of each root.
    pub(super) fn collect_plainly(&mut self, roots: &mut [&mut StackId]) {
        let mut is_live = vec![false; self.nodes.len()];
        is_live[StackId::START.index()] = true;
        for root in roots.iter() {
            let mut stack = **root;
            while !core::mem::replace(&mut is_live[stack.index()], true) {
                stack = self.top(stack).below;
            }
        }
        let mut new_names = vec![StackId::START; self.nodes.len()];
        let mut kept = 0;
        for index in (0..self.nodes.len()).filter(|&index| is_live[index]) {
            let node = self.nodes[index];
            let below = new_names[node.below.index()];
            (self.nodes[kept], new_names[index]) = (Node { below, ..node }, StackId(kept as u32));
            kept += 1;
        }
        self.nodes.truncate(kept);
        self.node_limit = 2 * kept + MIN_COLLECTED;
        self.shortcuts.clear();
        for root in roots {
            **root = new_names[root.index()];
        }
    }
}
