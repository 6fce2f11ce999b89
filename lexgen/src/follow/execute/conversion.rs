//! The types of expressions, and what becomes of a value when it is converted to a type.

use std::rc::Rc;

use diagnostics::FileSpan;

use super::expression::replace;
use super::path::{Path, Place};
use super::statement::Fork;
use super::{Executor, Value};
use crate::follow::arithmetic::{Format, Number, Sign, is_ordering};
use crate::follow::syntax::{Expression, ExpressionKind};
use crate::follow::types::Type;
use crate::spec::{Omission, OmissionKind, Test};

impl Executor<'_> {
    /// `written`, with the meaning that a `typedef` gives to its name.
    pub(super) fn resolve(&self, written: &Type) -> Type {
        let Type::Named(name) = written else {
            return written.clone();
        };
        match self.local(name) {
            Some(position) => self.locals[position].declared_type.clone(),
            None => self.environment.program.resolve(written),
        }
    }

    pub(super) fn type_at(&self, place: &Place) -> Type {
        let program = self.environment.program;
        let declared = match (place.member(), place.local) {
            (Some(member), _) => program.member_types.get(member),
            (None, Some(position)) => Some(&self.locals[position].declared_type),
            (None, None) => program.types.get(&place.name),
        };
        match (declared, self.value_before_action(place)) {
            (Some(declared), _) => declared.clone(),
            (None, Value::Text) => Type::String,
            (None, Value::Global(_) | Value::Unknown) => Type::Named(place.name.clone()),
            (None, _) => Type::INT,
        }
    }

    /// The type of `expression`. It need only be right if something is known of the value.
    pub(super) fn type_of(&mut self, expression: &Expression) -> Type {
        self.findings.steps += 1;
        if let Some(place) = self.place(expression) {
            return self.type_at(&place);
        }
        match &expression.kind {
            ExpressionKind::Integer(_) | ExpressionKind::Character(_) => Type::INT,
            ExpressionKind::String(_) => Type::String,
            ExpressionKind::Cast(written, _) => self.resolve(written),
            ExpressionKind::Assign { target, .. } => self.type_of(target),
            ExpressionKind::Unary(operator, operand) => match &**operator {
                "!" => Type::Bool,
                "&" => Type::Pointer,
                "*" => self.type_of_element(operand),
                _ => Type::Integer(self.type_of(operand).promoted()),
            },
            ExpressionKind::Index(operands) => self.type_of_element(&operands[0]),
            ExpressionKind::Binary(operator, operands) => {
                self.type_of_operation(operator, &operands[0], &operands[1])
            }
            ExpressionKind::Choice(parts) => self.type_of_operation("?", &parts[1], &parts[2]),
            ExpressionKind::Call(callee, _) => self.type_of_result(callee),
            _ => unknown_type(),
        }
    }

    fn type_of_element(&mut self, pointer: &Expression) -> Type {
        match self.type_of(pointer) {
            Type::String => Type::Integer(Format::exactly(8, Sign::Either)),
            _ => unknown_type(),
        }
    }

    fn type_of_operation(&mut self, operator: &str, left: &Expression, right: &Expression) -> Type {
        match (self.type_of(left), operator, self.type_of(right)) {
            (_, ",", right) => right,
            (left, "?", right) if left == right => left,
            (pointer @ (Type::String | Type::Pointer | Type::Array), "+" | "-", _) => pointer,
            (left, _, right) => {
                Type::Integer(left.promoted().of_result(operator, right.promoted()))
            }
        }
    }

    fn type_of_result(&self, callee: &Expression) -> Type {
        let ExpressionKind::Name(name) = &callee.kind else {
            return unknown_type();
        };
        let program = self.environment.program;
        match (program.functions.get(name), &**name) {
            (Some(function), _) => program.resolve(&function.result),
            (None, "strlen" | "sizeof") => Type::Integer(Format::SIZE),
            (None, "YYText" | "yyget_text") => Type::String,
            (None, _) => Type::INT,
        }
    }

    /// Converts the last operand of each path.
    pub(super) fn convert_all(&mut self, to: &Type, span: FileSpan, paths: Vec<Path>) -> Vec<Path> {
        replace(paths, |_, value| self.convert(value, to, span))
    }

    /// What is known of `value` once the code at `span` has converted it to the resolved type `to`.
    pub(super) fn convert(&mut self, value: Value, to: &Type, span: FileSpan) -> Value {
        if let Some(number) = self.numeric(value.clone()).integer() {
            match (to.wrap(number), &value, to) {
                // An unchanged constant keeps its name, which may be that of a token.
                (Some(wrapped), ..) if wrapped == number => return value,
                (Some(wrapped), ..) => return Value::Integer(wrapped),
                (None, Value::Name(_), Type::Named(_)) if number > 0 => {}
                (None, ..) => return Value::Unknown,
            }
        }
        let bits = match to {
            Type::Integer(format) => format.fewest_bits,
            Type::Named(_) => Format::ANY.fewest_bits,
            _ => 0,
        };
        let is_kept = match (&value, to) {
            (_, Type::Auto) | (Value::String(_), Type::Named(_)) => true,
            (_, Type::Bool) => return self.binary("!=", value, Value::Integer(0)),
            (Value::Text | Value::InText | Value::String(_), Type::String) => true,
            // This is either a pointer to the text or a copy of it.
            (Value::Text | Value::InText, Type::Pointer | Type::Named(_)) => return Value::InText,
            (Value::Text | Value::InText | Value::String(_), _) => false,
            (Value::Name(token), Type::Named(name)) => {
                let (kind, name) = (OmissionKind::Width, name.to_string());
                let omission = Omission { kind, name, span };
                self.converted_tokens.push((token.clone(), omission));
                true
            }
            (&Value::OtherChar { is_last, .. }, _) if bits == 8 => {
                let is_signed = to.wrap(-1) != Some(255);
                return Value::OtherChar { is_last, is_signed };
            }
            // Bison's numbers for tokens start above 256.
            (Value::Name(_), _) => bits >= 16,
            (Value::Length(_), _) => bits >= 32,
            _ => bits >= 8,
        };
        if is_kept { value } else { Value::Unknown }
    }

    /// Applies `operator` to the last two operands of each path, which have the given formats.
    pub(super) fn calculate(
        &self,
        operator: &str,
        formats: [Format; 2],
        mut paths: Vec<Path>,
    ) -> Vec<Path> {
        let common = formats[0].of_operands(operator, formats[1]);
        if common.sign != Sign::Signed && is_ordering(operator) {
            paths = self.wrap_lengths(common.sign, paths);
        }
        replace(paths, |path, right| {
            let operands = [path.pop(), right];
            let number = |side: usize| {
                let value = self.numeric(operands[side].clone()).integer()?;
                let format = formats[side];
                Some(Number { value, format })
            };
            match (number(0), number(1)) {
                (Some(left), Some(right)) => left
                    .binary(operator, right)
                    .map_or(Value::Unknown, |result| Value::Integer(result.value)),
                (Some(only), None) | (None, Some(only))
                    if common.wrap(only.value) != Some(only.value)
                        || only.value > i32::MAX.into() =>
                {
                    Value::Unknown
                }
                _ => {
                    let [left, right] = operands;
                    self.binary(operator, left, right)
                }
            }
        })
    }

    /// As an unsigned number, `strlen(yytext) - 2` is huge if the text is shorter than two bytes.
    /// So each path that is about to compare such a length parts in two.
    fn wrap_lengths(&self, sign: Sign, paths: Vec<Path>) -> Vec<Path> {
        let mut after = Vec::new();
        for mut path in paths {
            let mut operands = path.operands.iter().enumerate().rev().take(2);
            let Some((at, less)) = operands.find_map(|(at, value)| match *value {
                Value::Length(less @ 1..) => Some((at, usize::try_from(less).ok()?)),
                _ => None,
            }) else {
                after.push(path);
                continue;
            };
            path.operands.push(Value::truth(Test::LongerThan(less - 1)));
            let Fork { holds, fails } = self.fork(vec![path]);
            after.extend(holds);
            for mut short in fails {
                short.operands[at] = match sign {
                    Sign::Unsigned => Value::Integer(u32::MAX.into()),
                    _ => Value::Unknown,
                };
                after.push(short);
            }
        }
        after
    }
}

/// The type of what an unknown pointer points to.
fn unknown_type() -> Type {
    Type::Named(Rc::from("(*pointer)"))
}
