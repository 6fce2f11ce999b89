//! What generated views call: the trait, and the search for the children that a label names.

use super::log::At;
use super::outline::Role;
use super::walk::Pending;
use super::{Node, Outline, Shape};

/// A node with a type. A grammar with `%views` has one such type for each sort of node.
pub trait View<'a, Text: ?Sized = str>: Copy {
    /// The view of `node`, if that is of this sort. It must be from the view's own parser.
    fn cast(node: Node<'a, Text>) -> Option<Self>;

    /// The node that is viewed.
    fn node(self) -> Node<'a, Text>;
}

/// Any node can be viewed as itself.
impl<'a, Text: ?Sized> View<'a, Text> for Node<'a, Text> {
    fn cast(node: Self) -> Option<Self> {
        Some(node)
    }

    fn node(self) -> Self {
        self
    }
}

/// What the search for a label does at one symbol of a production.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pick {
    /// It holds no child with the label.
    #[default]
    Skip,
    /// It is such a child.
    Take,
    /// If it is spliced, the symbols of its production are asked about in turn.
    Enter,
    /// Like `Enter`, but if it has a node of its own, that is such a child.
    EnterOrTake,
}

/// The children of `node` that `picks` leads to, but for missing tokens. `picks` is asked about
/// a production and a position in its right-hand side.
pub fn labelled<'a, Text: ?Sized, V: View<'a, Text>, F: Fn(usize, usize) -> Pick>(
    node: Node<'a, Text>,
    picks: F,
) -> Labelled<'a, Text, V, F> {
    let mut pending = Pending::default();
    enter(&node.tree.outline, node.at, &picks, &mut pending);
    Labelled {
        node,
        picks,
        pending,
        view: core::marker::PhantomData,
    }
}

/// The iterator of [`labelled`].
pub struct Labelled<'a, Text: ?Sized, V, F> {
    node: Node<'a, Text>,
    picks: F,
    pending: Pending<(At, Pick)>,
    view: core::marker::PhantomData<V>,
}

impl<'a, Text: ?Sized, V: View<'a, Text>, F: Fn(usize, usize) -> Pick> Iterator
    for Labelled<'a, Text, V, F>
{
    type Item = V;

    fn next(&mut self) -> Option<V> {
        loop {
            let at = next(&self.node.tree.outline, &self.picks, &mut self.pending)?;
            if let Some(view) = V::cast(self.node.other(at)) {
                return Some(view);
            }
        }
    }
}

/// One copy of this serves every accessor.
#[inline]
fn next(
    outline: &Outline,
    picks: &dyn Fn(usize, usize) -> Pick,
    pending: &mut Pending<(At, Pick)>,
) -> Option<At> {
    loop {
        let (at, pick) = pending.pop()?;
        let entry = outline.log.entry(at);
        let shape = entry.production().map(|it| outline.syntax.shapes[it]);
        match outline.role(at) {
            Role::Token | Role::Rule if pick != Pick::Enter && !entry.is_missing() => {
                return Some(at);
            }
            // An entry with no production ties an error node to a symbol, and stands in its place.
            Role::Spliced if pick == Pick::Take || shape.is_none() => {
                outline.each_operand(at, |operand| pending.push((operand, pick)));
            }
            Role::Spliced if shape == Some(Shape::Spliced) => enter(outline, at, picks, pending),
            _ => {}
        }
    }
}

#[inline]
fn enter(
    outline: &Outline,
    at: At,
    picks: &dyn Fn(usize, usize) -> Pick,
    pending: &mut Pending<(At, Pick)>,
) {
    let entry = outline.log.entry(at);
    let Some(production) = entry.production() else {
        return;
    };
    let mut position = outline.syntax.operands(entry);
    outline.each_operand(at, |operand| {
        position -= 1;
        match picks(production, position) {
            Pick::Skip => {}
            pick => pending.push((operand, pick)),
        }
    });
}

/// Converts the enum of an inner rule to that of an outer one, which has all its variants.
pub fn widen<'a, Text: ?Sized + 'a, V: View<'a, Text>>(view: impl View<'a, Text>) -> V {
    V::cast(view.node()).expect("the wider enum has every variant of the narrower one")
}
