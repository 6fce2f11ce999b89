//! Executing statements.

use diagnostics::FileSpan;

use super::path::{Event, Jump, Path, Place, merge};
use super::variable::Local;
use super::{Executor, Value};
use crate::follow::syntax::{Expression, ExpressionKind, Statement, StatementKind, Variable};
use crate::follow::types::Type;
use crate::spec::Outcome;

/// The paths on which a condition holds, and those on which it does not.
#[derive(Default)]
pub(super) struct Fork {
    pub holds: Vec<Path>,
    pub fails: Vec<Path>,
}

impl Executor<'_> {
    pub(super) fn block(&mut self, statements: &[Statement], paths: Vec<Path>) -> Vec<Path> {
        self.block_with_entries(statements, paths, Vec::new())
    }

    /// Executes a block, which more paths enter part-way: `entries[i]` at the `i`th statement.
    fn block_with_entries(
        &mut self,
        statements: &[Statement],
        mut paths: Vec<Path>,
        entries: Vec<Vec<Path>>,
    ) -> Vec<Path> {
        let (outer_locals, mut entries) = (self.locals.len(), entries.into_iter());
        let mut jumping: Vec<Path> = Vec::new();
        for statement in statements {
            paths.extend(entries.next().unwrap_or_default());
            if let StatementKind::Label(label) = &statement.kind {
                paths.append(&mut land(&mut jumping, &Jump::Goto(label.clone())));
            }
            paths = merge(self.statement(statement, paths));
            jumping.extend(paths.extract_if(.., |path| path.jump.is_some()));
        }
        paths.append(&mut jumping);
        self.leave_scope(outer_locals, paths)
    }

    /// Drops all but the first `count` local variables.
    pub(super) fn leave_scope(&mut self, count: usize, mut paths: Vec<Path>) -> Vec<Path> {
        let stays = |place: &Place| place.local.is_none_or(|position| position < count);
        self.locals.truncate(count);
        self.escaped.retain(stays);
        for path in &mut paths {
            path.variables.retain(|place, _| stays(place));
        }
        merge(paths)
    }

    pub(super) fn statement(&mut self, statement: &Statement, paths: Vec<Path>) -> Vec<Path> {
        let span = statement.span;
        self.within_limits(span, paths, |this, paths| match &statement.kind {
            StatementKind::Expression(expression) => this.expression_statement(expression, paths),
            StatementKind::Declaration(variables) => {
                let declare = |paths, variable| this.declare(variable, span, paths);
                variables.iter().fold(paths, declare)
            }
            StatementKind::Block(statements) => this.block(statements, paths),
            StatementKind::If(arms, otherwise) => {
                this.conditional(arms, otherwise.as_deref(), paths)
            }
            StatementKind::Loop(repetition) => this.repeat(repetition, span, paths),
            StatementKind::Switch(value, body) => this.switch(value, body, paths),
            StatementKind::Case(_) | StatementKind::Label(_) => paths,
            StatementKind::Goto(label) => jump(paths, &Jump::Goto(label.clone()), span),
            StatementKind::Break => jump(paths, &Jump::Break, span),
            StatementKind::Continue => jump(paths, &Jump::Continue, span),
            StatementKind::Return(value) => this.leave(value.as_ref(), span, paths),
        })
    }

    fn expression_statement(&mut self, expression: &Expression, paths: Vec<Path>) -> Vec<Path> {
        if let ExpressionKind::Name(name) = &expression.kind {
            self.lone_name(name, expression.span);
        }
        self.has_other_code |= !matches!(expression.kind, ExpressionKind::Call(..));
        self.discard(expression, paths)
    }

    fn declare(&mut self, variable: &Variable, span: FileSpan, paths: Vec<Path>) -> Vec<Path> {
        self.has_other_code = true;
        if variable.is_extern {
            return paths;
        }
        // A static variable gets its initial value once, and may have changed since.
        let value = variable.initial_value.as_ref();
        let mut paths = match value.filter(|_| !variable.is_static || variable.is_const) {
            Some(value) => self.evaluate(value, paths),
            None => super::expression::push(paths, &Value::Unknown),
        };
        let declared_type = match (&variable.declared_type, value) {
            (Type::Auto, Some(value)) => self.type_of(value),
            (written, _) => self.resolve(written),
        };
        let referent = value.and_then(|it| self.place(it));
        let name = variable.name.clone();
        let place = self.bind(
            Local {
                name,
                declared_type,
            },
            span,
            &mut paths,
        );
        if variable.is_reference {
            self.escaped.insert(place);
            self.escaped.extend(referent);
        }
        paths
    }

    fn conditional(
        &mut self,
        arms: &[(Expression, Statement)],
        otherwise: Option<&Statement>,
        mut paths: Vec<Path>,
    ) -> Vec<Path> {
        self.has_other_code = true;
        let mut after = Vec::new();
        for (condition, body) in arms {
            let Fork { holds, fails } = self.test(condition, paths);
            let message = std::mem::take(&mut self.message);
            after.extend(self.statement(body, holds));
            (paths, self.message) = (fails, message);
        }
        after.extend(match otherwise {
            Some(body) => self.statement(body, paths),
            None => paths,
        });
        after
    }

    pub(super) fn test(&mut self, condition: &Expression, paths: Vec<Path>) -> Fork {
        let paths = self.evaluate(condition, paths);
        self.fork(paths)
    }

    /// Parts the paths by the value that each has just computed.
    pub(super) fn fork(&self, paths: Vec<Path>) -> Fork {
        let mut fork = Fork::default();
        for mut path in paths {
            let value = path.pop();
            let mut truth = self.binary("!=", value, Value::Integer(0));
            if let Value::Truth { test, expected } = &truth
                && let Some(result) = path.assumption(test)
            {
                truth = Value::Integer((result == *expected).into());
            }
            match truth {
                Value::Integer(0) => fork.fails.push(path),
                Value::Integer(_) => fork.holds.push(path),
                value => {
                    let mut other = path.clone();
                    if let (Value::Truth { test, expected }, false) = (value, self.is_in_loop) {
                        path.events.push(Event::Assume(test.clone(), expected));
                        other.events.push(Event::Assume(test, !expected));
                    }
                    fork.holds.push(path);
                    fork.fails.push(other);
                }
            }
        }
        fork
    }

    fn switch(&mut self, value: &Expression, body: &[Statement], paths: Vec<Path>) -> Vec<Path> {
        self.has_other_code = true;
        let mut unmatched = self.evaluate(value, paths);
        let format = self.type_of(value).promoted();
        let (mut entries, mut default) = (vec![Vec::new(); body.len()], None);
        for (at, statement) in body.iter().enumerate() {
            match &statement.kind {
                StatementKind::Case(None) => default = Some(at),
                StatementKind::Case(Some(case)) => {
                    for path in &mut unmatched {
                        path.operands.extend(path.operands.last().cloned());
                    }
                    let paths = self.evaluate(case, unmatched);
                    let paths = self.calculate("==", [format; 2], paths);
                    let Fork { holds, fails } = self.fork(paths);
                    (entries[at], unmatched) = (holds, fails);
                }
                _ => {}
            }
        }
        for path in entries.iter_mut().flatten().chain(&mut unmatched) {
            path.pop();
        }
        if let Some(at) = default {
            entries[at] = std::mem::take(&mut unmatched);
        }
        let mut paths = self.block_with_entries(body, Vec::new(), entries);
        unmatched.append(&mut land(&mut paths, &Jump::Break));
        unmatched.append(&mut paths);
        unmatched
    }

    /// Executes `return`.
    fn leave(&mut self, value: Option<&Expression>, span: FileSpan, paths: Vec<Path>) -> Vec<Path> {
        let mut paths = match value {
            Some(value) => self.evaluate(value, paths),
            None => super::expression::push(paths, &Value::Unknown),
        };
        if !self.calls.is_empty() {
            for path in &mut paths {
                path.jump = Some((Jump::Return(path.pop()), span));
            }
            return paths;
        }
        for mut path in paths {
            match (value, path.pop()) {
                (Some(_), token) => self.return_token(path, token, span),
                (None, _) => self.finish(path, Some(Outcome::Skip), Some(span), false),
            }
        }
        Vec::new()
    }
}

fn jump(mut paths: Vec<Path>, jump: &Jump, span: FileSpan) -> Vec<Path> {
    for path in &mut paths {
        path.jump = Some((jump.clone(), span));
    }
    paths
}

/// Takes out of `paths` those that make the jump `wanted`, which ends here.
pub(super) fn land(paths: &mut Vec<Path>, wanted: &Jump) -> Vec<Path> {
    let lands = |path: &mut Path| path.jump.take_if(|(jump, _)| jump == wanted).is_some();
    paths.extract_if(.., lands).collect()
}
