//! Expressions: table 5.9.
//!
//! Each rule is a function that is not inlined, so that a level of recursion takes only the stack
//! that its own rule needs.

use std::rc::Rc;

use diagnostics::Span;
use vroom::internals::Fault;

use super::failure::{At, Outcome};
use super::place::enclosing;
use super::value::{Env, Shape, Value};
use super::{Interpreter, apply};
use crate::builtin::Builtin;
use crate::syntax::operator::{BinaryOp, UnaryOp};
use crate::typed::{Dispatch, Expr, ExprKind, MethodId};
use crate::types::ClassId;

impl<'p> Interpreter<'p, '_> {
    pub(super) fn evaluate(&mut self, expr: &'p Expr, env: &Env<'p>) -> Outcome<Value<'p>> {
        let site = expr.site;
        self.depth.check_stack(site)?;
        match &*expr.kind {
            ExprKind::Bool(value) => Ok(Value::Bool(*value)),
            ExprKind::Int(value) => Ok(Value::Int(*value)),
            ExprKind::Float(value) => Ok(Value::Float(*value)),
            ExprKind::String(text) => self.string(text, site),
            ExprKind::Null => Ok(Value::Null),
            ExprKind::This(distance) => Ok(Value::Record(enclosing(env, *distance))),
            ExprKind::Get(place) => self.read(place, env, site),
            ExprKind::Assign(place, value) => self.assign(place, value, env, site),
            ExprKind::Method(object, method, how) => self.method(object, *method, *how, env, site),
            ExprKind::Update(update) => self.update(update, env, site),
            ExprKind::Held(which) => Ok(std::mem::replace(
                &mut self.held[*which as usize],
                Value::Null,
            )),
            ExprKind::Constructor(class, constructor) => {
                Ok(Value::Constructor(*class, *constructor))
            }
            ExprKind::Overloaded(..) => unreachable!("a checked program has chosen its overloads"),
            ExprKind::BuiltinValue(builtin) => Ok(Value::Builtin(*builtin)),
            ExprKind::Function(function) => self.close_over(Shape::Closure(function), env, site),
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, env, site),
            ExprKind::Builtin(builtin, operands) => self.use_builtin(*builtin, operands, env, site),
            ExprKind::Unary(op, operand) => self.unary(*op, operand, env),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right, env, site),
            ExprKind::Array(elements) => self.gather(Shape::Array, elements, env, site),
            ExprKind::Map(entries) => self.map(entries, env, site),
            ExprKind::Tuple(items) => self.gather(Shape::Tuple, items, env, site),
            ExprKind::Item(tuple, position) => self.item(tuple, *position, env, site),
            ExprKind::Is(object, class) => self.is(object, *class, env),
            ExprKind::Cast(value, class) => self.cast(value, *class, env, site),
        }
    }

    /// Evaluates from left to right.
    pub(super) fn evaluate_all(
        &mut self,
        exprs: &'p [Expr],
        env: &Env<'p>,
    ) -> Outcome<Vec<Value<'p>>> {
        let mut values = Vec::with_capacity(exprs.len());
        for expr in exprs {
            values.push(self.evaluate(expr, env)?);
        }
        Ok(values)
    }

    #[inline(never)]
    fn string(&mut self, text: &str, site: Span) -> Outcome<Value<'p>> {
        self.store.string(text).at(site)
    }

    #[inline(never)]
    fn method(
        &mut self,
        object: &'p Expr,
        method: MethodId,
        dispatch: Dispatch,
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let object = self.evaluate(object, env)?;
        let object = object.non_null().at(site)?;
        let method = match (dispatch, object.shape) {
            (Dispatch::Virtual, Shape::Object(class)) => {
                self.program.declared.implementation(class, method)
            }
            _ => method,
        };
        Ok(Value::Method(method, Rc::clone(object)))
    }

    #[inline(never)]
    fn close_over(&mut self, shape: Shape<'p>, env: &Env<'p>, site: Span) -> Outcome<Value<'p>> {
        let closure = self
            .store
            .record(shape, vec![Value::Record(Rc::clone(env))]);
        closure.map(Value::Record).at(site)
    }

    #[inline(never)]
    fn use_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &'p [Expr],
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let arguments = self.evaluate_all(arguments, env)?;
        match builtin {
            Builtin::Sort => self.sort(&arguments[0], &arguments[1], site),
            _ => self.builtin(builtin, &arguments).at(site),
        }
    }

    #[inline(never)]
    fn unary(&mut self, op: UnaryOp, operand: &'p Expr, env: &Env<'p>) -> Outcome<Value<'p>> {
        Ok(apply::unary(op, &self.evaluate(operand, env)?))
    }

    #[inline(never)]
    fn binary(
        &mut self,
        op: BinaryOp,
        left: &'p Expr,
        right: &'p Expr,
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let left = self.evaluate(left, env)?;
        if matches!(
            (op, &left),
            (BinaryOp::And, Value::Bool(false)) | (BinaryOp::Or, Value::Bool(true))
        ) {
            return Ok(left);
        }
        let right = self.evaluate(right, env)?;
        apply::binary(op, &left, &right, &mut self.store).at(site)
    }

    #[inline(never)]
    fn map(
        &mut self,
        entries: &'p [(Expr, Expr)],
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let map = self.store.record(Shape::Map, Vec::new()).at(site)?;
        for (key, value) in entries {
            let (key, value) = (self.evaluate(key, env)?, self.evaluate(value, env)?);
            self.store.set_entry(&map, &key, value).at(site)?;
        }
        Ok(Value::Record(map))
    }

    #[inline(never)]
    fn item(
        &mut self,
        tuple: &'p Expr,
        position: usize,
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        Ok(self
            .evaluate(tuple, env)?
            .non_null()
            .at(site)?
            .get(position))
    }

    #[inline(never)]
    fn is(&mut self, object: &'p Expr, class: ClassId, env: &Env<'p>) -> Outcome<Value<'p>> {
        let own = self.evaluate(object, env)?.class();
        let classes = &self.program.declared.types.hierarchy;
        Ok(Value::Bool(
            own.is_some_and(|own| classes.is_subclass(own, class)),
        ))
    }

    #[inline(never)]
    fn cast(
        &mut self,
        value: &'p Expr,
        class: Option<ClassId>,
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let (value, declared) = (self.evaluate(value, env)?, &self.program.declared);
        match value.class().zip(class) {
            Some((own, class)) if !declared.types.hierarchy.is_subclass(own, class) => {
                let [found, expected] =
                    [own, class].map(|it| declared.classes[it].name.text.into());
                Err(Fault::InvalidCast { found, expected }).at(site)
            }
            _ => Ok(value),
        }
    }

    #[inline(never)]
    fn gather(
        &mut self,
        shape: Shape<'p>,
        parts: &'p [Expr],
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let values = self.evaluate_all(parts, env)?;
        self.store.record(shape, values).map(Value::Record).at(site)
    }
}
