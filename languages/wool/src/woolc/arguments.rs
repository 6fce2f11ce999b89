//! The command line (12.3.1).

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, ValueEnum};

const EPILOGUE: &str = "To run a class that has a method `main()`: java -cp DIRECTORY wool.CLASS

Exit status: 65 for a rejected program or file, 74 if the output cannot be written, 2 for wrong usage.";

/// Compile Wool programs to class files for the JVM
#[derive(Debug, Parser)]
#[command(name = "woolc", version, after_help = EPILOGUE, arg_required_else_help = true)]
pub(super) struct Arguments {
    /// The program's files, whose names end in .wl
    #[arg(value_name = "FILE", required = true)]
    pub(super) files: Vec<PathBuf>,
    /// Write the class files to DIRECTORY/wool [default: the current directory]
    #[arg(short = 'o', value_name = "DIRECTORY")]
    pub(super) directory: Option<PathBuf>,
    /// Stop after this phase, and write no class file
    #[arg(short = 'p', value_name = "PHASE")]
    pub(super) last_phase: Option<Phase>,
    /// Show one of the compiler's structures; may be repeated
    #[arg(short = 'd', value_name = "INTERNALS", value_delimiter = ',')]
    internals: Vec<Internal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Phase {
    /// Lexical and syntactic analysis
    Parse,
    /// Building the symbol tables, without checking expressions
    Symbol,
    /// Checking the names and types in expressions
    Semantic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Internal {
    /// The parse tree, as text
    Pt,
    /// The parse tree, drawn in an SVG file
    Gui,
    /// The symbol tables
    Tables,
    /// The source code
    Source,
}

impl Arguments {
    /// Reads the process's arguments. On wrong usage, or after `-h`, the process ends here.
    pub(super) fn read() -> Self {
        let arguments = Self::parse();
        if arguments.last_phase == Some(Phase::Parse) && arguments.shows(Internal::Tables) {
            let misuse = "`-p parse` stops before there are tables; use `-p symbol`";
            Self::command()
                .error(ErrorKind::ArgumentConflict, misuse)
                .exit();
        }
        arguments
    }

    pub(super) fn shows(&self, internal: Internal) -> bool {
        self.internals.contains(&internal)
    }
}
