//! `lexgen build`

use std::path::PathBuf;

use clap::Args;
use cli::SwitchArguments;
use console::Stop;
use diagnostics::{Disk, Source, SourceFile};
use lexgen::internals::emit::{UserCode, generate_with};
use lexgen::internals::spec::Spec;

use crate::automaton::reporting;

#[derive(Args)]
pub struct Build {
    /// The lexer spec
    spec: PathBuf,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Leave out the spec's code, which may be C, and do what `run` makes of each action
    #[arg(long)]
    ignore_code: bool,
    #[command(flatten)]
    switches: SwitchArguments,
}

impl Build {
    pub fn execute(self) -> Result<(), Stop> {
        let code = if self.ignore_code {
            UserCode::Ignored
        } else {
            UserCode::Rust
        };
        let mut sources = vec![Source::read(&self.spec)?];
        Spec::load_includes(&mut sources, 0, &mut Disk);
        let rust = reporting(SourceFile::new(&sources, 0), |source, messages| {
            generate_with(source, code, self.switches.into(), messages)
        })?;
        let inputs = cli::input_files(&[&self.spec], &sources);
        console::write_output(self.output.as_deref(), rust.as_bytes(), &inputs)
    }
}
