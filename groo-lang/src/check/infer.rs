//! The types of variables.
//!
//! A variable takes the type of its first value. If an object of another class is assigned to it
//! later, it is *widened* to the nearest common superclass. It has that one type in all its scope, so
//! what was checked with the narrower type is checked again, until no variable widens any more:
//!
//! | Line | First pass | Second pass |
//! |---|---|---|
//! | `var pet = Dog()` | `Dog` | `Pet` |
//! | `var last = pet` | `Dog` | `Pet` |
//! | `pet = Cat()` | Widens `pet` | Fits |

use std::collections::HashMap;

use diagnostics::{Diagnostic, Span};

use super::Checker;
use super::expect::{Expectation, Reason};
use crate::typed::{Expr, ExprKind, LocalId, Place};
use crate::types::{ClassId, Type, TypeId};

/// Each pass can widen a variable on account of one that is assigned after it in the text.
const MAX_PASSES: usize = 100;

/// What the passes over one member have found.
#[derive(Default)]
pub struct Widenings {
    /// By the place of its name, each variable's wider type, and the value that asked for that.
    found: HashMap<Span, (TypeId, Span)>,
    /// A value for which the current pass has widened a variable.
    news: Option<Span>,
}

impl Checker<'_, '_> {
    /// Checks one member of `class`, as often as it takes.
    pub(super) fn until_settled<T>(&mut self, class: ClassId, check: impl Fn(&mut Self) -> T) -> T {
        self.enter_class(class);
        self.widenings = Widenings::default();
        let (faults, first_local, mut passes) = (self.faults.mark(), self.next_local, 1);
        loop {
            self.unknown_names = Default::default();
            let checked = check(self);
            let Some(value) = self.widenings.news.take() else {
                return checked;
            };
            self.faults.forget_since(faults);
            if passes == MAX_PASSES {
                let message =
                    format!("the types of these variables do not settle in {MAX_PASSES} passes");
                let help = "give their first values the common superclass, by `as`";
                self.faults
                    .add(Diagnostic::error(message).at(value, "").help(help));
                return checked;
            }
            (self.next_local, passes) = (first_local, passes + 1);
        }
    }

    /// Gives a variable the type of its first value, unless an assignment inside that value has
    /// given it one.
    pub(super) fn infer(&mut self, local: LocalId, first: Expectation) {
        if self.declared.locals[local].ty != TypeId::NOTHING {
            return;
        }
        self.declared.locals[local].ty = first.ty;
        self.variables[local].reason = first.reason;
        self.variables[local].is_inferred = true;
        if let Some(&(wider, value)) = self.widenings.found.get(&self.name_span(local)) {
            self.join_class(local, wider, value);
        }
    }

    /// Widens a variable if `value` asks for that, and gives its type.
    pub(super) fn widen(&mut self, local: LocalId, value: &Expr) -> TypeId {
        if self.variables[local].is_inferred && self.join_class(local, value.ty, value.span) {
            let widening = (self.declared.locals[local].ty, value.span);
            self.widenings.found.insert(self.name_span(local), widening);
            self.widenings.news = Some(value.span);
        }
        self.declared.locals[local].ty
    }

    /// Whether the variable's class had to rise, to have `other` among its subclasses.
    fn join_class(&mut self, local: LocalId, other: TypeId, value: Span) -> bool {
        let (types, own) = (
            &mut self.declared.types,
            &mut self.declared.locals[local].ty,
        );
        let are_classes = matches!(
            (&types[*own], &types[other]),
            (Type::Class(_), Type::Class(_))
        );
        let joined = are_classes.then(|| types.join(*own, other)).flatten();
        let Some(wider) = joined.filter(|wider| wider != own) else {
            return false;
        };
        *own = wider;
        self.variables[local].reason =
            Reason::Source(value, "the variable is widened to hold this");
        true
    }

    fn name_span(&self, local: LocalId) -> Span {
        self.declared.locals[local].place.into()
    }

    /// Adds to a fault about `expr` why that has its type, if it is a widened variable.
    pub(super) fn explain_widening(&self, fault: Diagnostic, expr: &Expr) -> Diagnostic {
        match *expr.kind {
            ExprKind::Get(Place::Local(local, _))
                if let Some(&(_, value)) = self.widenings.found.get(&self.name_span(local)) =>
            {
                fault.also(
                    value,
                    format!(
                        "the variable is {} because it may hold this",
                        self.show(expr.ty)
                    ),
                )
            }
            _ => fault,
        }
    }
}
