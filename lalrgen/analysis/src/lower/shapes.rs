//! Works out which productions have a node in the syntax tree, from `%omit`, `%collapse` and `%as`.

use diagnostics::Diagnostic;
use ids::IdVec;

use super::scope::{DefinitionId, Meaning, Scope};
use crate::codes;
use crate::grammar::{Counts, Grammar, NonterminalId, ProductionId, Shape};
use crate::syntax::{Name, Spec};

/// Notes each declared shape in its rule's definition.
pub fn declare<'s>(
    spec: &'s Spec,
    scope: &mut Scope<'s>,
    starts: &[DefinitionId],
    messages: &mut Vec<Diagnostic>,
) {
    for (name, shape) in &spec.shapes {
        let Some(Meaning::Rule(id)) = scope.meaning(name) else {
            if !spec.spoiled_names.contains(&name.text) {
                messages.push(not_a_rule(name, scope));
            }
            continue;
        };
        let earlier = std::mem::replace(&mut scope.definitions[id].shape, *shape);
        if earlier != Shape::Kept && earlier != *shape {
            let message = format!("`{}` is both omitted and collapsed", name.text);
            let error = codes::CONFLICTING_DECLARATIONS.error(message);
            messages.push(error.at(name.span, ""));
        } else if *shape == Shape::Omitted && starts.contains(&id) {
            let error = codes::WRONG_KIND_OF_SYMBOL
                .error(format!("`{}` cannot be omitted", name.text))
                .at(name.span, "a start symbol is the root of the tree");
            messages.push(error.help(format!("start from a new rule: `root: {};`", name.text)));
        }
    }
}

fn not_a_rule<'s>(name: &'s Name, scope: &Scope<'s>) -> Diagnostic {
    if name.is_quoted() || scope.meaning(name).is_some() {
        return codes::WRONG_KIND_OF_SYMBOL
            .error(format!("`{}` is not a rule", name.text))
            .at(name.span, "the tree keeps every token");
    }
    let error = codes::UNDEFINED_SYMBOL.error(format!("the grammar has no rule `{}`", name.text));
    scope.suggest(error.at(name.span, ""), name)
}

/// Sets the shape of each production, and the counts of each nonterminal.
///
/// A production stays collapsed only if its number of children is not known before parsing. Under
/// `%collapse sum`, `sum -> sum '+' term` is simply kept, and `sum -> term` omitted.
pub fn settle(grammar: &mut Grammar) {
    for id in grammar.productions.ids() {
        grammar.productions[id].shape = match grammar.alternative_name(id) {
            Some(_) => Shape::Kept,
            None => grammar.nonterminals[grammar.productions[id].lhs].shape,
        };
    }
    find_counts(grammar);
    for id in grammar.productions.ids() {
        if grammar.productions[id].shape == Shape::Collapsed {
            grammar.productions[id].shape = match grammar.child_counts(id) {
                Counts::SEVERAL => Shape::Kept,
                counts if counts.includes(Counts::SEVERAL) => Shape::Collapsed,
                _ => Shape::Omitted,
            };
        }
    }
}

/// Grows the counts from nothing. Those of one nonterminal can grow only three times.
fn find_counts(grammar: &mut Grammar) {
    let mut users: IdVec<NonterminalId, Vec<ProductionId>> =
        IdVec::filled(Vec::new(), grammar.nonterminals.len());
    let mut pending = Vec::new();
    for (id, production) in grammar.productions.entries() {
        if production.shape == Shape::Kept {
            grammar.nonterminals[production.lhs].counts = Counts::ONE;
            continue;
        }
        pending.push(id);
        for used in production.rhs.iter().filter_map(|it| it.nonterminal()) {
            if users[used].last() != Some(&id) {
                users[used].push(id);
            }
        }
    }
    while let Some(id) = pending.pop() {
        let production = &grammar.productions[id];
        let counts = grammar.child_counts(id).joined(production.shape);
        let rule = &mut grammar.nonterminals[production.lhs];
        if rule.counts.or(counts) != rule.counts {
            rule.counts = rule.counts.or(counts);
            pending.extend(&users[production.lhs]);
        }
    }
}
