//! Statements and variable declarations: tables 5.5 to 5.8.

use std::rc::Rc;

use diagnostics::Span;
use vroom::internals::Fault;

use super::Interpreter;
use super::failure::{At, Outcome};
use super::value::{Env, Shape, Value};
use crate::typed::{Block, Branch, Count, Expr, LocalId, Loop, Pattern, Stmt};

/// How a statement ended.
pub enum Flow<'p> {
    /// The report's ε: the next statement runs.
    Next,
    Break,
    Continue,
    Return(Value<'p>),
}

impl<'p> Interpreter<'p, '_> {
    /// Fresh locations for the variables of a block.
    pub(super) fn enter(&mut self, block: &Block, outer: Env<'p>) -> Result<Env<'p>, Fault> {
        let scope = self
            .store
            .filled(Shape::Scope, 1 + block.size, Value::Null)?;
        scope.set(0, Value::Record(outer));
        Ok(scope)
    }

    /// Where in its scope a variable is.
    pub(super) fn slot(&self, local: LocalId) -> usize {
        1 + self.program.declared.locals[local].slot
    }

    /// Runs a block's statements in the scope that was made for it.
    pub(super) fn execute(&mut self, block: &'p Block, env: &Env<'p>) -> Outcome<Flow<'p>> {
        for statement in &block.statements {
            match statement {
                Stmt::Declare(local) => self.declare(*local, env),
                Stmt::Bind(pattern, value) => self.initialise(pattern, value, env)?,
                Stmt::Evaluate(expr) => drop(self.evaluate(expr, env)?),
                Stmt::Return(Some(value)) => return self.evaluate(value, env).map(Flow::Return),
                Stmt::Return(None) => return Ok(Flow::Return(Value::Null)),
                Stmt::Break => return Ok(Flow::Break),
                Stmt::Continue => return Ok(Flow::Continue),
                Stmt::If(branches, otherwise) => {
                    match self.choose(branches, otherwise.as_ref(), env)? {
                        Flow::Next => {}
                        jump => return Ok(jump),
                    }
                }
                Stmt::While(branch) => {
                    if let Some(value) = self.repeat(branch, env)? {
                        return Ok(Flow::Return(value));
                    }
                }
                Stmt::Count(count) => {
                    if let Some(value) = self.count(count, env)? {
                        return Ok(Flow::Return(value));
                    }
                }
                Stmt::For(for_loop) => {
                    if let Some(value) = self.iterate(for_loop, env)? {
                        return Ok(Flow::Return(value));
                    }
                }
            }
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn declare(&self, local: LocalId, env: &Env<'p>) {
        let ty = self.program.declared.locals[local].ty;
        env.set(self.slot(local), self.defaults[ty].clone());
    }

    #[inline(never)]
    fn initialise(&mut self, pattern: &Pattern, value: &'p Expr, env: &Env<'p>) -> Outcome<()> {
        let value = self.evaluate(value, env)?;
        self.bind(pattern, value, env);
        Ok(())
    }

    fn bind(&self, pattern: &Pattern, value: Value<'p>, env: &Env<'p>) {
        match pattern {
            Pattern::Local(local) => env.set(self.slot(*local), value),
            Pattern::Tuple(patterns) => {
                let tuple = value.record().expect("a tuple is never null");
                for (index, pattern) in patterns.iter().enumerate() {
                    self.bind(pattern, tuple.get(index), env);
                }
            }
        }
    }

    /// Runs a block in a scope of its own. `site` is blamed if there is no room for that.
    fn nested(&mut self, block: &'p Block, env: &Env<'p>, site: Span) -> Outcome<Flow<'p>> {
        let scope = self.enter(block, Rc::clone(env)).at(site)?;
        self.execute(block, &scope)
    }

    #[inline(never)]
    fn choose(
        &mut self,
        branches: &'p [Branch],
        otherwise: Option<&'p Block>,
        env: &Env<'p>,
    ) -> Outcome<Flow<'p>> {
        for Branch { condition, body } in branches {
            if self.evaluate(condition, env)?.bool() {
                return self.nested(body, env, condition.site);
            }
        }
        match otherwise {
            Some(block) => self.nested(block, env, branches[0].condition.site),
            None => Ok(Flow::Next),
        }
    }

    /// Runs a `while` loop, and gives what it returned, if it did.
    #[inline(never)]
    fn repeat(&mut self, branch: &'p Branch, env: &Env<'p>) -> Outcome<Option<Value<'p>>> {
        while self.evaluate(&branch.condition, env)?.bool() {
            match self.nested(&branch.body, env, branch.condition.site)? {
                Flow::Next | Flow::Continue => {}
                Flow::Break => break,
                Flow::Return(value) => return Ok(Some(value)),
            }
        }
        Ok(None)
    }

    /// Runs a `for` loop over a range, and gives what it returned, if it did.
    #[inline(never)]
    fn count(&mut self, count: &'p Count, env: &Env<'p>) -> Outcome<Option<Value<'p>>> {
        let from = self.evaluate(&count.from, env)?.int();
        for number in from..self.evaluate(&count.to, env)?.int() {
            let scope = self
                .enter(&count.body, Rc::clone(env))
                .at(count.from.site)?;
            scope.set(self.slot(count.variable), Value::Int(number));
            match self.execute(&count.body, &scope)? {
                Flow::Next | Flow::Continue => {}
                Flow::Break => break,
                Flow::Return(value) => return Ok(Some(value)),
            }
        }
        Ok(None)
    }

    /// Runs a `for` loop over an array, and gives what it returned, if it did.
    #[inline(never)]
    fn iterate(&mut self, for_loop: &'p Loop, env: &Env<'p>) -> Outcome<Option<Value<'p>>> {
        let site = for_loop.array.site;
        let array = self.evaluate(&for_loop.array, env)?;
        let array = array.non_null().at(site)?;
        for index in (0..).take_while(|&index| index < array.length()) {
            let scope = self.enter(&for_loop.body, Rc::clone(env)).at(site)?;
            self.bind(&for_loop.pattern, array.get(index), &scope);
            match self.execute(&for_loop.body, &scope)? {
                Flow::Next | Flow::Continue => {}
                Flow::Break => break,
                Flow::Return(value) => return Ok(Some(value)),
            }
        }
        Ok(None)
    }
}
