//! The modes and rules that stand for actions which read on with `input()`.
//!
//! They join a spec only where its code is not run, so the lab shows just the rules as written.

use super::{
    Action, ActionId, CharSet, Effect, Encoding, Mode, ModeId, Outcome, Rule, RuleId, RulePattern,
    Spec, Step, Unfollowable,
};

/// An action that reads on.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub action: ActionId,
    /// Its effect up to its first read.
    pub first: Effect,
    pub pauses: Vec<Pause>,
}

/// What an action does from one call of `input` to the next, for each result of that call.
#[derive(Clone, Debug)]
pub(crate) struct Pause {
    pub ascii: Vec<(char, Effect)>,
    pub other: Effect,
    pub at_end: Result<Effect, Unfollowable>,
}

impl Reading {
    /// If the action never emits a token, makes it skip each character at once. Says whether it has.
    fn drop_skipped_text(&mut self) -> bool {
        let mut effects = vec![&mut self.first];
        for pause in &mut self.pauses {
            effects.extend(pause.ascii.iter_mut().map(|(_, effect)| effect));
            effects.push(&mut pause.other);
            effects.extend(&mut pause.at_end);
        }
        let skips = |it: &&mut Effect| {
            matches!(it.outcome, Outcome::Skip | Outcome::Stop | Outcome::Fail(_))
        };
        let only_skips = effects.iter().all(skips);
        for effect in effects.into_iter().filter(|_| only_skips) {
            if let [.., Step::More, Step::Push(_)] = effect.steps[..] {
                effect.steps.remove(effect.steps.len() - 2);
            }
        }
        only_skips
    }
}

impl Spec {
    /// Gives an effect to each action that reads on in a way that can be followed.
    pub fn follow_reads(&mut self) {
        let last = match self.options.encoding {
            Encoding::Utf8 => char::MAX,
            Encoding::Bytes => u8::MAX.into(),
        };
        for mut reading in std::mem::take(&mut self.readings) {
            let at_end = self.effect_at_end_after(reading.action);
            // The token of an `<<EOF>>` rule must not begin with a comment that ran up to the end.
            let is_clear = !at_end.as_ref().is_some_and(is_skip) && reading.drop_skipped_text();
            let mut written = self.rules.iter().filter(|it| it.action == reading.action);
            let span = written.next().and_then(|rule| rule.span);
            self.effects[reading.action] = Ok(reading.first);
            for pause in reading.pauses {
                let mode = self.modes.push(Mode {
                    name: format!("yy_reading_{}", self.modes.len()),
                    span: None,
                    exclusive: true,
                    at_end: None,
                });
                for (c, effect) in pause.ascii {
                    self.add_rule(mode, Some((c, c)), Ok(effect));
                }
                self.add_rule(mode, Some(('\0', last)), Ok(pause.other));
                let effect = pause.at_end.and_then(|own| {
                    followed_by(own, at_end.as_ref(), is_clear).unwrap_or_else(|| {
                        let reason = "at the end of the input: an `<<EOF>>` rule must follow this";
                        Err(Unfollowable::new(span.unwrap_or_default(), reason))
                    })
                });
                let rule = self.add_rule(mode, None, effect);
                (self.modes[mode].at_end, self.rules[rule].span) = (Some(rule), span);
            }
        }
    }

    /// What is done at the end of the input, if that is the same in every mode of `action`.
    fn effect_at_end_after(&self, action: ActionId) -> Option<Result<Effect, Unfollowable>> {
        let mut common = None;
        for rule in self.rules.iter().filter(|rule| rule.action == action) {
            for &mode in &rule.modes {
                let effect = match self.modes[mode].at_end {
                    Some(rule) => self.effects[self.rules[rule].action].clone(),
                    None => Ok(Outcome::Skip.into()),
                };
                if *common.get_or_insert_with(|| effect.clone()) != effect {
                    return None;
                }
            }
        }
        common
    }

    fn add_rule(
        &mut self,
        mode: ModeId,
        range: Option<(char, char)>,
        effect: Result<Effect, Unfollowable>,
    ) -> RuleId {
        let encoding = self.options.encoding;
        let set = range.map(|range| CharSet {
            ranges: vec![range],
            encoding,
        });
        self.effects.push(effect);
        self.rules.push(Rule {
            span: None,
            modes: vec![mode],
            pattern: set.map(|set| RulePattern::of(self.patterns.add_set(set))),
            action: self.actions.push(Action::Skip),
        })
    }
}

/// Only one rule matches at the end of the input, so it must also do what the spec's `<<EOF>>` rule
/// would do `next`. That cannot be unless the text that has been read `is_clear` away.
fn followed_by(
    own: Effect,
    next: Option<&Result<Effect, Unfollowable>>,
    is_clear: bool,
) -> Option<Result<Effect, Unfollowable>> {
    match (&own.outcome, next) {
        (Outcome::Stop | Outcome::Fail(_), _) => Some(Ok(own)),
        (_, Some(next)) if is_skip(next) => Some(Ok(own)),
        _ if !is_clear => None,
        (Outcome::Skip, Some(Ok(next))) => Some(Ok(Effect {
            steps: [own.steps, next.steps.clone()].concat(),
            ..next.clone()
        })),
        (Outcome::Skip, next) => next.cloned(),
        _ => None,
    }
}

fn is_skip(effect: &Result<Effect, Unfollowable>) -> bool {
    effect.as_ref().is_ok_and(|it| it.outcome == Outcome::Skip)
}
