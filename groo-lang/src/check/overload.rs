//! Choosing among the methods of one name, or the constructors of one class.

use std::rc::Rc;

use diagnostics::{Diagnostic, Span};

use super::Checker;
use crate::typed::{Expr, ExprKind, MethodId, Owner};
use crate::types::{ClassId, Overloads, Type, TypeId};

/// How many overloads a message points at.
const MOST_SHOWN: usize = 5;

impl Checker<'_, '_> {
    /// A class's name as a function, which is overloaded if the class has several constructors.
    pub(super) fn constructor(&mut self, class: ClassId, span: Span) -> Expr {
        if self.declared.classes[class].constructors.is_empty() {
            let object = self.class_type(class);
            let ty = self.declared.types.function(&[], object);
            return Expr::new(ExprKind::Constructor(class, None), ty, span);
        }
        self.constructors(Owner::Class(class), class, span)
    }

    /// Those constructors of `class` that the current class can see.
    pub(super) fn constructors(&mut self, owner: Owner, class: ClassId, span: Span) -> Expr {
        let (all, methods) = (
            &self.declared.classes[class].constructors,
            &self.declared.methods,
        );
        let is_visible =
            |&it: &MethodId| !methods[it].is_private || methods[it].class == self.class;
        let visible: Rc<[MethodId]> = all.iter().copied().filter(is_visible).collect();
        if visible.is_empty() {
            let (made, declarer) = (self.class_table.name(class), methods[all[0]].name);
            let fault = Diagnostic::error(format!(
                "the constructor of `{made}` is private to `{declarer}`"
            ));
            let place = self.declared.place_of_method(all[0]);
            self.faults
                .add(fault.at(span, "").also(place, "declared here"));
            return Expr::faulty(span);
        }
        self.overloads(owner, visible, span)
    }

    /// The one of the `candidates`, or else an expression whose use must choose.
    pub(super) fn overloads(
        &mut self,
        owner: Owner,
        candidates: Rc<[MethodId]>,
        span: Span,
    ) -> Expr {
        if let [only] = *candidates {
            let ty = self.type_of_overload(&owner, only);
            return Expr::new(owner.choose(only), ty, span);
        }
        let types = candidates
            .iter()
            .map(|&it| self.type_of_overload(&owner, it));
        let types: Rc<[TypeId]> = types.collect();
        let is_plain = |&ty: &TypeId| self.declared.types.parameters(ty) == Some(&[]);
        let usual = types
            .iter()
            .copied()
            .find(is_plain)
            .filter(|_| matches!(owner, Owner::Class(_)));
        let ty = self
            .declared
            .types
            .intern(Type::Overloads(Overloads { types, usual }));
        Expr::new(ExprKind::Overloaded(owner, candidates), ty, span)
    }

    fn type_of_overload(&mut self, owner: &Owner, method: MethodId) -> TypeId {
        let ty = self.declared.methods[method].signature.ty;
        match (owner, self.declared.types[ty].clone()) {
            (&Owner::Class(class), Type::Function(parameters, _)) => {
                let object = self.class_type(class);
                self.declared.types.function(&parameters, object)
            }
            _ => ty,
        }
    }

    /// Replaces overloads by the one at `position` among them.
    pub(super) fn take_overload(&mut self, expr: &mut Expr, position: usize) {
        if let ExprKind::Overloaded(owner, candidates) =
            std::mem::replace(&mut *expr.kind, ExprKind::Null)
        {
            expr.ty = self.type_of_overload(&owner, candidates[position]);
            *expr.kind = owner.choose(candidates[position]);
        }
    }

    /// Settles overloads that are used as a value of type `ty`.
    pub(super) fn settle_overloads(&mut self, expr: &mut Expr, overloads: &Overloads, ty: TypeId) {
        if let Some(position) = self.declared.types.overload_for(overloads, ty) {
            return self.take_overload(expr, position);
        }
        if ty != TypeId::ERROR {
            let fault = Diagnostic::error("cannot tell which overload is meant")
                .help("call it, or use it where a function of one type is expected");
            self.refuse_overloads(expr, fault.at(expr.span, ""), None);
        }
        expr.ty = TypeId::ERROR;
    }

    /// Settles an overloaded callee on the most specific overload that takes the `arguments`.
    pub(super) fn choose_callee(&mut self, callee: &mut Expr, arguments: &[Expr], brackets: Span) {
        let Type::Overloads(overloads) = self.declared.types[callee.ty].clone() else {
            return;
        };
        let given: Vec<_> = arguments.iter().map(|argument| argument.ty).collect();
        if !given.contains(&TypeId::ERROR) {
            let takers = self.declared.types.takers(&overloads.types, &given);
            if let Some(best) = self.declared.types.best(&overloads.types, &takers, &given) {
                return self.take_overload(callee, best);
            }
            let given = self.show_arguments(&given);
            let fault = match takers[..] {
                [] => Diagnostic::error(format!("no overload takes {given}")),
                _ => Diagnostic::error(format!(
                    "several overloads take {given}, and none is the most specific"
                ))
                .help("give an argument the type of the one that is meant, by `as`"),
            };
            let shown = Some(&takers[..]).filter(|it| !it.is_empty());
            self.refuse_overloads(callee, fault.at(callee.site.to(brackets), ""), shown);
        }
        callee.ty = TypeId::ERROR;
    }

    /// Reports `fault`, and points at the overloads at `positions`, or else at all.
    fn refuse_overloads(
        &mut self,
        expr: &Expr,
        mut fault: Diagnostic,
        positions: Option<&[usize]>,
    ) {
        let ExprKind::Overloaded(_, candidates) = &*expr.kind else {
            return;
        };
        let is_shown =
            |(position, _): &(usize, _)| positions.is_none_or(|it| it.contains(position));
        let shown: Vec<_> = candidates.iter().enumerate().filter(is_shown).collect();
        for &(_, &method) in shown.iter().take(MOST_SHOWN) {
            let parameters = self
                .declared
                .types
                .parameters(self.declared.methods[method].signature.ty);
            let takes = self.show_arguments(parameters.unwrap_or_default());
            fault = fault.also(
                self.declared.place_of_method(method),
                format!("this takes {takes}"),
            );
        }
        if shown.len() > MOST_SHOWN {
            fault = fault.note(format!("there are {} of them", shown.len()));
        }
        self.faults.add(fault);
    }
}
