//! A tree as a plain list of its pieces, in which each question is answered by looking at them all.

use parse_runtime::{Leaf, Node, Piece, Span, Tree};

/// The slow twin of a tree.
pub struct Model<'a, Text: ?Sized> {
    tree: &'a Tree<'a, Text>,
    /// In preorder, each with the index of its parent.
    nodes: Vec<(Node<'a, Text>, Option<usize>)>,
    facts: Vec<Facts>,
    leaves: Vec<Leaf<'a, Text>>,
}

/// What can be seen of a node without its tree.
#[derive(PartialEq)]
pub(crate) struct Facts {
    pub(crate) symbol: usize,
    pub(crate) alternative: Option<usize>,
    is_missing: bool,
    pub(crate) span: Span,
    parent: Option<usize>,
}

impl<'a, Text: AsRef<[u8]> + ?Sized> Model<'a, Text> {
    /// Reads `tree` through its lossless walk alone.
    pub fn new(tree: &'a Tree<'a, Text>) -> Self {
        let (mut nodes, mut leaves, mut open) = (Vec::new(), Vec::new(), Vec::new());
        for piece in tree.pieces() {
            match piece {
                Piece::Enter(node) => {
                    nodes.push((node, open.last().copied()));
                    open.push(nodes.len() - 1);
                }
                Piece::Leaf(leaf) => {
                    nodes.extend(leaf.token().map(|token| (token, open.last().copied())));
                    leaves.push(leaf);
                }
                Piece::Leave(node) => assert_eq!(open.pop().map(|it| nodes[it].0), Some(node)),
            }
        }
        let facts = nodes.iter().map(|&(node, parent)| Facts {
            symbol: node.symbol(),
            alternative: node.alternative(),
            is_missing: node.is_missing(),
            span: node.span(),
            parent,
        });
        Self {
            tree,
            facts: facts.collect(),
            nodes,
            leaves,
        }
    }

    /// Whether the two trees have the same nodes and the same leaves.
    pub fn is_like(&self, other: &Self) -> bool {
        let of_leaf = |leaf: &Leaf<'a, Text>| (leaf.name(), leaf.span());
        self.facts == other.facts
            && (self.leaves.iter().map(of_leaf)).eq(other.leaves.iter().map(of_leaf))
    }

    /// Those of each node, in preorder.
    pub(crate) fn facts(&self) -> &[Facts] {
        &self.facts
    }

    /// Asserts that the leaves tile the text, and that every way through the tree agrees with them.
    /// Of the questions that are slow to answer here, it asks one in `stride`.
    pub fn check(&self, stride: usize) {
        let mut end = 0;
        for leaf in &self.leaves {
            assert_eq!(leaf.span().start, end, "{leaf:?}");
            end = leaf.span().end;
        }
        assert_eq!(end, self.tree.text().as_ref().len());
        self.check_relatives();
        self.check_trivia();
        for index in (0..self.nodes.len()).step_by(stride) {
            self.check_neighbours(self.nodes[index].0);
        }
        for offset in (0..=end).step_by(stride) {
            self.check_place(offset);
        }
    }

    fn check_relatives(&self) {
        let mut children = vec![Vec::new(); self.nodes.len()];
        for &(node, parent) in &self.nodes {
            assert_eq!(node.parent(), parent.map(|it| self.nodes[it].0));
            if let Some(parent) = parent.filter(|_| node.is_token() || !node.is_error()) {
                children[parent].push(node);
            }
        }
        for (&(node, _), children) in self.nodes.iter().zip(&children) {
            assert!(node.children().eq(children.iter().copied()), "{node}");
            assert_eq!(node.first_child(), children.first().copied());
            assert_eq!(node.last_child(), children.last().copied());
            for (index, child) in children.iter().enumerate() {
                assert_eq!(child.next_sibling(), children.get(index + 1).copied());
                let before = index.checked_sub(1).map(|it| children[it]);
                assert_eq!(child.previous_sibling(), before);
            }
            let has_tokens = |child: &&Node<Text>| child.tokens().next().is_some();
            if let Some(last) = children.iter().rfind(|it| !it.span().is_empty()) {
                assert!(last.span().end <= node.span().end, "{node}");
                let first = children
                    .iter()
                    .find(|it| !it.span().is_empty() || has_tokens(it));
                assert!(
                    first.is_some_and(
                        |it| it.span().is_empty() || it.span().start == node.span().start
                    )
                );
            }
        }
    }

    /// The tokens that have text, each between its leading and its trailing trivia, are all leaves.
    fn check_trivia(&self) {
        let mut spans = Vec::new();
        for token in self.written_tokens() {
            spans.extend(token.leading_trivia().map(Leaf::span));
            spans.push(token.span());
            spans.extend(token.trailing_trivia().map(Leaf::span));
        }
        let leaves = self.leaves.iter().map(|leaf| leaf.span());
        let leaves: Vec<_> = leaves.filter(|span| !span.is_empty()).collect();
        assert!(spans.is_empty() || spans == leaves);
    }

    fn written_tokens(&self) -> impl DoubleEndedIterator<Item = Node<'a, Text>> {
        let written = self.leaves.iter().filter(|leaf| !leaf.span().is_empty());
        written.filter_map(|leaf| leaf.token())
    }

    fn check_neighbours(&self, node: Node<'a, Text>) {
        let Span { start, end } = node.span();
        if start < end {
            let next = self.written_tokens().find(|it| it.span().start >= end);
            assert_eq!(node.next_token(), next, "after {node}");
            let previous = self.written_tokens().rfind(|it| it.span().end <= start);
            assert_eq!(node.previous_token(), previous, "before {node}");
        }
    }

    fn check_place(&self, offset: usize) {
        let holds = |node: &Node<Text>| node.span().range().contains(&offset);
        let token = self.written_tokens().find(holds);
        assert_eq!(self.tree.token_at(offset), token);
        let found = self.tree.node_at(offset);
        assert!(token.is_none_or(|token| token == found));
        assert!(holds(&found) || found == self.tree.root());
        assert!(
            !found.children().any(|it| !it.is_token() && holds(&it)),
            "at {offset}"
        );

        let text = self.tree.text().as_ref();
        let is_within_crlf = offset > 0 && text[offset - 1..].starts_with(b"\r\n");
        let before = String::from_utf8_lossy(&text[..offset - usize::from(is_within_crlf)]);
        if !before.contains(char::REPLACEMENT_CHARACTER) {
            let before = before.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
            let lines: Vec<_> = before.split(['\n', '\r']).collect();
            let column = lines[lines.len() - 1].chars().count() + 1;
            assert_eq!(self.tree.line_column(offset), (lines.len(), column));
        }
    }
}
