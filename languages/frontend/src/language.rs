//! What the driver needs from a language.

use std::io::{Read, Write};

use diagnostics::{Diagnostic, Source};
use parse_runtime::{LexError, Token, TokenKind};
use vroom::{RunOptions, RuntimeError, ir};

use crate::Outline;

/// A front end, as the stages from text to IR. [`main`](crate::main) makes a command of it.
///
/// A stage adds what it finds wrong to `faults`. If any is an error, no later stage runs.
pub trait Language: Sized {
    /// The command's name.
    const NAME: &'static str;
    /// The first line of `--help`.
    const ABOUT: &'static str;
    /// Whether several files make one program. If not, `sources` is always one file.
    const SEVERAL_FILES: bool = false;
    /// If a program can read arguments, the ending of its files' names. By that ending, `run` tells
    /// further files from the arguments.
    const ARGUMENTS_FOLLOW: Option<&'static str> = None;
    /// Whether `--main CLASS` can choose the class that starts the program.
    const CHOOSES_MAIN: bool = false;
    /// An engine to offer beside VROOM.
    const INTERPRETER: Option<Interpreter<Self>> = None;

    /// A parsed program.
    type Syntax<'s>;
    /// A program whose names are resolved and whose types agree.
    type Checked<'s>;

    /// The tokens of one file, as the parser gets them.
    fn tokens(text: &str) -> impl Iterator<Item = Result<Token<impl TokenKind>, LexError>>;

    /// Parses a program. A file's [`FileId`](diagnostics::FileId) is its position in `sources`.
    fn parse<'s>(sources: &'s [Source], faults: &mut Vec<Diagnostic>) -> Option<Self::Syntax<'s>>;

    /// Describes the tree for the `ast` command.
    fn outline(syntax: &Self::Syntax<'_>, outline: &mut Outline);

    /// Checks names and types.
    fn check<'s>(
        syntax: &'s Self::Syntax<'_>,
        faults: &mut Vec<Diagnostic>,
    ) -> Option<Self::Checked<'s>>;

    /// Lowers a program, which starts in `main_class` if the user named one. It fails only where
    /// there is no place to start.
    fn lower(
        program: &Self::Checked<'_>,
        main_class: Option<&str>,
    ) -> Result<ir::Program, Diagnostic>;
}

/// An engine that runs a checked program without compiling it.
pub struct Interpreter<L: Language> {
    /// What `--engine` calls it.
    pub name: &'static str,
    /// Runs a program, and gives its exit status. The driver flushes the output.
    pub run: Interpret<L>,
}

type Interpret<L> = for<'s> fn(
    &<L as Language>::Checked<'s>,
    &RunOptions,
    &mut dyn Read,
    &mut dyn Write,
) -> Result<i32, RuntimeError>;
