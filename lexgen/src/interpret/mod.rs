//! Lexing with a spec as it stands, running none of its code.
//!
//! Matching and buffering are those of generated lexers, so time is linear in the input and memory
//! in the longest match. In place of each action stands its [`Effect`](crate::spec::Effect).

mod captures;
mod effect;
mod lexer;
mod supply;
mod table;

use std::borrow::Cow;
use std::convert::Infallible;
use std::io::{self, Read};

use diagnostics::Diagnostic;
use parse_runtime::internals::lexer::{Automaton, Cursor, Groups, Input, Refusals, Relex};
use parse_runtime::{LexError, Snapshot, Span};
use spec_syntax::TokenName;

use crate::compiled::CompiledSpec;
use crate::spec::{Encoding, ModeId, RuleId};
pub use captures::Captured;
use lexer::Lexer;
use supply::Supply;

/// A stretch of input, and what the lexer made of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme<'spec> {
    /// The rule that matched it, if one did.
    pub rule: Option<RuleId>,
    /// Its place in the input.
    pub span: Span,
    /// What becomes of it.
    pub kind: LexemeKind<'spec>,
    /// Whether it is an error that more input could cure.
    pub is_incomplete: bool,
    /// Its named parts: by name in the order first written, and then from the left.
    pub captures: Vec<Captured<'spec>>,
}

/// Whether a [`Lexeme`] is a token, an error or neither.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LexemeKind<'spec> {
    /// It is a token.
    Token(Cow<'spec, TokenName>),
    /// It is skipped.
    Skipped,
    /// It will be the beginning of the next lexeme.
    Kept,
    /// No rule matches it.
    Unmatched(LexError),
    /// Its rule's action fails, with this message.
    Refused(&'spec str),
}

/// Why interpreting ends before the input does.
#[derive(Debug)]
pub enum Halt<E> {
    /// The action of the rule that matched this input cannot be followed. The message points
    /// into the spec.
    Action(Box<Diagnostic>, Span),
    /// The input cannot be read.
    Read(io::Error),
    /// The caller's own reason.
    Caller(E),
}

/// A lexer that is asked for one lexeme at a time. To [`Relex`], a token's kind is its rule.
pub trait Lexemes<'spec>: Relex<Kind = RuleId, Mode = ModeId> {
    /// The next lexeme, unless the input is over.
    fn next(&mut self) -> Result<Option<Lexeme<'spec>>, Halt<Infallible>>;

    /// The text of the last lexeme. Invalid UTF-8 has none.
    fn text(&self) -> &[u8];

    /// Where it stands between two tokens, if it has a whole text and that can be told.
    fn save(&self) -> Option<Snapshot>;

    /// Keeps all the text, so that an earlier cursor can be used again.
    fn keep_all(&mut self);
}

impl CompiledSpec {
    /// Lexes `input`, handing `visit` each lexeme with its text. Invalid UTF-8 has no text.
    pub fn interpret<'spec, E>(
        &'spec self,
        mut input: impl Read,
        mut visit: impl FnMut(Lexeme<'spec>, &[u8]) -> Result<(), E>,
    ) -> Result<(), Halt<E>> {
        self.with_lexemes(&mut input, |lexemes| {
            while let Some(lexeme) = lexemes.next().map_err(Halt::widen)? {
                visit(lexeme, lexemes.text()).map_err(Halt::Caller)?;
            }
            Ok(())
        })
    }

    /// Lends `work` a lexer at the start of `input`.
    pub fn with_lexemes<'spec, T>(
        &'spec self,
        input: &mut dyn Read,
        work: impl FnOnce(&mut dyn Lexemes<'spec>) -> T,
    ) -> T {
        self.with_lexers(|lexers| match self.spec.options.encoding {
            Encoding::Utf8 => work(&mut lexers.lexer::<str>(Supply::streamed(input))),
            Encoding::Bytes => work(&mut lexers.lexer::<[u8]>(Supply::streamed(input))),
        })
    }

    /// Lends `work` the means to lex any number of texts.
    pub fn with_lexers<'spec, T>(&'spec self, work: impl FnOnce(&Lexers<'spec, '_>) -> T) -> T {
        table::with_automata(self, |automaton, groups| {
            let refusals = Refusals {
                table: &automaton.table,
                tokenless: &self.spec.tokenless_rules(),
                certain: &self.spec.failing_rules(),
            };
            work(&Lexers {
                compiled: self,
                automaton,
                groups,
                refusals,
            })
        })
    }
}

/// A spec with its automata in their run-time form.
pub struct Lexers<'spec, 'a> {
    compiled: &'spec CompiledSpec,
    automaton: &'a Automaton<'a>,
    groups: Option<&'a Groups<'a>>,
    refusals: Refusals<'a>,
}

impl<'spec> Lexers<'spec, '_> {
    /// A lexer at the start of `text`. Its cursor can be moved to where another was saved.
    #[inline]
    pub fn of<'t>(&'t self, text: &'t str) -> Box<dyn Lexemes<'spec> + 't> {
        match self.compiled.spec.options.encoding {
            Encoding::Utf8 => Box::new(self.lexer(Supply::whole(text))),
            Encoding::Bytes => Box::new(self.lexer(Supply::whole(text.as_bytes()))),
        }
    }

    fn lexer<'t, T: Input + ?Sized>(
        &'t self,
        start: (Supply<'t, T>, Cursor<ModeId>),
    ) -> Lexer<'spec, 't, T> {
        let automata = (self.automaton, self.groups, Refusals { ..self.refusals });
        Lexer::new(self.compiled, automata, start)
    }
}

impl Halt<Infallible> {
    fn widen<E>(self) -> Halt<E> {
        match self {
            Self::Action(fault, span) => Halt::Action(fault, span),
            Self::Read(error) => Halt::Read(error),
        }
    }
}
