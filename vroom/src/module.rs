//! A compiled program, ready to run.

use std::fmt;
use std::io::{self, Read, Write};

use diagnostics::{Diagnostic, Source};

use crate::gril::{Image, file};
use crate::machine::{self, Executable, Streams};
use crate::translate::translate;
use crate::{LoadError, Outcome, RunOptions, ir};

/// How much the compiler does to make a program fast.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Optimisation {
    /// The groo report's code templates: every scope is a heap frame, every call makes a closure.
    None,
    /// Only captured variables live in the heap, and known methods are called directly.
    #[default]
    Full,
}

/// Compiles a program whose locations point into `sources`.
///
/// It recurses as deep as the program nests, so a very deep program needs a large stack.
///
/// # Errors
///
/// If the program passes a limit of the format, or breaks a rule of the [`ir`].
pub fn compile(
    program: &ir::Program,
    sources: &[Source],
    optimisation: Optimisation,
) -> Result<Module, Diagnostic> {
    let mut image = crate::compile::compile(program, optimisation).map_err(|error| *error)?;
    image.sources = sources.to_vec();
    Module::new(image).map_err(|reason| Diagnostic::error(format!("cannot use the code: {reason}")))
}

/// A verified gril program.
pub struct Module {
    image: Image,
    executable: Executable,
}

impl Module {
    pub(crate) fn new(image: Image) -> Result<Self, LoadError> {
        let executable = translate(&image)?;
        Ok(Module { image, executable })
    }

    /// Whether the bytes start as a `.gril` file does.
    pub fn has_magic(bytes: &[u8]) -> bool {
        bytes.starts_with(file::SIGNATURE)
    }

    /// Reads and verifies a `.gril` file.
    ///
    /// # Errors
    ///
    /// If the file is damaged, is of a later version, or holds code that is not sound.
    pub fn from_bytes(bytes: &[u8]) -> Result<Module, LoadError> {
        Module::new(Image::from_file(bytes)?)
    }

    /// The `.gril` file. It includes the sources, which run-time errors quote.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.image.to_file()
    }

    /// The code, one instruction a line.
    pub fn listing(&self) -> String {
        self.image.to_string()
    }

    /// The files that run-time errors point into.
    pub fn sources(&self) -> &[Source] {
        &self.image.sources
    }

    /// Runs the program. `output` should be buffered; it is flushed before waiting for input and
    /// at the end. [`ir::Builtin::PrintError`] writes to the process's standard error.
    pub fn run(
        &self,
        options: &RunOptions,
        input: &mut dyn Read,
        output: &mut dyn Write,
    ) -> Outcome {
        let errors = &mut io::stderr();
        let streams = Streams {
            input,
            output,
            errors,
        };
        machine::run((&self.image, &self.executable), options, u64::MAX, streams)
            .expect("no run takes 2^64 steps")
    }
}

/// As [`Module::run`], but gives up after about `steps` jumps, calls and returns, and drops what
/// the program writes to standard error.
pub fn run_bounded(
    module: &Module,
    options: &RunOptions,
    steps: u64,
    input: &mut dyn Read,
    output: &mut dyn Write,
) -> Option<Outcome> {
    let errors = &mut io::sink();
    let streams = Streams {
        input,
        output,
        errors,
    };
    machine::run((&module.image, &module.executable), options, steps, streams)
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut module = f.debug_struct("Module");
        module
            .field("code_bytes", &self.image.code.len())
            .finish_non_exhaustive()
    }
}
