//! Reading and assigning variables, fields, elements and entries (template 8).

use super::expressions::Use;
use super::scopes::Storage;
use super::{Compiler, Result};
use crate::gril::{Opcode, Stack};
use crate::ir::{Expr, MapType, Order, Place, PlaceKind, Type, VariableId};

/// A place, once it is known where its variable lives.
#[derive(Clone, Copy)]
enum Target<'p> {
    Local(u32),
    Static(u32),
    InFrame { level: u32, offset: u32 },
    Field(&'p Expr, u32),
    Element(&'p [Expr; 2]),
    Entry(MapType, &'p [Expr; 2]),
}

impl<'p> Compiler<'p> {
    fn resolve(&self, place: &'p Place) -> Result<(Target<'p>, Type)> {
        Ok(match &place.0 {
            PlaceKind::Variable(variable) => self.resolve_variable(*variable)?,
            PlaceKind::Static(id) => (Target::Static(id.index() as u32), self.program.statics[*id]),
            PlaceKind::Field(field, object) => {
                let target = Target::Field(object, self.layout.offsets[*field]);
                (target, self.program.fields[*field].ty)
            }
            PlaceKind::Element(ty, pair) => (Target::Element(pair), *ty),
            PlaceKind::Entry(ty, pair) => (Target::Entry(*ty, pair), ty.value),
        })
    }

    fn resolve_variable(&self, variable: VariableId) -> Result<(Target<'p>, Type)> {
        let target = match self.storage[variable] {
            Some(Storage::Local { index }) => Target::Local(index),
            Some(Storage::Frame { level, offset }) => Target::InFrame { level, offset },
            None => return Err(self.malformed(format!("{variable:?} is not in scope"))),
        };
        Ok((target, self.program.variables[variable]))
    }

    /// Pushes what the load or store needs besides the value, and says on which stacks.
    fn push_operands(&mut self, target: Target<'p>) -> Result<&'static [Stack]> {
        match target {
            Target::Local(_) | Target::Static(_) => return Ok(&[]),
            Target::InFrame { level, .. } => self.push_frame(level),
            Target::Field(object, _) => self.expression_of(object, Type::Ref)?,
            Target::Element([array, index]) => {
                self.expression_of(array, Type::Ref)?;
                self.expression_of(index, Type::Int)?;
                return Ok(&Stack::BOTH);
            }
            Target::Entry(ty, [map, key]) => {
                self.expression_of(map, Type::Ref)?;
                let stack = self.value(key, ty.key)?;
                return Ok(stack.choose(&[Stack::Reference; 2], &Stack::BOTH));
            }
        }
        Ok(&[Stack::Reference])
    }

    pub(super) fn get(&mut self, place: &'p Place) -> Result<Type> {
        let (target, ty) = self.resolve(place)?;
        let stack = self.stack_for(ty)?;
        self.push_operands(target)?;
        match target {
            Target::Local(index) => self.code.load_local(stack, index),
            Target::Static(index) => {
                self.code.emit(
                    stack.choose(Opcode::LoadStaticR, Opcode::LoadStaticV),
                    &[index],
                );
            }
            Target::InFrame { offset, .. } | Target::Field(_, offset) => {
                self.load_field(stack, offset)
            }
            Target::Element(_) => self.array_op(ty, Opcode::LoadElementR, Opcode::LoadElementV)?,
            Target::Entry(ty, _) => self.load_entry(ty)?,
        }
        Ok(ty)
    }

    pub(super) fn initialise(&mut self, variable: VariableId, value: &'p Expr) -> Result {
        let (target, ty) = self.resolve_variable(variable)?;
        self.push_operands(target)?;
        self.value(value, ty)?;
        self.store(target, ty)
    }

    pub(super) fn assign(
        &mut self,
        order: Order,
        place: &'p Place,
        value: &'p Expr,
        usage: Use,
    ) -> Result<Type> {
        let (target, ty) = self.resolve(place)?;
        let (stack, below) = (self.stack_for(ty)?, self.code.heights);
        let order_shows = match target {
            Target::Field(object, _) => !object.is_this(),
            Target::Element(_) | Target::Entry(..) => true,
            _ => false,
        };
        if order_shows && order == Order::TargetLast || !order_shows && usage == Use::Value {
            self.value(value, ty)?;
            self.push_operands(target)?;
            self.code.load_local(stack, below[stack]);
            self.store(target, ty)?;
            return Ok(ty);
        }
        let operands = self.push_operands(target)?;
        self.value(value, ty)?;
        if usage == Use::Effect {
            self.store(target, ty)?;
            return Ok(Type::Void);
        }
        // The store takes copies, so that the value is still there afterwards.
        let mut copied = below;
        for &stack in operands.iter().chain([&stack]) {
            self.code.load_local(stack, copied.add(stack));
        }
        self.store(target, ty)?;
        self.code.cut_to(below, Some(stack));
        Ok(ty)
    }

    fn store(&mut self, target: Target, ty: Type) -> Result {
        let stack = self.stack_for(ty)?;
        match target {
            Target::Local(index) => self.code.store_local(stack, index),
            Target::Static(index) => {
                self.code.emit(
                    stack.choose(Opcode::StoreStaticR, Opcode::StoreStaticV),
                    &[index],
                );
            }
            Target::InFrame { offset, .. } | Target::Field(_, offset) => {
                self.store_field(stack, offset)
            }
            Target::Element(_) => {
                self.array_op(ty, Opcode::StoreElementR, Opcode::StoreElementV)?
            }
            Target::Entry(ty, _) => self.store_entry(ty)?,
        }
        Ok(())
    }

    pub(super) fn load_field(&mut self, stack: Stack, offset: u32) {
        self.code.emit(
            stack.choose(Opcode::LoadFieldR, Opcode::LoadFieldV),
            &[offset],
        );
    }

    pub(super) fn store_field(&mut self, stack: Stack, offset: u32) {
        self.code.emit(
            stack.choose(Opcode::StoreFieldR, Opcode::StoreFieldV),
            &[offset],
        );
    }
}
