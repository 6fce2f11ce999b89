//! nullable, firstpos, lastpos and followpos (Aho, Lam, Sethi and Ullman, *Compilers*, 3.9).
//!
//! Listed in full, followpos takes quadratic room: in `(a|b|..|z)+` each position is followed by
//! all. Here a set is a single position or the union of two earlier sets, so all of them together
//! take linear room, and one is listed only when the construction needs it. Bit sets would be
//! quadratic too: 5,000 keywords have some 40,000 positions, and so 200 MB of followpos.
//!
//! That calls for one departure from the book, which adds to followpos of each member of lastpos.
//! Instead, what may follow a node is handed down the tree; at a leaf that is its followpos.

use ids::{IdVec, define_id};

use super::{Node, NodeId, PositionId, Tree};

define_id! {
    /// A set of positions, which [`Positions::list`] lists.
    pub struct PositionSet;
}

#[derive(Clone, Copy, Debug)]
enum Contents {
    Nothing,
    One(PositionId),
    Union(PositionSet, PositionSet),
}

/// nullable, firstpos and lastpos of one node.
#[derive(Clone, Copy, Debug)]
struct Attributes {
    nullable: bool,
    first: PositionSet,
    last: PositionSet,
}

/// The four functions, for one [`Tree`].
#[derive(Clone, Debug)]
pub struct Positions {
    sets: IdVec<PositionSet, Contents>,
    nothing: PositionSet,
    attributes: IdVec<NodeId, Attributes>,
    follow: IdVec<PositionId, PositionSet>,
    /// For each set, the last call of `list` that met it.
    seen_in: Vec<u64>,
    listings: u64,
    work: usize,
}

impl Positions {
    /// Computes them all, in time linear in the size of `tree`.
    pub fn of(tree: &Tree) -> Self {
        let mut sets = IdVec::default();
        let nothing = sets.push(Contents::Nothing);
        let mut positions = Self {
            sets,
            nothing,
            attributes: IdVec::default(),
            follow: tree.symbols.iter().map(|_| nothing).collect(),
            seen_in: Vec::new(),
            listings: 0,
            work: 0,
        };
        for &node in tree.nodes.iter() {
            let attributes = positions.synthesize(node);
            positions.attributes.push(attributes);
        }
        positions.inherit_followers(tree);
        positions.seen_in = vec![0; positions.sets.len()];
        positions
    }

    /// Whether `node` matches the empty string.
    pub fn nullable(&self, node: NodeId) -> bool {
        self.attributes[node].nullable
    }

    /// The positions that can match the first character of `node`.
    pub fn firstpos(&self, node: NodeId) -> PositionSet {
        self.attributes[node].first
    }

    /// The positions that can match the last character of `node`.
    pub fn lastpos(&self, node: NodeId) -> PositionSet {
        self.attributes[node].last
    }

    /// The positions that can match the character after the one at `position`.
    pub fn followpos(&self, position: PositionId) -> PositionSet {
        self.follow[position]
    }

    /// The members of any of `sets`, in order.
    pub fn list(&mut self, mut sets: Vec<PositionSet>) -> Vec<PositionId> {
        self.listings += 1;
        let mut members = Vec::new();
        while let Some(set) = sets.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.seen_in[set.index()], self.listings) == self.listings {
                continue;
            }
            match self.sets[set] {
                Contents::Nothing => {}
                Contents::One(position) => members.push(position),
                Contents::Union(a, b) => {
                    sets.push(b);
                    sets.push(a);
                }
            }
        }
        members.sort_unstable();
        members
    }

    /// The steps that `list` has taken so far.
    pub(super) fn work(&self) -> usize {
        self.work
    }

    fn union(&mut self, a: PositionSet, b: PositionSet) -> PositionSet {
        if a == self.nothing || a == b {
            b
        } else if b == self.nothing {
            a
        } else {
            self.sets.push(Contents::Union(a, b))
        }
    }

    /// `set`, and also `more` if `condition` holds.
    fn union_if(&mut self, set: PositionSet, condition: bool, more: PositionSet) -> PositionSet {
        if condition {
            self.union(set, more)
        } else {
            set
        }
    }

    fn synthesize(&mut self, node: Node) -> Attributes {
        let (nullable, first, last) = match node {
            Node::Empty => (true, self.nothing, self.nothing),
            Node::Leaf(position) => {
                let set = self.sets.push(Contents::One(position));
                (false, set, set)
            }
            Node::Concat(a, b) => {
                let (a, b) = (self.attributes[a], self.attributes[b]);
                let first = self.union_if(a.first, a.nullable, b.first);
                let last = self.union_if(b.last, b.nullable, a.last);
                (a.nullable && b.nullable, first, last)
            }
            Node::Either(a, b) => {
                let (a, b) = (self.attributes[a], self.attributes[b]);
                let (first, last) = (self.union(a.first, b.first), self.union(a.last, b.last));
                (a.nullable || b.nullable, first, last)
            }
            Node::Star(a) | Node::Optional(a) => (true, self.firstpos(a), self.lastpos(a)),
            Node::Plus(a) => return self.attributes[a],
            Node::NonEmpty(a) => (false, self.firstpos(a), self.lastpos(a)),
        };
        Attributes {
            nullable,
            first,
            last,
        }
    }

    fn inherit_followers(&mut self, tree: &Tree) {
        let mut followers: IdVec<NodeId, _> = tree.nodes.iter().map(|_| self.nothing).collect();
        for node in tree.nodes.ids().rev() {
            let after = followers[node];
            match tree.nodes[node] {
                Node::Empty => {}
                Node::Leaf(position) => self.follow[position] = after,
                Node::Concat(a, b) => {
                    followers[a] = self.union_if(self.firstpos(b), self.nullable(b), after);
                    followers[b] = after;
                }
                Node::Either(a, b) => (followers[a], followers[b]) = (after, after),
                Node::Star(a) | Node::Plus(a) => followers[a] = self.union(self.firstpos(a), after),
                Node::Optional(a) | Node::NonEmpty(a) => followers[a] = after,
            }
        }
    }
}
