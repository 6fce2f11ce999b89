//! The groo language: checker, interpreter and compiler to gril.
//!
//! `syntax` reads a program, and `check` turns its tree into the `typed` one. That is either run
//! by `gri`, or handed to VROOM by `lower`.
//!
//! This crate is the `groo` command. Its library is not an interface to build on.
//!
//! # Glossary
//!
//! | Term | Means |
//! |---|---|
//! | the report | The project report of 2010 that defines groo. Comments cite its chapters and tables |
//! | gri | The recursive interpreter, which follows the report's semantics and is the reference for VROOM |
//! | primitive | An `int`, a `float`, a `bool` or a `string` |
//! | fits | A value fits a type if it may be used where that type is expected. This is subtyping |
//! | expectation | The type that a context asks of an expression, with the reason to show if it does not fit |
//! | resolution | What a name stands for: a local, a member, a class, an enum or a built-in |
//! | overloads | The methods of one name that are visible in a class, or a class's constructors |
//! | open type | The type of what its use must still settle: `null`, a new array or map, or overloads |
//! | widening | Giving a variable the common superclass of the objects that are assigned to it |
//! | markup, hole | A statement that is a line of HTML; an expression between braces in it |
//! | label | A constant of an enum |
//! | site | The span at which a run-time error of an expression is reported |
//! | store, record | gri's heap; an object, scope, array, map, tuple or closure in that heap |

mod builtin;
mod check;
mod gri;
mod html;
mod lower;
mod syntax;
mod typed;
mod types;

use diagnostics::{Diagnostic, Source};
use frontend::{Interpreter, Language, Outline};
use parse_runtime::{LexError, Token, TokenKind};
use vroom::ir;

/// The stages of groo, for [`frontend::main`].
#[doc(hidden)]
pub struct Groo;

impl Language for Groo {
    const NAME: &'static str = "groo";
    const ABOUT: &'static str = "Runs and compiles programs in groo";
    const SEVERAL_FILES: bool = true;
    const ARGUMENTS_FOLLOW: Option<&'static str> = Some("groo");
    const INTERPRETER: Option<Interpreter<Self>> = Some(Interpreter {
        name: "gri",
        run: gri::run,
    });

    type Syntax<'s> = syntax::ast::Program<'s>;
    type Checked<'s> = typed::Program<'s>;

    fn tokens(text: &str) -> impl Iterator<Item = Result<Token<impl TokenKind>, LexError>> {
        syntax::tokens(text)
    }

    fn parse<'s>(sources: &'s [Source], faults: &mut Vec<Diagnostic>) -> Option<Self::Syntax<'s>> {
        let program = syntax::parse(sources, faults)?;
        // The driver goes no further after a syntax error, but the other lines may have more to tell.
        if program.has_unreadable_lines {
            return check::check(&program, faults).and(None);
        }
        Some(program)
    }

    fn outline(syntax: &Self::Syntax<'_>, outline: &mut Outline) {
        syntax::outline(syntax, outline);
    }

    fn check<'s>(
        syntax: &'s Self::Syntax<'_>,
        faults: &mut Vec<Diagnostic>,
    ) -> Option<Self::Checked<'s>> {
        check::check(syntax, faults)
    }

    fn lower(program: &Self::Checked<'_>, _: Option<&str>) -> Result<ir::Program, Diagnostic> {
        Ok(lower::lower(program))
    }
}
