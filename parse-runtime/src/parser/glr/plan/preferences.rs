//! `%dprec` and `%merge`.
//!
//! Where a node has several readings, Bison's rules apply. If all their productions have a `%dprec`,
//! only those with the highest count. If several are left, their productions must name one function
//! in `%merge`. Anything else is an ambiguity.

use alloc::vec::Vec;

use super::{Fault, Planner, Policy, ShelfStep, Step, Task};
use crate::parser::glr::forest::{NodeId, Packing};
use crate::parser::glr::level::MAX_PACKINGS;

/// The readings that one plan merges may have this many symbols in all.
const MAX_MERGED: usize = MAX_PACKINGS;

impl Planner<'_> {
    /// Adds the tasks for a node with several readings.
    pub(super) fn settle(&mut self, node: NodeId, earliest: Packing) -> Result<(), Fault> {
        let (forest, forks) = (self.forest, self.forks);
        let of = |packing: Packing| forks.preference(packing.production);
        let best = forest.packings(node).max_by_key(|&it| of(it).dprec);
        let best = best.unwrap_or(earliest);
        let is_rival = |&it: &Packing| of(it).dprec == of(best).dprec || of(it).dprec == 0;
        let merges = |it| {
            of(it).dprec == of(best).dprec && of(it).merge == of(best).merge && of(it).merge != 0
        };
        let rivals = || forest.packings(node).filter(is_rival);
        let chosen: Vec<NodeId> = forest.children(best).collect();
        let mut other = None;
        for rival in rivals().filter(|&it| !merges(it)) {
            forest.each_reading(rival, &mut |children| {
                if other.is_none() && (rival.production != best.production || children != chosen) {
                    other = Some(children.to_vec());
                }
                other.is_none()
            });
        }
        match other {
            None if self.policy == Policy::Merge && merges(best) => {
                return self.merge(node, &mut rivals());
            }
            Some(other) if self.ambiguous.is_none() => {
                self.ambiguous = Some(node);
                let fault = Fault::Ambiguous(node, [chosen, other]);
                self.plan.faults.push(fault);
            }
            _ => {}
        }
        self.reduce(node, best);
        Ok(())
    }

    /// Adds the tasks that build every reading of `packings`, and join each to those before it.
    fn merge(
        &mut self,
        node: NodeId,
        packings: &mut dyn Iterator<Item = Packing>,
    ) -> Result<(), Fault> {
        let (tasks, symbols) = (&mut self.plan.tasks, &mut self.merged_symbols);
        let (start, shelf) = (tasks.len(), |step| Task::Take(Step::Shelf(step)));
        for packing in packings {
            self.forest.each_reading(packing, &mut |children| {
                let is_further = tasks.len() > start;
                tasks.extend(is_further.then(|| shelf(ShelfStep::Hold)));
                tasks.extend(children.iter().map(|&child| Task::Open(child)));
                tasks.push(Task::Take(Step::Reduce(node, packing.production)));
                tasks.extend(is_further.then(|| shelf(ShelfStep::Merge(packing.production))));
                *symbols += 1 + children.len();
                *symbols <= MAX_MERGED
            });
            if *symbols > MAX_MERGED {
                return Err(Fault::TooManyReadings);
            }
        }
        Ok(())
    }
}
