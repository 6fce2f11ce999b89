//! What a syntax tree needs to know of each production.

use parse_runtime::internals::parsing::Shape;

use crate::grammar::{self, Grammar, Production};

/// How the reductions by `production` are logged and shown.
pub(crate) fn shape_of(grammar: &Grammar, production: &Production) -> Shape {
    // The root is shown whatever its shape, so it needs an entry. So does what an accessor enters.
    let may_be_root = grammar.starts.iter().any(|it| it.symbol == production.lhs);
    let views = grammar.views.as_ref();
    let needs_entry = may_be_root || views.is_some_and(|it| it.is_entered[production.lhs]);
    match production.shape {
        grammar::Shape::Kept => Shape::Kept,
        grammar::Shape::Collapsed => Shape::Collapsed,
        grammar::Shape::Omitted if production.rhs.len() == 1 && !needs_entry => Shape::Unlogged,
        grammar::Shape::Omitted => Shape::Spliced,
    }
}
