//! Taking keywords out of the automaton.
//!
//! Most states of a programming language's DFA spell its keywords, and their branches are the
//! hardest to predict. With the rules `if` and `[a-z]+`, the states after `i` and after `if` are
//! *keyword states*, and the state that loops on `[a-z]` is their *name state*. From a keyword
//! state the DFA reads just the text that it would read from the name state. Only the rule that
//! wins may differ. So the direct code goes straight to the name state, and looks the word up when
//! it ends.

mod spelling;
mod table;

use id_set::IdSet;
use ids::IdVec;
use ordered::OrderedMap;

pub use table::KeywordTable;

use super::characters::CharDfa;
use super::graph::{before_cycles, reachable};
use crate::automaton::{Dfa, StateId};
use crate::spec::RuleId;
use spelling::{Spelling, Spellings};

/// With fewer keywords than this, their states cost less than a lookup.
const MIN_KEYWORDS: usize = 3;

/// With fewer keywords that do more than emit, these keep their states, so that the lookup of all
/// the others gives a kind at once.
const MIN_ACTING_KEYWORDS: usize = 6;

/// How many name states are tried, since each try reads the whole automaton.
const MAX_NAME_STATES: usize = 32;

/// What folding needs to know of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It only emits its whole match.
    Emits,
    /// It does something else with its whole match.
    Acts,
    /// It has trailing context, so it is neither a keyword nor a name state.
    HasTrailingContext,
}

/// An automaton that no longer reaches its keyword states, and the keywords of each name state.
pub struct Folded {
    pub dfa: Dfa,
    pub name_states: OrderedMap<StateId, KeywordTable>,
}

/// Folds the keywords of `chars`, whose matches begin in `starts`.
pub fn fold(chars: &CharDfa, starts: &IdSet<StateId>, roles: &IdVec<RuleId, Role>) -> Folded {
    let mut folded = Folded {
        dfa: chars.dfa.clone(),
        name_states: OrderedMap::new(),
    };
    let folder = Folder {
        chars,
        starts,
        roles,
        finite: before_cycles(&chars.dfa, |_| true),
    };
    for name_state in folder.name_states().take(MAX_NAME_STATES) {
        let Some((keyword_states, table)) = folder.fold(name_state) else {
            continue;
        };
        for state in chars.dfa.states() {
            let targets = folded.dfa.row_mut(state).iter_mut().flatten();
            targets
                .filter(|to| keyword_states.contains(**to))
                .for_each(|to| *to = name_state);
        }
        folded.name_states.insert(name_state, table);
    }
    folded
}

struct Folder<'a> {
    chars: &'a CharDfa,
    starts: &'a IdSet<StateId>,
    roles: &'a IdVec<RuleId, Role>,
    /// The states that only finitely many words reach, each after its predecessors.
    finite: Vec<StateId>,
}

impl Folder<'_> {
    fn name_states(&self) -> impl Iterator<Item = StateId> {
        let dfa = &self.chars.dfa;
        dfa.states().filter(|&state| {
            let accepts = dfa
                .accept(state)
                .is_some_and(|rule| self.roles[rule] != Role::HasTrailingContext);
            accepts && dfa.row(state).contains(&Some(state))
        })
    }

    /// The keyword states of `name_state`, and the table of its keywords.
    fn fold(&self, name_state: StateId) -> Option<(IdSet<StateId>, KeywordTable)> {
        let dfa = &self.chars.dfa;
        let mut keyword_states = self.keyword_states(name_state, &[Role::Emits, Role::Acts]);
        let rules = keyword_states.iter().map(|state| dfa.accept(state));
        let keywords = rules
            .filter(|&rule| rule != dfa.accept(name_state))
            .flatten();
        if keywords
            .filter(|&rule| self.roles[rule] == Role::Acts)
            .count()
            < MIN_ACTING_KEYWORDS
        {
            keyword_states = self.keyword_states(name_state, &[Role::Emits]);
        }
        let table = KeywordTable::new(self.keywords(name_state, &keyword_states)?)?;
        Some((keyword_states, table))
    }

    /// The states that go where `name_state` goes, or else to a keyword state where it loops. Each
    /// accepts as the name state does, or else a rule with one of `roles`.
    fn keyword_states(&self, name_state: StateId, roles: &[Role]) -> IdSet<StateId> {
        let dfa = &self.chars.dfa;
        let mut keyword_states = IdSet::new(dfa.state_count());
        for &state in self.finite.iter().rev() {
            let is_word =
                |rule| Some(rule) == dfa.accept(name_state) || roles.contains(&self.roles[rule]);
            let follows = |(own, of_names): (&Option<StateId>, &Option<StateId>)| {
                own == of_names
                    || *of_names == Some(name_state)
                        && own.is_some_and(|own| keyword_states.contains(own))
            };
            if dfa.accept(state).is_some_and(is_word)
                && dfa.row(state).iter().zip(dfa.row(name_state)).all(follows)
            {
                keyword_states.insert(state);
            }
        }
        keyword_states
    }

    /// The words that end in a keyword state with a rule of its own, if one table can serve every
    /// start.
    fn keywords(
        &self,
        name_state: StateId,
        keyword_states: &IdSet<StateId>,
    ) -> Option<Vec<(Spelling, RuleId)>> {
        let dfa = &self.chars.dfa;
        let keyword = |state| {
            let rule = dfa.accept(state).filter(|_| keyword_states.contains(state));
            rule.filter(|&rule| Some(rule) != dfa.accept(name_state))
        };
        self.finite.iter().find_map(|&state| keyword(state))?;
        if self.may_hold_padding(name_state) {
            return None;
        }
        let mut spellings = Spellings::new(self.chars, &self.finite, keyword);
        let starts = self.starts.iter();
        let mut starts = starts.filter(|&start| reachable(dfa, [start]).contains(&name_state));
        let keywords = spellings.from(starts.next()?)?;
        let agree = starts.all(|start| spellings.from(start).as_ref() == Some(&keywords));
        (agree && keywords.len() >= MIN_KEYWORDS).then_some(keywords)
    }

    /// Whether a word can have the byte 0xFF, with which the lookup fills short words up.
    fn may_hold_padding(&self, name_state: StateId) -> bool {
        let dfa = &self.chars.dfa;
        self.chars.byte_classes.get(0xFF).is_some_and(|&class| {
            let after = dfa.states().filter_map(|state| dfa.next(state, class));
            reachable(dfa, after).contains(&name_state)
        })
    }
}
