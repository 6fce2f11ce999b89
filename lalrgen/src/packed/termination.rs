//! Refuses tables on which a parser would go round for ever without reading a token.
//!
//! That takes a nonterminal that derives itself, or a cycle of states on symbols that can be
//! empty, and also a conflict that was settled the wrong way. Few grammars have such cycles, and
//! only the transitions on them are tried.

use diagnostics::Diagnostic;
use graphs::Graph;
use id_set::IdSet;
use ids::Id;

use super::Packed;
use crate::automaton::StateId;
use crate::codes;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::sets::derivable;
use crate::tables::Action;

/// The nonterminals that may derive themselves, and the states that may be pushed above themselves
/// without a token.
fn cycles(packed: &Packed) -> (IdSet<NonterminalId>, IdSet<StateId>) {
    let needs_no_token = derivable(packed.grammar, |terminal| terminal == TerminalId::END);
    let cyclic_rules = after_cycles(&unit_reductions(packed.grammar, &needs_no_token));
    let transitions_without_token = packed.tables.rows.iter().map(|row| {
        let gotos = row
            .gotos
            .iter()
            .filter(|&&(on, _)| needs_no_token.contains(on))
            .map(|&(_, to)| to);
        let end = row.shifts.first().filter(|&&(on, _)| on == TerminalId::END);
        gotos.chain(end.map(|&(_, to)| to)).collect()
    });
    let cyclic_states = after_cycles(&transitions_without_token.collect());
    (cyclic_rules, cyclic_states)
}

/// Some states, one of which a parser passes in each round of any endless loop.
pub(super) fn states_on_cycles(packed: &Packed) -> IdSet<StateId> {
    let (cyclic_rules, mut states) = cycles(packed);
    let is_cyclic = |id: ProductionId| cyclic_rules.contains(packed.grammar.productions[id].lhs);
    for (state, row) in packed.tables.rows.entries() {
        if row.reductions.iter().any(|it| is_cyclic(it.production)) {
            states.insert(state);
        }
    }
    states
}

pub(super) fn check(packed: &Packed) -> Result<(), Diagnostic> {
    let (cyclic_rules, cyclic_states) = cycles(packed);
    for (state, row) in packed.tables.rows.entries() {
        let on_cycles = row
            .gotos
            .iter()
            .filter(|&&(on, _)| cyclic_rules.contains(on));
        let stacks = on_cycles.map(|&(_, target)| vec![state, target]);
        for stack in stacks.chain(cyclic_states.contains(state).then(|| vec![state])) {
            // `error` is never a lookahead, so it stands in for the tokens that no rule takes.
            for &terminal in &packed.terminals {
                if let Some(repeated) = endless(packed, stack.clone(), terminal) {
                    return Err(explain(packed.grammar, repeated, terminal));
                }
            }
        }
    }
    Ok(())
}

/// For each nonterminal, those that it can be reduced to without more input.
fn unit_reductions(
    grammar: &Grammar,
    needs_no_token: &IdSet<NonterminalId>,
) -> Graph<NonterminalId> {
    let is_without_token = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => terminal == TerminalId::END,
        Symbol::Nonterminal(nonterminal) => needs_no_token.contains(nonterminal),
    };
    let mut edges = Graph::filled(Vec::new(), grammar.nonterminals.len());
    for production in &grammar.productions {
        if let [Symbol::Nonterminal(first), rest @ ..] = &production.rhs[..]
            && rest.iter().all(is_without_token)
        {
            edges[*first].push(production.lhs);
        }
    }
    edges
}

/// The nodes that lie on a cycle or can be reached from one.
fn after_cycles<I: Id>(graph: &Graph<I>) -> IdSet<I> {
    let mut nodes = IdSet::of(graph.len(), graph.ids());
    for node in graphs::before_cycles(graph) {
        nodes.remove(node);
    }
    nodes
}

/// The last production reduced, if the parser never gets past `terminal` nor below `stack`.
fn endless(
    packed: &Packed,
    mut stack: Vec<StateId>,
    terminal: TerminalId,
) -> Option<Option<ProductionId>> {
    let rows = &packed.tables.rows;
    let mut last = None;
    // Brent's cycle detection: compare with the stack as it was at the last power of two.
    let (mut earlier, mut steps) = (stack.clone(), 0_u64);
    loop {
        let top = stack[stack.len() - 1];
        let action = match rows[top].action(terminal) {
            _ if terminal == TerminalId::ERROR => packed.default_action(top),
            Action::Error if !rows[top].errors.contains(&terminal) => packed.default_action(top),
            action => action,
        };
        match action {
            Action::Shift(target) if terminal == TerminalId::END => stack.push(target),
            Action::Reduce(production) => {
                let length = packed.grammar.productions[production].rhs.len();
                let uncovered = stack.len().checked_sub(length + 1)?;
                stack.truncate(uncovered + 1);
                stack.push(packed.goto(stack[uncovered], production));
                last = Some(production);
            }
            _ => return None,
        }
        // A state that is pushed above itself will be pushed above itself again.
        if stack == earlier || stack.len() > rows.len() + 2 {
            return Some(last);
        }
        steps += 1;
        if steps.is_power_of_two() {
            earlier.clone_from(&stack);
        }
    }
}

fn explain(grammar: &Grammar, repeated: Option<ProductionId>, terminal: TerminalId) -> Diagnostic {
    let next = match terminal {
        TerminalId::END => "the end of input".to_owned(),
        TerminalId::ERROR => "an unexpected token".to_owned(),
        _ => grammar.terminal_name(terminal),
    };
    let error = codes::ENDLESS_REDUCTION.error(format!("the parser would never get past {next}"));
    let Some(production) = repeated else {
        let span = grammar.terminals[TerminalId::END].span;
        return error.at(span, "the end of input can be shifted again and again");
    };
    let label = format!(
        "`{}` is reduced again and again",
        grammar.production_text(production)
    );
    error
        .at(grammar.productions[production].span, label)
        .note("a rule can derive itself, or can start with itself after symbols that can be empty")
        .help(match grammar.settings.is_textbook {
            true => "make each round of the recursion take at least one token",
            false => {
                "make each round of the recursion take at least one token, or declare `%glr-parser`"
            }
        })
}
