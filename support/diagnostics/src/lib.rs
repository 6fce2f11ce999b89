//! Source files, and messages that point into them.
//!
//! A [`Source`] is a file decoded to clean text. A stage that finds a fault returns a
//! [`Diagnostic`], which is plain data; only the outermost caller turns it into text, by [`render`].
//!
//! ```
//! use diagnostics::{Diagnostic, Source, Span, Style, render};
//!
//! let source = Source::new("sum.txt", "1 +\n* 2\n");
//! let fault = Diagnostic::error("expected a number").at(Span::new(4, 5), "found `*`");
//! assert!(render(&[fault], &[source], Style::Plain).contains("sum.txt:2:1"));
//! ```
//!
//! Any number of files can take part in a run. A [`FileSpan`] says which file it is in, a
//! [`SourceFile`] is one file among the others, and a [`Code`] and a [`Fix`] let a program act on
//! a message without reading English.
//!
//! This crate serves the toolkit's other crates. Its interface is not one to build on.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Source | The text of a file, with its name |
//! | Loader | The caller's way to fetch a file that a spec includes |
//! | Fault | Something wrong in the user's input |
//! | Diagnostic | The message about a fault: an error, which leaves no result, or a warning |
//! | Code | The stable name of a kind of fault, such as `undefined-symbol` |
//! | Label | An underlined span, with a few words beside it |
//! | Remark | A paragraph under the source. A *note* says why, and a *help* says what to do |
//! | Fix | A cure that a program can apply. It is made of *edits*, each of which replaces one span |

mod code;
mod decode;
mod diagnostic;
mod excerpt;
mod loader;
mod place;
mod render;
mod source;

pub use code::Code;
pub use decode::decode;
pub use diagnostic::{Diagnostic, Fix, Label, Remark, Severity, TextEdit, has_errors};
// Programs that build `vroom`'s IR may name these through this crate.
#[doc(hidden)]
pub use ids::{Id, IdVec};
pub use loader::{Disk, Included, Loader};
pub use place::{FileSpan, Place, SourceFile};
pub use render::{MAX_SHOWN, Style, render};
pub use source::{FileId, Source};
pub use span::{LineColumn, LineCounter, Span};
