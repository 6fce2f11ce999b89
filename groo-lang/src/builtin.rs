//! The built-in functions, and the members of strings, arrays and maps.

use crate::types::TypeId;

/// A built-in operation. A member's first argument is its string, array or map.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Builtin {
    Print,
    Prints,
    ReadLine,
    EndOfInput,
    Int,
    Float,
    String,
    Sqrt,
    EscapeHtml,
    Array,
    Character,
    IsInt,
    IsFloat,
    Fixed,
    Arguments,
    PrintError,
    StringLength,
    Sub,
    Find,
    Split,
    Trim,
    Upper,
    Lower,
    Replace,
    StartsWith,
    EndsWith,
    Code,
    /// `s[i]`.
    At,
    /// `s[from..]`.
    SubFrom,
    /// What a URL in markup passes through.
    SafeUrl,
    ArrayLength,
    Push,
    Pop,
    Sort,
    Join,
    MapLength,
    Has,
    Remove,
    Keys,
}

/// Built-ins by name.
pub type Table = &'static [(&'static str, Builtin)];

pub const FUNCTIONS: Table = &[
    ("print", Builtin::Print),
    ("prints", Builtin::Prints),
    ("readLine", Builtin::ReadLine),
    ("endOfInput", Builtin::EndOfInput),
    ("int", Builtin::Int),
    ("float", Builtin::Float),
    ("string", Builtin::String),
    ("sqrt", Builtin::Sqrt),
    ("escapeHtml", Builtin::EscapeHtml),
    ("array", Builtin::Array),
    ("character", Builtin::Character),
    ("isInt", Builtin::IsInt),
    ("isFloat", Builtin::IsFloat),
    ("fixed", Builtin::Fixed),
    ("arguments", Builtin::Arguments),
    ("printError", Builtin::PrintError),
];

pub const STRING_MEMBERS: Table = &[
    ("length", Builtin::StringLength),
    ("sub", Builtin::Sub),
    ("find", Builtin::Find),
    ("split", Builtin::Split),
    ("trim", Builtin::Trim),
    ("upper", Builtin::Upper),
    ("lower", Builtin::Lower),
    ("replace", Builtin::Replace),
    ("startsWith", Builtin::StartsWith),
    ("endsWith", Builtin::EndsWith),
    ("code", Builtin::Code),
];

pub const ARRAY_MEMBERS: Table = &[
    ("length", Builtin::ArrayLength),
    ("push", Builtin::Push),
    ("pop", Builtin::Pop),
    ("sort", Builtin::Sort),
    ("join", Builtin::Join),
];

pub const MAP_MEMBERS: Table = &[
    ("length", Builtin::MapLength),
    ("has", Builtin::Has),
    ("remove", Builtin::Remove),
    ("keys", Builtin::Keys),
];

/// The run-time error of `sort`, if the array has another length afterwards.
pub const RESIZED: &str = "the array's length changed while it was being sorted";

pub fn find(table: Table, name: &str) -> Option<Builtin> {
    let (_, builtin) = table.iter().find(|(known, _)| *known == name)?;
    Some(*builtin)
}

pub fn names<'a>(table: Table) -> impl Iterator<Item = &'a str> {
    table.iter().map(|(name, _)| *name)
}

impl Builtin {
    /// The parameters and result of a function that has just one type, and so can be a value.
    pub fn signature(self) -> Option<(&'static [TypeId], TypeId)> {
        Some(match self {
            Self::Prints | Self::PrintError => (&[TypeId::STRING], TypeId::VOID),
            Self::ReadLine => (&[], TypeId::STRING),
            Self::EndOfInput => (&[], TypeId::BOOL),
            Self::Sqrt => (&[TypeId::FLOAT], TypeId::FLOAT),
            Self::EscapeHtml => (&[TypeId::STRING], TypeId::STRING),
            Self::Character => (&[TypeId::INT], TypeId::STRING),
            Self::IsInt | Self::IsFloat => (&[TypeId::STRING], TypeId::BOOL),
            Self::Fixed => (&[TypeId::FLOAT, TypeId::INT], TypeId::STRING),
            Self::Arguments => (&[], TypeId::STRINGS),
            _ => return None,
        })
    }

    /// Whether it is read like a field rather than called.
    pub fn is_property(self) -> bool {
        matches!(
            self,
            Self::StringLength | Self::ArrayLength | Self::MapLength
        )
    }

    /// Whether it does more than give a value.
    pub fn acts(self) -> bool {
        use Builtin::{Pop, Print, PrintError, Prints, Push, ReadLine, Remove, Sort};
        matches!(
            self,
            Print | Prints | PrintError | ReadLine | Push | Pop | Sort | Remove
        )
    }
}
