//! Parses with an interpreted lexer whose `%contextual` tokens the parser may refuse.

use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::interpret::Lexemes;
use lexgen::internals::spec::{ModeId, RuleId};
use ordered::OrderedMap;
use parse_runtime::internals::lexer::{Cursor, Matcher, Relex};
use parse_runtime::internals::parsing::{Pace, Parse};
use parse_runtime::{LexError, Recovered, Span, Token, Tree};

use super::{Kinds, is_end};
use crate::internals::interpreter::Interpreter;

/// The outcome of such a parse.
pub struct Chosen<'a> {
    /// The tree and the errors, as a generated parser's `parse_recovering` gives them.
    pub parsed: Recovered<Tree<'a, [u8]>>,
    /// The places of the refused tokens, in order. With these, [`read_tokens`](super::read_tokens)
    /// gives the list that a trace needs.
    pub refused: Vec<Span>,
}

/// Parses `text` as the `start`th start symbol, unless no token is contextual.
pub fn parse_choosing<'a>(
    interpreter: &'a Interpreter,
    start: usize,
    lexer: &CompiledSpec,
    text: &'a [u8],
) -> Option<Chosen<'a>> {
    lexer.spec.contextual.first()?;
    let kinds = Kinds::new(interpreter.packed.grammar);
    let column = |rule| Some(interpreter.column(kinds.terminal(lexer.spec.plain_token(rule)?)));
    let columns: Vec<_> = lexer.spec.rules.ids().map(column).collect();
    lexer.with_lexemes(&mut { text }, |lexemes| {
        lexemes.keep_all();
        let rules = lexer
            .spec
            .rules
            .ids()
            .filter(|&it| lexemes.is_contextual(it));
        let token = |rule| kinds.terminal(lexer.spec.undoable_token(rule)?);
        let rules = rules.map(|rule| (interpreter.column(token(rule)), rule));
        let contextual = rules.collect();
        let mut tokens = Tokens {
            contextual,
            interpreter,
            lexemes,
            kinds,
            columns,
            refused: Vec::new(),
        };
        let mut tree = interpreter.tree_builder();
        let outcome = interpreter.packed.with_tables(|tables| {
            let start = start as u32;
            let parse = Parse {
                tables,
                start,
                text,
            };
            parse.recovering_contextual(&mut tree, &mut tokens, Pace::Ahead)
        });
        let Recovered { value, errors } = outcome.recovered;
        let value = Some(tree.finish_recovered(text, value.is_some()));
        Some(Chosen {
            parsed: Recovered { value, errors },
            refused: tokens.refused,
        })
    })
}

/// An interpreted lexer, whose kinds are the columns of the tables.
struct Tokens<'a, 'spec> {
    interpreter: &'a Interpreter<'a>,
    lexemes: &'a mut dyn Lexemes<'spec>,
    kinds: Kinds<'spec>,
    /// For each rule that only emits a token, that token.
    columns: Vec<Option<u16>>,
    /// For each contextual token, one of its rules.
    contextual: OrderedMap<u16, RuleId>,
    refused: Vec<Span>,
}

impl Iterator for Tokens<'_, '_> {
    type Item = Result<Token<u16>, LexError>;

    /// An action that cannot be followed ends the input here. Reading the tokens reports it.
    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.kinds.token(self.lexemes.next().ok()??) {
                let numbered = item.map(|token| self.interpreter.numbered(token));
                return (!is_end(&item)).then_some(numbered);
            }
        }
    }
}

impl Relex for Tokens<'_, '_> {
    type Kind = u16;
    type Mode = ModeId;

    #[inline]
    fn is_contextual(&self, column: u16) -> bool {
        self.contextual.contains_key(&column)
    }

    #[inline]
    fn cursor(&mut self) -> &mut Cursor<ModeId> {
        self.lexemes.cursor()
    }

    #[inline]
    fn matcher(&mut self, column: u16) -> Option<Matcher<'_, u16, ModeId>> {
        let of_rules = self.lexemes.matcher(*self.contextual.get(&column)?)?;
        Some(Matcher {
            cursor: of_rules.cursor,
            bytes: of_rules.bytes,
            groups: of_rules.groups,
            mode: of_rules.mode,
            group: of_rules.group,
            kinds: &self.columns,
        })
    }

    #[inline]
    fn reject(&mut self, token: Token<u16>) -> bool {
        let rule = self.contextual.get(&token.kind);
        let is_done = rule.is_some_and(|&rule| self.lexemes.reject(Token::new(rule, token.span)));
        self.refused.extend(is_done.then_some(token.span));
        is_done
    }
}
