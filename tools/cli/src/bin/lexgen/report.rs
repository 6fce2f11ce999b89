//! `lexgen report`

use std::path::PathBuf;

use clap::Args;
use console::Stop;
use console::with_progress;
use lab::lexing::{Automaton, Notation};
use lab::report::{Lexer, automaton_page};
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::spec::Spec;

use crate::automaton::{AutomatonOptions, build, regex_or_path, reporting};

#[derive(Args)]
// A page steps through the whole lexer, so it needs every mode.
#[command(mut_arg("mode", |mode| mode.hide(true).conflicts_with("automaton")))]
pub struct Report {
    /// A regex, a `.l` file or a JFLAP `.jff` file
    #[arg(allow_hyphen_values = true, value_parser = regex_or_path())]
    automaton: PathBuf,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Make the DFA by Thompson's NFA and the subset construction, in place of followpos
    #[arg(long)]
    thompson: bool,
    #[command(flatten)]
    options: AutomatonOptions,
}

impl Report {
    pub fn execute(self) -> Result<(), Stop> {
        let description = self.options.describe(&self.automaton)?;
        let options = self.options.options(self.thompson);
        let (automaton, compiled) = match description.notation {
            Notation::Spec => reporting(description.source(), |source, messages| {
                let compiled = CompiledSpec::new(
                    Spec::read_with(source, options.switches, messages)?,
                    messages,
                )?;
                let automaton = Automaton::of_lexer(compiled.spec.clone(), &options, messages)?;
                Some((automaton, Some(compiled)))
            })?,
            Notation::Regex | Notation::Jflap => (build(&description, &options)?, None),
        };
        let lexer = Lexer {
            automaton: &automaton,
            spec: compiled
                .as_ref()
                .map(|spec| (spec, description.source().source())),
        };
        let title = match description.notation {
            Notation::Regex => description.title().into(),
            Notation::Spec | Notation::Jflap => cli::file_title(&self.automaton),
        };
        let page = with_progress("writing the page", || automaton_page(&title, &lexer));
        let inputs = cli::input_files(&[&self.automaton], description.source().all());
        console::write_output(self.output.as_deref(), page.as_bytes(), &inputs)
    }
}
