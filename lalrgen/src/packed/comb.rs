//! Row displacement: sparse rows are laid over one another, each in the others' gaps.
//!
//! This is Tarjan and Yao's first-fit decreasing, with equal rows stored once. It tries 64 offsets
//! at a time, by combining words of a bit set.

use std::cmp::Reverse;

use bit_set::BitSet;
use rustc_hash::FxHashMap;

/// The entries of a row, each with its column. The two share a word, with the column in the upper
/// half, so that a whole row is sorted, hashed and compared as plain numbers.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct SparseRow(Vec<u64>);

impl SparseRow {
    pub fn push(&mut self, column: u16, entry: u32) {
        self.0.push((column as u64) << 32 | entry as u64);
    }
}

#[inline(always)]
fn column(cell: u64) -> usize {
    (cell >> 32) as usize
}

/// A row is tried no further than this before the last one of its length. Rows of one length are
/// much alike, so gaps further back have been found too small, and looking again is quadratic.
const LOOK_BACK: usize = 2048;

#[derive(Default)]
pub(super) struct Builder {
    /// The distinct rows, numbered in order of first appearance.
    distinct: FxHashMap<SparseRow, usize>,
    /// That number for each row.
    rows: Vec<usize>,
    scratch: SparseRow,
}

/// The entry of row `r` in column `c` is at `offsets[r] + c`, if the check there is `c`.
pub(super) struct Comb {
    pub offsets: Vec<u32>,
    pub checks: Vec<u16>,
    pub entries: Vec<u32>,
}

impl Builder {
    /// Adds the row that `fill` writes, in any order.
    pub fn add_row(&mut self, fill: impl FnOnce(&mut SparseRow)) {
        self.scratch.0.clear();
        fill(&mut self.scratch);
        self.scratch.0.sort_unstable();
        let number = self
            .distinct
            .get(&self.scratch)
            .copied()
            .unwrap_or_else(|| {
                self.distinct
                    .insert(self.scratch.clone(), self.distinct.len());
                self.distinct.len() - 1
            });
        self.rows.push(number);
    }

    pub fn finish(self) -> Comb {
        let distinct = self
            .distinct
            .into_iter()
            .map(|(row, number)| (row.0, number));
        let mut distinct: Vec<_> = distinct.collect();
        distinct.sort_unstable_by_key(|(row, number)| (Reverse(row.len()), *number));
        let mut offsets = vec![0; distinct.len()];
        let (mut checks, mut entries) = (Vec::new(), Vec::new());
        let (mut filled, mut taken_offsets) = (BitSet::default(), BitSet::default());
        for rows in distinct.chunk_by(|(a, _), (b, _)| a.len() == b.len()) {
            let mut offset = 0_usize;
            for (row, number) in rows {
                offset = first_fit(
                    row,
                    offset.saturating_sub(LOOK_BACK),
                    &filled,
                    &taken_offsets,
                );
                offsets[*number] = offset as u32;
                taken_offsets.insert(offset);
                let end = row.last().map_or(0, |&cell| offset + column(cell) + 1);
                checks.resize(checks.len().max(end), u16::MAX);
                entries.resize(checks.len(), 0);
                for &cell in row {
                    let index = offset + column(cell);
                    (checks[index], entries[index]) = (column(cell) as u16, cell as u32);
                    filled.insert(index);
                }
            }
        }
        // The empty row lies past all entries, by which the runtime knows it.
        if let Some((_, number)) = distinct.last().filter(|(row, _)| row.is_empty()) {
            offsets[*number] = checks.len() as u32;
        }
        Comb {
            offsets: self.rows.iter().map(|&number| offsets[number]).collect(),
            checks,
            entries,
        }
    }
}

/// The lowest offset from `from` on that no other row has, and at which `row` meets only gaps.
fn first_fit(
    row: &[u64],
    mut from: usize,
    filled: &BitSet<u64>,
    taken_offsets: &BitSet<u64>,
) -> usize {
    let (filled, taken_offsets) = (
        filled.get_ref().storage(),
        taken_offsets.get_ref().storage(),
    );
    loop {
        let mut blocked = window(taken_offsets, from);
        for &cell in row {
            blocked |= window(filled, from + column(cell));
            if blocked == u64::MAX {
                break;
            }
        }
        if blocked != u64::MAX {
            return from + blocked.trailing_ones() as usize;
        }
        from += 64;
    }
}

/// The 64 bits of a set's `words` from bit `index` on.
fn window(words: &[u64], index: usize) -> u64 {
    let word = index / 64;
    let low = if word < words.len() { words[word] } else { 0 };
    let high = if word + 1 < words.len() {
        words[word + 1]
    } else {
        0
    };
    (((high as u128) << 64 | low as u128) >> (index % 64)) as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cell_reads_back_and_gaps_are_shared() {
        let cell = |row: usize, column: u16| {
            let hash = ((row % 150 * 131 + usize::from(column)).pow(2) * 40_503) >> 9;
            (hash % 200 < row % 150 / 4).then_some(hash as u32)
        };
        let mut builder = Builder::default();
        for row in 0..300 {
            let cells = (0..100).rev().filter_map(|c| Some((c, cell(row, c)?)));
            builder.add_row(|sparse| cells.for_each(|(column, entry)| sparse.push(column, entry)));
        }
        let comb = builder.finish();
        for (row, &offset) in comb.offsets.iter().enumerate() {
            for column in 0..120 {
                let index = offset as usize + usize::from(column);
                let found = (comb.checks.get(index) == Some(&column)).then(|| comb.entries[index]);
                assert_eq!(found, cell(row, column).filter(|_| column < 100));
            }
        }
        assert!(comb.entries.len() < 300 * 100 / 8, "{}", comb.entries.len());
    }
}
