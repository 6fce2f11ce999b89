//! All trees of the text since a fork: a *shared packed parse forest*.
//!
//! A node stands for a symbol over a stretch of text, and is shared by all trees that have it. Each
//! way to derive the node is a *packing*. A packing has at most two parts: the production's first
//! symbol, and a *tail* node for all the others, which has packings in its turn. So a forest has
//! O(n³) packings, however long the productions are. The two trees of `a + b + c` are
//!
//! ```text
//! e(a + b + c) ─┬─ e(a)     · tail(+ b + c) ── `+` · tail(b + c) ── e(b + c)
//!               └─ e(a + b) · tail(+ c)     ── `+` · tail(c)     ── e(c)
//! ```
//!
//! A node's earliest packing was made from nodes that were there before it. So following the
//! earliest packings always ends, even in the forest of a rule that derives itself.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use super::arena::{Arena, Id};
use crate::parser::Lookahead;

pub(super) type NodeId = Id<Node>;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) kind: Kind,
    /// The state that its symbol leads to. A tail has none.
    pub(super) state: u32,
    /// The index in [`Forest::tokens`] of the lookahead when it was made. For a token that is the
    /// token itself.
    pub(super) level: u32,
    /// The first token or stacked symbol in it that covers some text.
    pub(super) first_leaf: Option<NodeId>,
    /// The latest of its further packings.
    further: Option<Id<Further>>,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// A token. It has a node for each state that it leads to, and those that take it as the same
    /// terminal name one `original`. By `%fallback` it can be another terminal in another reading.
    Token { original: NodeId },
    /// A symbol of the plain stack, which lay `depth` symbols under the top at the fork.
    Stacked { depth: u32 },
    /// A nonterminal or a tail, with its earliest packing.
    Derived(Packing),
}

#[derive(Clone, Copy)]
pub(super) struct Packing {
    pub(super) production: u32,
    /// `None` in an empty production.
    pub(super) first: Option<NodeId>,
    pub(super) tail: Option<NodeId>,
}

/// A packing that is not the earliest of its node.
pub(super) struct Further {
    packing: Packing,
    earlier: Option<Id<Further>>,
}

#[derive(Default)]
pub(super) struct Forest {
    pub(super) nodes: Arena<Node>,
    pub(super) further: Arena<Further>,
    /// The tokens since the fork.
    pub(super) tokens: Vec<Lookahead>,
    /// Whether packings were left out, since there were too many.
    pub(super) has_overflowed: bool,
}

impl Forest {
    /// A node for a token or a stacked symbol.
    #[inline]
    pub(super) fn leaf(&mut self, kind: Kind, state: u32, is_empty: bool) -> NodeId {
        let itself = (!is_empty).then(|| self.nodes.next_id());
        self.node(kind, state, itself)
    }

    /// A node with one packing.
    #[inline]
    pub(super) fn derive(&mut self, packing: Packing, state: u32) -> NodeId {
        let first_leaf = |part: Option<NodeId>| self.nodes[part?].first_leaf;
        let first_leaf = first_leaf(packing.first).or_else(|| first_leaf(packing.tail));
        self.node(Kind::Derived(packing), state, first_leaf)
    }

    #[inline]
    fn node(&mut self, kind: Kind, state: u32, first_leaf: Option<NodeId>) -> NodeId {
        self.nodes.push(Node {
            kind,
            state,
            level: self.tokens.len() as u32 - 1,
            first_leaf,
            further: None,
        })
    }

    /// Adds another way to derive `node`.
    pub(super) fn pack(&mut self, node: NodeId, packing: Packing) {
        let earlier = self.nodes[node].further;
        self.nodes[node].further = Some(self.further.push(Further { packing, earlier }));
    }

    /// The lookahead when `node` was made.
    #[inline]
    pub(super) fn token(&self, node: NodeId) -> Lookahead {
        self.tokens[self.nodes[node].level as usize]
    }

    #[inline]
    fn earliest(&self, node: NodeId) -> Option<Packing> {
        match self.nodes[node].kind {
            Kind::Derived(packing) => Some(packing),
            Kind::Token { .. } | Kind::Stacked { .. } => None,
        }
    }

    /// The packings of `node`, the latest first. That is the order in which Bison merges them.
    pub(super) fn packings(&self, node: NodeId) -> impl Iterator<Item = Packing> {
        let further = successors(self.nodes[node].further, |&id| self.further[id].earlier);
        let further = further.map(|id| self.further[id].packing);
        further.chain(self.earliest(node))
    }

    /// Whether `node` has one reading: one production, with one sequence of children.
    #[inline]
    pub(super) fn has_one_reading(&self, node: NodeId) -> bool {
        let mut chain = successors(Some(node), |&node| self.earliest(node)?.tail);
        chain.all(|node| self.nodes[node].further.is_none())
    }

    /// The earliest sequence of children that `packing` stands for.
    pub(super) fn children(&self, packing: Packing) -> impl Iterator<Item = NodeId> {
        successors(Some(packing), |packing| self.earliest(packing.tail?))
            .filter_map(|packing| packing.first)
    }

    /// Shows `visit` each sequence of children that `packing` stands for, while it says to go on.
    pub(super) fn each_reading(&self, packing: Packing, visit: &mut dyn FnMut(&[NodeId]) -> bool) {
        let (mut children, mut pending) = (Vec::new(), vec![(0, packing)]);
        while let Some((position, packing)) = pending.pop() {
            children.truncate(position);
            children.extend(packing.first);
            if let Some(tail) = packing.tail {
                let start = pending.len();
                pending.extend(self.packings(tail).map(|next| (position + 1, next)));
                pending[start..].reverse();
            } else if !visit(&children) {
                return;
            }
        }
    }
}
