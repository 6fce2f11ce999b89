//! Variables, and what a name stands for: tables 6.7 and 6.12.

use diagnostics::{Diagnostic, FileSpan, Span};
use frontend::Name;

use super::Checker;
use super::expect::{Expectation, Reason};
use crate::builtin::{self, Builtin};
use crate::syntax::ast::{self, PatternKind};
use crate::typed::{Block, Local, LocalId, Member, Pattern, Place, Stmt};
use crate::types::{ClassId, Type, TypeId};

/// The one name that may be declared again.
const BLANK: &str = "_";

/// Words that a near miss, such as `true`, may have meant.
const KEYWORDS: [&str; 7] = [
    "True", "False", "null", "this", "return", "break", "continue",
];

/// What only the checker needs to know of a variable.
pub struct Variable {
    /// Why it has its type.
    pub reason: Reason,
    /// Whether it has that type from its values.
    pub is_inferred: bool,
    /// Whether it is a `_` that hides another.
    pub is_repeated_blank: bool,
    /// How many scopes were open at its declaration.
    depth: usize,
}

/// What a name can stand for, nearest first.
pub enum Resolution {
    Local(LocalId),
    Member(Member),
    Enum,
    Class(ClassId),
    Builtin(Builtin),
}

/// The expectation that a variable sets, once `value` has given it a type.
pub fn first_value(value: Span, ty: TypeId) -> Expectation {
    Reason::Source(value, "the variable took its type from this").wants(ty)
}

impl<'src> Checker<'src, '_> {
    pub(super) fn open_scope(&mut self) {
        self.scopes.enter();
        self.scope_sizes.push(0);
    }

    pub(super) fn close_scope(&mut self, statements: Vec<Stmt>) -> Block {
        self.scopes.leave();
        let size = self.scope_sizes.pop().expect("a scope is open");
        Block { size, statements }
    }

    pub(super) fn resolution(&self, name: &str) -> Option<Resolution> {
        self.scopes
            .find(name)
            .copied()
            .map(Resolution::Local)
            .or_else(|| self.own_member(name).map(Resolution::Member))
            .or_else(|| self.enums.contains_key(name).then_some(Resolution::Enum))
            .or_else(|| self.class_table.find(name).map(Resolution::Class))
            .or_else(|| builtin::find(builtin::FUNCTIONS, name).map(Resolution::Builtin))
    }

    /// Where the program declares a visible name that a variable may not reuse.
    fn place_of_name(&self, name: &str, may_hide_field: bool) -> Option<FileSpan> {
        match self.resolution(name)? {
            Resolution::Local(local) => Some(self.declared.locals[local].place),
            Resolution::Member(Member::Field(_)) if may_hide_field => None,
            Resolution::Member(member) => Some(self.declared.place_of_member(&member)),
            _ => self.place_of_global(name),
        }
    }

    /// Where the program declares a class or an enum.
    pub(super) fn place_of_global(&self, name: &str) -> Option<FileSpan> {
        match self.class_table.find(name) {
            Some(class) => Some(self.declared.place_of_class(class)),
            None => Some(self.enums.get(name)?.place),
        }
    }

    pub(super) fn declare_variable(
        &mut self,
        name: Name<'src>,
        wanted: Expectation,
        may_hide_field: bool,
    ) -> LocalId {
        let local = self.unnamed_variable(name.span, wanted);
        match self.place_of_name(name.text, may_hide_field) {
            Some(_) if name.text == BLANK => self.variables[local].is_repeated_blank = true,
            Some(earlier) => {
                let fault = Diagnostic::error(format!("`{name}` is already declared"))
                    .at(name.span, "")
                    .also(earlier, "also declared here")
                    .note("a variable or parameter may not reuse a name that is visible");
                self.faults.add(fault);
            }
            None => {}
        }
        self.scopes.declare(name.text, local);
        local
    }

    /// Declares a variable that is still to be given its type.
    pub(super) fn untyped_variable(&mut self, name: Name<'src>) -> LocalId {
        self.declare_variable(name, first_value(name.span, TypeId::NOTHING), false)
    }

    pub(super) fn unnamed_variable(&mut self, span: Span, wanted: Expectation) -> LocalId {
        let (id, depth) = (self.next_local, self.scope_sizes.len());
        let variable = Variable {
            reason: wanted.reason,
            is_inferred: false,
            is_repeated_blank: false,
            depth,
        };
        let local = Local {
            ty: wanted.ty,
            place: self.declared.locate(self.class, span),
            slot: self.scope_sizes[depth - 1],
            is_shared_or_assigned: false,
        };
        self.scope_sizes[depth - 1] += 1;
        self.next_local = LocalId::new(id.index() + 1);
        if id == self.variables.next_id() {
            self.variables.push(variable);
            self.declared.locals.push(local);
        } else {
            (self.variables[id], self.declared.locals[id]) = (variable, local);
        }
        id
    }

    pub(super) fn local_place(&mut self, local: LocalId) -> Place {
        let depth = self.variables[local].depth;
        self.declared.locals[local].is_shared_or_assigned |= depth <= self.context.outer_scopes;
        Place::Local(local, self.scope_sizes.len() - depth)
    }

    /// Declares the variables of a pattern, for a value of type `ty` that comes from `source`.
    pub(super) fn pattern(
        &mut self,
        names: &'src ast::Pattern,
        ty: TypeId,
        source: Span,
    ) -> Pattern {
        let items = match &*names.kind {
            PatternKind::Name(name) => {
                let local = self.untyped_variable(*name);
                self.infer(local, first_value(source, ty));
                return Pattern::Local(local);
            }
            PatternKind::Tuple(items) => items,
        };
        let types = self.item_types(ty, items.len(), names.span, source);
        let mut patterns = Vec::with_capacity(items.len());
        for (item, ty) in items.iter().zip(types) {
            patterns.push(self.pattern(item, ty, source));
        }
        Pattern::Tuple(patterns)
    }

    fn item_types(&mut self, ty: TypeId, count: usize, names: Span, source: Span) -> Vec<TypeId> {
        match &self.declared.types[ty] {
            Type::Tuple(types) if types.len() == count => return types.to_vec(),
            Type::Error => {}
            _ => {
                let message = format!("expected a tuple of {count}, found {}", self.show(ty));
                let fault = Diagnostic::error(message).at(source, "");
                self.faults
                    .add(fault.also(names, format!("this takes {count} items apart")));
            }
        }
        vec![TypeId::ERROR; count]
    }

    /// Reports a name that stands for nothing, once in each member. `hint` ends the message.
    pub(super) fn unknown_name(&mut self, name: Name<'src>, hint: &str) {
        if self.syntax.doubtful_names.contains(name.text)
            || self.class_table.is_incomplete(self.class)
            || !self.unknown_names.insert(name.text)
            || self.report_private(self.class, name)
        {
            return;
        }
        let known = self
            .scopes
            .names()
            .chain(self.declared.member_names(self.class, self.class))
            .chain(self.class_table.names())
            .chain(self.enums.keys().copied())
            .chain(builtin::names(builtin::FUNCTIONS))
            .chain(KEYWORDS.iter().copied());
        let message = format!("unknown name `{name}`{hint}");
        self.faults.misspelt(message, name, known);
    }
}
