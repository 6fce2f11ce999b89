//! Every `%directive` of Bison's format, and what becomes of it.

use diagnostics::Diagnostic;

use super::Role;
use super::scanner::Lexeme;
use crate::codes;
use crate::grammar::Associativity::{self, Left, NonAssociative, Right, Unspecified};
use crate::grammar::ConflictKind::{self, ReduceReduce, ShiftReduce};
use crate::grammar::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    Symbols(Role),
    Operators(Associativity),
    Expect(ConflictKind),
    Define,
    Code,
    Include,
    Parameters,
    InitialAction,
    Fallback,
    Contextual,
    Hidden,
    Placeholder,
    Mistake,
    Shaped(Shape),
    Views,
    As,
    DefaultPrecedence(bool),
    Prec,
    Empty,
    /// Passed over, unless it selects a GLR skeleton.
    Skeleton,
    /// Concerns only the C that Bison writes, and is passed over with its arguments.
    ForC,
    Glr,
    Dprec,
    Merge,
    Predicate,
}

const DIRECTIVES: &[(&str, Directive)] = &[
    ("%token", Directive::Symbols(Role::Token)),
    ("%term", Directive::Symbols(Role::Token)),
    ("%external", Directive::Symbols(Role::External)),
    ("%nterm", Directive::Symbols(Role::Nonterminal)),
    ("%type", Directive::Symbols(Role::Typed)),
    ("%start", Directive::Symbols(Role::Start)),
    ("%left", Directive::Operators(Left)),
    ("%right", Directive::Operators(Right)),
    ("%nonassoc", Directive::Operators(NonAssociative)),
    ("%binary", Directive::Operators(NonAssociative)),
    ("%precedence", Directive::Operators(Unspecified)),
    ("%expect", Directive::Expect(ShiftReduce)),
    ("%expect-rr", Directive::Expect(ReduceReduce)),
    ("%define", Directive::Define),
    ("%code", Directive::Code),
    ("%include", Directive::Include),
    ("%parse-param", Directive::Parameters),
    ("%param", Directive::Parameters),
    ("%initial-action", Directive::InitialAction),
    ("%fallback", Directive::Fallback),
    ("%contextual", Directive::Contextual),
    ("%hidden", Directive::Hidden),
    ("%placeholder", Directive::Placeholder),
    ("%mistake", Directive::Mistake),
    ("%omit", Directive::Shaped(Shape::Omitted)),
    ("%collapse", Directive::Shaped(Shape::Collapsed)),
    ("%views", Directive::Views),
    ("%as", Directive::As),
    ("%default-prec", Directive::DefaultPrecedence(true)),
    ("%no-default-prec", Directive::DefaultPrecedence(false)),
    ("%prec", Directive::Prec),
    ("%empty", Directive::Empty),
    ("%skeleton", Directive::Skeleton),
    ("%debug", Directive::ForC),
    ("%defines", Directive::ForC),
    ("%destructor", Directive::ForC),
    ("%error-verbose", Directive::ForC),
    ("%file-prefix", Directive::ForC),
    ("%fixed-output-files", Directive::ForC),
    ("%header", Directive::ForC),
    ("%ident", Directive::ForC),
    ("%language", Directive::ForC),
    ("%lex-param", Directive::ForC),
    ("%locations", Directive::ForC),
    ("%name-prefix", Directive::ForC),
    ("%no-lines", Directive::ForC),
    ("%output", Directive::ForC),
    ("%printer", Directive::ForC),
    ("%pure-parser", Directive::ForC),
    ("%require", Directive::ForC),
    ("%token-table", Directive::ForC),
    ("%union", Directive::ForC),
    ("%verbose", Directive::ForC),
    ("%yacc", Directive::ForC),
    ("%glr-parser", Directive::Glr),
    ("%nondeterministic-parser", Directive::Glr),
    ("%dprec", Directive::Dprec),
    ("%merge", Directive::Merge),
    ("%?", Directive::Predicate),
];

impl Directive {
    /// Older files write `_` where Bison now writes `-`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.replace('_', "-");
        let entry = DIRECTIVES.iter().find(|(known, _)| *known == name);
        entry.map(|&(_, directive)| directive)
    }
}

pub fn unknown(lexeme: Lexeme<'_>) -> Diagnostic {
    let error = codes::UNKNOWN_DIRECTIVE.error(format!("unknown directive `{}`", lexeme.text));
    let error = error.at(lexeme.span, "");
    if lexeme.text == "%" {
        return error.rewrite("if it is a token, quote it: `'%'`", lexeme.span, "'%'");
    }
    error.respell(
        lexeme.text,
        lexeme.span,
        DIRECTIVES.iter().map(|&(name, _)| name),
    )
}
