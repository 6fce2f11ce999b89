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
    /// reading is left, its steps are then ready. If none is, nothing has changed.
    fn push(&mut self, at: Place, next: Lookahead) -> Action;

    /// Gives up all readings but one, and makes its steps ready. With a `refused` token, that is the
    /// reading that refuses it last, after its reductions.
    fn give_up(&mut self, at: Place, refused: Option<Lookahead>);

    /// The next of the steps that are ready, with the lookahead at the time.
    fn next_step(
        &mut self,
        frames: &mut Vec<Frame>,
        values: Option<&mut dyn Merging>,
    ) -> Option<(Action, Lookahead)>;

    /// The tokens since the fork.
    fn undecided(&self) -> &[Lookahead];

    /// The ambiguities in the steps that were made ready, and that have not been taken from here.
    fn ambiguities(&mut self) -> &mut Vec<ActionError>;
}

/// Where a driver has forked.
#[derive(Clone, Copy)]
pub(in crate::parser) struct Place<'a> {
    tables: &'a Tables<'a>,
    frames: &'a [Frame],
    /// Whether its values can be merged.
    merges: bool,
}

impl<S: Semantics> Driver<'_, S> {
    /// Goes on with `next` where the plain loop has no action. Gives the last action.
    #[inline(never)]
    pub(in crate::parser) fn fork(
        &mut self,
        next: Lookahead,
        reduce: &mut impl Reducer<S>,
    ) -> Result<Action, Stop> {
        let action = self.with_readings(|readings, at| readings.push(at, next));
        self.play_back(reduce)?;
        if let Some(last @ (Action::Accept | Action::Error)) = action {
            self.semantics.observe(&self.frames, next, last);
        }
        Ok(action.unwrap_or(Action::Error))
    }

    /// Goes back to a plain stack, with one of the readings. The recognizer chooses the same: its
    /// `run_into` with a `refused` token, and its `unwind` without.
    pub(in crate::parser) fn keep_one_reading(
        &mut self,
        refused: Option<Lookahead>,
        reduce: &mut impl Reducer<S>,
    ) -> Result<(), Stop> {
        self.with_readings(|readings, at| readings.give_up(at, refused));
        self.play_back(reduce)
    }

    /// The tokens that the driver has taken and its semantics has not seen, since several readings
    /// of them are open. They follow its frames.
    pub fn undecided(&self) -> &[Lookahead] {
        self.readings.as_ref().map_or(&[], |it| it.undecided())
    }

    fn with_readings<T>(&mut self, act: impl FnOnce(&mut dyn Readings, Place) -> T) -> Option<T> {
        let at = Place {
            tables: self.tables,
            frames: &self.frames,
            merges: self.semantics.merging().is_some(),
        };
        Some(act(self.readings.as_deref_mut()?, at))
    }

    /// Takes the steps that are ready.
    fn play_back(&mut self, reduce: &mut impl Reducer<S>) -> Result<(), Stop> {
        let Some(readings) = &mut self.readings else {
            return Ok(());
        };
        self.is_forked = !readings.undecided().is_empty();
        if self.is_forked {
            return Ok(());
        }
        if !self.outlasts_ambiguity && !readings.ambiguities().is_empty() {
            return Err(Stop::Failed(readings.ambiguities().swap_remove(0)));
        }
        while let Some(readings) = &mut self.readings
            && let Some((action, next)) =
                readings.next_step(&mut self.frames, self.semantics.merging())
        {
            self.take_step(action, next, reduce)?;
        }
        Ok(())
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
    /// The number of the plan's steps that have been taken.
    taken: usize,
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
        let keep = if at.merges {
            Keep::Merged
        } else {
            Keep::Rivals
        };
        let (level, graph) = (&mut self.level, &mut self.graph);
        Some(level.advance(at.tables, graph, floor, keep, heads, next))
    }

    /// Plans the first stack under `top`.
    fn decide(&mut self, at: Place, top: VertexId) {
        let Place { tables, frames, .. } = at;
        let forest = &self.graph.forest;
        let policy = match at.merges {
            true => Policy::Merge,
            false => Policy::Choose,
        };
        self.graph.first_path(top, &mut self.path);
        self.plan.make(forest, tables.forks(), &self.path, policy);
        let scene = Scene {
            tables,
            forest,
            frames,
        };
        let faults = self.plan.faults.iter().map(|fault| scene.describe(fault));
        self.ambiguities.extend(faults);
        (self.heads, self.taken) = (0..0, 0);
    }
}

impl Readings for OpenReadings {
    fn push(&mut self, at: Place, next: Lookahead) -> Action {
        match self.advance(at, next) {
            Some(Outcome::Shifted(heads)) => {
                let state = self.graph.vertices[VertexId::new(heads.start)].state;
                match self.graph.single(&heads) {
                    Some(head) => self.decide(at, head),
                    None => self.heads = heads,
                }
                Action::Shift(state)
            }
            Some(Outcome::Accepted(top)) => {
                self.decide(at, top);
                Action::Accept
            }
            Some(Outcome::Refused(_)) => {
                self.graph.undo_level();
                Action::Error
            }
            None => Action::Error,
        }
    }

    fn give_up(&mut self, at: Place, refused: Option<Lookahead>) {
        match refused.and_then(|token| self.advance(at, token)) {
            Some(Outcome::Refused(top)) => self.decide(at, top),
            Some(_) => unreachable!("the token has been refused before"),
            None if self.heads.is_empty() => {}
            None => self.decide(at, VertexId::new(self.heads.start)),
        }
    }

    fn next_step(
        &mut self,
        frames: &mut Vec<Frame>,
        mut values: Option<&mut dyn Merging>,
    ) -> Option<(Action, Lookahead)> {
        let forest = &self.graph.forest;
        while let Some(&step) = self.plan.steps.get(self.taken) {
            self.taken += 1;
            let (action, node) = match step {
                Step::Shift(node) => (Action::Shift(forest.nodes[node].state), node),
                Step::Reduce(node, production) => (Action::Reduce(production), node),
                Step::Shelf(step) => {
                    let values = values.as_deref_mut().expect("only merging shares nodes");
                    self.shelf.take(step, forest, frames, values);
                    continue;
                }
            };
            return Some((action, forest.token(node)));
        }
        if let Some(values) = values {
            self.shelf.clear(values);
        }
        None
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
