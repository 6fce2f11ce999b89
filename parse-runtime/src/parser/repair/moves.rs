//! The edits that can be made at one token.

use alloc::vec::Vec;

use super::search::{Candidate, Search};
use super::slips::Suspect;
use super::{Step, slips};
use crate::parser::{END, INVALID, Role};

/// This many marks with no space between them may be one that the language lacks, such as `!==`.
pub(super) const MAX_JOINED: usize = 3;

impl<'a> Search<'_, 'a> {
    /// Adds to `edited` all that one more edit makes of `candidate`. Unless `keeps_stuck`, the token
    /// after the edit must be able to follow.
    pub(super) fn edit(
        &mut self,
        candidate: &Candidate,
        keeps_stuck: bool,
        edited: &mut Vec<Candidate>,
    ) {
        let (at, vocabulary) = (candidate.reach, self.vocabulary);
        let token = self.window.token(at);
        let found = self.suspect(at);
        let is_removable = token.terminal != END && !token.is_made_up;
        let ends_line = self.window.starts_line(at);
        let joined = self.joined_marks(at);
        let mut add = |search: &mut Self, stack, step: Step, slip| {
            let next = search.window.token(step.end());
            if keeps_stuck || search.recognizer.take(stack, next).is_some() {
                search.make(candidate, stack, step, slip, edited);
            }
        };
        if is_removable {
            add(
                self,
                candidate.stack,
                Step::delete(at),
                slips::stray(&found),
            );
        }
        self.budget = self.budget.saturating_sub(vocabulary.tokens.len());
        for terminal in vocabulary.visible_tokens() {
            let Some(stack) = self.recognizer.try_as_itself(candidate.stack, terminal) else {
                continue;
            };
            let meant = vocabulary.token(terminal);
            let place = match token.terminal {
                _ if meant.role == Role::Closer && at == self.error => slips::LAST_CLOSER,
                END => slips::UNFINISHED,
                _ => 1.0,
            };
            add(
                self,
                stack,
                Step::insert(at, terminal),
                slips::omission(meant, ends_line) * place,
            );
            if is_removable && terminal != token.terminal {
                add(
                    self,
                    stack,
                    Step::replace(at, 1, terminal),
                    slips::substitution(&found, meant),
                );
            }
            for (count, text) in (2..).zip(&joined) {
                if let Some(slip) = slips::resemblance(text, meant) {
                    add(self, stack, Step::replace(at, count, terminal), slip);
                }
            }
        }
    }

    fn suspect(&mut self, at: usize) -> Suspect<'a> {
        let token = self.window.token(at);
        let (info, text) = (self.vocabulary.token(token.terminal), self.text(token.span));
        let is_repeated = !matches!(info.role, Role::Value | Role::Opener)
            && !self.window.starts_line(at)
            && self.window.token(at - 1).terminal == token.terminal;
        let is_trailing = info.role == Role::Separator
            && self
                .vocabulary
                .token(self.window.token(at + 1).terminal)
                .role
                == Role::Closer;
        let is_error = token.terminal == INVALID;
        Suspect {
            info,
            text,
            frequency: if is_error {
                1.0
            } else {
                self.model.frequency(token.terminal)
            },
            is_redundant: is_trailing || is_repeated,
        }
    }

    /// The text of two and of three marks from `at` on, as far as they touch each other.
    fn joined_marks(&mut self, at: usize) -> Vec<&'a [u8]> {
        let first = self.window.token(at).span;
        let is_mark = |text: &[u8]| text.first().is_some_and(u8::is_ascii_punctuation);
        let mut texts = Vec::new();
        if is_mark(self.text(first)) {
            for index in at + 1..at + MAX_JOINED {
                let span = self.window.token(index).span;
                if !self.window.touches_previous(index) || !is_mark(self.text(span)) {
                    break;
                }
                texts.push(self.text(first.to(span)));
            }
        }
        texts
    }
}
