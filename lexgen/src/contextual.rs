//! The rules of a grammar's `%contextual` tokens.
//!
//! The runtime's `next_match` module says how their groups are used.

use spec_syntax::TokenName;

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
