//! The iterators of a table.
//!
//! They could be made of `map` and `zip`. But rustc would then compile a dozen functions for each
//! type of table, in every user's build, and a build script would call them all for each item.

use std::marker::PhantomData;

use crate::Id;

/// The ids from one index up to another.
#[derive(Clone, Debug)]
pub struct Ids<I> {
    start: usize,
    end: usize,
    id: PhantomData<fn(I)>,
}

impl<I> Ids<I> {
    /// The first `count` ids.
    pub fn below(count: usize) -> Self {
        let (start, end, id) = (0, count, PhantomData);
        Self { start, end, id }
    }
}

impl<I: Id> Iterator for Ids<I> {
    type Item = I;

    fn next(&mut self) -> Option<I> {
        if self.start == self.end {
            return None;
        }
        self.start += 1;
        Some(I::new(self.start - 1))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.end - self.start, Some(self.end - self.start))
    }
}

impl<I: Id> DoubleEndedIterator for Ids<I> {
    fn next_back(&mut self) -> Option<I> {
        if self.start == self.end {
            return None;
        }
        self.end -= 1;
        Some(I::new(self.end))
    }
}

impl<I: Id> ExactSizeIterator for Ids<I> {}

/// The items of a table, each with its id.
#[derive(Debug)]
pub struct Entries<'a, I, T> {
    pub(crate) ids: Ids<I>,
    pub(crate) items: &'a [T],
}

impl<'a, I: Id, T> Iterator for Entries<'a, I, T> {
    type Item = (I, &'a T);

    fn next(&mut self) -> Option<Self::Item> {
        let id = self.ids.next()?;
        Some((id, &self.items[id.index()]))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ids.size_hint()
    }
}

impl<I: Id, T> DoubleEndedIterator for Entries<'_, I, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let id = self.ids.next_back()?;
        Some((id, &self.items[id.index()]))
    }
}

impl<I: Id, T> ExactSizeIterator for Entries<'_, I, T> {}

impl<I: Id, T> Clone for Entries<'_, I, T> {
    fn clone(&self) -> Self {
        let (ids, items) = (self.ids.clone(), self.items);
        Self { ids, items }
    }
}
