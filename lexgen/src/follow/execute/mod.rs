//! Symbolic execution: taking every path through an action at once, without its input.
//!
//! Each method takes the [`Path`]s that reach a piece of code, and gives those that leave it. An
//! expression leaves its [`Value`] on each path's stack of operands. Where a condition is unknown a
//! path goes both ways; where it asks about the match or the mode, each copy also records the answer
//! that it assumes. The method is King's ("Symbolic execution and program testing", 1976), with
//! paths merged after each statement.

mod builtin;
mod call;
mod conversion;
mod expression;
mod input;
mod path;
mod repetition;
mod statement;
mod value;
mod variable;

use std::rc::Rc;

use diagnostics::FileSpan;
use ordered::{OrderedMap, OrderedSet};
use spec_syntax::TokenName;

use super::program::Program;
use super::syntax::Statement;
use super::types::Type;
use super::{Obstacle, limits};
use crate::spec::{ModeId, Offset, Omission, OmissionKind, Outcome};
pub use input::{Read, Script};
pub use path::Event;
use path::{Jump, Path, Place};
use value::Value;

/// A name that no C code can hold. It is true only in the first call of `yylex`.
pub const FIRST_CALL: &str = "first call";

/// When a piece of code runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    /// When `yylex` is called.
    Entry,
    /// When a rule matches.
    Match,
    /// Only at the end of the input.
    End,
}

/// What all the actions of a spec can refer to.
pub struct Environment<'a> {
    pub program: &'a Program,
    /// The type that `yylex` returns.
    pub result: &'a Type,
    pub modes: OrderedMap<&'a str, ModeId>,
    /// What `%option prefix` puts in place of `yy`.
    pub prefix: &'a str,
    /// The variables that save a mode. The position of each is its slot.
    pub mode_variables: Vec<Rc<str>>,
    /// The functions that may change what the lexer does next.
    pub controlling: OrderedSet<Rc<str>>,
}

/// What is learnt of the whole spec while its actions are executed.
#[derive(Default)]
pub struct Findings {
    /// The global variables that are given a mode.
    pub given_modes: OrderedSet<Rc<str>>,
    /// The global variables that are used as a mode.
    pub used_as_modes: OrderedSet<Rc<str>>,
    /// What `input` gives, while an action that calls it is explored.
    pub script: Option<Script>,
    /// The steps taken so far.
    pub steps: usize,
}

/// A path that has left its action.
#[derive(Clone, PartialEq, Eq)]
pub struct Trace {
    pub events: Vec<Event>,
    /// Nothing if it returns a value that is not known.
    pub outcome: Option<Outcome>,
    /// Whether it leaves by ending the program.
    pub exits: bool,
    /// The statement or call by which it leaves; nothing if it runs to the end.
    pub span: Option<FileSpan>,
    pub obstacle: Option<Obstacle>,
}

pub struct Execution {
    pub traces: Vec<Trace>,
    /// Whether the action does anything that its traces leave out.
    pub has_other_code: bool,
    pub omissions: Vec<Omission>,
}

pub struct Executor<'a> {
    environment: &'a Environment<'a>,
    findings: &'a mut Findings,
    occasion: Occasion,
    /// The local variables in scope, in all the calls under way.
    locals: Vec<variable::Local>,
    /// The calls under way, outermost first.
    calls: Vec<call::Frame>,
    /// The variables whose address has been taken. Any write through a pointer may change them.
    escaped: OrderedSet<Place>,
    /// The names that were converted to a type which is not known. That matters if one is returned.
    converted_tokens: Vec<(Rc<str>, Omission)>,
    depth: usize,
    /// Whether a loop is under way, in which tests are not recorded: they could be made many times.
    is_in_loop: bool,
    /// The value of `findings.steps` at which this action is given up.
    last_step: usize,
    /// The value at which the whole spec is given up.
    last_step_of_spec: usize,
    /// The limit that was passed, if one was. No path goes on after that.
    overrun: Option<Obstacle>,
    /// The longest string since the last branch, which is the likeliest reason for an `exit`.
    message: Rc<str>,
    traces: Vec<Trace>,
    omissions: Vec<Omission>,
    has_other_code: bool,
}

impl<'a> Executor<'a> {
    /// `position` counts the actions before this one.
    pub fn new(
        environment: &'a Environment<'a>,
        findings: &'a mut Findings,
        position: usize,
        occasion: Occasion,
    ) -> Self {
        let spec_steps = limits::SPEC_STEPS + (position + 1) * limits::STEPS_PER_ACTION;
        Self {
            last_step: spec_steps.min(findings.steps + limits::ACTION_STEPS),
            last_step_of_spec: spec_steps,
            environment,
            findings,
            occasion,
            locals: Vec::new(),
            calls: Vec::new(),
            escaped: OrderedSet::new(),
            converted_tokens: Vec::new(),
            depth: 0,
            is_in_loop: false,
            overrun: None,
            message: Rc::default(),
            traces: Vec::new(),
            omissions: Vec::new(),
            has_other_code: false,
        }
    }

    pub fn run(mut self, action: &[Statement]) -> Execution {
        for mut path in self.block(action, vec![Path::default()]) {
            // flex puts each action in a `switch` in a loop, so `break` and `continue` only end it.
            if let Some((Jump::Goto(_), span)) = path.jump {
                path.obstruct(&Obstacle::new(
                    span,
                    "this jumps back, or out of the action",
                ));
            }
            let span = path.jump.take().map(|(_, span)| span);
            self.finish(path, Some(Outcome::Skip), span, false);
        }
        if let Some(overrun) = self.overrun.take() {
            let mut path = Path::default();
            path.obstruct(&overrun);
            self.finish(path, None, None, false);
        }
        if self.occasion == Occasion::End {
            self.ignore_steps_at_end();
        }
        Execution {
            traces: self.traces,
            omissions: self.omissions,
            has_other_code: self.has_other_code,
        }
    }

    /// No match follows an `<<EOF>>` rule. So if it returns no token, its paths need not agree on
    /// the mode, as they do not in `if (depth) { close_file(); BEGIN(INITIAL); } else yyterminate();`.
    fn ignore_steps_at_end(&mut self) {
        let skips = |trace: &Trace| trace.outcome == Some(Outcome::Skip);
        let differ = self
            .traces
            .windows(2)
            .any(|two| two[0].events != two[1].events);
        if differ && self.traces.iter().all(skips) {
            self.traces
                .iter_mut()
                .for_each(|trace| trace.events.clear());
        }
    }

    /// Runs `work` one level deeper, unless that passes a limit.
    fn within_limits(
        &mut self,
        span: FileSpan,
        paths: Vec<Path>,
        work: impl FnOnce(&mut Self, Vec<Path>) -> Vec<Path>,
    ) -> Vec<Path> {
        if paths.is_empty() || self.overrun.is_some() {
            return Vec::new();
        }
        // A path that knows much costs more to copy and to compare.
        let cost = |path: &Path| 1 + (path.variables.len() + path.events.len()) / 32;
        self.findings.steps += paths.iter().map(cost).sum::<usize>();
        let limit = if self.depth >= limits::NESTING {
            "this is nested too deeply"
        } else if paths.len() > limits::LIVE_PATHS || self.traces.len() > limits::PATHS {
            "too many paths lead here"
        } else if self.findings.steps > self.last_step {
            "following the code up to here takes too many steps"
        } else {
            self.depth += 1;
            let paths = work(self, paths);
            self.depth -= 1;
            return paths;
        };
        self.overrun = Some(self.obstacle(span, limit));
        Vec::new()
    }

    /// Gives this action back the steps of a call that was passed over after all.
    fn refund(&mut self, steps: usize) {
        self.last_step = self.last_step_of_spec.min(self.last_step + steps);
    }

    /// An obstacle at `span`. One within a function is shown at the action's call of it.
    fn obstacle(&self, span: FileSpan, reason: impl Into<String>) -> Obstacle {
        match self.calls.last() {
            Some(inner) => {
                let reason = format!("in `{}`: {}", inner.name, reason.into());
                Obstacle::new(self.place_in_action(span), reason)
            }
            None => Obstacle::new(span, reason),
        }
    }

    fn place_in_action(&self, span: FileSpan) -> FileSpan {
        self.calls.first().map_or(span, |outer| outer.span)
    }

    fn pass_over(&mut self, kind: OmissionKind, name: &str, span: FileSpan) {
        let name = name.to_owned();
        self.omissions.push(Omission { kind, name, span });
    }

    /// Ends `path` with a `return` from `yylex`.
    fn return_token(&mut self, mut path: Path, value: Value, span: FileSpan) {
        let named = |name: String| Some(Outcome::Emit(TokenName::Named(name)));
        let value = match value {
            // A string stands for a grammar's literal here, and for no pointer.
            Value::String(_) => value,
            _ => self.convert(value, self.environment.result, span),
        };
        let outcome = match value {
            Value::Integer(..=0) => Some(Outcome::Stop),
            Value::Integer(number) => named(number.to_string()),
            Value::Name(name) if matches!(&*name, "YY_NULL" | "YYEOF") => Some(Outcome::Stop),
            Value::Name(name) => {
                let is_constant = self.environment.program.constants.contains_key(&name);
                if !is_constant {
                    self.pass_over(OmissionKind::Token, &name, span);
                }
                let conversions = self.converted_tokens.extract_if(.., |it| it.0 == name);
                self.omissions
                    .extend(conversions.map(|(_, omission)| omission));
                named(name.to_string())
            }
            Value::Character(text) if &*text == "\0" => Some(Outcome::Stop),
            Value::Character(text) | Value::String(text) if !text.is_empty() => {
                Some(Outcome::Emit(TokenName::Literal(text.to_string())))
            }
            Value::Byte(Offset::FromStart(0)) => Some(Outcome::EmitFirstChar),
            _ => None,
        };
        if outcome.is_none() {
            path.obstruct(&self.obstacle(span, "this token is known only when the code runs"));
        }
        self.finish(path, outcome, Some(span), false);
    }

    fn finish(
        &mut self,
        path: Path,
        outcome: Option<Outcome>,
        span: Option<FileSpan>,
        exits: bool,
    ) {
        // A path that ends before the last read of a script belongs to an earlier match.
        let script = self.findings.script.as_ref();
        if path.obstacle.is_none() && script.is_some_and(|it| path.reads < it.reads.len()) {
            return;
        }
        let mut trace = Trace {
            events: path.events,
            outcome,
            exits,
            span: span.map(|span| self.place_in_action(span)),
            obstacle: path.obstacle,
        };
        // Lexing ends after an `<<EOF>>` rule, whether or not its action says so.
        if self.occasion == Occasion::End && trace.outcome == Some(Outcome::Stop) {
            trace.outcome = Some(Outcome::Skip);
        }
        self.traces.push(trace);
    }
}
