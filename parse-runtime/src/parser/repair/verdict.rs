//! Decides which edits of the winning candidate belong to this error, and whether to suggest them.

use alloc::vec::Vec;

use super::moves::MAX_JOINED;
use super::search::{Candidate, Search, is_habit};
use super::{ENOUGH_SHIFTS, Repair, Step, slips};
use crate::parser::{INVALID, Role};

/// A repair is suggested if it has this share of the weight of all that parse as far.
const LIKELY_SHARE: f64 = 0.3;

impl Search<'_, '_> {
    /// The repair that the winner of the search stands for.
    pub(super) fn conclude(&mut self, winner: Candidate) -> Repair {
        let is_guesswork = winner
            .steps
            .get(1)
            .is_some_and(|&next| self.is_near(winner.steps[0], next))
            && winner.steps[0].inserted.is_some()
            && winner.slip < slips::FAR_FETCHED;
        let is_sure =
            !is_guesswork && winner.allies >= LIKELY_SHARE * (winner.allies + winner.rivals);
        let mut steps = self.own_steps(&winner.steps, is_sure);
        let last = steps[steps.len() - 1];
        let left_over = winner.steps.iter().find(|step| step.at > last.end());
        if let [step] = &mut steps[..] {
            self.slide(step);
        }
        let is_one_slip = is_habit(&steps)
            || steps
                .windows(2)
                .all(|pair| self.are_of_one_kind(pair[0], pair[1]));
        let is_helpful = |step: &Step| step.removed <= MAX_JOINED && self.is_nameable(*step);
        Repair {
            is_likely: is_sure && is_one_slip && steps.iter().all(is_helpful),
            opener: self.opener_of(steps[0]),
            reach: left_over.map_or(winner.reach, |step| step.at),
            stack: left_over.is_none().then_some(winner.stack),
            steps,
        }
    }

    /// The steps that repair this error, with neighbouring deletions joined. A later slip is left
    /// for a message of its own, unless the two may be guesses at one puzzle.
    fn own_steps(&mut self, all: &[Step], is_sure: bool) -> Vec<Step> {
        // A token that is missing twice in a row may as well be one wrong token.
        let is_one_puzzle = if is_habit(all) {
            all.len() == 2 && self.request.neighbours == 0
        } else {
            !is_sure
        };
        let mut steps = Vec::from([all[0]]);
        for &step in &all[1..] {
            let last = steps.len() - 1;
            let previous = steps[last];
            if previous.end() == step.at && previous.inserted.or(step.inserted).is_none() {
                steps[last].removed += 1;
                continue;
            }
            let is_lexical = [self.error, step.at]
                .map(|at| self.window.token(at).terminal)
                .contains(&INVALID);
            if previous.end() < step.at
                && (is_lexical || !self.is_near(previous, step) || !is_one_puzzle)
            {
                break;
            }
            steps.push(step);
        }
        steps
    }

    /// Whether the parse is not yet going again after `step` when `next` is needed.
    fn is_near(&self, step: Step, next: Step) -> bool {
        next.at < step.end().max(self.error) + ENOUGH_SHIFTS
    }

    /// To insert `)` before another `)` or after it comes to the same. This takes the later place.
    fn slide(&mut self, step: &mut Step) {
        while step.removed == 0
            && step.at < self.error
            && !self.window.starts_line(step.at)
            && Some(self.window.token(step.at).terminal) == step.inserted
        {
            step.at += 1;
        }
    }

    /// Whether it helps to be told of the token that `step` puts in. It does not if a name or a
    /// number would do as well, since only the writer knows which operand is missing.
    fn is_nameable(&mut self, step: Step) -> bool {
        let (vocabulary, next) = (self.vocabulary, self.window.token(step.end()));
        let Some(inserted) = step.inserted.map(|terminal| vocabulary.token(terminal)) else {
            return true;
        };
        let text = self.window.token(step.at).span;
        if step.removed > 0 && slips::resemblance(self.text(text), inserted).is_some() {
            return true;
        }
        let (stack, recognizer) = (self.window.stack_before(step.at), &mut *self.recognizer);
        let mut after = |terminal| {
            let stack = recognizer.try_as_itself(stack, terminal)?;
            recognizer.take(stack, next)
        };
        let Some(own) = step.inserted.and_then(&mut after) else {
            return inserted.role != Role::Value;
        };
        let others = vocabulary.visible_tokens().filter(|&other| {
            Some(other) != step.inserted && vocabulary.token(other).role == Role::Value
        });
        let others: Vec<_> = others.filter_map(after).collect();
        !others
            .into_iter()
            .any(|other| inserted.role == Role::Value || recognizer.are_alike(own, other))
    }
}
