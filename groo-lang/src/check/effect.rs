//! Warning of statements that do nothing.

use diagnostics::Diagnostic;

use super::Checker;
use crate::builtin::Builtin;
use crate::syntax::operator::{Arithmetic, BinaryOp};
use crate::typed::{Expr, ExprKind};
use crate::types::{Type, TypeId};

impl Checker<'_, '_> {
    /// Warns if the last step of an expression that stands as a statement only gives a value.
    pub(super) fn warn_if_idle(&mut self, statement: &Expr) {
        let mut last = statement;
        // In `found or fail()` the left side decides whether the right one runs.
        while let ExprKind::Binary(BinaryOp::And | BinaryOp::Or, _, right) = &*last.kind {
            last = right;
        }
        if last.ty == TypeId::ERROR || acts(last) {
            return;
        }
        let warning = Diagnostic::warning("this statement has no effect")
            .at(statement.span, "its value is not used");
        self.faults.add(match self.likely_meaning(statement) {
            Some(help) => warning.help(help),
            None => warning,
        });
    }

    fn likely_meaning(&self, statement: &Expr) -> Option<String> {
        let is_function = matches!(
            self.declared.types[statement.ty],
            Type::Function(..) | Type::Overloads(_)
        );
        Some(match &*statement.kind {
            ExprKind::Function(_) => return None,
            _ if is_function => "to call it, add brackets: `(..)`".into(),
            ExprKind::Binary(op, left, _) if matches!(*left.kind, ExprKind::Get(_)) => match op {
                BinaryOp::Equal => "to assign, write `=`".into(),
                BinaryOp::Arithmetic(Arithmetic::ShiftLeft | Arithmetic::ShiftRight) => {
                    return None;
                }
                BinaryOp::Arithmetic(_) => format!("to assign, write `{}=`", op.symbol()),
                _ => return None,
            },
            ExprKind::Builtin(
                Builtin::Trim | Builtin::Upper | Builtin::Lower | Builtin::Replace,
                _,
            ) => "a string never changes; assign the result".into(),
            ExprKind::Cast(..) => "a cast changes no variable; assign the result".into(),
            _ => return None,
        })
    }
}

fn acts(expr: &Expr) -> bool {
    match *expr.kind {
        ExprKind::Assign(..) | ExprKind::Update(_) | ExprKind::Call(..) => true,
        ExprKind::Builtin(builtin, _) => builtin.acts(),
        _ => false,
    }
}
