//! Builds several readings of one text on one stack, for `%merge`.

use alloc::vec::Vec;

use super::forest::Forest;
use super::plan::ShelfStep;
use crate::parser::{Frame, pop};

/// What a parser with `%merge` can do with its values. Each function does nothing for a symbol
/// that has no value.
pub trait Merging {
    /// Takes the value of the top symbol, which led to `state`, and keeps it. Gives its slot.
    fn set_aside(&mut self, state: u32) -> usize;

    /// Pushes a clone of the value in `slot`, of the symbol that leads to `state`.
    fn recall(&mut self, state: u32, slot: usize);

    /// Replaces the top two values of the production's nonterminal by what its `%merge` makes of them.
    fn merge(&mut self, production: u32);

    /// Drops all that was set aside.
    fn forget(&mut self);
}

/// Moves the top of `values` to `shelf`, and gives its slot there.
#[inline]
pub fn set_aside<T>(values: &mut Vec<T>, shelf: &mut Vec<T>) -> usize {
    shelf.push(pop(values));
    shelf.len() - 1
}

/// Clones a value that merged readings share. Its name tells the user why rustc asks for `Clone`.
#[inline]
pub fn clone_beneath_merge<T: Clone>(value: &T) -> T {
    value.clone()
}

/// Replaces the top two of `values` by what `function` makes of them.
#[inline]
pub fn merge_top<T>(values: &mut Vec<T>, function: impl FnOnce(T, T) -> T) {
    let (second, first) = (pop(values), pop(values));
    values.push(function(first, second));
}

#[derive(Clone, Copy)]
struct Shelved {
    frame: Frame,
    slot: usize,
}

/// The frames of the values that are held or set aside.
#[derive(Default)]
pub(super) struct Shelf {
    /// The values of these stay on their stacks, under those of the next reading.
    held: Vec<Frame>,
    /// By node.
    shelved: Vec<Option<Shelved>>,
}

impl Shelf {
    pub(super) fn take(
        &mut self,
        step: ShelfStep,
        forest: &Forest,
        frames: &mut Vec<Frame>,
        values: &mut dyn Merging,
    ) {
        match step {
            ShelfStep::Hold => self.held.push(pop(frames)),
            ShelfStep::Merge(production) => {
                let (first, mut second) = (pop(&mut self.held), pop(frames));
                match (first.lacks_value, second.lacks_value) {
                    (false, false) => values.merge(production),
                    (true, true) => {}
                    _ => _ = values.set_aside(first.state),
                }
                second.lacks_value |= first.lacks_value;
                frames.push(second);
            }
            ShelfStep::SetAside(node) => {
                let frame = pop(frames);
                let slot = match frame.lacks_value {
                    true => 0,
                    false => values.set_aside(frame.state),
                };
                self.shelved.resize(forest.nodes.len(), None);
                self.shelved[node.index()] = Some(Shelved { frame, slot });
            }
            ShelfStep::Recall(original, node) => {
                let shelved = self.shelved[original.index()];
                let Shelved { mut frame, slot } = shelved.expect("a plan recalls what it has kept");
                frame.state = forest.nodes[node].state;
                if !frame.lacks_value {
                    values.recall(frame.state, slot);
                }
                frames.push(frame);
            }
        }
    }

    pub(super) fn clear(&mut self, values: &mut dyn Merging) {
        self.shelved.clear();
        values.forget();
    }
}
