//! Choosing the bytes of blanks, words and numbers. These are heuristics, which affect only speed.

use std::cmp::Reverse;

use ordered::Sort;

use super::Guesses;
use crate::emit::byte_mask::ByteMask;
use crate::emit::direct::Builder;
use crate::emit::direct::first_steps::FirstStep;
use crate::spec::ModeId;

/// A loop on a space and on more bytes than this reads text of some kind, and not blanks.
const MAX_BLANKS: usize = 16;

impl Builder<'_> {
    /// The shapes of `mode`, with no simple bytes yet, and the step that begins a word.
    ///
    /// Words are the loop that most bytes can start. Numbers are another loop that `1` can start.
    pub(super) fn choose_shapes<'s>(
        &self,
        mode: ModeId,
        steps: &'s [FirstStep],
    ) -> (Guesses, Option<&'s FirstStep>) {
        let skipped = self.skipped(steps);
        // A lexer that skips nothing may have a token for white space.
        let blanks = match steps.iter().find(|step| step.run_starts().contains(b' ')) {
            Some(token) if skipped.is_empty() && token.run.len() <= MAX_BLANKS => token.run,
            _ => skipped,
        };
        let is_loop =
            |step: &&FirstStep| !step.run_starts().is_empty() && step.run.is_disjoint(blanks);
        let mut loops: Vec<_> = steps.iter().filter(is_loop).collect();
        loops.order_by_key(|step| Reverse(step.run_starts().len()));
        let word_step = loops.first().copied();
        let word = word_step.map(|step| step.run).unwrap_or_default();
        let mut other_runs = loops.iter().skip(1).map(|step| step.run_starts());
        // The run-time masks need a word to hold either all the digits or none.
        let is_digits =
            |run: &ByteMask| run.contains(b'1') && (word.includes(*run) || word.is_disjoint(*run));
        let guesses = Guesses {
            mode,
            blanks,
            skips_blanks: blanks == skipped,
            word,
            digits: other_runs.find(is_digits).unwrap_or_default(),
            name_state: word_step
                .map(|step| step.state)
                .filter(|&state| self.is_name_state(state) && self.kinds_of_words(state).is_some()),
            ..Guesses::default()
        };
        (guesses, word_step)
    }
}
