//! The syntax tree as an SVG picture, for `-d gui`.
//!
//! Each subtree gets a strip of the picture, as wide as its root's box or as its children's strips
//! together, whichever is more. The root stands in the middle of its strip, so no boxes overlap.

use std::fmt::Write;

use frontend::Outline;

// Sizes in pixels. A character of a 13-pixel monospace font is just under 8 wide.
const CHARACTER: usize = 8;
const PADDING: usize = 6;
const GAP: usize = 10;
const BOX_HEIGHT: usize = 22;
const BASELINE: usize = 15;
const ROW_HEIGHT: usize = 50;
/// How many bytes of a label are shown.
const LONGEST_LABEL: usize = 40;

const STYLE: &str = "svg { background: white } line { stroke: #777 } \
    rect { fill: #eef3fb; stroke: #456 } text { font: 13px monospace; text-anchor: middle; white-space: pre }";

#[derive(Default)]
struct Node {
    label: String,
    parent: Option<usize>,
    top: usize,
    box_width: usize,
    /// The width of its children's strips together.
    children_width: usize,
    centre: usize,
    /// Where the strip of its next child starts.
    next_child: usize,
}

impl Node {
    fn strip_width(&self) -> usize {
        self.children_width.max(self.box_width + GAP)
    }
}

pub(super) fn svg(tree: &Outline) -> String {
    let nodes = lay_out(tree);
    let width = nodes.first().map_or(0, Node::strip_width);
    let height = nodes.iter().map(|node| node.top).max().unwrap_or(0) + BOX_HEIGHT + GAP;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\">\n\
         <style>{STYLE}</style>\n"
    );
    for node in &nodes {
        let &Node {
            centre,
            top,
            box_width,
            ..
        } = node;
        if let Some(parent) = node.parent {
            let (x, y) = (nodes[parent].centre, nodes[parent].top + BOX_HEIGHT);
            let _ = writeln!(svg, r#"<line x1="{x}" y1="{y}" x2="{centre}" y2="{top}"/>"#);
        }
        let (left, baseline) = (centre - box_width / 2, top + BASELINE);
        let label = node
            .label
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;");
        let _ = writeln!(
            svg,
            r#"<rect x="{left}" y="{top}" width="{box_width}" height="{BOX_HEIGHT}" rx="4"/>"#
        );
        let _ = writeln!(svg, r#"<text x="{centre}" y="{baseline}">{label}</text>"#);
    }
    svg + "</svg>\n"
}

/// The nodes with their places, each before its children.
fn lay_out(tree: &Outline) -> Vec<Node> {
    let (mut nodes, mut ancestors) = (Vec::new(), Vec::new());
    for (depth, label) in tree.nodes() {
        let label = wording::abridge(label, LONGEST_LABEL).into_owned();
        ancestors.truncate(depth);
        nodes.push(Node {
            parent: ancestors.last().copied(),
            top: GAP + depth * ROW_HEIGHT,
            box_width: label.chars().count() * CHARACTER + 2 * PADDING,
            label,
            ..Node::default()
        });
        ancestors.push(nodes.len() - 1);
    }
    for child in (0..nodes.len()).rev() {
        if let Some(parent) = nodes[child].parent {
            nodes[parent].children_width += nodes[child].strip_width();
        }
    }
    for position in 0..nodes.len() {
        let (width, mut left) = (nodes[position].strip_width(), 0);
        if let Some(parent) = nodes[position].parent {
            left = nodes[parent].next_child;
            nodes[parent].next_child += width;
        }
        let node = &mut nodes[position];
        node.centre = left + width / 2;
        node.next_child = node.centre - node.children_width / 2;
    }
    nodes
}
