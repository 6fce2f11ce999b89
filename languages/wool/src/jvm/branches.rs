//! The code of conditions, and of the expressions that have one (7.5, 7.6 and 7.8).

use vroom::ir::{BinaryOp, UnaryOp};

use super::expr::{Generator, Wanted};
use super::format::{Invoke, Label, Slot, Test};
use super::runtime;
use crate::typed::{Expr, ExprKind, Type};

impl Generator<'_, '_> {
    /// The first of the `arms` whose condition holds; else `otherwise`, or the default of `ty`.
    pub(super) fn choose<'e>(
        &mut self,
        ty: Type,
        arms: impl IntoIterator<Item = (&'e Expr, &'e Expr)>,
        otherwise: Option<&Expr>,
        wanted: Wanted,
    ) {
        let end = self.code.label();
        for (condition, value) in arms {
            let next = self.code.label();
            self.jump_when(condition, false, next);
            self.expr(value, wanted);
            match wanted {
                Wanted::Value => self.code.jump_with_value(end),
                Wanted::Effect => self.code.jump(end),
            }
            self.code.place(next);
        }
        match (otherwise, wanted) {
            (Some(otherwise), _) => self.expr(otherwise, wanted),
            (None, Wanted::Value) => self.default_of(ty),
            (None, Wanted::Effect) => {}
        }
        match wanted {
            // The checker has joined the branches' types, so the frame need not.
            Wanted::Value => {
                let common = self.slot(ty);
                self.code.place_join(end, common);
            }
            Wanted::Effect => self.code.place(end),
        }
    }

    pub(super) fn repeat(&mut self, condition: &Expr, body: &Expr, wanted: Wanted) {
        let (start, end) = (self.code.label(), self.code.label());
        self.code.place(start);
        self.jump_when(condition, false, end);
        self.expr(body, Wanted::Effect);
        self.code.jump(start);
        self.code.place(end);
        if wanted == Wanted::Value {
            self.code.push_null();
        }
    }

    /// The JVM compares only in order to jump, so a comparison's value comes from two branches.
    pub(super) fn truth_of(&mut self, condition: &Expr) {
        let (otherwise, end) = (self.code.label(), self.code.label());
        self.jump_when(condition, false, otherwise);
        self.code.push_int(1);
        self.code.jump_with_value(end);
        self.code.place(otherwise);
        self.code.push_int(0);
        self.code.place_join(end, Slot::Int);
    }

    /// Jumps to `target` if `condition` has the value `outcome`, and else goes on.
    fn jump_when(&mut self, condition: &Expr, outcome: bool, target: Label) {
        self.move_to_start_of(condition);
        let test = match &*condition.kind {
            ExprKind::Boolean(value) if *value != outcome => return,
            ExprKind::Unary(UnaryOp::Not, operand) => {
                return self.jump_when(operand, !outcome, target);
            }
            ExprKind::IsNull(operand) if operand.ty.is_primitive() => {
                self.expr(operand, Wanted::Effect);
                self.code.push_int(0);
                Test::True
            }
            ExprKind::IsNull(operand) => {
                self.value(operand);
                Test::Null
            }
            ExprKind::Binary(_, op, left, right) => self.compare(*op, left, right),
            _ => {
                self.value(condition);
                Test::True
            }
        };
        self.code
            .jump_if(if outcome { test } else { test.opposite() }, target);
    }

    /// Leaves the operands of a test that holds when the comparison does.
    fn compare(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Test {
        self.value(left);
        self.value(right);
        let equal = if left.ty.may_equal_by_value(right.ty) {
            self.code
                .invoke(Invoke::Static, runtime::EQUAL, 2, Some(Slot::Int));
            Test::True
        } else if left.ty.is_primitive() {
            Test::Equal
        } else {
            Test::SameObject
        };
        match op {
            BinaryOp::Lt => Test::Less,
            BinaryOp::Le => Test::LessOrEqual,
            BinaryOp::Gt => Test::Greater,
            BinaryOp::Ge => Test::GreaterOrEqual,
            BinaryOp::Eq => equal,
            _ => equal.opposite(),
        }
    }
}
