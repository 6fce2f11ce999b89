//! Outcome the cause of a conflict, and examples of it.

use super::ambiguity::{self, Ambiguity, Outcome};
use super::context::SearchContext;
use super::derivation::PartialDerivation;
use super::paths::Completion;
use super::replay::{Counterexample, replay};
use super::{Cause, ConflictGroup, ConflictPair, Derivation, Explanation, Reading, simulation};
use crate::analysis::Analysis;
use crate::automaton::{Item, StateId};
use crate::grammar::{ConflictKind, TerminalId};

/// The steps that one search for an ambiguity may take, and that all of them may.
const STEPS_FOR_AMBIGUITY: usize = 60_000;
const STEPS_FOR_ALL_AMBIGUITIES: usize = 600_000;
/// The same for the examples. Their searches always end, so these are seldom used up.
const STEPS_FOR_EXAMPLES: usize = 300_000;
const STEPS_FOR_ALL_EXAMPLES: usize = 1_000_000;
/// A search may take this many steps even when the others have used everything up.
const FEWEST_STEPS: usize = 5_000;

/// Explains the conflicts of one parser, within a fixed amount of work.
pub struct Explainer<'a> {
    analysis: &'a Analysis,
    context: SearchContext<'a>,
    for_ambiguities: Allowance,
    for_examples: Allowance,
}

impl<'a> Explainer<'a> {
    /// Prepares the searches.
    pub fn new(analysis: &'a Analysis) -> Self {
        Self {
            analysis,
            context: SearchContext::new(analysis),
            for_ambiguities: Allowance {
                left: STEPS_FOR_ALL_AMBIGUITIES,
                most: STEPS_FOR_AMBIGUITY,
            },
            for_examples: Allowance {
                left: STEPS_FOR_ALL_EXAMPLES,
                most: STEPS_FOR_EXAMPLES,
            },
        }
    }

    /// Explains a group by one of its conflicts that is an ambiguity, or else by its first.
    pub fn explain(&mut self, group: &ConflictGroup) -> Explanation {
        let cause = match group.cured_by {
            Some(kind) => Cause::Construction(kind),
            None => match self.find_ambiguity(group) {
                Ok(explanation) => return explanation,
                Err(cause) => cause,
            },
        };
        let pair = group.pairs[0];
        let search = || two_inputs(&self.context, pair);
        let readings = self.for_examples.spend(&self.context, search);
        Explanation {
            pair,
            cause,
            readings,
        }
    }

    /// Searches top-down, which finds short examples and can prove that there is none. Where that
    /// runs out of work, searches bottom-up. The error is the cause that the group has instead.
    fn find_ambiguity(&mut self, group: &ConflictGroup) -> Result<Explanation, Cause> {
        let context = &self.context;
        let search = || top_down(context, self.analysis, group);
        let outcome = self.for_ambiguities.spend(context, search);
        let (pair, readings) = match outcome.ok_or(Cause::Lookahead)? {
            (mut pair, Some(ambiguity)) => {
                pair.items[1] = ambiguity.rival;
                let search = || one_input(context, &ambiguity, pair.token);
                (pair, self.for_examples.spend(context, search))
            }
            (undecided, None) => {
                let proved = group
                    .pairs
                    .iter()
                    .take_while(|&&pair| pair != undecided)
                    .count();
                let moves = self.for_ambiguities.spend(context, || {
                    simulation::find(context, group.kind, &group.pairs[proved..])
                });
                let found = self
                    .for_examples
                    .spend(context, || replay(context, &moves?));
                let Counterexample {
                    pair,
                    trees,
                    sentence,
                } = found.ok_or(Cause::Undecided)?;
                (
                    pair,
                    trees.map(|tree| Some(reading(context, tree, &sentence))),
                )
            }
        };
        Ok(Explanation {
            pair,
            cause: Cause::Ambiguity,
            readings,
        })
    }
}

/// The first conflict of `group` that is not proved unambiguous, with its ambiguity if the work
/// sufficed to find one.
fn top_down<'a>(
    context: &'a SearchContext<'a>,
    analysis: &Analysis,
    group: &ConflictGroup,
) -> Option<(ConflictPair, Option<Ambiguity<'a>>)> {
    group.pairs.iter().find_map(|&pair| {
        let rivals = match group.kind {
            ConflictKind::ShiftReduce => &analysis.conflicts[pair.conflict].inadequacy.shifts[..],
            ConflictKind::ReduceReduce => &pair.items[1..],
        };
        match ambiguity::find(context, pair, rivals) {
            Outcome::Ambiguous(ambiguity) => Some((pair, Some(ambiguity))),
            Outcome::OutOfWork => Some((pair, None)),
            Outcome::Unambiguous => None,
        }
    })
}

/// The steps that the searches of one kind may take.
struct Allowance {
    /// For all that are still to come.
    left: usize,
    /// For any one of them.
    most: usize,
}

impl Allowance {
    /// Runs a search on a share of what is left, so that the later ones get some too.
    fn spend<T>(&mut self, context: &SearchContext<'_>, search: impl FnOnce() -> T) -> T {
        let share = (self.left / 4).clamp(FEWEST_STEPS, self.most);
        context.allow(share);
        let found = search();
        self.left = self.left.saturating_sub(share - context.steps_left());
        found
    }
}

/// Sets the ambiguous part into a whole sentence.
fn one_input(
    context: &SearchContext<'_>,
    ambiguity: &Ambiguity<'_>,
    token: TerminalId,
) -> [Option<Reading>; 2] {
    let Ambiguity {
        trees,
        origins,
        has_token,
        ..
    } = ambiguity;
    let root = Item::start(trees[0].top().production);
    let sentence = |followed_by: Option<TerminalId>| {
        let finished = followed_by.map(|_| root);
        let path = context.path(origins, finished.as_slice(), token)?;
        let completion =
            context.complete(trees[0].clone(), &path, path.len() - 1, followed_by, 0)?;
        Some(completion.sentence)
    };
    let whole = sentence(Some(token).filter(|_| !has_token)).or_else(|| sentence(None));
    trees
        .each_ref()
        .map(|tree| Some(reading(context, tree.derivation(), whole.as_ref()?)))
}

/// A sentence for each action. They agree up to the conflict, unless only merging made it.
fn two_inputs(
    context: &SearchContext<'_>,
    ConflictPair {
        state,
        token,
        items,
        ..
    }: ConflictPair,
) -> [Option<Reading>; 2] {
    let is_finished = |item: &Item| item.rest(context.grammar).is_empty();
    let path_for = |items: &[Item]| {
        let finished: Vec<Item> = items.iter().copied().filter(is_finished).collect();
        context.path(&[state], &finished, token)
    };
    let shared: Option<Vec<StateId>> = path_for(&items);
    let depth = items[0].dot.max(items[1].dot) as usize;
    items.map(|item| {
        let path = shared.clone().or_else(|| path_for(&[item]))?;
        let position = path.len() - 1 - item.dot as usize;
        let followed_by = is_finished(&item).then_some(token);
        let tree = PartialDerivation::new(context.grammar, item);
        let Completion { focus, sentence } =
            context.complete(tree, &path, position, followed_by, depth)?;
        Some(reading(context, focus, &sentence))
    })
}

fn reading(context: &SearchContext<'_>, derivation: Derivation, whole: &Derivation) -> Reading {
    Reading {
        example: whole.example(context.grammar, &context.shortest),
        derivation,
    }
}
