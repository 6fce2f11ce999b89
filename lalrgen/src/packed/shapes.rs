//! What a syntax tree needs to know of each production.

use parse_runtime::internals::parsing::Shape;

use crate::grammar::{self, Grammar, Production};

/// How the reductions by `production` are logged and shown.
pub(crate) fn shape_of(grammar: &Grammar, production: &Production) -> Shape {
    // The root is shown whatever its shape, so it needs an entry.
    let may_be_root = grammar.starts.iter().any(|it| it.symbol == production.lhs);
    match production.shape {
        grammar::Shape::Kept => Shape::Kept,
        grammar::Shape::Collapsed => Shape::Collapsed,
        grammar::Shape::Omitted if production.rhs.len() == 1 && !may_be_root => Shape::Unlogged,
        grammar::Shape::Omitted => Shape::Spliced,
    }
}
