//! Fitting a value to its use, and saying why when it does not fit.
//!
//! An expression's type follows from its parts, but that of `null` or of a new array or map is still
//! open. Whatever uses the expression settles it.

use diagnostics::{Diagnostic, FileSpan, Span};

use super::Checker;
use crate::builtin::Builtin;
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind, FieldId};
use crate::types::{Type, TypeId};

/// A type that a use asks for.
#[derive(Clone, Copy)]
pub struct Expectation {
    pub ty: TypeId,
    pub reason: Reason,
}

/// Where an expectation comes from.
#[derive(Clone, Copy)]
pub enum Reason {
    /// A rule of the language.
    Rule(&'static str),
    /// A place in the current file, and what it says.
    Source(Span, &'static str),
    /// The same for a declaration, which may be in any file.
    Declared(FileSpan, &'static str),
    /// Another expression, and its type.
    TypeOf(Span, TypeId),
}

impl Reason {
    pub fn of(expr: &Expr) -> Self {
        Self::TypeOf(expr.span, expr.ty)
    }

    pub fn wants(self, ty: TypeId) -> Expectation {
        Expectation { ty, reason: self }
    }
}

impl<'src> Checker<'src, '_> {
    pub(super) fn field_expectation(&self, field: FieldId) -> Expectation {
        let field = &self.declared.fields[field];
        let place = self.declared.locate(field.class, field.annotation);
        Reason::Declared(place, "the field's type is declared here").wants(field.ty)
    }

    /// Checks an expression whose use asks for a type.
    pub(super) fn expect(&mut self, expr: &'src ast::Expr, wanted: Expectation) -> Expr {
        let mut expr = self.expr(expr);
        self.fit(&mut expr, wanted);
        expr
    }

    /// Checks an expression that must have a value, and tell its own type.
    pub(super) fn value(&mut self, expr: &'src ast::Expr) -> Expr {
        let mut expr = self.part(expr);
        self.complete(&mut expr);
        expr
    }

    /// Checks an expression that must have a value, whose type may stay open.
    pub(super) fn part(&mut self, expr: &'src ast::Expr) -> Expr {
        let mut expr = self.expr(expr);
        if expr.ty == TypeId::VOID {
            self.refuse(&mut expr, "a value", None);
        }
        expr
    }

    /// Settles an expression on its own type, which must be known in full.
    pub(super) fn complete(&mut self, expr: &mut Expr) {
        if self.declared.types.is_incomplete(expr.ty) {
            let fault = Diagnostic::error("cannot tell the type of this value")
                .at(expr.span, format!("it is {}", self.show(expr.ty)))
                .note("`null`, `{}` and `{:}` take their type from a field, a parameter, a result or a variable that has one")
                .help("give it a type by `as`, as in `{} as int[]` or `{:} as int[string]`");
            self.faults.add(fault);
            expr.ty = TypeId::ERROR;
        }
        self.settle_alone(expr);
    }

    pub(super) fn settle_alone(&mut self, expr: &mut Expr) {
        let closed = self.declared.types.closed(expr.ty);
        self.settle(expr, closed);
    }

    /// Reports an expression that does not fit; settles one that does.
    pub(super) fn fit(&mut self, expr: &mut Expr, wanted: Expectation) {
        if self.declared.types.fits(expr.ty, wanted.ty) {
            self.settle(expr, wanted.ty);
        } else {
            self.mismatch(expr, wanted);
        }
    }

    /// Gives the open parts of an expression the types that they have in `ty`, which it fits.
    pub(super) fn settle(&mut self, expr: &mut Expr, ty: TypeId) {
        if !self.declared.types.is_open(expr.ty) {
            return;
        }
        if let Type::Overloads(overloads) = self.declared.types[expr.ty].clone() {
            return self.settle_overloads(expr, &overloads, ty);
        }
        expr.ty = ty;
        match (&mut *expr.kind, self.declared.types[ty].clone()) {
            (ExprKind::Map(entries), Type::Map(_, value)) => {
                for (_, part) in entries {
                    self.settle(part, value);
                }
            }
            (ExprKind::Array(elements), Type::Array(element)) => {
                for part in elements {
                    self.settle(part, element);
                }
            }
            (ExprKind::Builtin(Builtin::Array, arguments), Type::Array(element)) => {
                self.settle(&mut arguments[1], element);
            }
            (ExprKind::Tuple(items), Type::Tuple(types)) => {
                for (item, &ty) in items.iter_mut().zip(types.iter()) {
                    self.settle(item, ty);
                }
            }
            _ => {}
        }
    }

    pub(super) fn mismatch(&mut self, found: &Expr, wanted: Expectation) {
        if let Type::Class(class) = self.declared.types[found.ty]
            && self.class_table.is_incomplete(class)
        {
            return;
        }
        let fault = self.expected(&self.show(wanted.ty), found, Some(wanted.reason));
        let fault = match self.cure(found.ty, wanted.ty) {
            Some(cure) => fault.help(cure),
            None => fault,
        };
        self.faults.add(fault);
    }

    /// Reports that `found` is not what `expected` describes, unless it is faulty already.
    pub(super) fn refuse(&mut self, found: &mut Expr, expected: &str, reason: Option<Reason>) {
        if found.ty != TypeId::ERROR {
            self.faults.add(self.expected(expected, found, reason));
            found.ty = TypeId::ERROR;
        }
    }

    pub(super) fn expected(&self, what: &str, found: &Expr, reason: Option<Reason>) -> Diagnostic {
        let message = format!("expected {what}, found {}", self.show(found.ty));
        let fault = self.explain_widening(Diagnostic::error(message).at(found.span, ""), found);
        match reason {
            None => fault,
            Some(Reason::Rule(rule)) => fault.note(rule),
            Some(Reason::Source(span, text)) => fault.also(span, text),
            Some(Reason::Declared(place, text)) => fault.also(place, text),
            Some(Reason::TypeOf(span, ty)) => {
                fault.also(span, format!("this is {}", self.show(ty)))
            }
        }
    }

    fn cure(&self, found: TypeId, expected: TypeId) -> Option<&'static str> {
        let types = &self.declared.types;
        Some(match (&types[found], &types[expected]) {
            (Type::Int, Type::Float) => "nothing converts by itself; use `float(..)`",
            (Type::Float, Type::Int) => "nothing converts by itself; use `int(..)`",
            (Type::Int | Type::Float | Type::Bool, Type::String) => {
                "nothing converts by itself; use `string(..)`"
            }
            (Type::Function(_, result), _) if *result == expected => "call it, with `(..)`",
            (Type::Null, _) => "only objects, arrays, maps and functions can be `null`",
            (Type::Array(_), Type::Array(_)) => {
                "arrays fit only if their elements' types are equal"
            }
            (Type::Map(..), Type::Map(..)) => "maps fit only if their types are equal",
            (Type::NewArray(TypeId::NOTHING), Type::Map(..)) => "an empty map is written `{:}`",
            (&Type::Class(own), &Type::Class(class)) if types.hierarchy.is_subclass(class, own) => {
                "if the object is of that class, convert it by `as`"
            }
            _ => return None,
        })
    }
}
