//! How a constructor starts: with a constructor of the superclass.

use diagnostics::{Diagnostic, Span};

use super::Checker;
use crate::syntax::ast::{self, StmtKind};
use crate::typed::{Arguments, Dispatch, Expr, ExprKind, Owner, Stmt};
use crate::types::TypeId;

impl<'src> Checker<'src, '_> {
    /// Checks the `super(..)` that `body` starts with, or supplies one, and gives the rest of `body`.
    pub(super) fn start_constructor(
        &mut self,
        body: &'src [ast::Stmt],
        head: Span,
        out: &mut Vec<Stmt>,
    ) -> &'src [ast::Stmt<'src>] {
        let (call, rest) = match body.split_first() {
            Some((first, rest))
                if let StmtKind::Expr(call) = &*first.kind
                    && let ast::ExprKind::SuperCall(arguments, brackets) = &*call.kind =>
            {
                (self.super_call(arguments, *brackets, call.span), rest)
            }
            Some((first, _)) if matches!(*first.kind, StmtKind::Unreadable) => (None, body),
            _ => (self.implied_super_call(head), body),
        };
        out.extend(call.map(Stmt::Evaluate));
        rest
    }

    fn super_call(
        &mut self,
        arguments: &'src [ast::Expr],
        brackets: Span,
        span: Span,
    ) -> Option<Expr> {
        let arguments = self.parts(arguments);
        let parent = self.superclass(span)?;
        if self.declared.classes[parent].constructors.is_empty() {
            if !arguments.is_empty() && !self.class_table.is_incomplete(parent) {
                let fault =
                    Diagnostic::error(format!("expected 0 arguments, found {}", arguments.len()))
                        .at(brackets, "")
                        .also(
                            self.declared.place_of_class(parent),
                            "this class has no constructor",
                        );
                self.faults.add(fault);
            }
            return None;
        }
        let keyword = Span::new(span.start, brackets.start);
        let owner = Owner::Object(self.this(keyword), Dispatch::Exact);
        let callee = self.constructors(owner, parent, keyword);
        Some(self.apply(callee, arguments, brackets, span))
    }

    fn implied_super_call(&mut self, head: Span) -> Option<Expr> {
        let parent = self.class_table.hierarchy().parent(self.class)?;
        let all = &self.declared.classes[parent].constructors;
        let first = *all.first()?;
        let Some(plain) = self
            .without_parameters(all)
            .filter(|&it| !self.declared.methods[it].is_private)
        else {
            let parent = self.class_table.name(parent);
            let fault = Diagnostic::error("this constructor must start with `super(..)`")
                .at(head, "")
                .also(
                    self.declared.place_of_method(first),
                    "it could call this one",
                )
                .note(format!(
                    "`{parent}` has no public constructor without parameters"
                ));
            self.faults.add(fault);
            return None;
        };
        let owner = Owner::Object(self.this(head), Dispatch::Exact);
        let callee = self.overloads(owner, [plain].into(), head);
        Some(Expr::new(
            ExprKind::Call(callee, Arguments::Each(Vec::new())),
            TypeId::VOID,
            head,
        ))
    }

    pub(super) fn misplaced_super_call(&mut self, span: Span) -> Expr {
        let fault =
            Diagnostic::error("`super(..)` can only be the first statement of a constructor")
                .help("a method of the superclass is called as `super.name(..)`");
        self.faults.add(fault.at(span, ""));
        Expr::faulty(span)
    }
}
