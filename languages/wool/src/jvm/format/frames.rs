//! Stack map frames (4.7.4).
//!
//! The verifier reads a method once, from top to bottom. So wherever it cannot tell the types of the
//! local variables and operands from the instruction before, which is at each target of a jump and
//! after each `goto`, a frame must state them.

use super::{Bytes, Table};

/// The format allows more, but a JVM keeps a method's frames in one block of limited size.
pub const MAX_STACK_MAP_BYTES: usize = 4_000_000;

// Kinds of frame. The first two add a short distance to their number.
const SAME: u8 = 0;
const ONE_OPERAND: u8 = 64;
const LONGEST_SHORT_DISTANCE: usize = 63;
const ONE_OPERAND_EXTENDED: u8 = 247;
/// Adding 1, 2 or 3 to this says that so many local variables are new.
const SAME_EXTENDED: u8 = 251;
const FULL: u8 = 255;

/// The type of a local variable or an operand, as the verifier sees it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    /// This includes booleans.
    Int,
    Null,
    /// An object of the class that has this number in the pool.
    Object(u16),
}

/// The frames of a method, each stored as its difference from the frame before.
pub(super) struct StackMap {
    pub(super) frames: Table,
    /// Where the next frame's distance is counted from.
    origin: usize,
    /// How many local variables the last frame has. Variables are only ever added.
    known_locals: usize,
    /// Whether a variable has changed its type since the last frame, which only a full frame can say.
    pub(super) is_outdated: bool,
}

impl StackMap {
    pub(super) fn new(parameters: usize) -> Self {
        Self {
            frames: Table::default(),
            origin: 0,
            known_locals: parameters,
            is_outdated: false,
        }
    }

    pub(super) fn is_too_large(&self) -> bool {
        self.frames.entries.0.len() > MAX_STACK_MAP_BYTES
    }

    /// Adds the frame for the instruction at `offset`, in the shortest form that can express it.
    pub(super) fn add(&mut self, offset: usize, locals: &[Slot], stack: &[Slot]) {
        let (distance, new_locals) = (offset - self.origin, &locals[self.known_locals..]);
        (self.origin, self.known_locals) = (offset + 1, locals.len());
        let out = self.frames.add();
        let is_near = distance <= LONGEST_SHORT_DISTANCE;
        let mut extended = |kind| {
            out.u8(kind);
            out.count(distance);
        };
        let added = (!std::mem::take(&mut self.is_outdated)).then_some(new_locals.len());
        match (added, stack.len()) {
            (Some(0), 0) if is_near => out.u8(SAME + distance as u8),
            (Some(0), 1) if is_near => out.u8(ONE_OPERAND + distance as u8),
            (Some(0), 1) => extended(ONE_OPERAND_EXTENDED),
            (Some(added @ 0..=3), 0) => {
                extended(SAME_EXTENDED + added as u8);
                write_slots(new_locals, out);
            }
            _ => {
                extended(FULL);
                out.count(locals.len());
                write_slots(locals, out);
                out.count(stack.len());
            }
        }
        write_slots(stack, out);
    }
}

fn write_slots(slots: &[Slot], out: &mut Bytes) {
    for slot in slots {
        match *slot {
            Slot::Int => out.u8(1),
            Slot::Null => out.u8(5),
            Slot::Object(class) => {
                out.u8(7);
                out.u16(class);
            }
        }
    }
}
