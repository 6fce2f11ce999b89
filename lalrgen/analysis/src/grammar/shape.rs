//! What a grammar says of its syntax tree: which rules have nodes, and what their children are.

use super::{Snippet, Symbol};

/// Whether a rule, or one production, has a node in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// It always has one.
    Kept,
    /// It has none, and its children join its parent's.
    Omitted,
    /// It has one only where that node would have two or more children.
    Collapsed,
}

/// An alternative of a rule, before it is written out into productions.
#[derive(Clone, Debug)]
pub struct WrittenAlternative {
    /// The name of `%as name`.
    pub name: Option<Snippet>,
    /// Its elements. They are noted only under `%views`.
    pub body: Part,
}

/// The elements of an alternative, as a regular expression over symbols.
#[derive(Clone, Debug)]
pub enum Part {
    /// One token or nonterminal.
    Symbol(Symbol),
    /// Each of these in turn.
    Sequence(Vec<Part>),
    /// Any one of these. With none, it stands for a symbol that was dropped as useless.
    Choice(Vec<Part>),
    /// One or more items.
    List {
        /// What is repeated.
        item: Box<Part>,
        /// What stands between two items.
        separator: Box<Part>,
    },
    /// `part[label]`.
    Labelled(Snippet, Box<Part>),
}

impl Part {
    /// No symbols.
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    /// Replaces each symbol. One that has no replacement becomes a part that nothing matches.
    pub(crate) fn renumber(&mut self, new: &dyn Fn(Symbol) -> Option<Symbol>) {
        match self {
            Self::Symbol(old) => *self = new(*old).map_or(Self::Choice(Vec::new()), Self::Symbol),
            Self::Sequence(parts) | Self::Choice(parts) => {
                for part in parts {
                    part.renumber(new);
                }
            }
            Self::List { item, separator } => {
                item.renumber(new);
                separator.renumber(new);
            }
            Self::Labelled(_, part) => part.renumber(new),
        }
    }
}

/// The numbers of nodes that some symbols can add to their parent: a set of 0, 1 and "several".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts(u8);

impl Counts {
    /// The empty set.
    pub const UNKNOWN: Self = Self(0);
    /// Always none.
    pub const ZERO: Self = Self(0b001);
    /// Always one.
    pub const ONE: Self = Self(0b010);
    /// Always two or more.
    pub const SEVERAL: Self = Self(0b100);

    /// Whether the two sets share a number.
    pub fn includes(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The counts of a choice between the two.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The counts of one after the other. Bit `n` stands for `n` nodes, so adding is shifting.
    #[must_use]
    pub fn then(self, other: Self) -> Self {
        let mut sums = 0;
        for count in 0..3 {
            sums |= (other.0 >> count & 1) * (self.0 << count);
        }
        Self(sums & 0b011 | u8::from(sums > 0b011) << 2)
    }

    /// What is left of these children once a production of this `shape` has joined them.
    #[must_use]
    pub fn joined(self, shape: Shape) -> Self {
        match shape {
            Shape::Kept => Self::ONE,
            Shape::Collapsed if self.includes(Self::SEVERAL) => Self(self.0 & 0b011).or(Self::ONE),
            Shape::Collapsed | Shape::Omitted => self,
        }
    }
}
