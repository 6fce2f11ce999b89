//! Turns a part of the forest into the steps that build its value.
//!
//! Merged readings share nodes. The value of such a node is built once and then cloned, so a plan is
//! as long as the forest is large, however many trees that holds. Only a node that covers no text
//! is built anew each time, since it may be a mid-rule action, which looks at what stands before it.

mod preferences;

use alloc::vec::Vec;

use super::Forks;
use super::forest::{Forest, Kind, NodeId, Packing};

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Shifts this token.
    Shift(NodeId),
    /// Reduces to this node by this production.
    Reduce(NodeId, u32),
    Shelf(ShelfStep),
}

/// A step that only `%merge` calls for.
#[derive(Clone, Copy)]
pub(super) enum ShelfStep {
    /// Makes way for another reading of the top symbol.
    Hold,
    /// Joins the top symbol to the one that is held, by the function of this production.
    Merge(u32),
    /// Moves the top symbol, which is this node, to the shelf.
    SetAside(NodeId),
    /// Pushes a clone of the first node from the shelf, in the state of the second.
    Recall(NodeId, NodeId),
}

/// Why a node has no one value.
pub(super) enum Fault {
    /// It has these two sequences of children, and nothing settles between them.
    Ambiguous(NodeId, [Vec<NodeId>; 2]),
    /// It is a part of itself.
    Endless(NodeId),
    /// A limit is passed.
    TooManyReadings,
}

/// What to do with several readings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Policy {
    /// Follow `%dprec` and `%merge`.
    Merge,
    /// Follow `%dprec`, and take the earliest of the readings that `%merge` would join.
    Choose,
    /// Take the earliest. This cannot fail.
    Earliest,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    /// Whether its children are being planned.
    is_open: bool,
    is_built: bool,
    is_shared: bool,
}

#[derive(Clone, Copy)]
enum Task {
    Open(NodeId),
    Take(Step),
    Close(NodeId),
}

/// The steps for a sequence of nodes. It is kept from fork to fork to save allocations.
#[derive(Default)]
pub(super) struct Plan {
    pub(super) steps: Vec<Step>,
    /// Where there is a fault, the steps build one of the readings.
    pub(super) faults: Vec<Fault>,
    marks: Vec<Mark>,
    tasks: Vec<Task>,
}

impl Plan {
    pub(super) fn make(
        &mut self,
        forest: &Forest,
        forks: &Forks,
        roots: &[NodeId],
        policy: Policy,
    ) {
        self.marks.clear();
        self.marks.resize(forest.nodes.len(), Mark::default());
        let attempt =
            |plan: &mut Self, policy| Planner::new(plan, forest, forks, policy).run(roots);
        let outcome = match forest.has_overflowed {
            true => Err(Fault::TooManyReadings),
            false => attempt(self, policy),
        };
        let outcome = match outcome {
            // Only the first pass shows which values the second must keep.
            Ok(Sharing::Some) => attempt(self, policy),
            other => other,
        };
        if let Err(fault) = outcome {
            self.marks.fill(Mark::default());
            let outcome = attempt(self, Policy::Earliest);
            debug_assert!(matches!(outcome, Ok(Sharing::None)));
            self.faults.push(fault);
        }
    }
}

/// Whether a pass has met a node twice.
#[derive(Clone, Copy)]
enum Sharing {
    None,
    Some,
}

struct Planner<'a> {
    plan: &'a mut Plan,
    forest: &'a Forest,
    forks: &'a Forks<'a>,
    policy: Policy,
    sharing: Sharing,
    merged_symbols: usize,
    /// The open node that was found ambiguous. Further ambiguities within it are not reported.
    ambiguous: Option<NodeId>,
}

impl<'a> Planner<'a> {
    fn new(plan: &'a mut Plan, forest: &'a Forest, forks: &'a Forks, policy: Policy) -> Self {
        plan.steps.clear();
        plan.faults.clear();
        plan.tasks.clear();
        Self {
            plan,
            forest,
            forks,
            policy,
            sharing: Sharing::None,
            merged_symbols: 0,
            ambiguous: None,
        }
    }

    fn run(mut self, roots: &[NodeId]) -> Result<Sharing, Fault> {
        let roots = roots.iter().rev().map(|&root| Task::Open(root));
        self.plan.tasks.extend(roots);
        while let Some(task) = self.plan.tasks.pop() {
            match task {
                Task::Open(node) => self.open(node)?,
                Task::Take(step) => self.plan.steps.push(step),
                Task::Close(node) => self.close(node),
            }
        }
        if let Sharing::Some = self.sharing {
            self.set_stacked_aside();
            self.plan
                .marks
                .iter_mut()
                .for_each(|it| it.is_built = false);
        }
        Ok(self.sharing)
    }

    fn open(&mut self, node: NodeId) -> Result<(), Fault> {
        let original = self.original(node);
        let mark = &mut self.plan.marks[original.index()];
        if mark.is_open {
            return Err(Fault::Endless(node));
        }
        let kind = self.forest.nodes[node].kind;
        if mark.is_built || mark.is_shared && matches!(kind, Kind::Stacked { .. }) {
            (mark.is_shared, self.sharing) = (true, Sharing::Some);
            self.take(ShelfStep::Recall(original, node));
            return Ok(());
        }
        match kind {
            Kind::Stacked { .. } => mark.is_built = true,
            Kind::Token { .. } => {
                self.plan.steps.push(Step::Shift(node));
                self.close(node);
            }
            Kind::Derived(earliest) => {
                mark.is_open = true;
                self.plan.tasks.push(Task::Close(node));
                let start = self.plan.tasks.len();
                match self.policy == Policy::Earliest || self.forest.has_one_reading(node) {
                    true => self.reduce(node, earliest),
                    false => self.settle(node, earliest)?,
                }
                self.plan.tasks[start..].reverse();
            }
        }
        Ok(())
    }

    #[inline]
    fn close(&mut self, node: NodeId) {
        let original = self.original(node);
        let mark = &mut self.plan.marks[original.index()];
        (mark.is_open, mark.is_built) = (false, self.forest.nodes[node].first_leaf.is_some());
        if mark.is_shared {
            self.take(ShelfStep::SetAside(original));
            self.take(ShelfStep::Recall(original, node));
        }
        self.ambiguous.take_if(|ambiguous| *ambiguous == node);
    }

    fn take(&mut self, step: ShelfStep) {
        self.plan.steps.push(Step::Shelf(step));
    }

    /// The node that stands for all those with the same value as `node`.
    #[inline]
    fn original(&self, node: NodeId) -> NodeId {
        match self.forest.nodes[node].kind {
            Kind::Token { original } => original,
            Kind::Stacked { .. } | Kind::Derived(_) => node,
        }
    }

    /// Starts the plan by moving the plain stack to the shelf, down to its lowest shared symbol. A
    /// reading that holds that symbol holds all above it, so all their values can be cloned.
    fn set_stacked_aside(&mut self) {
        let (forest, marks) = (self.forest, &mut self.plan.marks);
        // These nodes are made from the top of the stack down.
        let nodes = (0..forest.nodes.len()).map(NodeId::new);
        let stacked = nodes.filter(|&it| matches!(forest.nodes[it].kind, Kind::Stacked { .. }));
        let mut stacked: Vec<NodeId> = stacked.collect();
        while stacked.pop_if(|it| !marks[it.index()].is_shared).is_some() {}
        for node in &stacked {
            marks[node.index()].is_shared = true;
        }
        let steps = stacked.into_iter().map(ShelfStep::SetAside);
        self.plan.steps.splice(..0, steps.map(Step::Shelf));
    }

    /// Adds the tasks for the earliest reading of `packing`, in the order in which they are done.
    #[inline]
    fn reduce(&mut self, node: NodeId, packing: Packing) {
        let tasks = &mut self.plan.tasks;
        tasks.extend(self.forest.children(packing).map(Task::Open));
        tasks.push(Task::Take(Step::Reduce(node, packing.production)));
    }
}
