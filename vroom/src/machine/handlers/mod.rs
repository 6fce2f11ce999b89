//! The handlers, and the choice of one for each instruction.
//!
//! Whatever is known when a program is translated is decided then, and not each time that an operation
//! runs. So there is a handler for each operator, for each type of element, and for each combination
//! of addressing modes. The [`macros`] make all of these from one piece of code. The functions here
//! run at translation: each picks the handlers for one instruction, and fills in the fields of its
//! [`Op`] that those handlers read.

#[macro_use]
mod macros;
pub(crate) mod accumulators;
mod classes;
mod comparisons;
mod control;
mod heap;
mod numbers;
mod runtime_calls;

use super::op::{Handlers, Mode, Op};
use super::step::{Step, Trapped};
use super::traps::Trap;

use crate::gril::Opcode::{
    ArrayLength, FloatToInt, IntToFloat, RoundToFloat32, Sqrt, StringLength,
};
use crate::register::{Action, Inst};

pub(crate) use comparisons::fuse;
pub(crate) use control::jump;

/// Chooses the handlers for `inst`, whose operands have these modes. `op` already holds the
/// operands and the result, and gets whatever else the handlers read.
pub(crate) fn select(inst: &Inst, [first, second, third]: [Mode; 3], op: &mut Op) -> Handlers {
    let has_operand = inst.operands[0].is_some();
    match inst.action {
        Action::Label(_) => unreachable!("a label is not an operation"),
        Action::Jump(_) => jump(),
        Action::Branch(test, _) => comparisons::branch(test, first, second),
        Action::Call { callee, base } => control::call(callee, base, op),
        Action::Return => control::leave(if has_operand { first } else { Mode::Word }),
        Action::Move => copy(first),
        Action::Int(operator) => numbers::int(operator, first, second, op),
        Action::Float(operator) => numbers::float(operator, first, second),
        Action::Compare(test) => comparisons::compare(test, first, second, op),
        Action::LoadStatic(index) | Action::StoreStatic(index) => {
            static_access(index, has_operand, op)
        }
        Action::LoadField(stack, offset) => heap::load_field(stack, offset, first, op),
        Action::StoreField(stack, offset) => heap::store_field(stack, offset, second, op),
        Action::LoadElement(element) => heap::load_element(element, first, second),
        Action::StoreElement(element) => heap::store_element(element, second, third),
        Action::PushElement(element) => heap::push_element(element),
        Action::Parent(depth) => heap::parent(depth, op),
        Action::NonNull => heap::non_null(),
        Action::New(header) => heap::new(header, has_operand, op),
        Action::Closure(routine) => heap::closure(routine, op),
        Action::RuntimeCall(opcode @ (ArrayLength | StringLength), _) => {
            heap::length(opcode, first)
        }
        Action::RuntimeCall(opcode @ (Sqrt | RoundToFloat32 | IntToFloat | FloatToInt), _) => {
            numbers::conversion(opcode, first)
        }
        Action::RuntimeCall(opcode, detail) => {
            op.constant = detail.into();
            runtime_calls::handler(opcode)
        }
    }
}

fn copy(source: Mode) -> Handlers {
    by_mode! { SOURCE = source, [Slot Word Constant],
        operation! { |step| step.set_word(step.bits(SOURCE, step.op.first)) }
    }
}

fn static_access(index: u32, is_store: bool, op: &mut Op) -> Handlers {
    op.constant = index.into();
    specialise! { STORES: bool = is_store, [false, true], operation! { light |step| {
        let operand = step.slot(step.op.first).get();
        let place = step.machine.calls.statics.get_mut(step.op.low() as usize).ok_or(Trapped)?;
        if STORES {
            *place = operand;
            return Ok(());
        }
        let value = *place;
        step.set_either(value)
    }}}
}

/// Copies between a slot of the window and one beyond it. Only a routine with more than 65,536
/// slots needs this.
pub(crate) fn far_move(is_store: bool) -> Handlers {
    specialise! { STORES: bool = is_store, [false, true], operation! { [Trap::NoWindow] |step| {
        let (calls, near) = (&step.machine.calls, step.slot(step.op.first));
        let far = calls.stack.get(calls.base_of(step.slots) + step.op.low() as usize).ok_or(Trapped)?;
        if STORES { far.set(near.get()) } else { near.set(far.get()) }
        Ok(())
    }}}
}
