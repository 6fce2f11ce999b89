//! `is` and `as`.

use diagnostics::{Diagnostic, Span};

use super::Checker;
use super::expect::Reason;
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind};
use crate::types::{ClassId, Type, TypeId};

impl<'src> Checker<'src, '_> {
    pub(super) fn class_test(
        &mut self,
        value: &'src ast::Expr,
        written: &ast::Type,
        span: Span,
    ) -> Expr {
        let value = self.part(value);
        self.apply_is(value, written, span)
    }

    fn apply_is(&mut self, mut value: Expr, written: &ast::Type, span: Span) -> Expr {
        const RULE: &str = "`is` tests the class of an object";
        let ty = self.value_type(written);
        let Type::Class(class) = self.declared.types[ty] else {
            if ty != TypeId::ERROR {
                let fault = Diagnostic::error(format!("expected a class, found {}", self.show(ty)));
                self.faults.add(fault.at(written.span, "").note(RULE));
            }
            return Expr::faulty(span);
        };
        match self.declared.types[value.ty] {
            Type::Class(own) => self.warn_if_unrelated(own, class, "test is always `False`", span),
            Type::Null => self.settle(&mut value, ty),
            _ => self.refuse(&mut value, "an object", Some(Reason::Rule(RULE))),
        }
        Expr::new(ExprKind::Is(value, class), TypeId::BOOL, span)
    }

    pub(super) fn cast(
        &mut self,
        value: &'src ast::Expr,
        written: &ast::Type,
        keyword: Span,
        span: Span,
    ) -> Expr {
        let value = self.part(value);
        self.apply_as(value, written, span)
            .at(keyword.to(written.span))
    }

    /// A value that fits the type needs no test. That is how `null` and `{:}` can be given one.
    fn apply_as(&mut self, mut value: Expr, written: &ast::Type, span: Span) -> Expr {
        let ty = self.value_type(written);
        let fits = self.declared.types.fits(value.ty, ty);
        let test = match (&self.declared.types[value.ty], &self.declared.types[ty]) {
            (&Type::Class(own), &Type::Class(class)) if !fits => {
                self.warn_if_unrelated(own, class, "cast fails for every object", span);
                Some(class)
            }
            _ => {
                self.fit(
                    &mut value,
                    Reason::Source(written.span, "`as` asks for that").wants(ty),
                );
                None
            }
        };
        Expr::new(ExprKind::Cast(value, test), ty, span)
    }

    fn warn_if_unrelated(&mut self, own: ClassId, class: ClassId, outcome: &str, span: Span) {
        let classes = &self.class_table;
        if !classes.conforms(own, class) && !classes.conforms(class, own) {
            let (own, class) = (classes.name(own), classes.name(class));
            let warning = Diagnostic::warning(format!("this {outcome}")).note(format!(
                "neither of `{own}` and `{class}` extends the other"
            ));
            self.faults.add(warning.at(span, ""));
        }
    }
}
