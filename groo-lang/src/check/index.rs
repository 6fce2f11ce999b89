//! What stands between square brackets: an index, a key or a range.

use diagnostics::{Diagnostic, Span};

use super::Checker;
use super::expect::Reason;
use crate::builtin::Builtin;
use crate::syntax::ast::{self, Bounds, Literal};
use crate::typed::{Expr, ExprKind, Place};
use crate::types::{Type, TypeId};

impl<'src> Checker<'src, '_> {
    pub(super) fn index(
        &mut self,
        whole: &'src ast::Expr,
        index: &'src ast::Expr,
        brackets: Span,
        span: Span,
    ) -> Expr {
        let whole = self.value(whole);
        let checked = self.expr(index);
        self.apply_index(whole, checked, index, span).at(brackets)
    }

    fn apply_index(
        &mut self,
        mut whole: Expr,
        mut index: Expr,
        written: &ast::Expr,
        span: Span,
    ) -> Expr {
        let position = Reason::Rule("an index is an `int`").wants(TypeId::INT);
        let (kind, ty) = match self.declared.types[whole.ty].clone() {
            Type::Array(element) => {
                self.fit(&mut index, position);
                (ExprKind::Get(Place::Element(whole, index)), element)
            }
            Type::Map(key, value) => {
                self.fit(&mut index, Reason::of(&whole).wants(key));
                (ExprKind::Get(Place::Entry(whole, index)), value)
            }
            Type::String => {
                self.fit(&mut index, position);
                (
                    ExprKind::Builtin(Builtin::At, vec![whole, index]),
                    TypeId::STRING,
                )
            }
            Type::Tuple(items) => match (&*written.kind, &*index.kind) {
                (ast::ExprKind::Literal(Literal::Int(_)), &ExprKind::Int(at))
                    if let Some(&ty) = items.get(at as usize) =>
                {
                    (ExprKind::Item(whole, at as usize), ty)
                }
                _ => return self.no_item(&whole, &index, items.len(), span),
            },
            _ => {
                self.refuse(
                    &mut whole,
                    "an array, a map, a string or a tuple",
                    Some(Reason::Rule("only these have an index")),
                );
                return Expr::faulty(span);
            }
        };
        Expr::new(kind, ty, span)
    }

    fn no_item(&mut self, tuple: &Expr, index: &Expr, count: usize, span: Span) -> Expr {
        if index.ty != TypeId::ERROR {
            let fault =
                Diagnostic::error(format!("expected a literal index from 0 to {}", count - 1))
                    .at(index.span, "")
                    .also(tuple.span, format!("this is {}", self.show(tuple.ty)))
                    .note(
                        "a tuple's items have types of their own, so the index must be written out",
                    );
            self.faults.add(fault);
        }
        Expr::faulty(span)
    }

    /// `text[from..to]`.
    pub(super) fn slice(
        &mut self,
        text: &'src ast::Expr,
        bounds: &'src Bounds,
        brackets: Span,
        span: Span,
    ) -> Expr {
        let mut operands = vec![self.expect(
            text,
            Reason::Rule("only a string has slices").wants(TypeId::STRING),
        )];
        operands.push(match &bounds.from {
            Some(from) => self.bound(from),
            None => Expr::new(ExprKind::Int(0), TypeId::INT, brackets),
        });
        operands.extend(bounds.to.as_ref().map(|to| self.bound(to)));
        let builtin = if bounds.to.is_some() {
            Builtin::Sub
        } else {
            Builtin::SubFrom
        };
        let ty = if operands[0].ty == TypeId::STRING {
            TypeId::STRING
        } else {
            TypeId::ERROR
        };
        Expr::new(ExprKind::Builtin(builtin, operands), ty, span).at(brackets)
    }

    /// One end of a range.
    pub(super) fn bound(&mut self, end: &'src ast::Expr) -> Expr {
        self.expect(
            end,
            Reason::Rule("the ends of a range are `int`s").wants(TypeId::INT),
        )
    }
}
