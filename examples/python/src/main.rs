//! Reports the syntax errors of Python files, and can show what it has parsed.
//!
//! ```sh
//! echo 'match (x, y): pass' | cargo run -p python-syntax
//! ```

mod listing;

use std::ffi::OsString;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;
use std::{env, fs};

use listing::Listing;

const USAGE: &str = "\
usage: python-syntax [--tree | --statements | --nodes] [FILE]...

Reports the syntax errors of each file, or of standard input. For a valid file it can print:
  --tree        its syntax tree
  --statements  each statement, with its first and last lines
  --nodes       each node, with its range of bytes";

fn main() -> ExitCode {
    let mut listing = None;
    let mut paths = Vec::new();
    for argument in env::args_os().skip(1) {
        match argument.to_str() {
            Some("--tree") => listing = Some(Listing::Tree),
            Some("--statements") => listing = Some(Listing::Statements),
            Some("--nodes") => listing = Some(Listing::Nodes),
            Some("--help" | "-h") => {
                println!("{USAGE}");
                return ExitCode::SUCCESS;
            }
            Some(flag) if flag.starts_with("--") => {
                eprintln!("error: `{flag}` is not an option\n\n{USAGE}");
                return ExitCode::from(2);
            }
            _ => paths.push(argument),
        }
    }
    if paths.is_empty() {
        paths.push("-".into());
    }
    match check_all(&paths, listing) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: the output cannot be written: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Whether every file is valid.
fn check_all(paths: &[OsString], listing: Option<Listing>) -> io::Result<bool> {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut are_valid = true;
    for path in paths {
        let name = if path == "-" {
            "<stdin>".into()
        } else {
            path.to_string_lossy()
        };
        let mut refuse = |report: String| {
            eprint!("{report}");
            are_valid = false;
        };
        let bytes = match read(path) {
            Ok(bytes) => bytes,
            Err(error) => {
                refuse(format!("error: {name} cannot be read: {error}\n"));
                continue;
            }
        };
        let text = match python_syntax::decode(&bytes) {
            Ok(text) => text,
            Err(error) => {
                refuse(format!(
                    "error: {}\n --> {name}:{}\n",
                    error.message, error.line
                ));
                continue;
            }
        };
        // Recovery is slower, so only a file that needs it gets it.
        match (python_syntax::parse(&text), listing) {
            (Ok(tree), Some(listing)) => {
                if paths.len() > 1 {
                    writeln!(out, "# {name}")?;
                }
                listing.write(&mut out, &tree)?;
            }
            (Ok(_), None) => {}
            (Err(_), _) => {
                let errors = python_syntax::parse_recovering(&text).errors;
                refuse(parse_runtime::render(&errors, &name, &text));
            }
        }
    }
    out.flush().map(|()| are_valid)
}

fn read(path: &OsString) -> io::Result<Vec<u8>> {
    if path != "-" {
        return fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}
