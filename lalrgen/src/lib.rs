//! Turns a yacc-style grammar into an LR parser, written as goto-style Rust.
//!
//! # Glossary
//!
//! The terms for grammars, automata and conflicts are those of [`lr_analysis`], which reads a grammar
//! and builds its tables.
//!
//! | Term | Meaning |
//! |---|---|
//! | Default reduction | The reduction that a state makes on every token that it has no other action for |
//! | Packed tables | The tables with default reductions, and with their sparse rows overlaid |
//! | Back end | The form of a generated parser: *direct code*, with a jump for each transition, or tables |

mod build;
mod contextual;
mod emit;
mod lexer_facts;

pub use build::Build;
pub use build_script::BuildError;
pub use grammar::Backend;

/// What the command and the lab build on. It may change in any release.
#[doc(hidden)]
#[path = ""] // The files of these modules lie beside this one.
pub mod internals {
    pub use lr_analysis::{analysis, automaton, codes, conflicts, grammar, limits, sets, tables};

    pub mod generate;
    pub mod input;
    pub mod interpreter;
    pub mod link;
    pub mod offers;
    pub mod packed;
}
use internals::{
    analysis, automaton, codes, generate, grammar, limits, link, offers, packed, sets, tables,
};
