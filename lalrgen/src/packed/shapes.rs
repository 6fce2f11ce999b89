//! What a syntax tree needs to know of each production.

use ordered::OrderedMap;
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

/// The kinds of node, which are numbered: first the nonterminals, then the names that `%as` gives.
pub(crate) struct NodeKinds<'g> {
    /// Each name of `%as`, once.
    pub alternatives: Vec<&'g str>,
    /// For each production, the number of its nodes' kind.
    pub of_productions: Vec<u16>,
}

impl<'g> NodeKinds<'g> {
    pub fn of(grammar: &'g Grammar) -> Self {
        let (mut alternatives, mut of_productions) = (Vec::new(), Vec::new());
        let mut numbers: OrderedMap<&str, usize> = OrderedMap::new();
        for (id, production) in grammar.productions.entries() {
            let number = match grammar.alternative_name(id) {
                None => production.lhs.index(),
                Some(name) => *numbers.entry(&name.text).or_insert_with(|| {
                    alternatives.push(&*name.text);
                    grammar.nonterminals.len() + alternatives.len() - 1
                }),
            };
            // Past 65,536 kinds, a node goes by its rule.
            of_productions.push(u16::try_from(number).unwrap_or(production.lhs.index() as u16));
        }
        Self {
            alternatives,
            of_productions,
        }
    }
}
