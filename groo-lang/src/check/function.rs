//! The bodies of functions: the rules MethodMember, AnonymExpr and ReturnStmt.

use diagnostics::{Diagnostic, Span};

use super::Checker;
use super::expect::Reason;
use super::markup::Page;
use super::stmt::Exit;
use crate::syntax::ast::{self, StmtKind};
use crate::typed::{Expr, ExprKind, Function, LocalId, MethodId, Pattern, Signature, Stmt};
use crate::types::{Type, TypeId};

pub const PARAMETER: &str = "the parameter's type is declared here";
const RESULT: &str = "the result's type is declared here";

/// What the function around a statement allows it.
#[derive(Default)]
pub struct Context {
    /// The report's `T_ret`, and where it is written.
    result: Option<(TypeId, Span)>,
    pub innermost_loop: Option<Box<OpenLoop>>,
    /// How many of the open scopes belong to the functions around this one.
    pub outer_scopes: usize,
    pub page: Page,
}

pub struct OpenLoop {
    /// Whether a `break` has left it.
    pub is_left: bool,
    /// Where each pass starts in the markup.
    pub page: Page,
}

/// What a body belongs to, with the place to blame for a fault of the whole.
#[derive(Clone, Copy)]
enum Head {
    Function(Span),
    Constructor(Span),
}

impl<'src> Checker<'src, '_> {
    pub(super) fn anonymous(
        &mut self,
        function: &'src ast::Function,
        signature: &Signature,
        span: Span,
    ) -> Expr {
        let function = self.function(function, signature, Head::Function(span));
        Expr::new(ExprKind::Function(function), signature.ty, span)
    }

    pub(super) fn method(&mut self, id: MethodId, function: &'src ast::Function) -> Function {
        let method = &self.declared.methods[id];
        let head = match method.is_constructor {
            true => Head::Constructor(method.name.span),
            false => Head::Function(method.name.span),
        };
        self.function(function, &method.signature.clone(), head)
    }

    fn function(
        &mut self,
        function: &'src ast::Function,
        signature: &Signature,
        head: Head,
    ) -> Function {
        let outer = self.enter_function(signature);
        let mut statements = Vec::new();
        let parameters = self.parameters(function, signature, head, &mut statements);
        match (head, lone_expression(function, signature.result.0)) {
            (Head::Constructor(name), _) => {
                let rest = self.start_constructor(&function.body, name, &mut statements);
                self.statements(rest, &mut statements);
            }
            (_, Some(value)) => statements.push(self.return_statement(Some(value), value.span)),
            (Head::Function(head), None) => {
                if let Exit::Continues = self.statements(&function.body, &mut statements) {
                    self.falls_off(function, signature.result.0, head);
                }
            }
        }
        self.context = *outer;
        Function {
            file: self.declared.classes[self.class].file,
            parameters,
            result: signature.result.0,
            body: self.close_scope(statements),
        }
    }

    /// Gives the context of the function around it, boxed to keep the frames of the recursion small.
    fn enter_function(&mut self, signature: &Signature) -> Box<Context> {
        let context = Context {
            result: Some(signature.result),
            outer_scopes: self.scope_sizes.len(),
            ..Context::default()
        };
        self.open_scope();
        Box::new(std::mem::replace(&mut self.context, context))
    }

    fn parameters(
        &mut self,
        function: &'src ast::Function,
        signature: &Signature,
        head: Head,
        prologue: &mut Vec<Stmt>,
    ) -> Vec<LocalId> {
        let mut parameters = Vec::new();
        for (parameter, &(ty, span)) in function.parameters.iter().zip(&signature.parameters) {
            let wanted = Reason::Source(span, PARAMETER).wants(ty);
            let may_hide_field = matches!(head, Head::Constructor(_));
            parameters.push(self.declare_variable(parameter.name, wanted, may_hide_field));
        }
        match signature.parameters[..] {
            [(ty, span)] if let Type::Tuple(types) = self.declared.types[ty].clone() => {
                // A lone tuple arrives as its items, and is put together again.
                let reason = Reason::Source(span, PARAMETER);
                let items: Vec<_> = types
                    .iter()
                    .map(|&item| self.unnamed_variable(span, reason.wants(item)))
                    .collect();
                let values = items.iter().map(|&item| self.read_local(item, span));
                let tuple = Expr::new(ExprKind::Tuple(values.collect()), ty, span);
                prologue.push(Stmt::Bind(Pattern::Local(parameters[0]), tuple));
                items
            }
            _ => parameters,
        }
    }

    fn falls_off(&mut self, function: &ast::Function, result: TypeId, head: Span) {
        if let TypeId::VOID | TypeId::ERROR = result {
            return;
        }
        let message = format!("not every path returns {}", self.show(result));
        let mut fault = Diagnostic::error(message).at(head, "");
        if let Some(last) = function.body.last() {
            let end = Span::empty(last.span.end);
            fault = fault.also(end, "the end can be reached without a `return`");
            if let (StmtKind::Expr(_), 1) = (&*last.kind, function.body.len()) {
                fault = fault.help(
                    "write `return` before the result; only inside brackets may it be left out",
                );
            }
        }
        self.faults.add(fault);
    }

    pub(super) fn return_statement(&mut self, value: Option<&'src ast::Expr>, span: Span) -> Stmt {
        let (ty, annotation) = self.context.result.expect("a statement is in a function");
        let wanted = Reason::Source(annotation, RESULT).wants(ty);
        self.leave_page(Page::default(), span);
        let Some(value) = value else {
            self.fit(&mut Expr::new(ExprKind::Null, TypeId::VOID, span), wanted);
            return Stmt::Return(None);
        };
        Stmt::Return(Some(self.expect(value, wanted)))
    }
}

/// The one expression of a function in brackets, if that is its result.
fn lone_expression<'f>(function: &'f ast::Function, result: TypeId) -> Option<&'f ast::Expr<'f>> {
    match &*function.body.first()?.kind {
        StmtKind::Expr(value) if function.is_in_brackets && result != TypeId::VOID => Some(value),
        _ => None,
    }
}
