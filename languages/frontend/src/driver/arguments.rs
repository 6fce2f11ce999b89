//! The command line, which is the same for every language.

use std::path::PathBuf;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use vroom::{Optimisation, RunOptions};

use crate::Language;

const VROOM: &str = "vroom";
/// The id of the words after `--`.
const LAST_WORDS: &str = "ARGUMENT";
const STATUSES: &str = "Exit status: the program's own after `run`; 65 for a rejected program or \
    file, 70 for a run-time error, 2 for wrong usage.";

#[derive(Debug, Parser)]
#[command(version, after_help = STATUSES)]
struct CommandLine {
    #[command(subcommand)]
    task: Task,
    /// 0 compiles by the plain code templates, 1 optimises
    #[arg(short = 'O', global = true, value_name = "LEVEL", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u8).range(..=1))]
    level: u8,
}

#[derive(Debug, Subcommand)]
pub(super) enum Task {
    /// Run a program, or a .gril file
    Run(Run),
    /// Report a program's errors and warnings
    Check(Program),
    /// List a program's tokens
    Tokenize(Program),
    /// Show a program's syntax tree
    Ast {
        #[command(flatten)]
        program: Program,
        /// Write the tree for Graphviz
        #[arg(long)]
        dot: bool,
    },
    /// Compile a program to a .gril file
    Build {
        #[command(flatten)]
        program: Program,
        /// Where to write it [default: the program's name, ending in .gril]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// List the bytecode of a program, or of a .gril file
    Disasm(Program),
}

#[derive(Debug, Args)]
pub(super) struct Program {
    /// The program [default: standard input]
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    /// The class whose `main` starts the program [default: the first that has one]
    #[arg(long = "main", value_name = "CLASS")]
    pub(super) main_class: Option<String>,
}

#[derive(Debug, Args)]
pub(super) struct Run {
    #[command(flatten)]
    pub(super) program: Program,
    /// What runs the program
    #[arg(long, default_value = VROOM)]
    engine: String,
    /// The most memory for objects, in bytes or as 64K, 64M or 2G [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_heap: Option<usize>,
    /// How deep calls may nest
    #[arg(long, value_name = "CALLS", default_value_t = RunOptions::DEFAULT_MAX_CALL_DEPTH)]
    max_call_depth: usize,
    /// Show the collector's work afterwards, on standard error
    #[arg(long)]
    pub(super) gc_stats: bool,
    /// Collect at every allocation
    #[arg(long)]
    gc_stress: bool,
    #[arg(skip)]
    arguments: Vec<String>,
}

impl Run {
    pub(super) fn is_on_vroom(&self) -> bool {
        self.engine == VROOM
    }

    pub(super) fn options(&self) -> RunOptions {
        let mut options = RunOptions::default();
        options.max_heap = self.max_heap.unwrap_or(options.max_heap);
        options.max_call_depth = self.max_call_depth;
        options.gc_stress = self.gc_stress;
        options.arguments.clone_from(&self.arguments);
        options
    }

    /// Parts the words of the command line into files and arguments. The first word is a file, and so
    /// is each next one that has the `ending`. A `--` after a file ends the files too.
    fn part_words(&mut self, ending: &str, last_words: impl Iterator<Item = PathBuf>) {
        let words = &mut self.program.files;
        let limit = if words.is_empty() {
            usize::MAX
        } else {
            words.len()
        };
        words.extend(last_words);
        let has = |word: &PathBuf, ending: &str| word.extension().is_some_and(|it| it == ending);
        let count = match words.split_first() {
            None => 0,
            Some((first, _)) if has(first, "gril") => 1,
            Some((_, rest)) => 1 + rest.iter().take_while(|word| has(word, ending)).count(),
        };
        let arguments = words.drain(count.min(limit)..);
        self.arguments = arguments
            .map(|word| word.to_string_lossy().into())
            .collect();
    }
}

/// Reads the process's arguments. On wrong usage, or after `--help`, the process ends here.
pub(super) fn read<L: Language>() -> (Task, Optimisation) {
    let mut command = CommandLine::command().name(L::NAME).about(L::ABOUT);
    command = command.mut_subcommands(fit_to::<L>);
    if let Some(ending) = L::ARGUMENTS_FOLLOW {
        command = command.mut_subcommand("run", |run| take_arguments(run, ending));
    }
    let matches = command.get_matches_mut();
    let mut line = CommandLine::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    if let (Task::Run(run), Some(ending), Some((_, matches))) =
        (&mut line.task, L::ARGUMENTS_FOLLOW, matches.subcommand())
    {
        let last_words = matches.get_many(LAST_WORDS).into_iter().flatten();
        run.part_words(ending, last_words.cloned());
    }
    if let Some(misuse) = misuse::<L>(&line.task) {
        command
            .error(clap::error::ErrorKind::ArgumentConflict, misuse)
            .exit();
    }
    match line.level {
        0 => (line.task, Optimisation::None),
        _ => (line.task, Optimisation::Full),
    }
}

/// Takes from a subcommand's help what the language does not have.
fn fit_to<L: Language>(subcommand: clap::Command) -> clap::Command {
    subcommand.mut_args(|argument| match argument.get_id().as_str() {
        "main_class" => argument.hide(!L::CHOOSES_MAIN),
        "files" if !L::SEVERAL_FILES => argument.num_args(1).action(clap::ArgAction::Set),
        "engine" => {
            let engines = [VROOM]
                .into_iter()
                .chain(L::INTERPRETER.map(|engine| engine.name));
            let engines = clap::builder::PossibleValuesParser::new(engines);
            argument
                .value_parser(engines)
                .hide(L::INTERPRETER.is_none())
        }
        _ => argument,
    })
}

fn take_arguments(run: clap::Command, ending: &str) -> clap::Command {
    // Unlike a path, an argument may be empty.
    let any_word = || OsStringValueParser::new().map(PathBuf::from);
    let help = format!(
        "The program [default: standard input], any more .{ending} files of it, and its arguments"
    );
    let last_words = clap::Arg::new(LAST_WORDS)
        .help("More arguments, which may start with `-`")
        .value_parser(any_word())
        .num_args(1..)
        .last(true);
    run.mut_args(|argument| match argument.get_id().as_str() {
        "files" => argument
            .help(&help)
            .value_parser(any_word())
            .allow_negative_numbers(true),
        _ => argument,
    })
    .arg(last_words)
}

fn misuse<L: Language>(task: &Task) -> Option<String> {
    if task.program().main_class.is_some() && !L::CHOOSES_MAIN {
        return Some(format!(
            "a {} program has one place to start, so there is no `--main`",
            L::NAME
        ));
    }
    match task {
        Task::Run(run) if !run.is_on_vroom() && (run.gc_stats || run.gc_stress) => {
            Some("`--gc-stats` and `--gc-stress` concern VROOM's collector only".into())
        }
        Task::Build {
            program,
            output: None,
        } if program.first_named_file().is_none() => {
            Some("a program from standard input needs `-o FILE`".into())
        }
        _ => None,
    }
}

impl Task {
    pub(super) fn program(&self) -> &Program {
        match self {
            Self::Run(Run { program, .. })
            | Self::Check(program)
            | Self::Tokenize(program)
            | Self::Ast { program, .. }
            | Self::Build { program, .. }
            | Self::Disasm(program) => program,
        }
    }
}

impl Program {
    pub(super) fn first_named_file(&self) -> Option<&PathBuf> {
        self.files.iter().find(|path| path.as_os_str() != "-")
    }
}

fn parse_size(text: &str) -> Result<usize, String> {
    let digits = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let shift = match text[digits.len()..].to_ascii_uppercase().as_str() {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 10,
        "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        _ => return Err("the unit must be K, M or G".into()),
    };
    let number: u64 = digits
        .trim_end()
        .parse()
        .map_err(|_| "this is not a whole number")?;
    let largest = RunOptions::LARGEST_HEAP;
    number
        .checked_mul(1 << shift)
        .filter(|&bytes| bytes <= largest)
        .and_then(|bytes| bytes.try_into().ok())
        .ok_or_else(|| format!("the heap can take at most {}G", largest >> 30))
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_take_binary_units() {
        assert_eq!(parse_size("4096"), Ok(4096));
        assert_eq!(parse_size("64M"), Ok(64 << 20));
        assert_eq!(parse_size("2gb"), Ok(2 << 30));
    }

    #[test]
    fn other_sizes_are_refused() {
        for size in ["", "M", "1.5G", "-1", "3T", "16G", "99999999999999999G"] {
            assert!(parse_size(size).is_err(), "{size}");
        }
    }
}
