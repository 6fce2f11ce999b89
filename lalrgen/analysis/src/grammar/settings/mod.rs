//! What a grammar's declarations say beyond its symbols.

mod preamble;

use std::fmt;

use diagnostics::{FileId, FileSpan};
use spec_syntax::Language;

use super::Snippet;
pub use preamble::Preamble;

/// The declarations that concern the whole grammar. Every `%define` has been checked, and is a field.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Whether the file is in textbook notation, and so has no declarations.
    pub is_textbook: bool,
    /// Where a cure can add a declaration; nowhere in textbook notation.
    pub preamble: Option<Preamble>,
    /// Whether the grammar's code is plainly C. No directive says so; it is told from the code.
    pub language: Language,
    /// `%define api.token.prefix`: what the lexer may put before each token's name.
    pub token_prefix: String,
    /// `%define api.error.type`: the type that actions fail with.
    pub error_type: Option<Snippet>,
    /// `%define api.token.type`: the type of the tokens that the user's own lexer gives.
    pub token_type: Option<Snippet>,
    /// `%define backend`. Without it, the size of the automaton decides.
    pub backend: Option<Backend>,
    /// `%define lr.default-reduction`.
    pub default_reductions: DefaultReductions,
    /// `%define lr.type`.
    pub lr: LrKind,
    /// `%define conflicts`.
    pub strategy: Strategy,
    /// `%define lr.max-states`.
    pub max_states: Option<usize>,
    /// `%define lr.keep-unreachable-state`.
    pub counts_unreachable_states: bool,
    /// `%views`.
    pub has_views: bool,
    /// `%glr-parser`, or the `%skeleton` that implies it.
    pub glr: Option<FileSpan>,
    /// Each `%?{ }`. It stands in its production as an action.
    pub predicates: Vec<FileSpan>,
    /// Every `%expect` and `%expect-rr`, in order.
    pub expectations: Vec<Expectation>,
    /// `%parse-param` and `%param`, in order.
    pub parameters: Vec<Parameter>,
    /// The insides of `%{ %}` and `%code { }`, then the text after the second `%%`.
    pub code: Vec<Snippet>,
    /// `%initial-action`, with its braces.
    pub initial_action: Option<Snippet>,
}

impl Settings {
    /// The settings of the `text` of a file in Bison's format, before any declaration is read.
    pub(crate) fn of_file(text: &str, file: FileId, language: Language) -> Self {
        Self {
            language,
            preamble: Some(Preamble::new(text, file)),
            ..Self::default()
        }
    }
}

/// The construction that builds a parser's states and lookaheads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum LrKind {
    /// LR(0): a state reduces whatever comes next.
    Lr0,
    /// SLR(1): a state reduces on every token that can follow the nonterminal anywhere.
    Slr,
    /// LALR(1): the LR(0) states, with the lookaheads that can occur in each.
    #[default]
    Lalr,
    /// IELR(1): acts as canonical LR(1), but splits only the LALR(1) states that need it.
    Ielr,
    /// Canonical LR(1).
    Lr1,
}

impl LrKind {
    /// Every kind, from the weakest to the strongest.
    pub const ALL: &[Self] = &[Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// The word for it in `--lr` and `%define lr.type`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
        }
    }

    /// The kind with this [`keyword`](Self::keyword). Bison's `canonical-lr` is `lr1`.
    pub fn from_keyword(word: &str) -> Option<Self> {
        let word = if word == "canonical-lr" { "lr1" } else { word };
        Self::ALL
            .iter()
            .copied()
            .find(|kind| kind.keyword() == word)
    }
}

impl fmt::Display for LrKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Lr1 => "canonical LR(1)",
        })
    }
}

/// The form that a parser's automaton takes. Both forms behave alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Each state is code, and each transition a jump. It is the faster to run.
    Direct,
    /// Compressed tables and a loop over them. It is the smaller, and the faster to compile.
    Tables,
}

/// Which states reduce without looking at the next token: Bison's `lr.default-reduction`.
///
/// Defaults make tables small and code fast. They put off the detection of an error, but never
/// past a shift, and the tokens that a message expects are exact regardless.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DefaultReductions {
    /// Each state that reduces at all, unless it shifts `error`.
    #[default]
    Most,
    /// The states that have no other action.
    Consistent,
    /// None, as in textbooks.
    Never,
}

/// How the conflicts that precedence leaves open are settled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// A shift beats a reduction, and the earlier of two reductions wins.
    #[default]
    Yacc,
    /// The production written first wins, and a production against itself reduces.
    RuleOrder,
}

/// A declared number of conflicts.
#[derive(Clone, Copy, Debug)]
pub struct Expectation {
    /// What it counts.
    pub kind: ConflictKind,
    /// The number.
    pub count: usize,
    /// The declaration.
    pub span: FileSpan,
    /// The [span](super::Production::span) of the alternative it stands in, if it is not global.
    pub alternative: Option<FileSpan>,
}

/// The two kinds of conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ConflictKind {
    /// A token can be shifted, or a production reduced before it.
    ShiftReduce,
    /// Two productions can be reduced before the same token.
    ReduceReduce,
}

impl fmt::Display for ConflictKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        })
    }
}

/// The inside of `%parse-param { name: Type }`. It is not checked here, and may be C.
pub type Parameter = Snippet;
