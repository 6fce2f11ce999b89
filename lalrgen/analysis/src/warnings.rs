//! The warnings that need the tables.

use diagnostics::Diagnostic;
use ids::IdVec;
use ordered::{OrderedMap, Sort};
use wording::{MAX_NAMED, some_of};

use crate::analysis::Analysis;
use crate::codes;
use crate::grammar::{LrKind, Precedence, Terminal};

pub fn check(analysis: &Analysis, messages: &mut Vec<Diagnostic>) {
    // The weaker constructions make up conflicts of their own, and lose them too.
    if analysis.kind >= LrKind::Lalr {
        useless_precedence(analysis, messages);
        never_reduced(analysis, messages);
    }
}

/// One warning for each line of operators. A token that nothing mentions has had its own.
fn useless_precedence(analysis: &Analysis, messages: &mut Vec<Diagnostic>) {
    let grammar = &analysis.grammar;
    let mut is_named = grammar.empty_set();
    is_named.extend(
        grammar
            .productions
            .iter()
            .filter_map(|production| production.precedence),
    );
    let mut undecided = grammar.empty_set();
    for conflict in &analysis.conflicts {
        let productions = conflict.inadequacy.reductions.iter();
        undecided.insert(conflict.inadequacy.token);
        undecided.extend(productions.filter_map(|&id| grammar.productions[id].precedence));
    }
    let mut by_level: OrderedMap<u32, Vec<(&Terminal, Precedence)>> = OrderedMap::new();
    for (id, terminal) in grammar.terminals.entries() {
        if let Some(precedence) = terminal.precedence
            && (terminal.used || is_named.contains(id))
            && !analysis.decisive.contains(id)
            && !undecided.contains(id)
        {
            by_level
                .entry(precedence.level)
                .or_default()
                .push((terminal, precedence));
        }
    }
    for mut tokens in by_level.into_values() {
        tokens.order_by_key(|(_, precedence)| precedence.span);
        let names = some_of(
            tokens
                .iter()
                .map(|(terminal, _)| format!("`{}`", terminal.name)),
        );
        let mut warning =
            codes::USELESS_PRECEDENCE.warning(format!("the precedence of {names} is useless"));
        for (_, precedence) in tokens.iter().take(MAX_NAMED) {
            warning = warning.also(precedence.span, "");
        }
        messages.push(warning.note("it settles no conflict, so `%token` would do"));
    }
}

fn never_reduced(analysis: &Analysis, messages: &mut Vec<Diagnostic>) {
    let grammar = &analysis.grammar;
    let mut is_reduced = IdVec::filled(false, grammar.productions.len());
    for (_, row) in analysis
        .tables
        .rows
        .entries()
        .filter(|&(id, _)| analysis.reachable.contains(id))
    {
        row.reductions
            .iter()
            .for_each(|reduction| is_reduced[reduction.production] = true);
        for &(_, rival) in &row.rivals {
            is_reduced[rival] = true;
        }
    }
    for (id, production) in grammar.productions.entries() {
        if !is_reduced[id] && !grammar.is_augmenting(id) {
            let message = format!("`{}` is never reduced", grammar.production_text(id));
            let label = "another action wins wherever this could apply";
            messages.push(
                codes::NEVER_REDUCED
                    .warning(message)
                    .at(production.span, label),
            );
        }
    }
}
