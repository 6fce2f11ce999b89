//! Patterns written out in full, so that each character in them has a position of its own.

use ids::{IdVec, define_id};

use crate::spec::{CharSetId, Pattern, PatternId, Patterns, RuleId};

define_id! {
    /// A node of a [`Tree`]. Children have smaller ids than their parent.
    pub struct NodeId;
    /// A leaf of a [`Tree`], numbered from the left.
    pub struct PositionId;
}

/// An operator or a leaf.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// The empty string.
    Empty,
    /// A character or an end marker.
    Leaf(PositionId),
    /// `ab`.
    Concat(NodeId, NodeId),
    /// `a|b`.
    Either(NodeId, NodeId),
    /// `a*`.
    Star(NodeId),
    /// `a+`.
    Plus(NodeId),
    /// `a?`.
    Optional(NodeId),
    /// What its child matches, less the empty string.
    NonEmpty(NodeId),
}

impl Node {
    /// Its operands, from the left.
    pub fn children(self) -> impl DoubleEndedIterator<Item = NodeId> {
        let children = match self {
            Self::Empty | Self::Leaf(_) => [None, None],
            Self::Concat(a, b) | Self::Either(a, b) => [Some(a), Some(b)],
            Self::Star(a) | Self::Plus(a) | Self::Optional(a) | Self::NonEmpty(a) => {
                [Some(a), None]
            }
        };
        children.into_iter().flatten()
    }
}

/// What stands at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// One character of a set.
    Char(CharSetId),
    /// The end marker of a rule, `#` in the textbooks.
    End(RuleId),
}

/// The way in which an automaton reads its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the first byte to the last.
    Forward,
    /// From the last byte to the first.
    Backward,
}

/// The syntax trees of some rules.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// The nodes. None has two parents.
    pub nodes: IdVec<NodeId, Node>,
    /// What stands at each position.
    pub symbols: IdVec<PositionId, Symbol>,
}

impl Tree {
    /// Adds a node above nodes that have no parent yet.
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node)
    }

    /// Adds the root of a rule: `body` followed by the rule's end marker.
    pub fn add_end(&mut self, body: NodeId, rule: RuleId) -> NodeId {
        let end = self.add_leaf(Symbol::End(rule));
        self.add(Node::Concat(body, end))
    }

    /// Adds a copy of `pattern`, which takes about [`Patterns::size`] nodes.
    pub fn add_pattern(
        &mut self,
        patterns: &Patterns,
        pattern: PatternId,
        direction: Direction,
    ) -> NodeId {
        // Each entry is a pattern, and the number of its parts that have been copied.
        let mut pending = vec![(pattern, 0)];
        let mut copied = Vec::new();
        while let Some((id, done)) = pending.pop() {
            if let Some(part) = part(patterns[id], done, direction) {
                pending.extend([(id, done + 1), (part, 0)]);
            } else {
                let first = copied.len() - done;
                let node = self.join(patterns[id], &copied[first..]);
                copied.truncate(first);
                copied.push(node);
            }
        }
        copied[0]
    }

    fn add_leaf(&mut self, symbol: Symbol) -> NodeId {
        let position = self.symbols.push(symbol);
        self.add(Node::Leaf(position))
    }

    fn join(&mut self, pattern: Pattern, parts: &[NodeId]) -> NodeId {
        match pattern {
            Pattern::Empty => self.add(Node::Empty),
            Pattern::Char(set) => self.add_leaf(Symbol::Char(set)),
            Pattern::Concat(..) => self.add(Node::Concat(parts[0], parts[1])),
            Pattern::Either(..) => self.add(Node::Either(parts[0], parts[1])),
            Pattern::Repeat { min, max, .. } => {
                self.join_copies(parts, min as usize, max.is_some())
            }
            Pattern::Capture { .. } => parts[0],
        }
    }

    /// Writes `a{2,}` as `aa+` and `a{1,3}` as `a(aa?)?`. Nesting the optional copies leaves one
    /// way to match each string, which keeps the DFA's sets small.
    fn join_copies(&mut self, copies: &[NodeId], min: usize, bounded: bool) -> NodeId {
        let mut rest = None;
        for (index, &copy) in copies.iter().enumerate().rev() {
            let mut node = match rest {
                Some(rest) => self.add(Node::Concat(copy, rest)),
                None if bounded => copy,
                None if min == 0 => self.add(Node::Star(copy)),
                None => self.add(Node::Plus(copy)),
            };
            if bounded && index >= min {
                node = self.add(Node::Optional(node));
            }
            rest = Some(node);
        }
        rest.unwrap_or_else(|| self.add(Node::Empty))
    }
}

/// The part of `pattern` that is read in the place `index`.
fn part(pattern: Pattern, index: usize, direction: Direction) -> Option<PatternId> {
    match pattern {
        Pattern::Empty | Pattern::Char(_) => None,
        Pattern::Concat(a, b) if direction == Direction::Backward => [b, a].get(index).copied(),
        Pattern::Concat(a, b) | Pattern::Either(a, b) => [a, b].get(index).copied(),
        Pattern::Repeat { body, min, max } => {
            (index < max.unwrap_or(min.max(1)) as usize).then_some(body)
        }
        Pattern::Capture { body, .. } => (index == 0).then_some(body),
    }
}
