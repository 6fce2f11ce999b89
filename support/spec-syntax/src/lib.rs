//! The syntax that lexer specs and grammars share: the names of tokens, literals, embedded code
//! and `%include`.
//!
//! This crate serves the toolkit's other crates. Its interface is not one to build on.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Spec | A lexer's `.l` file or a grammar's `.y` file |
//! | Token name | What both specs call a kind of token: a name such as `NUMBER`, or a *literal* such as `"if"` |
//! | Variant name | The Rust identifier that stands for a token name in generated code |
//! | Embedded code | Rust or C within a spec, such as an action |
//! | Piece | A word, mark, literal or comment of embedded code |

pub mod braces;
pub mod codes;
pub mod includes;
mod language;
pub mod literal;
mod outline;
pub mod rust_code;
mod text;
mod token_name;
mod variant_name;

pub use language::Language;
pub use outline::{Mention, NameKind, Outline, RuleExtent};
pub use text::{line_end, start_of, with_plain_spelling};
pub use token_name::TokenName;
pub use variant_name::{is_identifier, type_name};
