//! Where recovery gets its tokens.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use crate::parser::{Lookahead, Terminal};
use crate::{LexError, Token};

/// A token or an error of the lexer.
pub(crate) type Item = Result<Lookahead, LexError>;

/// A lexer, whatever its types.
pub(crate) trait Source {
    /// The next item. `is_early` if the parser has not yet taken all that came before.
    fn next(&mut self, is_early: bool) -> Option<Item>;

    /// The terminals of the matches that may take the place of `token`, best first. One that only an
    /// action could tell is [`ERROR`](crate::parser::ERROR).
    fn replacements(&mut self, _token: Lookahead) -> Vec<u16> {
        Vec::new()
    }

    /// Goes on with the first of those matches. It has given the items `later` after `token`.
    fn relex(&mut self, _token: Lookahead, _later: VecDeque<Item>) {}
}

/// Tokens that are what they are.
pub(crate) struct Fixed<I>(pub(crate) I);

impl<K: Terminal, I: Iterator<Item = Result<Token<K>, LexError>>> Source for Fixed<I> {
    #[inline]
    fn next(&mut self, _is_early: bool) -> Option<Item> {
        self.0.next().map(|token| token.map(Lookahead::from))
    }
}
