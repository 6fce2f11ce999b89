//! Going through nodes in the order of the text.
//!
//! In postorder the operands of a reduction are found from the last to the first. Pushed on a stack
//! in that order, they come off it in the order of the text.

use alloc::vec::Vec;
use core::fmt;

use super::log::At;
use super::outline::Role;
use super::{Node, Outline, Tree};

/// The stack of [`Children`] holds this many entries before it allocates.
const INLINE: usize = 8;

/// A step of [`Node::walk`].
pub enum Visit<'a, Text: ?Sized = str> {
    /// A nonterminal, before its children.
    Enter(Node<'a, Text>),
    /// A token.
    Token(Node<'a, Text>),
    /// A nonterminal, after its children.
    Leave(Node<'a, Text>),
}

/// The entries that are still to be looked at, the next on top.
#[derive(Clone, Default)]
pub(super) struct Pending<T = At> {
    bottom: [T; INLINE],
    length: usize,
    rest: Vec<T>,
}

impl<T: Copy> Pending<T> {
    #[inline]
    pub(super) fn push(&mut self, at: T) {
        match self.bottom.get_mut(self.length) {
            Some(room) => *room = at,
            None => self.rest.push(at),
        }
        self.length += 1;
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<T> {
        self.length = self.length.checked_sub(1)?;
        self.rest.pop().or_else(|| Some(self.bottom[self.length]))
    }
}

impl Pending {
    /// Removes and gives the next node.
    fn next_node(&mut self, outline: &Outline) -> Option<At> {
        loop {
            let at = self.pop()?;
            match outline.role(at) {
                Role::Token | Role::Rule => return Some(at),
                Role::Spliced => outline.each_operand(at, |operand| self.push(operand)),
                Role::Error => {}
            }
        }
    }
}

impl Outline<'_> {
    /// Visits the operands of `at`, from the last to the first.
    #[inline]
    pub(super) fn each_operand(&self, at: At, mut visit: impl FnMut(At)) {
        let mut later = None;
        for _ in 0..self.syntax.operands(self.log.entry(at)) {
            let start = later.map_or(at, |later| self.log.first(later));
            let operand = self.log.previous(start).expect("operands come first");
            visit(operand);
            later = Some(operand);
        }
    }

    /// The child of the parent of `at` that comes after `at`.
    pub(super) fn next_sibling(&self, mut at: At) -> Option<At> {
        let mut pending = Pending::default();
        loop {
            let reduction = self.log.reduction_of(at)?;
            self.each_operand(reduction, |operand| {
                if operand > at {
                    pending.push(operand);
                }
            });
            let sibling = pending.next_node(self);
            if sibling.is_some() || self.role(reduction) != Role::Spliced {
                return sibling;
            }
            at = reduction;
        }
    }
}

/// The iterator of [`Node::children`].
pub struct Children<'a, Text: ?Sized = str> {
    tree: &'a Tree<'a, Text>,
    pending: Pending,
}

impl<'a, Text: ?Sized> Iterator for Children<'a, Text> {
    type Item = Node<'a, Text>;

    fn next(&mut self) -> Option<Self::Item> {
        let at = self.pending.next_node(&self.tree.outline)?;
        Some(Node::new(self.tree, at))
    }
}

impl<Text: ?Sized> Clone for Children<'_, Text> {
    fn clone(&self) -> Self {
        let pending = self.pending.clone();
        Self { pending, ..*self }
    }
}

impl<Text: AsRef<[u8]> + ?Sized> fmt::Debug for Children<'_, Text> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// What a walk has still to do with an entry.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Find out what it is.
    Look(At),
    Enter(At),
    Token(At),
    Leave(At),
}

impl Task {
    /// The task with which a walk from the node `at` starts.
    #[inline]
    pub(super) fn starting_at(outline: &Outline, at: At) -> Self {
        match outline.log.entry(at).is_token() {
            true => Self::Token(at),
            false => Self::Enter(at),
        }
    }

    /// Removes and gives the top task, once that is no [`Task::Look`].
    pub(super) fn next(tasks: &mut Vec<Self>, outline: &Outline) -> Option<Self> {
        loop {
            let task = tasks.pop()?;
            let Self::Look(at) = task else {
                return Some(task);
            };
            match outline.role(at) {
                Role::Token => return Some(Self::Token(at)),
                Role::Rule => return Some(Self::Enter(at)),
                Role::Spliced => outline.each_operand(at, |it| tasks.push(Self::Look(it))),
                Role::Error => {}
            }
        }
    }

    /// Adds the tasks that follow the entering of `at`.
    #[inline]
    pub(super) fn open(tasks: &mut Vec<Self>, outline: &Outline, at: At) {
        tasks.push(Self::Leave(at));
        outline.each_operand(at, |operand| tasks.push(Self::Look(operand)));
    }
}

impl<'a, Text: ?Sized> Node<'a, Text> {
    /// Its children, in order. Trivia and error nodes are not among them; see
    /// [`pieces`](Self::pieces).
    pub fn children(self) -> Children<'a, Text> {
        let (tree, mut pending) = (self.tree, Pending::default());
        tree.outline.each_operand(self.at, |it| pending.push(it));
        Children { tree, pending }
    }

    /// This node and all its [children](Self::children) and theirs, in the order of the text.
    pub fn walk(self) -> impl Iterator<Item = Visit<'a, Text>> {
        let outline = &self.tree.outline;
        let mut tasks = alloc::vec![Task::starting_at(outline, self.at)];
        core::iter::from_fn(move || {
            Some(match Task::next(&mut tasks, outline)? {
                Task::Enter(at) | Task::Look(at) => {
                    Task::open(&mut tasks, outline, at);
                    Visit::Enter(self.other(at))
                }
                Task::Token(at) => Visit::Token(self.other(at)),
                Task::Leave(at) => Visit::Leave(self.other(at)),
            })
        })
    }

    /// The nodes of the [walk](Self::walk), each once: this one, and then those below it.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.walk().filter_map(|visit| match visit {
            Visit::Enter(node) | Visit::Token(node) => Some(node),
            Visit::Leave(_) => None,
        })
    }

    /// The tokens of the [walk](Self::walk).
    pub fn tokens(self) -> impl Iterator<Item = Self> {
        self.descendants().filter(|node| node.is_token())
    }
}
