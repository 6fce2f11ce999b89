//! One way through an action, as far as it has come.

use std::rc::Rc;

use diagnostics::FileSpan;
use ordered::OrderedMap;

use super::value::Value;
use crate::follow::{Obstacle, limits};
use crate::spec::{ModeValue, Step, Test};

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Path {
    /// What it has done to the lexer, and what it has asked, in order.
    pub events: Vec<Event>,
    /// What it has assigned. A variable that is absent holds what it held before the action.
    pub variables: OrderedMap<Place, Value>,
    /// The values of the expressions that are under way, with the latest last.
    pub operands: Vec<Value>,
    /// Where it is going, if not to the next statement.
    pub jump: Option<(Jump, FileSpan)>,
    /// The first thing on it that no effect can express. The path goes on, to find its token.
    pub obstacle: Option<Obstacle>,
    /// Whether it has written to `yytext` or `yyleng`, which then tell nothing of the match.
    pub has_changed_text: bool,
    /// The number of characters that it has read with `input`.
    pub reads: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Step(Step),
    /// The path is taken only if the test gives this result.
    Assume(Test, bool),
}

/// A variable, or a member of one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// For a local variable, its position among those in scope.
    pub local: Option<usize>,
    /// The variable's name, then each member's after a dot.
    pub name: Rc<str>,
}

impl Place {
    /// The name of the last member, if it is a member.
    pub fn member(&self) -> Option<&str> {
        Some(self.name.rsplit_once('.')?.1)
    }

    /// Whether it is `whole`, or a member of it.
    pub fn is_within(&self, whole: &Self) -> bool {
        let rest = self.name.strip_prefix(&*whole.name);
        self.local == whole.local && rest.is_some_and(|it| it.is_empty() || it.starts_with('.'))
    }

    /// Whether it may be `other` or a part of it, as `p->kind` is `q->kind` if `p` equals `q`.
    pub fn may_be_within(&self, other: &Self) -> bool {
        let mut members = self.name.split('.').skip(1);
        self.is_within(other) || members.any(|member| Some(member) == other.member())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Jump {
    Break,
    Continue,
    Goto(Rc<str>),
    /// Out of a function other than `yylex`, with this value.
    Return(Value),
}

impl Path {
    /// The value of the last expression.
    pub fn pop(&mut self) -> Value {
        self.operands.pop().unwrap_or(Value::Unknown)
    }

    pub fn obstruct(&mut self, obstacle: &Obstacle) {
        self.obstacle.get_or_insert_with(|| obstacle.clone());
    }

    pub fn take(&mut self, step: Step) {
        self.events.push(Event::Step(step));
        self.forget(|value| match step {
            Step::Begin(_) | Step::Push(_) | Step::Pop => value.depends_on(ModeValue::Current),
            Step::Save(slot, _) => value.depends_on(ModeValue::Saved(slot)),
            Step::Less(_) | Step::GiveBack(_) => value.depends_on_text(),
            Step::More | Step::Stop | Step::NoteModes => false,
        });
    }

    /// The result that it has assumed for `test` since its last step, if it has assumed one.
    pub fn assumption(&self, test: &Test) -> Option<bool> {
        let mut assumed = self.events.iter().rev().map_while(|event| match event {
            Event::Assume(own, result) => Some((own, *result)),
            Event::Step(_) => None,
        });
        assumed.find_map(|(own, result)| (own == test).then_some(result))
    }

    /// Makes unknown each value for which `is_stale` holds.
    pub fn forget(&mut self, is_stale: impl Fn(&Value) -> bool) {
        let values = self.variables.values_mut().chain(&mut self.operands);
        for value in values.filter(|value| is_stale(value)) {
            *value = Value::Unknown;
        }
    }

    /// Makes unknown what each place holds for which `is_stale` holds.
    pub fn forget_places(&mut self, is_stale: impl Fn(&Place) -> bool) {
        for (_, value) in self
            .variables
            .iter_mut()
            .filter(|(place, _)| is_stale(place))
        {
            *value = Value::Unknown;
        }
    }

    /// Makes unknown what `whole` and its members hold, under any of their names.
    pub fn forget_within(&mut self, whole: &Place) {
        self.forget_places(|place| place.may_be_within(whole));
    }

    pub fn assign(&mut self, place: Place, value: Value) {
        self.forget_within(&place);
        // An unknown value is not stored, so that `line++` makes no path differ from another.
        match value {
            Value::Unknown => self.variables.remove(&place),
            _ => self.variables.insert(place, value),
        };
    }

    /// Keeps only the knowledge that `other` shares. Says whether any was lost.
    pub fn keep_shared(&mut self, other: &Self) -> bool {
        let mut has_lost = other.has_changed_text && !self.has_changed_text;
        self.has_changed_text |= other.has_changed_text;
        self.variables.retain(|place, value| {
            let other = other.variables.get(place).unwrap_or(&Value::Unknown);
            // What may point into the text is remembered, for the sake of a write through it.
            let shared = match value.points_into_text() {
                _ if value == other => return true,
                true => Value::InText,
                false => Value::Unknown,
            };
            has_lost |= *value != shared;
            *value = shared;
            *value != Value::Unknown
        });
        has_lost
    }

    /// Whether the two differ only in the result of their last test, which then made no difference.
    fn is_sibling_of(&self, other: &Self) -> bool {
        let (Some((Event::Assume(test, result), before)), Some((last, other_before))) =
            (self.events.split_last(), other.events.split_last())
        else {
            return false;
        };
        *last == Event::Assume(test.clone(), !result)
            && (before, &self.variables) == (other_before, &other.variables)
            && self.is_beside(other)
            && self.has_changed_text == other.has_changed_text
    }

    /// Whether the two are at the same point of the action, with the same obstacle if any.
    fn is_beside(&self, other: &Self) -> bool {
        (&self.operands, &self.jump, &self.obstacle, self.reads)
            == (&other.operands, &other.jump, &other.obstacle, other.reads)
    }
}

/// Makes one path of those that nothing later can tell apart. Without this, each `if` would double
/// their number. If many remain even so, those that did the same keep only what they all know.
pub fn merge(paths: Vec<Path>) -> Vec<Path> {
    let is_crowded = paths.len() > limits::LIVE_PATHS / 2;
    let mut merged: Vec<Path> = Vec::new();
    for mut path in paths {
        while let Some(at) = merged.iter().position(|other| path.is_sibling_of(other)) {
            merged.remove(at);
            path.events.pop();
        }
        let is_alike = |other: &&mut Path| match is_crowded {
            true => other.events == path.events && other.is_beside(&path),
            false => **other == path,
        };
        match merged.iter_mut().find(is_alike) {
            Some(alike) => _ = alike.keep_shared(&path),
            None => merged.push(path),
        }
    }
    merged
}
