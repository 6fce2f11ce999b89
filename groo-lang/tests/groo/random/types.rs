//! What the generator knows of types and classes.

use std::fmt;

#[derive(Clone, PartialEq)]
pub enum Type {
    Int,
    Float,
    Bool,
    String,
    Class(usize),
    Array(Box<Type>),
    /// The key and the value.
    Map(Box<Type>, Box<Type>),
    Tuple(Vec<Type>),
    /// The parameters after the fuel, and the result.
    Function(Vec<Type>, Box<Type>),
}

pub const PRIMITIVES: [Type; 4] = [Type::Int, Type::Float, Type::Bool, Type::String];

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let after_commas = |types: &[Type]| types.iter().map(|ty| format!(", {ty}")).collect();
        match self {
            Self::Int => write!(f, "int"),
            Self::Float => write!(f, "float"),
            Self::Bool => write!(f, "bool"),
            Self::String => write!(f, "string"),
            Self::Class(class) => write!(f, "C{class}"),
            Self::Array(element) => write!(f, "{element}[]"),
            Self::Map(key, value) => write!(f, "{value}[{key}]"),
            Self::Tuple(items) => {
                let rest: String = after_commas(&items[1..]);
                write!(f, "({}{rest})", items[0])
            }
            Self::Function(parameters, result) => {
                write!(f, "((int[]{}) -> {result})", after_commas(parameters))
            }
        }
    }
}

/// A variable, a member, or a longer way to a value, such as `v1.m2[0]`.
#[derive(Clone)]
pub struct Source {
    pub text: String,
    pub ty: Type,
    pub is_writable: bool,
}

#[derive(Default)]
pub struct Class {
    pub parent: Option<usize>,
    /// The inherited ones too. The writable ones are its fields.
    pub members: Vec<Source>,
    /// The parameters of each that it declares itself.
    pub constructors: Vec<Vec<Type>>,
}
