//! Taking tuples apart and comparing them.
//!
//! A tuple that was never assigned is null in the machine, and stands for a tuple of defaults.

use vroom::ir::{self, BinaryOp, Expr, Stmt};

use super::Lowering;
use crate::typed::{self, Pattern};
use crate::types::{Type, TypeId};

impl<'p> Lowering<'p> {
    /// Declares the pattern's variables from a value of type `ty`.
    pub(super) fn take_apart(
        &mut self,
        pattern: &Pattern,
        ty: TypeId,
        value: Expr,
        out: &mut Vec<Stmt>,
    ) {
        match pattern {
            Pattern::Local(local) => out.push(Stmt::declare(self.locals[*local], value)),
            Pattern::Tuple(patterns) => {
                let tuple = self.temporary(ty);
                out.push(Stmt::declare(tuple, value));
                let items = self.item_types(ty).iter().zip(self.items(tuple, ty));
                for (pattern, (&ty, item)) in patterns.iter().zip(items) {
                    self.take_apart(pattern, ty, item, out);
                }
            }
        }
    }

    /// Each item of the tuple in a variable.
    pub(super) fn items(&self, tuple: ir::VariableId, ty: TypeId) -> Vec<Expr> {
        let types = self.representations(ty);
        (0..types.len())
            .map(|index| item(tuple, &types, index))
            .collect()
    }

    pub(super) fn item_of(&mut self, tuple: &typed::Expr, index: usize) -> Expr {
        let whole = self.temporary(tuple.ty);
        let declaration = Stmt::declare(whole, self.expr(tuple));
        Expr::block(
            vec![declaration],
            item(whole, &self.representations(tuple.ty), index),
        )
    }

    fn representations(&self, tuple: TypeId) -> Vec<ir::Type> {
        self.item_types(tuple)
            .iter()
            .map(|&ty| self.ty(ty))
            .collect()
    }

    fn item_types(&self, tuple: TypeId) -> &'p [TypeId] {
        match &self.types[tuple] {
            Type::Tuple(items) => items,
            _ => unreachable!("the checker allows only a tuple here"),
        }
    }

    /// `==` or `!=` on two values of any one type.
    pub(super) fn compare(&mut self, op: BinaryOp, ty: TypeId, left: Expr, right: Expr) -> Expr {
        if !matches!(self.types[ty], Type::Tuple(_)) {
            return Expr::binary(op, self.ty(ty), left, right);
        }
        let equal = Expr::call(self.comparer(ty), vec![left, right]);
        match op {
            BinaryOp::Eq => equal,
            _ => Expr::unary(ir::UnaryOp::Not, ir::Type::Bool, equal),
        }
    }

    /// The function that says whether two tuples of this type are equal.
    fn comparer(&mut self, ty: TypeId) -> ir::FunctionId {
        if let Some(&function) = self.comparers.get(&ty) {
            return function;
        }
        let (left, right) = (self.temporary(ty), self.temporary(ty));
        let pairs = self.items(left, ty).into_iter().zip(self.items(right, ty));
        let mut body = Vec::new();
        for (&ty, (left, right)) in self.item_types(ty).iter().zip(pairs) {
            let differ = self.compare(BinaryOp::Ne, ty, left, right);
            let refuse = vec![Stmt::return_value(Expr::bool(false))];
            body.push(Stmt::if_else(differ, refuse, Vec::new()));
        }
        body.push(Stmt::return_value(Expr::bool(true)));

        let function = self.ir.function("tuple equality", ir::Type::Bool);
        self.ir.define(function, vec![left, right], body);
        self.comparers.insert(ty, function);
        function
    }
}

fn item(tuple: ir::VariableId, types: &[ir::Type], index: usize) -> Expr {
    let is_set = Expr::binary(BinaryOp::Ne, ir::Type::Ref, Expr::get(tuple), Expr::null());
    let stored = Expr::tuple_item(Expr::get(tuple), types, index);
    Expr::conditional(is_set, stored, Expr::default_of(types[index]))
}
