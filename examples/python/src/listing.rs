//! The ways in which the command shows a tree.

use std::io::{self, Write};

use parse_runtime::{Node, Tree, Visit};

#[derive(Clone, Copy)]
pub enum Listing {
    Tree,
    Statements,
    Nodes,
}

impl Listing {
    pub fn write(self, out: &mut impl Write, tree: &Tree) -> io::Result<()> {
        match self {
            Self::Tree => writeln!(out, "{tree}"),
            Self::Statements => {
                let line = |offset| tree.line_column(offset).0;
                let lines = |node: Node| (line(node.span().start), line(node.span().end));
                write_outline(out, tree, |node| is_statement(node).then(|| lines(node)))
            }
            Self::Nodes => {
                write_outline(out, tree, |node| Some((node.span().start, node.span().end)))
            }
        }
    }
}

/// An `elif` counts, as it does for Python's `ast`.
fn is_statement(node: Node) -> bool {
    let endings = ["_statement", "_definition", "assignment", "elif_clause"];
    endings.iter().any(|ending| node.name().ends_with(ending))
}

/// Writes a line for each node to which `extent` gives one, indented below those that hold it.
fn write_outline(
    out: &mut impl Write,
    tree: &Tree,
    extent: impl Fn(Node) -> Option<(usize, usize)>,
) -> io::Result<()> {
    // A long sum is a deep tree, whose margins would otherwise grow with the square of its length.
    const MOST_MARGIN: usize = 200;
    let mut depth = 0;
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(node) => {
                if let Some((first, last)) = extent(node) {
                    let margin = MOST_MARGIN.min(2 * depth);
                    writeln!(out, "{:margin$}{} {first}-{last}", "", node.name())?;
                    depth += 1;
                }
            }
            Visit::Leave(node) if extent(node).is_some() => depth -= 1,
            _ => {}
        }
    }
    Ok(())
}
