//! What a client sends to a language server.

use std::io::{Cursor, sink};

use groo_lsp::internals::session::Session;
use spec_server::{Recipe, Specs, serve_language};

const INITIALIZE: &[u8] = br#"{"id":0,"method":"initialize","params":{}}"#;
const LUA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/lua/src/lua");

/// A line that starts with `{` gets its header, and any other is sent as it is. Both of `lalrgen`'s
/// servers get them all. libFuzzer sees a panic before a session can catch it.
pub fn session(bytes: &[u8]) {
    let mut input = Vec::new();
    for line in [INITIALIZE]
        .into_iter()
        .chain(bytes.split_inclusive(|&it| it == b'\n'))
    {
        if line.starts_with(b"{") {
            input.extend(format!("Content-Length: {}\r\n\r\n", line.len()).bytes());
        }
        input.extend(line);
    }
    let new = || Session::new(Cursor::new(input.clone()), sink()).without_disk();
    new().run(&mut Specs::default());
    let recipe = Recipe {
        grammar: format!("{LUA}.y").into(),
        lexer: format!("{LUA}.l").into(),
        lr: None,
        switches: Default::default(),
        start: None,
    };
    assert!(recipe.grammar.is_file() && recipe.lexer.is_file());
    // Building the tables is slow, so only a session that opens such a file pays for it.
    if bytes.windows(4).any(|it| it == b".lua") {
        serve_language(&mut new(), recipe);
    }
}
