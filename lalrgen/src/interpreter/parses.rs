//! What a GLR parser makes of an input besides one tree: all its trees, or a merged value.

use parse_runtime::internals::parsing::{
    Driver, END, Lookahead, Pace, Parse, Parses, Recorder, Semantics,
};
use parse_runtime::{Recovered, Span, Token, Tree};

use super::{Interpreter, OnError};
use lr_analysis::words::InputToken;

impl Interpreter<'_> {
    /// The forest of `tokens`, which are those of a text of this `length`. There is none if they are
    /// no sentence, if it would be too large, or if the tables are not those of a GLR parser.
    pub fn parses(&self, start: usize, length: usize, tokens: &[InputToken]) -> Option<Parses> {
        let mut numbered = Vec::new();
        for token in tokens {
            numbered.push(Lookahead::from(self.numbered(token.ok()?)));
        }
        numbered.push(Token::new(END, Span::empty(length)).into());
        self.packed
            .with_tables(|tables| Parses::new(tables, start as u32, &numbered))
    }

    /// Like [`parse`](Self::parse), with the caller's `semantics` in place of a tree.
    pub fn parse_with(
        &self,
        semantics: &mut impl Semantics,
        start: u32,
        text: &[u8],
        tokens: &[InputToken],
        on_error: OnError,
    ) -> Recovered<()> {
        let tokens = tokens.iter().map(|it| it.map(|token| self.numbered(token)));
        self.packed.with_tables(|tables| {
            let parse = Parse {
                tables,
                start,
                text,
            };
            if on_error == OnError::Recover {
                return parse.recovering(semantics, tokens, Pace::Ahead).recovered;
            }
            let driver = &mut Driver::new(tables, start, semantics);
            let outcome = parse.strictly(driver, &mut Recorder::new(tokens, text.len()));
            Recovered {
                value: outcome.is_ok().then_some(()),
                errors: Vec::from_iter(outcome.err()),
            }
        })
    }

    /// The tree in `parses` that `choose` picks; see [`Parses::build`].
    pub fn tree_in<'a, Text: AsRef<[u8]> + ?Sized>(
        &'a self,
        parses: &Parses,
        text: &'a Text,
        choose: &mut dyn FnMut(usize) -> usize,
    ) -> Tree<'a, Text> {
        self.packed.with_tables(|tables| {
            let mut tree = self.tree_builder();
            parses.build(tables, &mut tree, choose);
            tree.finish(text)
        })
    }
}
