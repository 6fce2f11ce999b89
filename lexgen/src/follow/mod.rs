//! Telling what each action in C does to the lexer, without running it.
//!
//! ```text
//! #define GIVE(t) do { BEGIN(INITIAL); return last = t; } while (0)
//! %%
//! "=>"  { if (trace) puts(yytext); GIVE(ARROW); }
//! ```
//!
//! 1. [`token`] cuts the code into C's tokens.
//! 2. [`preprocess`] obeys `#if` and expands macros, here `GIVE`.
//! 3. [`parse`] makes a [`syntax`] tree of each action, and [`program`] finds the spec's functions.
//!    [`unit`](mod@unit) takes the parts of the spec through these three stages, in flex's order.
//! 4. [`execute`] takes every path through the tree. Here two paths part at `if (trace)`, and both
//!    then begin `INITIAL` and return `ARROW`.
//! 5. [`decide`] makes one [`Effect`] of the paths if they agree, or else says why not.
//!
//! An action that calls `input` takes stages 4 and 5 many times, in [`reading`].
//!
//! Nothing is guessed in silence. An action either has an effect or is [`Unfollowable`], and what
//! an effect leaves out although it might matter is recorded as an [`Omission`].

mod arithmetic;
mod decide;
mod execute;
mod guessed_tokens;
mod hidden_return;
pub(crate) mod library;
mod limits;
mod parse;
mod preprocess;
mod program;
mod reading;
mod signature;
mod syntax;
mod token;
mod types;
mod unit;
mod usage;

use std::rc::Rc;

use diagnostics::FileSpan;
use ordered::{OrderedSet, Sort};

use crate::spec::{ActionId, Effect, Omission, OmissionKind, Outcome, Reading, Spec, Unfollowable};
use execute::{Environment, Executor, Findings, Occasion, Script};
use hidden_return::hidden_return;
use unit::{Body, TranslationUnit};

/// Code that no effect can express.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Obstacle {
    span: FileSpan,
    reason: Rc<str>,
}

impl Obstacle {
    fn new(span: FileSpan, reason: impl Into<String>) -> Self {
        let reason = reason.into().into();
        Self { span, reason }
    }
}

impl From<Obstacle> for Unfollowable {
    fn from(obstacle: Obstacle) -> Self {
        Self::new(obstacle.span, &*obstacle.reason)
    }
}

/// The effects of the code that runs on entry to `yylex`, and of the actions.
struct Effects {
    on_entry: Result<Effect, Unfollowable>,
    actions: Vec<Result<Effect, Unfollowable>>,
    omissions: Vec<Omission>,
    readings: Vec<Reading>,
    findings: Findings,
}

/// Gives `spec` the effects of its actions. Says whether it includes a header of its own.
pub fn follow(spec: &mut Spec) -> bool {
    let unit = TranslationUnit::read(spec);
    // Whether a variable saves a mode shows only once all its uses have been seen.
    let mut effects = execute_all(spec, &unit, Vec::new());
    let Findings {
        given_modes,
        used_as_modes,
        ..
    } = &effects.findings;
    let mut mode_variables: Vec<_> = given_modes.intersection(used_as_modes).cloned().collect();
    mode_variables.retain(|name| !unit.program.usage.is_shared(name));
    if !mode_variables.is_empty() {
        effects = execute_all(spec, &unit, mode_variables.clone());
    }
    let mut omissions = effects.omissions;
    omissions.extend(unit.omissions.iter().cloned());
    omissions.extend(outside_mode_changes(&unit, &mode_variables));
    omissions.order_by_key(|omission| omission.span);
    omissions.dedup();
    spec.likely_tokens = guessed_tokens::take_likely_tokens(&mut omissions);
    let constants = unit.program.constants.iter();
    spec.constants = constants
        .map(|(name, value)| (name.to_string(), *value))
        .collect();
    spec.omissions = omissions;
    spec.readings = effects.readings;
    spec.effects = effects.actions.into();
    spec.set_entry(effects.on_entry, unit.on_entry.span);
    unit.has_own_header
}

fn execute_all(spec: &Spec, unit: &TranslationUnit, mode_variables: Vec<Rc<str>>) -> Effects {
    let controls = |name: &str| library::controls_lexer(name) || is_among(&mode_variables, name);
    let modes = spec.modes.entries();
    let environment = Environment {
        program: &unit.program,
        result: &unit.result,
        modes: modes.map(|(id, mode)| (mode.name.as_str(), id)).collect(),
        prefix: spec.options.prefix.as_deref().unwrap_or("yy"),
        controlling: unit.program.functions_reaching(controls),
        mode_variables,
    };
    let (mut findings, mut omissions, mut position) = (Findings::default(), Vec::new(), 0);
    let mut effect_of = |body: &Body| {
        position += 1;
        let statements = body.statements.as_ref().map_err(Obstacle::clone)?;
        let executor = Executor::new(&environment, &mut findings, position, body.occasion);
        let mut execution = executor.run(statements);
        let is_worth_saying = |it: &Omission| it.kind != OmissionKind::Token || unit.has_own_header;
        execution.omissions.retain(is_worth_saying);
        let hidden = hidden_return(statements, &execution.omissions);
        let effect = decide::decide(&mut execution, body.span).map_err(|mut unfollowable| {
            // A path that seems to skip may return any token, which the parser cannot be offered.
            unfollowable.choice.take_if(|_| hidden.is_some());
            unfollowable
        })?;
        let skips_a_match = effect.outcome == Outcome::Skip && body.occasion != Occasion::Entry;
        if let Some(unfollowable) = hidden.filter(|_| skips_a_match) {
            return Err(unfollowable);
        }
        omissions.append(&mut execution.omissions);
        Ok(effect)
    };
    let on_entry = effect_of(&unit.entry_with(&environment.mode_variables));
    let actions = unit.actions.iter().map(|action| match action {
        unit::Action::Plain(effect) => Ok(effect.clone()),
        unit::Action::Code(body) => effect_of(body),
    });
    let actions: Vec<_> = actions.collect();
    let readings = match spec.is_c() {
        true => follow_reads(unit, &environment, &actions, &mut findings, &mut omissions),
        false => Vec::new(),
    };
    Effects {
        readings,
        on_entry,
        actions,
        omissions,
        findings,
    }
}

/// Tries again the actions that have no effect, in case they only read on with `input`.
fn follow_reads(
    unit: &TranslationUnit,
    environment: &Environment<'_>,
    effects: &[Result<Effect, Unfollowable>],
    findings: &mut Findings,
    all_omissions: &mut Vec<Omission>,
) -> Vec<Reading> {
    let (mut readings, mut first_mode) = (Vec::new(), environment.modes.len());
    for (position, (action, effect)) in unit.actions.iter().zip(effects).enumerate() {
        let (unit::Action::Code(body), Err(_)) = (action, effect) else {
            continue;
        };
        let (Ok(statements), Occasion::Match) = (&body.statements, body.occasion) else {
            continue;
        };
        let mut omissions = Vec::new();
        let mut run = |script: &mut Script, reads| {
            findings.script = Some(Script {
                reads,
                ..std::mem::take(script)
            });
            let executor = Executor::new(environment, findings, effects.len(), body.occasion);
            let mut execution = executor.run(statements);
            let effect = decide::decide(&mut execution, body.span);
            for omission in execution.omissions {
                let is_new = !omissions.contains(&omission);
                omissions.extend(is_new.then_some(omission));
            }
            *script = findings.script.take().unwrap_or_default();
            effect
        };
        let found = reading::explore(&mut run, first_mode);
        if let Some((first, pauses)) = found.filter(|(_, pauses)| !pauses.is_empty()) {
            first_mode += pauses.len();
            omissions.retain(|it| it.kind != OmissionKind::Token || unit.has_own_header);
            all_omissions.append(&mut omissions);
            let action = ActionId::new(position);
            readings.push(Reading {
                action,
                first,
                pauses,
            });
        }
    }
    readings
}

/// Whether `name` is one of `variables`, or the last member of one.
fn is_among(variables: &[Rc<str>], name: &str) -> bool {
    let mut last_parts = variables.iter().map(|it| it.rsplit('.').next());
    last_parts.any(|part| part == Some(name))
}

/// The functions that change the mode although no action calls them. The parser or `main` may.
fn outside_mode_changes(unit: &TranslationUnit, mode_variables: &[Rc<str>]) -> Vec<Omission> {
    let functions = &unit.program.functions;
    let mut called = OrderedSet::new();
    let mut pending: Vec<_> = unit.mentions.iter().collect();
    while let Some(name) = pending.pop() {
        if let Some(function) = functions.get(name).filter(|_| called.insert(name)) {
            pending.extend(&function.mentions);
        }
    }
    let changes_mode =
        |name: &Rc<str>| library::changes_mode(name) || is_among(mode_variables, name);
    let uncalled = functions.iter().filter(|(name, _)| !called.contains(name));
    let found = uncalled.filter(|(_, function)| function.mentions.iter().any(changes_mode));
    let omission = |(name, function): (&Rc<str>, &program::Function)| Omission {
        kind: OmissionKind::ModeChange,
        name: name.to_string(),
        span: function.span,
    };
    found.map(omission).collect()
}
