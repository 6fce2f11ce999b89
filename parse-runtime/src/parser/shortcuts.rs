//! Where long chains of reductions end.
//!
//! The token that closes a right-recursive list unwinds all of it. Without this memory, an error in
//! each element of such a list would take quadratic time.

use alloc::vec::Vec;

/// For a node on a chain's way and a lookahead, the `End` of the chain.
pub(super) struct Shortcuts<End> {
    /// For each stack, the last shortcut from a node that lies on it.
    latest: Vec<Option<u32>>,
    shortcuts: Vec<Shortcut<End>>,
}

/// A node on a chain's way, and the lookahead.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Start {
    /// The index of the stack below the node.
    pub below: usize,
    pub state: u32,
    pub terminal: u16,
}

struct Shortcut<End> {
    start: Start,
    end: End,
    /// The shortcut before it on the same stack.
    earlier: Option<u32>,
}

impl<End: Copy> Shortcuts<End> {
    pub fn new() -> Self {
        let (latest, shortcuts) = (Vec::new(), Vec::new());
        Self { latest, shortcuts }
    }

    pub fn get(&self, start: Start) -> Option<End> {
        let mut index = *self.latest.get(start.below)?;
        loop {
            let shortcut = &self.shortcuts[index? as usize];
            if shortcut.start == start {
                return Some(shortcut.end);
            }
            index = shortcut.earlier;
        }
    }

    #[cold]
    pub fn insert(&mut self, start: Start, end: End) {
        while self.latest.len() <= start.below {
            self.latest.push(None);
        }
        let earlier = self.latest[start.below].replace(self.shortcuts.len() as u32);
        self.shortcuts.push(Shortcut {
            start,
            end,
            earlier,
        });
    }

    pub fn clear(&mut self) {
        self.latest.clear();
        self.shortcuts.clear();
    }
}
