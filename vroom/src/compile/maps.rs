//! Maps. An instruction has one form for each stack that its key or value may be on.

use super::{Compiler, Result, element_of};
use crate::gril::{Opcode, result_code};
use crate::ir::{Expr, KeyOp, MapType, Type};

impl<'p> Compiler<'p> {
    /// `entries` are keys and values in turn.
    pub(super) fn map(&mut self, ty: MapType, entries: &'p [Expr]) -> Result<Type> {
        let values = result_code(Some(self.stack_for(ty.value)?));
        self.stack_for(ty.key)?;
        self.code
            .emit(Opcode::NewMap, &[element_of(ty.key) as u32, values]);
        for [key, value] in entries.as_chunks().0 {
            self.code.op(Opcode::DupR);
            self.value(key, ty.key)?;
            self.value(value, ty.value)?;
            self.store_entry(ty)?;
        }
        Ok(Type::Ref)
    }

    pub(super) fn key_op(
        &mut self,
        op: KeyOp,
        ty: Type,
        [map, key]: &'p [Expr; 2],
    ) -> Result<Type> {
        self.value(map, Type::Ref)?;
        let stack = self.value(key, ty)?;
        self.code.op(match op {
            KeyOp::Has => stack.choose(Opcode::HasKeyR, Opcode::HasKeyV),
            KeyOp::Remove => stack.choose(Opcode::RemoveKeyR, Opcode::RemoveKeyV),
        });
        Ok(Type::Bool)
    }

    pub(super) fn load_entry(&mut self, ty: MapType) -> Result {
        use Opcode::{LoadEntryRR, LoadEntryRV, LoadEntryVR, LoadEntryVV};
        self.entry_op(ty, [LoadEntryRR, LoadEntryRV, LoadEntryVR, LoadEntryVV])
    }

    pub(super) fn store_entry(&mut self, ty: MapType) -> Result {
        use Opcode::{StoreEntryRR, StoreEntryRV, StoreEntryVR, StoreEntryVV};
        self.entry_op(ty, [StoreEntryRR, StoreEntryRV, StoreEntryVR, StoreEntryVV])
    }

    fn entry_op(&mut self, ty: MapType, [rr, rv, vr, vv]: [Opcode; 4]) -> Result {
        let (key, value) = (self.stack_for(ty.key)?, self.stack_for(ty.value)?);
        self.code
            .op(key.choose(value.choose(rr, rv), value.choose(vr, vv)));
        Ok(())
    }
}
