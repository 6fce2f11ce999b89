//! Evaluating expressions.

use diagnostics::FileSpan;

use super::path::{Path, Place, merge};
use super::statement::Fork;
use super::{Executor, Value};
use crate::follow::arithmetic::Number;
use crate::follow::library;
use crate::follow::syntax::{Expression, ExpressionKind};
use crate::follow::token::Token;
use crate::follow::types::Type;
use crate::spec::{ModeId, ModeValue, Offset, OmissionKind, Test};

impl Executor<'_> {
    /// Leaves the value of `expression` on each path.
    pub(super) fn evaluate(&mut self, expression: &Expression, paths: Vec<Path>) -> Vec<Path> {
        let span = expression.span;
        self.within_limits(span, paths, |this, paths| match &expression.kind {
            ExpressionKind::Integer(value) => push(paths, &Value::Integer(*value)),
            ExpressionKind::Character(text) => push(paths, &Value::Character(text.clone())),
            ExpressionKind::String(text) => {
                if text.len() > this.message.len() {
                    this.message = text.clone();
                }
                push(paths, &Value::String(text.clone()))
            }
            ExpressionKind::Name(_) | ExpressionKind::Member(..) => this.read(expression, paths),
            ExpressionKind::Unary(operator, operand) => this.unary(operator, operand, paths),
            ExpressionKind::Binary(operator, operands) => this.operate(operator, operands, paths),
            ExpressionKind::Index(operands) => this.operate("[]", operands, paths),
            ExpressionKind::Cast(written, operand) => {
                let paths = this.evaluate(operand, paths);
                this.convert_all(&this.resolve(written), span, paths)
            }
            ExpressionKind::Assign {
                target,
                value,
                is_update,
            } => {
                let mut paths = paths;
                this.forget_before_read(target, value, &mut paths);
                paths = this.evaluate(value, paths);
                if *is_update {
                    paths = replace(paths, |path, _| this.updated(target, path));
                }
                this.write(target, paths)
            }
            ExpressionKind::Choice(parts) => {
                this.has_other_code = true;
                let Fork { holds, fails } = this.test(&parts[0], paths);
                let mut paths = this.evaluate(&parts[1], holds);
                paths.append(&mut this.evaluate(&parts[2], fails));
                // Both arms have one type, which is unsigned if that of either is.
                let common = this.type_of(expression);
                merge(replace(paths, |_, value| match value {
                    Value::Integer(..0) => this.convert(value, &common, span),
                    _ => value,
                }))
            }
            ExpressionKind::Call(callee, arguments) => this.call(callee, arguments, span, paths),
            ExpressionKind::Unparsed(tokens) => this.unparsed(tokens, span, paths),
        })
    }

    /// Evaluates `expression` only for what it does.
    pub(super) fn discard(&mut self, expression: &Expression, paths: Vec<Path>) -> Vec<Path> {
        let mut paths = self.evaluate(expression, paths);
        paths.iter_mut().for_each(|path| _ = path.pop());
        paths
    }

    fn unary(&mut self, operator: &str, operand: &Expression, paths: Vec<Path>) -> Vec<Path> {
        if operator == "&" {
            return self.address(operand, paths);
        }
        let paths = self.evaluate(operand, paths);
        let format = self.type_of(operand).promoted();
        replace(paths, |path, value| match operator {
            "*" => byte(path, &value, Some(Offset::FromStart(0))),
            "!" => self.binary("==", value, Value::Integer(0)),
            _ => {
                let number = self.numeric(value).integer();
                let result = number.and_then(|value| Number { value, format }.unary(operator));
                result.map_or(Value::Unknown, |result| Value::Integer(result.value))
            }
        })
    }

    /// `&operand`
    fn address(&mut self, operand: &Expression, paths: Vec<Path>) -> Vec<Path> {
        if let Some(place) = self.place(operand) {
            self.escaped.insert(place);
            return push(paths, &Value::Unknown);
        }
        let paths = self.evaluate_parts(operand, paths);
        replace(paths, |_, pointer| match pointer.points_into_text() {
            true => Value::InText,
            false => Value::Unknown,
        })
    }

    fn operate(
        &mut self,
        operator: &str,
        operands: &[Expression; 2],
        paths: Vec<Path>,
    ) -> Vec<Path> {
        let [left, right] = operands;
        if matches!(operator, "&&" | "||") {
            return self.short_circuit(operator == "||", operands, paths);
        }
        let paths = self.evaluate(left, paths);
        let mut paths = self.evaluate(right, paths);
        if matches!(operator, "," | "[]") {
            return replace(paths, |path, right| match (path.pop(), operator) {
                (_, ",") => right,
                (array, _) => byte(path, &array, self.numeric(right).offset()),
            });
        }
        let types = [self.type_of(left), self.type_of(right)];
        // In C++, `stream >> variable` assigns.
        let may_be_stream = operator == ">>" && self.may_be_stream(left, &types[0]);
        if let Some(place) = self.place(right).filter(|_| may_be_stream) {
            paths.iter_mut().for_each(|path| path.forget_within(&place));
        }
        self.calculate(operator, types.map(|it| it.promoted()), paths)
    }

    fn may_be_stream(&self, operand: &Expression, its_type: &Type) -> bool {
        let place = self.place(operand).filter(|place| place.local.is_none());
        let types = &self.environment.program.types;
        matches!(its_type, Type::Named(_))
            || matches!(&operand.kind, ExpressionKind::Binary(it, _) if &**it == ">>")
            || place.is_some_and(|place| !types.contains_key(&place.name))
    }

    /// `a || b`, or else `a && b`.
    fn short_circuit(
        &mut self,
        is_or: bool,
        operands: &[Expression; 2],
        paths: Vec<Path>,
    ) -> Vec<Path> {
        let Fork { holds, fails } = self.test(&operands[0], paths);
        let (settled, open) = if is_or {
            (holds, fails)
        } else {
            (fails, holds)
        };
        let mut paths = push(settled, &Value::Integer(is_or.into()));
        let open = self.evaluate(&operands[1], open);
        let truth = |_: &mut Path, value| self.binary("!=", value, Value::Integer(0));
        paths.append(&mut replace(open, truth));
        merge(paths)
    }

    pub(super) fn binary(&self, operator: &str, left: Value, right: Value) -> Value {
        if let Some(result) = self.compare_read(operator, &left, &right) {
            return result;
        }
        let mode_test = |asked: &Value, named| match (asked, self.mode(named)?) {
            (Value::Mode(asked), ModeValue::Named(mode)) => Some(Test::ModeIs(*asked, mode)),
            _ => None,
        };
        let test = mode_test(&left, &right).or_else(|| mode_test(&right, &left));
        match (test, operator) {
            (Some(test), "==") => Value::truth(test),
            (Some(test), "!=") => Value::truth(test).not(),
            _ => self.numeric(left).binary(operator, self.numeric(right)),
        }
    }

    /// The number of a constant or of a mode, in place of its name.
    pub(super) fn numeric(&self, value: Value) -> Value {
        let Value::Name(name) = &value else {
            return value;
        };
        let mode = self.environment.modes.get(&**name);
        let number = mode.map(|mode| mode.index() as i64);
        let number = number.or(self.environment.program.constants.get(name).copied());
        number.map_or(value, Value::Integer)
    }

    /// The mode that `value` stands for. flex numbers the modes as they are declared.
    pub(super) fn mode(&self, value: &Value) -> Option<ModeValue> {
        if let Value::Mode(mode) = value {
            return Some(*mode);
        }
        let number = usize::try_from(self.numeric(value.clone()).integer()?).ok()?;
        (number < self.environment.modes.len()).then(|| ModeValue::Named(ModeId::new(number)))
    }

    /// Code that was not parsed is passed over, provided that no word in it bears on the lexer.
    fn unparsed(&mut self, tokens: &[Token], span: FileSpan, mut paths: Vec<Path>) -> Vec<Path> {
        self.has_other_code = true;
        let leaves = |name: &str| matches!(name, "return" | "goto" | "break" | "continue");
        let mut names = tokens.iter().filter_map(Token::name);
        if let Some(word) = names.find(|name| leaves(name) || self.may_control_lexer(name)) {
            let reason = format!("the code around this `{word}` is not understood");
            let obstacle = self.obstacle(span, reason);
            paths.iter_mut().for_each(|path| path.obstruct(&obstacle));
        }
        for pair in tokens.windows(2).filter(|pair| pair[1].is("(")) {
            let is_unknown = |name: &&str| {
                !(library::is_harmless(name)
                    || library::is_keyword(name)
                    || library::is_type_word(name))
            };
            if let Some(name) = pair[0].name().filter(is_unknown) {
                self.pass_over(OmissionKind::Call, name, pair[0].span);
            }
        }
        // This may take an address, or be a lambda that holds references.
        if tokens.iter().any(|token| token.is("&")) {
            for token in tokens {
                let (local, name) = (self.local(&token.text), token.text.clone());
                self.escaped.extend(local.map(|_| Place { local, name }));
            }
        }
        let mentions = |name: &str| tokens.iter().any(|it| name.split('.').next() == it.name());
        for path in &mut paths {
            path.forget_places(|place| mentions(&place.name));
        }
        push(paths, &Value::Unknown)
    }
}

/// `array[offset]`, which is known only if `array` is the matched text.
fn byte(path: &Path, array: &Value, offset: Option<Offset>) -> Value {
    match (array, offset) {
        (Value::Text, Some(offset)) if !path.has_changed_text => Value::Byte(offset),
        _ => Value::Unknown,
    }
}

pub(super) fn push(mut paths: Vec<Path>, value: &Value) -> Vec<Path> {
    for path in &mut paths {
        path.operands.push(value.clone());
    }
    paths
}

/// Replaces the last operand of each path by what `compute` makes of it.
pub(super) fn replace(
    mut paths: Vec<Path>,
    mut compute: impl FnMut(&mut Path, Value) -> Value,
) -> Vec<Path> {
    for path in &mut paths {
        let operand = path.pop();
        let result = compute(path, operand);
        path.operands.push(result);
    }
    paths
}
