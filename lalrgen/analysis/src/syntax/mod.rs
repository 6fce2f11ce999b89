//! Reading a grammar file, in Bison's format or in textbook notation.
//!
//! The result keeps the file's shape. Its names are not looked up yet; that is the job of `lower`.

mod choices;
mod commas;
mod declarations;
mod delimited;
mod directives;
mod elements;
mod glr;
mod hints;
pub mod includes;
mod parser;
mod rules;
mod scanner;
mod shapes;
mod textbook;

use diagnostics::{Diagnostic, FileSpan, SourceFile};
use ordered::OrderedSet;
use parse_runtime::LexError;

use crate::codes;
use crate::grammar::{Associativity, Preference, Settings, Shape, Snippet};
pub use choices::{Choices, Fallback};
pub use hints::{Hints, Mistake, Placeholder};

/// Reads a grammar. Where there are errors the result lacks the parts that they spoil.
pub fn read(file: SourceFile<'_>, messages: &mut Vec<Diagnostic>) -> Spec {
    let text = file.source().text();
    if is_in_bisons_format(&text[spec_syntax::start_of(text)..]) {
        parser::parse(file, messages)
    } else {
        textbook::parse(text, file.id(), messages)
    }
}

/// Whether `text` has a `%%`, or includes a file that may have it. One in a textbook grammar's
/// comment does not count.
fn is_in_bisons_format(text: &str) -> bool {
    text.lines().any(|line| {
        (line.contains("%%") && !textbook::is_comment_line(line)) || line.starts_with("%include \"")
    })
}

/// An error for the character `c` at `span`. It names invisible and look-alike characters.
fn stray(c: char, span: FileSpan) -> Diagnostic {
    let message = LexError::unexpected(c, span.start).message().to_string();
    let error = codes::UNEXPECTED_CHARACTER.error(message).at(span, "");
    spec_syntax::with_plain_spelling(error, c, span)
}

/// A grammar file as written.
#[derive(Debug, Default)]
pub struct Spec {
    pub declarations: Vec<Declaration>,
    pub rules: Vec<Rule>,
    pub defines: Vec<Define>,
    pub hints: Hints,
    /// The rules of `%omit` and `%collapse`.
    pub shapes: Vec<(Name, Shape)>,
    pub choices: Choices,
    /// The first `%dprec` or `%merge`.
    pub first_preference: Option<FileSpan>,
    /// The settings that need no checking. Those of `defines` still have their defaults.
    pub settings: Settings,
    /// `%no-default-prec`: only `%prec` gives a production a precedence.
    pub explicit_precedence_only: bool,
    /// Whether text was skipped after a syntax error.
    pub is_partial: bool,
    /// Whether an included file could not be read.
    pub lacks_file: bool,
    /// The words of the rules and declarations with such an error. They may only seem undefined.
    pub spoiled_names: OrderedSet<String>,
    /// The names and literals among those words, with their places.
    pub spoiled_symbols: Vec<Name>,
}

/// A name, or a quoted literal with its escapes decoded.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub quoting: Quoting,
    pub span: FileSpan,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoting {
    Bare,
    Single,
    /// A string, which stands for the token that has it as an alias, if any does.
    Double,
}

impl Name {
    pub fn is_quoted(&self) -> bool {
        self.quoting != Quoting::Bare
    }

    /// Which of a rule's `parameters` this is.
    pub fn position_among(&self, parameters: &[Name]) -> Option<usize> {
        let is_this = |parameter: &Name| parameter.text == self.text && !self.is_quoted();
        parameters.iter().position(is_this)
    }
}

/// `%define name value`.
#[derive(Debug)]
pub struct Define {
    pub name: Name,
    /// The value without its quotes or braces; empty if there is none.
    pub value: Snippet,
    /// The whole declaration.
    pub span: FileSpan,
}

/// What a declaration says of one symbol.
#[derive(Debug)]
pub struct Declaration {
    pub symbol: Name,
    pub role: Role,
    /// The inside of the `<tag>` before it.
    pub tag: Option<Snippet>,
    pub number: Option<u32>,
    pub alias: Option<Name>,
    /// The block after a token, with its braces.
    pub block: Option<Snippet>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// `%token`.
    Token,
    /// `%external`.
    External,
    /// `%left` and its kin, with the line's level.
    Operator(Associativity, u32),
    /// `%nterm`.
    Nonterminal,
    /// `%type`.
    Typed,
    /// `%start`.
    Start,
}

/// `name(parameters)[result_name] <type>: alternatives ;`. The type is kept as a declaration.
#[derive(Debug)]
pub struct Rule {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub result_name: Option<Name>,
    pub alternatives: Vec<Alternative>,
    /// From its name to its end, or to where reading went on after a syntax error.
    pub span: FileSpan,
}

#[derive(Debug, Default)]
pub struct Alternative {
    pub elements: Vec<Element>,
    /// The action at its end.
    pub action: Option<Snippet>,
    /// The token of `%prec`.
    pub precedence: Option<Name>,
    pub preference: Preference,
    /// The name of `%as`.
    pub name: Option<Name>,
    /// The elements, or the `:`, `|` or `%empty` that stands for none.
    pub span: FileSpan,
}

/// What counts as one `$n`.
#[derive(Debug)]
pub struct Element {
    pub term: Term,
    /// The name of `term[name]`.
    pub name: Option<Name>,
    pub span: FileSpan,
}

#[derive(Debug)]
pub enum Term {
    Symbol(Name),
    /// `rule(arguments)`.
    Call {
        rule: Name,
        arguments: Vec<Element>,
    },
    /// `<tag>(a | b)`.
    Group {
        tag: Option<Snippet>,
        alternatives: Vec<Alternative>,
    },
    /// `x?`.
    Optional(Box<Element>),
    /// `x*`, `x+`, `x ** separator` or `x ++ separator`.
    List {
        element: Box<Element>,
        separator: Option<Box<Element>>,
        may_be_empty: bool,
    },
    /// `<tag>{ code }` before the end of an alternative.
    MidRule {
        tag: Option<Snippet>,
        code: Snippet,
    },
}

impl Element {
    pub fn is_action(&self) -> bool {
        matches!(self.term, Term::MidRule { .. })
    }

    /// The elements directly inside this one.
    pub fn children(&self) -> impl Iterator<Item = &Element> {
        let children: Vec<&Element> = match &self.term {
            Term::Symbol(_) | Term::MidRule { .. } => Vec::new(),
            Term::Call { arguments, .. } => arguments.iter().collect(),
            Term::Group { alternatives, .. } => alternatives
                .iter()
                .flat_map(|alternative| &alternative.elements)
                .collect(),
            Term::Optional(element) => vec![element],
            Term::List {
                element, separator, ..
            } => [&**element]
                .into_iter()
                .chain(separator.as_deref())
                .collect(),
        };
        children.into_iter()
    }
}
