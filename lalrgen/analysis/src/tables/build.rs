//! Filling the tables from an automaton.

use id_set::IdSet;
use ids::IdVec;

use super::{Action, Row, Tables};
use crate::automaton::{Automaton, Inadequacy, State, StateId, Winner, inadequacies};
use crate::grammar::{ConflictKind, Grammar, Symbol, TerminalId, TerminalSet};

/// A choice between actions that precedence does not settle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The actions that precedence leaves standing.
    pub inadequacy: Inadequacy,
    /// The one in the table.
    pub chosen: Action,
}

impl Conflict {
    /// How many conflicts of this kind Bison counts here.
    pub fn count(&self, kind: ConflictKind) -> usize {
        match kind {
            ConflictKind::ShiftReduce => usize::from(!self.inadequacy.shifts.is_empty()),
            ConflictKind::ReduceReduce => self.inadequacy.reductions.len() - 1,
        }
    }
}

/// The tables, and what was decided on the way to them.
#[derive(Clone, Debug)]
pub struct Resolution {
    /// The tables.
    pub tables: Tables,
    /// The conflicts in reachable states, by state and token.
    pub conflicts: Vec<Conflict>,
    /// The tokens whose precedence decided something, for themselves or for a production.
    pub decisive: TerminalSet,
    /// The states that can still be entered, after precedence has taken shifts away.
    pub reachable: IdSet<StateId>,
}

impl Resolution {
    /// Settles every choice that `automaton` leaves open.
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut rows: IdVec<StateId, Row> = automaton.states.iter().map(unsettled).collect();
        let mut conflicts = Vec::new();
        let mut decisive = grammar.empty_set();
        let mut lost_shifts = IdVec::filled(Vec::new(), rows.len());
        for mut inadequacy in inadequacies(grammar, automaton) {
            let settlement = inadequacy.settle(grammar, inadequacy.reductions.iter().copied());
            let winner = settlement.winner.expect("an inadequacy has actions");
            keep_only(&mut rows[inadequacy.state], &inadequacy, winner);
            lost_shifts[inadequacy.state]
                .extend((winner != Winner::Shift).then_some(inadequacy.token));
            for &production in &settlement.weighed {
                decisive.insert(inadequacy.token);
                decisive.extend(grammar.productions[production].precedence);
            }
            if usize::from(settlement.can_shift) + settlement.reductions.len() > 1 {
                let chosen = table_entry(automaton, &inadequacy, winner);
                inadequacy.shifts.retain(|_| settlement.can_shift);
                inadequacy.reductions = settlement.reductions;
                // As in Bison, a GLR parser makes these even if `%nonassoc` has made the action an error.
                if grammar.settings.glr.is_some() {
                    add_rivals(&mut rows[inadequacy.state], &inadequacy, winner);
                }
                conflicts.push(Conflict { inadequacy, chosen });
            }
        }
        for (row, lost) in rows.iter_mut().zip(&lost_shifts) {
            if !lost.is_empty() {
                row.shifts
                    .retain(|(token, _)| lost.binary_search(token).is_err());
            }
            row.reductions
                .retain(|reduction| !reduction.lookaheads.is_empty());
            row.add_fallbacks(grammar);
        }
        let tables = Tables { rows };
        let reachable = reachable(grammar, &tables);
        conflicts.retain(|conflict| reachable.contains(conflict.inadequacy.state));
        Self {
            tables,
            conflicts,
            decisive,
            reachable,
        }
    }
}

fn unsettled(state: &State) -> Row {
    Row {
        shifts: state.shifts.clone(),
        reductions: state.reductions.clone(),
        errors: Vec::new(),
        rivals: Vec::new(),
        borrowed: Vec::new(),
        accepts: state.accepts,
        gotos: state.gotos.clone(),
    }
}

/// The table entry that stands for `winner`.
fn table_entry(automaton: &Automaton, inadequacy: &Inadequacy, winner: Winner) -> Action {
    let state = &automaton.states[inadequacy.state];
    match winner {
        Winner::Shift if state.accepts && inadequacy.token == TerminalId::END => Action::Accept,
        Winner::Shift => {
            Action::Shift(automaton.walk(inadequacy.state, &[Symbol::Terminal(inadequacy.token)]))
        }
        Winner::Reduce(production) => Action::Reduce(production),
        Winner::Error => Action::Error,
    }
}

/// Leaves the shifts alone: taking them out one by one would be quadratic.
fn keep_only(row: &mut Row, inadequacy: &Inadequacy, winner: Winner) {
    let token = inadequacy.token;
    row.accepts &= winner == Winner::Shift || token != TerminalId::END;
    for reduction in &mut row.reductions {
        if winner != Winner::Reduce(reduction.production) {
            reduction.lookaheads.remove(token);
        }
    }
    if winner == Winner::Error {
        row.errors.push(token);
    }
}

fn add_rivals(row: &mut Row, inadequacy: &Inadequacy, winner: Winner) {
    for &production in &inadequacy.reductions {
        if winner != Winner::Reduce(production) {
            row.rivals.push((inadequacy.token, production));
        }
    }
}

fn reachable(grammar: &Grammar, tables: &Tables) -> IdSet<StateId> {
    let count = tables.rows.len();
    if grammar.settings.counts_unreachable_states {
        return IdSet::of(count, tables.rows.ids());
    }
    let mut pending: Vec<StateId> = tables.rows.ids().take(grammar.starts.len()).collect();
    let mut reached = IdSet::of(count, pending.iter().copied());
    while let Some(state) = pending.pop() {
        let mut visit = |target: StateId| {
            if !reached.contains(target) {
                reached.insert(target);
                pending.push(target);
            }
        };
        let row = &tables.rows[state];
        row.shifts.iter().for_each(|&(_, target)| visit(target));
        row.gotos.iter().for_each(|&(_, target)| visit(target));
    }
    reached
}
