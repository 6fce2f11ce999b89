//! Lua 5.4 from a grammar with no actions.

/// The generated lexer and parser.
pub mod syntax {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}
