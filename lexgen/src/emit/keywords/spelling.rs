//! Listing the words that lead to some states.

use id_set::IdSet;
use ids::IdVec;
use ordered::{OrderedMap, Sort};

use crate::automaton::{ClassId, StateId};
use crate::emit::characters::CharDfa;
use crate::spec::RuleId;

/// The longest keyword, in bytes, that a lookup can hold.
const MAX_LENGTH: usize = 31;

/// A class with more members than this is not part of a keyword.
const MAX_MEMBERS: usize = 64;

/// A word in which the case of some ASCII letters does not matter.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spelling {
    /// Its bytes, with those letters in lower case.
    pub bytes: Vec<u8>,
    /// A bit for each of those letters.
    pub caseless: u32,
}

/// Spells the keywords that each start state leads to.
pub struct Spellings<'a> {
    chars: &'a CharDfa,
    rules: IdVec<StateId, Option<RuleId>>,
    leads_to_keyword: IdSet<StateId>,
    members: OrderedMap<ClassId, Vec<Vec<u8>>>,
}

impl<'a> Spellings<'a> {
    /// `keyword` gives the rule of a state that ends a keyword. All such states are in `finite`,
    /// in which each state follows its predecessors.
    pub fn new(
        chars: &'a CharDfa,
        finite: &[StateId],
        keyword: impl Fn(StateId) -> Option<RuleId>,
    ) -> Self {
        let rules: IdVec<_, _> = chars.dfa.states().map(keyword).collect();
        let mut leads = IdSet::new(rules.len());
        for &state in finite.iter().rev() {
            let mut targets = chars.dfa.row(state).iter().flatten();
            if rules[state].is_some() || targets.any(|&target| leads.contains(target)) {
                leads.insert(state);
            }
        }
        Self {
            chars,
            rules,
            leads_to_keyword: leads,
            members: OrderedMap::new(),
        }
    }

    /// The keywords from `start`, in order. There are none if one is too long, or if they are
    /// so many that they must come from a pattern such as `[a-z]{8}`.
    pub fn from(&mut self, start: StateId) -> Option<Vec<(Spelling, RuleId)>> {
        let mut budget = 4 * self.rules.len() + 2_000;
        let mut keywords = Vec::new();
        let mut pending = vec![(start, Spelling::default())];
        while let Some((state, word)) = pending.pop() {
            budget = budget.checked_sub(1)?;
            for (target, letters) in self.transitions(state)? {
                for (letter, is_caseless) in letters {
                    let bytes = [&word.bytes[..], &letter].concat();
                    if bytes.len() > MAX_LENGTH {
                        return None;
                    }
                    let caseless = word.caseless | u32::from(is_caseless) << word.bytes.len();
                    pending.push((target, Spelling { bytes, caseless }));
                }
            }
            keywords.extend(self.rules[state].map(|rule| (word, rule)));
        }
        keywords.order();
        Some(keywords)
    }

    /// The characters that take `state` towards a keyword, by target.
    fn transitions(&mut self, state: StateId) -> Option<OrderedMap<StateId, Letters>> {
        let chars = self.chars;
        let mut transitions = OrderedMap::<StateId, Letters>::new();
        for (class, &target) in chars.dfa.classes().zip(chars.dfa.row(state)) {
            let Some(target) = target.filter(|&target| self.leads_to_keyword.contains(target))
            else {
                continue;
            };
            let members = self.members.entry(class);
            let members = members.or_insert_with(|| chars.members(class, MAX_MEMBERS + 1));
            if members.len() > MAX_MEMBERS {
                return None;
            }
            let letters = transitions.entry(target).or_default();
            members.iter().for_each(|member| add(letters, member));
        }
        Some(transitions)
    }
}

/// Characters, each with whether it stands for an ASCII letter in both cases.
type Letters = OrderedMap<Vec<u8>, bool>;

fn add(letters: &mut Letters, letter: &[u8]) {
    let other_case = match letter {
        [byte] if byte.is_ascii_alphabetic() => letters.remove(&[byte ^ 0x20][..]),
        _ => None,
    };
    match other_case {
        Some(_) => letters.insert(letter.to_ascii_lowercase(), true),
        None => letters.insert(letter.to_vec(), false),
    };
}
