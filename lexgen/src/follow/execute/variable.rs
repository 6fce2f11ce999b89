//! Reading and writing variables, flex's own among them.

use std::rc::Rc;

use diagnostics::FileSpan;

use super::expression::{push, replace};
use super::path::{Path, Place};
use super::{Executor, FIRST_CALL, Value};
use crate::follow::library;
use crate::follow::syntax::{Expression, ExpressionKind};
use crate::follow::types::Type;
use crate::spec::{ModeValue, Offset, OmissionKind, SlotId, Step, Test};

pub(super) struct Local {
    pub name: Rc<str>,
    pub declared_type: Type,
}

impl Executor<'_> {
    /// Declares a local variable, whose value is the last operand of each path.
    pub(super) fn bind(&mut self, local: Local, span: FileSpan, paths: &mut [Path]) -> Place {
        let place = Place {
            local: Some(self.locals.len()),
            name: local.name.clone(),
        };
        for path in paths {
            let value = self.convert(path.pop(), &local.declared_type, span);
            path.assign(place.clone(), value);
        }
        self.locals.push(local);
        place
    }

    /// The position of the local variable that `name` means here, if it means one.
    pub(super) fn local(&self, name: &str) -> Option<usize> {
        let first = self.calls.last().map_or(0, |frame| frame.first_local);
        let position = self.locals[first..]
            .iter()
            .rposition(|it| &*it.name == name);
        position.map(|position| first + position)
    }

    /// The variable or member that `expression` names, if it names one.
    pub(super) fn place(&self, expression: &Expression) -> Option<Place> {
        match &expression.kind {
            ExpressionKind::Name(name) => {
                let (local, name) = (self.local(name), name.clone());
                Some(Place { local, name })
            }
            ExpressionKind::Member(object, member) => {
                let Place { local, name } = self.place(object)?;
                let name = format!("{name}.{member}").into();
                Some(Place { local, name })
            }
            _ => None,
        }
    }

    /// Evaluates a name or a member.
    pub(super) fn read(&mut self, expression: &Expression, mut paths: Vec<Path>) -> Vec<Path> {
        let Some(place) = self.place(expression) else {
            return replace(self.evaluate_parts(expression, paths), |_, _| {
                Value::Unknown
            });
        };
        if place.local.is_none() && library::is_statement(&place.name) {
            return self.call(expression, &[], expression.span, paths);
        }
        let untouched = self.value_before_action(&place);
        let is_shared = self.is_shared(&place);
        for path in &mut paths {
            let assigned = path.variables.get(&place);
            let value = assigned.unwrap_or(&untouched);
            let is_stale = (is_shared && assigned.is_some())
                || self.escaped.iter().any(|whole| place.is_within(whole))
                || (path.has_changed_text && untouched.depends_on_text());
            let value = if is_stale { &Value::Unknown } else { value };
            path.operands.push(value.clone());
        }
        paths
    }

    /// Whether code anywhere in the spec may change `place` without naming it.
    fn is_shared(&self, place: &Place) -> bool {
        let usage = &self.environment.program.usage;
        match (place.local, place.member()) {
            (None, _) => usage.is_shared(&place.name),
            (Some(_), member) => member.is_some_and(|it| usage.shared_members.contains(it)),
        }
    }

    pub(super) fn value_before_action(&self, place: &Place) -> Value {
        let name = &place.name;
        if place.local.is_some() {
            return Value::Unknown;
        } else if let Some(slot) = self.slot(place) {
            return Value::Mode(ModeValue::Saved(slot));
        }
        let is_variable =
            name.contains('.') || self.environment.program.usage.variables.contains(name);
        match (&**name, self.flex_name(name)) {
            (_, Some("text")) => Value::Text,
            (_, Some("leng")) => Value::Length(0),
            (_, Some("lval" | "lloc" | "lineno" | "extra" | "in" | "out")) => {
                Value::Global(name.clone())
            }
            ("YY_START" | "YYSTATE", _) => Value::Mode(ModeValue::Current),
            (FIRST_CALL, _) => Value::truth(Test::IsFirstCall),
            ("NULL" | "nullptr" | "false", _) => Value::Integer(0),
            ("true", _) => Value::Integer(1),
            _ if is_variable => Value::Global(name.clone()),
            _ => Value::Name(name.clone()),
        }
    }

    /// What follows `yy`, or the spec's own prefix, in `name`.
    pub(super) fn flex_name<'n>(&self, name: &'n str) -> Option<&'n str> {
        let own = name.strip_prefix(self.environment.prefix);
        own.or(name.strip_prefix("yy"))
    }

    fn slot(&self, place: &Place) -> Option<SlotId> {
        let mut variables = self.environment.mode_variables.iter();
        let position = variables.position(|name| place.local.is_none() && *name == place.name);
        position.map(SlotId::new)
    }

    /// Whether `place` may be another name for a member that saves a mode.
    fn may_save_mode(&self, place: &Place) -> bool {
        let mut variables = self.environment.mode_variables.iter();
        let member = place.member();
        member.is_some() && variables.any(|name| name.rsplit_once('.').map(|it| it.1) == member)
    }

    /// Assigns to `target` the last operand of each path, which stays as the result.
    pub(super) fn write(&mut self, target: &Expression, paths: Vec<Path>) -> Vec<Path> {
        self.has_other_code = true;
        let declared_type = self.type_of(target);
        let paths = self.convert_all(&declared_type, target.span, paths);
        let Some(place) = self.place(target) else {
            let pointer_type = pointer_of(target).map(|pointer| self.type_of(pointer));
            let is_to_buffer = matches!(pointer_type, Some(Type::String | Type::Array))
                && !matches!(target.kind, ExpressionKind::Member(..));
            let mut paths = self.evaluate_parts(target, paths);
            for path in &mut paths {
                let pointer = path.pop();
                self.write_through(path, &pointer, is_to_buffer);
            }
            return paths;
        };
        replace(paths, |path, value| {
            self.assign(path, &place, value.clone(), target.span);
            value
        })
    }

    /// Forgets what a write through `pointer` may change. The spec's own pointers are all seen, but
    /// another file may have made one to any global that is not `static`, or to any member.
    pub(super) fn write_through(&self, path: &mut Path, pointer: &Value, is_to_buffer: bool) {
        let statics = &self.environment.program.statics;
        if pointer.points_into_text() {
            path.has_changed_text = true;
        } else if !is_to_buffer {
            path.forget_places(|it| {
                it.member().is_some() || (it.local.is_none() && !statics.contains(&it.name))
            });
        }
    }

    /// The value of `target` after `+=` or the like. Only a pointer into the text stays one.
    pub(super) fn updated(&self, target: &Expression, path: &Path) -> Value {
        let old = self.place(target).and_then(|it| path.variables.get(&it));
        match old.is_some_and(Value::points_into_text) {
            true => Value::InText,
            false => Value::Unknown,
        }
    }

    fn assign(&mut self, path: &mut Path, place: &Place, value: Value, span: FileSpan) {
        let is_global = place.local.is_none();
        let mode = self.mode(&value);
        if is_global && mode.is_some() {
            self.findings.given_modes.insert(place.name.clone());
        }
        let own_name = self.flex_name(&place.name).filter(|_| is_global);
        match (self.slot(place), mode) {
            (Some(slot), Some(mode)) => path.take(Step::Save(slot, mode)),
            (None, _) if own_name != Some("_start") && !self.may_save_mode(place) => {
                path.has_changed_text |= matches!(own_name, Some("text" | "leng"));
                path.assign(place.clone(), value);
            }
            _ => path.obstruct(&self.obstacle(span, "this mode is known only when the code runs")),
        }
    }

    /// Evaluates the parts of `p->member`, `*p` or `p[index]`, and leaves the value of `p`.
    pub(super) fn evaluate_parts(&mut self, target: &Expression, paths: Vec<Path>) -> Vec<Path> {
        match &target.kind {
            ExpressionKind::Member(pointer, _) | ExpressionKind::Unary(_, pointer) => {
                self.evaluate(pointer, paths)
            }
            ExpressionKind::Index(operands) => {
                let paths = self.evaluate(&operands[0], paths);
                replace(self.evaluate(&operands[1], paths), |path, index| {
                    let array = path.pop();
                    // `yytext[yyleng] = 0` writes what is there already.
                    let is_in_text = index.offset() != Some(Offset::FromEnd(0));
                    if is_in_text { array } else { Value::Unknown }
                })
            }
            ExpressionKind::Name(_) => push(paths, &Value::Unknown),
            _ => self.evaluate(target, paths),
        }
    }

    /// A statement that is only a name does nothing, unless the name is a macro from a header.
    pub(super) fn lone_name(&mut self, name: &Rc<str>, span: FileSpan) {
        let is_known = &**name == "ECHO"
            || library::is_statement(name)
            || self.flex_name(name).is_some()
            || self.local(name).is_some()
            || self.environment.program.usage.variables.contains(name);
        if !is_known {
            self.pass_over(OmissionKind::Call, name, span);
        }
    }
}

/// The `p` of `p->member`, `*p` or `p[index]`.
fn pointer_of(target: &Expression) -> Option<&Expression> {
    match &target.kind {
        ExpressionKind::Member(pointer, _) | ExpressionKind::Unary(_, pointer) => Some(pointer),
        ExpressionKind::Index(operands) => Some(&operands[0]),
        _ => None,
    }
}
