//! Candidate repairs, and their weights.

use alloc::vec::Vec;
use core::ops::Range;

use super::model::{Context, Model, Word};
use super::{Request, Step, shortened, slips};
use crate::Span;
use crate::parser::recognizer::{Recognizer, StackId};
use crate::parser::recovery::Window;
use crate::parser::{END, Role, Vocabulary};

/// The model learns from this many tokens before an error, and from half as many after it.
pub(in crate::parser) const MODEL_REACH: usize = shortened(2400, 48);
/// It does not learn from the tokens this close to the error, which are likely to be wrong.
const SUSPECT: usize = 1;
/// The number of tokens that one search may try out. A fuzzer would spend all its time here.
const BUDGET: usize = if cfg!(fuzzing) { 3_000 } else { 100_000 };
/// However many errors there are, each may try every token this many times.
const MIN_ROUNDS: usize = 12;
/// The bits of an index into the remembered chances.
const MEMO_BITS: u32 = 9;
/// 2^64 divided by the golden ratio, for Fibonacci hashing.
const HASH_FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;

/// A repair in the making.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) steps: Vec<Step>,
    /// The index of the next token to take. Once it is refused, that is how far the parse got.
    pub(super) reach: usize,
    pub(super) stack: StackId,
    /// How much likelier its tokens are than those in the text, times the chance of the slips.
    pub(super) weight: f64,
    /// The chance of its first slip.
    pub(super) slip: f64,
    /// The number of tokens shifted since the first edit.
    pub(super) shifts: usize,
    /// The summed weights of the candidates that it has beaten and that make the same edits, if at
    /// other places, in units of its own weight. It counts itself.
    pub(super) allies: f64,
    /// The same for those that make other edits.
    pub(super) rivals: f64,
    /// The number of tokens that the model will still see in another context than as written.
    pub(super) unsettled: usize,
    /// The words before the next token, as long as that is unsettled.
    context: Context,
    /// Whether the next token starts a line, where an edit has changed that.
    next_starts_line: Option<bool>,
}

pub(super) struct Search<'s, 'a> {
    pub(super) recognizer: &'s mut Recognizer<'a>,
    pub(super) window: &'s mut Window<'a>,
    pub(super) vocabulary: &'a Vocabulary<'a>,
    pub(super) request: Request,
    /// The index of the token that was refused.
    pub(super) error: usize,
    /// The number of tokens that may still be tried out as edits.
    pub(super) budget: usize,
    pub(super) model: Model<'a>,
    /// The indices of the tokens that the model has learned from, but for the suspect ones.
    known: Range<usize>,
    /// A hash table of the latest results of [`chance`](Self::chance). Most candidates ask the same.
    chances: Vec<Memo>,
}

#[derive(Clone, Copy)]
struct Memo {
    at: usize,
    key: u64,
    chance: f64,
}

impl<'s, 'a> Search<'s, 'a> {
    pub(super) fn new(
        recognizer: &'s mut Recognizer<'a>,
        window: &'s mut Window<'a>,
        request: Request,
    ) -> Self {
        let (vocabulary, error) = (recognizer.tables.vocabulary, window.cursor());
        let crowding = request.neighbours + 1;
        let reach = MODEL_REACH / crowding;
        if request.may_read_ahead {
            window.token(error + reach / 2);
        }
        let known = error.saturating_sub(reach)..window.read_until().min(error + reach / 2);
        window.look_back_to_token(known.start);
        let mut context = context(window, known.start);
        let words = known.clone().filter_map(|index| {
            let word = word(window, index);
            let before = context;
            context = context.then(word);
            (index.abs_diff(error) > SUSPECT).then_some((before, word))
        });
        let model = Model::new(vocabulary, words);
        let budget = (BUDGET / crowding / crowding).max(MIN_ROUNDS * vocabulary.tokens.len());
        let unused = Memo {
            at: usize::MAX,
            key: 0,
            chance: 0.0,
        };
        Self {
            recognizer,
            window,
            vocabulary,
            request,
            error,
            budget,
            model,
            known,
            chances: alloc::vec![unused; 1 << MEMO_BITS],
        }
    }

    /// The candidate that has made no edit up to the index `at`.
    pub(super) fn unedited(&mut self, at: usize) -> Candidate {
        Candidate {
            steps: Vec::new(),
            reach: at,
            stack: self.window.stack_before(at),
            weight: 1.0,
            slip: 1.0,
            shifts: 0,
            allies: 1.0,
            rivals: 0.0,
            unsettled: 0,
            context: context(self.window, at),
            next_starts_line: None,
        }
    }

    /// Takes the next token of the text, if it can follow.
    pub(super) fn shift(&mut self, candidate: &mut Candidate) -> bool {
        let (at, token) = (candidate.reach, self.window.token(candidate.reach));
        let Some(stack) = self.recognizer.take(candidate.stack, token) else {
            return false;
        };
        if candidate.unsettled > 0 {
            candidate.unsettled -= 1;
            let mut word = word(self.window, at);
            word.starts_line = candidate
                .next_starts_line
                .take()
                .unwrap_or(word.starts_line);
            candidate.weight *= self.chance(at, candidate.context, word) / self.as_written(at);
            candidate.context = candidate.context.then(word);
        }
        candidate.reach = if token.terminal == END {
            usize::MAX
        } else {
            at + 1
        };
        (candidate.stack, candidate.shifts) = (stack, candidate.shifts + 1);
        true
    }

    /// Adds to `edited` the `candidate` after `step`, which has led to `stack`.
    pub(super) fn make(
        &mut self,
        candidate: &Candidate,
        stack: StackId,
        step: Step,
        slip: f64,
        edited: &mut Vec<Candidate>,
    ) {
        let mut base = Candidate {
            stack,
            reach: step.end(),
            ..self.unsettle(candidate)
        };
        base.weight *= slip
            * match candidate.steps.last() {
                None => {
                    base.slip = slip;
                    1.0
                }
                Some(last) if last.end() == step.at && self.are_of_one_kind(*last, step) => {
                    slips::ADJACENT
                }
                Some(_) => slips::ANOTHER,
            };
        for index in step.at..step.end() {
            base.weight /= self.as_written(index);
        }
        let at_line_start = candidate
            .next_starts_line
            .unwrap_or(self.window.starts_line(step.at));
        // Whether the inserted token starts a line, and whether the token after it does.
        let layouts: &[(bool, Option<bool>)] = match (at_line_start, step.inserted, step.removed) {
            (false, _, 0) => &[(false, Some(false))],
            (false, _, _) => &[(false, None)],
            (true, Some(_), 0) if step.at == 0 => &[(true, Some(false)), (true, Some(true))],
            (true, Some(_), 0) => &[(false, Some(true)), (true, Some(true)), (true, Some(false))],
            (true, Some(_), _) => &[(true, None)],
            (true, None, _) => &[(false, Some(true))],
        };
        for &(starts_line, next_starts_line) in layouts {
            let mut new = Candidate {
                next_starts_line,
                ..base.clone()
            };
            if let Some(terminal) = step.inserted {
                let (word, info) = (
                    Word {
                        terminal,
                        starts_line,
                    },
                    self.vocabulary.token(terminal),
                );
                if info.is_read && info.made_up_text().is_none() {
                    // It is less welcome as a repair, but as likely as before to be what was meant.
                    new.weight *= slips::UNREADABLE;
                    new.allies /= slips::UNREADABLE;
                    new.rivals /= slips::UNREADABLE;
                }
                new.weight *= self.chance(step.at, new.context, word);
                new.context = new.context.then(word);
            }
            let starts_line = starts_line && next_starts_line == Some(false);
            new.steps.push(Step {
                starts_line,
                ..step
            });
            edited.push(new);
        }
    }

    /// A copy of `candidate` that is ready for an edit.
    fn unsettle(&mut self, candidate: &Candidate) -> Candidate {
        let mut copy = candidate.clone();
        if copy.unsettled == 0 {
            copy.context = context(self.window, copy.reach);
        }
        copy.unsettled = 2;
        copy
    }

    /// Whether two neighbouring steps are one slip: a stretch of stray text, or several lost closers.
    pub(super) fn are_of_one_kind(&self, a: Step, b: Step) -> bool {
        let ends = |step: Step| {
            let role = step
                .inserted
                .map(|terminal| self.vocabulary.token(terminal).role);
            step.removed == 0 && matches!(role, Some(Role::Closer | Role::Separator))
        };
        ends(a) && ends(b) || a.inserted.is_none() && b.inserted.is_none()
    }

    /// Inserts once more the token that `candidate` has been inserting, as in `[1 2 3 4]`.
    pub(super) fn repeat_insertion(&mut self, candidate: &Candidate) -> Option<Candidate> {
        let (first, at) = (candidate.steps[0], candidate.reach);
        let terminal = first
            .inserted
            .filter(|&it| self.vocabulary.token(it).role != Role::Value)?;
        if first.at != self.error || !is_habit(&candidate.steps) || candidate.steps.last()?.at == at
        {
            return None;
        }
        let stack = self.recognizer.try_as_itself(candidate.stack, terminal)?;
        let word = Word {
            terminal,
            starts_line: false,
        };
        let mut repeated = Candidate {
            stack,
            ..self.unsettle(candidate)
        };
        // From the third time on, that the token is missing is no surprise.
        if candidate.steps.len() == 1 {
            repeated.weight *= slips::habit(self.vocabulary.token(terminal));
            repeated.weight *= self.chance(at, repeated.context, word);
        }
        repeated.context = repeated.context.then(word);
        repeated.steps.push(Step::insert(at, terminal));
        self.shift(&mut repeated).then_some(repeated)
    }

    pub(super) fn text(&self, span: Span) -> &'a [u8] {
        self.window.text.get(span.range()).unwrap_or_default()
    }

    /// The chance of `meant` after `before`, in the place of the token at `at`.
    fn chance(&mut self, at: usize, before: Context, meant: Word) -> f64 {
        let key = before.key_with(meant);
        let slot = (key ^ (at as u64) << 52).wrapping_mul(HASH_FACTOR) >> (u64::BITS - MEMO_BITS);
        let memo = self.chances[slot as usize];
        if (memo.at, memo.key) == (at, key) {
            return memo.chance;
        }
        let is_counted = self.known.contains(&at) && at.abs_diff(self.error) > SUSPECT;
        let own = is_counted.then(|| (context(self.window, at), word(self.window, at)));
        let chance = self.model.chance(before, meant, own);
        self.chances[slot as usize] = Memo { at, key, chance };
        chance
    }

    /// The chance of the token at `at` where it stands in the text.
    fn as_written(&mut self, at: usize) -> f64 {
        let (before, written) = (context(self.window, at), word(self.window, at));
        self.chance(at, before, written)
    }
}

/// Whether all of `steps` insert the same token.
pub(super) fn is_habit(steps: &[Step]) -> bool {
    steps
        .iter()
        .all(|step| (step.removed, step.inserted) == (0, steps[0].inserted))
}

fn context(window: &mut Window, index: usize) -> Context {
    Context([2, 1].map(|back| {
        index
            .checked_sub(back)
            .map_or(Word::NONE, |it| word(window, it))
    }))
}

fn word(window: &mut Window, index: usize) -> Word {
    Word {
        terminal: window.token(index).terminal,
        starts_line: window.starts_line(index),
    }
}
