//! Lowering statements.

use vroom::ir;

use super::Lowering;
use crate::typed::{Block, Branch, Count, Expr, ExprKind, Loop, Pattern, Stmt};
use crate::types::TypeId;

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &Block) -> Vec<ir::Stmt> {
        let mut lowered = Vec::with_capacity(block.statements.len());
        for statement in &block.statements {
            self.statement(statement, &mut lowered);
        }
        lowered
    }

    fn statement(&mut self, statement: &Stmt, out: &mut Vec<ir::Stmt>) {
        let lowered = match statement {
            Stmt::Bind(pattern, value) => return self.bind(pattern, value, out),
            Stmt::Declare(local) => ir::Stmt::declare_default(self.locals[*local]),
            Stmt::Evaluate(expr) => self.expr(expr).into(),
            Stmt::If(branches, otherwise) => self.choice(branches, otherwise.as_ref()),
            Stmt::While(branch) => self.while_loop(branch),
            Stmt::For(for_loop) => self.for_loop(for_loop),
            Stmt::Count(count) => self.count(count),
            Stmt::Return(Some(value)) => self.return_value(value),
            Stmt::Return(None) => self.return_nothing(),
            Stmt::Break => ir::Stmt::break_loop(),
            Stmt::Continue => ir::Stmt::continue_loop(),
        };
        out.push(lowered);
    }

    fn bind(&mut self, pattern: &Pattern, value: &Expr, out: &mut Vec<ir::Stmt>) {
        // A tuple that is taken apart where it is written need not be built.
        if let (Pattern::Tuple(patterns), ExprKind::Tuple(items)) = (pattern, &*value.kind) {
            for (pattern, item) in patterns.iter().zip(items) {
                self.bind(pattern, item, out);
            }
        } else {
            let lowered = self.expr(value);
            self.take_apart(pattern, value.ty, lowered, out);
        }
    }

    fn choice(&mut self, branches: &[Branch], otherwise: Option<&Block>) -> ir::Stmt {
        let mut rest = otherwise.map_or_else(Vec::new, |block| self.block(block));
        for branch in branches.iter().rev() {
            let (condition, body) = (self.expr(&branch.condition), self.block(&branch.body));
            rest = vec![ir::Stmt::if_else(condition, body, rest)];
        }
        rest.pop().expect("an `if` has a branch")
    }

    fn while_loop(&mut self, branch: &Branch) -> ir::Stmt {
        ir::Stmt::while_loop(self.expr(&branch.condition), self.block(&branch.body))
    }

    /// Counts through the array, whose length is read anew before each pass.
    fn for_loop(&mut self, for_loop: &Loop) -> ir::Stmt {
        use ir::{BinaryOp, Expr, Type::Int};

        let element_type = self.element_type(for_loop.array.ty);
        let array = self.temporary(for_loop.array.ty);
        let index = self.temporary(TypeId::INT);
        let length = Expr::builtin(ir::Builtin::ArrayLength, [Expr::get(array)]);
        let condition = Expr::binary(BinaryOp::Lt, Int, Expr::get(index), length);
        let next = Expr::binary(BinaryOp::Add, Int, Expr::get(index), Expr::int(1));
        let element = ir::Place::element(self.ty(element_type), Expr::get(array), Expr::get(index));

        let mut body = Vec::new();
        self.take_apart(
            &for_loop.pattern,
            element_type,
            Expr::get(element),
            &mut body,
        );
        body.extend(self.block(&for_loop.body));
        let location = self
            .location(for_loop.array.site)
            .expect("a statement is in a file");
        ir::Stmt::block(vec![
            ir::Stmt::declare(array, self.expr(&for_loop.array)),
            ir::Stmt::declare(index, Expr::int(0)),
            ir::Stmt::for_loop(condition, Expr::assign(index, next), body).at(location),
        ])
    }

    /// The variable is the counter itself, unless the body could tell that it is not fresh in each pass.
    fn count(&mut self, count: &Count) -> ir::Stmt {
        use ir::{BinaryOp, Expr, Type::Int};

        let (variable, end) = (self.locals[count.variable], self.temporary(TypeId::INT));
        let (mut counter, mut body) = (variable, Vec::new());
        if self.declared.locals[count.variable].is_shared_or_assigned {
            counter = self.temporary(TypeId::INT);
            body.push(ir::Stmt::declare(variable, Expr::get(counter)));
        }
        body.extend(self.block(&count.body));
        let condition = Expr::binary(BinaryOp::Lt, Int, Expr::get(counter), Expr::get(end));
        let next = Expr::binary(BinaryOp::Add, Int, Expr::get(counter), Expr::int(1));
        ir::Stmt::block(vec![
            ir::Stmt::declare(counter, self.expr(&count.from)),
            ir::Stmt::declare(end, self.expr(&count.to)),
            ir::Stmt::for_loop(condition, Expr::assign(counter, next), body),
        ])
    }

    fn return_value(&mut self, value: &Expr) -> ir::Stmt {
        let lowered = self.expr(value);
        if value.ty == TypeId::VOID {
            ir::Stmt::block(vec![lowered.into(), self.return_nothing()])
        } else {
            ir::Stmt::return_value(lowered)
        }
    }
}
