//! The arguments that say how to take an automaton.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{OsStringValueParser, TypedValueParser};
use cli::SwitchArguments;
use console::Stop;
use console::with_progress;
use diagnostics::{Diagnostic, SourceFile};
use lab::lexing::{Automaton, Description, Method, Options};

#[derive(Args)]
pub struct AutomatonOptions {
    /// Take the argument as a regular expression, even if a file has that name
    #[arg(short = 'e', long)]
    regex: bool,
    /// Take only this mode (start condition) of a spec
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    /// The most states that a DFA may have, in place of the spec's limit or else 200000
    #[arg(long, value_name = "N")]
    max_states: Option<NonZeroUsize>,
    #[command(flatten)]
    switches: SwitchArguments,
}

impl AutomatonOptions {
    pub fn describe(&self, argument: &Path) -> Result<Description, Diagnostic> {
        self.switches.apply(match self.regex {
            true => Description::regex(&argument.to_string_lossy()),
            false => Description::of_argument(argument)?,
        })
    }

    pub fn options(&self, thompson: bool) -> Options {
        Options {
            method: if thompson {
                Method::Thompson
            } else {
                Method::Followpos
            },
            mode: self.mode.clone(),
            max_states: self.max_states.map(usize::from),
            bytes: false,
            switches: self.switches.into(),
        }
    }
}

/// Reads an argument that may be a regex, and so may be empty or begin with `-`, as `-?[0-9]+` does.
/// What looks like an option is taken for a mistyped one, unless the command has a `--`.
pub fn regex_or_path() -> impl TypedValueParser<Value = PathBuf> {
    OsStringValueParser::new().try_map(|argument: OsString| {
        let is_refused = argument.to_str().is_some_and(is_like_option)
            && !std::env::args_os().any(|other| other == "--");
        match is_refused {
            true => Err("there is no such option; if it is a regex, put `--` before it"),
            false => Ok(PathBuf::from(argument)),
        }
    })
}

fn is_like_option(argument: &str) -> bool {
    let name = argument.split('=').next().unwrap_or_default();
    name.starts_with('-')
        && name.contains(char::is_alphabetic)
        && name.chars().all(|c| c == '-' || c.is_ascii_alphabetic())
}

/// Builds an automaton, and reports errors and warnings.
pub fn build(description: &Description, options: &Options) -> Result<Automaton, Stop> {
    reporting(description.source(), |_, messages| {
        Automaton::new(description, options, messages)
    })
}

/// Runs `work` on `source` with a sign of progress, then prints its messages.
pub fn reporting<T>(
    source: SourceFile<'_>,
    work: impl FnOnce(SourceFile<'_>, &mut Vec<Diagnostic>) -> Option<T>,
) -> Result<T, Stop> {
    let mut messages = Vec::new();
    let result = with_progress("building the automaton", || work(source, &mut messages));
    console::report(&messages, source.all());
    result.ok_or(Stop::Failed)
}
