//! `%contextual` tokens on their way to an adapter.
//!
//! Such a token is lexed again before the adapter sees it, if the parser would refuse it and may
//! take a shorter match. Only one that recovery has read early is lexed again later. The lexer then
//! goes back to a mark, and all that follows is read anew.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::mem;

use super::Oracle;
use crate::Token;
use crate::lexer::{Cursor, Relex};
use crate::parser::contextual::{replacements, with_pieces};
use crate::parser::{ERROR, Lookahead, Terminal};

/// What can make a lexer `L` take a token back. `()` serves a grammar without contextual tokens.
pub trait Relexer<L> {
    /// Takes back `token`, which is the last, if a shorter match may fit where it does not.
    #[inline]
    fn lex_again(&mut self, _lexer: &mut L, _token: Lookahead, _oracle: &Oracle) -> bool {
        false
    }

    /// Prepares to take back `token`, which is the last, after more has been read.
    #[inline]
    fn mark(&mut self, _lexer: &mut L, token: Lookahead) -> Lookahead {
        token
    }

    /// The terminals of the matches that may take the place of the marked `token`.
    #[inline]
    fn replacements(&mut self, _lexer: &mut L, _token: Lookahead) -> Vec<u16> {
        Vec::new()
    }

    /// Takes back the marked `token`, and all after it.
    #[inline]
    fn go_back(&mut self, _lexer: &mut L, _token: Lookahead) {}

    /// Forgets all marks.
    #[inline]
    fn clear(&mut self) {}
}

impl<L> Relexer<L> for () {}

/// The cursor after each marked token, with the start of the token. `M` is the lexer's `Mode`.
pub struct Marks<M>(VecDeque<(usize, Cursor<M>)>);

impl<M> Default for Marks<M> {
    fn default() -> Self {
        Self(VecDeque::new())
    }
}

impl<M> Marks<M> {
    /// Tokens are taken back in the order of the text, so earlier marks are of no more use.
    fn find(&mut self, token: Lookahead) -> Option<&mut Cursor<M>> {
        let start = token.span.start;
        while self.0.pop_front_if(|mark| mark.0 < start).is_some() {}
        let mark = self.0.front_mut().filter(|mark| mark.0 == start)?;
        Some(&mut mark.1)
    }
}

impl<L: Relex<Kind: Terminal>> Relexer<L> for Marks<L::Mode> {
    #[inline]
    fn lex_again(&mut self, lexer: &mut L, token: Lookahead, oracle: &Oracle) -> bool {
        let kind = L::Kind::from_number(token.terminal);
        let Some(kind) = kind.filter(|&kind| lexer.is_contextual(kind)) else {
            return false;
        };
        let may_fit = |terminal| terminal == ERROR || oracle(&[], &[terminal]);
        !may_fit(token.terminal)
            && replacements(lexer, token).into_iter().any(may_fit)
            && lexer.reject(Token::new(kind, token.span))
    }

    fn mark(&mut self, lexer: &mut L, token: Lookahead) -> Lookahead {
        let marked = with_pieces(lexer, token);
        if marked.is_some() {
            self.0.push_back((token.span.start, lexer.cursor().clone()));
        }
        marked.unwrap_or(token)
    }

    fn replacements(&mut self, lexer: &mut L, token: Lookahead) -> Vec<u16> {
        let Some(mark) = self.find(token) else {
            return Vec::new();
        };
        mem::swap(lexer.cursor(), mark);
        let terminals = replacements(lexer, token);
        mem::swap(lexer.cursor(), mark);
        terminals
    }

    fn go_back(&mut self, lexer: &mut L, token: Lookahead) {
        if let (Some(mark), Some(kind)) = (self.find(token), L::Kind::from_number(token.terminal)) {
            mem::swap(lexer.cursor(), mark);
            lexer.reject(Token::new(kind, token.span));
        }
        self.0.clear();
    }

    fn clear(&mut self) {
        self.0.clear();
    }
}
