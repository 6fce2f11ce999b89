//! Generates the lexers of `specs/`, the first of the manual's page, and one with very many actions.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use lexgen::Build;
use manual::Page;

fn main() -> Result<(), Box<dyn Error>> {
    for name in ["text", "bytes"] {
        Build::new(format!("specs/{name}.l")).run()?;
    }
    let page = Page::open(env!("CARGO_PKG_README").into());
    println!("cargo::rerun-if-changed={}", page.path.display());
    let example = page.files("lex").next().ok_or("the page has no lexer")?;

    // So many actions are called through a table.
    let rule =
        |number| format!("(?<name>[a-z]+){number}; {{ *state += name.len() * {number}; }}\n");
    let rules: String = (2..132).map(rule).collect();
    let many = format!("%option state=\"usize\"\n%%\n{rules}");

    for (name, text) in [example, ("many.l", &many)] {
        // Cargo watches each spec, so one that is written again would make it build again.
        let path = PathBuf::from(env::var("OUT_DIR")?).join(name);
        if !fs::read_to_string(&path).is_ok_and(|old| old == text) {
            fs::write(&path, text)?;
        }
        Build::new(path).run()?;
    }
    Ok(())
}
