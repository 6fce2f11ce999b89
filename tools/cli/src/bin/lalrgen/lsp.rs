//! `lalrgen lsp`

use std::io::{stdin, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use cli::SwitchArguments;
use console::Stop;
use diagnostics::Source;
use groo_lsp::internals::session::Session;
use lalrgen::internals::grammar::LrKind;
use spec_server::{Recipe, Specs, serve_language};

use crate::grammar::lr_kind;

#[derive(Args)]
#[command(mut_arg("skip_unmatched", |flag| flag.requires("lexer")))]
#[command(mut_arg("case_insensitive", |flag| flag.requires("lexer")))]
pub struct Lsp {
    /// Serve files in this grammar's language, not `.l` and `.y` files
    #[arg(requires = "lexer")]
    grammar: Option<PathBuf>,
    /// The lexer spec that makes its tokens
    #[arg(long, value_name = "SPEC", requires = "grammar")]
    lexer: Option<PathBuf>,
    /// Which of several start symbols a file is, in place of the first
    #[arg(long, value_name = "SYMBOL", requires = "grammar")]
    start: Option<String>,
    /// The construction, in place of the grammar's `%define lr.type` or else lalr
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = lr_kind())]
    #[arg(requires = "grammar")]
    lr: Option<LrKind>,
    #[command(flatten)]
    switches: SwitchArguments,
    /// Changes nothing; some editors add it
    #[arg(long)]
    stdio: bool,
}

impl Lsp {
    pub fn execute(self) -> Result<ExitCode, Stop> {
        let Some((grammar, lexer)) = self.grammar.zip(self.lexer) else {
            return Ok(Session::new(stdin(), stdout()).run(&mut Specs::default()));
        };
        // An error in a spec is mended while the server runs, but a wrong path is not.
        Source::read(&grammar)?;
        Source::read(&lexer)?;
        let recipe = Recipe {
            grammar,
            lexer,
            lr: self.lr,
            switches: self.switches.into(),
            start: self.start,
        };
        Ok(serve_language(&mut Session::new(stdin(), stdout()), recipe))
    }
}
