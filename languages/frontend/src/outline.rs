//! Syntax trees as the `ast` command shows them.

use std::fmt::Display;
use std::io::{self, Write};

/// Deeper nodes are numbered instead of indented, or the text would grow quadratically.
const DEEPEST_INDENT: usize = 60;

/// A tree of labels, which a language fills from its syntax tree.
///
/// ```
/// let mut outline = frontend::Outline::default();
/// outline.node("+", |outline| {
///     outline.leaf(40);
///     outline.leaf(2);
/// });
/// let mut text = Vec::new();
/// outline.write_text(&mut text).unwrap();
/// assert_eq!(text, b"+\n  40\n  2\n");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// Each node before its children.
    nodes: Vec<Node>,
    depth: usize,
    is_cut_off: bool,
}

#[derive(Clone, Debug)]
struct Node {
    label: String,
    depth: usize,
}

impl Outline {
    /// Adds a node with no children.
    pub fn leaf(&mut self, label: impl Display) {
        let (label, depth) = (label.to_string(), self.depth);
        self.nodes.push(Node { label, depth });
    }

    /// Adds a node, and under it whatever `children` adds.
    pub fn node(&mut self, label: impl Display, children: impl FnOnce(&mut Self)) {
        self.leaf(label);
        // One level of the program may take two here, as in a call and its argument list.
        if self.depth > 2 * crate::nesting_limit() {
            self.is_cut_off = true;
            return;
        }
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    /// Adds a node, and under it what `describe` makes of each of the `children`.
    pub fn branch<T>(
        &mut self,
        label: impl Display,
        children: impl IntoIterator<Item = T>,
        describe: impl Fn(T, &mut Self),
    ) {
        self.node(label, |out| {
            for child in children {
                describe(child, out);
            }
        });
    }

    /// The depth and the label of each node, before those of its children.
    pub fn nodes(&self) -> impl Iterator<Item = (usize, &str)> {
        self.nodes
            .iter()
            .map(|node| (node.depth, node.label.as_str()))
    }

    /// Whether the tree was too deep to be followed to its end.
    pub(crate) fn is_cut_off(&self) -> bool {
        self.is_cut_off
    }

    /// Writes a line for each node, indented under its parent.
    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let margin = "  ".repeat(DEEPEST_INDENT);
        for Node { label, depth } in &self.nodes {
            match margin.get(..2 * depth) {
                Some(margin) => writeln!(out, "{margin}{label}")?,
                None => writeln!(out, "{margin}[{depth}] {label}")?,
            }
        }
        Ok(())
    }

    /// Writes the tree for Graphviz.
    pub fn write_dot(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "digraph ast {{\n  ordering=out;\n  node [shape=box];")?;
        let mut ancestors = Vec::new();
        for (id, node) in self.nodes.iter().enumerate() {
            writeln!(out, "  n{id} [label={}];", wording::dot_string(&node.label))?;
            ancestors.truncate(node.depth);
            if let Some(parent) = ancestors.last() {
                writeln!(out, "  n{parent} -> n{id};")?;
            }
            ancestors.push(id);
        }
        writeln!(out, "}}")
    }
}
