//! `lalrgen report`

use std::path::PathBuf;

use clap::Args;
use console::Stop;
use console::with_progress;
use lab::lexing::{Automaton, Options};
use lab::report::{self, grammar_page};

use crate::grammar::GrammarArguments;
use crate::input::Lexer;

#[derive(Args)]
pub struct Report {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Report {
    pub fn execute(self) -> Result<(), Stop> {
        let sources = self.grammar.sources()?;
        let (analysis, lexer) = self.grammar.analyse_to_run(&sources)?;
        let automaton = lexer.as_ref().map(automaton_of).transpose()?;
        let lexer = lexer
            .as_ref()
            .zip(automaton.as_ref())
            .map(|(lexer, automaton)| report::Lexer {
                automaton,
                spec: Some((&lexer.compiled, lexer.source.source())),
            });
        let title = cli::file_title(&self.grammar.path);
        let page = with_progress("writing the page", || {
            grammar_page(&title, &analysis, lexer.as_ref())
        });
        console::write_output(
            self.output.as_deref(),
            page.as_bytes(),
            &self.grammar.input_files(&sources),
        )
    }
}

fn automaton_of(lexer: &Lexer<'_>) -> Result<Automaton, Stop> {
    let mut faults = Vec::new();
    Automaton::of_lexer(
        lexer.compiled.spec.clone(),
        &Options::default(),
        &mut faults,
    )
    .ok_or_else(|| console::fail(&faults, lexer.source.all()))
}
