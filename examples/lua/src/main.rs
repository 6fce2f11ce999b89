//! Reports the syntax errors of Lua files.

use std::process::ExitCode;

fn main() -> std::io::Result<ExitCode> {
    let mut status = ExitCode::SUCCESS;
    for path in std::env::args().skip(1) {
        for error in lua::syntax::parse_recovering(&std::fs::read(&path)?).errors {
            eprintln!("{path}:{error}");
            status = ExitCode::FAILURE;
        }
    }
    Ok(status)
}
