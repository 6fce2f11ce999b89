//! From the paths through an action to its one effect.
//!
//! The lexer can make a [`Test`] itself, but cannot tell which way any other condition goes. So an
//! action has an effect just if the paths that agree on every test also do the same. These paths of
//! `if (yyleng > 9) { if (debug) puts("long"); return B; } return A;` do:
//!
//! ```text
//! assume yyleng > 9, emit B    (debug)
//! assume yyleng > 9, emit B    (!debug)    gives    if yyleng > 9 { emit B } else { emit A }
//! assume yyleng <= 9, emit A
//! ```

use diagnostics::FileSpan;

use super::execute::{Event, Execution, Trace};
use super::{Obstacle, limits};
use crate::spec::{
    Branch, Choice, Decision, Effect, Omission, OmissionKind, Outcome, Step, Test, Unfollowable,
};

/// A trace, and those of its events that are not yet part of the effect.
#[derive(Clone, Copy)]
struct Remainder<'a> {
    events: &'a [Event],
    trace: &'a Trace,
}

struct Decider {
    /// The place of the whole action.
    action: FileSpan,
    /// The tests that the effect may still have.
    tests_left: usize,
    /// The places at which the program may end, on a condition that the lexer cannot test.
    ignored_exits: Vec<FileSpan>,
}

/// The effect of the action at `action`. The checks that it leaves out join the execution's omissions.
pub fn decide(execution: &mut Execution, action: FileSpan) -> Result<Effect, Unfollowable> {
    let mut decider = Decider {
        action,
        tests_left: limits::PATHS,
        ignored_exits: Vec::new(),
    };
    let traces = &execution.traces;
    if let Some(obstacle) = traces.iter().find_map(|trace| trace.obstacle.clone()) {
        return Err(unfollowable(obstacle, traces));
    }
    let whole: Vec<_> = traces.iter().map(Remainder::of).collect();
    let mut effect = decider.effect(whole.clone()).map_err(|obstacle| {
        decider.tests_left = limits::PATHS;
        let choice = decider.decision(whole).map(|decision| {
            let omissions = execution.omissions.clone();
            Box::new(Choice {
                decision,
                omissions,
            })
        });
        Unfollowable {
            choice,
            ..unfollowable(obstacle, traces)
        }
    })?;
    effect.has_other_code = execution.has_other_code;
    execution
        .omissions
        .extend(decider.ignored_exits.into_iter().map(|span| Omission {
            kind: OmissionKind::Exit,
            name: String::new(),
            span,
        }));
    Ok(effect)
}

impl Decider {
    fn effect(&mut self, mut paths: Vec<Remainder<'_>>) -> Result<Effect, Obstacle> {
        let mut steps = Vec::new();
        let outcome = loop {
            if let Some(test) = next_test(&paths) {
                let rest = self.branch(test, &paths)?;
                steps.extend(rest.steps);
                break rest.outcome;
            }
            self.ignore_exits(&mut paths);
            let first = *paths
                .first()
                .ok_or(Obstacle::new(self.action, "this never ends"))?;
            if let Some(other) = paths.iter().find(|other| !first.agrees_with(other)) {
                let span = first.trace.span.or(other.trace.span).unwrap_or(self.action);
                let reason = "this depends on a condition that is known only when the code runs";
                let differs_in_steps = !(first.events.is_empty() && other.events.is_empty());
                return Err(Obstacle::new(
                    if differs_in_steps { self.action } else { span },
                    reason,
                ));
            }
            let Some(Event::Step(step)) = first.events.first() else {
                break first.trace.outcome.clone().unwrap_or(Outcome::Skip);
            };
            steps.push(*step);
            paths
                .iter_mut()
                .for_each(|path| path.events = &path.events[1..]);
        };
        Ok(Effect {
            steps,
            ..outcome.into()
        })
    }

    /// A path that does not make `test` here is taken whatever the result, so it goes to both sides.
    fn branch(&mut self, test: &Test, paths: &[Remainder<'_>]) -> Result<Effect, Obstacle> {
        let too_many = || Obstacle::new(self.action, "this makes too many tests");
        self.tests_left = self.tests_left.checked_sub(1).ok_or_else(too_many)?;
        let then = self.effect(side(paths, test, true))?;
        let otherwise = self.effect(side(paths, test, false))?;
        if then == otherwise {
            return Ok(then);
        }
        let test = test.clone();
        Ok(Outcome::Branch(Box::new(Branch {
            test,
            then,
            otherwise,
        }))
        .into())
    }

    /// Like [`effect`](Self::effect), but the paths may disagree once they have made all their tests.
    fn decision(&mut self, mut paths: Vec<Remainder<'_>>) -> Option<Decision> {
        let makes_test = |path: &Remainder<'_>| steps_of(path.events).len() < path.events.len();
        let mut steps = Vec::new();
        while paths.iter().any(makes_test) {
            if let Some(test) = next_test(&paths) {
                self.tests_left = self.tests_left.checked_sub(1)?;
                let then = self.decision(side(&paths, test, true))?;
                let otherwise = self.decision(side(&paths, test, false))?;
                if then == otherwise && steps.is_empty() {
                    return Some(then);
                }
                let (test, sides) = (test.clone(), Box::new([then, otherwise]));
                return Some(Decision::Tested { steps, test, sides });
            }
            let next = paths[0].events.first()?;
            steps.extend(steps_of(std::slice::from_ref(next)));
            for path in &mut paths {
                path.events = path.events.strip_prefix(std::slice::from_ref(next))?;
            }
        }
        let mut alternatives = Vec::new();
        for path in paths {
            let effect = path.effect()?;
            alternatives.extend((!alternatives.contains(&effect)).then_some(effect));
        }
        (!alternatives.is_empty()).then_some(Decision::Open(alternatives))
    }

    /// Where only some paths end the program, as after a failed `malloc`, the others are followed.
    fn ignore_exits(&mut self, paths: &mut Vec<Remainder<'_>>) {
        let ends_here = |path: &Remainder<'_>| path.trace.exits && path.events.is_empty();
        let agree = paths.iter().all(|path| paths[0].agrees_with(path));
        if !agree && paths.iter().any(|path| !path.trace.exits) {
            let exits = paths.extract_if(.., |path| path.trace.exits);
            self.ignored_exits
                .extend(exits.filter_map(|path| path.trace.span));
        } else if let Some(&exit) = paths.iter().find(|path| ends_here(path)) {
            *paths = vec![exit];
        }
    }
}

/// The test that some path makes next, if one does.
fn next_test<'a>(paths: &[Remainder<'a>]) -> Option<&'a Test> {
    paths.iter().find_map(|path| match path.events.first() {
        Some(Event::Assume(test, _)) => Some(test),
        _ => None,
    })
}

/// What is left of the paths on which `test` gives `result`.
fn side<'a>(paths: &[Remainder<'a>], test: &Test, result: bool) -> Vec<Remainder<'a>> {
    let left = paths.iter().filter_map(|path| path.given(test, result));
    left.collect()
}

fn steps_of(events: &[Event]) -> Vec<Step> {
    let steps = events.iter().filter_map(|event| match event {
        Event::Step(step) => Some(*step),
        Event::Assume(..) => None,
    });
    steps.collect()
}

impl<'a> Remainder<'a> {
    fn of(trace: &'a Trace) -> Self {
        let events = &trace.events;
        Self { events, trace }
    }

    /// What it does from here on, without its tests, if its token is known.
    fn effect(&self) -> Option<Effect> {
        Some(Effect {
            steps: steps_of(self.events),
            ..self.trace.outcome.clone()?.into()
        })
    }

    /// Whether the two do the same next.
    fn agrees_with(&self, other: &Self) -> bool {
        self.events.first() == other.events.first()
            && (!self.events.is_empty() || self.trace.outcome == other.trace.outcome)
    }

    /// What is left of it once `test` has given `result`, unless it assumes the opposite.
    fn given(mut self, test: &Test, result: bool) -> Option<Self> {
        while let [Event::Assume(own, assumed), rest @ ..] = self.events
            && own == test
        {
            if *assumed != result {
                return None;
            }
            self.events = rest;
        }
        Some(self)
    }
}

fn unfollowable(obstacle: Obstacle, traces: &[Trace]) -> Unfollowable {
    let mut alternatives = Vec::new();
    for trace in traces {
        let effect = Remainder::of(trace).effect();
        alternatives.extend(effect.filter(|effect| !alternatives.contains(effect)));
    }
    Unfollowable {
        alternatives,
        may_return_any: traces.iter().any(|trace| trace.outcome.is_none()),
        ..obstacle.into()
    }
}
