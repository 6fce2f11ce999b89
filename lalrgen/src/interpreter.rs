//! Parses with a grammar's tables as they are, without generating code.

mod parses;

use diagnostics::Diagnostic;
use ids::IdVec;
pub use parse_runtime::internals::parsing::Parses;
use parse_runtime::internals::parsing::{
    self as runtime, Driver, Frame, Lookahead, Pace, Parse, Recorder, Skipping, Syntax, TreeBuilder,
};
use parse_runtime::{LexError, Recovered, Span, Token, Tree};
use spec_syntax::TokenName;

use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::grammar::{ProductionId, TerminalId};
use crate::packed::{DefaultReductions, Packed};
use crate::tables::Action;

/// Builds syntax trees, with the errors and recovery of a generated parser. It runs no actions.
pub struct Interpreter<'g> {
    pub(crate) packed: Packed<'g>,
    node_names: Vec<&'g str>,
    /// The terminal in each column, which here includes those that no production holds.
    terminals: Vec<TerminalId>,
    columns: IdVec<TerminalId, u16>,
}

/// What the parser is about to do.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    frames: &'a [Frame],
    /// The next token, or `None` if it is an error of the lexer or unknown to the grammar. During
    /// recovery it is [`TerminalId::ERROR`], and the stack is already unwound.
    pub lookahead: Option<TerminalId>,
    /// Its place.
    pub span: Span,
    /// The action.
    pub action: Action,
}

impl Step<'_> {
    /// The stack from the bottom up: each state, and the span of the symbol that led to it.
    pub fn stack(&self) -> impl DoubleEndedIterator<Item = (StateId, Span)> + ExactSizeIterator {
        self.frames.iter().map(|frame| {
            let span = runtime::span(frame.extent.start, frame.extent.end);
            (StateId::new(frame.state as usize), span)
        })
    }
}

/// What the interpreter does about a syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnError {
    /// It stops. A trace ends with [`Action::Error`].
    Stop,
    /// It goes on by the grammar's `error` rules. Where none applies it repairs the input, and a
    /// trace shows the parse of the repaired tokens.
    Recover,
}

impl<'g> Interpreter<'g> {
    /// With [`DefaultReductions::of`] the grammar, it takes the steps of a generated parser.
    pub fn new(analysis: &'g Analysis, defaults: DefaultReductions) -> Result<Self, Diagnostic> {
        let Analysis {
            grammar,
            automaton,
            tables,
            ..
        } = analysis;
        let tokens = grammar
            .terminals
            .entries()
            .skip(runtime::FIRST_TOKEN.into());
        let unused: Vec<_> = tokens.filter(|(_, token)| !token.used).collect();
        let extra_tokens: Vec<TokenName> =
            unused.iter().map(|(_, token)| token.name.clone()).collect();
        let packed = Packed::new(grammar, automaton, tables, &extra_tokens, defaults)?;

        let mut terminals = packed.terminals.clone();
        terminals.extend(unused.iter().map(|&(id, _)| id));
        let mut columns = IdVec::filled(0, terminals.len());
        for (column, &terminal) in (0..).zip(&terminals) {
            columns[terminal] = column;
        }
        Ok(Self {
            node_names: packed.node_names(unused.iter().map(|(_, token)| &token.name)),
            packed,
            terminals,
            columns,
        })
    }

    /// Parses `tokens` as the grammar's `start`th start symbol, and shows `trace` each step.
    ///
    /// A token's kind is `None` if the grammar does not know it.
    pub fn parse<'a, Text: AsRef<[u8]> + ?Sized>(
        &'a self,
        start: usize,
        text: &'a Text,
        tokens: impl IntoIterator<Item = Result<Token<Option<TerminalId>>, LexError>>,
        on_error: OnError,
        trace: impl FnMut(Step),
    ) -> Recovered<Tree<'a, Text>> {
        self.parse_counting(start, text, tokens, on_error, trace).0
    }

    /// Like [`parse`](Self::parse), but also gives the number of table lookups that recovery took.
    pub fn parse_counting<'a, Text: AsRef<[u8]> + ?Sized>(
        &'a self,
        start: usize,
        text: &'a Text,
        tokens: impl IntoIterator<Item = Result<Token<Option<TerminalId>>, LexError>>,
        on_error: OnError,
        trace: impl FnMut(Step),
    ) -> (Recovered<Tree<'a, Text>>, u64) {
        let tokens = tokens.into_iter().fuse();
        let tokens = tokens.map(|token| token.map(|token| self.numbered(token)));
        self.packed.with_tables(|tables| {
            let mut tracer = Tracer {
                tree: self.tree_builder(),
                terminals: &self.terminals,
                trace,
            };
            let parse = Parse {
                tables,
                start: start as u32,
                text: text.as_ref(),
            };
            let (Recovered { value, errors }, steps) = match on_error {
                OnError::Recover => {
                    let outcome = parse.recovering(&mut tracer, tokens, Pace::Ahead);
                    (outcome.recovered, outcome.steps)
                }
                OnError::Stop => {
                    let driver = &mut Driver::new(tables, parse.start, &mut tracer);
                    let result =
                        parse.strictly(driver, &mut Recorder::new(tokens, parse.text.len()));
                    let (value, errors) =
                        (result.is_ok().then_some(()), Vec::from_iter(result.err()));
                    (Recovered { value, errors }, 0)
                }
            };
            let has_tree = value.is_some() || on_error == OnError::Recover;
            let value = has_tree.then(|| tracer.tree.finish_recovered(text, value.is_some()));
            (Recovered { value, errors }, steps)
        })
    }

    /// Lends out its tables, as a `Document` takes them.
    pub fn with_tables<T>(&self, use_them: impl FnOnce(&runtime::Tables) -> T) -> T {
        self.packed.with_tables(use_them)
    }

    /// What gives its trees their meaning.
    pub fn syntax(&self) -> Syntax<'_> {
        let arrays = &self.packed.arrays;
        Syntax {
            names: &self.node_names,
            first_nonterminal: self.terminals.len(),
            kinds: &arrays.kinds,
            lengths: &arrays.lengths,
            shapes: &arrays.shapes,
            alternatives: &arrays.alternatives,
            skipping: Skipping::UNKNOWN,
        }
    }

    pub(crate) fn tree_builder(&self) -> TreeBuilder<'_> {
        TreeBuilder::new(&self.syntax())
    }

    pub(crate) fn numbered(&self, token: Token<Option<TerminalId>>) -> Token<u16> {
        Token::new(self.column(token.kind), token.span)
    }

    /// The number of `terminal` in the tables. Input that names a built-in terminal must not
    /// pass for it.
    pub fn column(&self, terminal: Option<TerminalId>) -> u16 {
        let column = terminal.map(|terminal| self.columns[terminal]);
        let column = column.filter(|&column| column >= runtime::FIRST_TOKEN);
        column.unwrap_or(self.terminals.len() as u16)
    }
}

struct Tracer<'a, F> {
    tree: TreeBuilder<'a>,
    terminals: &'a [TerminalId],
    trace: F,
}

impl<F: FnMut(Step)> runtime::Semantics for Tracer<'_, F> {
    fn observe(&mut self, frames: &[Frame], next: Lookahead, action: runtime::Action) {
        let action = match action {
            runtime::Action::Shift(state) => Action::Shift(StateId::new(state as usize)),
            runtime::Action::Reduce(id) => Action::Reduce(ProductionId::new(id as usize)),
            runtime::Action::Accept => Action::Accept,
            runtime::Action::Error => Action::Error,
        };
        (self.trace)(Step {
            frames,
            lookahead: self.terminals.get(usize::from(next.terminal)).copied(),
            span: next.span,
            action,
        });
    }

    fn shift(&mut self, token: Lookahead) {
        self.tree.shift(token);
    }

    fn reduce(&mut self, id: u32, frames: &[Frame], next: Lookahead) -> Result<(), runtime::Stop> {
        self.tree.reduce(id, frames, next)
    }

    fn discard(&mut self, state: u32) {
        self.tree.discard(state);
    }

    fn pass_over(&mut self, token: Lookahead) {
        self.tree.pass_over(token);
    }
}
