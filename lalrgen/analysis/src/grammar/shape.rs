//! What a grammar says of its syntax tree: which rules have nodes, and what their children are.

use ids::define_id;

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

define_id! {
    /// One way in which the productions of a list or a group are labelled. Equal elements share a
    /// helper nonterminal whatever their labels, so those belong to the use and not to the helper.
    pub struct HelperUseId;
}

/// What `%views` needs to know of one symbol of a production.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    /// The labels on the symbol, and on the groups and options that it was written in.
    pub labels: Vec<String>,
    /// Whether a label from further out passes it over: it is a list's separator, or a quoted
    /// token beside other symbols.
    pub is_punctuation: bool,
    /// The slots within it, if it is a helper nonterminal.
    pub inner: Option<HelperUseId>,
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
