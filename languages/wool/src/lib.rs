//! The front end of Wool, a language in which everything is an expression.
//!
//! Section numbers in comments are those of *The Wool Reference Manual*, version 1.6. This crate
//! serves the `wool` and `woolc` commands. Its interface is not one to build on.
//!
//! # Glossary
//!
//! | Term | Means |
//! |---|---|
//! | feature | An attribute or a method |
//! | attribute, formal | Wool's words for a field and for a parameter |
//! | basic class | `Object`, `IO` or `Str`, whose methods are written in the IR, and in Java for the JVM |
//! | conforms | A type conforms to itself and to its ancestors. This is subtyping |
//! | join | The nearest type to which two types both conform |
//! | box | The object that holds an `int` or a `boolean` where an `Object` is wanted |
//! | runtime | The basic classes for the JVM, and their helpers |
//! | frame | In a class file, the types of the variables and operands at one instruction |

mod basic;
mod check;
mod jvm;
mod lower;
mod syntax;
mod typed;
pub mod woolc;

use diagnostics::{Diagnostic, Source};
use frontend::{Language, Outline};
use parse_runtime::{LexError, Token, TokenKind};
use vroom::ir;

pub use jvm::{ClassFile, class_files};

/// The language, for [`frontend::main`].
#[derive(Debug)]
pub struct Wool;

impl Language for Wool {
    const NAME: &'static str = "wool";
    const ABOUT: &'static str = "Compile and run Wool programs";
    const SEVERAL_FILES: bool = true;
    const CHOOSES_MAIN: bool = true;

    type Syntax<'s> = Vec<syntax::ast::Class<'s>>;
    type Checked<'s> = typed::Program<'s>;

    fn tokens(text: &str) -> impl Iterator<Item = Result<Token<impl TokenKind>, LexError>> {
        syntax::parser::Lexer::new(text)
    }

    fn parse<'s>(sources: &'s [Source], faults: &mut Vec<Diagnostic>) -> Option<Self::Syntax<'s>> {
        Some(syntax::parse(sources, faults))
    }

    fn outline(classes: &Self::Syntax<'_>, outline: &mut Outline) {
        syntax::outline::program(classes, outline);
    }

    fn check<'s>(
        classes: &'s Self::Syntax<'_>,
        faults: &mut Vec<Diagnostic>,
    ) -> Option<Self::Checked<'s>> {
        Some(check::program(classes, faults))
    }

    fn lower(program: &Self::Checked<'_>, main: Option<&str>) -> Result<ir::Program, Diagnostic> {
        lower::program(program, main)
    }
}
