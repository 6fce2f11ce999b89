//! Lowers the expressions of one method or initialiser.

use diagnostics::{FileId, Span};
use ids::IdVec;
use vroom::ir::{self, BinaryOp, Expr, Location, Stmt, UnaryOp};

use super::{Lowering, default_of, ir_type};
use crate::typed::{self, ExprKind, LocalId, MethodId, Place, Type};

pub(super) struct Code<'l> {
    lowering: &'l mut Lowering,
    file: FileId,
    locals: IdVec<LocalId, ir::VariableId>,
}

impl<'l> Code<'l> {
    pub(super) fn new(
        lowering: &'l mut Lowering,
        file: FileId,
        formals: &[ir::VariableId],
    ) -> Self {
        let locals = formals.to_vec().into();
        Self {
            lowering,
            file,
            locals,
        }
    }

    /// Declares the next local variable.
    pub(super) fn local(&mut self, ty: Type, value: &Option<typed::Expr>) -> Stmt {
        let value = value.as_ref().map(|value| self.expr(value));
        let variable = self.lowering.variable(ty);
        self.locals.push(variable);
        Stmt::declare(variable, value.unwrap_or_else(|| default_of(ty)))
    }

    /// Each case that recurses has a method of its own, which keeps this frame small.
    pub(super) fn expr(&mut self, expr: &typed::Expr) -> Expr {
        match &*expr.kind {
            ExprKind::Integer(value) => Expr::int(*value),
            ExprKind::String(text) => Expr::string(text),
            ExprKind::Boolean(value) => Expr::bool(*value),
            ExprKind::Null => Expr::null(),
            ExprKind::This => Expr::this(),
            ExprKind::Get(place) => Expr::get(self.place(*place)),
            ExprKind::Assign(place, value) => self.assign(*place, value),
            ExprKind::Dispatch(span, method, receiver, arguments) => {
                self.dispatch(*span, *method, receiver, arguments)
            }
            ExprKind::If(condition, then, otherwise) => {
                self.conditional(condition, then, otherwise)
            }
            ExprKind::While(condition, body) => self.repeat(condition, body),
            ExprKind::Block(steps, value) => self.block(steps, value),
            ExprKind::Select(arms) => self.select(expr.ty, arms),
            ExprKind::New(span, class) => self.lowering.create(*class).at(self.locate(*span)),
            ExprKind::Boxed(value) => self.lowering.boxes(value.ty).wrap(self.expr(value)),
            ExprKind::Unboxed(object) => self.lowering.boxes(expr.ty).unwrap(self.expr(object)),
            ExprKind::IsNull(operand) => self.is_null(operand),
            ExprKind::Unary(op, operand) => self.unary(*op, operand),
            ExprKind::Binary(span, op, left, right) => self.binary(*span, *op, left, right),
        }
    }

    fn locate(&self, span: Span) -> Location {
        let file = self.file;
        Location { file, span }
    }

    fn place(&self, place: Place) -> ir::Place {
        match place {
            Place::Local(local) => self.locals[local].into(),
            Place::Attribute(id) => ir::Place::field(Expr::this(), self.lowering.fields[id]),
        }
    }

    fn assign(&mut self, place: Place, value: &typed::Expr) -> Expr {
        Expr::assign(self.place(place), self.expr(value))
    }

    fn dispatch(
        &mut self,
        span: Span,
        method: MethodId,
        receiver: &typed::Expr,
        arguments: &[typed::Expr],
    ) -> Expr {
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments {
            values.push(self.expr(argument));
        }
        let call = Expr::call_virtual(self.lowering.methods[method], self.expr(receiver), values);
        call.arguments_first().at(self.locate(span))
    }

    fn conditional(
        &mut self,
        condition: &typed::Expr,
        then: &typed::Expr,
        otherwise: &typed::Expr,
    ) -> Expr {
        Expr::conditional(self.expr(condition), self.expr(then), self.expr(otherwise))
    }

    fn repeat(&mut self, condition: &typed::Expr, body: &typed::Expr) -> Expr {
        let repeat = Stmt::while_loop(self.expr(condition), vec![self.expr(body).into()]);
        Expr::block(vec![repeat], Expr::null())
    }

    fn block(&mut self, steps: &[typed::Expr], value: &typed::Expr) -> Expr {
        let mut statements = Vec::with_capacity(steps.len());
        for step in steps {
            statements.push(self.expr(step).into());
        }
        Expr::block(statements, self.expr(value))
    }

    /// A conditional for each arm would nest as deep as the arms are many. So they stand side by
    /// side, in a loop that runs once.
    fn select(&mut self, ty: Type, arms: &[(typed::Expr, typed::Expr)]) -> Expr {
        let result = self.lowering.variable(ty);
        let mut tests = Vec::with_capacity(arms.len() + 1);
        for (condition, value) in arms {
            let chosen = vec![
                Expr::assign(result, self.expr(value)).into(),
                Stmt::break_loop(),
            ];
            tests.push(Stmt::if_else(self.expr(condition), chosen, Vec::new()));
        }
        tests.push(Stmt::break_loop());
        let once = Stmt::while_loop(Expr::bool(true), tests);
        let statements = vec![Stmt::declare(result, default_of(ty)), once];
        Expr::block(statements, Expr::get(result))
    }

    fn is_null(&mut self, operand: &typed::Expr) -> Expr {
        let value = self.expr(operand);
        if operand.ty.is_primitive() {
            return Expr::block(vec![value.into()], Expr::bool(false));
        }
        Expr::binary(BinaryOp::Eq, ir::Type::Ref, value, Expr::null())
    }

    fn unary(&mut self, op: UnaryOp, operand: &typed::Expr) -> Expr {
        Expr::unary(op, ir_type(operand.ty), self.expr(operand))
    }

    fn binary(
        &mut self,
        span: Span,
        op: BinaryOp,
        left: &typed::Expr,
        right: &typed::Expr,
    ) -> Expr {
        let (first, second) = (self.expr(left), self.expr(right));
        let value = if left.ty.may_equal_by_value(right.ty) {
            let equal = Expr::call(self.lowering.equal, vec![first, second]);
            match op {
                BinaryOp::Ne => Expr::unary(UnaryOp::Not, ir::Type::Bool, equal),
                _ => equal,
            }
        } else {
            Expr::binary(op, ir_type(left.ty), first, second)
        };
        value.at(self.locate(span))
    }
}
