//! Runs all candidates over the tokens side by side, until one is left: a beam search.
//!
//! Candidates start at the error and at each of a few places before it, since a slip often shows
//! only some tokens later. One that the parser refuses drops out. Two that reach the same stack have
//! the same future, so the heavier goes on for both. The winner is the heaviest at the end,
//! where those that dropped out count for very little. For `f(a b) + 1`:
//!
//! ```text
//!              b    )    +    1
//! insert `,`   ─────────┬────────  wins
//! insert `+`   ─────────┤          same stack, lighter
//! delete `b`        ────┘          same stack, lighter
//! insert `(`   ───────────────── × the end of input is refused
//! ```
//!
//! Only if no single edit is convincing is there a second race, in which a candidate that is stuck
//! near the error may edit again.

use alloc::vec::Vec;

use super::search::{Candidate, Search, is_habit};
use super::{ENOUGH_SHIFTS, shortened, slips};
use crate::parser::END;

/// An edit may lie this many tokens before the error.
const MAX_BACKUP: usize = 24;
/// Each token that an edit lies before the error makes it this much less likely.
const PER_BACKUP: f64 = 0.93;
/// A further edit may lie this many tokens after the error.
const NEAR: usize = 10;
/// The race ends this many tokens after the error,
const HORIZON: usize = shortened(4000, 80);
/// or this many, where each token that is read early may be stale.
const LOCKSTEP_HORIZON: usize = 64;
/// A candidate may pass a later error by this many tokens through luck alone.
const LUCK: usize = 2;
/// The factor for each further token by which a candidate is left behind,
const PER_TOKEN_BEHIND: f64 = 0.3;
/// up to this many. It may still be right, if there is a later error that the others happen to mend
/// too, as when they remove the opener of a lost closer.
const MAX_BEHIND: usize = 15;
/// A likely edit after which this many tokens parse needs no second race.
const CONVINCING: usize = 5;
/// The most candidates that go on from one token to the next, once all have passed the error.
const BEAM_WIDTH: usize = 48;
/// The most candidates that may edit again at one token.
const MAX_REVIVED: usize = 12;
/// The most edits in one repair.
const MAX_EDITS: usize = 8;

/// Whether a candidate may make more than one edit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edits {
    One,
    Several,
}

impl Search<'_, '_> {
    /// The best candidate that gets the parse going again.
    pub(super) fn likeliest(&mut self) -> Option<Candidate> {
        let single = self.race(Edits::One);
        let is_convincing = single.as_ref().is_some_and(|winner| {
            winner.slip >= slips::FAR_FETCHED
                && winner.reach >= self.error + self.patience().min(CONVINCING)
        });
        if is_convincing || self.request.must_reach > 0 && single.is_some() {
            return single;
        }
        let error = self.error;
        // Many edits that soon run into another error would only spread the damage.
        let is_futile = |winner: &Candidate| {
            let tangled = winner
                .steps
                .windows(2)
                .take_while(|pair| pair[1].at <= pair[0].end() + 1);
            !is_habit(&winner.steps) && tangled.count() >= 2 && winner.reach < error + 2 * NEAR
        };
        self.race(Edits::Several)
            .filter(|winner| !is_futile(winner))
    }

    /// How far past the error a candidate must get before it is believed.
    fn patience(&self) -> usize {
        if self.request.may_read_ahead {
            NEAR
        } else {
            ENOUGH_SHIFTS
        }
    }

    fn race(&mut self, edits: Edits) -> Option<Candidate> {
        let horizon = if self.request.may_read_ahead {
            HORIZON
        } else {
            LOCKSTEP_HORIZON
        };
        let horizon = self.error + horizon / (self.request.neighbours + 1) + NEAR;
        let affordable = self.budget / (4 * self.vocabulary.tokens.len());
        let first = self.error.saturating_sub(affordable.min(MAX_BACKUP));
        let mut finish = self.request.must_reach.max(self.error + self.patience());
        let (mut running, mut retired) = (Vec::new(), Vec::new());
        for at in first.max(self.request.first_editable).min(self.error)..horizon {
            if at <= self.error {
                let mut start = self.unedited(at);
                start.weight = (at..self.error).map(|_| PER_BACKUP).product();
                self.edit(
                    &start,
                    edits == Edits::Several && at == self.error,
                    &mut running,
                );
            } else if running.is_empty()
                || running.len() == 1 && at >= finish && running[0].shifts >= ENOUGH_SHIFTS
            {
                break;
            }
            let mut stuck = self.advance(&mut running, at);
            stuck.retain(|candidate| at > self.error || candidate.steps[0].at == self.error);
            if at < self.error + NEAR {
                running.extend(stuck.iter().filter_map(|it| self.repeat_insertion(it)));
                if edits == Edits::Several {
                    self.revive(stuck.clone(), at, &mut running);
                }
            }
            stuck.retain(|candidate| candidate.shifts >= ENOUGH_SHIFTS && at > self.error + 1);
            if !stuck.is_empty() {
                finish = finish.max(at + LUCK + 1);
                retired.append(&mut stuck);
            }
            if self.window.token(at).terminal == END {
                break;
            }
            running = self.merge(running, at);
        }
        running.retain(|it| it.shifts >= ENOUGH_SHIFTS || it.reach == usize::MAX);
        running.append(&mut retired);
        let furthest = running.iter().map(|candidate| candidate.reach).max()?;
        if edits == Edits::Several {
            // One that is stuck nearby has been revived, if that was worth it.
            let needed = (furthest - LUCK).min(self.error + NEAR);
            running.retain(|candidate| candidate.reach >= needed);
        }
        for candidate in &mut running {
            let behind = (furthest - LUCK)
                .saturating_sub(candidate.reach)
                .min(MAX_BEHIND);
            candidate.weight *= (0..behind).map(|_| PER_TOKEN_BEHIND).product::<f64>();
        }
        sort_by_weight(&mut running);
        running.into_iter().reduce(|mut winner, loser| {
            winner.beat(&loser);
            winner
        })
    }

    /// Gives the token at `at` to the candidates that wait for it, and removes those that it stops.
    fn advance(&mut self, running: &mut Vec<Candidate>, at: usize) -> Vec<Candidate> {
        running
            .extract_if(.., |it| it.reach == at && !self.shift(it))
            .collect()
    }

    /// Lets the heaviest of the candidates that are `stuck` at `at` edit again. One that inserts a
    /// token and is still stuck gets back in line.
    fn revive(&mut self, mut stuck: Vec<Candidate>, at: usize, running: &mut Vec<Candidate>) {
        for _ in 0..MAX_REVIVED {
            stuck.retain(|candidate| {
                let is_plain =
                    candidate.steps[0].at >= self.error || candidate.slip >= slips::PLAIN;
                is_plain && candidate.steps.len() < MAX_EDITS
            });
            sort_by_weight(&mut stuck);
            if stuck.is_empty() || self.budget == 0 {
                return;
            }
            let best = stuck.remove(0);
            stuck.retain(|other| !self.recognizer.are_alike(best.stack, other.stack));
            let mut edited = Vec::new();
            self.edit(&best, true, &mut edited);
            stuck.append(&mut self.advance(&mut edited, at));
            running.append(&mut edited);
        }
    }

    /// Of the candidates that have the same future, keeps the heaviest.
    fn merge(&mut self, mut running: Vec<Candidate>, at: usize) -> Vec<Candidate> {
        sort_by_weight(&mut running);
        let mut kept: Vec<Candidate> = Vec::new();
        let is_past_error = at > self.error;
        for candidate in running {
            let same_future = |other: &&mut Candidate| {
                (other.unsettled, other.reach) == (0, candidate.reach)
                    && self.recognizer.are_alike(other.stack, candidate.stack)
            };
            match kept
                .iter_mut()
                .filter(|_| candidate.unsettled == 0)
                .find(same_future)
            {
                Some(heavier) => heavier.beat(&candidate),
                None => kept.push(candidate),
            }
        }
        if is_past_error {
            kept.truncate(
                BEAM_WIDTH
                    * if at > self.error + ENOUGH_SHIFTS {
                        1
                    } else {
                        8
                    },
            );
        }
        kept
    }
}

impl Candidate {
    /// Counts `loser` as an ally or a rival, by its first edit.
    fn beat(&mut self, loser: &Self) {
        let kind = |it: &Self| (it.steps[0].inserted, it.steps[0].removed);
        let is_ally = kind(self) == kind(loser)
            && (kind(self).1 == 0 || self.steps[0].at.abs_diff(loser.steps[0].at) <= 1);
        let scale = loser.weight / self.weight;
        self.rivals += scale * loser.rivals;
        *(if is_ally {
            &mut self.allies
        } else {
            &mut self.rivals
        }) += scale * loser.allies;
    }
}

/// The heaviest first. The sort is stable, so ties go by the order in which candidates were made.
fn sort_by_weight(candidates: &mut [Candidate]) {
    candidates.sort_by(|a, b| b.weight.total_cmp(&a.weight));
}
