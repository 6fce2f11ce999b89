//! Finds the state in which the parser is stuck on each example of a `%mistake`.
//!
//! The idea is Jeffery's ("Generating LR Syntax Error Messages from Examples", 2003), and Menhir
//! uses it too. An example names a state without giving its number, so it stays right when the
//! grammar changes, and its words serve every error in that state.

use std::collections::VecDeque;

use diagnostics::Diagnostic;
use ids::IdVec;
use ordered::OrderedSet;
use parse_runtime::internals::parsing::{INVALID, Parse, Tables};

use super::Mistake;
use crate::automaton::{Automaton, StateId};
use crate::codes;
use crate::grammar::{self, Grammar, Symbol, TerminalId};
use crate::limits::MAX_MISTAKE_LENGTH;
use crate::packed::Packed;
use crate::sets::Shortest;

/// It fails at the first example that is not wrong at its last token, or that others hide.
pub fn locate_mistakes(packed: &Packed, automaton: &Automaton) -> Result<Vec<Mistake>, Diagnostic> {
    let (grammar, examples) = (packed.grammar, &packed.grammar.hints.mistakes);
    if examples.is_empty() {
        return Ok(Vec::new());
    }
    let (shortest, parents) = (Shortest::new(grammar), parents(grammar, automaton));
    let mut found: Vec<(Mistake, &grammar::Mistake)> = Vec::new();
    for example in examples {
        let column = |token: TerminalId| packed.columns[token].unwrap_or(INVALID);
        let (tokens, symbols) = spell_out(grammar, &shortest, example)?;
        let terminal = example.wrong.map(column);
        let terminals: Vec<u16> = tokens
            .into_iter()
            .map(column)
            .chain([terminal.unwrap_or(INVALID)])
            .collect();
        let places = automaton
            .states
            .entries()
            .filter(|(_, state)| match example.rule {
                Some(rule) => state.successor(Symbol::Nonterminal(rule)).is_some(),
                None => state.symbol.is_none(),
            });
        let stacks = places.map(|(state, _)| stack_to(state, &parents));
        let states = packed.with_tables(|tables| stuck_states(tables, stacks, &terminals));
        let states = states
            .map_err(|refused| not_wrong_at_end(example, refused.map(|index| symbols[index])))?;

        let hider = |state: &u32| {
            let hides = |it: &Mistake| {
                it.state == *state && it.terminal.is_none_or(|it| Some(it) == terminal)
            };
            found
                .iter()
                .find(|(it, _)| hides(it))
                .map(|&(_, earlier)| earlier)
        };
        let hiders: Option<Vec<_>> = states.iter().map(hider).collect();
        if let Some(earlier) = hiders
            .into_iter()
            .flatten()
            .find(|it| it.hint != example.hint)
        {
            return Err(codes::MISTAKES_ALIKE
                .error("the parser cannot tell two mistakes apart")
                .at(whole(example), "this one leaves it in the same state")
                .also(whole(earlier), "as this one, which has other words"));
        }
        let hint = || super::on_one_line(&example.hint);
        found.extend(states.into_iter().map(|state| {
            (
                Mistake {
                    state,
                    terminal,
                    hint: hint(),
                },
                example,
            )
        }));
    }
    Ok(found.into_iter().map(|(mistake, _)| mistake).collect())
}

/// For each state, the one before it on a shortest path from a start state.
fn parents(grammar: &Grammar, automaton: &Automaton) -> IdVec<StateId, Option<StateId>> {
    let mut parents = IdVec::filled(None, automaton.states.len());
    let mut pending: VecDeque<StateId> =
        automaton.states.ids().take(grammar.starts.len()).collect();
    while let Some(state) = pending.pop_front() {
        for (_, target) in automaton.states[state].transitions() {
            if parents[target].is_none() {
                parents[target] = Some(state);
                pending.push_back(target);
            }
        }
    }
    parents
}

/// A stack that has `state` on top, from the bottom up.
fn stack_to(state: StateId, parents: &IdVec<StateId, Option<StateId>>) -> Vec<u32> {
    let path = std::iter::successors(Some(state), |&state| parents[state]);
    let mut stack: Vec<u32> = path.map(|state| state.index() as u32).collect();
    stack.reverse();
    stack
}

/// The tokens of an example's prefix, and for each the position of the symbol that it comes from.
fn spell_out(
    grammar: &Grammar,
    shortest: &Shortest,
    example: &grammar::Mistake,
) -> Result<(Vec<TerminalId>, Vec<usize>), Diagnostic> {
    if shortest.length(&example.prefix) as usize > MAX_MISTAKE_LENGTH {
        let message = format!("an example may stand for at most {MAX_MISTAKE_LENGTH} tokens");
        return Err(codes::GRAMMAR_TOO_LARGE
            .error(message)
            .at(whole(example), ""));
    }
    let strings = example
        .prefix
        .iter()
        .map(|&symbol| shortest.string(grammar, symbol));
    let tokens = strings
        .enumerate()
        .flat_map(|(position, string)| string.into_iter().map(move |it| (it, position)));
    Ok(tokens.unzip())
}

/// The states in which the parser refuses just the last of `terminals`, from any of `stacks`. If
/// there are none, the index of the earlier one that is refused, unless some stack takes them all.
fn stuck_states(
    tables: &Tables,
    stacks: impl Iterator<Item = Vec<u32>>,
    terminals: &[u16],
) -> Result<OrderedSet<u32>, Option<usize>> {
    let (mut states, mut furthest) = (OrderedSet::new(), Some(0));
    for stack in stacks {
        match (Parse {
            tables,
            start: stack[0],
            text: b"",
        })
        .first_refused(&stack[1..], terminals)
        {
            Some((index, state)) if index + 1 == terminals.len() => _ = states.insert(state),
            Some((index, _)) => furthest = furthest.map(|furthest| furthest.max(index)),
            None => furthest = None,
        }
    }
    if states.is_empty() {
        Err(furthest)
    } else {
        Ok(states)
    }
}

/// `refused` is the position of the symbol at which the example goes wrong, if it does.
fn not_wrong_at_end(example: &grammar::Mistake, refused: Option<usize>) -> Diagnostic {
    let error = match refused {
        Some(position) => codes::NOT_A_MISTAKE
            .error("this example goes wrong before its last token")
            .at(example.spans[position], "the parser is stuck here"),
        None => codes::NOT_A_MISTAKE
            .error("this example is not a mistake")
            .at(whole(example), "the parser takes all of it"),
    };
    error.note("an example is the start of a sentence or of the named rule, and then one token that cannot follow")
}

fn whole(example: &grammar::Mistake) -> diagnostics::FileSpan {
    example.spans[0].to(example.spans[example.spans.len() - 1])
}
