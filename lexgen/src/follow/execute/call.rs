//! Calls of the spec's own functions, and of those that are not known.

use std::rc::Rc;

use diagnostics::FileSpan;

use super::expression::push;
use super::path::{Jump, Path, merge};
use super::variable::Local;
use super::{Executor, Value};
use crate::follow::library;
use crate::follow::program::Function;
use crate::follow::syntax::{Expression, ExpressionKind};
use crate::follow::types::Type;
use crate::spec::OmissionKind;

/// A call of one of the spec's functions that is under way.
pub(super) struct Frame {
    pub name: Rc<str>,
    /// The place of the call.
    pub span: FileSpan,
    pub site: usize,
    /// The position of its first parameter among the local variables.
    pub first_local: usize,
}

/// A call whose arguments are the last operands of each path.
pub(super) struct Call<'c> {
    pub name: &'c Rc<str>,
    pub arguments: &'c [Expression],
    pub span: FileSpan,
}

impl Executor<'_> {
    pub(super) fn call(
        &mut self,
        callee: &Expression,
        arguments: &[Expression],
        span: FileSpan,
        mut paths: Vec<Path>,
    ) -> Vec<Path> {
        let (name, is_method) = match &callee.kind {
            ExpressionKind::Name(name) if &**name == "sizeof" => {
                return push(paths, &size_of(arguments));
            }
            // A local variable points to some function, whichever one has the same name.
            ExpressionKind::Name(name) => (name, self.local(name).is_some()),
            ExpressionKind::Member(object, name) => {
                paths = self.discard(object, paths);
                if let Some(place) = self.place(object) {
                    paths.iter_mut().for_each(|path| path.forget_within(&place));
                }
                (name, true)
            }
            _ => {
                paths = self.discard(callee, paths);
                (&Rc::from("(*pointer)"), true)
            }
        };
        for argument in arguments {
            paths = self.evaluate(argument, paths);
        }
        let call = Call {
            name,
            arguments,
            span,
        };
        let program = self.environment.program;
        match program.functions.get(name) {
            Some(function) if !is_method => self.enter(function, &call, paths),
            _ if is_method => self.skip_call(&call, paths),
            _ if library::exits(name) || program.exits.contains(name) => self.exit(span, paths),
            _ if call.is_fatal() => self.exit(span, paths),
            _ if library::controls_lexer(name) => self.control(&call, paths),
            _ => self.library_call(&call, paths),
        }
    }

    /// Whether code that mentions `name` may change what the lexer does next.
    pub(super) fn may_control_lexer(&self, name: &str) -> bool {
        let saves_mode = |variable: &Rc<str>| variable.rsplit('.').next() == Some(name);
        library::controls_lexer(name)
            || self.environment.controlling.contains(name)
            || self.environment.mode_variables.iter().any(saves_mode)
    }

    /// Executes the body of `function`. If that proves too hard, and the function cannot change
    /// what the lexer does, the call is passed over instead.
    fn enter(&mut self, function: &Function, call: &Call<'_>, paths: Vec<Path>) -> Vec<Path> {
        self.has_other_code = true;
        let is_recursive = self.calls.iter().any(|frame| frame.name == *call.name);
        if is_recursive || function.is_overloaded {
            return self.skip_call(call, paths);
        }
        for (parameter, argument) in function.parameters.iter().zip(call.arguments) {
            let changed = self.place(argument).filter(|_| parameter.is_reference);
            self.escaped.extend(changed);
        }
        let (traces, steps) = (self.traces.len(), self.findings.steps);
        let was_sound = self.overrun.is_none() && paths.iter().all(|it| it.obstacle.is_none());
        let after = self.run_body(function, call, paths.clone());
        let is_sound = self.overrun.is_none()
            && after.iter().all(|path| path.obstacle.is_none())
            && self.traces[traces..].iter().all(|it| it.obstacle.is_none());
        if is_sound || !was_sound || self.environment.controlling.contains(call.name) {
            return after;
        }
        self.traces.truncate(traces);
        self.overrun = None;
        self.refund(self.findings.steps - steps);
        self.skip_call(call, paths)
    }

    fn run_body(
        &mut self,
        function: &Function,
        call: &Call<'_>,
        mut paths: Vec<Path>,
    ) -> Vec<Path> {
        let first_local = self.locals.len();
        let count = function.parameters.len();
        for path in &mut paths {
            let mut arguments = call.take_arguments(path);
            arguments.resize(count, Value::Unknown);
            path.operands.extend(arguments.into_iter().rev());
        }
        let program = self.environment.program;
        for parameter in &function.parameters {
            let local = Local {
                name: parameter.name.clone(),
                declared_type: program.resolve(&parameter.declared_type),
            };
            self.bind(local, call.span, &mut paths);
        }
        let (name, span) = (call.name.clone(), call.span);
        self.calls.push(Frame {
            name,
            span,
            site: call.site(),
            first_local,
        });
        let mut paths = self.block(&function.body, paths);
        for path in &mut paths {
            let result = match path.jump.take() {
                Some((Jump::Return(value), _)) => value,
                Some((_, span)) => {
                    path.obstruct(&self.obstacle(span, "a `goto` jumps back"));
                    Value::Unknown
                }
                None => Value::Unknown,
            };
            path.operands.push(result);
        }
        self.calls.pop();
        let paths = self.convert_all(&program.resolve(&function.result), function.span, paths);
        self.leave_scope(first_local, paths)
    }

    /// Passes over a call, whose result is then unknown.
    pub(super) fn skip_call(&mut self, call: &Call<'_>, mut paths: Vec<Path>) -> Vec<Path> {
        self.has_other_code = true;
        let (name, environment) = (call.name, self.environment);
        let is_own = environment.program.functions.contains_key(name);
        let obstacle = environment.controlling.contains(name).then(|| {
            self.obstacle(
                call.span,
                format!("this call of `{name}` cannot be followed"),
            )
        });
        if obstacle.is_none() && (is_own || !library::is_harmless(name)) {
            self.pass_over(OmissionKind::Call, name, call.span);
        }
        let first_type = call.arguments.first().map(|first| self.type_of(first));
        let is_to_buffer = matches!(first_type, Some(Type::String | Type::Array));
        for path in &mut paths {
            let first = call.take_arguments(path).into_iter().next();
            let first = first.unwrap_or(Value::Unknown);
            if library::writes_first_argument(name) {
                self.write_through(path, &first, is_to_buffer || !name.starts_with("mem"));
            }
            path.forget_places(|place| {
                is_own && (place.local.is_none() || place.member().is_some())
            });
            obstacle.iter().for_each(|obstacle| path.obstruct(obstacle));
            let is_in_text = first.points_into_text() && library::points_into_first_argument(name);
            path.operands.push(if is_in_text {
                Value::InText
            } else {
                Value::Unknown
            });
        }
        merge(paths)
    }
}

/// The value of `sizeof`, which does not evaluate its operand. It is known only for a string.
fn size_of(operands: &[Expression]) -> Value {
    match operands.first().map(|operand| &operand.kind) {
        Some(ExpressionKind::String(text)) if text.is_ascii() => {
            Value::Integer(text.len() as i64 + 1)
        }
        _ => Value::Unknown,
    }
}

impl Call<'_> {
    /// Whether its arguments show that it ends the program: `assert(0)`, or BSD's `err(1, "why")`.
    fn is_fatal(&self) -> bool {
        match (&**self.name, self.arguments) {
            ("assert", [claim]) => is_false(claim),
            ("err", [status, _, ..]) => status.constant().is_some(),
            _ => false,
        }
    }

    /// What tells it from every other call in the code, even from one in the same use of a macro.
    pub fn site(&self) -> usize {
        std::ptr::from_ref(self.name).addr()
    }

    pub fn take_arguments(&self, path: &mut Path) -> Vec<Value> {
        let first = path.operands.len().saturating_sub(self.arguments.len());
        path.operands.split_off(first)
    }
}

/// Whether `claim` is one of the usual ways to write a failing assertion.
fn is_false(claim: &Expression) -> bool {
    match &claim.kind {
        ExpressionKind::Name(name) => &**name == "false",
        ExpressionKind::Unary(operator, operand)
            if matches!(operand.kind, ExpressionKind::String(_)) =>
        {
            &**operator == "!"
        }
        ExpressionKind::Binary(operator, operands) if &**operator == "&&" => {
            operands.iter().any(is_false)
        }
        _ => claim.constant() == Some(0),
    }
}
