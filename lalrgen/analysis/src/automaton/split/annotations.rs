//! Which lookaheads of a state can change the winner of an inadequacy further on (the paper's phase
//! 2).
//!
//! Each inadequacy of the LALR(1) automaton is traced backwards. At every state on the way, an
//! annotation says for each of the inadequacy's reductions what makes it take part: nothing,
//! because its token arises after this state, or the token's being a lookahead of certain kernel
//! items. The trace ends where no choice of lookaheads could change the winner.

use ids::{IdVec, define_id};
use rustc_hash::FxHashSet;

use super::sources::{Source, Sources};
use crate::automaton::budget::{Budget, TooLarge};
use crate::automaton::refusals::Replacements;
use crate::automaton::{
    Automaton, Inadequacy, Item, KernelLookaheads, StateId, Winner, inadequacies,
};
use crate::grammar::{Grammar, LrKind, TerminalSet};

/// With more undecided reductions than this, an annotation is kept without trying every subset.
const MAX_TRIED: usize = 6;

define_id! {
    struct InadequacyId;
}

/// When a reduction takes part in an inadequacy.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If the token is a lookahead of the kernel item at any of these positions.
    AnyOf(Vec<usize>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Annotation {
    inadequacy: InadequacyId,
    /// One for each of the inadequacy's reductions.
    conditions: Vec<Condition>,
}

pub struct Annotations<'g> {
    grammar: &'g Grammar,
    inadequacies: IdVec<InadequacyId, Inadequacy>,
    replacements: Replacements,
    by_state: IdVec<StateId, Vec<Annotation>>,
    /// For each kernel item of an annotated state, the tokens that some condition asks about.
    filters: IdVec<StateId, Vec<TerminalSet>>,
}

impl<'g> Annotations<'g> {
    pub fn new(
        grammar: &'g Grammar,
        kind: LrKind,
        lalr: &Automaton,
        lookaheads: KernelLookaheads,
        sources: &Sources,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        let replacements = Replacements::new(grammar);
        let mut traced = replacements.inadequacies(lalr);
        let counts = |it: &Inadequacy| kind == LrKind::Ielr || replacements.exist_for(it.token);
        traced.extend(inadequacies(grammar, lalr).filter(counts));
        let mut annotations = Self {
            grammar,
            inadequacies: traced.into(),
            replacements,
            by_state: IdVec::filled(Vec::new(), lalr.states.len()),
            filters: IdVec::filled(Vec::new(), lalr.states.len()),
        };
        let tracer = Tracer {
            grammar,
            lalr,
            sources,
            lookaheads,
        };
        let predecessors = lalr.predecessors();
        for id in annotations.inadequacies.ids() {
            let inadequacy = annotations.inadequacies[id].clone();
            let mut pending = vec![(inadequacy.state, tracer.at_inadequacy(&inadequacy))];
            let mut seen = FxHashSet::default();
            while let Some((state, conditions)) = pending.pop() {
                budget.spend(0, 4 * conditions.len(), 0)?;
                if is_split_stable(grammar, &inadequacy, &conditions)
                    || !seen.insert((state, conditions.clone()))
                {
                    continue;
                }
                let earlier = predecessors[state].iter();
                pending.extend(earlier.map(|&before| {
                    (
                        before,
                        tracer.before(&inadequacy, before, state, &conditions),
                    )
                }));
                annotations.add(
                    state,
                    lalr.states[state].kernel.len(),
                    Annotation {
                        inadequacy: id,
                        conditions,
                    },
                );
            }
        }
        Ok(annotations)
    }

    fn add(&mut self, state: StateId, kernel_size: usize, annotation: Annotation) {
        let filters = &mut self.filters[state];
        filters.resize_with(kernel_size, || self.grammar.empty_set());
        for condition in &annotation.conditions {
            if let Condition::AnyOf(positions) = condition {
                for &at in positions {
                    filters[at].insert(self.inadequacies[annotation.inadequacy].token);
                }
            }
        }
        self.by_state[state].push(annotation);
    }

    /// Whether one isocore does for `state`, whatever its lookaheads.
    pub fn is_indifferent(&self, state: StateId) -> bool {
        self.by_state[state].is_empty()
    }

    /// Drops the lookaheads that can decide nothing.
    pub fn filter(&self, state: StateId, lookaheads: &mut [TerminalSet]) {
        for (set, filter) in lookaheads.iter_mut().zip(&self.filters[state]) {
            set.intersect_with(filter);
        }
    }

    /// Whether every inadequacy has the same winner under both, or under one of them no action at
    /// all. But no action is an outcome of its own for a token that is then offered as another.
    pub fn are_compatible(
        &self,
        state: StateId,
        ours: &[TerminalSet],
        theirs: &[TerminalSet],
    ) -> bool {
        self.by_state[state].iter().all(|annotation| {
            match (
                self.winner(annotation, ours),
                self.winner(annotation, theirs),
            ) {
                (Some(ours), Some(theirs)) => ours == theirs,
                (None, None) => true,
                _ => {
                    let token = self.inadequacies[annotation.inadequacy].token;
                    !self.replacements.exist_for(token)
                }
            }
        })
    }

    fn winner(&self, annotation: &Annotation, lookaheads: &[TerminalSet]) -> Option<Winner> {
        let inadequacy = &self.inadequacies[annotation.inadequacy];
        winner_among(self.grammar, inadequacy, |reduction| {
            match &annotation.conditions[reduction] {
                Condition::Always => true,
                Condition::AnyOf(positions) => positions
                    .iter()
                    .any(|&at| lookaheads[at].contains(inadequacy.token)),
            }
        })
    }
}

fn winner_among(
    grammar: &Grammar,
    inadequacy: &Inadequacy,
    takes_part: impl Fn(usize) -> bool,
) -> Option<Winner> {
    let reductions = (0..inadequacy.reductions.len()).filter(|&at| takes_part(at));
    inadequacy
        .settle(grammar, reductions.map(|at| inadequacy.reductions[at]))
        .winner
}

/// Whether the winner is the same however the conditions turn out, which the paper calls
/// *split-stable*. Having no winner counts as an outcome of its own, since the token will be
/// filtered out.
fn is_split_stable(grammar: &Grammar, inadequacy: &Inadequacy, conditions: &[Condition]) -> bool {
    let is_open = |&at: &usize| matches!(&conditions[at], Condition::AnyOf(positions) if !positions.is_empty());
    let open: Vec<usize> = (0..conditions.len()).filter(is_open).collect();
    if open.len() > MAX_TRIED {
        return false;
    }
    let mut winners = (0..1_usize << open.len()).map(|subset| {
        winner_among(grammar, inadequacy, |at| match open.binary_search(&at) {
            Ok(bit) => subset >> bit & 1 == 1,
            Err(_) => conditions[at] == Condition::Always,
        })
    });
    let first = winners.next();
    winners.all(|winner| Some(winner) == first)
}

struct Tracer<'a> {
    grammar: &'a Grammar,
    lalr: &'a Automaton,
    sources: &'a Sources,
    lookaheads: KernelLookaheads,
}

impl Tracer<'_> {
    fn at_inadequacy(&self, inadequacy: &Inadequacy) -> Vec<Condition> {
        let state = &self.lalr.states[inadequacy.state];
        let condition = |&production| {
            let source = Source::of_own(self.grammar, state, Item::end(self.grammar, production));
            self.condition(inadequacy, inadequacy.state, [source])
        };
        inadequacy.reductions.iter().map(condition).collect()
    }

    /// The conditions in state `before` that amount to `conditions` in its successor `after`.
    fn before(
        &self,
        inadequacy: &Inadequacy,
        before: StateId,
        after: StateId,
        conditions: &[Condition],
    ) -> Vec<Condition> {
        let states = &self.lalr.states;
        let source =
            |&at: &usize| Source::of(self.grammar, &states[before], states[after].kernel[at]);
        let trace = |condition: &Condition| match condition {
            Condition::Always => Condition::Always,
            Condition::AnyOf(positions) => {
                self.condition(inadequacy, before, positions.iter().map(source))
            }
        };
        conditions.iter().map(trace).collect()
    }

    /// When the inadequacy's token comes from any of these sources in `state`.
    fn condition(
        &self,
        inadequacy: &Inadequacy,
        state: StateId,
        sources: impl IntoIterator<Item = Source>,
    ) -> Condition {
        let mut positions = Vec::new();
        for source in sources {
            match source {
                Source::Kernel(position) => positions.push(position),
                Source::Goto(position) => {
                    let goto = self.sources.goto(state, position);
                    if goto.always.contains(inadequacy.token) {
                        return Condition::Always;
                    }
                    positions.extend(&goto.kernel_items);
                }
            }
        }
        positions.retain(|&at| self.lookaheads[state][at].contains(inadequacy.token));
        positions.sort_unstable();
        positions.dedup();
        Condition::AnyOf(positions)
    }
}
