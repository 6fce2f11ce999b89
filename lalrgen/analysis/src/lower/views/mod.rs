//! Plans the typed views: `types` finds the structs and the enums, and `accessors` their methods.

mod accessors;
mod types;

use diagnostics::{Diagnostic, FileSpan};
use ids::IdVec;

use crate::codes;
use crate::grammar::{Grammar, NonterminalId, ProductionId, StructId, ViewType, Views};
use crate::limits::MAX_VIEW_STEPS;

pub fn plan(grammar: &Grammar, messages: &mut Vec<Diagnostic>) -> Views {
    let mut planner = Planner {
        grammar,
        views: Views {
            is_entered: IdVec::filled(false, grammar.nonterminals.len()),
            ..Views::default()
        },
        rule_types: IdVec::filled(None, grammar.nonterminals.len()),
        structs: IdVec::filled(None, grammar.productions.len()),
        steps: 0,
        messages,
    };
    if let Err(limit) = planner.run() {
        planner.messages.push(limit);
    }
    planner.views
}

/// The error is a limit that has been passed.
type Planned<T> = Result<T, Diagnostic>;

struct Planner<'a> {
    grammar: &'a Grammar,
    views: Views,
    /// The view of each nonterminal. One that has none only passes its children on.
    rule_types: IdVec<NonterminalId, Option<ViewType>>,
    /// The struct for the nodes of each production that can have one.
    structs: IdVec<ProductionId, Option<StructId>>,
    steps: usize,
    messages: &'a mut Vec<Diagnostic>,
}

impl Planner<'_> {
    fn run(&mut self) -> Planned<()> {
        self.declare_types();
        for id in self.views.enums.ids() {
            self.find_variants(id)?;
        }
        for id in self.views.structs.ids() {
            self.find_accessors(id)?;
        }
        Ok(())
    }

    /// Counts work, since each view may have to look through most of the grammar.
    fn spend(&mut self, steps: usize, place: FileSpan) -> Planned<()> {
        self.steps += steps;
        if self.steps <= MAX_VIEW_STEPS {
            return Ok(());
        }
        Err(codes::GRAMMAR_TOO_LARGE
            .error(format!(
                "planning the views may take at most {MAX_VIEW_STEPS} steps"
            ))
            .at(place, "the limit is passed here")
            .help("omit or collapse fewer rules"))
    }
}
