//! Statements: table 6.6.

use diagnostics::{Diagnostic, Span};

use super::Checker;
use super::expect::Reason;
use super::function::OpenLoop;
use crate::syntax::ast::{self, PatternKind, StmtKind, Variable};
use crate::typed::{Block, Branch, Count, Expr, ExprKind, Loop, Pattern, Stmt};
use crate::types::{Type, TypeId};

/// Whether what follows a statement can run. Of several branches, the least decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Continues,
    /// Nothing after it is asked to return, nor warned of: it loops for ever, or has a syntax error.
    Unknown,
    /// It always returns, breaks or continues.
    Jumps,
}

impl<'src> Checker<'src, '_> {
    /// Checks statements in the current scope.
    pub(super) fn statements(&mut self, block: &'src [ast::Stmt], out: &mut Vec<Stmt>) -> Exit {
        let (mut exit, page) = (Exit::Continues, Box::new(self.context.page.clone()));
        for (position, statement) in block.iter().enumerate() {
            let own = self.statement(statement, out);
            if let (Exit::Jumps, Some(next)) = (own, block.get(position + 1))
                && exit != Exit::Jumps
            {
                self.unreachable(statement.span, next.span);
            }
            exit = exit.max(own);
        }
        self.end_page(&page);
        exit
    }

    fn unreachable(&mut self, jump: Span, next: Span) {
        let warning = Diagnostic::warning("this code is unreachable")
            .at(next, "")
            .also(jump, "nothing runs after this");
        self.faults.add(warning);
    }

    fn statement(&mut self, statement: &'src ast::Stmt, out: &mut Vec<Stmt>) -> Exit {
        let span = statement.span;
        let (checked, exit) = match &*statement.kind {
            StmtKind::Var(variables) => {
                for variable in variables {
                    out.push(self.variable(variable));
                }
                return Exit::Continues;
            }
            StmtKind::Unreadable => return Exit::Unknown,
            StmtKind::Expr(expr) => (self.evaluation(expr), Exit::Continues),
            StmtKind::If(branches, otherwise) => self.choice(branches, otherwise.as_ref()),
            StmtKind::While(branch) => self.while_loop(branch),
            StmtKind::For(names, array, body) => {
                (self.for_loop(names, array, body), Exit::Continues)
            }
            StmtKind::Count(name, range, body) => (self.count(name, range, body), Exit::Continues),
            StmtKind::Markup(pieces) => (self.markup(pieces, span), Exit::Continues),
            StmtKind::Return(value) => (self.return_statement(value.as_ref(), span), Exit::Jumps),
            StmtKind::Break => (Stmt::Break, self.jump("break", true, span)),
            StmtKind::Continue => (Stmt::Continue, self.jump("continue", false, span)),
        };
        out.push(checked);
        exit
    }

    fn variable(&mut self, variable: &'src Variable) -> Stmt {
        match variable {
            Variable::Unassigned(name) => Stmt::Declare(self.untyped_variable(*name)),
            Variable::Assigned(names, value) => {
                let outer = self.function_being_named;
                if let (PatternKind::Name(name), ast::ExprKind::Function(_)) =
                    (&*names.kind, &*value.kind)
                {
                    self.function_being_named = Some(name.text);
                }
                let value = self.value(value);
                self.function_being_named = outer;
                Stmt::Bind(self.pattern(names, value.ty, value.span), value)
            }
        }
    }

    fn evaluation(&mut self, expr: &'src ast::Expr) -> Stmt {
        let faults = self.faults.mark();
        let mut expr = self.expr(expr);
        self.settle_alone(&mut expr);
        if self.faults.mark() == faults {
            self.warn_if_idle(&expr);
        }
        Stmt::Evaluate(expr)
    }

    fn block(&mut self, block: &'src ast::Block) -> (Block, Exit) {
        self.open_scope();
        let mut statements = Vec::with_capacity(block.len());
        let exit = self.statements(block, &mut statements);
        (self.close_scope(statements), exit)
    }

    fn branch(&mut self, branch: &'src ast::Branch) -> (Branch, Exit) {
        let wanted = Reason::Rule("a condition is a `bool`").wants(TypeId::BOOL);
        let condition = self.expect(&branch.condition, wanted);
        let (body, exit) = self.block(&branch.body);
        (Branch { condition, body }, exit)
    }

    fn choice(
        &mut self,
        branches: &'src [ast::Branch],
        otherwise: Option<&'src ast::Block>,
    ) -> (Stmt, Exit) {
        let (branches, exits): (_, Vec<_>) = branches.iter().map(|it| self.branch(it)).unzip();
        let (otherwise, last) = otherwise.map(|block| self.block(block)).unzip();
        let exit = exits
            .into_iter()
            .fold(last.unwrap_or(Exit::Continues), Exit::min);
        (Stmt::If(branches, otherwise), exit)
    }

    fn while_loop(&mut self, branch: &'src ast::Branch) -> (Stmt, Exit) {
        let outer = self.enter_loop();
        let (branch, _) = self.branch(branch);
        let is_left = self.leave_loop(outer);
        let exit = match (&*branch.condition.kind, is_left) {
            (ExprKind::Bool(true), false) => Exit::Unknown,
            _ => Exit::Continues,
        };
        (Stmt::While(Box::new(branch)), exit)
    }

    fn for_loop(
        &mut self,
        names: &'src ast::Pattern,
        array: &'src ast::Expr,
        body: &'src ast::Block,
    ) -> Stmt {
        let mut array = self.value(array);
        let element = self.element_type(&mut array);
        self.open_scope();
        let pattern = self.pattern(names, element, array.span);
        let body = self.loop_body(body);
        Stmt::For(Box::new(Loop {
            pattern,
            array,
            body,
        }))
    }

    fn count(
        &mut self,
        name: &'src ast::Pattern,
        [from, to]: &'src [ast::Expr; 2],
        body: &'src ast::Block,
    ) -> Stmt {
        let (from, to) = (self.bound(from), self.bound(to));
        self.open_scope();
        let pattern = self.pattern(name, TypeId::INT, from.span.to(to.span));
        match (pattern, self.loop_body(body)) {
            (Pattern::Local(variable), body) => Stmt::Count(Box::new(Count {
                variable,
                from,
                to,
                body,
            })),
            // That an `int` is no tuple has been reported.
            (Pattern::Tuple(_), _) => Stmt::Break,
        }
    }

    /// Checks the body of a `for`, and closes the scope that holds its variables.
    fn loop_body(&mut self, body: &'src ast::Block) -> Block {
        let (outer, mut statements) = (self.enter_loop(), Vec::with_capacity(body.len()));
        self.statements(body, &mut statements);
        self.leave_loop(outer);
        self.close_scope(statements)
    }

    /// Gives the loop around it.
    fn enter_loop(&mut self) -> Option<Box<OpenLoop>> {
        let (is_left, page) = (false, self.context.page.clone());
        self.context
            .innermost_loop
            .replace(Box::new(OpenLoop { is_left, page }))
    }

    /// Says whether a `break` has left the loop.
    fn leave_loop(&mut self, outer: Option<Box<OpenLoop>>) -> bool {
        std::mem::replace(&mut self.context.innermost_loop, outer).is_some_and(|it| it.is_left)
    }

    fn element_type(&mut self, array: &mut Expr) -> TypeId {
        let rule = match self.declared.types[array.ty] {
            Type::Array(element) => return element,
            Type::Map(..) => "`for` goes through an array, such as a map's `keys()`",
            Type::String => "`for` goes through an array, such as a string's `split(\"\")`",
            _ => "`for` goes through an array, or a range such as `0..n`",
        };
        self.refuse(array, "an array", Some(Reason::Rule(rule)));
        TypeId::ERROR
    }

    fn jump(&mut self, keyword: &str, leaves: bool, span: Span) -> Exit {
        let Some(innermost) = &mut self.context.innermost_loop else {
            self.faults.outside_loop(span, keyword);
            return Exit::Unknown;
        };
        innermost.is_left |= leaves;
        let page = innermost.page.clone();
        self.leave_page(page, span);
        Exit::Jumps
    }
}
