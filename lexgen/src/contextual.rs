//! The rules of a grammar's `%contextual` tokens, and the automaton of their next-longest matches.
//!
//! The runtime's `next_match` module says how that automaton is used.

use spec_syntax::TokenName;

use crate::automaton::{Alphabet, ByteDfa, Construction, Direction, TooLarge, minimize};
use crate::compiled::EmptyMatch;
use crate::spec::{Outcome, RuleId, Spec, Step};

impl Spec {
    /// The rules that may emit `token`.
    pub fn rules_emitting(&self, token: &TokenName) -> impl Iterator<Item = RuleId> {
        self.rules.ids().filter(move |&rule| {
            let named = self.tokens_of(rule);
            named.iter().any(|it| self.meaning(it) == token)
                || self.characters_emitted_by(rule).any(|it| it == *token)
        })
    }

    /// Lets a parser refuse `token`. Each rule that emits it must be [undoable](Self::undoable_token).
    pub fn make_contextual(&mut self, token: &TokenName) {
        let rules: Vec<_> = self.rules_emitting(token).collect();
        for rule in rules {
            if let Ok(effect) = &mut self.effects[self.rules[rule].action]
                && effect.steps.len() == 1
            {
                effect.steps.insert(0, Step::NoteModes);
            }
        }
        self.contextual.push(token.clone());
    }

    /// The token that `rule` emits, if its effect is no more than that.
    pub fn plain_token(&self, rule: RuleId) -> Option<&TokenName> {
        let is_plain = self.effect_of(rule).is_ok_and(|it| it.steps.is_empty());
        self.undoable_token(rule).filter(|_| is_plain)
    }

    /// The token that `rule` emits, if it does no more than that and one change of mode.
    pub fn undoable_token(&self, rule: RuleId) -> Option<&TokenName> {
        let effect = self.effect_of(rule).ok()?;
        let steps = &effect.steps[..];
        let ([] | [Step::Begin(_) | Step::Push(_) | Step::Pop]) =
            steps.strip_prefix(&[Step::NoteModes]).unwrap_or(steps)
        else {
            return None;
        };
        match &effect.outcome {
            Outcome::Emit(token) => Some(token),
            _ => None,
        }
    }

    /// The group of the rules that emit `token`, if that is contextual. All others are in group 0.
    pub fn group_of(&self, token: &TokenName) -> Option<usize> {
        Some(1 + self.contextual.iter().position(|it| it == token)?)
    }

    pub(crate) fn group_of_rule(&self, rule: RuleId) -> Option<usize> {
        self.group_of(self.undoable_token(rule)?)
    }
}

/// The minimal DFA of the groups, if any token is contextual. Each mode has two starts for each
/// group.
pub(crate) fn groups_automaton(spec: &Spec) -> Result<Option<ByteDfa>, TooLarge> {
    if spec.contextual.is_empty() {
        return Ok(None);
    }
    let group_of = |rule| spec.group_of_rule(rule).unwrap_or(0);
    let groups = 1 + spec.contextual.len();
    let (tree, starts) = spec.grouped_tree(EmptyMatch::Forbidden, groups, &group_of);
    let (alphabet, classes) = Alphabet::of_bytes(&spec.patterns, &tree, Direction::Forward);
    let built = Construction::new(&tree, &alphabet, &starts, spec.options.limits.states)?;
    let dfa = minimize(&built.into_dfa());
    Ok(Some(ByteDfa { classes, dfa }))
}
