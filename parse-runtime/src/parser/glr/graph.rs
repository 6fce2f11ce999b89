//! All stacks of a parse that has forked: a *graph-structured stack* (Tomita, "Efficient Parsing for
//! Natural Language", 1986).
//!
//! A vertex is a state, and an edge leads to the state below. Each path down from a *head* is a
//! stack. Stacks that are in the same state after the same token have the same future, so they share
//! a vertex. After `a + b +`, where `a + b` may or may not have been reduced:
//!
//! ```text
//!   plain stack
//! 0 ─┬─ e ─ '+' ─ e ─┬─ '+'   the head
//!    └─ e ───────────┘
//! ```
//!
//! A state of the plain stack gets its vertex only when a reduction reaches it, so a fork costs
//! the same on a stack of any depth. Once a token has been taken, no vertex gets a further edge. So
//! earlier heads stay valid, which lets the recognizer try tokens out.

use alloc::vec::Vec;
use core::ops::Range;

use super::arena::{Arena, Id};
use super::forest::{Forest, Kind, NodeId};
use super::level::Visit;

pub(super) type VertexId = Id<Vertex>;
pub(super) type EdgeId = Id<Edge>;

/// The indices of the vertices that the last token led to.
pub(super) type Heads = Range<usize>;

/// The plain stack: gives the symbol that lies so many symbols under its top.
pub(super) type Floor<'a> = dyn FnMut(u32) -> Stacked + 'a;

/// A symbol of the plain stack.
#[derive(Clone, Copy)]
pub(super) struct Stacked {
    /// The state that it led to.
    pub(super) state: u32,
    /// Whether it is known to cover no text.
    pub(super) is_empty: bool,
}

pub(super) struct Vertex {
    pub(super) state: u32,
    /// For a state of the plain stack, how far it lies under the top.
    pub(super) depth: Option<u32>,
    /// Whether only one path leads down from it.
    pub(super) is_single: bool,
    /// The first edge leads to a vertex that was there before this one, or to the plain stack.
    first_edge: Option<EdgeId>,
    last_edge: Option<EdgeId>,
    /// The latest of the reductions that have reached it on the current token.
    pub(super) visits: Option<Id<Visit>>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) below: VertexId,
    /// The symbol between the two states.
    pub(super) symbol: NodeId,
    /// The next edge of the same vertex.
    pub(super) next: Option<EdgeId>,
}

/// The size of a graph before a token.
#[derive(Clone, Copy, Default)]
struct Checkpoint {
    vertices: usize,
    edges: usize,
    nodes: usize,
    further: usize,
    tokens: usize,
    has_overflowed: bool,
    lowest: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) vertices: Arena<Vertex>,
    pub(super) edges: Arena<Edge>,
    pub(super) forest: Forest,
    /// The index of the lowest vertex of the plain stack so far.
    lowest: usize,
    checkpoint: Checkpoint,
}

impl Graph {
    /// Empties the graph.
    pub(super) fn clear(&mut self) {
        self.checkpoint = Checkpoint::default();
        self.cut_back();
    }

    /// Starts afresh, on a plain stack with `state` on top.
    pub(super) fn open(&mut self, state: u32) -> Heads {
        self.clear();
        self.add_vertex(state, Some(0));
        0..1
    }

    #[inline]
    pub(super) fn add_vertex(&mut self, state: u32, depth: Option<u32>) -> VertexId {
        self.vertices.push(Vertex {
            state,
            depth,
            is_single: true,
            first_edge: None,
            last_edge: None,
            visits: None,
        })
    }

    #[inline]
    pub(super) fn add_edge(&mut self, above: VertexId, below: VertexId, symbol: NodeId) {
        let next = None;
        let edge = Some(self.edges.push(Edge {
            below,
            symbol,
            next,
        }));
        let above = &mut self.vertices[above];
        match core::mem::replace(&mut above.last_edge, edge) {
            Some(earlier) => self.edges[earlier].next = edge,
            None => above.first_edge = edge,
        }
    }

    /// The first edge of `vertex`. One into the plain stack is made when it is first asked for.
    pub(super) fn first_edge(&mut self, vertex: VertexId, floor: &mut Floor) -> Option<EdgeId> {
        if let (None, Some(depth)) = (
            self.vertices[vertex].first_edge,
            self.vertices[vertex].depth,
        ) {
            let Stacked { state, is_empty } = floor(depth);
            let symbol = self.forest.leaf(Kind::Stacked { depth }, state, is_empty);
            let below = self.add_vertex(floor(depth + 1).state, Some(depth + 1));
            self.add_edge(vertex, below, symbol);
            self.lowest = below.index();
        }
        self.vertices[vertex].first_edge
    }

    /// The first edge of `vertex`, unless that is a state of the plain stack.
    #[inline]
    pub(super) fn way_down(&self, vertex: VertexId) -> Option<Edge> {
        let vertex = &self.vertices[vertex];
        let edge = vertex.first_edge.filter(|_| vertex.depth.is_none())?;
        Some(self.edges[edge])
    }

    /// Puts in `symbols` those of the first stack under `top`, from the plain stack up.
    pub(super) fn first_path(&self, mut top: VertexId, symbols: &mut Vec<NodeId>) {
        symbols.clear();
        while let Some(edge) = self.way_down(top) {
            symbols.push(edge.symbol);
            top = edge.below;
        }
        symbols.reverse();
    }

    /// The one head, if the graph under `heads` is a single stack.
    #[inline]
    pub(super) fn single(&self, heads: &Heads) -> Option<VertexId> {
        let head = VertexId::new(heads.start);
        (heads.len() == 1 && self.vertices[head].is_single).then_some(head)
    }

    /// Begins a token.
    pub(super) fn begin_level(&mut self) {
        self.checkpoint = Checkpoint {
            vertices: self.vertices.len(),
            edges: self.edges.len(),
            nodes: self.forest.nodes.len(),
            further: self.forest.further.len(),
            tokens: self.forest.tokens.len(),
            has_overflowed: self.forest.has_overflowed,
            lowest: self.lowest,
        };
    }

    /// The indices of the vertices that were made since the token began.
    #[inline]
    pub(super) fn level(&self) -> Range<usize> {
        self.checkpoint.vertices..self.vertices.len()
    }

    /// Ends a token, whose vertices have all their edges.
    pub(super) fn end_level(&mut self) {
        for vertex in self.level().map(VertexId::new) {
            if let Some(Edge { below, next, .. }) = self.way_down(vertex) {
                self.vertices[vertex].is_single = next.is_none() && self.vertices[below].is_single;
            }
        }
    }

    /// Takes back the last token.
    pub(super) fn undo_level(&mut self) {
        self.cut_back();
        let lowest = &mut self.vertices[VertexId::new(self.lowest)];
        (lowest.first_edge, lowest.last_edge) = (None, None);
    }

    fn cut_back(&mut self) {
        let (checkpoint, forest) = (self.checkpoint, &mut self.forest);
        self.vertices.truncate(checkpoint.vertices);
        self.edges.truncate(checkpoint.edges);
        forest.nodes.truncate(checkpoint.nodes);
        forest.further.truncate(checkpoint.further);
        forest.tokens.truncate(checkpoint.tokens);
        (forest.has_overflowed, self.lowest) = (checkpoint.has_overflowed, checkpoint.lowest);
    }
}
