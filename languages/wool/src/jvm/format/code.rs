//! The assembler for one method (4.7.3): its labels, jumps, frames and line numbers.

use std::collections::HashSet;

use ids::{IdVec, define_id};

use super::frames::{Slot, StackMap};
use super::{Bytes, Pool, Table, Test};

pub const MAX_CODE_BYTES: usize = u16::MAX as usize;

const GOTO: u8 = 0xA7;
const GOTO_W: u8 = 0xC8;
/// The bytes of a conditional jump and of a `goto_w` after it.
const PAST_FAR_JUMP: u8 = 3 + 5;

define_id! {
    /// A place in the code, to which jumps may lead before it is known.
    pub struct Label;
}

/// Why a method does not fit in a class file.
pub enum Overflow {
    /// Its code has this many bytes.
    Code(usize),
    StackMap,
}

struct Jump {
    offset: usize,
    target: Label,
}

/// A method's code so far. It follows the types of the operands, and so can write its own frames.
pub struct Code<'a> {
    pub pool: &'a mut Pool,
    bytes: Bytes,
    pub(super) stack: Vec<Slot>,
    pub(super) locals: Vec<Slot>,
    max_stack: usize,
    pub(super) max_locals: usize,
    labels: IdVec<Label, usize>,
    jumps: Vec<Jump>,
    /// The jumps, by their position in `jumps`, that need more than 16 bits for their distance.
    far_jumps: &'a HashSet<usize>,
    pub(super) stack_map: StackMap,
    /// Whether the next instruction gets a frame. Several labels at one place share that frame.
    needs_frame: bool,
    lines: Table,
    line: u16,
    /// The line of the last entry in `lines`.
    noted_line: Option<u16>,
}

/// The `Code` attribute for the instructions that `write` adds. `parameters` includes any `this`.
///
/// Every jump starts out short. Those that do not reach are noted, and the method is written again
/// with far jumps in their place. That may put other targets out of reach, so it is repeated. A far
/// jump never becomes short again, so the repetition ends.
pub fn assemble(
    pool: &mut Pool,
    parameters: &[Slot],
    mut write: impl FnMut(&mut Code),
) -> Result<Bytes, Overflow> {
    let mut far_jumps = HashSet::new();
    loop {
        let mut code = Code::new(pool, parameters, &far_jumps);
        write(&mut code);
        if let Some(overflow) = code.overflow() {
            return Err(overflow);
        }
        let too_short = code.resolve_jumps();
        if too_short.is_empty() {
            return Ok(code.finish());
        }
        far_jumps.extend(too_short);
    }
}

impl<'a> Code<'a> {
    fn new(pool: &'a mut Pool, parameters: &[Slot], far_jumps: &'a HashSet<usize>) -> Self {
        Self {
            pool,
            bytes: Bytes::default(),
            stack: Vec::new(),
            locals: parameters.to_vec(),
            max_stack: 0,
            max_locals: parameters.len(),
            labels: IdVec::new(),
            jumps: Vec::new(),
            far_jumps,
            stack_map: StackMap::new(parameters.len()),
            needs_frame: false,
            lines: Table::default(),
            line: 0,
            noted_line: None,
        }
    }

    /// The limit that the code has passed. Each operand and each local variable takes an
    /// instruction, so their numbers cannot pass their own limits first.
    pub fn overflow(&self) -> Option<Overflow> {
        if self.offset() > MAX_CODE_BYTES {
            return Some(Overflow::Code(self.offset()));
        }
        self.stack_map.is_too_large().then_some(Overflow::StackMap)
    }

    /// Sets the source line of the instructions that follow. 0 stands for an unknown line.
    pub fn set_line(&mut self, line: u16) {
        self.line = line;
    }

    /// Adds an instruction that takes `taken` operands, and leaves the operands `left`.
    pub(super) fn emit(&mut self, instruction: &[u8], taken: usize, left: &[Slot]) {
        let offset = self.offset();
        if std::mem::take(&mut self.needs_frame) && self.overflow().is_none() {
            self.stack_map.add(offset, &self.locals, &self.stack);
        }
        if self.noted_line.replace(self.line) != Some(self.line) {
            let entry = self.lines.add();
            entry.count(offset);
            entry.u16(self.line);
        }
        self.bytes.raw(instruction);
        self.stack.truncate(self.stack.len() - taken);
        self.stack.extend_from_slice(left);
        self.max_stack = self.max_stack.max(self.stack.len());
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(0)
    }

    /// Puts `label` before the next instruction. Every jump to it must have the present operands.
    pub fn place(&mut self, label: Label) {
        self.labels[label] = self.offset();
        self.needs_frame = true;
    }

    /// Like [`Code::place`], where each way to the label brings a value of the type `common`.
    pub fn place_join(&mut self, label: Label, common: Slot) {
        self.place(label);
        self.stack.pop();
        self.stack.push(common);
    }

    pub fn jump(&mut self, target: Label) {
        let is_far = self.is_next_jump_far();
        self.note_jump(target);
        self.emit(
            if is_far {
                &[GOTO_W, 0, 0, 0, 0]
            } else {
                &[GOTO, 0, 0]
            },
            0,
            &[],
        );
        self.needs_frame = true;
    }

    /// Like [`Code::jump`], and takes the top operand along, so the code that follows lacks it.
    pub fn jump_with_value(&mut self, target: Label) {
        self.jump(target);
        self.stack.pop();
    }

    /// Only `goto` has a far form. So a far conditional jump is the opposite test, over a `goto_w`.
    pub fn jump_if(&mut self, test: Test, target: Label) {
        if self.is_next_jump_far() {
            self.emit(
                &[test.opposite() as u8, 0, PAST_FAR_JUMP],
                test.operands(),
                &[],
            );
            self.jump(target);
        } else {
            self.note_jump(target);
            self.emit(&[test as u8, 0, 0], test.operands(), &[]);
        }
    }

    fn offset(&self) -> usize {
        self.bytes.0.len()
    }

    fn is_next_jump_far(&self) -> bool {
        self.far_jumps.contains(&self.jumps.len())
    }

    fn note_jump(&mut self, target: Label) {
        let offset = self.offset();
        self.jumps.push(Jump { offset, target });
    }

    /// Fills in each jump's distance, and gives the jumps that are too short for theirs.
    fn resolve_jumps(&mut self) -> Vec<usize> {
        let mut too_short = Vec::new();
        for (position, jump) in self.jumps.iter().enumerate() {
            let distance = self.labels[jump.target] as i32 - jump.offset as i32;
            let operand = &mut self.bytes.0[jump.offset + 1..];
            if self.far_jumps.contains(&position) {
                operand[..4].copy_from_slice(&distance.to_be_bytes());
            } else if let Ok(distance) = i16::try_from(distance) {
                operand[..2].copy_from_slice(&distance.to_be_bytes());
            } else {
                too_short.push(position);
            }
        }
        too_short
    }

    fn finish(self) -> Bytes {
        let mut out = Bytes::default();
        out.count(self.max_stack);
        out.count(self.max_locals);
        out.with_length(&self.bytes.0);
        let (exception_handlers, mut attributes) = (Table::default(), Table::default());
        exception_handlers.write_to(&mut out);
        let tables = [
            ("LineNumberTable", self.lines),
            ("StackMapTable", self.stack_map.frames),
        ];
        for (name, table) in tables.iter().filter(|(_, table)| table.count > 0) {
            let mut content = Bytes::default();
            table.write_to(&mut content);
            attributes.add().attribute(self.pool, name, &content);
        }
        attributes.write_to(&mut out);
        out
    }
}
