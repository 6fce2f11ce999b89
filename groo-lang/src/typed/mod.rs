//! The typed tree, which the checker makes and both engines read.
//!
//! Names are resolved and every expression has its type. Enum labels have become numbers,
//! operators on objects and lines of markup have become calls, overloads are chosen, and a bare member's
//! name has gained its `this`. A span is in the file of the class or the [`Function`] around it.

mod declarations;

use std::rc::Rc;

use diagnostics::{FileId, Span};
use ids::IdVec;

use crate::builtin::Builtin;
use crate::syntax::operator::{BinaryOp, UnaryOp};
use crate::types::{ClassId, TypeId};
pub use declarations::*;

/// What call traces call a function that has no name.
pub const ANONYMOUS: &str = "anonymous function";

/// A program without errors.
pub struct Program<'src> {
    pub declared: Declarations<'src>,
    pub initialisers: IdVec<FieldId, Option<Expr>>,
    pub bodies: IdVec<MethodId, Function>,
    /// `MainClass().main()`.
    pub entry: Expr,
}

pub struct Function {
    pub file: FileId,
    /// They are the first variables of the body's scope.
    pub parameters: Vec<LocalId>,
    pub result: TypeId,
    pub body: Block,
}

/// A scope.
pub struct Block {
    /// How many variables it declares.
    pub size: usize,
    pub statements: Vec<Stmt>,
}

pub enum Stmt {
    /// Declares a variable that starts at its type's default.
    Declare(LocalId),
    /// Declares the pattern's variables.
    Bind(Pattern, Expr),
    Evaluate(Expr),
    If(Vec<Branch>, Option<Block>),
    While(Box<Branch>),
    For(Box<Loop>),
    Count(Box<Count>),
    Return(Option<Expr>),
    Break,
    Continue,
}

pub struct Branch {
    pub condition: Expr,
    pub body: Block,
}

pub struct Loop {
    /// Its variables belong to the body's scope.
    pub pattern: Pattern,
    pub array: Expr,
    pub body: Block,
}

/// `for variable in from..to`.
pub struct Count {
    /// It belongs to the body's scope.
    pub variable: LocalId,
    pub from: Expr,
    pub to: Expr,
    pub body: Block,
}

pub enum Pattern {
    Local(LocalId),
    Tuple(Vec<Pattern>),
}

pub struct Expr {
    pub kind: Box<ExprKind>,
    pub ty: TypeId,
    pub span: Span,
    /// The part that a run-time error points at: an operator, a bracket or a member's name.
    pub site: Span,
}

impl Expr {
    pub fn new(kind: ExprKind, ty: TypeId, span: Span) -> Self {
        Self {
            kind: Box::new(kind),
            ty,
            span,
            site: span,
        }
    }

    /// Stands for an expression whose error has been reported.
    pub fn faulty(span: Span) -> Self {
        Self::new(ExprKind::Null, TypeId::ERROR, span)
    }

    pub fn at(self, site: Span) -> Self {
        Self { site, ..self }
    }
}

pub enum ExprKind {
    Bool(bool),
    Int(i32),
    Float(f64),
    String(String),
    Null,
    /// The object, which lies this many scopes out from the current one.
    This(usize),
    Get(Place),
    Assign(Place, Expr),
    Update(Box<Update>),
    Held(Held),
    /// A method as a closure over the object.
    Method(Expr, MethodId, Dispatch),
    /// A class as the function that makes its objects, with its constructor if it has one.
    Constructor(ClassId, Option<MethodId>),
    /// Overloads whose use has not chosen yet. A checked program has none.
    Overloaded(Owner, Rc<[MethodId]>),
    BuiltinValue(Builtin),
    Function(Function),
    Call(Expr, Arguments),
    Builtin(Builtin, Vec<Expr>),
    Unary(UnaryOp, Expr),
    /// Both operands have one type.
    Binary(BinaryOp, Expr, Expr),
    Array(Vec<Expr>),
    Map(Vec<(Expr, Expr)>),
    Tuple(Vec<Expr>),
    /// A tuple, and the position of one of its items.
    Item(Expr, usize),
    Is(Expr, ClassId),
    /// With the class to test for, unless the value is sure to fit.
    Cast(Expr, Option<ClassId>),
}

/// `place += operand`, and the like. The operand is evaluated first, and then the place, once.
pub struct Update {
    pub place: Place,
    pub operand: Expr,
    /// The new value. It uses each [`Held`] value once, before it does anything else.
    pub result: Expr,
}

/// A value that an [`Update`] has at hand.
#[derive(Clone, Copy)]
pub enum Held {
    /// What the place held.
    Old,
    Operand,
}

/// What overloads belong to.
pub enum Owner {
    Object(Expr, Dispatch),
    /// They are its constructors.
    Class(ClassId),
}

impl Owner {
    pub fn choose(self, method: MethodId) -> ExprKind {
        match self {
            Self::Object(object, dispatch) => ExprKind::Method(object, method, dispatch),
            Self::Class(class) => ExprKind::Constructor(class, Some(method)),
        }
    }
}

/// What can be assigned to.
pub enum Place {
    /// A variable declared this many scopes out from the current one.
    Local(LocalId, usize),
    Field(Expr, FieldId),
    /// The array and the index.
    Element(Expr, Expr),
    /// The map and the key.
    Entry(Expr, Expr),
}

#[derive(Clone, Copy)]
pub enum Dispatch {
    /// The object's class chooses the method.
    Virtual,
    /// As after `super`.
    Exact,
}

pub enum Arguments {
    Each(Vec<Expr>),
    /// One tuple, whose items are the arguments.
    Spread(Expr),
}
