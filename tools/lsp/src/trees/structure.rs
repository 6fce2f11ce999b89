//! Folds and selections, from the shape of the tree.

use std::cmp::Reverse;

use diagnostics::Span;
use parse_runtime::internals::parsing::Role;
use parse_runtime::{Document, Node, Piece, Tree};

use super::{Input, colours};
use crate::service::{Colour, Fold};
use crate::text::Text;

/// The protocol nests each selection in the next, and readers of JSON limit their depth.
const MAX_SELECTIONS: usize = 100;

/// The token at `offset`, the nodes above it, and the whole text.
pub(super) fn selections<T: Input + ?Sized>(tree: &Tree<'_, T>, offset: usize) -> Vec<Span> {
    let before = || tree.token_at(offset.checked_sub(1)?);
    let lowest = tree.token_at(offset).or_else(before);
    let lowest = lowest.unwrap_or_else(|| tree.node_at(offset));
    let mut spans = Vec::new();
    let mut inner = Span::empty(offset);
    for span in [lowest]
        .into_iter()
        .chain(lowest.ancestors())
        .map(Node::span)
    {
        if span != inner && span.start <= inner.start && inner.end <= span.end {
            spans.push(span);
            inner = span;
        }
        if spans.len() + 1 == MAX_SELECTIONS {
            break;
        }
    }
    spans.push(Span::new(0, tree.text().as_ref().len()));
    spans.dedup();
    spans
}

/// A node that has been entered and not left.
#[derive(Default)]
struct Open {
    /// Where its first child starts, if that is a token.
    head: Option<usize>,
    has_children: bool,
    /// The symbol of its last child so far, if that is a rule.
    last_rule: Option<usize>,
    /// Where the token is that the next closer among its children pairs with.
    opener: Option<usize>,
    follows_closer: bool,
}

/// Three things fold, in this order of preference:
///
/// - what lies between an opener and its closer, whose own line stays in sight;
/// - a construct that starts with a token, unless it is a list that recurs on the right;
/// - comments.
pub(super) fn folds<T: Input + ?Sized>(document: &Document<'_, T>, text: &Text) -> Vec<Fold> {
    let (mut bracketed, mut constructs) = (Vec::new(), Vec::new());
    let (mut stack, mut last_end) = (vec![Open::default()], 0);
    for piece in document.tree().pieces() {
        let top = stack.last_mut().expect("the bottom is never left");
        match piece {
            Piece::Enter(node) => {
                (top.has_children, top.last_rule) = (true, Some(node.symbol()));
                stack.push(Open::default());
            }
            Piece::Leave(node) => {
                let is_list = top.last_rule == Some(node.symbol());
                let head = top.head.filter(|_| !is_list && !node.is_error());
                constructs.extend(head.and_then(|start| forwards(start, last_end)));
                stack.pop();
            }
            Piece::Leaf(leaf) => {
                let visible = colours::trimmed(text.content().as_bytes(), leaf.span());
                let Some(token) = leaf.token() else { continue };
                let role = colours::info(document, token).map(|it| it.role());
                if let Some(opener) = top.note(leaf.span().start, role == Some(Role::Closer)) {
                    let end = visible.map_or(last_end, |it| line_before(text, it.start));
                    bracketed.extend(forwards(opener, end.max(last_end)));
                }
                last_end = visible.map_or(last_end, |it| it.end);
            }
        }
    }
    bracketed.sort_by_key(|span| Reverse(span.end));
    constructs.sort_by_key(|span| Reverse(span.end));
    let fold = |is_comment| move |span| Fold { span, is_comment };
    let comments = colours::of(document).into_iter();
    let comments =
        comments.filter_map(|(span, colour)| (colour == Colour::Comment).then_some(span));
    let code = bracketed.into_iter().chain(constructs).map(fold(false));
    code.chain(comments.map(fold(true))).collect()
}

impl Open {
    /// Notes a child that is a token. For a closer, gives the start of its opener.
    fn note(&mut self, start: usize, is_closer: bool) -> Option<usize> {
        if !self.has_children {
            self.head = Some(start);
        }
        if !is_closer && (self.opener.is_none() || self.follows_closer) {
            self.opener = Some(start);
        }
        (self.has_children, self.last_rule, self.follows_closer) = (true, None, is_closer);
        self.opener.filter(|_| is_closer)
    }
}

fn forwards(start: usize, end: usize) -> Option<Span> {
    (start < end).then(|| Span::new(start, end))
}

/// The end of the line before that of `offset`.
fn line_before(text: &Text, offset: usize) -> usize {
    let line = text.line_of(offset).checked_sub(1);
    line.map_or(0, |line| text.line(line).end)
}
