//! The typed intermediate representation that a front end builds from its checked tree.
//!
//! Declare classes, fields and functions in a [`Program`], in any order that has parents before
//! their subclasses; then give each function a body of [`Stmt`]s and [`Expr`]s. Operands are
//! evaluated from left to right unless a constructor says otherwise.
//!
//! ```
//! use vroom::ir::{BinaryOp, Expr, Program, Stmt, Type};
//!
//! let mut program = Program::new();
//! let class = program.class("Calculator", None);
//! let double = program.method(class, "double", Type::Int);
//! let n = program.variable(Type::Int);
//! let sum = Expr::binary(BinaryOp::Add, Type::Int, Expr::get(n), Expr::get(n));
//! program.define(double, vec![n], vec![Stmt::return_value(sum)]);
//! program.set_entry(Expr::call_virtual(double, Expr::new(class), vec![Expr::int(21)]));
//! ```
//!
//! # Locations
//!
//! [`Expr::at`] and [`Stmt::at`] give a node its place in the source. A node without one has the
//! place of the nearest enclosing node of its function. Code with no place at all is library
//! code: it is left out of call traces, so an error in it is reported at the user's call.

mod builtin;
mod expr;
mod map;
mod program;
mod stmt;

use ids::define_id;

pub use crate::location::Location;
pub use builtin::{BinaryOp, Builtin, UnaryOp};
pub use expr::{Expr, Place};
pub use program::Program;
pub use stmt::Stmt;

pub(crate) use expr::{Call, Callee, ExprKind, Lambda, Order, PlaceKind};
pub(crate) use map::{KeyOp, MapType};
pub(crate) use program::Body;
pub(crate) use stmt::{Loop, StmtKind};

define_id! {
    /// A class of a [`Program`].
    pub struct ClassId;
}
define_id! {
    /// An instance field of a class.
    pub struct FieldId;
}
define_id! {
    /// A method or a free function.
    pub struct FunctionId;
}
define_id! {
    /// A variable that lives as long as the program.
    pub struct StaticId;
}
define_id! {
    /// A parameter or a local variable. It is declared in exactly one place.
    pub struct VariableId;
}

/// The type of a value. Every type's default is zero, `false` or null.
///
/// `Str`, `Function` and `Ref` may stand for each other; they differ in what the operators mean.
/// All other types must match exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// No value.
    Void,
    /// `true` or `false`.
    Bool,
    /// A 32-bit integer that wraps.
    Int,
    /// A 64-bit float.
    Float,
    /// A 32-bit float.
    Float32,
    /// Immutable UTF-8 text. String operations read null as the empty string.
    Str,
    /// A closure, a bound method or a constructor.
    Function,
    /// An object, an array, a map or a tuple.
    Ref,
}

impl Type {
    pub(crate) fn is_reference(self) -> bool {
        matches!(self, Type::Str | Type::Function | Type::Ref)
    }

    pub(crate) fn accepts(self, found: Type) -> bool {
        self == found || (self.is_reference() && found.is_reference())
    }
}
