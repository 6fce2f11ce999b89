//! A checked program: every name is resolved and every expression has its type.

use std::num::NonZeroUsize;

use diagnostics::{FileId, Span};
use frontend::{ClassTable, Members};
use ids::{IdVec, define_id};
use vroom::ir::{BinaryOp, Location, UnaryOp};

use crate::basic::{self, BasicMethod};

define_id! {
    pub struct ClassId;
    pub struct AttributeId;
    pub struct MethodId;
    /// A formal or a local variable of one method. The formals come first.
    pub struct LocalId;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Int,
    Boolean,
    Class(ClassId),
    /// The type of `null`, which conforms to every class.
    Null,
    /// `SELF_TYPE`. Only a basic method's result has it, and no expression.
    Receiver,
    /// What an error has left. It agrees with everything, and never reaches the lowering.
    Unknown,
}

impl Type {
    pub const OBJECT: Type = Type::Class(basic::OBJECT);
    pub const STR: Type = Type::Class(basic::STR);

    pub fn is_primitive(self) -> bool {
        matches!(self, Type::Int | Type::Boolean)
    }

    /// Whether values of the two types may be strings or boxes, which `=` compares by content.
    pub fn may_equal_by_value(self, other: Type) -> bool {
        [self, other]
            .iter()
            .all(|&ty| matches!(ty, Type::STR | Type::OBJECT))
    }
}

pub struct Program<'s> {
    pub declarations: Declarations<'s>,
    pub definitions: IdVec<MethodId, Definition>,
    /// Each class's in the order of the text.
    pub initialisers: IdVec<ClassId, Vec<Initialiser>>,
}

/// All that one class can know of another.
pub struct Declarations<'s> {
    pub classes: ClassTable<'s, ClassId>,
    pub attributes: IdVec<AttributeId, Attribute<'s>>,
    pub methods: IdVec<MethodId, Method<'s>>,
    pub attribute_names: Members<ClassId, &'s str, AttributeId>,
    pub method_names: Members<ClassId, &'s str, MethodId>,
}

/// A name with a declared type.
#[derive(Clone, Copy)]
pub struct Variable<'s> {
    pub name: &'s str,
    pub ty: Type,
    /// Where the name is declared, unless that is in a basic class.
    pub place: Option<Location>,
}

pub struct Attribute<'s> {
    pub class: ClassId,
    pub variable: Variable<'s>,
}

pub struct Method<'s> {
    pub class: ClassId,
    pub name: &'s str,
    pub formals: Vec<Variable<'s>>,
    pub result: Type,
    pub overrides: Option<MethodId>,
    pub place: Option<Location>,
}

pub enum Definition {
    Basic(BasicMethod),
    Written(Body),
}

pub struct Body {
    pub file: FileId,
    /// The type and initial value of each local variable.
    pub locals: Vec<(Type, Option<Expr>)>,
    pub value: Expr,
}

pub struct Initialiser {
    pub file: FileId,
    pub attribute: AttributeId,
    pub value: Expr,
}

#[derive(Clone, Copy)]
pub enum Place {
    Local(LocalId),
    Attribute(AttributeId),
}

pub struct Expr {
    pub kind: Box<ExprKind>,
    pub ty: Type,
    /// The offset of its text, which is never a file's start. What the checker adds has none.
    pub start: Option<NonZeroUsize>,
}

/// A span is where a run-time error is shown.
pub enum ExprKind {
    Integer(i32),
    String(String),
    Boolean(bool),
    Null,
    This,
    Get(Place),
    Assign(Place, Expr),
    Dispatch(Span, MethodId, Expr, Vec<Expr>),
    If(Expr, Expr, Expr),
    While(Expr, Expr),
    /// What is evaluated for its effect, then the value.
    Block(Vec<Expr>, Expr),
    Select(Vec<(Expr, Expr)>),
    New(Span, ClassId),
    /// A primitive as an `Object`.
    Boxed(Expr),
    /// The primitive in an object that is known to be its box.
    Unboxed(Expr),
    IsNull(Expr),
    Unary(UnaryOp, Expr),
    Binary(Span, BinaryOp, Expr, Expr),
}

impl ExprKind {
    pub fn typed(self, ty: Type) -> Expr {
        let kind = Box::new(self);
        Expr {
            kind,
            ty,
            start: None,
        }
    }
}

impl Expr {
    /// Stands for an expression whose error has been reported.
    pub fn faulty() -> Self {
        ExprKind::Null.typed(Type::Unknown)
    }
}
