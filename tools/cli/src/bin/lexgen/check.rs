//! `lexgen check`

use clap::Args;
use cli::Format;
use console::Stop;
use lab::lexing::Notation;
use serde_json::json;
use wording::count;

use crate::automaton::build;
use crate::spec::{Rules, SpecArgument};

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    spec: SpecArgument,
    /// How to print the figures
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

impl Check {
    pub fn execute(self) -> Result<(), Stop> {
        let (rules, states, minimal) = match self.spec.describe()? {
            spec if spec.notation == Notation::Spec => {
                let compiled = self.spec.compile(&spec, Rules::AsWritten)?;
                (
                    compiled.spec.rules.len(),
                    compiled.dfa_states,
                    compiled.minimal_states(),
                )
            }
            other => {
                let automaton = build(&other, &self.spec.options())?;
                (
                    1,
                    automaton.dfa.state_count(),
                    automaton.minimal.state_count(),
                )
            }
        };
        let figures = match self.format {
            Format::Json => {
                json!({ "rules": rules, "dfa_states": states, "minimal_states": minimal })
                    .to_string()
            }
            Format::Text => {
                let (rules, states) = (count(rules, "rule"), count(states, "DFA state"));
                format!("{rules}, {states}, {minimal} after minimisation")
            }
        };
        console::print(figures + "\n")
    }
}
