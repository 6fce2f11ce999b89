//! The syntax tree of C code.

use std::rc::Rc;

use diagnostics::FileSpan;

use super::arithmetic::Number;
use super::token::Token;
use super::types::Type;

pub struct Expression {
    pub kind: ExpressionKind,
    pub span: FileSpan,
}

pub enum ExpressionKind {
    /// An identifier. Of C++'s `a::b` only `b` is kept.
    Name(Rc<str>),
    Integer(i64),
    /// A character literal, decoded.
    Character(Rc<str>),
    /// A string literal, decoded.
    String(Rc<str>),
    /// `-`, `+`, `!`, `~`, `*` or `&`, and its operand.
    Unary(Rc<str>, Box<Expression>),
    /// Any operator between two operands, but for assignments.
    Binary(Rc<str>, Box<[Expression; 2]>),
    /// `(type) operand`, in any spelling. A literal that is no `int`, such as `1u`, is a cast too.
    Cast(Type, Box<Expression>),
    /// `target = value`. The parser writes `x += 1` and `x++` as assignments too.
    Assign {
        target: Box<Expression>,
        value: Box<Expression>,
        /// Whether the new value depends on the old one, as with `+=`. It is then not worked out.
        is_update: bool,
    },
    /// `condition ? then : otherwise`
    Choice(Box<[Expression; 3]>),
    /// `callee(arguments)`. Also `BEGIN mode`, `throw value` and the like.
    Call(Box<Expression>, Vec<Expression>),
    /// `array[index]`
    Index(Box<[Expression; 2]>),
    /// `object.member` or `object->member`
    Member(Box<Expression>, Rc<str>),
    /// Tokens that the parser makes nothing of, such as `1.5`, an initialiser list or a lambda.
    Unparsed(Vec<Token>),
}

pub struct Statement {
    pub kind: StatementKind,
    pub span: FileSpan,
}

pub enum StatementKind {
    Expression(Expression),
    Declaration(Vec<Variable>),
    /// `{ .. }`, or with no statements also `;`.
    Block(Vec<Statement>),
    /// The conditions and bodies of `if` and each `else if`, then the body of the last `else`.
    If(Vec<(Expression, Statement)>, Option<Box<Statement>>),
    Loop(Box<Loop>),
    /// The value, and the statements of the body, among which the cases stand.
    Switch(Expression, Vec<Statement>),
    /// `case value:`, or with no value `default:`.
    Case(Option<Expression>),
    Label(Rc<str>),
    Goto(Rc<str>),
    Break,
    Continue,
    Return(Option<Expression>),
}

/// One of the names that a declaration declares.
pub struct Variable {
    pub name: Rc<str>,
    pub declared_type: Type,
    pub initial_value: Option<Expression>,
    pub is_static: bool,
    pub is_extern: bool,
    pub is_const: bool,
    /// Whether it is a C++ reference, and so a second name for its initial value.
    pub is_reference: bool,
}

/// `while`, `do` or `for`. The first clause of a `for` is a statement before the loop.
pub struct Loop {
    pub condition: Expression,
    pub body: Statement,
    /// The last clause of a `for`.
    pub step: Option<Expression>,
    /// Whether the body comes before the first test, as in `do`.
    pub body_is_first: bool,
}

impl Expression {
    /// Its value, if it is made of literals alone.
    pub fn constant(&self) -> Option<i64> {
        Some(self.number()?.value)
    }

    /// Its value and its format, if it is made of literals alone.
    pub fn number(&self) -> Option<Number> {
        match &self.kind {
            ExpressionKind::Integer(value) => Some(Number::int(*value)),
            ExpressionKind::Character(text) => character_code(text).map(Number::int),
            ExpressionKind::Cast(to, operand) => Some(Number {
                value: to.wrap(operand.constant()?)?,
                format: to.promoted(),
            }),
            ExpressionKind::Unary(operator, operand) => operand.number()?.unary(operator),
            ExpressionKind::Binary(operator, operands) => operands[0]
                .number()?
                .binary(operator, operands[1].number()?),
            ExpressionKind::Choice(parts) => {
                let (then, otherwise) = (parts[1].number()?, parts[2].number()?);
                let format = then.format.of_operands("?", otherwise.format);
                let chosen = if parts[0].constant()? != 0 {
                    then
                } else {
                    otherwise
                };
                let value = format.wrap(chosen.value)?;
                Some(Number { value, format })
            }
            _ => None,
        }
    }
}

impl Statement {
    /// Whether it is a `case`, or holds one that belongs to no `switch` within it.
    pub fn holds_case(&self) -> bool {
        match &self.kind {
            StatementKind::Case(_) => true,
            StatementKind::Block(statements) => statements.iter().any(Self::holds_case),
            StatementKind::If(arms, otherwise) => {
                arms.iter().any(|(_, body)| body.holds_case())
                    || otherwise.as_deref().is_some_and(Self::holds_case)
            }
            StatementKind::Loop(repetition) => repetition.body.holds_case(),
            _ => false,
        }
    }
}

/// The value of a character literal. Beyond ASCII, that depends on the C compiler.
pub fn character_code(text: &str) -> Option<i64> {
    matches!(text.as_bytes(), [_]).then(|| text.as_bytes()[0].into())
}
