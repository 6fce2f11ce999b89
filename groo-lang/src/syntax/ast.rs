//! The syntax tree: a program as it was written, less its brackets and layout.

use std::collections::HashSet;

use diagnostics::FileId;
pub use frontend::Name;
use frontend::Node;
use parse_runtime::Span;

use super::operator::{BinaryOp, UnaryOp};

/// The declarations of all its files.
#[derive(Default)]
pub struct Program<'src> {
    pub declarations: Vec<Declaration<'src>>,
    /// Whether syntax errors have cost it some statements.
    pub has_unreadable_lines: bool,
    /// The names on those lines, any of which may have been declared there.
    pub doubtful_names: HashSet<&'src str>,
}

pub enum Declaration<'src> {
    Class(Class<'src>),
    Enum(Enum<'src>),
}

impl<'src> Declaration<'src> {
    pub fn name(&self) -> Name<'src> {
        match self {
            Self::Class(class) => class.name,
            Self::Enum(declared) => declared.name,
        }
    }
}

pub struct Class<'src> {
    pub file: FileId,
    pub name: Name<'src>,
    pub parent: Option<Name<'src>>,
    pub members: Vec<Member<'src>>,
}

pub struct Enum<'src> {
    pub file: FileId,
    pub name: Name<'src>,
    pub labels: Vec<Label<'src>>,
}

pub struct Label<'src> {
    pub name: Name<'src>,
    /// The digits after `=`, and their place.
    pub value: Option<(&'src str, Span)>,
}

pub struct Member<'src> {
    pub is_private: bool,
    pub kind: MemberKind<'src>,
}

pub enum MemberKind<'src> {
    Field(Field<'src>),
    Method(Name<'src>, Function<'src>),
    /// Its result is `void`.
    Constructor(Name<'src>, Function<'src>),
}

pub struct Field<'src> {
    pub ty: Type<'src>,
    pub name: Name<'src>,
    pub initialiser: Option<Expr<'src>>,
}

/// What methods and anonymous functions have in common.
pub struct Function<'src> {
    pub parameters: Vec<Parameter<'src>>,
    pub result: Type<'src>,
    pub body: Block<'src>,
    /// If so, the body is one statement, and an expression there is the result.
    pub is_in_brackets: bool,
}

pub struct Parameter<'src> {
    pub ty: Type<'src>,
    pub name: Name<'src>,
}

pub type Type<'src> = Node<TypeKind<'src>>;
pub type Pattern<'src> = Node<PatternKind<'src>>;
pub type Stmt<'src> = Node<StmtKind<'src>>;
pub type Expr<'src> = Node<ExprKind<'src>>;
pub type Block<'src> = Vec<Stmt<'src>>;

pub enum TypeKind<'src> {
    Named(Name<'src>),
    Array(Type<'src>),
    /// The key, and the value, which is written first.
    Map(Type<'src>, Type<'src>),
    Tuple(Vec<Type<'src>>),
    /// `parameters -> result`, where `()` leaves the parameters out.
    Function(Option<Type<'src>>, Type<'src>),
}

/// A name, or patterns in brackets.
pub enum PatternKind<'src> {
    Name(Name<'src>),
    Tuple(Vec<Pattern<'src>>),
}

pub enum StmtKind<'src> {
    Var(Vec<Variable<'src>>),
    Expr(Expr<'src>),
    /// The `if` and each `elif`, then the `else`.
    If(Vec<Branch<'src>>, Option<Block<'src>>),
    While(Branch<'src>),
    For(Pattern<'src>, Expr<'src>, Block<'src>),
    /// `for i in from..to`.
    Count(Pattern<'src>, [Expr<'src>; 2], Block<'src>),
    Markup(Vec<Piece<'src>>),
    Return(Option<Expr<'src>>),
    Break,
    Continue,
    /// Stands for a statement with a syntax error.
    Unreadable,
}

/// A part of a line of markup.
pub enum Piece<'src> {
    /// As it is written, with its braces doubled.
    Text(&'src str),
    /// The expression, and the place of the hole with its braces.
    Hole(Expr<'src>, Span),
}

/// One of the declarations after `var`.
pub enum Variable<'src> {
    Unassigned(Name<'src>),
    Assigned(Pattern<'src>, Expr<'src>),
}

pub struct Branch<'src> {
    pub condition: Expr<'src>,
    pub body: Block<'src>,
}

pub enum ExprKind<'src> {
    Literal(Literal<'src>),
    Name(Name<'src>),
    This,
    Super(Name<'src>),
    /// The arguments of `super(..)`, and the place of their brackets.
    SuperCall(Vec<Expr<'src>>, Span),
    Member(Expr<'src>, Name<'src>),
    /// What is indexed, the index, and the place of the brackets.
    Index(Expr<'src>, Expr<'src>, Span),
    Slice(Expr<'src>, Bounds<'src>, Span),
    Is(Expr<'src>, Type<'src>),
    /// The value, the type, and the place of the keyword.
    As(Expr<'src>, Type<'src>, Span),
    /// The callee, the arguments, and the place of the `(`.
    Call(Expr<'src>, Vec<Expr<'src>>, Span),
    Unary(Operator<UnaryOp>, Expr<'src>),
    Binary(Operator<BinaryOp>, Expr<'src>, Expr<'src>),
    /// The target and the value.
    Assign(Expr<'src>, Expr<'src>),
    /// `target += value`, and the like.
    Update(Operator<BinaryOp>, Expr<'src>, Expr<'src>),
    Array(Vec<Expr<'src>>),
    Map(Vec<(Expr<'src>, Expr<'src>)>),
    Tuple(Vec<Expr<'src>>),
    Function(Box<Function<'src>>),
}

/// `from..to`, of which one may be left out.
pub struct Bounds<'src> {
    pub from: Option<Expr<'src>>,
    pub to: Option<Expr<'src>>,
}

/// Numbers and strings are still as they were written. A string has its own place, without any
/// brackets around it.
#[derive(Clone, Copy)]
pub enum Literal<'src> {
    Int(&'src str),
    Float(&'src str),
    String(&'src str, Span),
    Bool(bool),
    Null,
}

#[derive(Clone, Copy)]
pub struct Operator<Op> {
    pub op: Op,
    pub span: Span,
}
