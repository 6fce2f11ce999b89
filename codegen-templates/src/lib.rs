//! The parts of writing Rust that `lexgen` and `lalrgen` share.
//!
//! A file's skeleton is an askama template, which `tools/skeletons` compiles. Types, signatures and
//! enums are built by `quote!`, and printed by [`one_line`] and by [`Code`].
//! The code of states is text, written a line at a time.
//!
//! This crate serves those two. Its interface is not one to build on.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Emitter | The part of a generator that writes Rust |
//! | Skeleton | The fixed text of an output file, with holes for what depends on the spec |
//! | Kind | A variant of the generated enum `Kind`, which stands for one token name or literal |
//! | Code | Generated Rust as text, with its indentation |

mod code;
mod kinds;
mod lists;
mod printing;
pub mod skeleton;

// A compiled template calls this crate by its name, even from within it.
extern crate self as codegen_templates;

use proc_macro2::{Ident, Span};

pub use code::Code;
pub use kinds::{Clash, KindId, Kinds};
pub use printing::one_line;

/// The identifier that is spelled `name`, which may start with `r#`.
pub fn identifier(name: &str) -> Ident {
    match name.strip_prefix("r#") {
        Some(keyword) => Ident::new_raw(keyword, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    }
}
