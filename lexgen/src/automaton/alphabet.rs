//! How an automaton reads a character: as one symbol, or as the bytes of its UTF-8.
//!
//! A position stands for a whole character, however large its set. Reading one is a short walk
//! through a graph of *stages* that all positions share, so `\p{L}` costs one position and not
//! one for each of its hundreds of byte sequences.

use std::collections::HashMap;

use ids::{IdVec, define_id};
use ordered::OrderedMap;

use super::{ClassId, Symbol, Tree};
use crate::spec::{CharSetId, Patterns};

define_id! {
    /// A point in the reading of one character.
    pub struct StageId;
}

/// Where a symbol leads within a character: to a later stage, or with `None` past its end.
pub(super) type NextStage = Option<StageId>;

/// The inclusive ranges of characters that make up each class.
pub type CharClasses = IdVec<ClassId, Vec<(char, char)>>;

/// The classes of input symbols, and each set of characters spelled in them.
#[derive(Clone, Debug)]
pub struct Alphabet {
    pub(super) class_count: usize,
    /// The edges that leave each stage, in order of class.
    pub(super) stages: IdVec<StageId, Vec<(ClassId, NextStage)>>,
    /// The first stage of each set in the tree.
    pub(super) entries: HashMap<CharSetId, StageId>,
}

impl Alphabet {
    /// An alphabet whose symbols are whole characters, with the ranges that make up each class.
    /// Characters that `tree` never reads are in no class.
    pub fn of_chars(patterns: &Patterns, tree: &Tree) -> (Self, CharClasses) {
        let sets = sets_in(tree);
        let ranges: Vec<_> = sets
            .iter()
            .map(|&set| &patterns.sets()[set].ranges[..])
            .collect();
        let (classes, members) = Self::classify(&ranges);
        let mut stages = IdVec::default();
        let mut entries = HashMap::new();
        for (set, classes) in sets.into_iter().zip(members) {
            let edges = classes.into_iter().map(|class| (class, None));
            entries.insert(set, stages.push(edges.collect()));
        }
        let alphabet = Self {
            class_count: classes.len(),
            stages,
            entries,
        };
        (alphabet, classes)
    }

    /// Divides the characters of `sets` into the fewest classes of which each set is a union.
    /// Gives the ranges of each class, in order of first character, and the classes of each set.
    pub fn classify(sets: &[&[(char, char)]]) -> (CharClasses, Vec<Vec<ClassId>>) {
        let bounds = |&(first, last): &(char, char)| [Some(first), (last..=char::MAX).nth(1)];
        let all_ranges = sets.iter().copied().flatten();
        let mut cuts: Vec<char> = all_ranges.flat_map(bounds).flatten().collect();
        cuts.sort_unstable();
        cuts.dedup();

        // Between one cut and the next, all characters are in the same sets.
        let mut containing = vec![Vec::new(); cuts.len()];
        for (index, set) in sets.iter().enumerate() {
            for &(first, last) in *set {
                let from = cuts.partition_point(|&cut| cut < first);
                let to = cuts.partition_point(|&cut| cut <= last);
                containing[from..to]
                    .iter_mut()
                    .for_each(|sets| sets.push(index));
            }
        }

        let mut classes = CharClasses::new();
        let mut members = vec![Vec::new(); sets.len()];
        let mut by_containing = OrderedMap::new();
        for (at, containing) in containing.iter().enumerate().filter(|(_, o)| !o.is_empty()) {
            let class = *by_containing.entry(containing).or_insert_with(|| {
                let class = classes.push(Vec::new());
                containing.iter().for_each(|&set| members[set].push(class));
                class
            });
            let last = cuts.get(at + 1).and_then(|&next| ('\0'..next).next_back());
            classes[class].push((cuts[at], last.unwrap_or(char::MAX)));
        }
        (classes, members)
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The stage at which a character of `set` begins. The set must be in the tree.
    pub fn entry(&self, set: CharSetId) -> StageId {
        self.entries[&set]
    }

    /// The edges that leave `stage`, in order of class.
    pub fn edges(&self, stage: StageId) -> &[(ClassId, NextStage)] {
        &self.stages[stage]
    }

    /// Where `class` leads from `stage`. Only reading backwards can give more than one step.
    pub(super) fn next_stages(
        &self,
        stage: StageId,
        class: ClassId,
    ) -> impl Iterator<Item = NextStage> {
        let edges = &self.stages[stage];
        let first = edges.partition_point(|&(other, _)| other < class);
        let on_class = edges[first..]
            .iter()
            .take_while(move |edge| edge.0 == class);
        on_class.map(|&(_, step)| step)
    }
}

/// The sets that `tree` reads, in order.
pub(super) fn sets_in(tree: &Tree) -> Vec<CharSetId> {
    let set_of = |symbol: &Symbol| match *symbol {
        Symbol::Char(set) => Some(set),
        Symbol::End(_) => None,
    };
    let mut sets: Vec<_> = tree.symbols.iter().filter_map(set_of).collect();
    sets.sort_unstable();
    sets.dedup();
    sets
}
