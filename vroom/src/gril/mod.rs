//! gril, the two-stack bytecode, and the file that holds it. `docs/gril.md` is its reference.

pub(crate) mod file;
mod instruction;
mod listing;
mod opcode;
#[cfg(test)]
mod tests;
mod wire;

use std::ops::{Index, IndexMut};

use diagnostics::Source;
use ids::{IdVec, define_id};

use crate::ErrorKind;
use crate::ir::{ClassId, Location};

pub(crate) use instruction::Instruction;
pub(crate) use opcode::Opcode;

/// A position in the code, in bytes.
pub(crate) type Address = u32;

/// Where execution starts. Before it stands the address of the top-level vtable.
pub(crate) const START: Address = 4;
/// The size of a literal and of a vtable's entry.
pub(crate) const WORD_BYTES: usize = 4;
/// The most parameters that a function may have.
pub(crate) const MAX_PARAMETERS: u32 = 10_000;
/// The most items that the tuples in one key of a map may have together.
pub const MAX_KEY_ITEMS: usize = 100;

define_id! {
    /// An entry in an image's table of routines.
    pub(crate) struct RoutineId;
}

/// One of the two stacks; also the half of an object or frame that takes its entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stack {
    Reference,
    Value,
}

pub(crate) const R: Stack = Stack::Reference;
pub(crate) const V: Stack = Stack::Value;

impl Stack {
    pub const BOTH: [Stack; 2] = [Stack::Reference, Stack::Value];

    /// The first choice for references, the second for values.
    pub fn choose<T>(self, reference: T, value: T) -> T {
        match self {
            Stack::Reference => reference,
            Stack::Value => value,
        }
    }
}

/// Something of which each stack has its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct PerStack<T> {
    pub references: T,
    pub values: T,
}

impl<T> Index<Stack> for PerStack<T> {
    type Output = T;

    fn index(&self, stack: Stack) -> &T {
        stack.choose(&self.references, &self.values)
    }
}

impl<T> IndexMut<Stack> for PerStack<T> {
    fn index_mut(&mut self, stack: Stack) -> &mut T {
        stack.choose(&mut self.references, &mut self.values)
    }
}

/// The report's `(r, v)`.
pub(crate) type Counts = PerStack<u32>;

impl Counts {
    pub const fn new(references: u32, values: u32) -> Self {
        Counts { references, values }
    }

    /// Counts one more, and gives its index.
    pub fn add(&mut self, stack: Stack) -> u32 {
        self[stack] += 1;
        self[stack] - 1
    }

    pub fn operands(self) -> [u32; 2] {
        [self.references, self.values]
    }

    /// What is left without `part`, unless that is more than there is.
    pub fn minus(self, part: Counts) -> Option<Counts> {
        let references = self.references.checked_sub(part.references)?;
        Some(Counts::new(
            references,
            self.values.checked_sub(part.values)?,
        ))
    }
}

/// What an array holds, or a map has as keys. The discriminant is the instructions' operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Element {
    Bool,
    Int,
    Float,
    Reference,
}

impl Element {
    pub const ALL: [Element; 4] = [Self::Bool, Self::Int, Self::Float, Self::Reference];

    pub const fn bytes(self) -> usize {
        match self {
            Element::Bool => 1,
            Element::Int | Element::Reference => 4,
            Element::Float => 8,
        }
    }
}

/// What a routine takes besides its environment, and what it gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub parameters: Counts,
    pub result: Option<Stack>,
}

/// How the file writes where a result goes: as its index here.
pub(crate) const RESULTS: [Option<Stack>; 3] = [None, Some(Stack::Reference), Some(Stack::Value)];

pub(crate) fn result_code(result: Option<Stack>) -> u32 {
    result.map_or(0, |stack| stack.choose(1, 2))
}

/// The code of a function, method, constructor or closure. A closure's lies within its maker's.
#[derive(Clone, Debug)]
pub(crate) struct Routine {
    pub name: String,
    pub start: Address,
    pub end: Address,
    pub signature: Signature,
    /// Whether each closure over it is distinct, even from one with the same environment.
    pub is_anonymous: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub name: String,
    pub parent: Option<ClassId>,
    /// The address of the vtable's first entry.
    pub vtable: Address,
}

/// All that a `.gril` file says. None of it is trusted before it has been translated.
#[derive(Clone, Debug, Default)]
pub(crate) struct Image {
    pub code: Vec<u8>,
    /// In the order of their starts. The first is the program itself.
    pub routines: IdVec<RoutineId, Routine>,
    pub classes: IdVec<ClassId, Class>,
    pub string_class: Option<ClassId>,
    pub strings: Vec<String>,
    /// Where each `call`, which does not say so itself, leaves its result.
    pub call_results: Vec<(Address, Option<Stack>)>,
    /// The source of the code from each address up to the next.
    pub places: Vec<(Address, Option<Location>)>,
    pub wordings: Vec<(ErrorKind, String)>,
    pub sources: Vec<Source>,
}

impl Image {
    pub fn routine_at(&self, start: Address) -> Option<RoutineId> {
        let routines = self.routines.as_slice();
        let found = routines.binary_search_by_key(&start, |routine| routine.start);
        found.ok().map(RoutineId::new)
    }

    pub fn location_at(&self, address: Address) -> Option<Location> {
        let after = self.places.partition_point(|&(start, _)| start <= address);
        self.places[..after].last()?.1
    }
}
