//! The page of a grammar.

use std::collections::{BTreeMap, BTreeSet};

use askama::Template;
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::automaton::{Automaton, Propagation, PropagationRow};
use lalrgen::internals::grammar::{Grammar, LrKind, Symbol, TerminalId};
use lalrgen::internals::sets::First;
use serde_json::{Value, json};

use super::page::{PARSER_SCRIPT, Page};
use super::pools::{Pools, item, members};
use super::{Lexer, constructions};
use crate::parsing::{Language, Sampler};

/// The textbook method takes too long beyond so many LR(0) states.
const MOST_STATES_PROPAGATED: usize = 3000;
const LONGEST_SAMPLE: u32 = 60;
const SAMPLES_TRIED: usize = 40;

#[derive(Template)]
#[template(path = "parser.html")]
struct GrammarPage<'a> {
    page: Page<'a>,
    /// Whether the real parser forks where the page's takes one action.
    is_glr: bool,
}

/// The report on a grammar. It opens at the construction of `analysis`, and holds the others too.
pub fn grammar_page(title: &str, analysis: &Analysis, lexer: Option<&Lexer<'_>>) -> String {
    let grammar = &analysis.grammar;
    let mut pools = Pools::new(grammar);
    let terminals = grammar.terminals.ids().map(Symbol::Terminal);
    let symbols = terminals.chain(grammar.nonterminals.ids().map(Symbol::Nonterminal));
    let spellings = grammar
        .spellings()
        .into_iter()
        .map(|(word, id)| (word, id.index()));
    let productions = grammar.productions.iter().map(|production| {
        json!([
            pools.symbol(Symbol::Nonterminal(production.lhs)),
            pools.symbols(&production.rhs)
        ])
    });
    let starts: Vec<_> = grammar
        .starts
        .iter()
        .map(|start| Symbol::Nonterminal(start.symbol))
        .collect();
    let external = grammar
        .terminals
        .iter()
        .filter(|terminal| terminal.external);
    let data = json!({
        "symbols": symbols.map(|symbol| symbol_name(grammar, symbol)).collect::<Value>(),
        "terminalCount": grammar.terminals.len(),
        "spellings": Vec::from_iter(BTreeMap::from_iter(spellings)),
        "external": external.map(|terminal| terminal.name.bare()).collect::<Value>(),
        "splitsWords": grammar.settings.is_textbook,
        "productions": productions.collect::<Value>(),
        "starts": pools.symbols(&starts),
        "sample": sample(grammar).unwrap_or_default(),
        "lexer": lexer.map(Lexer::data),
        "derives": first_and_follow(&mut pools),
        "propagation": propagation(&mut pools),
        "initial": LrKind::ALL.iter().position(|&kind| kind == analysis.kind),
        "constructions": constructions::all(analysis, &mut pools),
        "sets": pools.sets.into_values().iter().map(members).collect::<Value>(),
        "closures": pools.closures.into_values(),
        "transitions": pools.transitions.into_values(),
    });
    let page = Page {
        title,
        summary: String::new(),
        script: PARSER_SCRIPT,
        data,
    };
    let is_glr = grammar.settings.glr.is_some();
    GrammarPage { page, is_glr }.to_string()
}

fn first_and_follow(pools: &mut Pools<'_>) -> Value {
    let grammar = pools.grammar;
    let first = First::new(grammar);
    let follow = first.follow(grammar);
    let row = |id| {
        json!({
            "symbol": pools.symbol(Symbol::Nonterminal(id)),
            "nullable": first.nullable.symbol(Symbol::Nonterminal(id)),
            "first": pools.set(&first.sets[id]),
            "follow": pools.set(&follow[id]),
        })
    };
    grammar
        .nonterminals
        .ids()
        .skip(grammar.starts.len())
        .map(row)
        .collect()
}

fn propagation(pools: &mut Pools<'_>) -> Option<Value> {
    let automaton = Automaton::new(pools.grammar, LrKind::Lr0).ok()?;
    if automaton.states.len() > MOST_STATES_PROPAGATED {
        return None;
    }
    let Propagation { rows, .. } = Propagation::new(pools.grammar, &automaton);
    let row = |row: &PropagationRow| {
        let gains: Vec<_> = row
            .gains
            .iter()
            .map(|(pass, set)| (pass, pools.set(set)))
            .collect();
        json!({
            "state": row.state.index(),
            "item": item(row.item),
            "spontaneous": pools.set(&row.spontaneous),
            "propagatesTo": row.propagates_to.iter().map(|id| id.index()).collect::<Value>(),
            "gains": gains,
            "lookaheads": pools.set(&row.lookaheads),
        })
    };
    Some(rows.iter().map(row).collect())
}

/// A textbook's grammar keeps the textbook's look: no quotes, and `$` for the end of input.
fn symbol_name(grammar: &Grammar, symbol: Symbol) -> String {
    match symbol.terminal().filter(|_| grammar.settings.is_textbook) {
        Some(TerminalId::END) => "$".to_owned(),
        Some(terminal) if grammar.terminals[terminal].name.bare() != "$" => {
            grammar.terminals[terminal].name.bare().to_owned()
        }
        _ => grammar.symbol_name(symbol),
    }
}

/// The input that the page opens with: short, and with as many kinds of token as can be found.
fn sample(grammar: &Grammar) -> Option<Vec<usize>> {
    let language = Language::new(grammar, 0).ok()?;
    let longest = language
        .shortest_length()
        .saturating_add(6)
        .min(LONGEST_SAMPLE);
    let sentences = Sampler::new(&language, 0, Some(longest))
        .ok()?
        .take(SAMPLES_TRIED);
    let richest = sentences.max_by_key(|sentence| BTreeSet::from_iter(sentence).len())?;
    Some(richest.into_iter().map(TerminalId::index).collect())
}
