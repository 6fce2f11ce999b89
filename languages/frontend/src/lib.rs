//! What the languages on VROOM share: the command-line driver, scopes and class hierarchies.
//!
//! This crate serves the toolkit's own languages. Its interface is not one to build on.
//!
//! # Glossary
//!
//! | Term | Means |
//! |---|---|
//! | driver | The code that reads a command line and runs a [`Language`]'s stages |
//! | stage | One of parsing, checking, lowering to the IR, and compiling to gril |
//! | fault | An error or a warning, as data. A stage collects its faults and goes on |
//! | cure | Advice on how to mend a fault |
//! | origin | Why a type is expected, and the place that says so |
//! | height | The number of levels in a syntax tree, which the parser limits so that later passes may recurse |
//! | outline | A syntax tree as labelled nodes, for the `ast` command |
//! | lineage | A class and its ancestors |
//! | token group | Tokens that a syntax error names together, as "an expression" |

mod class_table;
mod driver;
mod faults;
mod hierarchy;
mod language;
pub mod library;
pub mod literal;
mod members;
mod memory;
mod name;
mod nesting;
mod node;
mod outline;
mod scopes;
mod syntax_messages;
mod typed;

pub use class_table::{ClassHeader, ClassTable};
pub use driver::{main, stages};
pub use faults::{Faults, Mark, Origin, chained_comparison, unfit_operands};
pub use hierarchy::{Cycle, Hierarchy};
pub use language::{Interpreter, Language};
pub use members::Members;
pub use memory::stack_bytes;
pub use name::Name;
pub use nesting::{MAX_NESTING, nesting_limit, too_deep};
pub use node::{Heights, Node};
pub use outline::Outline;
pub use scopes::Scopes;
pub use syntax_messages::{Cure, ErrorContext, report_syntax};
pub use typed::Typed;
