//! Names as expressions: the rules VarAccess and VarExpr.

use diagnostics::{Diagnostic, Span};
use frontend::Name;

use super::Checker;
use super::scope::Resolution;
use crate::typed::{Expr, ExprKind, LocalId};
use crate::types::TypeId;

impl<'src> Checker<'src, '_> {
    pub(super) fn name(&mut self, &name: &Name<'src>, span: Span) -> Expr {
        match self.resolution(name.text) {
            Some(Resolution::Local(local)) if self.variables[local].is_repeated_blank => {
                self.repeated_blank(local, name);
            }
            Some(Resolution::Local(local)) => {
                self.require_type(local, name);
                return self.read_local(local, span).at(name.span);
            }
            Some(Resolution::Member(member)) => {
                let this = self.this(span);
                return self.use_member(this, member, name.span, span);
            }
            Some(Resolution::Class(class)) => return self.constructor(class, span),
            Some(Resolution::Builtin(builtin)) => return self.builtin_value(builtin, name),
            Some(Resolution::Enum) => {
                let fault = Diagnostic::error(format!("expected a value, found the enum `{name}`"))
                    .help(format!("name one of its labels, after `{name}.`"));
                self.faults.add(fault.at(name.span, ""));
            }
            None if self.function_being_named == Some(name.text) => {
                self.unknown_name(
                    name,
                    "; a function that calls itself needs its `var` on a line before",
                );
            }
            None => self.unknown_name(name, counterpart(name.text)),
        }
        Expr::faulty(span)
    }

    pub(super) fn read_local(&mut self, local: LocalId, span: Span) -> Expr {
        let place = self.local_place(local);
        Expr::new(ExprKind::Get(place), self.declared.locals[local].ty, span)
    }

    fn require_type(&mut self, local: LocalId, name: Name) {
        let ty = &mut self.declared.locals[local].ty;
        if *ty != TypeId::NOTHING {
            return;
        }
        *ty = TypeId::ERROR;
        // The assignment may be in what a syntax error has cost.
        if !self.syntax.has_unreadable_lines {
            let fault = Diagnostic::error(format!("`{name}` is read before its first assignment"))
                .at(name.span, "")
                .also(
                    self.declared.locals[local].place,
                    "declared here, with no value and so no type",
                );
            self.faults.add(fault);
        }
    }

    /// After `_` has been declared twice, it could mean either.
    fn repeated_blank(&mut self, local: LocalId, name: Name) {
        let fault = Diagnostic::error("`_` is declared more than once, so it cannot be used")
            .at(name.span, "")
            .also(self.declared.locals[local].place, "give this one a name");
        self.faults.add(fault);
    }
}

/// What groo has in place of a name that people bring from Python, as the end of a message.
fn counterpart(name: &str) -> &'static str {
    match name {
        "self" => "; the current object is `this`",
        "None" => "; a missing object is `null`",
        "len" => "; an array, a map or a string has a `.length`",
        "range" => "; count with `for i in 0..n:`",
        "str" => "; `string(x)` makes a string",
        "input" => "; `readLine()` reads a line",
        "pass" => "; there is no empty statement, but a `void` function may just `return`",
        _ => "",
    }
}
