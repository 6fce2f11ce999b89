//! Calls: the rule CallExpr and table 6.11.

use diagnostics::{Diagnostic, Span};
use frontend::Name;
use wording::count;

use super::Checker;
use super::expect::Reason;
use super::function::PARAMETER;
use super::member::Selected;
use super::scope::Resolution;
use crate::builtin::Builtin;
use crate::syntax::ast;
use crate::typed::{Arguments, Expr, ExprKind};
use crate::types::{Type, TypeId};

enum Callee<'src> {
    Value(Expr),
    /// With its string, array or map, if it is a member of one.
    Builtin(Builtin, Name<'src>, Option<Expr>),
}

impl<'src> Checker<'src, '_> {
    pub(super) fn call(
        &mut self,
        callee: &'src ast::Expr,
        arguments: &'src [ast::Expr],
        brackets: Span,
        span: Span,
    ) -> Expr {
        let callee = self.callee(callee);
        let arguments = self.parts(arguments);
        match callee {
            Callee::Value(callee) => self.apply(callee, arguments, brackets, span),
            Callee::Builtin(builtin, name, owner) => {
                self.builtin_call(builtin, name, owner, arguments, span)
            }
        }
    }

    fn callee(&mut self, callee: &'src ast::Expr) -> Callee<'src> {
        match &*callee.kind {
            ast::ExprKind::Name(name)
                if let Some(Resolution::Builtin(builtin)) = self.resolution(name.text) =>
            {
                Callee::Builtin(builtin, *name, None)
            }
            ast::ExprKind::Member(object, name) => match self.select(object, name, callee.span) {
                Selected::Value(value) => Callee::Value(value),
                Selected::Builtin(builtin, owner) => Callee::Builtin(builtin, *name, Some(owner)),
            },
            _ => Callee::Value(self.expr(callee)),
        }
    }

    /// Calls a function value. `brackets` is the place of the call itself.
    pub(super) fn apply(
        &mut self,
        mut callee: Expr,
        arguments: Vec<Expr>,
        brackets: Span,
        span: Span,
    ) -> Expr {
        self.choose_callee(&mut callee, &arguments, brackets);
        let Type::Function(parameters, result) = self.declared.types[callee.ty].clone() else {
            let reason = Reason::Source(brackets, "it is called here");
            self.refuse(&mut callee, "a function", Some(reason));
            return Expr::faulty(span);
        };
        let arguments = self.arguments(&callee, &parameters, arguments, brackets);
        let site = match *callee.kind {
            ExprKind::Method(..) | ExprKind::Constructor(..) => callee.site,
            _ => brackets,
        };
        Expr::new(ExprKind::Call(callee, arguments), result, span).at(site)
    }

    /// As in section 6.5.12, the arguments form a tuple, so one tuple may stand for all of them.
    fn arguments(
        &mut self,
        callee: &Expr,
        parameters: &[TypeId],
        mut arguments: Vec<Expr>,
        brackets: Span,
    ) -> Arguments {
        let is_tuple = |ty| matches!(self.declared.types[ty], Type::Tuple(_) | Type::Error);
        if let ([_, _, ..], [only]) = (parameters, &arguments[..])
            && is_tuple(only.ty)
        {
            let mut tuple = arguments.remove(0);
            let ty = self.declared.types.intern(Type::Tuple(parameters.into()));
            self.fit(&mut tuple, Reason::of(callee).wants(ty));
            return Arguments::Spread(tuple);
        }
        if arguments.len() != parameters.len() {
            self.miscount(callee, parameters.len(), arguments.len(), brackets);
            return Arguments::Each(arguments);
        }
        for (position, (argument, &ty)) in arguments.iter_mut().zip(parameters).enumerate() {
            self.fit(argument, self.parameter_reason(callee, position).wants(ty));
        }
        Arguments::Each(arguments)
    }

    fn parameter_reason(&self, callee: &Expr, position: usize) -> Reason {
        let (ExprKind::Method(_, method, _) | ExprKind::Constructor(_, Some(method))) =
            *callee.kind
        else {
            return Reason::of(callee);
        };
        let method = &self.declared.methods[method];
        let written = &method.signature.parameters;
        let (_, span) = written.get(position).unwrap_or(&written[0]);
        Reason::Declared(self.declared.locate(method.class, *span), PARAMETER)
    }

    fn miscount(&mut self, callee: &Expr, expected: usize, found: usize, brackets: Span) {
        let (expected, ty) = (count(expected, "argument"), self.show(callee.ty));
        let fault =
            Diagnostic::error(format!("expected {expected}, found {found}")).at(brackets, "");
        self.faults.add(match *callee.kind {
            ExprKind::Method(_, method, _) | ExprKind::Constructor(_, Some(method)) => {
                let name = self.declared.methods[method].name;
                fault.also(
                    self.declared.place_of_method(method),
                    format!("`{name}` is {ty}"),
                )
            }
            ExprKind::Constructor(class, None) => {
                let class = self.class_table.name(class);
                fault.help(format!(
                    "to take arguments, the class needs a constructor, such as `{class}(int n):`"
                ))
            }
            _ => fault.also(callee.span, format!("this is {ty}")),
        });
    }
}
