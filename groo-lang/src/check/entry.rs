//! Finding where the program starts.

use diagnostics::{Diagnostic, FileId, FileSpan, Span};

use super::Checker;
use crate::typed::{Arguments, Expr, ExprKind, Member, MethodId};
use crate::types::{ClassId, Type, TypeId};

const MAIN_CLASS: &str = "MainClass";
const MAIN: &str = "main";
const ENTRY: &str = "a program starts with `MainClass().main()`, where `main` is declared as \
    `int main():` or `void main():`";

fn call(callee: Expr, ty: TypeId) -> Expr {
    let (span, arguments) = (callee.span, Arguments::Each(Vec::new()));
    Expr::new(ExprKind::Call(callee, arguments), ty, span)
}

impl Checker<'_, '_> {
    /// `MainClass().main()`, as in table 5.2.
    pub(super) fn entry(&mut self) -> Option<Expr> {
        let Some(class) = self.class_table.find(MAIN_CLASS) else {
            self.no_main_class();
            return None;
        };
        self.enter_class(class);
        let (member, object) = (self.main_member(class), self.main_object(class));
        let (member, object) = member.zip(object)?;
        let place = self.declared.place_of_member(&member);
        let main = self.use_member(object, member, place.into(), place.into());
        match self.declared.types[main.ty] {
            Type::Function(ref parameters, result @ (TypeId::INT | TypeId::VOID))
                if parameters.is_empty() =>
            {
                Some(call(main, result))
            }
            Type::Error => None,
            _ => {
                let found = self.show(main.ty);
                self.cannot_start(
                    format!("expected `void -> int` or `void -> void`, found {found}"),
                    place,
                )
            }
        }
    }

    /// The public `main`; of several, the one without parameters.
    fn main_member(&mut self, class: ClassId) -> Option<Member> {
        let public = self
            .declared
            .public
            .find(self.class_table.hierarchy(), class, MAIN);
        match (
            public.map(|(_, it)| it),
            self.declared.classes[class].private.get(MAIN),
        ) {
            (Some(Member::Methods(methods)), _) => {
                let main = self.without_parameters(methods).unwrap_or(methods[0]);
                Some(Member::Methods([main].into()))
            }
            (Some(field), _) => Some(field.clone()),
            (None, Some(private)) => self.cannot_start(
                "`main` cannot be private",
                self.declared.place_of_member(private),
            ),
            (None, None) if self.class_table.is_incomplete(class) => None,
            (None, None) => self.cannot_start(
                "`MainClass` has no method `main`",
                self.declared.place_of_class(class),
            ),
        }
    }

    fn main_object(&mut self, class: ClassId) -> Option<Expr> {
        let (all, place) = (
            &self.declared.classes[class].constructors,
            self.declared.place_of_class(class),
        );
        let constructor = self
            .without_parameters(all)
            .filter(|&it| !self.declared.methods[it].is_private);
        if constructor.is_none() && !all.is_empty() {
            return self.cannot_start(
                "`MainClass` has no public constructor without parameters",
                place,
            );
        }
        let object = self.class_type(class);
        let ty = self.declared.types.function(&[], object);
        Some(call(
            Expr::new(ExprKind::Constructor(class, constructor), ty, place.into()),
            object,
        ))
    }

    pub(super) fn without_parameters(&self, methods: &[MethodId]) -> Option<MethodId> {
        let is_plain = |&method: &MethodId| {
            self.declared.methods[method]
                .signature
                .parameters
                .is_empty()
        };
        methods.iter().copied().find(is_plain)
    }

    fn cannot_start<T>(&mut self, message: impl Into<String>, place: FileSpan) -> Option<T> {
        self.faults.set_file(place.file);
        self.faults
            .add(Diagnostic::error(message).at(place, "").note(ENTRY));
        None
    }

    fn no_main_class(&mut self) {
        let near = wording::nearest_name(MAIN_CLASS, self.class_table.names());
        let fault = Diagnostic::error("the program has no class `MainClass`");
        let fault = match near.and_then(|name| self.class_table.find(name)) {
            Some(near) => fault.at(self.declared.place_of_class(near), "is it this one?"),
            None => fault.at(Span::empty(0), "").in_file(FileId::FIRST),
        };
        self.faults.set_file(fault.file);
        self.faults.add(fault.note(ENTRY));
    }
}
