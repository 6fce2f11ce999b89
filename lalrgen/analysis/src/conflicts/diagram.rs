//! A derivation drawn as its leaves, with a bracket under each node.
//!
//! ```text
//! e '+' e • '+' e
//! └─e─────┘
//! └─e───────────┘
//! ```

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::{Derivation, DerivationStep};
use crate::grammar::{Grammar, NonterminalId};

const MAX_WIDTH: usize = 110;
const MAX_ROWS: usize = 12;
/// Above this many rows, nodes that only wrap another are left out.
const FEW_ROWS: usize = 5;
/// The `└─` and `┘` around a name.
const BRACKET_WIDTH: usize = 3;

struct Node<'g> {
    name: &'g str,
    leaves: Range<usize>,
    row: usize,
}

/// A node whose children are still being laid out.
struct OpenNode {
    nonterminal: NonterminalId,
    first_leaf: usize,
    /// The rows that its children take.
    rows: usize,
}

#[derive(Default)]
struct Layout<'g> {
    leaves: Vec<String>,
    /// Children before their parents.
    nodes: Vec<Node<'g>>,
}

impl Derivation {
    /// The drawing, unless it would not fit a terminal.
    pub fn diagram(&self, grammar: &Grammar) -> Option<String> {
        let mut layout = Layout::new(self, grammar, true);
        if layout.rows() > FEW_ROWS {
            layout = Layout::new(self, grammar, false);
        }
        if layout.rows() > MAX_ROWS || layout.leaves.len() > MAX_WIDTH {
            return None;
        }
        let columns = layout.columns();
        (columns[layout.leaves.len()] <= MAX_WIDTH).then(|| layout.draw(&columns))
    }
}

impl<'g> Layout<'g> {
    fn new(derivation: &Derivation, grammar: &'g Grammar, with_wrappers: bool) -> Self {
        let mut layout = Self::default();
        let mut open: Vec<OpenNode> = Vec::new();
        for (position, &step) in derivation.steps.iter().enumerate() {
            match step {
                DerivationStep::Open(id) => open.push(layout.open(grammar.productions[id].lhs)),
                DerivationStep::Empty(nonterminal) => open.push(layout.open(nonterminal)),
                DerivationStep::Leaf(symbol) => layout.leaves.push(grammar.symbol_name(symbol)),
                DerivationStep::Dot => layout.leaves.push("•".to_owned()),
                DerivationStep::Close => {}
            }
            if let DerivationStep::Close | DerivationStep::Empty(_) = step
                && let Some(OpenNode {
                    nonterminal,
                    first_leaf: first,
                    rows: row,
                }) = open.pop()
            {
                let is_root = position + 1 == derivation.steps.len();
                let name = &grammar.nonterminals[nonterminal].name;
                let is_drawn = layout.close(name, first, row, with_wrappers || is_root);
                if let Some(OpenNode { rows, .. }) = open.last_mut() {
                    *rows = (*rows).max(row + usize::from(is_drawn));
                }
            }
        }
        layout
    }

    fn open(&self, nonterminal: NonterminalId) -> OpenNode {
        OpenNode {
            nonterminal,
            first_leaf: self.leaves.len(),
            rows: 0,
        }
    }

    fn close(&mut self, name: &'g str, first: usize, row: usize, even_if_wrapper: bool) -> bool {
        if first == self.leaves.len() {
            self.leaves.push("ε".to_owned());
        }
        let leaves = first..self.leaves.len();
        let is_drawn =
            even_if_wrapper || self.nodes.last().is_none_or(|child| child.leaves != leaves);
        if is_drawn {
            self.nodes.push(Node { name, leaves, row });
        }
        is_drawn
    }

    fn rows(&self) -> usize {
        self.nodes.last().map_or(0, |root| root.row + 1)
    }

    /// Where each leaf starts, and where one more would. A leaf widens to make room for a name.
    fn columns(&self) -> Vec<usize> {
        let mut widths: Vec<usize> = self.leaves.iter().map(|leaf| leaf.width() + 1).collect();
        for Node { name, leaves, .. } in &self.nodes {
            let room: usize = widths[leaves.clone()].iter().sum();
            widths[leaves.end - 1] += (name.width() + BRACKET_WIDTH + 1).saturating_sub(room);
        }
        let mut columns = vec![0];
        for width in widths {
            columns.push(columns[columns.len() - 1] + width);
        }
        columns
    }

    fn draw(&self, columns: &[usize]) -> String {
        let mut lines = vec![String::new(); 1 + self.rows()];
        let mut put = |line: usize, column: usize, text: &str| {
            let padding = " ".repeat(column.saturating_sub(lines[line].width()));
            lines[line].extend([&padding, text]);
        };
        for (leaf, &column) in self.leaves.iter().zip(columns) {
            put(0, column, leaf);
        }
        for Node { name, leaves, row } in &self.nodes {
            let width = columns[leaves.end] - columns[leaves.start] - 1;
            let rule = "─".repeat(width - name.width() - BRACKET_WIDTH);
            put(1 + row, columns[leaves.start], &format!("└─{name}{rule}┘"));
        }
        lines.join("\n")
    }
}
