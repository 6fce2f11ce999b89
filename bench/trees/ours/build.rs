//! Generates a parser that builds trees of JSON. Those of Lua and Python are the examples.

fn main() -> Result<(), lalrgen::BuildError> {
    let grammar = lalrgen::Build::new("specs/json.y");
    grammar.lexer("../../../examples/json/src/json.l").run()
}
