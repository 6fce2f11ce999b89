//! The lowered grammar: plain BNF over numbered symbols.
//!
//! Every name is resolved, EBNF and parameterised rules are expanded, each mid-rule action has a
//! nonterminal of its own, and every nonterminal is both reachable and productive.

mod choices;
mod display;
mod hints;
mod preference;
mod semantics;
mod settings;
mod shape;
mod strays;
mod types;
mod views;

use diagnostics::FileSpan;
use id_set::IdSet;
use ids::{IdVec, define_id};
use spec_syntax::TokenName;

pub use choices::Choices;
pub use hints::{Hints, LexerFacts, Mistake};
pub use preference::Preference;
pub use semantics::{ActionInput, Argument, Semantics, Snippet, UserAction, Value};
pub use settings::{
    Backend, ConflictKind, DefaultReductions, Expectation, LrKind, Parameter, Preamble, Settings,
    Strategy,
};
pub use shape::{Counts, HelperUseId, Shape, Slot};
pub use types::{Type, WrittenType, dollar_names};
pub use views::{
    Accessor, EnumId, Form, Pick, Step, StructId, ViewEnum, ViewStruct, ViewType, Views,
};

define_id! {
    /// A terminal of a [`Grammar`].
    pub struct TerminalId;
}
define_id! {
    /// A nonterminal of a [`Grammar`].
    pub struct NonterminalId;
}
define_id! {
    /// A production of a [`Grammar`].
    pub struct ProductionId;
}
define_id! {
    /// A block of the user's code, shared by the productions that one alternative expands to.
    pub struct ActionId;
}

/// A set of one grammar's terminals. [`Grammar::empty_set`] makes one.
pub type TerminalSet = IdSet<TerminalId>;

impl TerminalId {
    /// The end of input.
    pub const END: Self = Self::new(0);
    /// The `error` token of recovery rules.
    pub const ERROR: Self = Self::new(1);
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(TerminalId),
    /// A symbol that has productions.
    Nonterminal(NonterminalId),
}

impl Symbol {
    /// The terminal, if this is one.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Nonterminal(_) => None,
        }
    }

    /// The nonterminal, if this is one.
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

/// An augmented context-free grammar with its actions.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// [`TerminalId::END`], [`TerminalId::ERROR`], then the others in order of first mention.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// One augmenting symbol for each start symbol, then the others.
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// One augmenting production for each start symbol, then the others in the order written.
    pub productions: IdVec<ProductionId, Production>,
    /// The user's actions.
    pub actions: IdVec<ActionId, UserAction>,
    /// The start symbols; never empty. Parsing the `i`th begins in state `i`.
    pub starts: Vec<Start>,
    /// What the declarations say beyond the symbols.
    pub settings: Settings,
    /// What shapes its errors.
    pub hints: Hints,
    /// For each use of a list or a group, the slots of each of its productions.
    pub helper_uses: IdVec<HelperUseId, Vec<Vec<Slot>>>,
    /// The typed views of its tree, if it asks for them.
    pub views: Option<Views>,
    /// The tokens that the parser may take for others.
    pub choices: Choices,
}

/// A start symbol `S`.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    /// `S` itself.
    pub symbol: NonterminalId,
    /// `S' -> S`, which is accepted and never reduced.
    pub production: ProductionId,
}

/// A token of the grammar.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// What the lexer calls it.
    pub name: TokenName,
    /// The `"text"` of `%token NAME "text"`: a second spelling, and the wording in messages.
    pub alias: Option<String>,
    /// Whether some rule spells it by that alias.
    pub written_as_alias: bool,
    /// The number of `%token NAME 300`.
    pub number: Option<u32>,
    /// The `<Type>` of its declaration, which has no effect unless it has a block.
    pub tag: Option<Snippet>,
    /// The block of its declaration, with its braces: an action, or a pattern of `api.token.type`.
    pub block: Option<Snippet>,
    /// The type of its value: its text, unless the block gives it another.
    pub ty: Type,
    /// Whether `%external` says that an adapter makes it, not the lexer.
    pub external: bool,
    /// Whether a production holds it, or it may be taken for another. One that only names a
    /// precedence needs no lexer rule.
    pub used: bool,
    /// Its place among the `%left`, `%right`, `%nonassoc` and `%precedence` lines.
    pub precedence: Option<Precedence>,
    /// Its first mention; empty for the two built-in terminals.
    pub span: FileSpan,
}

impl Terminal {
    /// A token of which only the name is declared.
    pub fn new(name: TokenName, span: FileSpan) -> Self {
        Self {
            name,
            alias: None,
            written_as_alias: false,
            number: None,
            tag: None,
            block: None,
            ty: Type::Text,
            external: false,
            used: false,
            precedence: None,
            span,
        }
    }
}

/// How tightly a token binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// Higher binds tighter.
    pub level: u32,
    /// What happens between equal levels.
    pub associativity: Associativity,
    /// The token's mention in the declaration.
    pub span: FileSpan,
}

/// How a conflict between equal precedence levels is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    NonAssociative,
    /// `%precedence`: it stays a conflict.
    Unspecified,
}

/// A symbol that has productions.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// Not always an identifier, and not always unique: `expr`, `stmt+`, `parens(expr)`, `$@1`.
    pub name: String,
    /// Where it comes from.
    pub origin: Origin,
    /// The type of its value.
    pub ty: Type,
    /// Where that type is written, if it is.
    pub type_span: Option<FileSpan>,
    /// Its productions, in ascending order.
    pub productions: Vec<ProductionId>,
    /// If it is a rule, the name that `%as` gives to each of its alternatives.
    pub alternatives: Vec<Option<Snippet>>,
    /// Its declared shape in a syntax tree. One that is not a rule is omitted.
    pub shape: Shape,
    /// How many children it can give to its parent's node.
    pub counts: Counts,
    /// Where it is first defined.
    pub span: FileSpan,
}

/// Why a nonterminal exists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The user wrote its rule.
    Rule,
    /// It is an instance of the parameterised rule of this name.
    Instance(String),
    /// It stands for a repetition, an option or a group.
    Ebnf,
    /// It runs a mid-rule action.
    MidRule,
    /// It is the `S'` of a start symbol.
    Augmented,
}

impl Nonterminal {
    /// Whether it is an omitted rule that only chooses among single children, as in `a: b | c`.
    pub fn is_choice(&self) -> bool {
        self.shape == Shape::Omitted && self.counts == Counts::ONE && self.alternatives.len() > 1
    }

    /// The name of its nodes in a syntax tree, or `None` if it is not a rule.
    pub fn node_name(&self) -> Option<&str> {
        match &self.origin {
            Origin::Rule => Some(&self.name),
            Origin::Instance(rule) => Some(rule),
            Origin::Ebnf | Origin::MidRule | Origin::Augmented => None,
        }
    }
}

/// One way to derive a nonterminal.
#[derive(Clone, Debug)]
pub struct Production {
    /// The nonterminal derived.
    pub lhs: NonterminalId,
    /// The symbols it is replaced by.
    pub rhs: Vec<Symbol>,
    /// For a mid-rule action, whose `rhs` is empty: the symbols before it in its production.
    /// They are on the stack when it runs, and its [`Value::Symbol`]s count them in place of `rhs`.
    pub context: Vec<Symbol>,
    /// How its value is made.
    pub semantics: Semantics,
    /// The token whose precedence it takes: that of `%prec`, or else its last terminal.
    pub precedence: Option<TerminalId>,
    /// What it says to a GLR parser about other readings of the same text.
    pub preference: Preference,
    /// Which of its rule's alternatives it comes from, counted from 0.
    pub alternative: usize,
    /// Whether it has a node in a syntax tree.
    pub shape: Shape,
    /// The alternative as written, without its last action.
    pub span: FileSpan,
    /// Where each symbol of `rhs` is written.
    pub rhs_spans: Vec<FileSpan>,
    /// The labels of each symbol of `rhs`, under `%views`. A helper's are in [`Grammar::helper_uses`].
    pub slots: Vec<Slot>,
}

impl Grammar {
    /// Whether `production` is the `S' -> S` of a start symbol.
    pub fn is_augmenting(&self, production: ProductionId) -> bool {
        production.index() < self.starts.len()
    }

    /// The number of productions, leaving out the augmenting ones.
    pub fn production_count(&self) -> usize {
        self.productions.len() - self.starts.len()
    }

    /// Whether some production recovers from errors with the `error` token.
    pub fn has_error_rules(&self) -> bool {
        self.terminals[TerminalId::ERROR].used
    }

    /// Whether it has any action, or any token that has a block.
    pub fn has_actions(&self) -> bool {
        !self.actions.is_empty() || self.terminals.iter().any(|token| token.block.is_some())
    }

    /// The type of a symbol's value.
    pub fn type_of(&self, symbol: Symbol) -> Type {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal].ty.clone(),
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal].ty.clone(),
        }
    }

    /// How many children `production` can have in a syntax tree.
    pub fn child_counts(&self, production: ProductionId) -> Counts {
        let mut counts = Counts::ZERO;
        for &symbol in &self.productions[production].rhs {
            counts = counts.then(self.counts(symbol));
        }
        counts
    }

    /// How many children `symbol` can give to its parent's node.
    pub fn counts(&self, symbol: Symbol) -> Counts {
        let rule = symbol.nonterminal();
        rule.map_or(Counts::ONE, |id| self.nonterminals[id].counts)
    }

    /// The name that `%as` gives to the alternative of `production`.
    pub fn alternative_name(&self, production: ProductionId) -> Option<&Snippet> {
        let production = &self.productions[production];
        let names = &self.nonterminals[production.lhs].alternatives;
        names.get(production.alternative)?.as_ref()
    }

    /// An empty set with room for every terminal.
    pub fn empty_set(&self) -> TerminalSet {
        TerminalSet::new(self.terminals.len())
    }
}
