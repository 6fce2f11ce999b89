//! The code of one method or initialiser: its variables, and the simpler expressions (7.1 to 7.3).

use std::num::NonZeroUsize;

use diagnostics::{Diagnostic, FileId, Span};
use frontend::{Faults, Name, Origin, Scopes};
use ids::IdVec;

use crate::syntax::ast;
use crate::typed::{
    AttributeId, Body, ClassId, Declarations, Expr, ExprKind, Initialiser, LocalId, MethodId,
    Place, Type, Variable,
};

pub struct Checker<'c, 's, 'f> {
    pub(super) known: &'c Declarations<'s>,
    pub(super) class: ClassId,
    pub(super) faults: &'c mut Faults<'f>,
    file: FileId,
    locals: IdVec<LocalId, Variable<'s>>,
    scopes: Scopes<'s, LocalId>,
}

impl<'c, 's, 'f> Checker<'c, 's, 'f> {
    pub fn new(
        known: &'c Declarations<'s>,
        file: FileId,
        class: ClassId,
        faults: &'c mut Faults<'f>,
    ) -> Self {
        Self {
            known,
            class,
            faults,
            file,
            locals: IdVec::new(),
            scopes: Scopes::new(),
        }
    }

    pub fn initialiser(mut self, attribute: AttributeId, value: &ast::Expr<'s>) -> Initialiser {
        Initialiser {
            file: self.file,
            attribute,
            value: self.value_for(self.known.attributes[attribute].variable, value),
        }
    }

    pub fn method(mut self, id: MethodId, written: &ast::Method<'s>) -> Body {
        let (known, method) = (self.known, &self.known.methods[id]);
        self.declare_formals(id, written);
        let mut locals = Vec::new();
        for local in &written.locals {
            let variable = known.variable(local, self.faults);
            let value = local
                .value
                .as_ref()
                .map(|value| self.value_for(variable, value));
            self.declare("variable", local.name, variable);
            locals.push((variable.ty, value));
        }
        let place = self.faults.locate(written.result.span);
        let value = self.expect(&written.body, method.result, || {
            let result = known.show(method.result);
            Origin::at(place, format!("`{}` returns {result}", method.name))
        });
        let file = self.file;
        Body {
            file,
            locals,
            value,
        }
    }

    /// Declares the method's variables, and gives its locals. No expression is checked.
    pub fn locals(mut self, id: MethodId, written: &ast::Method<'s>) -> Vec<Variable<'s>> {
        self.declare_formals(id, written);
        let declare = |local: &ast::Variable<'s>| {
            let variable = self.known.variable(local, self.faults);
            self.declare("variable", local.name, variable);
            variable
        };
        written.locals.iter().map(declare).collect()
    }

    fn declare_formals(&mut self, id: MethodId, written: &ast::Method<'s>) {
        for (formal, &variable) in written.formals.iter().zip(&self.known.methods[id].formals) {
            self.declare("parameter", formal.name, variable);
        }
    }

    fn declare(&mut self, noun: &str, name: Name<'s>, variable: Variable<'s>) {
        if let Some(&earlier) = self.scopes.find(name.text) {
            self.faults
                .redeclared(noun, name, self.locals[earlier].place);
        }
        self.scopes.declare(name.text, self.locals.push(variable));
    }

    /// Checks a value that is to be stored in `variable`.
    pub(super) fn value_for(&mut self, variable: Variable, value: &ast::Expr<'s>) -> Expr {
        let (known, Variable { name, ty, place }) = (self.known, variable);
        self.expect(value, ty, || {
            Origin::at(place, format!("`{name}` is declared {}", known.show(ty)))
        })
    }

    /// Checks a value that must conform to `expected`. If it does not, it has no type.
    pub(super) fn expect(
        &mut self,
        written: &ast::Expr<'s>,
        expected: Type,
        origin: impl FnOnce() -> Origin,
    ) -> Expr {
        let value = self.expr(written);
        if !self.known.conforms(value.ty, expected) {
            let [expected, found] = [expected, value.ty].map(|ty| self.known.show(ty));
            self.faults
                .mismatch(value_span(written), expected, found, origin());
            Expr::faulty()
        } else if expected == Type::OBJECT && value.ty.is_primitive() {
            ExprKind::Boxed(value).typed(expected)
        } else {
            value
        }
    }

    pub(super) fn expr(&mut self, written: &ast::Expr<'s>) -> Expr {
        use ast::ExprKind as Written;
        let mut checked = match &*written.kind {
            Written::Integer(digits, span) => self.integer(digits, *span, false),
            Written::String(text) => ExprKind::String(text.clone()).typed(Type::STR),
            Written::Boolean(value) => ExprKind::Boolean(*value).typed(Type::Boolean),
            Written::Null => ExprKind::Null.typed(Type::Null),
            Written::Variable(name) => self.read(*name),
            Written::Assign(name, value) => self.assign(*name, value),
            Written::Dispatch(receiver, name, arguments) => {
                self.dispatch(receiver.as_ref(), *name, arguments)
            }
            Written::If(condition, then, otherwise) => self.conditional(condition, then, otherwise),
            Written::While(condition, body) => self.repeat(condition, body),
            Written::Block(steps) => self.block(steps),
            Written::Select(arms) => self.select(arms),
            Written::New(class) => self.create(*class),
            Written::Unary(sign, operand) => self.unary(*sign, operand),
            Written::Binary(sign, left, right) => self.binary(*sign, left, right),
        };
        checked.start = NonZeroUsize::new(written.span.start);
        checked
    }

    pub(super) fn integer(&mut self, digits: &str, span: Span, is_negated: bool) -> Expr {
        ExprKind::Integer(self.faults.int(digits, span, is_negated)).typed(Type::Int)
    }

    pub(super) fn this(&self) -> Expr {
        ExprKind::This.typed(Type::Class(self.class))
    }

    fn read(&mut self, name: Name<'s>) -> Expr {
        match self.find(name.text) {
            Some((place, variable)) => ExprKind::Get(place).typed(variable.ty),
            None if name.text == "this" => self.this(),
            None => self.unknown_variable(name),
        }
    }

    fn assign(&mut self, name: Name<'s>, value: &ast::Expr<'s>) -> Expr {
        let Some((place, variable)) = self.find(name.text) else {
            self.expr(value);
            return self.unknown_variable(name);
        };
        let value = self.value_for(variable, value);
        // An assignment has the type of its value as that is written (7.3).
        let ty = value.ty;
        if let ExprKind::Boxed(Expr { ty: primitive, .. }) = *value.kind {
            return ExprKind::Unboxed(ExprKind::Assign(place, value).typed(ty)).typed(primitive);
        }
        ExprKind::Assign(place, value).typed(ty)
    }

    fn find(&self, name: &str) -> Option<(Place, Variable<'s>)> {
        if let Some(&local) = self.scopes.find(name) {
            return Some((Place::Local(local), self.locals[local]));
        }
        let attribute = self.known.find_attribute(self.class, name)?;
        let variable = self.known.attributes[attribute].variable;
        Some((Place::Attribute(attribute), variable))
    }

    fn unknown_variable(&mut self, name: Name) -> Expr {
        let known = self.known;
        let unknown = || Diagnostic::error(format!("unknown variable `{name}`")).at(name.span, "");
        if name.text == "this" {
            self.faults.error(name.span, "cannot assign to `this`");
        } else if name.text == "self" {
            self.faults.add(unknown().help("did you mean `this`?"));
        } else if known.find_method(self.class, name.text).is_some() {
            let help = format!("`{name}` is a method; call it as `{name}(..)`");
            self.faults.add(unknown().help(help));
        } else if !known.classes.is_incomplete(self.class) {
            let attributes = known
                .attribute_names
                .keys(known.classes.hierarchy(), self.class);
            let names = self.scopes.names().chain(attributes.copied());
            let constants = ["this", "true", "false", "null"];
            self.faults
                .unknown("variable", name, names.chain(constants));
        }
        Expr::faulty()
    }

    fn block(&mut self, written: &[ast::Expr<'s>]) -> Expr {
        let mut steps = Vec::with_capacity(written.len());
        for step in written {
            steps.push(self.expr(step));
        }
        let value = steps.pop().unwrap_or_else(Expr::faulty);
        let ty = value.ty;
        ExprKind::Block(steps, value).typed(ty)
    }
}

/// The part of an expression that gives it its value: of a block, only the end.
pub(super) fn value_span(mut written: &ast::Expr) -> Span {
    while let ast::ExprKind::Block(steps) = &*written.kind
        && let Some(last) = steps.last()
    {
        written = last;
    }
    written.span
}
