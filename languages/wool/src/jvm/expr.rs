//! The code of expressions, but for those that jump.

use diagnostics::{Source, Span};
use vroom::ir::{BinaryOp, UnaryOp};

use super::format::{Arithmetic, Code, Invoke, Member, Slot, split_text};
use super::names::declared_result;
use super::{Context, runtime};
use crate::typed::{
    AttributeId, Body, Expr, ExprKind, Initialiser, LocalId, MethodId, Place, Type,
};

/// Writes the code of one method or constructor.
pub(super) struct Generator<'g, 'c> {
    pub(super) context: &'g Context<'g>,
    pub(super) source: &'g Source,
    pub(super) code: &'g mut Code<'c>,
}

/// Whether an expression leaves its value on the stack, or is evaluated only for its effect.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Value,
    Effect,
}

/// The JVM's variable 0 is `this`.
fn variable(local: LocalId) -> usize {
    local.index() + 1
}

impl Generator<'_, '_> {
    /// The code that follows belongs to the line that holds the byte at `offset`.
    pub(super) fn move_to(&mut self, offset: usize) {
        let line = self.source.line_of(offset);
        self.code.set_line(u16::try_from(line).unwrap_or(0));
    }

    pub(super) fn move_to_start_of(&mut self, expr: &Expr) {
        if let Some(start) = expr.start {
            self.move_to(start.get());
        }
    }

    /// Writes code that counts toward the limit on the depth of calls while it runs.
    pub(super) fn counted_call(&mut self, write: impl FnOnce(&mut Self)) {
        self.code.invoke(Invoke::Static, runtime::ENTER, 0, None);
        write(self);
        self.code.invoke(Invoke::Static, runtime::LEAVE, 0, None);
    }

    pub(super) fn body(&mut self, body: &Body) {
        for (ty, value) in &body.locals {
            match value {
                Some(value) => self.value(value),
                None => self.default_of(*ty),
            }
            let declared = self.slot(*ty);
            self.code.declare(declared);
        }
        self.value(&body.value);
    }

    pub(super) fn initialise(&mut self, initialiser: &Initialiser) {
        self.move_to_start_of(&initialiser.value);
        self.assign(
            Place::Attribute(initialiser.attribute),
            &initialiser.value,
            Wanted::Effect,
        );
    }

    pub(super) fn set_to_default(&mut self, attribute: AttributeId) {
        self.this();
        self.default_of(
            self.context.program.declarations.attributes[attribute]
                .variable
                .ty,
        );
        self.code.put_field(self.context.names.field(attribute));
    }

    fn this(&mut self) {
        self.code.load(0);
    }

    pub(super) fn value(&mut self, expr: &Expr) {
        self.expr(expr, Wanted::Value);
    }

    /// Each case that recurses has a method of its own, which keeps this frame small.
    pub(super) fn expr(&mut self, expr: &Expr, wanted: Wanted) {
        self.move_to_start_of(expr);
        match &*expr.kind {
            // These can do without making a value that is not wanted.
            ExprKind::Assign(place, value) => return self.assign(*place, value, wanted),
            ExprKind::Block(steps, last) => return self.block(steps, last, wanted),
            ExprKind::While(condition, body) => return self.repeat(condition, body, wanted),
            ExprKind::If(condition, then, otherwise) => {
                return self.choose(expr.ty, [(condition, then)], Some(otherwise), wanted);
            }
            ExprKind::Select(arms) => {
                let arms = arms.iter().map(|(condition, value)| (condition, value));
                return self.choose(expr.ty, arms, None, wanted);
            }

            ExprKind::Integer(value) => self.code.push_int(*value),
            ExprKind::Boolean(value) => self.code.push_int((*value).into()),
            ExprKind::String(text) => self.string(text),
            ExprKind::Null => self.code.push_null(),
            ExprKind::This => self.this(),
            ExprKind::Get(place) => self.get(*place, expr.ty),
            ExprKind::Dispatch(span, method, receiver, arguments) => {
                self.operands(receiver, arguments);
                self.dispatch(*span, *method, expr.ty);
            }
            ExprKind::New(span, class) => {
                self.move_to(span.start);
                self.code.create(self.context.names.class(*class));
            }
            ExprKind::Boxed(value) if value.ty == Type::Int => {
                self.convert(value, &runtime::BOX_INT, expr.ty)
            }
            ExprKind::Boxed(value) => self.convert(value, &runtime::BOX_BOOLEAN, expr.ty),
            ExprKind::Unboxed(object) => self.convert(object, &runtime::UNBOX, expr.ty),
            ExprKind::Unary(UnaryOp::Neg, operand) => {
                self.value(operand);
                self.code.negate();
            }
            ExprKind::Binary(span, op, left, right) if expr.ty == Type::Int => {
                self.arithmetic(*span, *op, left, right);
            }
            ExprKind::IsNull(_) | ExprKind::Unary(..) | ExprKind::Binary(..) => self.truth_of(expr),
        }
        if wanted == Wanted::Effect {
            self.code.pop();
        }
    }

    pub(super) fn slot(&mut self, ty: Type) -> Slot {
        self.context.names.slot(ty, self.code.pool)
    }

    /// Section 5.1.
    pub(super) fn default_of(&mut self, ty: Type) {
        match ty {
            Type::Int | Type::Boolean => self.code.push_int(0),
            Type::STR => self.string(""),
            _ => self.code.push_null(),
        }
    }

    /// A string that is too long for one constant is joined from several.
    fn string(&mut self, text: &str) {
        let (result, (first, mut rest)) = (Some(self.slot(Type::STR)), split_text(text));
        self.code.push_string(first);
        self.code.invoke(Invoke::Static, runtime::STRING, 1, result);
        while !rest.is_empty() {
            let piece;
            (piece, rest) = split_text(rest);
            self.string(piece);
            self.code
                .invoke(Invoke::Virtual, runtime::CONCAT, 2, result);
        }
    }

    fn get(&mut self, place: Place, ty: Type) {
        match place {
            Place::Local(local) => self.code.load(variable(local)),
            Place::Attribute(attribute) => {
                let slot = self.slot(ty);
                self.this();
                self.code
                    .get_field(self.context.names.field(attribute), slot);
            }
        }
    }

    fn assign(&mut self, place: Place, value: &Expr, wanted: Wanted) {
        match place {
            Place::Local(local) => {
                self.value(value);
                if wanted == Wanted::Value {
                    self.code.duplicate();
                }
                self.code.store(variable(local));
            }
            Place::Attribute(attribute) => {
                self.this();
                self.value(value);
                if wanted == Wanted::Value {
                    self.code.duplicate_below();
                }
                self.code.put_field(self.context.names.field(attribute));
            }
        }
    }

    fn block(&mut self, steps: &[Expr], last: &Expr, wanted: Wanted) {
        for step in steps {
            self.expr(step, Wanted::Effect);
        }
        self.expr(last, wanted);
    }

    /// The JVM wants the receiver below the arguments, but Wool evaluates it after them (7.4).
    /// Unless no program could tell the difference, it is evaluated last and then moved down.
    fn operands(&mut self, receiver: &Expr, arguments: &[Expr]) {
        let is_any_order_right = is_constant(receiver)
            || arguments.iter().all(is_constant)
            || (only_reads(receiver) && arguments.iter().all(only_reads));
        if is_any_order_right {
            self.value(receiver);
        }
        for argument in arguments {
            self.value(argument);
        }
        if !is_any_order_right {
            self.value(receiver);
            self.code.sink(arguments.len());
        }
    }

    fn dispatch(&mut self, span: Span, id: MethodId, ty: Type) {
        let Context { program, names, .. } = self.context;
        let method = &program.declarations.methods[id];
        let declared = declared_result(method);
        let (operands, result) = (1 + method.formals.len(), self.slot(declared));
        self.move_to(span.start);
        self.code
            .invoke(Invoke::Virtual, names.method(id), operands, Some(result));
        if let Type::Class(class) = ty
            && ty != declared
        {
            self.code.cast(names.class(class));
        }
    }

    fn convert(&mut self, operand: &Expr, conversion: &Member, ty: Type) {
        self.value(operand);
        let result = self.slot(ty);
        self.code
            .invoke(Invoke::Static, *conversion, 1, Some(result));
    }

    /// The JVM's integers wrap and truncate as VROOM's do.
    fn arithmetic(&mut self, span: Span, op: BinaryOp, left: &Expr, right: &Expr) {
        self.value(left);
        self.value(right);
        self.move_to(span.start);
        self.code.arithmetic(match op {
            BinaryOp::Add => Arithmetic::Add,
            BinaryOp::Sub => Arithmetic::Subtract,
            BinaryOp::Mul => Arithmetic::Multiply,
            _ => Arithmetic::Divide,
        });
    }
}

fn is_constant(expr: &Expr) -> bool {
    use ExprKind::{Boolean, Integer, Null, String, This};
    matches!(
        *expr.kind,
        Integer(_) | Boolean(_) | String(_) | Null | This
    )
}

fn only_reads(expr: &Expr) -> bool {
    is_constant(expr) || matches!(*expr.kind, ExprKind::Get(_))
}
