//! Generates the lexer and the parser.

fn main() -> Result<(), lalrgen::BuildError> {
    lalrgen::Build::new("src/python.y")
        .lexer("src/python.l")
        .run()
}
