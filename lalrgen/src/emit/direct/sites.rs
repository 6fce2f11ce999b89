//! What each state decides between, and what can be on the stack when it reduces.
//!
//! A *site* is a state together with a production that it reduces by. The stack of an LR parser is
//! always a path of the automaton. So if the production has `n` symbols, walking `n` transitions
//! backwards from the state finds every state that can be at each depth of the stack. The last step
//! finds the states that the reduction *uncovers*; DeRemer and Pennello call this `lookback`.
//!
//! In the [example](super), state 5 reduces by `sum -> sum '+' term`. Its levels are {1}, {4} and
//! {5}, and it uncovers {0}. State 3 reduces by `term -> NUMBER`, and uncovers {0, 4}.

use ids::IdVec;
use ordered::{OrderedMap, OrderedSet, Sort};
use parse_runtime::internals::parsing::ERROR;

use crate::automaton::StateId;
use crate::emit::Parser;
use crate::grammar::ProductionId;
use crate::tables::Action;

/// A state's actions, as the arms of a branch on the next token.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Decision {
    /// Each explicit action, with its columns.
    pub arms: OrderedMap<Action, Vec<usize>>,
    pub default: Action,
}

pub(super) type Decisions = IdVec<StateId, Decision>;

impl Decision {
    pub fn actions(&self) -> impl Iterator<Item = Action> {
        self.arms.keys().copied().chain([self.default])
    }

    pub fn action(&self, column: usize) -> Action {
        let arm = self.arms.iter().find(|arm| arm.1.contains(&column));
        arm.map_or(self.default, |(&action, _)| action)
    }

    pub fn reductions(&self) -> impl Iterator<Item = ProductionId> {
        self.actions().filter_map(|action| match action {
            Action::Reduce(production) => Some(production),
            _ => None,
        })
    }

    /// The reduction that it makes whatever the next token is.
    pub fn unconditional_reduction(&self) -> Option<ProductionId> {
        self.reductions().next().filter(|_| self.arms.is_empty())
    }
}

pub(super) fn decisions(parser: &Parser) -> Decisions {
    let decision = |state| {
        let mut arms: OrderedMap<Action, Vec<usize>> = OrderedMap::new();
        parser.packed.explicit_actions(state, |column, action| {
            // Only recovery shifts `error`, and that runs on the tables.
            if column != ERROR {
                arms.entry(action).or_default().push(column.into());
            }
        });
        arms.values_mut().for_each(|columns| columns.order());
        let default = parser.packed.default_action(state);
        Decision { arms, default }
    };
    parser.automaton.states.ids().map(decision).collect()
}

/// What can be on the stack when one state reduces by one production.
pub(super) struct Site {
    /// For each symbol that the reduction sees, the states that its transition can have led to.
    pub levels: Vec<Vec<StateId>>,
    /// The states that can lie under the first of those symbols.
    pub beneath: Vec<StateId>,
    /// The states from which the goto is taken. A mid-rule action pops nothing, so there it is the
    /// site's own state. Elsewhere they are those of `beneath`.
    pub uncovered: Vec<StateId>,
}

pub(super) type Sites = OrderedMap<(StateId, ProductionId), Site>;

pub(super) fn find(parser: &Parser, decisions: &Decisions) -> Sites {
    let mut predecessors = IdVec::filled(Vec::new(), decisions.len());
    for (state, row) in parser.packed.tables.rows.entries() {
        let shifts = row.shifts.iter().map(|&(_, target)| target);
        for target in shifts.chain(row.gotos.iter().map(|&(_, target)| target)) {
            predecessors[target].push(state);
        }
    }
    let site = |state: StateId, production: ProductionId| {
        let reduction = &parser.reductions[production];
        let (mut levels, mut level) = (Vec::new(), vec![state]);
        for _ in reduction.symbols {
            let below = level
                .iter()
                .flat_map(|&state| &predecessors[state])
                .copied();
            let below = below.collect::<OrderedSet<_>>().into_iter().collect();
            levels.push(std::mem::replace(&mut level, below));
        }
        levels.reverse();
        let uncovered = if reduction.is_mid_rule {
            vec![state]
        } else {
            level.clone()
        };
        Site {
            levels,
            beneath: level,
            uncovered,
        }
    };
    let keys = decisions
        .entries()
        .flat_map(|(state, decision)| decision.reductions().map(move |p| (state, p)));
    let sites = keys.map(|(state, production)| ((state, production), site(state, production)));
    // Settling a conflict can remove the only shift into a state. No stack then leads to the site.
    sites.filter(|(_, site)| !site.beneath.is_empty()).collect()
}
