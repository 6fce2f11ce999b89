//! The flags that change how a lexer spec is read.

use clap::Args;
use diagnostics::{Diagnostic, Source};
use lab::lexing::{Description, Notation};
use lexgen::internals::spec::Switches;

/// What flex does unasked, and what it does for `-i`.
#[derive(Args, Clone, Copy, Debug)]
pub struct SwitchArguments {
    /// Skip a character that no rule of the lexer matches, as flex does
    #[arg(long)]
    pub skip_unmatched: bool,
    /// Let the lexer's patterns ignore case, as `flex -i` does
    #[arg(long)]
    pub case_insensitive: bool,
}

impl SwitchArguments {
    /// Gives a regex the flag `i` if case is to be ignored. A spec takes its switches when it is read.
    pub fn apply(self, description: Description) -> Result<Description, Diagnostic> {
        match description.notation {
            _ if !self.case_insensitive => Ok(description),
            Notation::Spec => Ok(description),
            Notation::Regex => {
                let written = description.source();
                let (name, regex) = (written.name(), written.text());
                let source = Source::new(name, format!("(?i:{})", regex.trim_end()));
                Ok(Description::new(source, Notation::Regex))
            }
            Notation::Jflap => Err(Diagnostic::error(
                "`--case-insensitive` needs a spec or a regex, not an automaton",
            )),
        }
    }
}

impl From<SwitchArguments> for Switches {
    fn from(arguments: SwitchArguments) -> Self {
        Self {
            skip_unmatched: arguments.skip_unmatched,
            case_insensitive: arguments.case_insensitive,
        }
    }
}
