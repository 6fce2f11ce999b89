//! Sorting conflicts into groups, and telling which of them a stronger construction cures.

use std::collections::HashMap;

use diagnostics::FileSpan;
use ids::IdVec;

use super::{ConflictGroup, ConflictPair};
use crate::analysis::Analysis;
use crate::automaton::{Automaton, Inadequacy, Item, StateId};
use crate::grammar::{ConflictKind, Grammar, LrKind, Symbol, TerminalId};
use crate::tables::{Action, Resolution};

/// Conflicts are in one group if they set the same alternatives against each other, with the same
/// outcome.
#[derive(PartialEq, Eq, Hash)]
struct GroupKey {
    kind: ConflictKind,
    reduced: FileSpan,
    rival: Rival,
    reduction_wins: bool,
    cured_by: Option<LrKind>,
}

#[derive(PartialEq, Eq, Hash)]
enum Rival {
    /// Any operator, since one list of precedences settles them all.
    Operator,
    /// The first token of any production that could begin here.
    Beginning,
    Alternative(FileSpan),
}

impl Analysis {
    /// The conflicts in groups, ordered by where the reduced production is written.
    pub fn conflict_groups(&self) -> Vec<ConflictGroup> {
        let stronger = self.stronger_parsers();
        let span = |item: Item| self.grammar.productions[item.production].span;
        let mut groups: Vec<ConflictGroup> = Vec::new();
        let mut positions = HashMap::new();
        for (kind, pair) in self.pairs() {
            let cured_by = stronger.iter().find(|parser| !parser.has(kind, &pair));
            let cured_by = cured_by.map(|parser| parser.kind);
            let [reduced, rival] = pair.items;
            let key = GroupKey {
                kind,
                reduced: span(reduced),
                rival: match kind {
                    _ if is_operator(&self.grammar, &pair) => Rival::Operator,
                    ConflictKind::ShiftReduce if rival.dot == 0 => Rival::Beginning,
                    _ => Rival::Alternative(span(rival)),
                },
                reduction_wins: self.conflicts[pair.conflict].chosen
                    == Action::Reduce(reduced.production),
                cured_by,
            };
            let position = *positions.entry(key).or_insert_with(|| {
                groups.push(ConflictGroup {
                    kind,
                    pairs: Vec::new(),
                    cured_by,
                });
                groups.len() - 1
            });
            groups[position].pairs.push(pair);
        }
        groups.sort_by_key(|group| group.pairs[0].items.map(span));
        groups
    }

    fn pairs(&self) -> impl Iterator<Item = (ConflictKind, ConflictPair)> {
        self.conflicts
            .iter()
            .enumerate()
            .flat_map(move |(conflict, found)| {
                let Inadequacy {
                    state,
                    token,
                    ref shifts,
                    ref reductions,
                } = found.inadequacy;
                let finished = move |&production| Item::end(&self.grammar, production);
                let first = finished(&reductions[0]);
                let shift = shifts
                    .first()
                    .map(|&item| (ConflictKind::ShiftReduce, item));
                let others = reductions[1..]
                    .iter()
                    .map(move |id| (ConflictKind::ReduceReduce, finished(id)));
                let pair = move |(kind, rival)| {
                    (
                        kind,
                        ConflictPair {
                            conflict,
                            state,
                            token,
                            items: [first, rival],
                        },
                    )
                };
                shift.into_iter().chain(others).map(pair)
            })
    }

    /// Merging states cannot make a shift/reduce conflict, so IELR(1) is tried only for the others.
    fn stronger_parsers(&self) -> Vec<StrongerParser> {
        let may_help = |&kind: &LrKind| match kind {
            LrKind::Ielr => self.conflict_count(ConflictKind::ReduceReduce) > 0,
            _ => !self.conflicts.is_empty(),
        };
        let kinds = [LrKind::Slr, LrKind::Lalr, LrKind::Ielr].into_iter();
        let kinds = kinds.filter(|&kind| kind > self.kind).filter(may_help);
        kinds
            .filter_map(|kind| StrongerParser::new(self, kind))
            .collect()
    }
}

/// Whether the token would continue an operand that the reduced production ends with, as the
/// second `+` of `e + e • + e` does.
pub fn is_operator(grammar: &Grammar, pair: &ConflictPair) -> bool {
    let [reduced, rival] = pair.items;
    matches!(rival.read(grammar), [Symbol::Nonterminal(_)])
        && !rival.rest(grammar).is_empty()
        && reduced.dot > 1
}

/// The operator, if `group` sets just one against itself and that one has no precedence. Any
/// associativity then settles the whole group. Between two operators, only the user knows the order.
pub fn lone_operator(grammar: &Grammar, group: &ConflictGroup) -> Option<TerminalId> {
    let token = group.pairs[0].token;
    let is_against_itself = |pair: &ConflictPair| {
        let reduced = &grammar.productions[pair.items[0].production];
        is_operator(grammar, pair) && pair.token == token && reduced.precedence == Some(token)
    };
    let can_declare = token > TerminalId::ERROR && grammar.terminals[token].precedence.is_none();
    (can_declare && group.pairs.iter().all(is_against_itself)).then_some(token)
}

/// The conflicts that another construction has, by token and by the kernel of their state.
struct StrongerParser {
    kind: LrKind,
    /// Each kernel goes by the first state that has it in the grammar's own automaton.
    inadequacies: HashMap<(StateId, TerminalId), Vec<Inadequacy>>,
    first_with_kernel: IdVec<StateId, StateId>,
}

impl StrongerParser {
    fn new(own: &Analysis, kind: LrKind) -> Option<Self> {
        let mut by_kernel = HashMap::new();
        let states = own.automaton.states.entries();
        let first_with_kernel =
            states.map(|(id, state)| *by_kernel.entry(&state.kernel).or_insert(id));
        let first_with_kernel = first_with_kernel.collect();

        let automaton = Automaton::new(&own.grammar, kind).ok()?;
        let mut inadequacies: HashMap<_, Vec<_>> = HashMap::new();
        let conflicts = Resolution::new(&own.grammar, &automaton).conflicts;
        for in_state in
            conflicts.chunk_by(|one, other| one.inadequacy.state == other.inadequacy.state)
        {
            let Some(&state) =
                by_kernel.get(&automaton.states[in_state[0].inadequacy.state].kernel)
            else {
                continue;
            };
            for inadequacy in in_state.iter().map(|conflict| conflict.inadequacy.clone()) {
                inadequacies
                    .entry((state, inadequacy.token))
                    .or_default()
                    .push(inadequacy);
            }
        }
        Some(Self {
            kind,
            inadequacies,
            first_with_kernel,
        })
    }

    fn has(&self, kind: ConflictKind, pair: &ConflictPair) -> bool {
        let inadequacies = self
            .inadequacies
            .get(&(self.first_with_kernel[pair.state], pair.token));
        inadequacies.into_iter().flatten().any(|inadequacy| {
            let reduces = |item: Item| {
                inadequacy
                    .reductions
                    .binary_search(&item.production)
                    .is_ok()
            };
            reduces(pair.items[0])
                && match kind {
                    ConflictKind::ShiftReduce => !inadequacy.shifts.is_empty(),
                    ConflictKind::ReduceReduce => reduces(pair.items[1]),
                }
        })
    }
}
