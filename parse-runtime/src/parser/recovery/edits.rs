//! Carries a repair out, and reports it.

use alloc::vec::Vec;

use super::{Pace, Recovery};
use crate::errors::Change;
use crate::parser::recognizer::StackId;
use crate::parser::repair::{self, Repair, Request, Step};
use crate::parser::report::ErrorSite;
use crate::parser::{INVALID, Lookahead};
use crate::{ParseError, Span};

impl Recovery<'_> {
    /// Makes the likeliest repair, if there is one. `neighbours` counts the errors shortly before.
    pub(super) fn repair(&mut self, site: ErrorSite, neighbours: usize) -> bool {
        if self.recognizer.is_costly(site.stack) {
            return false;
        }
        let mut request = Request {
            first_editable: self.unedited_from.max(self.first_graftable()),
            first_closable: self.unbroken_from.max(self.first_graftable()),
            may_read_ahead: self.pace == Pace::Ahead,
            must_reach: 0,
            neighbours,
        };
        let Some(meant) = repair::find(&mut self.recognizer, &mut self.window, request) else {
            return false;
        };
        // Where actions have run past the better place, a repair at the error keeps their values.
        let mut local = None;
        if meant.steps[0].at < self.built {
            request.first_editable = request.first_editable.max(self.built);
            (request.first_closable, request.must_reach) =
                (self.built.max(self.unbroken_from), meant.reach);
            let (recognizer, window) = (&mut self.recognizer, &mut self.window);
            local = repair::find(recognizer, window, request)
                .filter(|it| it.ends_like(&meant, recognizer, window));
        }
        let made = local.as_ref().unwrap_or(&meant);

        let error = self.explain(site, &meant);
        self.errors.push(error);
        self.edited.push(self.errors.len() - 1);
        for change in self.changes(&made.steps) {
            self.record(change);
        }
        // Each step moves those after it.
        let (mut added, mut removed) = (0, 0);
        for &step in &made.steps {
            let step = Step {
                at: step.at + added - removed,
                ..step
            };
            let token = step
                .inserted
                .map(|terminal| Lookahead::made_up(terminal, self.span_of(step)));
            self.apply_step(step, token, Some(site));
            (added, removed) = (added + usize::from(token.is_some()), removed + step.removed);
        }
        true
    }

    /// The lowest index of an edit after which the builder can be brought up to date.
    pub(super) fn first_graftable(&self) -> usize {
        if self.builder.can_graft() {
            0
        } else {
            self.built
        }
    }

    /// Notes an edit that is made for the error that is being repaired.
    pub(super) fn record(&mut self, Change { edit, terminal, .. }: Change) {
        let details = &mut self.errors[self.edited[self.edited.len() - 1]].details;
        details.repair.push(edit);
        details.inserted.push(terminal);
    }

    fn explain(&mut self, site: ErrorSite, meant: &Repair) -> ParseError {
        // The cure of an error within a token is no edit of whole tokens.
        let is_helpful = meant.is_likely && site.lex_error.is_none_or(|it| it.is_stray());
        let suggestion = if is_helpful {
            self.changes(&meant.steps)
        } else {
            Vec::new()
        };
        let mut error = self
            .reporter
            .stuck_suggesting(&mut self.recognizer, site, suggestion);
        if let Some(opener) = meant.opener.filter(|_| site.lex_error.is_none()) {
            self.reporter.add_opener(&mut error, opener);
        }
        error
    }

    fn changes(&mut self, steps: &[Step]) -> Vec<Change> {
        let changes = steps.iter().map(|&step| {
            let span = self.span_of(step);
            let first = self.window.token(step.at);
            let removed = (step.removed > 0).then_some(Lookahead { span, ..first });
            self.reporter.change(removed, span.start, step.inserted)
        });
        changes.collect()
    }

    /// The text that `step` removes, or the place at which it inserts.
    fn span_of(&mut self, step: Step) -> Span {
        let first = self.window.token(step.at).span;
        match step.removed {
            0 if step.starts_line => Span::empty(first.start),
            0 => Span::empty(self.window.end_before(step.at)),
            count => first.to(self.window.token(step.at + count - 1).span),
        }
    }

    /// Edits the window, and leaves the cursor after the edit. `token` is the one that `step`
    /// inserts, and `site` the error that is being repaired.
    pub(super) fn apply_step(
        &mut self,
        step: Step,
        token: Option<Lookahead>,
        site: Option<ErrorSite>,
    ) {
        let (built, builders_stack) = (self.built, self.window.stack_before(self.built));
        self.window.rewind(step.at.min(self.window.cursor()));
        self.check_until(step.at);
        for _ in 0..step.removed {
            match site {
                Some(site) if self.window.token(step.at).terminal == INVALID => _ = self.skip(site),
                _ => self.builder.pass_over(self.window.remove().0),
            }
        }
        if let Some(token) = token {
            self.window.insert(token);
            self.check_next();
        }
        let edited_until = self.window.cursor();
        self.unedited_from = self.unedited_from.max(edited_until);
        if step.at < built {
            self.check_until(edited_until + built.saturating_sub(step.at + step.removed));
            self.graft(builders_stack);
        }
    }

    fn check_until(&mut self, end: usize) {
        while self.window.cursor() < end && self.check_next().is_some() {}
    }

    /// Brings the builder from its stack `old` to that at the cursor without running any action,
    /// since it has run those of the same text already. The symbols that differ get no values.
    fn graft(&mut self, old: StackId) {
        let (recognizer, new) = (&self.recognizer, self.window.stack);
        let shared = recognizer.shared_depth(old, new);
        let added = recognizer
            .unwind(new)
            .take((recognizer.top(new).depth - shared) as usize);
        let states: Vec<u32> = added.map(|it| recognizer.top(it).state).collect();
        self.builder.truncate(shared);
        let extent = Span::empty(self.window.end_before(self.window.cursor()));
        for &state in states.iter().rev() {
            self.builder.push_without_value(state, extent);
        }
        self.built = self.window.cursor();
    }
}
