//! Generates the parsers of `grammars/`.

use std::env;
use std::path::PathBuf;

use lalrgen::{Backend, Build, BuildError};

fn main() -> Result<(), BuildError> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    for (backend, output) in [
        (Backend::Direct, "direct.rs"),
        (Backend::Tables, "tables.rs"),
    ] {
        let script = Build::new("grammars/script.y").lexer("grammars/script.l");
        script.backend(backend).output(folder.join(output)).run()?;
    }
    Build::new("grammars/counted.y")
        .lexer("grammars/counted.l")
        .run()
}
