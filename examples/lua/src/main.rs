//! Checks, lints or formats a Lua file, or standard input. The file is never changed.
//!
//! ```sh
//! echo 'local t={1,2}for i=1,#t do print(t [i])end' | cargo run -p lua format
//! ```

use std::io::{self, Read, Write};
use std::process::ExitCode;
use std::{env, fs};

use lua::Finding;

const USAGE: &str = "usage: lua check|lint|format [FILE]";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (command, path) = match &arguments[..] {
        [command, path @ ..] if path.len() < 2 => (command.as_str(), path.first()),
        _ => ("", None),
    };
    if !["check", "lint", "format"].contains(&command) {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    }
    let name = path.map_or("<stdin>", String::as_str);
    match read(path).and_then(|text| run(command, &text)) {
        Ok(findings) => {
            findings.iter().for_each(|it| eprintln!("{name}:{it}"));
            ExitCode::from(u8::from(!findings.is_empty()))
        }
        Err(error) => {
            eprintln!("{name}: {error}");
            ExitCode::from(2)
        }
    }
}

fn read(path: Option<&String>) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    match path {
        Some(path) => fs::read(path),
        None => io::stdin().read_to_end(&mut text).map(|_| text),
    }
}

fn run(command: &str, text: &[u8]) -> io::Result<Vec<Finding>> {
    match command {
        "check" => Ok(lua::check(text)),
        "lint" => Ok([lua::check(text), lua::lint(text)].concat()),
        _ => match lua::format(text) {
            Ok(formatted) => io::stdout().write_all(&formatted).map(|()| Vec::new()),
            Err(error) => Ok(vec![error.into()]),
        },
    }
}
