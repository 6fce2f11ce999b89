//! `input()` and `unput()`, for an action that is executed with a given sequence of characters.
//! [`reading`](crate::follow::reading) says what that is for.

use std::cell::Cell;

use ordered::OrderedSet;

use super::call::Call;
use super::path::{Event, Path, Place};
use super::{Executor, Value};
use crate::follow::arithmetic::{exact, is_ordering};
use crate::follow::syntax::{Expression, ExpressionKind};
use crate::spec::{ModeId, ModeValue, Outcome, Step};

/// What a call of `input` gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Read {
    Ascii(u8),
    /// Any character with which the action makes no comparison.
    Other,
    End,
}

/// What the calls of `input` get in one execution, and what has been learnt in all so far.
#[derive(Default)]
pub struct Script {
    pub reads: Vec<Read>,
    /// The pauses that have been reached, each with the first reads that led to it.
    pub pauses: Vec<(Pause, Vec<Read>)>,
    /// The number of the mode for the first pause.
    pub first_mode: usize,
    /// A bit for each ASCII character that must be told apart from [`Read::Other`].
    pub compared: Cell<u128>,
}

/// A call of `input` that waits for a character, with all that decides what follows.
#[derive(PartialEq)]
pub struct Pause {
    /// The calls under way, and this one.
    sites: Vec<usize>,
    path: Path,
    escaped: OrderedSet<Place>,
}

impl Executor<'_> {
    /// Executes `input()`. The path ends here if the script has no more to give.
    pub(super) fn input(&mut self, call: &Call<'_>, mut path: Path) -> Option<Path> {
        let script = self.findings.script.as_mut()?;
        path.has_changed_text = true;
        path.forget(Value::depends_on_text);
        for value in path.variables.values_mut().chain(&mut path.operands) {
            if let Value::OtherChar { is_last, .. } = value {
                *is_last = false;
            }
        }
        if let Some(&read) = script.reads.get(path.reads) {
            // What came before is the effect of an earlier match.
            path.events = vec![Event::Step(Step::Pop)];
            path.reads += 1;
            path.operands.push(value_of(read));
            return Some(path);
        } else if script.reads.last() == Some(&Read::End) {
            path.operands.push(Value::EndOfInput);
            return Some(path);
        }
        let sites = self.calls.iter().map(|frame| frame.site);
        let pause = Pause {
            sites: sites.chain([call.site()]).collect(),
            path: Path {
                events: Vec::new(),
                reads: 0,
                ..path.clone()
            },
            escaped: self.escaped.clone(),
        };
        let known = script.pauses.iter().position(|(it, _)| *it == pause);
        let mode = ModeId::new(script.first_mode + known.unwrap_or(script.pauses.len()));
        if known.is_none() {
            script.pauses.push((pause, script.reads.clone()));
        }
        path.take(Step::More);
        path.take(Step::Push(ModeValue::Named(mode)));
        self.finish(path, Some(Outcome::Skip), Some(call.span), false);
        None
    }

    /// Whether a call of flex's `name` on `path` is a read that the script can answer.
    pub(super) fn is_scripted(&self, name: &str, path: &Path) -> bool {
        let has_given_back =
            path.reads > 0 && path.events.contains(&Event::Step(Step::GiveBack(1)));
        self.findings.script.is_some() && matches!(name, "input" | "yyinput") && !has_given_back
    }

    /// The steps of flex's macro `name` on a path that has read on, where they differ from the usual.
    pub(super) fn steps_after_read(
        &self,
        name: &str,
        argument: &Value,
        path: &Path,
    ) -> Option<Result<Option<Step>, String>> {
        let script = self.findings.script.as_ref()?;
        let last = *script.reads.get(path.reads.checked_sub(1)?)?;
        let is_last = match argument {
            Value::OtherChar { is_last, .. } => *is_last,
            _ => *argument == value_of(last),
        };
        match name {
            "unput" | "yyunput" if is_last && self.is_scripted("input", path) => {
                Some(Ok((last != Read::End).then_some(Step::GiveBack(1))))
            }
            "yyless" | "yymore" => Some(Err(format!("`{name}` follows a call of `input`"))),
            _ => None,
        }
    }

    /// `c = input()` makes the old value of `c` useless, and so no reason for another pause.
    pub(super) fn forget_before_read(
        &self,
        target: &Expression,
        mut value: &Expression,
        paths: &mut [Path],
    ) {
        while let ExpressionKind::Cast(_, operand) = &value.kind {
            value = operand;
        }
        if let ExpressionKind::Call(callee, _) = &value.kind
            && matches!(&callee.kind, ExpressionKind::Name(name) if matches!(&**name, "input" | "yyinput"))
            && let Some(place) = self.place(target)
        {
            paths
                .iter_mut()
                .for_each(|path| _ = path.variables.remove(&place));
        }
    }

    /// `left operator right`, if that compares what `input` has given with a number or with `EOF`.
    pub(super) fn compare_read(
        &self,
        operator: &str,
        left: &Value,
        right: &Value,
    ) -> Option<Value> {
        let script = self.findings.script.as_ref()?;
        let is_equality = matches!(operator, "==" | "!=");
        let number = |value: &Value| match value {
            Value::Name(name) if &**name == "EOF" => Some(-1),
            _ => self.numeric(value.clone()).integer(),
        };
        // A number that compares with `other` as `value` does.
        let stand_in = |value: &Value, other: &Value| match (value, number(other)) {
            // Some versions of flex give 0 at the end of the input, and others `EOF`.
            (Value::EndOfInput, Some(other)) => {
                Some(if is_equality && other == 0 { 0 } else { -1 })
            }
            (Value::OtherChar { is_signed, .. }, Some(other @ ..128))
                if is_equality || !is_signed =>
            {
                let bit = u32::try_from(other).map_or(0, |other| 1_u128 << other);
                let below = if is_equality {
                    0
                } else {
                    bit.saturating_sub(1)
                };
                script.compared.set(script.compared.get() | bit | below);
                Some(128)
            }
            _ => number(value),
        };
        let (left, right) = (stand_in(left, right)?, stand_in(right, left)?);
        let result = exact(operator, left, right).filter(|_| is_equality || is_ordering(operator));
        result.map(Value::Integer)
    }
}

fn value_of(read: Read) -> Value {
    match read {
        Read::Ascii(code) => Value::Character(char::from(code).to_string().into()),
        Read::Other => Value::OtherChar {
            is_last: true,
            is_signed: false,
        },
        Read::End => Value::EndOfInput,
    }
}
