//! Generates the lexer and the parser.

fn main() -> Result<(), lalrgen::BuildError> {
    lalrgen::Build::new("src/lua.y").lexer("src/lua.l").run()
}
