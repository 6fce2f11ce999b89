//! Expressions: tables 6.8 and 6.9.

use diagnostics::Span;

use super::Checker;
use super::expect::Reason;
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind};
use crate::types::{Type, TypeId};

impl<'src> Checker<'src, '_> {
    /// Checks an expression. Its type may be `void`, or still open.
    pub(super) fn expr(&mut self, expr: &'src ast::Expr) -> Expr {
        use ast::ExprKind::*;

        let span = expr.span;
        match &*expr.kind {
            Literal(literal) => self.literal(literal, span),
            Name(name) => self.name(name, span),
            This => self.this(span),
            Super(name) => self.inherited(name, span),
            SuperCall(..) => self.misplaced_super_call(span),
            Member(object, name) => self.member(object, name, span),
            Index(array, index, brackets) => self.index(array, index, *brackets, span),
            Slice(text, bounds, brackets) => self.slice(text, bounds, *brackets, span),
            Is(value, class) => self.class_test(value, class, span),
            As(value, ty, keyword) => self.cast(value, ty, *keyword, span),
            Call(callee, arguments, brackets) => self.call(callee, arguments, *brackets, span),
            Unary(operator, operand) => self.unary(operator, operand, span),
            Binary(operator, left, right) => self.binary(operator, left, right, span),
            Assign(target, value) => self.assignment(target, value, span),
            Update(operator, target, operand) => self.update(operator, target, operand, span),
            Map(entries) => self.map(entries, span),
            Array(elements) => self.array(elements, span),
            Tuple(items) => self.tuple(items, span),
            Function(function) => {
                let signature = self.signature(function);
                self.anonymous(function, &signature, span)
            }
        }
    }

    pub(super) fn parts(&mut self, exprs: &'src [ast::Expr]) -> Vec<Expr> {
        let mut parts = Vec::with_capacity(exprs.len());
        for expr in exprs {
            parts.push(self.part(expr));
        }
        parts
    }

    fn array(&mut self, elements: &'src [ast::Expr], span: Span) -> Expr {
        let elements = self.parts(elements);
        let element = self.common_type(elements.iter(), "the elements start with this one");
        let ty = self.compound(Type::NewArray(element), span);
        Expr::new(ExprKind::Array(elements), ty, span)
    }

    fn map(&mut self, entries: &'src [(ast::Expr, ast::Expr)], span: Span) -> Expr {
        let mut checked = Vec::with_capacity(entries.len());
        for (key, value) in entries {
            checked.push((self.part(key), self.part(value)));
        }
        let ty = self.map_type(&checked, span);
        Expr::new(ExprKind::Map(checked), ty, span)
    }

    fn map_type(&mut self, entries: &[(Expr, Expr)], span: Span) -> TypeId {
        let key = self.common_type(
            entries.iter().map(|it| &it.0),
            "the keys start with this one",
        );
        let key = self.key_type(key, entries.first().map_or(span, |(first, _)| first.span));
        let value = self.common_type(
            entries.iter().map(|it| &it.1),
            "the values start with this one",
        );
        self.compound(Type::NewMap(key, value), span)
    }

    /// The narrowest type that all the elements fit. `origin` is said of the first if there is none.
    fn common_type<'e>(
        &mut self,
        elements: impl Iterator<Item = &'e Expr>,
        origin: &'static str,
    ) -> TypeId {
        let (mut common, mut first) = (TypeId::NOTHING, None);
        for element in elements {
            let first = *first.get_or_insert(element.span);
            let Some(joined) = self.declared.types.join(common, element.ty) else {
                let reason = Reason::Source(first, origin);
                self.mismatch(element, reason.wants(common));
                return TypeId::ERROR;
            };
            common = joined;
        }
        common
    }

    fn tuple(&mut self, items: &'src [ast::Expr], span: Span) -> Expr {
        let items = self.parts(items);
        let ty = Type::Tuple(items.iter().map(|item| item.ty).collect());
        Expr::new(ExprKind::Tuple(items), self.compound(ty, span), span)
    }
}
