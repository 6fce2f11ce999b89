//! What lexers and parsers made by `lexgen` and `lalrgen` link to.
//!
//! A lexer is any iterator of `Result<Token, LexError>`, so adapters such as [`Indented`] can stand
//! between it and a parser. The feature `std`, which is on by default, lets a stream read from
//! `std::io::Read`. The feature `render` adds a function of that name, which shows errors.
//!
//! # Glossary
//!
//! | Term | Means |
//! |---|---|
//! | token | A [`TokenKind`] with the [`Span`] of its text |
//! | terminal | The number by which a parser's tables know a kind of token |
//! | lookahead | The first token that a parser has not shifted yet |
//! | extent | The offsets at which a symbol on the stack began and ended |
//! | engine | What shifts, reduces and runs actions: direct code, or the *driver* of tables |
//! | feed | What gives an engine its tokens. It keeps the latest in a ring buffer, the *tape* |
//! | recognizer | A parser that runs no actions, and so can try tokens out |
//! | adapter | What stands between a lexer and a parser, and may change the tokens |
//! | to settle | To make the reductions that need no lookahead, before the next token is read |
//! | recovery | Going on after an error, by an `error` rule or by a repair |
//! | repair | The [`Edit`]s of tokens after which the text parses on |
//! | slip | The mistake in typing that an edit undoes |
//! | opener, closer | The tokens at the two ends of a construct: `(` and `)`, `if` and `end` |
//! | trivia | The text that a lexer skips, as a [`Tree`] keeps it |
//! | checkpoint | A place at which a [`Document`] can take up its parse again |
//! | phrase | Words that stand for several expected tokens, such as "an expression" |

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod actions;
mod debug_frames;
mod document;
mod errors;
mod indent;
mod interface;
mod lex_error;
mod lexer;
mod margins;
mod parser;
#[cfg(feature = "render")]
mod render;
mod token;
mod token_source;
mod tree;
mod yyerror;

pub use document::{Document, RangeError};
pub use errors::{
    ActionError, Edit, KindEdit, ParseError, ParseErrorKind, Recovered, RecoveredWith,
};
pub use indent::{Indentation, Indented};
pub use lex_error::LexError;
pub use lexer::{Read, Scanner, SkipNotes, StreamError, StreamErrorWith};
pub use parser::{NextToken, Terminal};
#[cfg(feature = "render")]
pub use render::render;
pub use span::Span;
pub use token::{Token, TokenKind};
pub use token_source::{Resumable, Snapshot, TokenSource};
pub use tree::{Children, Leaf, Node, Piece, Tree, Visit, view::View};

/// What only generated code and the generators use.
#[doc(hidden)]
pub mod internals {
    pub use alloc::vec::Vec;

    pub use crate::interface::VERSION;

    pub mod actions {
        pub use crate::actions::*;
    }

    pub mod yyerror {
        pub use crate::yyerror::*;
    }

    pub mod debug_frames {
        pub use crate::debug_frames::*;
    }

    /// All that a generated parser imports.
    pub mod parsing {
        pub use alloc::vec::Vec;

        pub use crate::document::{Editable, Language, Lexed, Lexing, Open, Opener};
        pub use crate::lexer::Relex;
        pub use crate::parser::*;
        pub use crate::tree::{Shape, Skipping, Syntax};
    }

    /// All that generated views name.
    pub mod views {
        pub use core::convert::From;
        pub use core::iter::Iterator;
        pub use core::option::Option;

        pub use crate::Node;
        pub use crate::tree::view::*;
    }

    pub mod lexer {
        pub use crate::lexer::*;
    }
}
