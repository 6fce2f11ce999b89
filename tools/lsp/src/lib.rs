//! A language server for any parser that `lalrgen` generates.
//!
//! Give [`Server`] the `Document` of a parser that builds a tree. It reports syntax errors with their
//! repairs, completes keywords, colours, folds and expands selections. [`Server::check`] adds
//! [`Problem`]s of your own.
//!
//! # Glossary
//!
//! | Term | Means |
//! |---|---|
//! | client | The editor |
//! | session | The protocol: one client's messages, from `initialize` to `exit` |
//! | service | What a session asks about a language. It speaks of byte offsets, and knows no protocol |
//! | text | One version of a file. It never changes; an edit makes a new one |
//! | buffer | A file that the client has open. Its text takes the place of what is on disk |
//! | position | A line, and a count of UTF-16 code units within it, as the protocol has them |
//! | unit | The texts that are checked together, such as a grammar with its lexer |
//! | check | Finding a unit's diagnostics, on a thread of its own |

mod embed;

pub use embed::{Problem, Server};

/// What the toolkit's own servers build on. It may change in any release.
#[doc(hidden)]
#[path = ""] // The files of these modules lie beside this one.
pub mod internals {
    pub use lsp_types::{CompletionItemKind, SymbolKind};

    pub mod files;
    pub mod service;
    pub mod session;
    pub mod text;
    pub mod trees;
}
use internals::{files, service, session, text, trees};
