//! Instructions on frames, objects and arrays, and those that the machine performs as they are.

use super::{Result, Translator};
use crate::gril::{Counts, Element, Instruction, Opcode, R, RESULTS, Stack, V};
use crate::ir::ClassId;
use crate::mom::{Header, Kind};
use crate::register::{Action, Operand};

impl Translator<'_> {
    pub(super) fn heap_instruction(&mut self, at: &Instruction, stack: Stack) -> Result {
        use Opcode as O;
        let operand = at.operands[0] as u16;
        match at.opcode {
            O::Frame => self.frame(at.counts())?,
            O::PopFrame => {
                self.push_frame(1)?;
                self.store(R, self.walk.base.references);
            }
            O::PushFrame => self.push_frame(operand)?,
            O::Parent => self.parent(operand),
            O::LoadArguments => self.load_arguments(at.counts())?,
            O::LoadFieldR | O::LoadFieldV => {
                let object = self.pop_slot(R);
                self.produce(Action::LoadField(stack, operand), Some(stack), &[object]);
            }
            O::StoreFieldR | O::StoreFieldV => self.store_field(stack, operand),
            O::New => {
                let Operand::Constant(vtable) = self.pop(V) else {
                    return Err("`new` does not follow the address of a vtable");
                };
                let kind = self.executable.kind_ranges[self.class_at(vtable as u32)?].first;
                self.allocate(Action::New(Header::new(kind, at.counts())), &[]);
            }
            O::Tuple => self.allocate(Action::New(Header::new(Kind::TUPLE, at.counts())), &[]),
            O::Closure => {
                let (routine, environment) = (self.routine_operand(at)?, self.pop_slot(R));
                self.allocate(Action::Closure(routine), &[environment]);
            }
            O::NonNull => {
                let object = self.pop_slot(R);
                self.check_null(object);
                self.push_back(R, object);
            }
            O::LoadElementR | O::LoadElementV => {
                let (index, array) = (self.pop(V), self.pop_slot(R));
                self.produce(
                    Action::LoadElement(element_of(at)?),
                    Some(stack),
                    &[array, index],
                );
            }
            O::StoreElementR | O::StoreElementV => {
                let ([index, value], array) = (self.pop_pair(V, stack), self.pop_slot(R));
                self.emit(
                    Action::StoreElement(element_of(at)?),
                    None,
                    &[array, index, value],
                );
            }
            O::PushElementR | O::PushElementV => {
                let (value, array) = (self.pop_slot(stack), self.pop_slot(R));
                self.list_roots(
                    [Some(array), (stack == R).then_some(value)]
                        .into_iter()
                        .flatten(),
                );
                self.emit(Action::PushElement(element_of(at)?), None, &[array, value]);
            }
            _ => self.computation(at)?,
        }
        Ok(())
    }

    fn class_at(&self, vtable: u32) -> Result<ClassId> {
        self.code_map
            .classes
            .get(&vtable)
            .copied()
            .ok_or("an operand is not a class's vtable")
    }

    fn allocate(&mut self, action: Action, references: &[Operand]) {
        self.list_roots(references.iter().copied());
        self.produce(action, Some(R), references);
    }

    fn frame(&mut self, size: Counts) -> Result {
        let header = Header::of_frame(size).ok_or("a frame has no room for its parent")?;
        self.load(R, 0)?;
        let parent = self.pop_slot(R);
        self.allocate(Action::New(header), &[parent]);
        self.store(R, self.walk.base.references);
        Ok(())
    }

    fn push_frame(&mut self, depth: u16) -> Result {
        self.load(R, 0)?;
        self.parent(depth);
        Ok(())
    }

    fn parent(&mut self, depth: u16) {
        if depth > 0 {
            let frame = self.pop_slot(R);
            self.produce(Action::Parent(depth), Some(R), &[frame]);
        }
    }

    fn load_arguments(&mut self, counts: Counts) -> Result {
        let is_first = !std::mem::replace(&mut self.walk.has_loaded_arguments, true);
        if counts != self.walk.signature.parameters || !is_first {
            return Err("`argload` is repeated, or does not match its routine");
        }
        for stack in Stack::BOTH {
            for offset in 0..counts[stack] {
                self.load(R, 0)?;
                self.load(stack, offset + stack.choose(1, 0))?;
                self.store_field(stack, offset as u16);
            }
        }
        Ok(())
    }

    fn store_field(&mut self, stack: Stack, offset: u16) {
        let (value, object) = (self.pop(stack), self.pop_slot(R));
        self.emit(Action::StoreField(stack, offset), None, &[object, value]);
    }

    pub(super) fn runtime_call(&mut self, at: &Instruction) -> Result {
        let definition = at.opcode.definition();
        let detail = match at.opcode {
            Opcode::InstanceOf | Opcode::Cast => self.class_at(at.operands[0])?.index() as u32,
            Opcode::BindMethod => self.routine_operand(at)?.index() as u32,
            Opcode::NewArrayR | Opcode::NewArrayV | Opcode::PopElementR | Opcode::PopElementV => {
                element_of(at)? as u32
            }
            Opcode::NewMap => map_kind(at)?,
            _ => at.operands[0],
        };
        let mut operands = [Operand::int(0); 3];
        let operands = &mut operands[..definition.takes.len()];
        for (operand, &stack) in operands.iter_mut().zip(definition.takes).rev() {
            *operand = self.pop_slot(stack);
        }
        let result = definition.gives.first().copied();
        if result == Some(R) || rebuilds_map(at.opcode) {
            let taken = operands.iter().zip(definition.takes);
            self.list_roots(taken.filter_map(|(&operand, &stack)| (stack == R).then_some(operand)));
        }
        self.produce(Action::RuntimeCall(at.opcode, detail), result, operands);
        Ok(())
    }
}

/// Whether the instruction may allocate, although it gives no reference.
fn rebuilds_map(opcode: Opcode) -> bool {
    use Opcode::{RemoveKeyR, RemoveKeyV, StoreEntryRR, StoreEntryRV, StoreEntryVR, StoreEntryVV};
    matches!(
        opcode,
        StoreEntryRR | StoreEntryRV | StoreEntryVR | StoreEntryVV | RemoveKeyR | RemoveKeyV
    )
}

/// The number of the kind of map that `mnew` makes.
fn map_kind(at: &Instruction) -> Result<u32> {
    let keys = Element::ALL.get(at.operands[0] as usize);
    match (keys, RESULTS.get(at.operands[1] as usize)) {
        (Some(&keys), Some(&Some(values))) => Ok(Kind::map(keys, values).0),
        _ => Err("no such kind of map"),
    }
}

/// The forms for references have no operand.
fn element_of(at: &Instruction) -> Result<Element> {
    if at.opcode.definition().operands.is_empty() {
        return Ok(Element::Reference);
    }
    let element = Element::ALL.get(at.operands[0] as usize).copied();
    element
        .filter(|&element| element != Element::Reference)
        .ok_or("no such kind of array")
}
