//! `lexgen export`

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use console::Stop;
use lab::lexing::{Notation, Stage, to_dot, to_jflap};

use crate::automaton::{AutomatonOptions, build, regex_or_path};

#[derive(Args)]
pub struct Export {
    /// A regex, a `.l` file or a JFLAP `.jff` file
    #[arg(allow_hyphen_values = true, value_parser = regex_or_path())]
    automaton: PathBuf,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to write; by default jff to a `.jff` file, and otherwise dot
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Which form of the automaton to write
    #[arg(long, value_enum, default_value_t = Form::Minimal)]
    stage: Form,
    /// Make the DFA by Thompson's NFA and the subset construction, in place of followpos
    #[arg(long)]
    thompson: bool,
    #[command(flatten)]
    options: AutomatonOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// For Graphviz
    Dot,
    /// For JFLAP
    Jff,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    /// Thompson's NFA, or the automaton of a JFLAP file
    Nfa,
    /// The DFA before minimisation
    Dfa,
    /// The minimal DFA
    Minimal,
}

impl Export {
    pub fn execute(self) -> Result<(), Stop> {
        let stage = match self.stage {
            Form::Nfa => Stage::Nfa,
            Form::Dfa => Stage::Dfa,
            Form::Minimal => Stage::Minimal,
        };
        let description = self.options.describe(&self.automaton)?;
        let options = self.options.options(self.thompson || stage == Stage::Nfa);
        let automaton = build(&description, &options)?;
        let output = self.output.as_deref();
        let mut warnings = Vec::new();
        let text = match (self.format, output.and_then(Notation::of_path)) {
            (Some(Format::Jff), _) | (None, Some(Notation::Jflap)) => {
                to_jflap(&automaton, stage, &mut warnings)?
            }
            _ => to_dot(&automaton, stage),
        };
        console::report(&warnings, &[]);
        let inputs = cli::input_files(&[&self.automaton], description.source().all());
        console::write_output(output, text.as_bytes(), &inputs)
    }
}
