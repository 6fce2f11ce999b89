//! Recovery by the grammar's `error` rules, as in yacc.

use super::Recovery;
use crate::Span;
use crate::parser::recognizer::StackId;
use crate::parser::report::ErrorSite;
use crate::parser::{Action, END, ERROR, Lookahead};

/// As in yacc, a syntax error is reported only if this many tokens were shifted since the last.
const QUIET_SHIFTS: usize = 3;
/// An `error` rule is looked for in this many states from the top of the stack.
const MAX_UNWOUND: usize = 10_000;

/// Where to go on.
struct Resumption {
    /// The stack with `error` on top.
    stack: StackId,
    /// The number of tokens to skip.
    skipped: usize,
}

impl Recovery<'_> {
    /// Unwinds to an `error` rule and skips tokens until one can follow `error`. Changes nothing,
    /// and says so, if no rule applies or no such token comes.
    pub(super) fn recover_by_error_rule(&mut self, site: ErrorSite) -> bool {
        if !self.recognizer.tables.has_error_rules {
            return false;
        }
        let stuck = self.recognizer.run_into(site.stack, site.token.terminal);
        let Some(Resumption { stack, skipped }) = self.find_resumption(stuck) else {
            return false;
        };
        self.build_until(self.window.cursor());
        self.builder.push(site.token);
        let is_quiet = self
            .resumed_at
            .is_some_and(|at| self.position() < at + QUIET_SHIFTS);
        if self.builder.take_errok() || !is_quiet || site.lex_error.is_some() {
            let error = self.reporter.stuck(&mut self.recognizer, site, None);
            self.errors.push(error);
        }

        let top = self.recognizer.top(stack);
        let start = self.builder.truncate(top.depth - 1);
        let mut extent = Span::new(start.unwrap_or(site.token.span.start), site.previous_end);
        self.window.look_back_to(extent.start);
        for _ in 0..skipped {
            extent.end = self.skip(site).span.end;
        }
        self.builder.shift_error(top.state, extent);
        self.window.insert(Lookahead::new(ERROR, extent));
        self.window.advance(stack);
        self.mark_break();
        self.resumed_at = Some(self.position());
        true
    }

    /// The innermost rule may skip any number of tokens. Where the input ends first, outer rules
    /// get their turn with the end of input.
    fn find_resumption(&mut self, stuck: StackId) -> Option<Resumption> {
        let mut index = self.window.cursor();
        let mut below = stuck;
        for _ in 0..MAX_UNWOUND {
            let top = self.recognizer.top(below);
            self.recognizer.steps += 1;
            if let Action::Shift(state) = self.recognizer.tables.action(top.state, ERROR) {
                if let Some(resumption) = self.skip_to_follower(below, state, index) {
                    return Some(resumption);
                }
                index = self.window.read_until() - 1;
            }
            if below == StackId::START {
                break;
            }
            below = top.below;
        }
        None
    }

    /// Shifts `error` from the stack `below` into `state`, and finds the first token from `index`
    /// on that can follow.
    fn skip_to_follower(&mut self, below: StackId, state: u32, index: usize) -> Option<Resumption> {
        let stack = self
            .recognizer
            .shift(below, state, Lookahead::empty(ERROR, 0));
        // Looking through the rest of the input again at each error would take quadratic time.
        let is_hopeless = self.hopeless.contains(&state);
        let first = if is_hopeless {
            self.window.read_until() - 1
        } else {
            index
        };
        for index in first.. {
            let token = self.window.token(index);
            if self.recognizer.take(stack, token).is_some() {
                let skipped = index - self.window.cursor();
                return Some(Resumption { stack, skipped });
            }
            if token.terminal == END {
                break;
            }
        }
        if first == self.window.cursor() {
            self.hopeless.insert(state);
        }
        None
    }
}
