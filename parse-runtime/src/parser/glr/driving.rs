//! The driver's side of a fork.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::ambiguity::Scene;
use super::forest::NodeId;
use super::graph::{Graph, Heads, Stacked, VertexId};
use super::level::{Keep, Level, Outcome};
use super::plan::{Plan, Policy, Step};
use super::shelf::{Merging, Shelf};
use crate::ActionError;
use crate::parser::driver::Reducer;
use crate::parser::{Action, Driver, Frame, Lookahead, Semantics, Stop, Tables};

/// The readings that a driver follows from a fork on. Meanwhile its `frames` stay as they were.
///
/// This is a trait only so that a parser without forks does not link the one implementation.
pub(in crate::parser) trait Readings: Send + Sync {
    /// Takes all readings past `next`, and gives the action that the plain driver would. If one
    /// reading is left, `driver` then takes its steps. If none is, nothing has changed.
    fn push(&mut self, driver: &mut dyn Player, next: Lookahead) -> Result<Action, Stop>;

    /// Gives up all readings but one, whose steps `driver` takes. With a `refused` token, that is
    /// the reading that refuses it last, after its reductions.
    fn give_up(&mut self, driver: &mut dyn Player, refused: Option<Lookahead>) -> Result<(), Stop>;

    /// The tokens since the fork.
    fn undecided(&self) -> &[Lookahead];

    /// The ambiguities that the driver has outlasted.
    fn ambiguities(&mut self) -> &mut Vec<ActionError>;
}

/// A driver to which a reading is played back. It hides the type of the values, so that little of
/// this module is compiled for each parser.
pub(in crate::parser) trait Player {
    fn place(&mut self) -> Place<'_>;

    /// As [`Driver::take_step`].
    fn take_step(&mut self, action: Action, next: Lookahead) -> Result<(), Stop>;
}

/// Where a driver stands.
pub(in crate::parser) struct Place<'a> {
    tables: &'a Tables<'a>,
    frames: &'a mut Vec<Frame>,
    /// Its values, if they can be merged.
    values: Option<&'a mut dyn Merging>,
    outlasts_ambiguity: bool,
}

struct Playing<'p, 'a, S> {
    driver: &'p mut Driver<'a, S>,
    reduce: &'p mut dyn Reducer<S>,
}

impl<S: Semantics> Player for Playing<'_, '_, S> {
    fn place(&mut self) -> Place<'_> {
        Place {
            tables: self.driver.tables,
            frames: &mut self.driver.frames,
            values: self.driver.semantics.merging(),
            outlasts_ambiguity: self.driver.outlasts_ambiguity,
        }
    }

    fn take_step(&mut self, action: Action, next: Lookahead) -> Result<(), Stop> {
        self.driver.take_step(action, next, &mut self.reduce)
    }
}

impl<S: Semantics> Driver<'_, S> {
    /// Goes on with `next` where the plain loop has no action. Gives the last action.
    #[inline(never)]
    pub(in crate::parser) fn fork(
        &mut self,
        next: Lookahead,
        reduce: &mut dyn Reducer<S>,
    ) -> Result<Action, Stop> {
        self.with_readings(reduce, |readings, driver| readings.push(driver, next))
            .unwrap_or(Ok(Action::Error))
    }

    /// Goes back to a plain stack, with one of the readings. The recognizer chooses the same: its
    /// `run_into` with a `refused` token, and its `unwind` without.
    #[inline(never)]
    pub(in crate::parser) fn keep_one_reading(
        &mut self,
        refused: Option<Lookahead>,
        reduce: &mut dyn Reducer<S>,
    ) -> Result<(), Stop> {
        self.with_readings(reduce, |readings, driver| readings.give_up(driver, refused))
            .unwrap_or(Ok(()))
    }

    /// The tokens that the driver has taken and its semantics has not seen, since several readings
    /// of them are open. They follow its frames.
    pub fn undecided(&self) -> &[Lookahead] {
        self.readings.as_ref().map_or(&[], |it| it.undecided())
    }

    fn with_readings<T>(
        &mut self,
        reduce: &mut dyn Reducer<S>,
        act: impl FnOnce(&mut dyn Readings, &mut dyn Player) -> T,
    ) -> Option<T> {
        let (mut readings, driver) = (self.readings.take()?, &mut *self);
        let outcome = act(&mut *readings, &mut Playing { driver, reduce });
        self.is_forked = !readings.undecided().is_empty();
        self.readings = Some(readings);
        Some(outcome)
    }
}

pub(super) fn new() -> Box<dyn Readings> {
    Box::<OpenReadings>::default()
}

#[derive(Default)]
struct OpenReadings {
    graph: Graph,
    level: Level,
    /// Empty unless several readings are open.
    heads: Heads,
    /// The symbols of the reading that is left.
    path: Vec<NodeId>,
    plan: Plan,
    shelf: Shelf,
    ambiguities: Vec<ActionError>,
}

impl OpenReadings {
    /// `None` if no fork is open, and `next` opens none.
    fn advance(&mut self, at: Place, next: Lookahead) -> Option<Outcome> {
        let floor = &mut |depth: u32| Stacked {
            state: at.frames[at.frames.len() - 1 - depth as usize].state,
            is_empty: false,
        };
        let heads = match floor(0).state {
            _ if !self.heads.is_empty() => self.heads.clone(),
            state if at.tables.is_fork(state, next.terminal) => self.graph.open(state),
            _ => return None,
        };
        let keep = if at.values.is_some() {
            Keep::Merged
        } else {
            Keep::Rivals
        };
        let (level, graph) = (&mut self.level, &mut self.graph);
        Some(level.advance(at.tables, graph, floor, keep, heads, next))
    }

    /// Ends the fork with the first stack under `top`.
    fn decide(&mut self, driver: &mut dyn Player, top: VertexId) -> Result<(), Stop> {
        self.heads = 0..0;
        self.make_plan(driver.place(), top)?;
        let forest = &self.graph.forest;
        for &step in &self.plan.steps {
            let (action, node) = match step {
                Step::Shift(node) => (Action::Shift(forest.nodes[node].state), node),
                Step::Reduce(node, production) => (Action::Reduce(production), node),
                Step::Shelf(step) => {
                    let Place { frames, values, .. } = driver.place();
                    let values = values.expect("only merging shares nodes");
                    self.shelf.take(step, forest, frames, values);
                    continue;
                }
            };
            driver.take_step(action, forest.token(node))?;
        }
        if let Some(values) = driver.place().values {
            self.shelf.clear(values);
        }
        Ok(())
    }

    fn make_plan(&mut self, at: Place, top: VertexId) -> Result<(), Stop> {
        let scene = Scene {
            tables: at.tables,
            forest: &self.graph.forest,
            frames: at.frames,
        };
        let policy = at.values.map_or(Policy::Choose, |_| Policy::Merge);
        self.graph.first_path(top, &mut self.path);
        (self.plan).make(scene.forest, at.tables.forks(), &self.path, policy);
        for fault in &self.plan.faults {
            match at.outlasts_ambiguity {
                true => self.ambiguities.push(scene.describe(fault)),
                false => return Err(Stop::Failed(scene.describe(fault))),
            }
        }
        Ok(())
    }
}

impl Readings for OpenReadings {
    fn push(&mut self, driver: &mut dyn Player, next: Lookahead) -> Result<Action, Stop> {
        let last = match self.advance(driver.place(), next) {
            Some(Outcome::Shifted(heads)) => {
                let state = self.graph.vertices[VertexId::new(heads.start)].state;
                match self.graph.single(&heads) {
                    Some(head) => self.decide(driver, head)?,
                    None => self.heads = heads,
                }
                return Ok(Action::Shift(state));
            }
            Some(Outcome::Accepted(top)) => {
                self.decide(driver, top)?;
                Action::Accept
            }
            Some(Outcome::Refused(_)) => {
                self.graph.undo_level();
                Action::Error
            }
            None => Action::Error,
        };
        // Neither moves the driver, but a trace shows them.
        driver.take_step(last, next).map(|()| last)
    }

    fn give_up(&mut self, driver: &mut dyn Player, refused: Option<Lookahead>) -> Result<(), Stop> {
        match refused.and_then(|token| self.advance(driver.place(), token)) {
            Some(Outcome::Refused(top)) => self.decide(driver, top),
            Some(_) => unreachable!("the token has been refused before"),
            None if self.heads.is_empty() => Ok(()),
            None => self.decide(driver, VertexId::new(self.heads.start)),
        }
    }

    fn undecided(&self) -> &[Lookahead] {
        match self.heads.is_empty() {
            true => &[],
            false => &self.graph.forest.tokens,
        }
    }

    fn ambiguities(&mut self) -> &mut Vec<ActionError> {
        &mut self.ambiguities
    }
}
