//! A stable sort that is compiled once.

use std::cmp::Ordering;

/// The stable sorts of a slice, under names that do not clash with those of `std`.
pub trait Sort<T> {
    /// Like `sort_by`.
    fn order_by(&mut self, compare: &dyn Fn(&T, &T) -> Ordering);

    /// Like `sort`.
    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(&T::cmp);
    }

    /// Like `sort_by_key`.
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(&|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Sort<T> for [T] {
    fn order_by(&mut self, compare: &dyn Fn(&T, &T) -> Ordering) {
        if let Some(order) = order_of(self.len(), &|a, b| compare(&self[a], &self[b])) {
            permute(order, &mut |a, b| self.swap(a, b));
        }
    }
}

/// The order of `len` items, unless they are in order already.
fn order_of(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Option<Vec<usize>> {
    (1..len).find(|&index| compare(index - 1, index).is_gt())?;
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_by(|&a, &b| compare(a, b));
    Some(order)
}

/// Brings the item at `order[i]` to `i`, for each `i`.
///
/// The first item of each cycle is swapped along it. For `[2, 0, 1]` the swaps of 0 with 2, and
/// of 2 with 1, turn `abc` into `cba` and then into `cab`.
pub fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            // A place that has its item is marked as a cycle of its own.
            let source = std::mem::replace(&mut order[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}
