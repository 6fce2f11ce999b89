//! The last resort: skips tokens and gives up unfinished symbols until the text parses again.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::Recovery;
use crate::Span;
use crate::parser::recognizer::{StackId, Symbol};
use crate::parser::repair::{ENOUGH_SHIFTS, progress};
use crate::parser::report::ErrorSite;
use crate::parser::{END, INVALID, Lookahead};

/// The parse may go on from this many different states near the top of the stack,
const MAX_RESTART_POINTS: usize = 24;
/// which are looked for this far down.
const MAX_UNWOUND: usize = 1024;

impl Recovery<'_> {
    /// Reports the error `site` and gets past it. Says whether the parse can go on.
    pub(super) fn resynchronise(&mut self, site: ErrorSite) -> bool {
        let error = self.reporter.stuck(&mut self.recognizer, site, None);
        self.errors.push(error);
        self.edited.push(self.errors.len() - 1);
        self.build_until(self.window.cursor());
        if self.recognizer.is_forked(site.stack) {
            self.window.stack = self.recognizer.run_into(site.stack, site.token.terminal);
            self.builder.push(site.token);
        }
        let (skipped, restart) = self.skip_to_restart(site);
        if let Some(stack) = restart {
            self.cut_to(stack, skipped);
            return true;
        }
        self.close_all(skipped)
    }

    /// Skips tokens until a few parse from some part of the stack. Gives their span and that part,
    /// which is `None` if the input has ended first.
    fn skip_to_restart(&mut self, site: ErrorSite) -> (Option<Span>, Option<StackId>) {
        let (points, cursor) = (self.restart_points(), self.window.cursor());
        let mut skipped: Option<Span> = None;
        while self.window.token(cursor).terminal != END {
            let wanted = cursor..cursor + ENOUGH_SHIFTS;
            let mut fits = |&stack: &StackId| {
                progress(
                    &mut self.recognizer,
                    &mut self.window,
                    stack,
                    wanted.clone(),
                ) >= wanted.end
            };
            if let Some(stack) = points.iter().copied().find(&mut fits) {
                return (skipped, Some(stack));
            }
            let span = self.skip(site).span;
            skipped = Some(skipped.map_or(span, |earlier| earlier.to(span)));
        }
        (skipped, None)
    }

    /// The parts of the stack from which the parse may go on, from the top down. A state counts
    /// once, so that a run of open brackets does not hide what lies under it.
    fn restart_points(&self) -> Vec<StackId> {
        let mut seen = BTreeSet::new();
        let stacks = self.cut_points().take(MAX_UNWOUND);
        let stacks = [self.window.stack].into_iter().chain(stacks);
        let stacks = stacks.filter(|&stack| seen.insert(self.recognizer.top(stack).state));
        stacks
            .take(MAX_RESTART_POINTS)
            .chain([StackId::START])
            .collect()
    }

    /// The parts of the stack above which a symbol starts with a token of the text, from the top
    /// down. What lies above such a part can be named as a stretch of text to delete.
    fn cut_points(&self) -> impl Iterator<Item = StackId> {
        let nodes = self
            .recognizer
            .unwind(self.window.stack)
            .map(|it| self.recognizer.top(it));
        let written = nodes.filter(|node| node.symbol != Symbol::Empty && !node.first.is_empty());
        written.map(|node| node.below)
    }

    /// At the end of input, closes each open construct that can be closed and drops the others.
    /// Says whether that leaves a sentence. `skipped` is the text that is given up already.
    fn close_all(&mut self, skipped: Option<Span>) -> bool {
        self.cut_to(self.window.stack, skipped);
        let closers: Vec<u16> = self.reporter.vocabulary.closers().collect();
        let at = self.window.end_before(self.window.cursor());
        // A closer must leave the stack lower than the one before did, so that this ends.
        let mut limit = u32::MAX;
        while self
            .recognizer
            .try_as_itself(self.window.stack, END)
            .is_none()
        {
            let (stack, recognizer) = (self.window.stack, &mut self.recognizer);
            let closer = closers.iter().find_map(|&closer| {
                let closed = recognizer.try_as_itself(stack, closer)?;
                let depth = recognizer.top(closed).depth;
                (depth < limit).then_some((closer, depth))
            });
            if let Some((closer, depth)) = closer {
                let at = skipped.map_or(at, |skipped| skipped.end);
                self.record(self.reporter.change(None, at, Some(closer)));
                self.window
                    .insert(Lookahead::made_up(closer, Span::empty(at)));
                self.check_next();
                self.build_until(self.window.cursor());
                limit = depth;
            } else if stack == StackId::START {
                return false;
            } else {
                let below = self.cut_points().next().unwrap_or(StackId::START);
                self.cut_to(below, skipped);
            }
        }
        true
    }

    /// Drops the symbols above `stack`, and names the deletion of their text and of `skipped`.
    fn cut_to(&mut self, stack: StackId, skipped: Option<Span>) {
        let above = self
            .recognizer
            .unwind(self.window.stack)
            .take_while(|&it| it != stack);
        let nodes = above.map(|it| self.recognizer.top(it));
        let lowest = nodes.filter(|node| node.symbol != Symbol::Empty).last();
        let end = self.window.end_before(self.window.cursor());
        let dropped = lowest.map(|node| Span::new(node.first.start.min(end), end));
        if let Some(start) = self.builder.truncate(self.recognizer.top(stack).depth) {
            // Where all is dropped, all earlier edits are taken back.
            let start = dropped.map_or(start, |it| it.start.min(start));
            (self.window).look_back_to(if stack == StackId::START { 0 } else { start });
        }
        self.window.stack = stack;
        self.mark_break();
        if let Some(mut span) = dropped.into_iter().chain(skipped).reduce(Span::to) {
            if dropped.is_some() {
                span = self.withdraw_edits(span, stack == StackId::START);
            }
            let text = Lookahead::new(INVALID, span);
            if !span.is_empty() {
                self.record(self.reporter.change(Some(text), span.start, None));
            }
        }
    }

    /// Takes back the edits within `deleted`, or else `all`, so that no two edits overlap. Gives
    /// the span that covers theirs too.
    fn withdraw_edits(&mut self, mut deleted: Span, all: bool) -> Span {
        let (own, start) = (self.edited[self.edited.len() - 1], deleted.start);
        while let Some(&index) = self.edited.last() {
            let details = &mut *self.errors[index].details;
            while let Some(edit) = details.repair.pop_if(|edit| all || edit.span().end > start) {
                details.inserted.pop();
                deleted = deleted.to(edit.span());
            }
            if !details.repair.is_empty() {
                break;
            }
            self.edited.pop();
        }
        if self.edited.last() != Some(&own) {
            self.edited.push(own);
        }
        deleted
    }
}
