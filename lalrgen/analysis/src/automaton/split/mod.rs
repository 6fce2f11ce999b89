//! Splitting LR(0) states by their lookaheads, for IELR(1) and canonical LR(1).
//!
//! This follows Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables
//! for non-LR(1) grammars with conflict resolution" (2010). The LR(0) states are *cores*, and the
//! copies of one core are *isocores*. The automaton is walked again, this time carrying lookaheads
//! along. A transition leads to an existing isocore if the lookaheads that it brings are compatible
//! with those already there, and to a new one otherwise.
//!
//! For canonical LR(1), compatible means equal. For IELR(1) it means that merging changes the
//! winner of no inadequacy further on, which `annotations` tells.

mod annotations;
mod sources;

use std::collections::VecDeque;
use std::rc::Rc;

use ids::{IdVec, define_id};
use ordered::Sort;
use rustc_hash::FxHashMap;

use super::budget::{Budget, TooLarge};
use super::lookaheads::Follows;
use super::{Automaton, Reduction, State, StateId};
use crate::grammar::{Grammar, LrKind, TerminalId, TerminalSet};
use annotations::Annotations;
use sources::{Source, Sources};

define_id! {
    struct IsocoreId;
}

/// The states of IELR(1), with no lookaheads yet. For `LrKind::Lalr` they are split only as far as
/// [refusals](super::refusals) need.
pub fn ielr(grammar: &Grammar, lr0: Automaton, kind: LrKind) -> Result<Automaton, TooLarge> {
    let (follows, mut lalr) = (Follows::new(grammar, &lr0), lr0);
    follows.assign(grammar, &mut lalr);
    let lookaheads = lalr.kernel_lookaheads_from(grammar, &follows);
    drop(follows);
    let mut budget = Budget::new(grammar);
    let sources = Sources::new(grammar, &lalr, &mut budget)?;
    let annotations = Annotations::new(grammar, kind, &lalr, lookaheads, &sources, &mut budget)?;
    Splitter::new(grammar, &lalr, &sources, Some(&annotations)).run(budget)
}

/// The states of canonical LR(1), with no lookaheads yet.
pub fn canonical(grammar: &Grammar, lr0: &Automaton) -> Result<Automaton, TooLarge> {
    let mut budget = Budget::new(grammar);
    let sources = Sources::new(grammar, lr0, &mut budget)?;
    Splitter::new(grammar, lr0, &sources, None).run(budget)
}

struct Isocore {
    core: StateId,
    /// For each kernel item. Under IELR(1), only the tokens that can decide an inadequacy.
    lookaheads: Rc<[TerminalSet]>,
    /// In the order of the core's transitions.
    successors: Vec<IsocoreId>,
    is_pending: bool,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Automaton,
    sources: &'a Sources,
    annotations: Option<&'a Annotations<'a>>,
    isocores: IdVec<IsocoreId, Isocore>,
    by_core: IdVec<StateId, Vec<IsocoreId>>,
    /// The isocore that took each combination in. Merging keeps it compatible with them all.
    known: FxHashMap<(StateId, Rc<[TerminalSet]>), IsocoreId>,
    pending: VecDeque<IsocoreId>,
}

impl<'a> Splitter<'a> {
    fn new(
        grammar: &'a Grammar,
        cores: &'a Automaton,
        sources: &'a Sources,
        annotations: Option<&'a Annotations<'a>>,
    ) -> Self {
        Self {
            grammar,
            cores,
            sources,
            annotations,
            isocores: IdVec::new(),
            by_core: IdVec::filled(Vec::new(), cores.states.len()),
            known: FxHashMap::default(),
            pending: VecDeque::new(),
        }
    }

    fn run(mut self, mut budget: Budget) -> Result<Automaton, TooLarge> {
        let mut end = self.grammar.empty_set();
        end.insert(TerminalId::END);
        for start in self.cores.states.ids().take(self.grammar.starts.len()) {
            self.add(start, [end.clone()].into());
        }
        while let Some(id) = self.pending.pop_front() {
            self.isocores[id].is_pending = false;
            let core = &self.cores.states[self.isocores[id].core];
            let items = self.expand(id);
            budget.spend(
                self.isocores.len(),
                items,
                1 + core.kernel.len() + core.gotos.len(),
            )?;
        }
        Ok(self.automaton())
    }

    /// Carries an isocore's lookaheads over each of its transitions, and counts the items moved.
    fn expand(&mut self, id: IsocoreId) -> usize {
        let (core, kernel) = (self.isocores[id].core, self.isocores[id].lookaheads.clone());
        let state = &self.cores.states[core];
        let follows = self.sources.follows(core, &kernel);
        let mut successors = Vec::new();
        let mut items = 0;
        for (_, target) in state.transitions() {
            items += self.cores.states[target].kernel.len();
            if self
                .annotations
                .is_some_and(|annotations| annotations.is_indifferent(target))
            {
                let only = self.by_core[target].first().copied();
                successors.push(only.unwrap_or_else(|| self.add_blank(target)));
                continue;
            }
            let carry = |&item| match Source::of(self.grammar, state, item) {
                Source::Kernel(position) => kernel[position].clone(),
                Source::Goto(position) => follows[position].clone(),
            };
            let mut lookaheads: Vec<_> =
                self.cores.states[target].kernel.iter().map(carry).collect();
            if let Some(annotations) = self.annotations {
                annotations.filter(target, &mut lookaheads);
            }
            successors.push(self.isocore(target, lookaheads.into()));
        }
        self.isocores[id].successors = successors;
        items
    }

    /// The isocore of `core` that takes these lookaheads in.
    fn isocore(&mut self, core: StateId, lookaheads: Rc<[TerminalSet]>) -> IsocoreId {
        let key = (core, lookaheads.clone());
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let compatible = self.annotations.and_then(|annotations| {
            let mut candidates = self.by_core[core].iter().copied();
            candidates.find(|&id| {
                annotations.are_compatible(core, &self.isocores[id].lookaheads, &lookaheads)
            })
        });
        let id = match compatible {
            Some(id) => self.merge(id, &lookaheads),
            None => self.add(core, lookaheads),
        };
        self.known.insert(key, id);
        id
    }

    fn add(&mut self, core: StateId, lookaheads: Rc<[TerminalSet]>) -> IsocoreId {
        let id = self.isocores.push(Isocore {
            core,
            lookaheads,
            successors: Vec::new(),
            is_pending: true,
        });
        self.by_core[core].push(id);
        self.pending.push_back(id);
        id
    }

    fn add_blank(&mut self, core: StateId) -> IsocoreId {
        let blank = vec![self.grammar.empty_set(); self.cores.states[core].kernel.len()];
        self.add(core, blank.into())
    }

    /// New lookaheads must be passed on, which may lead the transitions elsewhere.
    fn merge(&mut self, id: IsocoreId, lookaheads: &[TerminalSet]) -> IsocoreId {
        let isocore = &mut self.isocores[id];
        let mut has_grown = false;
        for (ours, theirs) in Rc::make_mut(&mut isocore.lookaheads)
            .iter_mut()
            .zip(lookaheads)
        {
            has_grown |= ours.union_with(theirs);
        }
        if has_grown && !isocore.is_pending {
            isocore.is_pending = true;
            self.pending.push_back(id);
        }
        id
    }

    /// Numbers the isocores breadth first, leaving out any that no transition leads to any more.
    fn automaton(&self) -> Automaton {
        let mut order: Vec<IsocoreId> = self
            .isocores
            .ids()
            .take(self.grammar.starts.len())
            .collect();
        let mut numbers = IdVec::<IsocoreId, Option<StateId>>::filled(None, self.isocores.len());
        order
            .iter()
            .for_each(|&start| numbers[start] = Some(StateId::new(start.index())));
        let mut states = IdVec::new();
        while let Some(&id) = order.get(states.len()) {
            let Isocore {
                core, successors, ..
            } = &self.isocores[id];
            let mut unnumbered: Vec<_> = successors
                .iter()
                .filter(|&&id| numbers[id].is_none())
                .collect();
            unnumbered.order_by_key(|&&id| self.isocores[id].core);
            for &successor in unnumbered {
                numbers[successor] = Some(StateId::new(order.len()));
                order.push(successor);
            }
            let targets = successors.iter().filter_map(|&id| numbers[id]);
            states.push(self.copy(&self.cores.states[*core], targets));
        }
        Automaton { states }
    }

    fn copy(&self, core: &State, mut targets: impl Iterator<Item = StateId>) -> State {
        let blank = |reduction: &Reduction| Reduction {
            lookaheads: self.grammar.empty_set(),
            ..*reduction
        };
        State {
            gotos: core
                .gotos
                .iter()
                .map(|&(on, _)| on)
                .zip(&mut targets)
                .collect(),
            shifts: core
                .shifts
                .iter()
                .map(|&(on, _)| on)
                .zip(&mut targets)
                .collect(),
            reductions: core.reductions.iter().map(blank).collect(),
            accepts: core.accepts,
            ..State::new(core.symbol, &core.kernel)
        }
    }
}
