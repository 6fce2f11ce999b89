//! Finding the nearest low value in an array.

use alloc::vec::Vec;

/// A complete binary tree over some values, in which each node holds the least value below it.
/// Node 1 is the root, the children of node `n` are `2n` and `2n + 1`, and the second half of the
/// nodes are the values.
#[derive(Clone, Default)]
pub(super) struct Minima(Vec<isize>);

impl Minima {
    #[inline]
    pub(super) fn rebuild(&mut self, values: impl ExactSizeIterator<Item = isize>) {
        let (nodes, width) = (&mut self.0, values.len().next_power_of_two());
        nodes.resize(width, 0);
        nodes.extend(values);
        nodes.resize(2 * width, isize::MAX);
        for node in (1..width).rev() {
            nodes[node] = nodes[2 * node].min(nodes[2 * node + 1]);
        }
    }

    /// The first index after `index` whose value is at most `bound`.
    #[inline]
    pub(super) fn next(&self, index: usize, bound: isize) -> Option<usize> {
        self.nearest(index, bound, 1)
    }

    /// The last index before `index` whose value is at most `bound`.
    #[inline]
    pub(super) fn previous(&self, index: usize, bound: isize) -> Option<usize> {
        self.nearest(index, bound, 0)
    }

    /// Climbs until the sibling on `side` (0 for left, 1 for right) has a low enough value, and
    /// descends from that sibling, keeping as close to `index` as it can.
    #[inline]
    fn nearest(&self, index: usize, bound: isize, side: usize) -> Option<usize> {
        let (nodes, width) = (&self.0, self.0.len() / 2);
        let mut node = width + index;
        while node > 1 && (node % 2 == side || nodes[node ^ 1] > bound) {
            node /= 2;
        }
        if node == 1 {
            return None;
        }
        node ^= 1;
        while node < width {
            let nearer = 2 * node + 1 - side;
            node = nearer ^ usize::from(nodes[nearer] > bound);
        }
        Some(node - width)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searches_agree_with_scans() {
        let all = [5, 3, 8, 8, 1, 9, 4, 7, 2, 6, 6];
        let mut minima = Minima::default();
        for length in (1..=all.len()).chain([3, 1]) {
            let values = &all[..length];
            minima.rebuild(values.iter().copied());
            for (index, bound) in (0..length).flat_map(|at| (0..10).map(move |low| (at, low))) {
                let is_low = |&other: &usize| values[other] <= bound;
                assert_eq!(minima.next(index, bound), (index + 1..length).find(is_low));
                assert_eq!(minima.previous(index, bound), (0..index).rfind(is_low));
            }
        }
    }
}
