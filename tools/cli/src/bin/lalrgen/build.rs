//! `lalrgen build`

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use console::Stop;
use console::with_progress;
use diagnostics::SourceFile;
use lalrgen::Backend;
use lalrgen::internals::generate::{Options, generate};

use crate::grammar::GrammarArguments;

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Ignore the actions, which may be C, and build a syntax tree
    #[arg(long)]
    tree: bool,
    /// Build a syntax tree as if the grammar had no actions, but keep the lexer's Rust
    #[arg(long, conflicts_with = "tree")]
    ignore_actions: bool,
    /// Report conflicts beyond `%expect` as warnings
    #[arg(long)]
    allow_conflicts: bool,
    /// The form of the parser, in place of `%define backend` or else a choice by size
    #[arg(long, value_enum)]
    backend: Option<Form>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    /// Each state is code; the faster to run
    Direct,
    /// Compressed tables; the smaller, and the faster to compile
    Tables,
}

impl Build {
    pub fn execute(self) -> Result<(), Stop> {
        let sources = self.grammar.sources()?;
        let options = Options {
            tree_only: self.tree,
            ignore_actions: self.ignore_actions,
            allow_conflicts: self.allow_conflicts,
            backend: self.backend.map(|form| match form {
                Form::Direct => Backend::Direct,
                Form::Tables => Backend::Tables,
            }),
            lr: self.grammar.lr,
            switches: self.grammar.switches.into(),
        };
        let mut messages = Vec::new();
        let rust = with_progress("generating the parser", || {
            generate(
                SourceFile::new(&sources, 0),
                self.grammar.lexer_file(&sources),
                options,
                &mut messages,
            )
        });
        console::report(&messages, &sources);
        console::write_output(
            self.output.as_deref(),
            rust.ok_or(Stop::Failed)?.as_bytes(),
            &self.grammar.input_files(&sources),
        )
    }
}
