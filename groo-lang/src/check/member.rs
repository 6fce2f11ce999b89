//! What follows a dot: table 6.10.

use diagnostics::{Diagnostic, Span};
use frontend::Name;

use super::Checker;
use super::scope::Resolution;
use crate::builtin::{self, Builtin};
use crate::syntax::ast;
use crate::typed::{Dispatch, Expr, ExprKind, Member, Owner, Place};
use crate::types::{ClassId, Type, TypeId};

/// What a member's name selects.
pub enum Selected {
    Value(Expr),
    /// A method of a string, an array or a map, which must be called, and that string, array or map.
    Builtin(Builtin, Expr),
}

impl<'src> Checker<'src, '_> {
    pub(super) fn this(&mut self, span: Span) -> Expr {
        let ty = self.class_type(self.class);
        Expr::new(ExprKind::This(self.scope_sizes.len()), ty, span)
    }

    /// The class that `super` means, which is written at `span`.
    pub(super) fn superclass(&mut self, span: Span) -> Option<ClassId> {
        let parent = self.class_table.hierarchy().parent(self.class);
        if parent.is_none() && !self.class_table.is_incomplete(self.class) {
            let class = self.declared.classes[self.class].name;
            let fault = Diagnostic::error(format!("`{class}` has no superclass"));
            self.faults
                .add(fault.at(span, "").also(class.span, "it extends nothing"));
        }
        parent
    }

    /// `super.name`.
    pub(super) fn inherited(&mut self, &name: &Name, span: Span) -> Expr {
        let Some(parent) = self.superclass(span) else {
            return Expr::faulty(span);
        };
        let this = self.this(span);
        let mut member = self.member_of(this, parent, name, span);
        if let ExprKind::Method(_, _, dispatch)
        | ExprKind::Overloaded(Owner::Object(_, dispatch), _) = &mut *member.kind
        {
            *dispatch = Dispatch::Exact;
        }
        member
    }

    /// `object.name`, where it is not called.
    pub(super) fn member(&mut self, object: &'src ast::Expr, name: &Name, span: Span) -> Expr {
        match self.select(object, name, span) {
            Selected::Value(value) => value,
            Selected::Builtin(..) => self.must_be_called(*name),
        }
    }

    pub(super) fn select(&mut self, object: &'src ast::Expr, name: &Name, span: Span) -> Selected {
        if let ast::ExprKind::Name(owner) = &*object.kind
            && let Some(Resolution::Enum) = self.resolution(owner.text)
        {
            return Selected::Value(self.label(owner.text, *name, span));
        }
        let object = self.value(object);
        self.select_in(object, *name, span)
    }

    fn select_in(&mut self, object: Expr, name: Name, span: Span) -> Selected {
        let table = match self.declared.types[object.ty] {
            Type::Class(class) => {
                return Selected::Value(self.member_of(object, class, name, span));
            }
            Type::Error => return Selected::Value(Expr::faulty(span)),
            Type::String => builtin::STRING_MEMBERS,
            Type::Array(_) => builtin::ARRAY_MEMBERS,
            Type::Map(..) => builtin::MAP_MEMBERS,
            _ => &[],
        };
        Selected::Value(match builtin::find(table, name.text) {
            Some(property) if property.is_property() => {
                let kind = ExprKind::Builtin(property, vec![object]);
                Expr::new(kind, TypeId::INT, span).at(name.span)
            }
            Some(method) => return Selected::Builtin(method, object),
            None => {
                self.no_builtin_member(&object, name, table);
                Expr::faulty(span)
            }
        })
    }

    fn no_builtin_member(&mut self, object: &Expr, name: Name, table: builtin::Table) {
        let message = format!("{} has no member `{name}`", self.show(object.ty));
        let fault = Diagnostic::error(message).at(name.span, "");
        let members = builtin::names(table).map(|member| format!("`{member}`"));
        self.faults.add(match (&*object.kind, table) {
            (&ExprKind::Constructor(class, _), _) => {
                let class = self.class_table.name(class);
                fault.help(format!("members belong to objects; `{class}()` makes one"))
            }
            (_, []) => fault,
            _ => fault
                .note(format!("its members are {}", wording::list(members, "and")))
                .suggest(name.text, builtin::names(table)),
        });
    }

    /// The member that `class` has by this name, in an object of that class.
    pub(super) fn member_of(
        &mut self,
        object: Expr,
        class: ClassId,
        name: Name,
        span: Span,
    ) -> Expr {
        if let Some(member) = self.declared.member(class, name.text, self.class) {
            return self.use_member(object, member, name.span, span);
        }
        if !self.report_private(class, name) {
            self.no_member(&object, class, name);
        }
        Expr::faulty(span)
    }

    fn no_member(&mut self, object: &Expr, class: ClassId, name: Name) {
        let classes = &self.class_table;
        let message = format!("class `{}` has no member `{name}`", classes.name(class));
        let fault = self.explain_widening(Diagnostic::error(message).at(name.span, ""), object);
        if fault.labels.len() > 1 {
            return self.faults.add(fault);
        }
        let known = self.declared.member_names(class, self.class);
        classes.report_missing(class, "member", name, known, &mut self.faults);
    }

    /// Reports a name that is not found in `class` because it is private. Says whether it is.
    pub(super) fn report_private(&mut self, class: ClassId, name: Name) -> bool {
        let private =
            |owner: ClassId| Some((owner, self.declared.classes[owner].private.get(name.text)?));
        let Some((owner, member)) = self
            .class_table
            .hierarchy()
            .lineage(class)
            .find_map(private)
        else {
            return false;
        };
        let message = format!("`{name}` is private to `{}`", self.class_table.name(owner));
        let place = self.declared.place_of_member(member);
        self.faults.add(
            Diagnostic::error(message)
                .at(name.span, "")
                .also(place, "declared here"),
        );
        true
    }

    /// What a bare name means among the members of the current class.
    pub(super) fn own_member(&self, name: &str) -> Option<Member> {
        self.declared.member(self.class, name, self.class)
    }

    pub(super) fn use_member(
        &mut self,
        object: Expr,
        member: Member,
        site: Span,
        span: Span,
    ) -> Expr {
        let used = match member {
            Member::Field(field) => {
                let ty = self.declared.fields[field].ty;
                Expr::new(ExprKind::Get(Place::Field(object, field)), ty, span)
            }
            Member::Methods(methods) => {
                self.overloads(Owner::Object(object, Dispatch::Virtual), methods, span)
            }
        };
        used.at(site)
    }
}
