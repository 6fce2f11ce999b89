//! A parser that is checked, and the questions that the back ends and the templates ask of it.

use codegen_templates::KindId;
use diagnostics::SourceFile;
use ids::IdVec;
use lexgen::internals::emit::Embedded;
use parse_runtime::internals::parsing::{FIRST_TOKEN, Shape};
use spec_syntax::rust_code::file_and_line;

use super::reduction::Reduction;
use super::token_kinds::TokenKinds;
use super::types::{StackId, Types};
use super::user_code::UserCode;
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Backend, Grammar, ProductionId, Symbol, TerminalId};
use crate::limits;
use crate::packed::Packed;

pub(super) struct Parser<'a> {
    pub source: SourceFile<'a>,
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub token_kinds: &'a TokenKinds,
    pub packed: Packed<'a>,
    pub lexer: Option<&'a Embedded<'a>>,
    pub user: &'a UserCode<'a>,
    pub types: &'a Types,
    /// The reductions as direct code makes them, and as the table driver does.
    pub reductions: IdVec<ProductionId, Reduction<'a>>,
    pub driven_reductions: IdVec<ProductionId, Reduction<'a>>,
    pub builds_tree: bool,
}

impl Parser<'_> {
    pub fn default_backend(&self) -> Backend {
        match self.automaton.states.len() <= limits::MAX_DIRECT_STATES {
            true => Backend::Direct,
            false => Backend::Tables,
        }
    }

    /// The stack for the value of the symbol that leads into `state`.
    pub fn stack_of(&self, state: StateId) -> Option<StackId> {
        self.types.stack_of(self.automaton.states[state].symbol?)
    }

    /// The file and line of `production`, for a comment.
    pub fn place_of(&self, production: ProductionId) -> String {
        file_and_line(self.source, self.grammar.productions[production].span)
    }

    /// The variant of `Kind` for a column of the tables. The end of input and `error` have none.
    fn identifier(&self, column: u16) -> Option<&str> {
        let kind = KindId::new(column.checked_sub(FIRST_TOKEN)?.into());
        Some(self.token_kinds.kinds.identifier(kind))
    }

    /// The path of the constant that holds the number of a column.
    pub fn constant(&self, column: u16) -> String {
        self.identifier(column)
            .map_or("END".to_owned(), |name| format!("T::{name}"))
    }

    /// The name and the value of each such constant.
    pub fn constants(&self) -> impl Iterator<Item = (&str, u16)> {
        let columns = 0..self.packed.terminals.len() as u16;
        columns.filter_map(|column| Some((self.identifier(column)?, column)))
    }

    /// The variant by which the lexer marks the end of input, if it does.
    pub fn end_marker(&self) -> Option<&str> {
        let kinds = &self.token_kinds.kinds;
        Some(kinds.identifier(kinds.id(&self.grammar.terminals[TerminalId::END].name)?))
    }

    /// Only a parser that shifts the end of input reads past it.
    pub fn token_iterator(&self) -> &'static str {
        let mut symbols = self.automaton.states.iter().map(|state| state.symbol);
        match symbols.any(|symbol| symbol == Some(Symbol::Terminal(TerminalId::END))) {
            true => "tokens.into_iter().fuse()",
            false => "tokens.into_iter()",
        }
    }

    /// A lexer that runs none of the user's code can run again after an error.
    pub fn lexer_feed(&self) -> String {
        let lexer = match self.has_typed_lexer() {
            true => "lex_reports.plain(&mut lexer)",
            false => self.new_lexer(),
        };
        match self.lexer.is_some_and(Embedded::is_pure) {
            _ if self.has_contextual_tokens() => format!("Relexing::new({lexer}, text.len())"),
            true => format!("ReadAhead::new({lexer}, Some(Lexer::new(text)), text.len())"),
            false => format!("ReadAhead::new({lexer}, None, text.len())"),
        }
    }

    pub fn has_contextual_tokens(&self) -> bool {
        !self.grammar.choices.contextual.is_empty()
    }

    /// Whether a syntax tree takes no note of the reductions by `production`.
    pub fn is_unlogged(&self, production: ProductionId) -> bool {
        self.packed.arrays.shapes[production.index()] == Shape::Unlogged
    }

    /// Whether the lexer notes some of its skips for the syntax tree.
    pub fn notes_skips(&self) -> bool {
        self.lexer.is_some_and(Embedded::notes_skips)
    }

    /// The expression for the lexer of a parse.
    pub fn new_lexer(&self) -> &'static str {
        match self.notes_skips() {
            true => "noting(Lexer::new(text))",
            false => "Lexer::new(text)",
        }
    }

    /// Whether the lexer has `%option error`.
    pub fn has_typed_lexer(&self) -> bool {
        self.lexer.is_some_and(Embedded::has_error_type)
    }

    /// Whether a parse runs none of the user's code, so that it can be tried without recovery first.
    pub fn may_parse_twice(&self) -> bool {
        self.builds_tree && self.lexer.is_some_and(Embedded::is_pure)
    }

    /// How far recovery may read ahead in tokens that the caller gives. Any action may inform those.
    pub fn pace(&self) -> &'static str {
        if self.builds_tree {
            "Ahead"
        } else {
            "Lockstep"
        }
    }

    /// Whether the machine keeps errors: those from `yyerror`, those of typed tokens, or those
    /// of the grammar's own type.
    pub fn has_reports(&self) -> bool {
        self.types.error.is_some()
            || self.has_typed_tokens()
            || self.user.functions.iter().any(|it| it.says_error)
    }
}
