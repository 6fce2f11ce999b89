//! Generates the parsers of `grammars/` and those of the manual's page.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use lalrgen::Build;
use manual::Page;

fn main() -> Result<(), Box<dyn Error>> {
    for name in ["awkward", "forked", "ladder"] {
        Build::new(format!("grammars/{name}.y"))
            .lexer("grammars/words.l")
            .run()?;
    }
    let twice = Build::new("grammars/twice.y").lexer("grammars/twice.l");
    twice.clone().run()?;
    twice.ignore_actions().run()?;

    let folder = PathBuf::from(env::var("OUT_DIR")?);
    let page = Page::open(env!("CARGO_PKG_README").into());
    println!("cargo::rerun-if-changed={}", page.path.display());
    let save = |(name, text): (&str, &str)| {
        // Cargo watches each spec, so one that is written again would make it build again.
        let path = folder.join(name);
        if fs::read_to_string(&path).is_ok_and(|old| old == text) {
            return Ok(path);
        }
        fs::write(&path, text).map(|()| path)
    };
    let lexer = save(page.files("lex").next().ok_or("the page has no lexer")?)?;
    for grammar in page.files("yacc") {
        Build::new(save(grammar)?).lexer(&lexer).run()?;
    }
    Ok(())
}
