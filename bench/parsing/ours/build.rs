//! Generates each parser with the defaults, and again as tables; and two GLR parsers.

use std::path::PathBuf;

use lalrgen::{Backend, Build};

/// Further statements, whose conflict the input never meets.
const UNUSED_FORK: &str = "'@' NAME '(' ')' ';' { 0 } | '@' target '(' ')' '=' expr ';' { $6 }";
/// A further statement, for which each call that is a statement must be read twice, up to its `;`.
const FORK: &str = "target '(' arguments ')' '=' expr ';' { $6 }";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    for name in ["statements", "json", "c"] {
        let build = Build::new(format!("specs/{name}.y")).lexer(format!("specs/{name}.l"));
        build.clone().run()?;
        let output = folder.join(format!("{name}_tables.rs"));
        build.backend(Backend::Tables).output(output).run()?;
    }
    let statements = std::fs::read_to_string("specs/statements.y")?;
    for (name, alternatives) in [("statements_glr", UNUSED_FORK), ("statements_forks", FORK)] {
        let path = folder.join(format!("{name}.y"));
        let text = format!(
            "%glr-parser\n%expect 1\n{statements}statement: {alternatives};\ntarget: NAME;\n"
        );
        // Cargo watches each spec, so one that is written again would make it build again.
        if !std::fs::read_to_string(&path).is_ok_and(|old| old == text) {
            std::fs::write(&path, text)?;
        }
        Build::new(path).lexer("specs/statements.l").run()?;
    }
    Ok(())
}
