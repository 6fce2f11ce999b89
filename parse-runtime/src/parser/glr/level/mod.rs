//! Takes every stack of a graph past one token: first all [reductions], then all shifts.
//!
//! The work ends, since a token has at most one vertex for each state, and each vertex at most one
//! visit for each item. The order of the work is Bison's as far as shared vertices allow: depth
//! first, the other actions of a fork before yacc's choice, and new stacks after the old ones.

mod reductions;

use alloc::vec::Vec;

use super::arena::{Arena, Id};
use super::forest::{Kind, NodeId, Packing};
use super::graph::{EdgeId, Floor, Graph, Heads, VertexId};
use crate::parser::{Action, END, Lookahead, Tables};

/// A forest may have this many packings besides the earliest of each node, at 16 bytes each.
pub(super) const MAX_PACKINGS: usize = if cfg!(fuzzing) { 1 << 18 } else { 1 << 25 };

/// Which packings a forest needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    Earliest,
    /// Two for each production of a node, which is enough to choose one or to show an ambiguity.
    Rivals,
    /// Those, and all of a production with `%merge`.
    Merged,
    All,
}

/// What a token leads to.
pub(super) enum Outcome {
    Shifted(Heads),
    /// The vertex after the start symbol.
    Accepted(VertexId),
    /// The vertex at which the last reading ended.
    Refused(VertexId),
}

/// A reduction that has reached a vertex.
pub(super) struct Visit {
    vertex: VertexId,
    production: u32,
    /// The number of edges that it has still to cross.
    remaining: u32,
    /// The symbols that it has crossed: a tail, or with none remaining the nonterminal.
    node: Option<NodeId>,
    /// The last edge of the vertex along which it has gone on.
    crossed: Option<EdgeId>,
    /// The visit before it to the same vertex.
    earlier: Option<Id<Visit>>,
}

#[derive(Clone, Copy)]
enum Task {
    Act(VertexId, Action),
    Walk(Id<Visit>),
}

/// The number of the fork on this token that a task stems from, or 0 if it stems from none.
type Branch = u32;

struct Shift {
    /// Whether it takes the token as its fallback, and its branch. The first head is the lowest's,
    /// so that it shows whether any reading takes the token as itself.
    rank: (bool, Branch),
    from: VertexId,
    state: u32,
}

/// Room for the work on one token. It is kept from token to token to save allocations.
#[derive(Default)]
pub(super) struct Level {
    tasks: Vec<(Task, Branch)>,
    visits: Arena<Visit>,
    shifts: Vec<Shift>,
    /// For each state, its latest vertex. That may be of an earlier token, or of another graph.
    latest: Vec<Option<VertexId>>,
    /// The number of tasks that the last token took.
    pub(super) cost: usize,
}

impl Level {
    /// Takes the stacks under `heads` past `token`.
    pub(super) fn advance(
        &mut self,
        tables: &Tables,
        graph: &mut Graph,
        floor: &mut Floor,
        keep: Keep,
        heads: Heads,
        token: Lookahead,
    ) -> Outcome {
        graph.begin_level();
        graph.forest.tokens.push(token);
        self.latest.resize(tables.default_actions.len(), None);
        self.cost = 0;
        let mut work = Work {
            level: self,
            tables,
            graph,
            keep,
            terminal: token.terminal,
            branch: 0,
            branches: 0,
            end: Outcome::Refused(VertexId::new(heads.start)),
        };
        for head in heads.rev() {
            work.schedule(VertexId::new(head));
        }
        work.reduce_all(floor);
        work.finish()
    }
}

struct Work<'a, 't> {
    level: &'a mut Level,
    tables: &'a Tables<'t>,
    graph: &'a mut Graph,
    keep: Keep,
    terminal: u16,
    /// That of the current task.
    branch: Branch,
    branches: u32,
    /// The outcome, unless the token is shifted.
    end: Outcome,
}

impl Work<'_, '_> {
    #[inline]
    fn push(&mut self, task: Task) {
        self.level.tasks.push((task, self.branch));
    }

    /// Adds a task for each action of `vertex`.
    fn schedule(&mut self, vertex: VertexId) {
        let state = self.graph.vertices[vertex].state;
        let code = self.tables.code(state, self.terminal);
        let Some(mut actions) = self.tables.forks().actions(code) else {
            return self.push(Task::Act(vertex, Action::decode(code)));
        };
        self.push(Task::Act(vertex, actions.next().unwrap_or(Action::Error)));
        let start = self.level.tasks.len();
        for action in actions {
            self.branches += 1;
            let task = Task::Act(vertex, action);
            self.level.tasks.push((task, self.branches));
        }
        self.level.tasks[start..].reverse();
    }

    fn reduce_all(&mut self, floor: &mut Floor) {
        while let Some((task, branch)) = self.level.tasks.pop() {
            (self.branch, self.level.cost) = (branch, self.level.cost + 1);
            match task {
                Task::Act(vertex, action) => self.act(vertex, action, floor),
                Task::Walk(visit) => self.walk(visit, floor),
            }
        }
        for visit in self.level.visits.drain() {
            self.graph.vertices[visit.vertex].visits = None;
        }
    }

    fn act(&mut self, vertex: VertexId, action: Action, floor: &mut Floor) {
        match action {
            Action::Reduce(production) => match self.tables.length(production) {
                0 => {
                    let (first, tail) = (None, None);
                    let packing = Packing {
                        production,
                        first,
                        tail,
                    };
                    self.arrive(vertex, 0, packing);
                }
                length => {
                    let visit = self.add_visit(vertex, production, length as u32, None);
                    self.walk(visit, floor);
                }
            },
            // The end of input is still there after it is shifted, so it is like an empty symbol.
            Action::Shift(state) if self.terminal == END => {
                let original = self.graph.forest.nodes.next_id();
                let end = self
                    .graph
                    .forest
                    .leaf(Kind::Token { original }, state, true);
                self.link(state, vertex, end);
            }
            Action::Shift(state) => {
                let is_fallback = self.tables.forks().symbol(state) != usize::from(self.terminal);
                let (from, rank) = (vertex, (is_fallback, self.branch));
                let position = self.level.shifts.partition_point(|it| it.rank <= rank);
                let shift = Shift { rank, from, state };
                self.level.shifts.insert(position, shift);
            }
            _ if matches!(self.end, Outcome::Accepted(_)) => {}
            Action::Accept => self.end = Outcome::Accepted(vertex),
            Action::Error => self.end = Outcome::Refused(vertex),
        }
    }

    /// Puts `state` on `below`, and sets to work on what that makes possible.
    fn link(&mut self, state: u32, below: VertexId, symbol: NodeId) {
        let Some(above) = self.vertex_of(state) else {
            let above = self.add_vertex(state);
            self.graph.add_edge(above, below, symbol);
            return self.schedule(above);
        };
        self.graph.add_edge(above, below, symbol);
        let mut next = self.graph.vertices[above].visits;
        while let Some(visit) = next {
            if self.level.visits[visit].remaining > 0 {
                self.push(Task::Walk(visit));
            }
            next = self.level.visits[visit].earlier;
        }
    }

    /// The vertex that this token has made for `state`.
    #[inline]
    fn vertex_of(&self, state: u32) -> Option<VertexId> {
        let id = self.level.latest[state as usize]?;
        let is_current = self.graph.level().contains(&id.index());
        let vertex = is_current.then(|| &self.graph.vertices[id])?;
        (vertex.state == state && vertex.depth.is_none()).then_some(id)
    }

    #[inline]
    fn add_vertex(&mut self, state: u32) -> VertexId {
        *self.level.latest[state as usize].insert(self.graph.add_vertex(state, None))
    }

    /// Makes the shifts.
    fn finish(mut self) -> Outcome {
        let (first_head, first_leaf) = (self.graph.vertices.len(), self.graph.forest.nodes.len());
        for index in 0..self.level.shifts.len() {
            let Shift { from, state, .. } = self.level.shifts[index];
            let head = self.vertex_of(state).unwrap_or_else(|| {
                self.add_token(state, first_leaf);
                self.add_vertex(state)
            });
            let leaf = NodeId::new(first_leaf + head.index() - first_head);
            self.graph.add_edge(head, from, leaf);
        }
        self.level.shifts.clear();
        self.graph.end_level();
        match first_head..self.graph.vertices.len() {
            heads if heads.is_empty() => self.end,
            heads => Outcome::Shifted(heads),
        }
    }

    /// Adds a node for the token, which leads to `state`. Its others lie from `first_leaf` on.
    fn add_token(&mut self, state: u32, first_leaf: usize) {
        let (forest, forks) = (&mut self.graph.forest, self.tables.forks());
        let mut others = (first_leaf..forest.nodes.len()).map(NodeId::new);
        let original = others
            .find(|&other| forks.symbol(forest.nodes[other].state) == forks.symbol(state))
            .unwrap_or(forest.nodes.next_id());
        forest.leaf(Kind::Token { original }, state, false);
    }
}
