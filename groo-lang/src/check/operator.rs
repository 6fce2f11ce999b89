//! Operators: the function `Apply_T` of table 6.2, and the methods that stand in for it on objects.

use diagnostics::{Diagnostic, Span};
use frontend::{Name, chained_comparison};

use super::Checker;
use super::expect::Reason;
use crate::syntax::ast::{self, Literal, Operator};
use crate::syntax::operator::{Arithmetic, BinaryOp, UnaryOp};
use crate::typed::{Expr, ExprKind};
use crate::types::{ClassId, Type, TypeId};

const NUMBERS: &[TypeId] = &[TypeId::INT, TypeId::FLOAT];
const NUMBERS_AND_STRINGS: &[TypeId] = &[TypeId::INT, TypeId::FLOAT, TypeId::STRING];
const ASKS: &str = "this operator asks for that";

impl<'src> Checker<'src, '_> {
    pub(super) fn unary(
        &mut self,
        operator: &Operator<UnaryOp>,
        operand: &'src ast::Expr,
        span: Span,
    ) -> Expr {
        if let (UnaryOp::Negate, ast::ExprKind::Literal(Literal::Int(digits))) =
            (operator.op, &*operand.kind)
        {
            let value = self.int(digits, operand.span, true).unwrap_or(0);
            return Expr::new(ExprKind::Int(value.wrapping_neg()), TypeId::INT, span);
        }
        let operand = self.part(operand);
        self.apply_unary(*operator, operand, span)
    }

    fn apply_unary(&mut self, operator: Operator<UnaryOp>, mut operand: Expr, span: Span) -> Expr {
        let Operator { op, span: site } = operator;
        if let (Some(method), &Type::Class(class)) = (op.method(), &self.declared.types[operand.ty])
        {
            let callee = self.operator_method(operand, class, method, site);
            return self.apply(callee, Vec::new(), site, span);
        }
        let types = match op {
            UnaryOp::Negate => NUMBERS,
            UnaryOp::Not => &[TypeId::BOOL],
        };
        self.one_of(&mut operand, types, Reason::Source(site, ASKS));
        let ty = operand.ty;
        Expr::new(ExprKind::Unary(op, operand), ty, span)
    }

    pub(super) fn binary(
        &mut self,
        operator: &Operator<BinaryOp>,
        left: &'src ast::Expr,
        right: &'src ast::Expr,
        span: Span,
    ) -> Expr {
        let (left, right) = (self.part(left), self.part(right));
        self.apply_binary(*operator, left, right, span)
    }

    /// Reports `a < b < c`, which would compare a `bool` with `c`. Says whether this is such a chain.
    fn report_chain(&mut self, second: Operator<BinaryOp>, left: &Expr, right: &Expr) -> bool {
        let compares = |op| {
            matches!(
                op,
                BinaryOp::Order(_) | BinaryOp::Equal | BinaryOp::NotEqual
            )
        };
        let ExprKind::Binary(first, _, ref middle) = *left.kind else {
            return false;
        };
        let is_chain = compares(first)
            && compares(second.op)
            && middle.ty == right.ty
            && (right.ty != TypeId::BOOL && right.ty != TypeId::ERROR);
        if is_chain {
            let (first, second) = (
                Name::new(first.symbol(), left.site),
                Name::new(second.op.symbol(), second.span),
            );
            let help = format!("compare twice, as in `a {first} b and b {second} c`");
            self.faults
                .add(chained_comparison(first, second).help(help));
        }
        is_chain
    }

    pub(super) fn apply_binary(
        &mut self,
        Operator { op, span: site }: Operator<BinaryOp>,
        mut left: Expr,
        mut right: Expr,
        span: Span,
    ) -> Expr {
        if let (Some(method), &Type::Class(class)) = (op.method(), &self.declared.types[left.ty]) {
            let callee = self.operator_method(left, class, method, site);
            return self.apply(callee, vec![right], site, span);
        }
        if self.report_chain(Operator { op, span: site }, &left, &right) {
            return Expr::new(ExprKind::Bool(false), TypeId::BOOL, span);
        }
        let agree = match operand_types(op) {
            Some(types) => self.operands(&mut left, &mut right, types, site),
            None => self.comparands(&mut left, &mut right),
        };
        let ty = match op {
            BinaryOp::Arithmetic(_) if agree => left.ty,
            BinaryOp::Arithmetic(_) => TypeId::ERROR,
            _ => TypeId::BOOL,
        };
        Expr::new(ExprKind::Binary(op, left, right), ty, span).at(site)
    }

    /// Whether the operands have the same one of `types`.
    fn operands(
        &mut self,
        left: &mut Expr,
        right: &mut Expr,
        types: &[TypeId],
        site: Span,
    ) -> bool {
        let by_operator = Reason::Source(site, ASKS);
        self.one_of(left, types, by_operator);
        if left.ty != TypeId::ERROR {
            let reason = match types {
                [_] => by_operator,
                _ => Reason::of(left),
            };
            self.fit(right, reason.wants(left.ty));
        }
        left.ty == right.ty
    }

    /// Whether some type fits both sides of `==`.
    fn comparands(&mut self, left: &mut Expr, right: &mut Expr) -> bool {
        let Some(common) = self.declared.types.join(left.ty, right.ty) else {
            self.mismatch(right, Reason::of(left).wants(left.ty));
            return false;
        };
        let common = self.declared.types.closed(common);
        self.settle(left, common);
        self.settle(right, common);
        true
    }

    fn operator_method(&mut self, object: Expr, class: ClassId, method: &str, site: Span) -> Expr {
        let span = object.span;
        if let Some(member) = self.declared.member(class, method, self.class) {
            return self.use_member(object, member, site, span);
        }
        if !self.class_table.is_incomplete(class)
            && !self.report_private(class, Name::new(method, site))
        {
            let class = self.show(object.ty);
            let fault = Diagnostic::error(format!("{class} has no method `{method}`"))
                .at(site, "on an object, this operator calls that method")
                .also(span, format!("this is {class}"));
            self.faults.add(fault);
        }
        Expr::faulty(span)
    }
}

/// The types that an operator takes, unless it takes any.
fn operand_types(op: BinaryOp) -> Option<&'static [TypeId]> {
    use Arithmetic::{Add, Divide, Multiply, Subtract};

    Some(match op {
        BinaryOp::Equal | BinaryOp::NotEqual => return None,
        BinaryOp::Arithmetic(Add) | BinaryOp::Order(_) => NUMBERS_AND_STRINGS,
        BinaryOp::Arithmetic(Subtract | Multiply | Divide) => NUMBERS,
        BinaryOp::Arithmetic(_) => &[TypeId::INT],
        BinaryOp::And | BinaryOp::Or => &[TypeId::BOOL],
    })
}
