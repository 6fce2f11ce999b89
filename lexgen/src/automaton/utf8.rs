//! Spelling sets of characters in bytes.
//!
//! A set's UTF-8 sequences go into a trie whose equal branches are shared, which read forwards is
//! the set's minimal automaton. Bytes that no edge tells apart then form a class.

use std::collections::HashMap;

use ids::IdVec;
use ordered::{OrderedMap, OrderedSet};
use regex_syntax::utf8::Utf8Sequences;

use super::alphabet::{NextStage, StageId, sets_in};
use super::{Alphabet, ByteClasses, Direction, Tree};
use crate::spec::{CharSet, Encoding, Patterns};

type ByteRange = (u8, u8);
/// For each place that a stage leads to, the bytes that lead there.
type Edges = OrderedMap<NextStage, Vec<ByteRange>>;

impl Alphabet {
    /// The alphabet in which an automaton for `tree` reads bytes, and the class of each byte.
    pub fn of_bytes(patterns: &Patterns, tree: &Tree, direction: Direction) -> (Self, ByteClasses) {
        let mut trie = Trie::default();
        let mut entries = HashMap::new();
        for set in sets_in(tree) {
            let sequences = sequences(&patterns.sets()[set], direction);
            entries.insert(set, trie.add(&sequences, 0));
        }
        let (classes, class_count) = trie.byte_classes();
        let stages = trie.stages.iter().map(|edges| {
            let mut by_class = Vec::new();
            for (&step, ranges) in edges {
                by_class.extend(bytes_in(ranges).map(|byte| (classes.of(byte), step)));
            }
            by_class.sort();
            by_class.dedup();
            by_class.shrink_to_fit();
            by_class
        });
        let alphabet = Self {
            class_count,
            stages: stages.collect(),
            entries,
        };
        (alphabet, classes)
    }
}

#[derive(Default)]
struct Trie {
    stages: IdVec<StageId, Edges>,
    ids: HashMap<Edges, StageId>,
}

impl Trie {
    /// The stage that reads sorted `sequences` from their byte `depth` on, which is below 4.
    fn add(&mut self, sequences: &[Vec<ByteRange>], depth: usize) -> StageId {
        let mut edges = Edges::new();
        for branch in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
            let step = (branch[0].len() > depth + 1).then(|| self.add(branch, depth + 1));
            edges.entry(step).or_default().push(branch[0][depth]);
        }
        let id = self.ids.entry(edges);
        *id.or_insert_with_key(|edges| self.stages.push(edges.clone()))
    }

    /// Starts from one class, and splits the classes by the bytes of each edge in turn.
    fn byte_classes(&self) -> (ByteClasses, usize) {
        let labels: OrderedSet<_> = self.stages.iter().flat_map(Edges::values).collect();
        let (mut classes, mut count) = ([0_u8; 256], 1);
        for ranges in labels {
            let mut inside = [false; 256];
            bytes_in(ranges).for_each(|byte| inside[usize::from(byte)] = true);
            let mut halves = [[None; 2]; 256];
            count = 0;
            for (class, inside) in classes.iter_mut().zip(inside) {
                let half = &mut halves[usize::from(*class)][usize::from(inside)];
                *class = *half.get_or_insert_with(|| {
                    count += 1;
                    (count - 1) as u8
                });
            }
        }
        (ByteClasses(classes), count)
    }
}

fn bytes_in(ranges: &[ByteRange]) -> impl Iterator<Item = u8> {
    ranges.iter().flat_map(|&(first, last)| first..=last)
}

/// The encodings of the members of `set`, sorted, with their bytes in the order of reading.
fn sequences(set: &CharSet, direction: Direction) -> Vec<Vec<ByteRange>> {
    let mut all = Vec::new();
    for &(first, last) in &set.ranges {
        if set.encoding == Encoding::Bytes {
            all.push(vec![(first as u8, last as u8)]);
            continue;
        }
        for mut sequence in Utf8Sequences::new(first, last) {
            if direction == Direction::Backward {
                sequence.reverse();
            }
            let ranges = sequence.as_slice().iter();
            all.push(ranges.map(|range| (range.start, range.end)).collect());
        }
    }
    all.sort_unstable();
    all
}
