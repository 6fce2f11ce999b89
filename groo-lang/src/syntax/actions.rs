//! What the grammar's actions build the tree with.

use std::cell::{Cell, RefCell};

use diagnostics::FileId;
use frontend::{Heights, Node};
use parse_runtime::{ActionError, Span};

use super::ast::*;
use super::operator::{Arithmetic, BinaryOp, UnaryOp};

/// The parameters and the result of an anonymous function.
pub type Head<'src> = (Vec<Parameter<'src>>, Type<'src>);

pub const NO_TYPE: &str = "expected a type";

/// What follows a member's type and name.
pub enum Definition<'src> {
    Field(Option<Expr<'src>>),
    Method(Method<'src>),
}

/// What follows the name of a method or a constructor.
pub struct Method<'src> {
    pub parameters: Vec<Parameter<'src>>,
    pub body: Block<'src>,
}

type ActionResult<T> = Result<T, ActionError>;

/// Makes the nodes, and remembers what recovery from errors has left out.
#[derive(Default)]
pub struct Tree {
    pub file: FileId,
    heights: Heights,
    skipped: RefCell<Vec<Span>>,
    is_lost: Cell<bool>,
}

impl Tree {
    pub fn new(file: FileId) -> Self {
        Self {
            file,
            ..Self::default()
        }
    }

    pub fn node<Kind>(&self, kind: Kind, span: Span) -> ActionResult<Node<Kind>> {
        self.heights.node(kind, span)
    }

    /// A node that is two levels once it is lowered, since it keeps operands in variables.
    pub fn deep<Kind>(&self, kind: Kind, span: Span) -> ActionResult<Node<Kind>> {
        self.node((), span)?;
        self.node(kind, span)
    }

    /// An `if`. Once it is lowered, each branch lies inside the one before, and so is a level.
    pub fn choice<'src>(
        &self,
        branches: Vec<Branch<'src>>,
        otherwise: Option<Block<'src>>,
        span: Span,
    ) -> ActionResult<StmtKind<'src>> {
        for _ in 1..branches.len() {
            self.node((), span)?;
        }
        Ok(StmtKind::If(branches, otherwise))
    }

    /// One item in brackets is just that item; several are a tuple.
    pub fn bracketed<Kind>(
        &self,
        items: Vec<Node<Kind>>,
        tuple: fn(Vec<Node<Kind>>) -> Kind,
        span: Span,
    ) -> ActionResult<Node<Kind>> {
        match <[_; 1]>::try_from(items) {
            Ok([only]) => Ok(only.widened(span)),
            Err(items) => self.node(tuple(items), span),
        }
    }

    pub fn unary<'src>(
        &self,
        op: UnaryOp,
        span: Span,
        operand: Expr<'src>,
    ) -> ActionResult<Expr<'src>> {
        let whole = span.to(operand.span);
        self.node(ExprKind::Unary(Operator { op, span }, operand), whole)
    }

    pub fn binary<'src>(
        &self,
        left: Expr<'src>,
        op: BinaryOp,
        span: Span,
        right: Expr<'src>,
    ) -> ActionResult<Expr<'src>> {
        let whole = left.span.to(right.span);
        self.node(ExprKind::Binary(Operator { op, span }, left, right), whole)
    }

    /// `target += value`, and the like.
    pub fn update<'src>(
        &self,
        target: Expr<'src>,
        op: Arithmetic,
        span: Span,
        value: Expr<'src>,
    ) -> ActionResult<Expr<'src>> {
        let (whole, op) = (target.span.to(value.span), BinaryOp::Arithmetic(op));
        self.deep(
            ExprKind::Update(Operator { op, span }, target, value),
            whole,
        )
    }

    /// An anonymous function, whose `span` is that of its head.
    pub fn function<'src>(
        &self,
        (parameters, result): Head<'src>,
        body: Block<'src>,
        is_in_brackets: bool,
        span: Span,
    ) -> ActionResult<Expr<'src>> {
        let function = Function {
            parameters,
            result,
            body,
            is_in_brackets,
        };
        self.node(ExprKind::Function(Box::new(function)), span)
    }

    /// Notes a line with a syntax error.
    pub fn skip(&self, line: Span) {
        self.skipped.borrow_mut().push(line);
    }

    /// Notes that a syntax error has damaged the program's structure.
    pub fn lose<T>(&self) -> Option<T> {
        self.is_lost.set(true);
        None
    }

    /// The lines left out, unless more than lines was lost.
    pub fn into_skipped(self) -> Option<Vec<Span>> {
        (!self.is_lost.get()).then(|| self.skipped.into_inner())
    }
}

/// Adds a branch to those before it.
pub fn branch<'src>(
    (mut branches, condition): (Vec<Branch<'src>>, Expr<'src>),
    body: Block<'src>,
) -> Vec<Branch<'src>> {
    branches.push(Branch { condition, body });
    branches
}

impl<'src> Definition<'src> {
    pub fn of(self, ty: Type<'src>, name: Name<'src>) -> MemberKind<'src> {
        match self {
            Self::Field(initialiser) => MemberKind::Field(Field {
                ty,
                name,
                initialiser,
            }),
            Self::Method(method) => MemberKind::Method(name, method.giving(ty)),
        }
    }
}

impl<'src> Method<'src> {
    pub fn constructor(self, name: Name<'src>) -> MemberKind<'src> {
        MemberKind::Constructor(name, self.giving(named(Name::new("void", name.span))))
    }

    fn giving(self, result: Type<'src>) -> Function<'src> {
        Function {
            parameters: self.parameters,
            result,
            body: self.body,
            is_in_brackets: false,
        }
    }
}

pub fn member(is_private: bool, kind: MemberKind<'_>) -> Option<Member<'_>> {
    Some(Member { is_private, kind })
}

pub fn named(name: Name<'_>) -> Type<'_> {
    Node::leaf(TypeKind::Named(name), name.span)
}

/// The type that is written as this expression is.
pub fn into_type(expr: Expr<'_>) -> ActionResult<Type<'_>> {
    let kind = match *expr.kind {
        ExprKind::Name(name) => TypeKind::Named(name),
        ExprKind::Tuple(items) => TypeKind::Tuple(into_types(items)?),
        ExprKind::Index(value, key, _) => TypeKind::Map(into_type(key)?, into_type(value)?),
        _ => return Err(ActionError::at(expr.span, NO_TYPE)),
    };
    // It is as high as the expression, whose height has been counted.
    Ok(Node::leaf(kind, expr.span))
}

pub fn into_types(exprs: Vec<Expr<'_>>) -> ActionResult<Vec<Type<'_>>> {
    let mut types = Vec::with_capacity(exprs.len());
    for expr in exprs {
        types.push(into_type(expr)?);
    }
    Ok(types)
}
