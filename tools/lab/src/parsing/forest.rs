//! Counting and listing the trees of a sentence.

use std::fmt;

use lalrgen::internals::interpreter::Parses;
use num_bigint::BigUint;

/// How many trees a sentence has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TreeCount {
    /// Exactly so many.
    Finite(BigUint),
    /// Some rule derives itself over a part of the sentence.
    Infinite,
}

impl TreeCount {
    /// Counts the trees without listing them: a node has the sum, over its packings, of the product
    /// of what their parts have.
    pub fn of(parses: &Parses) -> Self {
        #[derive(Clone)]
        enum Mark {
            Unseen,
            Open,
            Counted(BigUint),
        }
        let mut marks = vec![Mark::Unseen; parses.node_count()];
        let mut pending = vec![(parses.root(), false)];
        while let Some((node, has_counted_parts)) = pending.pop() {
            match marks[node] {
                Mark::Open if has_counted_parts => {
                    let count = |part: usize| match &marks[part] {
                        Mark::Counted(count) => count,
                        _ => unreachable!("a part is counted before its node"),
                    };
                    let products = parses
                        .packings(node)
                        .map(|parts| parts.into_iter().flatten().map(count).product::<BigUint>());
                    // A token has no packing, and one tree.
                    marks[node] = Mark::Counted(products.sum::<BigUint>().max(1_u8.into()));
                }
                Mark::Open => return Self::Infinite,
                Mark::Counted(_) => {}
                Mark::Unseen => {
                    marks[node] = Mark::Open;
                    pending.push((node, true));
                    let parts = parses.packings(node).flatten().flatten();
                    pending.extend(parts.map(|part| (part, false)));
                }
            }
        }
        match marks.swap_remove(parses.root()) {
            Mark::Counted(count) => Self::Finite(count),
            _ => unreachable!("the root is counted last"),
        }
    }
}

/// As in `1 tree`, `42 trees` or `infinitely many trees`.
impl fmt::Display for TreeCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) if *count == 1_u8.into() => f.write_str("1 tree"),
            Self::Finite(count) => write!(f, "{count} trees"),
            Self::Infinite => f.write_str("infinitely many trees"),
        }
    }
}

/// Goes through the trees of a forest, each once, as an odometer goes through numbers.
///
/// A tree is the sequence of its choices. The next tree raises the last choice that can be raised,
/// and makes all later ones 0. So each tree takes time for its own size only, and is finite even if
/// there are infinitely many.
#[derive(Default)]
pub struct Odometer {
    /// Each choice, and the number of packings that it was made among.
    choices: Vec<(usize, usize)>,
    is_finished: bool,
}

impl Odometer {
    /// The next tree, if there is one. `build` makes it, and asks its argument for each choice, as
    /// [`Parses::build`] does.
    pub fn next_tree<T>(
        &mut self,
        build: impl FnOnce(&mut dyn FnMut(usize) -> usize) -> T,
    ) -> Option<T> {
        if self.is_finished {
            return None;
        }
        let (choices, mut made) = (&mut self.choices, 0);
        let tree = build(&mut |count| {
            if made == choices.len() {
                choices.push((0, count));
            }
            made += 1;
            choices[made - 1].0
        });
        while choices
            .pop_if(|(choice, count)| *choice + 1 == *count)
            .is_some()
        {}
        match choices.last_mut() {
            Some((choice, _)) => *choice += 1,
            None => self.is_finished = true,
        }
        Some(tree)
    }

    /// Whether every tree has been given.
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }
}
