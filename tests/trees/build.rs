//! Generates the parsers of `grammars/`.

use std::error::Error;

use lalrgen::Build;

fn main() -> Result<(), Box<dyn Error>> {
    for name in ["script", "lists", "offside", "generics", "tally"] {
        Build::new(format!("grammars/{name}.y"))
            .lexer(format!("grammars/{name}.l"))
            .run()?;
    }
    Ok(())
}
