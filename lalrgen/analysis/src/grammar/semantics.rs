//! What a production computes: the user's actions, and the values that EBNF builds.

use std::ops::Range;

use diagnostics::FileSpan;

use super::{ActionId, Type};

/// How a production's value is made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Semantics {
    /// Without running the user's code.
    Builtin(Value),
    /// By the user's action.
    User {
        /// The code to run.
        action: ActionId,
        /// One for each of the action's [`inputs`](UserAction::inputs): `$1`, `$2` and so on.
        arguments: Vec<Argument>,
    },
}

/// What one production passes to an action as `$n` and `@n`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Argument {
    /// `$n`. Without EBNF this is `Value::Symbol(n - 1)`.
    pub value: Value,
    /// The positions in the right-hand side that `@n` covers; empty for an absent option.
    pub symbols: Range<usize>,
}

/// An expression over the values of a right-hand side. It uses each of them at most once.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// The value of the symbol at this position, counted from 0.
    Symbol(usize),
    /// `Default::default()`, for an empty production that has a type and no action.
    Default,
    /// `None`.
    None,
    /// `Some(value)`.
    Some(Box<Value>),
    /// `vec![values]`, with no or one element.
    List(Vec<Value>),
    /// The list with one more element at its end.
    Push {
        /// The list so far.
        list: Box<Value>,
        /// The new element.
        element: Box<Value>,
    },
    /// A tuple of no, two or more values.
    Tuple(Vec<Value>),
}

impl Value {
    /// `()`.
    pub const UNIT: Self = Self::Tuple(Vec::new());

    /// The positions of the symbols whose values it uses.
    pub fn positions(&self) -> Vec<usize> {
        match self {
            Self::Symbol(position) => vec![*position],
            Self::Default | Self::None => Vec::new(),
            Self::Some(inner) => inner.positions(),
            Self::List(parts) | Self::Tuple(parts) => {
                parts.iter().flat_map(Self::positions).collect()
            }
            Self::Push { list, element } => [list.positions(), element.positions()].concat(),
        }
    }
}

/// A piece of the user's code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Snippet {
    /// The text, exactly as `span` covers it.
    pub text: String,
    /// Its place in the grammar file.
    pub span: FileSpan,
}

/// An action as the user wrote it. Its code is not checked here, and may be C.
#[derive(Clone, Debug)]
pub struct UserAction {
    /// The block, with its braces.
    pub code: Snippet,
    /// What `$1`, `$2` and so on stand for.
    pub inputs: Vec<ActionInput>,
    /// The name of the result: that of `rule[name]:`, or else the rule's own.
    pub result_name: Option<String>,
    /// The type of the result.
    pub ty: Type,
    /// Whether more of the production follows, so that the inputs must stay on the stack.
    pub is_mid_rule: bool,
}

/// An element of an alternative, as its action sees it.
#[derive(Clone, Debug)]
pub struct ActionInput {
    /// The name of `symbol[name]`.
    pub name: Option<String>,
    /// The symbol's own name, which refers to it too if it has no other and no input shares it.
    pub symbol_name: Option<String>,
    /// The type of its value.
    pub ty: Type,
    /// Where it is written.
    pub span: FileSpan,
}
