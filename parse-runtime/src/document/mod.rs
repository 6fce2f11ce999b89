//! A text whose tree is kept up to date through edits.
//!
//! The first parse leaves a *checkpoint* every few hundred tokens: all that the lexer and the parser
//! know at that place. The checkpoints cut the text into *segments*, and each segment has its own
//! chunks of the [tree](crate::tree). After an edit, a *run* of the ordinary recovering parser starts
//! at the last checkpoint that the edit cannot affect. It stops at the first old checkpoint after the
//! edit at which it knows what the old parse knew. From there on it would only repeat that parse.
//!
//! ```text
//! before   |──────|──────|──────|──────|──────|      | is a checkpoint
//! the edit                  ^^
//! the run                |─────────|                 lexer and stack agree here
//! after    |──────|──────|─────────|──────|──────|
//! ```
//!
//! What is reused is a stretch of the parser's log, and need not be a subtree. So a long list costs
//! nothing extra, and needs no balancing as in Wagner and Graham ("Efficient and Flexible Incremental
//! Parsing", 1998).
//!
//! # Why the result is that of a fresh parse
//!
//! | A segment depends on | So |
//! |---|---|
//! | Its text, and the bytes after it that the lexer has looked at | It records that *reach*. A run starts at the first segment that reaches the edit |
//! | The lexer's state at its start | A run stops only where that state is the old one |
//! | The stack at its start | It is reused only on the same stack, or on one with the same states as far down as the segment looks |
//! | With an error, the tokens round that, by which a repair is chosen | No checkpoint is left among the tokens that recovery has looked at. A run that has too few tokens before an error starts again, further back |
//! | With an error, the places of the symbols on the stack | It is parsed again while the stack holds a symbol that may start elsewhere than before |
//!
//! | Module | Job |
//! |---|---|
//! | [`segment`] | What is kept of a segment, and the stack at a checkpoint |
//! | [`run`], [`watch`], [`cutting`] | Make one run, leave its checkpoints, and cut its chunks there |
//! | [`update`] | Chooses the runs, and puts their results in place |
//! | [`changes`] | Compares what a run has made with what it replaces |
//! | [`editor`] | What only a language server asks |
//! | [`text`], [`lexing`] | Hide the types of the text and of the lexer from all that |

mod changes;
mod cutting;
mod editor;
mod lexing;
mod run;
mod segment;
mod text;
mod update;
mod watch;

use alloc::borrow::ToOwned;
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

pub use lexing::{Language, Lexed, Lexing, Open, Opener};
pub use text::{Editable, RangeError};

use crate::parser::{Tables, TreeBuilder};
use crate::tree::{Outline, Stored, Syntax};
use crate::{Indentation, Indented, LexError, ParseError, Span, Token, TokenSource, Tree};
use update::{Parsed, Replacement, Update};

/// The number of tokens from one checkpoint to the next. An edit parses about that many.
const SPACING: usize = 200;

/// A text with its tree and its errors, which are kept up to date as the text is edited.
///
/// Each generated module whose parser builds a tree has an alias of this type, named `Document`.
/// An edit lexes and parses again only what it can affect. The result is always that of a fresh
/// parse with recovery.
pub struct Document<'g, Text: ?Sized = str, L = ()> {
    tree: Tree<'g, Text>,
    parsed: Parsed,
    tables: &'g Tables<'g>,
    start: u32,
    open: Opener<'g, Text>,
    language: PhantomData<L>,
}

/// The tokens of a [`Language`], as its parser takes them.
type Item<L> = Result<Token<<L as Language>::Kind>, LexError<<L as Language>::Error>>;

impl<Text: Editable + ?Sized, L: Lexing<Text = Text>> Document<'static, Text, L> {
    /// Parses `text`, which may have any errors.
    pub fn new(text: impl Into<<Text as ToOwned>::Owned>) -> Self {
        Self::of_language(text.into(), L::open)
    }
}

impl<L: Lexing<Text = str>> Document<'static, str, L> {
    /// Like [`new`](Self::new), with the lexer's tokens passed through [`Indented`].
    pub fn indented(text: impl Into<String>, kinds: Indentation<L::Kind>) -> Self {
        Self::with_source(text, move |text| {
            Box::new(Indented::with_error_type(text, L::lexer(text), kinds))
        })
    }
}

impl<Text: Editable + ?Sized, L: Language<Text = Text>> Document<'static, Text, L> {
    /// Like [`new`](Self::new), with the tokens of whatever `source` makes of the current text.
    pub fn with_source(
        text: impl Into<<Text as ToOwned>::Owned>,
        source: impl for<'t> Fn(&'t Text) -> Box<dyn TokenSource<Item = Item<L>> + 't>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self::of_language(text.into(), move |it| Lexed::new(source(it)))
    }

    fn of_language(
        text: Text::Owned,
        open: impl Fn(&Text) -> Lexed<'_> + Send + Sync + 'static,
    ) -> Self {
        let (tables, syntax) = L::tables();
        Self::of_tables(text, (tables, L::START), syntax, open)
    }
}

impl<'g, Text: Editable + ?Sized, L> Document<'g, Text, L> {
    /// A document over any tables, with the state in which they start.
    #[doc(hidden)]
    pub fn of_tables(
        text: Text::Owned,
        tables: (&'g Tables<'g>, u32),
        syntax: &Syntax<'g>,
        open: impl Fn(&Text) -> Lexed<'_> + Send + Sync + 'g,
    ) -> Self {
        Self::of_opener(text, tables, syntax, Box::new(open))
    }

    /// Like [`of_tables`](Self::of_tables), for lexers that borrow from what makes them.
    #[doc(hidden)]
    pub fn of_opener(
        text: Text::Owned,
        (tables, start): (&'g Tables<'g>, u32),
        syntax: &Syntax<'g>,
        open: Opener<'g, Text>,
    ) -> Self {
        let (buffers, nothing) = (Text::store(text), TreeBuilder::new(syntax));
        let mut document = Self {
            tree: Tree {
                text: Stored::Owned(buffers, Text::stored),
                outline: Outline::new(nothing.into_log(&[], true), *syntax),
            },
            parsed: Parsed::unknown(SPACING),
            tables,
            start,
            open,
            language: PhantomData,
        };
        document.update(Span::empty(0), document.text().as_ref().len());
        document
    }

    /// Its text.
    pub fn text(&self) -> &Text {
        self.tree.text()
    }

    /// Its tree.
    pub fn tree(&self) -> &Tree<'g, Text> {
        &self.tree
    }

    /// Its errors, in the order of the text.
    pub fn errors(&self) -> &[ParseError] {
        &self.parsed.errors
    }

    /// Replaces the bytes in `range` by `text`.
    ///
    /// # Panics
    ///
    /// Where [`try_edit`](Self::try_edit) would fail, as `String::replace_range` does.
    #[track_caller]
    pub fn edit(&mut self, range: Range<usize>, text: &Text) {
        if let Err(error) = self.try_edit(range, text) {
            panic!("{error}");
        }
    }

    /// Like [`edit`](Self::edit), for a range that may be wrong.
    ///
    /// # Errors
    ///
    /// If the range is backwards, ends after the text or cuts a character. Nothing is then changed.
    pub fn try_edit(&mut self, range: Range<usize>, text: &Text) -> Result<(), RangeError> {
        let range = Span::from(range);
        RangeError::check(self.text(), range)?;
        let Stored::Owned(buffers, _) = &mut self.tree.text else {
            unreachable!("a document owns its text")
        };
        Text::replace(buffers, range.range(), text);
        self.update(range, text.as_ref().len());
        Ok(())
    }

    /// What the last edit has changed, as places in the new text, in order. They cover the inserted
    /// text, and may be empty. A node that touches none of them is as it was, though it may have moved.
    pub fn changed_ranges(&self) -> &[Span] {
        &self.parsed.changed
    }

    /// The number of table lookups that the last edit took.
    #[doc(hidden)]
    pub fn steps(&self) -> u64 {
        self.parsed.steps
    }

    /// Parses afresh, with a checkpoint after so many tokens. Short texts can then test reuse.
    #[doc(hidden)]
    pub fn set_spacing(&mut self, tokens: usize) {
        self.parsed = Parsed::unknown(tokens);
        self.update(Span::empty(0), self.text().as_ref().len());
    }

    /// Brings all else up to date, once the text at `old` has given way to `length` bytes.
    fn update(&mut self, old: Span, length: usize) {
        let (text, open) = (self.tree.text.get(), &self.open);
        let update = Update {
            parse: crate::parser::Parse {
                tables: self.tables,
                start: self.start,
                text: text.as_ref(),
            },
            open: || open.open(text),
            outline: &mut self.tree.outline,
            parsed: &mut self.parsed,
        };
        let new_end = old.start + length;
        update.after(Replacement { old, new_end });
    }
}

impl<Text: Editable + ?Sized, L> fmt::Debug for Document<'_, Text, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Document");
        fields.field("tree", &self.tree);
        fields.field("errors", &self.errors());
        fields.finish_non_exhaustive()
    }
}
