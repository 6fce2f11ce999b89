//! The two language servers of `lalrgen`: one for specs, and one for the language of any grammar.
//!
//! This crate serves the `lalrgen` command. Its interface is not one to build on.
//!
//! # Glossary
//!
//! The terms of the protocol are those of [`groo_lsp`].
//!
//! | Term | Means |
//! |---|---|
//! | side | Whether a file is read as a grammar or as a lexer's spec |
//! | root | A spec that no other includes |
//! | project | A root, or a grammar with its lexer, and all that they include |
//! | mention | One place where a name stands |
//! | sample | A text that a pattern matches |

mod language;
mod linking;
mod specs;

pub use language::{Recipe, serve_language};
pub use specs::Specs;
