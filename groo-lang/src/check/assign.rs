//! Assignments: the rule AssignExpr, and `+=` and its like.

use diagnostics::{Diagnostic, Span};

use super::Checker;
use super::expect::Reason;
use super::scope::{Resolution, first_value};
use crate::builtin::Builtin;
use crate::syntax::ast::{self, Operator};
use crate::syntax::operator::BinaryOp;
use crate::typed::{Arguments, Expr, ExprKind, Held, LocalId, Place, Update};
use crate::types::TypeId;

impl<'src> Checker<'src, '_> {
    pub(super) fn assignment(
        &mut self,
        target: &'src ast::Expr,
        value: &'src ast::Expr,
        span: Span,
    ) -> Expr {
        if let ast::ExprKind::Name(name) = *target.kind {
            match self.resolution(name.text) {
                Some(Resolution::Local(local))
                    if self.declared.locals[local].ty == TypeId::NOTHING =>
                {
                    return self.first_assignment(local, value, span);
                }
                None => self.unknown_name(name, "; a new variable needs `var`"),
                Some(_) => {}
            }
        }
        let checked = self.expr(target);
        let value = self.expr(value);
        self.store(target, checked, value, span)
    }

    fn store(&mut self, written: &ast::Expr, target: Expr, mut value: Expr, span: Span) -> Expr {
        let (ty, site) = (target.ty, target.site);
        let Some(place) = self.place_of_target(written, target) else {
            return Expr::faulty(span);
        };
        self.fit_place(&place, ty, &mut value);
        Expr::new(ExprKind::Assign(place, value), ty, span).at(site)
    }

    /// `target += operand`, and the like.
    pub(super) fn update(
        &mut self,
        operator: &Operator<BinaryOp>,
        target: &'src ast::Expr,
        operand: &'src ast::Expr,
        span: Span,
    ) -> Expr {
        let checked = self.expr(target);
        let operand = self.part(operand);
        self.apply_update(*operator, target, checked, operand, span)
    }

    fn apply_update(
        &mut self,
        operator: Operator<BinaryOp>,
        written: &ast::Expr,
        target: Expr,
        operand: Expr,
        span: Span,
    ) -> Expr {
        let (ty, site) = (target.ty, target.site);
        let old = Expr::new(ExprKind::Held(Held::Old), ty, target.span).at(site);
        let Some(place) = self.place_of_target(written, target) else {
            return Expr::faulty(span);
        };
        let mut result = self.apply_binary(operator, old, operand, span);
        self.fit_place(&place, ty, &mut result);
        // The operator has settled the operand, which is evaluated first, and so moves out again.
        let operand = match &mut *result.kind {
            ExprKind::Binary(_, _, operand) | ExprKind::Call(_, Arguments::Spread(operand)) => {
                operand
            }
            ExprKind::Call(_, Arguments::Each(operands)) => &mut operands[0],
            _ => return Expr::faulty(span),
        };
        let held = Expr::new(ExprKind::Held(Held::Operand), operand.ty, operand.span);
        let operand = std::mem::replace(operand, held);
        let update = Update {
            place,
            operand,
            result,
        };
        Expr::new(ExprKind::Update(Box::new(update)), ty, span).at(site)
    }

    fn place_of_target(&mut self, written: &ast::Expr, target: Expr) -> Option<Place> {
        if let ExprKind::Get(place) = *target.kind {
            return Some(place);
        }
        if target.ty != TypeId::ERROR {
            self.read_only(written, &target);
        }
        None
    }

    /// Fits a value to a place of type `ty`.
    fn fit_place(&mut self, place: &Place, mut ty: TypeId, value: &mut Expr) {
        let reason = match place {
            &Place::Local(local, _) => {
                self.declared.locals[local].is_shared_or_assigned = true;
                ty = self.widen(local, value);
                self.variables[local].reason
            }
            Place::Field(_, field) => self.field_expectation(*field).reason,
            Place::Element(whole, _) | Place::Entry(whole, _) => Reason::of(whole),
        };
        self.fit(value, reason.wants(ty));
    }

    /// Gives a variable that was declared without a value its type.
    fn first_assignment(&mut self, local: LocalId, value: &'src ast::Expr, span: Span) -> Expr {
        let mut value = match &*value.kind {
            // A function's head tells its type, so its body may call it through the variable.
            ast::ExprKind::Function(function) => {
                let signature = self.signature(function);
                self.infer(local, first_value(value.span, signature.ty));
                self.anonymous(function, &signature, value.span)
            }
            _ => self.value(value),
        };
        self.infer(local, first_value(value.span, value.ty));
        let (place, ty) = (self.local_place(local), self.declared.locals[local].ty);
        self.fit_place(&place, ty, &mut value);
        Expr::new(ExprKind::Assign(place, value), ty, span)
    }

    fn read_only(&mut self, written: &ast::Expr, target: &Expr) {
        let what = match (&*target.kind, &*written.kind) {
            (ExprKind::Method(..), _) => "a method",
            (ExprKind::Constructor(..), _) => "a class",
            (ExprKind::Overloaded(..), _) => "a method or a class",
            (ExprKind::BuiltinValue(_), _) => "a built-in function",
            (ExprKind::Builtin(Builtin::At | Builtin::Sub | Builtin::SubFrom, _), _) => {
                "a part of a string"
            }
            (ExprKind::Builtin(..), ast::ExprKind::Member(..)) => "a length",
            (ExprKind::Int(_), ast::ExprKind::Member(..)) => "an enum's label",
            (ExprKind::This(_), _) => "`this`",
            (ExprKind::Tuple(_), _) => "a tuple",
            (ExprKind::Item(..), _) => "a tuple's item",
            _ => "this expression",
        };
        let mut fault = Diagnostic::error(format!("cannot assign to {what}"))
            .at(target.span, "")
            .note("only variables, fields and the elements of arrays and maps can be assigned to");
        if let ExprKind::Method(_, method, _) = *target.kind {
            fault = fault.also(self.declared.place_of_method(method), "declared here");
        }
        self.faults.add(fault);
    }
}
