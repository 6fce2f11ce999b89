//! Lowering the making of objects.
//!
//! A constructor becomes a method that returns `this`, and is called on an object whose field
//! initialisers have run.

use vroom::ir::{self, Expr};

use super::Lowering;
use crate::typed::MethodId;
use crate::types::{ClassId, TypeId};

impl Lowering<'_> {
    /// The arguments are evaluated before the field initialisers.
    pub(super) fn construct(
        &self,
        class: ClassId,
        constructor: Option<MethodId>,
        arguments: Vec<Expr>,
    ) -> Expr {
        let object = Expr::new(self.classes[class]);
        match constructor {
            Some(method) => {
                Expr::call_method(self.methods[method], object, arguments).arguments_first()
            }
            None => object,
        }
    }

    /// A class's name as a value, of the function type `ty`.
    pub(super) fn maker(
        &mut self,
        class: ClassId,
        constructor: Option<MethodId>,
        ty: TypeId,
    ) -> Expr {
        let Some(method) = constructor else {
            return Expr::constructor(self.classes[class]);
        };
        if let Some(&function) = self.makers.get(&(class, method)) {
            return Expr::function(function);
        }
        let types = self.types.parameters(ty).unwrap_or_default();
        let parameters: Vec<_> = types.iter().map(|&ty| self.temporary(ty)).collect();
        let made = self.construct(
            class,
            constructor,
            parameters.iter().map(|&it| Expr::get(it)).collect(),
        );
        let function = self.ir.function("constructor", ir::Type::Ref);
        self.ir
            .define(function, parameters, vec![ir::Stmt::return_value(made)]);
        self.makers.insert((class, method), function);
        Expr::function(function)
    }

    /// Ends a function that has no result in the program.
    pub(super) fn return_nothing(&self) -> ir::Stmt {
        match self.is_in_constructor {
            true => ir::Stmt::return_value(Expr::this()),
            false => ir::Stmt::return_default(),
        }
    }
}
