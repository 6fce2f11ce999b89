//! Ruff's hand-written parser, which builds an abstract syntax tree and a list of tokens.

use ruff_python_ast::Stmt;
use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};
use trees_trial::Landmarks;

/// Its tree is made of many small blocks, so Ruff does not use the system's allocator either.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

struct Survey<'a>(&'a mut Landmarks);

impl StatementVisitor<'_> for Survey<'_> {
    fn visit_stmt(&mut self, statement: &Stmt) {
        match statement {
            Stmt::If(it) => self.0.add(0, it.range.start().into()),
            Stmt::For(it) => self.0.add(1, it.range.start().into()),
            Stmt::Return(it) => self.0.add(2, it.range.start().into()),
            _ => {}
        }
        walk_stmt(self, statement);
    }
}

fn main() {
    trees_trial::time_building(
        &trees_trial::input(),
        |text| ruff_python_parser::parse_module(text).expect("the text is valid"),
        |module, _, landmarks| Survey(landmarks).visit_body(module.suite()),
    );
}
