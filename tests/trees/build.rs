//! Generates the parsers of `grammars/`, and a test of the manual's page.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use lalrgen::Build;
use manual::Page;

fn main() -> Result<(), Box<dyn Error>> {
    for name in ["script", "lists", "offside", "generics", "tally"] {
        Build::new(format!("grammars/{name}.y"))
            .lexer(format!("grammars/{name}.l"))
            .run()?;
    }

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
    let grammar = save(page.files("yacc").next().ok_or("the page has no grammar")?)?;
    Build::new(grammar).lexer(lexer).run()?;
    let snippets = page.blocks().filter(|block| block.language == "rust");
    let snippets: String = snippets.map(|block| block.text).collect();
    save(("snippets.rs", &format!("{{\n{snippets}}}")))?;
    Ok(())
}
