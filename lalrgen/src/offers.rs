//! Lets the parser choose among the tokens that an action in C may return.
//!
//! The lexer makes up a *stand-in* for each such choice, and the grammar declares it as `%fallback`
//! and `%contextual` would. The tables must then be built again.

use diagnostics::Diagnostic;
use lexgen::internals::offers::{Role, StandIn};
use lexgen::internals::spec::Spec;
use ordered::OrderedMap;
use spec_syntax::TokenName;

use crate::analysis::Analysis;
use crate::automaton::TooLarge;
use crate::grammar::{Grammar, Terminal, TerminalId};

/// Changes a [linked](crate::link::link) lexer whose code is not run, and gives its stand-ins.
pub fn make(grammar: &Grammar, lexer: &mut Spec, messages: &mut Vec<Diagnostic>) -> Vec<StandIn> {
    let ids = ids(grammar);
    let role = |name: &TokenName| match ids.get(name) {
        None => Role::Undeclared,
        Some(&TerminalId::END) => Role::End,
        Some(&id) if id > TerminalId::ERROR && grammar.terminals[id].used => Role::Accepted,
        Some(_) => Role::Unused,
    };
    lexer.offer_choices(&role, messages)
}

/// The analysis of the grammar with `stand_ins` added. Its conflicts have been reported already.
pub fn declare(
    analysis: Analysis,
    stand_ins: &[StandIn],
    messages: &mut Vec<Diagnostic>,
) -> Option<Analysis> {
    if stand_ins.is_empty() {
        return Some(analysis);
    }
    let (ids, mut grammar) = (ids(&analysis.grammar), analysis.grammar.clone());
    let place = grammar.nonterminals[grammar.starts[0].symbol].span;
    for stand_in in stand_ins {
        let mut fallbacks = Vec::new();
        for token in &stand_in.tokens {
            fallbacks.push(ids[token]);
        }
        // A token is tried as itself before any of them is tried as its own fallback.
        for token in &stand_in.tokens {
            for own in grammar
                .choices
                .fallbacks
                .get(&ids[token])
                .into_iter()
                .flatten()
            {
                fallbacks.extend((!fallbacks.contains(own)).then_some(*own));
            }
        }
        let id = add_terminal(&mut grammar, stand_in, fallbacks[0]);
        grammar.choices.fallbacks.insert(id, fallbacks);
    }
    let refuse = |fault: TooLarge| messages.push(fault.diagnostic(analysis.kind, place));
    Analysis::new(grammar, analysis.kind).map_err(refuse).ok()
}

/// In messages it goes by the name of `first`, its likeliest token.
fn add_terminal(grammar: &mut Grammar, stand_in: &StandIn, first: TerminalId) -> TerminalId {
    let Terminal {
        name, alias, span, ..
    } = grammar.terminals[first].clone();
    let id = grammar.terminals.push(Terminal {
        used: true,
        alias: alias.or_else(|| Some(name.to_string())),
        ..Terminal::new(stand_in.name.clone(), span)
    });
    grammar.hints.hidden.insert(id);
    if stand_in.is_contextual {
        grammar.choices.contextual.insert(id, span);
    }
    id
}

fn ids(grammar: &Grammar) -> OrderedMap<&TokenName, TerminalId> {
    let terminals = grammar.terminals.entries();
    terminals.map(|(id, token)| (&token.name, id)).collect()
}
