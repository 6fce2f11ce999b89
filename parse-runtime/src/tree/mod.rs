//! Concrete syntax trees.
//!
//! A tree is stored as the parser's *log*: an entry for each shift and for each reduction, in the
//! order in which they were made. That is the tree in postorder, so building it is only appending.
//! For `f(x)` and the rule `call: NAME '(' call ** ',' ')' | NAME`:
//!
//! ```text
//! entry   start  f  (  x  call  )  call
//! depth   1      2  3  4  4     5  2       the height of the parser's stack after the entry
//! ```
//!
//! The log is cut into *chunks*. No chunk holds an absolute offset, or an index into another chunk.
//! So after an edit a [`Document`](crate::Document) replaces a few chunks, and leaves all others as
//! they are, even those that hold ancestors of the edited place. Links between chunks are found by
//! depth instead, as in the range min-max tree of Navarro and Sadakane ("Fully Functional Static
//! and Dynamic Succinct Trees", 2014).
//!
//! | Module | Job |
//! |---|---|
//! | [`entry`], [`log`], [`writer`] | Store the log, and append to it |
//! | [`links`], [`minima`] | Find an entry's neighbours and ancestors in the log |
//! | [`syntax`], [`outline`], [`walk`] | Tell which entries are nodes, and what their spans and children are |
//! | [`node`], [`places`], [`lines`], [`print`](mod@print) | Answer the user's questions |
//! | [`view`] | Find the children that a label names, for typed views |
//! | [`trivia`], [`lossless`] | Fill the gaps between tokens |
//!
//! # Glossary
//!
//! | Term | Means |
//! |---|---|
//! | operand | One of the subtrees that a reduction joins. Each symbol of a production has one |
//! | spliced | Of a reduction: it has an entry and no node, so its children join its parent's |
//! | near, far | Of a reduction: its subtree starts in its own chunk, or in an earlier one |
//! | gap | The text between two tokens |
//! | trivia | The text that the lexer skipped |
//! | error node | A node for the tokens and symbols that recovery passed over |

mod entry;
mod lines;
mod links;
mod log;
mod lossless;
mod minima;
mod node;
mod outline;
mod places;
mod print;
mod stored;
mod syntax;
mod trivia;
pub(crate) mod view;
mod walk;
mod writer;

pub use lossless::{Leaf, Piece};
pub use node::Node;
pub use stored::Buffers;
pub use syntax::{Shape, Skipping, Syntax};
pub use walk::{Children, Visit};

pub(crate) use entry::Entry;
pub(crate) use log::{At, Log, moved};
pub(crate) use outline::Outline;
pub(crate) use stored::Stored;
pub(crate) use writer::Writer;

use crate::lexer::Skipped;

/// A concrete syntax tree over a text, which is a `str` or, for a byte lexer, a `[u8]`.
///
/// It prints as in `(expr (expr 1) + (expr 2))`. It is lossless: its [leaves](Self::leaves), joined,
/// are the text. Nothing recurses when a deep tree is dropped, cloned, walked or printed.
pub struct Tree<'a, Text: ?Sized = str> {
    pub(crate) text: Stored<'a, Text>,
    pub(crate) outline: Outline<'a>,
}

impl<'a, Text: ?Sized> Tree<'a, Text> {
    /// The start symbol's node. If no part of the text parses as that, it is an error node.
    pub fn root(&self) -> Node<'_, Text> {
        Node::new(self, self.outline.root)
    }

    /// The whole text.
    pub fn text(&self) -> &Text {
        self.text.get()
    }

    /// Adds what a lexer has noted of the text that it skipped.
    #[doc(hidden)]
    #[must_use]
    pub fn with_skipped(mut self, skipped: &[Skipped]) -> Self {
        self.outline.log.note(skipped);
        self
    }

    /// Gives names to the rules of those notes, where the grammar's tables know of no lexer.
    #[doc(hidden)]
    #[must_use]
    pub fn with_skipping_names(mut self, names: &'a [&'a str]) -> Self {
        self.outline.syntax.skipping.names = names;
        self
    }
}

impl<Text: ?Sized> Clone for Tree<'_, Text> {
    fn clone(&self) -> Self {
        let (text, outline) = (self.text.clone(), self.outline.clone());
        Self { text, outline }
    }
}
