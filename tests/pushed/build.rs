//! Generates the parsers of `grammars/` with both back ends, and those of the manual's page.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use lalrgen::{Backend, Build};
use manual::Page;

/// Each grammar, with its lexer if it has one.
const GRAMMARS: [(&str, Option<&str>); 6] = [
    ("own", None),
    ("typed", Some("words")),
    ("shifts", Some("shifts")),
    ("records", Some("records")),
    ("script", Some("words")),
    ("typedefs", Some("words")),
];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    for (grammar, lexer) in GRAMMARS {
        for (name, backend) in [("direct", Backend::Direct), ("tables", Backend::Tables)] {
            let mut build = Build::new(format!("grammars/{grammar}.y")).backend(backend);
            if let Some(lexer) = lexer {
                build = build.lexer(format!("grammars/{lexer}.l"));
            }
            let output = folder.join(format!("{name}/{grammar}.rs"));
            build.output(output).run()?;
        }
    }
    Build::new("grammars/forked.y")
        .lexer("grammars/words.l")
        .run()?;
    generate_page(&folder)
}

/// A grammar's lexer is the spec of the same name, or else the first on the page.
fn generate_page(folder: &Path) -> Result<(), Box<dyn Error>> {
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
    let lexers = page.files("lex").map(save).collect::<Result<Vec<_>, _>>()?;
    for (name, text) in page.files("yacc") {
        let grammar = save((name, text))?;
        let own = lexers.iter().find(|it| **it == grammar.with_extension("l"));
        let mut build = Build::new(&grammar);
        if !text.contains("api.token.type") {
            build = build.lexer(own.unwrap_or(&lexers[0]));
        }
        build.run()?;
    }
    Ok(())
}
