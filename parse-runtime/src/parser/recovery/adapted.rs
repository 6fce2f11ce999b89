//! Recovery from errors in tokens that pass through an adapter.
//!
//! As long as the text is faultless each token is read *in turn*: the actions have caught up, and
//! the adapter's questions are answered from the recognizer's stack. But to judge a repair, some
//! tokens are read *early*, when it is not known what stack they will meet. Every question about
//! such a token is answered with yes. If the adapter did ask, and the parser then refuses what it
//! made, the token is offered to it once more, in turn.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::builder::{Build, Builder};
use super::source::{Item, Source};
use super::{Outcome, Pace, Recovery, Window};
use crate::Span;
use crate::parser::pushed::{Offer, Oracle};
use crate::parser::{Adapted, Driver, END, Lookahead, Parse, Semantics, Terminal};

/// A token that was read early, and about which the adapter asked.
struct Doubt {
    token: Lookahead,
    previous_end: usize,
    /// The first of the tokens that the adapter made of it, and their number.
    first: Lookahead,
    count: usize,
}

/// The tokens that the adapter has made, on their way to the window.
struct Relay<'a, 'b, 's, K, L, T: ?Sized, S> {
    source: Adapted<'a, K, L, T, S>,
    builder: &'b RefCell<Builder<'s, S>>,
    ready: VecDeque<Item>,
    previous_end: usize,
    doubts: VecDeque<Doubt>,
}

impl<K: Terminal, L, T: AsRef<[u8]> + ?Sized, S: Semantics> Relay<'_, '_, '_, K, L, T, S> {
    fn adapt(&mut self, token: Lookahead, previous_end: usize, oracle: &Oracle) -> Offer {
        let mut offer = Offer::new(token, previous_end);
        let mut builder = self.builder.borrow_mut();
        self.source.adapt(&mut offer, oracle, builder.semantics());
        offer
    }

    /// Reads until a token is ready. There is an oracle only if it is that token's turn.
    fn fill(&mut self, oracle: Option<&Oracle>) {
        while self.ready.is_empty() {
            let token = match self.source.read() {
                Ok(token) => token,
                Err(error) => return self.ready.push_back(Err(error)),
            };
            let Adapted { lexer, relexer, .. } = &mut self.source;
            let token = match oracle {
                Some(oracle) if relexer.lex_again(lexer, token, oracle) => continue,
                Some(_) => token,
                None => relexer.mark(lexer, token),
            };
            let (previous_end, has_asked) = (self.previous_end, Cell::new(false));
            let says_yes = |_: &[u16], _: &[u16]| {
                has_asked.set(true);
                true
            };
            let offer = self.adapt(token, previous_end, oracle.unwrap_or(&says_yes));
            for made in offer.tokens() {
                self.previous_end = made.span.end;
                self.ready.push_back(Ok(made));
            }
            if let (true, Some(first)) = (has_asked.get(), offer.tokens().next()) {
                self.doubts.push_back(Doubt {
                    token,
                    previous_end,
                    first,
                    count: self.ready.len(),
                });
            }
        }
    }

    /// Sees to it that the token at the cursor is what the adapter makes of it in turn. Says
    /// whether that has brought another token there, which must be seen to as well.
    fn prepare(relay: &RefCell<Self>, recovery: &mut Recovery) -> bool {
        let cursor = recovery.window.cursor();
        if recovery.window.read_until() == cursor {
            let mut relay = relay.borrow_mut();
            relay.doubts.clear();
            if relay.ready.is_empty() {
                relay.source.relexer.clear();
            }
            relay.catch_up(recovery);
            recovery.with_oracle(|oracle| relay.fill(Some(oracle)));
            return false;
        }
        let token = recovery.window.token(cursor);
        let Some(doubt) = relay.borrow_mut().take_doubt(token) else {
            return false;
        };
        if (recovery.recognizer).accepts(recovery.window.stack, &[], &[token.terminal]) {
            return false;
        }
        if !token.is_settled() && recovery.lex_again() {
            return true;
        }
        (0..doubt.count).for_each(|_| _ = recovery.window.remove());
        let offer = {
            let mut relay = relay.borrow_mut();
            relay.catch_up(recovery);
            recovery.with_oracle(|oracle| relay.adapt(doubt.token, doubt.previous_end, oracle))
        };
        let made: Vec<Lookahead> = offer.tokens().collect();
        for &token in made.iter().rev() {
            recovery.window.insert(token);
        }
        made.is_empty()
    }

    /// Removes the doubts up to `token`, and gives the one about `token`, if there is one.
    fn take_doubt(&mut self, token: Lookahead) -> Option<Doubt> {
        let key = |token: Lookahead| (token.span, token.terminal, token.serial);
        let is_past = |doubt: &mut Doubt| doubt.first.span.start < token.span.start;
        while self.doubts.pop_front_if(is_past).is_some() {}
        (self.doubts).pop_front_if(|doubt| key(doubt.first) == key(token))
    }

    /// Runs every action that does not depend on the token at the cursor.
    fn catch_up(&mut self, recovery: &mut Recovery) {
        recovery.build_until(recovery.window.cursor());
        let mut builder = self.builder.borrow_mut();
        if builder.semantics().runs_actions() {
            builder.settle();
            // Recovery relies on the two stacks having the same depth.
            recovery.window.stack = recovery.recognizer.settle(recovery.window.stack);
        }
    }
}

impl<K: Terminal, L, T: AsRef<[u8]> + ?Sized, S: Semantics> Source
    for &RefCell<Relay<'_, '_, '_, K, L, T, S>>
{
    fn next(&mut self, _is_early: bool) -> Option<Item> {
        let mut relay = self.borrow_mut();
        relay.fill(None);
        // The end of input stays, so that the lexer is never asked again.
        match relay.ready[0] {
            Ok(token) if token.terminal == END => Some(Ok(token)),
            _ => relay.ready.pop_front(),
        }
    }

    fn replacements(&mut self, token: Lookahead) -> Vec<u16> {
        let source = &mut self.borrow_mut().source;
        source.relexer.replacements(source.lexer, token)
    }

    fn relex(&mut self, token: Lookahead, _later: VecDeque<Item>) {
        let relay = &mut *self.borrow_mut();
        relay.source.relexer.go_back(relay.source.lexer, token);
        relay.ready.clear();
        relay.doubts.clear();
        relay.previous_end = token.span.start;
    }
}

impl Recovery<'_> {
    fn with_oracle<R>(&mut self, ask: impl FnOnce(&Oracle) -> R) -> R {
        let (recognizer, stack) = (RefCell::new(&mut self.recognizer), self.window.stack);
        ask(&|first, then| recognizer.borrow_mut().accepts(stack, first, then))
    }
}

impl Parse<'_> {
    /// Parses all that the adapter makes of the lexer's tokens, whatever is wrong with that.
    pub fn adapted_recovering<K: Terminal, L, T: AsRef<[u8]> + ?Sized, S: Semantics>(
        self,
        semantics: &mut S,
        source: Adapted<'_, K, L, T, S>,
    ) -> Outcome {
        let driver = Driver::new(self.tables, self.start, semantics);
        let builder = RefCell::new(Builder::new(driver));
        let relay = RefCell::new(Relay {
            source,
            builder: &builder,
            ready: VecDeque::new(),
            previous_end: 0,
            doubts: VecDeque::new(),
        });
        let source = &mut &relay;
        let window = Window::new(self.text, source);
        let outcome = Recovery::new(self, window, &mut &builder, Pace::Lockstep).run_while(|it| {
            while Relay::prepare(&relay, it) {}
            true
        });
        drop(relay);
        self.conclude(outcome, builder.into_inner())
    }
}

/// The adapter sees the builder's `%parse-param`s, so the two share it.
impl<S: Semantics> Build for &RefCell<Builder<'_, S>> {
    fn push(&mut self, token: Lookahead) {
        let mut builder = self.borrow_mut();
        builder.resume_at(token.span.start);
        builder.push(token);
    }

    fn truncate(&mut self, depth: u32) -> Option<usize> {
        self.borrow_mut().truncate(depth)
    }

    fn shift_error(&mut self, state: u32, extent: Span) {
        self.borrow_mut().shift_error(state, extent);
    }

    fn push_without_value(&mut self, state: u32, extent: Span) {
        self.borrow_mut().push_without_value(state, extent);
    }

    fn pass_over(&mut self, token: Lookahead) {
        self.borrow_mut().pass_over(token);
    }

    fn can_graft(&self) -> bool {
        self.borrow().can_graft()
    }

    fn take_errok(&mut self) -> bool {
        self.borrow_mut().take_errok()
    }
}
