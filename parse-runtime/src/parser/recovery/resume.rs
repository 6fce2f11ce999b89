//! A parse that starts and stops between two tokens, for a [`Document`](crate::Document).

use alloc::vec::Vec;

use super::builder::Builder;
use super::{Outcome, Pace, Recovery, Source, Window};
use crate::Span;
use crate::parser::recognizer::{Node, StackId, Symbol};
use crate::parser::{Driver, ERROR, Frame, Parse, Semantics, report};

/// An entry of the parser's stack, without its place in the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stacked {
    pub(crate) state: u32,
    symbol: Symbol,
}

impl Stacked {
    /// The bottom of every stack.
    #[inline]
    pub(crate) fn start(state: u32) -> Self {
        let symbol = Symbol::Nonterminal;
        Self { state, symbol }
    }

    /// Whether its symbol covers no token.
    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.symbol == Symbol::Empty
    }
}

/// Where a parse is taken up.
pub(crate) struct Resumption<'a> {
    /// The end of the last token before that place.
    pub(crate) offset: usize,
    pub(crate) stack: &'a [Stacked],
    /// For each entry of the stack, the span of its first token.
    pub(crate) firsts: &'a [Span],
}

/// A parse that is about to read a token.
pub(crate) struct Pause<'p, 'a>(&'p mut Recovery<'a>);

impl Pause<'_, '_> {
    /// If there was an error since this was last asked, the first offset that its recovery looked at.
    /// It is 0 if recovery would have looked at more tokens than it had.
    #[inline]
    pub(crate) fn take_look_back(&mut self) -> Option<usize> {
        self.0.window.looked_back.take()
    }

    /// The number of tokens that have been taken.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.0.position()
    }

    /// The end of the last token, if the parse could be taken up there. For that the token must have
    /// text, no later one may have been read, and only one reading may be open.
    #[inline]
    pub(crate) fn resumable_offset(&mut self) -> Option<usize> {
        let (window, recognizer) = (&mut self.0.window, &self.0.recognizer);
        let last = window.token(window.cursor().checked_sub(1)?);
        let is_written = !last.is_made_up && last.terminal != ERROR && !last.span.is_empty();
        let is_level = window.read_until() == window.cursor();
        (is_written && is_level && !recognizer.is_forked(window.stack)).then_some(last.span.end)
    }

    /// How the stack has changed since this was last asked: the number of entries that are left of
    /// the old one, and those that lie on them.
    #[inline]
    pub(crate) fn take_stack_change(&mut self) -> (usize, Vec<Stacked>) {
        let (window, recognizer) = (&mut self.0.window, &self.0.recognizer);
        let new = window.stack;
        let old = core::mem::replace(&mut window.anchor, new);
        let kept = recognizer.shared_depth(old, new);
        let mut pushed = Vec::new();
        for stack in recognizer
            .unwind(new)
            .take((recognizer.top(new).depth - kept) as usize)
        {
            let Node { state, symbol, .. } = recognizer.top(stack);
            pushed.push(Stacked { state, symbol });
        }
        pushed.reverse();
        (kept as usize, pushed)
    }
}

impl Parse<'_> {
    /// Like [`recovering`](Self::recovering), from `from` on and for as long as `goes_on` says so.
    /// The errors are in order, and do not have their lines and columns yet.
    ///
    /// The symbols of the first stack seem to start at offset 0. So whatever needs to know where
    /// they start is seen to look back too far.
    pub(crate) fn resuming(
        self,
        from: Resumption,
        semantics: &mut impl Semantics,
        source: &mut dyn Source,
        mut goes_on: impl FnMut(Pause) -> bool,
    ) -> Outcome {
        let mut driver = Driver::new(self.tables, self.start, semantics);
        let frame = |it: &Stacked| Frame::new(it.state, Span::new(0, from.offset));
        driver.frames.extend(from.stack[1..].iter().map(frame));
        let mut builder = Builder::new(driver);
        let window = Window::new(self.text, source);
        let mut recovery = Recovery::new(self, window, &mut builder, Pace::Ahead);
        let mut stack = StackId::START;
        for (depth, (&Stacked { state, symbol }, &first)) in
            (1..).zip(from.stack.iter().zip(from.firsts)).skip(1)
        {
            stack = recovery.recognizer.add(Node {
                state,
                below: stack,
                depth,
                symbol,
                first,
            });
        }
        (recovery.window.stack, recovery.window.anchor) = (stack, stack);
        recovery.window.is_partial = from.offset > 0;
        let mut outcome = recovery.run_while(|recovery| {
            let goes_on = goes_on(Pause(recovery));
            if !goes_on {
                recovery.build_until(recovery.window.cursor());
            }
            goes_on
        });
        let errors = &mut outcome.recovered.errors;
        errors.extend(builder.into_errors().into_iter().map(report::failed));
        self.reporter().put_in_order(errors);
        outcome
    }
}
