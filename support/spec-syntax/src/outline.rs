//! What an editor needs to know of a spec, even of one that is half written.

use diagnostics::FileSpan;
use ordered::Sort;

/// The names and the rules of a lexer spec or a grammar. Faults leave out only what they spoil.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    /// Every place where a name is declared or used, in the order of the text.
    pub mentions: Vec<Mention>,
    /// The rules, in the order of the text.
    pub rules: Vec<RuleExtent>,
}

/// One place where a name stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention {
    /// The name. Mentions of one thing have the same name and kind, so an alias gives its token's.
    pub name: String,
    /// What it names.
    pub kind: NameKind,
    /// Whether this place declares or defines it.
    pub is_declaration: bool,
    /// The name as written, with its quotes if it has any.
    pub span: FileSpan,
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NameKind {
    /// A named pattern of a lexer spec.
    Definition,
    /// A mode of a lexer spec.
    Mode,
    /// A named token.
    Token,
    /// A quoted token. Its name is its decoded text.
    Literal,
    /// A nonterminal of a grammar.
    Nonterminal,
    /// A parameter of the grammar rule that it stands in.
    Parameter,
    /// A symbol that the grammar does not define.
    Undefined,
}

/// Where a rule stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleExtent {
    /// The pattern of a lexer rule, or the name of a grammar rule.
    pub head: FileSpan,
    /// The whole rule, with its actions.
    pub whole: FileSpan,
}

impl Outline {
    /// Notes a place where a name stands. Of two mentions at one place, the first counts.
    pub fn mention(&mut self, name: &str, kind: NameKind, is_declaration: bool, span: FileSpan) {
        self.mentions.push(Mention {
            name: name.to_owned(),
            kind,
            is_declaration,
            span,
        });
    }

    /// Puts the mentions in the order of the text, with one for each place.
    #[must_use]
    pub fn sorted(mut self) -> Self {
        self.mentions.order_by_key(|mention| mention.span);
        self.mentions.dedup_by_key(|mention| mention.span);
        self
    }
}
