//! Generates the parsers of `grammars/`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use diagnostics::{Source, SourceFile};
use lalrgen::internals::generate::{Options, generate};
use lalrgen::{Backend, Build, BuildError};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    for (backend, output) in [
        (Backend::Direct, "direct.rs"),
        (Backend::Tables, "tables.rs"),
    ] {
        let script = Build::new("grammars/script.y").lexer("grammars/script.l");
        script.backend(backend).output(folder.join(output)).run()?;
        let rust = with_conditions(backend)?;
        fs::write(folder.join(format!("conditions_{output}")), rust)?;
    }
    Build::new("grammars/counted.y")
        .lexer("grammars/counted.l")
        .run()?;
    Ok(())
}

/// The parser whose lexer is in C. `Build` would show its warnings, which are meant, on each build.
fn with_conditions(backend: Backend) -> Result<String, BuildError> {
    let sources = [
        Source::new("conditions.y", include_str!("grammars/conditions.y")),
        Source::new("conditions.l", include_str!("grammars/conditions.l")),
    ];
    let [grammar, lexer] = [0, 1].map(|position| SourceFile::new(&sources, position));
    let options = Options {
        tree_only: true,
        backend: Some(backend),
        ..Options::default()
    };
    let mut messages = Vec::new();
    let rust = generate(grammar, Some(lexer), options, &mut messages);
    rust.ok_or_else(|| BuildError::new(&messages, &sources))
}
