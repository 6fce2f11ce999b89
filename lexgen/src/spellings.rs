//! The text of the tokens that are always spelled alike, for a parser's repairs.

use crate::spec::{Pattern, PatternId, RuleId, Spec};

/// A longer fixed text is no keyword or mark.
const LONGEST_SPELLING: usize = 40;

impl Spec {
    /// A text that `rule` matches, if it matches only a few fixed ones: `begin` for `"begin"` and
    /// for `[Bb][Ee][Gg][Ii][Nn]`, and `and` for `"and"|"&&"`.
    pub fn spelling_of(&self, rule: RuleId) -> Option<String> {
        let head = self.rules[rule].pattern?.head;
        if self.patterns.size(head) > 4 * LONGEST_SPELLING {
            return None;
        }
        let mut spelling = String::new();
        // Each pattern that is left to look at, and whether its text is part of the spelling.
        let mut pending: Vec<(PatternId, bool)> = vec![(head, true)];
        while let Some((pattern, is_taken)) = pending.pop() {
            match self.patterns[pattern] {
                Pattern::Empty => {}
                Pattern::Char(set) => {
                    let letter = only_letter(&self.patterns.sets()[set].ranges)?;
                    spelling.extend(is_taken.then_some(letter));
                }
                Pattern::Concat(first, second) => {
                    pending.extend([(second, is_taken), (first, is_taken)])
                }
                Pattern::Either(first, second) => {
                    pending.extend([(second, false), (first, is_taken)])
                }
                Pattern::Repeat {
                    body,
                    min: 0,
                    max: Some(1),
                } => pending.push((body, false)),
                Pattern::Repeat { .. } => return None,
                Pattern::Capture { body, .. } => pending.push((body, is_taken)),
            }
        }
        (1..=LONGEST_SPELLING)
            .contains(&spelling.len())
            .then_some(spelling)
    }
}

/// The one character of a set, or the small one if the set holds the cases of one letter.
fn only_letter(ranges: &[(char, char)]) -> Option<char> {
    match *ranges {
        [(only, last)] => (only == last).then_some(only),
        [(capital, _), (small, _), ..] => {
            let is_case = |&(first, last): &(char, char)| {
                first == last && (!first.is_ascii() || first.to_ascii_lowercase() == small)
            };
            (capital.is_ascii_uppercase() && ranges.iter().all(is_case)).then_some(small)
        }
        [] => None,
    }
}
