//! Typed ids, and tables keyed by them.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Id | A number with a type of its own, so that a state's cannot be taken for a rule's |
//! | Index | An id as a plain number: its place in a table, counted from 0 |
//! | Table | An [`IdVec`], which holds one item for each id of a type |

mod iter;

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

pub use iter::{Entries, Ids};

/// A position in an [`IdVec`]. Declare one with [`define_id!`].
pub trait Id: Copy {
    /// The id at this position.
    fn new(index: usize) -> Self;
    /// The position.
    fn index(self) -> usize;
}

/// Declares an id type: a `u32` that indexes only the tables meant for it.
///
/// ```
/// ids::define_id! {
///     /// A state of some automaton.
///     pub struct StateId;
/// }
///
/// let mut names = ids::IdVec::<StateId, &str>::new();
/// let start = names.push("start");
/// assert_eq!((start.index(), names[start]), (0, "start"));
/// ```
#[macro_export]
macro_rules! define_id {
    ($($(#[$attribute:meta])* $visibility:vis struct $name:ident;)+) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            /// The id at this position.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "limits keep ids within 32 bits");
                Self(index as u32)
            }

            /// The position.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                Self::new(index)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.index()
            }
        }
    )+};
}

/// A vector that only ids of type `I` can index.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IdVec<I, T> {
    items: Vec<T>,
    id: PhantomData<fn(I)>,
}

impl<I: Id, T> IdVec<I, T> {
    /// An empty table.
    pub const fn new() -> Self {
        Self {
            items: Vec::new(),
            id: PhantomData,
        }
    }

    /// A table of `len` copies of `value`.
    pub fn filled(value: T, len: usize) -> Self
    where
        T: Clone,
    {
        vec![value; len].into()
    }

    /// Appends an item and returns its id.
    pub fn push(&mut self, item: T) -> I {
        let id = self.next_id();
        self.items.push(item);
        id
    }

    /// The id that the next item will get.
    pub fn next_id(&self) -> I {
        I::new(self.items.len())
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The item with this id, if the table reaches that far.
    pub fn get(&self, id: I) -> Option<&T> {
        self.items.get(id.index())
    }

    /// Every id, in order. The table is not borrowed meanwhile.
    pub fn ids(&self) -> Ids<I> {
        Ids::below(self.items.len())
    }

    /// Every item, in order.
    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.items.iter()
    }

    /// Every item, in order, to be changed.
    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.items.iter_mut()
    }

    /// Every item with its id.
    pub fn entries(&self) -> Entries<'_, I, T> {
        let (ids, items) = (self.ids(), self.as_slice());
        Entries { ids, items }
    }

    /// The items without their ids.
    pub fn as_slice(&self) -> &[T] {
        &self.items
    }

    /// The items without their ids, to be changed.
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        &mut self.items
    }
}

impl<I: Id, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I, T: fmt::Debug> fmt::Debug for IdVec<I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.items.fmt(f)
    }
}

// Build scripts are compiled without optimisation, where only `inline(always)` removes a call.
impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.items.as_slice()[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.items.as_mut_slice()[id.index()]
    }
}

impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(items: Vec<T>) -> Self {
        let id = PhantomData;
        Self { items, id }
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        // `Vec::from_iter` would have rustc compile a dozen functions for each caller.
        let mut all = Vec::new();
        for item in items {
            all.push(item);
        }
        all.into()
    }
}

impl<I, T> IntoIterator for IdVec<I, T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, I, T> IntoIterator for &'a IdVec<I, T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}
