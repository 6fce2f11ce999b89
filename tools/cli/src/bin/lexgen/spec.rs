//! The argument that names a spec.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use cli::SwitchArguments;
use console::Stop;
use diagnostics::Diagnostic;
use lab::lexing::{Description, Notation, Options};
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::spec::Spec;

use crate::automaton::{build, regex_or_path, reporting};

#[derive(Args)]
pub struct SpecArgument {
    /// The lexer spec, or a JFLAP file to take as its one rule
    #[arg(value_name = "SPEC", allow_hyphen_values = true, value_parser = regex_or_path())]
    path: PathBuf,
    /// Take SPEC as a regular expression
    #[arg(short = 'e', long)]
    regex: bool,
    /// The most states that a DFA may have, in place of the spec's limit or else 200000
    #[arg(long, value_name = "N")]
    max_states: Option<NonZeroUsize>,
    #[command(flatten)]
    pub switches: SwitchArguments,
}

/// Which rules a lexer is built from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    AsWritten,
    /// Those, and the rules that stand for actions which call `input`.
    ToRun,
}

impl SpecArgument {
    /// Here nothing is a regex unless the user says so, or a mistyped name would pass for one.
    pub fn describe(&self) -> Result<Description, Diagnostic> {
        if self.regex {
            return self
                .switches
                .apply(Description::regex(&self.path.to_string_lossy()));
        }
        let mut description = Description::file(&self.path).map_err(|error| {
            match self.path.exists() || Notation::of_path(&self.path).is_some() {
                true => error,
                false => error.help("if it is a regular expression, add `--regex`"),
            }
        })?;
        if description.notation == Notation::Regex {
            description.notation = Notation::Spec;
        }
        self.switches.apply(description)
    }

    pub fn options(&self) -> Options {
        let max_states = self.max_states.map(usize::from);
        Options {
            max_states,
            switches: self.switches.into(),
            ..Options::default()
        }
    }

    /// Builds the lexer, and reports errors and warnings.
    pub fn compile(&self, description: &Description, rules: Rules) -> Result<CompiledSpec, Stop> {
        let options = Options {
            bytes: true,
            ..self.options()
        };
        if description.notation != Notation::Spec {
            return build(description, &options)?
                .into_lexer()
                .ok_or(Stop::Failed);
        }
        reporting(description.source(), |source, messages| {
            let mut spec = Spec::read_with(source, options.switches, messages)?;
            let mut followed = spec.clone();
            followed.follow_reads();
            cli::warn_of_c_code(&followed, messages);
            if rules == Rules::ToRun {
                spec = followed;
            }
            let limits = &mut spec.options.limits;
            limits.states = options.max_states.unwrap_or(limits.states);
            CompiledSpec::new(spec, messages)
        })
    }
}
