//! What runtime calls need to know of classes, methods and closures.

use crate::error::Fault;
use crate::gril::RoutineId;
use crate::ir::ClassId;
use crate::machine::Machine;
use crate::mom::{AccessError, Ref};

impl<'r> Machine<'r> {
    /// Null stays null, so that the call fails only after its arguments are evaluated.
    pub(super) fn bind(&mut self, receiver: Ref, routine: RoutineId) -> Result<Ref, Fault> {
        match receiver {
            Ref::NULL => Ok(Ref::NULL),
            _ => self.mutator().new_closure(receiver, routine),
        }
    }

    pub(super) fn bind_virtual(&mut self, receiver: Ref, index: usize) -> Result<Ref, Fault> {
        let kind = self
            .calls
            .executable
            .as_instance(self.heap.header(receiver)?.kind());
        let method = self.methods.get(kind.0 as usize + index);
        match method
            .filter(|method| usize::from(method.index) == index)
            .and_then(|method| method.routine)
        {
            Some(routine) => self.bind(receiver, routine),
            None if receiver == Ref::NULL => Ok(Ref::NULL),
            None => Err(Fault::InvalidCode),
        }
    }

    pub(super) fn is_same_function(&self, left: Ref, right: Ref) -> Result<bool, AccessError> {
        if left == right || left == Ref::NULL || right == Ref::NULL {
            return Ok(left == right);
        }
        let (left, right) = (self.heap.closure(left)?, self.heap.closure(right)?);
        Ok(left == right && !self.image.routines[left.1].is_anonymous)
    }

    pub(super) fn is_instance(&self, object: Ref, class: ClassId) -> Result<bool, AccessError> {
        let executable = self.calls.executable;
        Ok(executable.kind_ranges[class]
            .has(executable.as_instance(self.heap.header(object)?.kind())))
    }

    pub(super) fn cast(&self, object: Ref, class: ClassId) -> Result<Ref, Fault> {
        if object == Ref::NULL || self.is_instance(object, class)? {
            return Ok(object);
        }
        Err(Fault::InvalidCast {
            found: self.class_name(object)?.to_owned(),
            expected: self.image.classes[class].name.clone(),
        })
    }

    pub(super) fn class_name(&self, object: Ref) -> Result<&'r str, Fault> {
        let class = self
            .calls
            .executable
            .class_of(self.heap.header(object)?.kind());
        Ok(&self.image.classes[class.ok_or(AccessError::Reference(object))?].name)
    }
}
