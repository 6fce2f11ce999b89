//! A pattern as an NFA whose choices are in order of preference: Thompson's construction, with tags.
//!
//! Of the ways to match one text, the preferred one takes the first branch at the first fork where
//! they differ. That branch is the left alternative, or one more round of a repeat. A round beyond
//! the least count must read something, or `(a*)*` would have no last way to try.

use ids::{IdVec, define_id};
use parse_runtime::internals::lexer::Tagger;

use super::{Location, Variable};
use crate::spec::{CharSetId, Pattern, PatternId, Patterns};

define_id! {
    pub struct NodeId;
}

/// Each holds the node or nodes that come next.
#[derive(Clone, Copy)]
pub enum Node {
    Accept,
    Read(CharSetId, NodeId),
    Jump(NodeId),
    Fork(NodeId, NodeId),
    Tag(u32, NodeId),
    /// Here begins a round that must not be empty.
    BeginRound(NodeId),
    /// Here it ends.
    EndRound(NodeId),
}

pub type Nfa = IdVec<NodeId, Node>;

/// The node at which a match begins.
pub const START: NodeId = NodeId::new(0);

/// The NFA of `head`, with tags around the captures that are searched for. Fails past `limit` nodes.
pub fn build(
    patterns: &Patterns,
    head: PatternId,
    variables: &[Variable],
    limit: usize,
) -> Option<Nfa> {
    let mut builder = Builder {
        patterns,
        nfa: Nfa::new(),
        pending: Vec::new(),
    };
    let (start, accept) = (builder.reserve(), builder.nfa.push(Node::Accept));
    builder.nfa[start] = Node::Jump(builder.part(head, accept));
    while let Some(Pending {
        pattern,
        entry,
        next,
    }) = builder.pending.pop()
    {
        builder.nfa[entry] = builder.first_node(pattern, next, variables);
        if builder.nfa.len() > limit {
            return None;
        }
    }
    Some(builder.nfa)
}

/// A pattern that is yet to be written out, from `entry` to `next`.
struct Pending {
    pattern: PatternId,
    entry: NodeId,
    next: NodeId,
}

struct Builder<'p> {
    patterns: &'p Patterns,
    nfa: Nfa,
    pending: Vec<Pending>,
}

impl Builder<'_> {
    /// A node to be filled in later.
    fn reserve(&mut self) -> NodeId {
        self.nfa.push(Node::Accept)
    }

    /// The entry of a copy of `pattern` that leads to `next`.
    fn part(&mut self, pattern: PatternId, next: NodeId) -> NodeId {
        let entry = self.reserve();
        self.pending.push(Pending {
            pattern,
            entry,
            next,
        });
        entry
    }

    fn first_node(&mut self, pattern: PatternId, next: NodeId, variables: &[Variable]) -> Node {
        match self.patterns[pattern] {
            Pattern::Empty => Node::Jump(next),
            Pattern::Char(set) => Node::Read(set, next),
            Pattern::Concat(a, b) => {
                let second = self.part(b, next);
                Node::Jump(self.part(a, second))
            }
            Pattern::Either(a, b) => Node::Fork(self.part(a, next), self.part(b, next)),
            Pattern::Repeat { body, min, max } => Node::Jump(self.repeat(body, min, max, next)),
            Pattern::Capture { body, name } => {
                let name = &self.patterns.capture_names()[name];
                let is_it = |it: &Variable| it.location == Location::Searched && it.name == *name;
                let Some(index) = variables.iter().position(is_it) else {
                    return Node::Jump(self.part(body, next));
                };
                let close = self.nfa.push(Node::Tag(Tagger::CLOSE, next));
                Node::Tag(index as u32 + 1, self.part(body, close))
            }
        }
    }

    /// Writes the rounds from the last to the first, and gives the entry of the first.
    fn repeat(&mut self, body: PatternId, mut min: u32, max: Option<u32>, next: NodeId) -> NodeId {
        let mut entry = next;
        if let Some(max) = max {
            for _ in min..max {
                let round = self.optional_round(body, entry);
                entry = self.nfa.push(Node::Fork(round, next));
            }
        } else {
            entry = self.reserve();
            let round = self.optional_round(body, entry);
            self.nfa[entry] = Node::Fork(round, next);
            // Where no round can be empty, the last required one can be the loop's own copy.
            if min > 0 && !self.patterns.nullable(body) {
                (entry, min) = (round, min - 1);
            }
        }
        for _ in 0..min {
            entry = self.part(body, entry);
        }
        entry
    }

    fn optional_round(&mut self, body: PatternId, next: NodeId) -> NodeId {
        if !self.patterns.nullable(body) {
            return self.part(body, next);
        }
        let end = self.nfa.push(Node::EndRound(next));
        let entry = self.part(body, end);
        self.nfa.push(Node::BeginRound(entry))
    }
}
