//! Operators and built-in functions.

use super::Type;

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnaryOp {
    /// Negates a number.
    Neg,
    /// Inverts a `Bool`.
    Not,
}

/// An operator with two operands of one type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BinaryOp {
    /// Adds numbers or joins strings.
    Add,
    /// Subtracts numbers.
    Sub,
    /// Multiplies numbers.
    Mul,
    /// Divides numbers. Integers truncate, and fail on zero.
    Div,
    /// The remainder of a truncating division of numbers. Integers fail on zero.
    Rem,
    /// Shifts an `Int` left, by a count taken modulo 32.
    Shl,
    /// Shifts an `Int` right and keeps its sign, by a count taken modulo 32.
    Shr,
    /// Equality on any type. `Str` compares by content and `Ref` by identity. Two `Function`s are
    /// equal if they are one closure, one method of one object, or one class's constructor.
    Eq,
    /// The opposite of [`BinaryOp::Eq`].
    Ne,
    /// Less, on numbers or on strings in code point order.
    Lt,
    /// Less or equal.
    Le,
    /// Greater.
    Gt,
    /// Greater or equal.
    Ge,
    /// Conjunction of `Bool`s; skips the right side if the left is false.
    And,
    /// Disjunction of `Bool`s; skips the right side if the left is true.
    Or,
}

macro_rules! builtins {
    ($($(#[$doc:meta])* $name:ident($($parameter:ident),*) -> $result:ident;)*) => {
        /// A function that the machine provides. String positions count characters from 0.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Builtin {
            $(
                #[doc = concat!("`(", stringify!($($parameter),*), ") -> ", stringify!($result), "`.")]
                $(#[$doc])*
                $name,
            )*
        }

        impl Builtin {
            /// The types of the parameters and of the result.
            pub fn signature(self) -> (&'static [Type], Type) {
                match self {
                    $(Builtin::$name => (&[$(Type::$parameter),*], Type::$result),)*
                }
            }
        }
    };
}

builtins! {
    /// 1 for true, 0 for false.
    BoolToInt(Bool) -> Int;
    /// Exact.
    IntToFloat(Int) -> Float;
    /// Rounds to the nearest.
    IntToFloat32(Int) -> Float32;
    /// Truncates and saturates; NaN gives 0.
    FloatToInt(Float) -> Int;
    /// The square root.
    Sqrt(Float) -> Float;
    /// Decimal digits.
    IntToString(Int) -> Str;
    /// As [`text::float_to_string`](crate::text::float_to_string).
    FloatToString(Float) -> Str;
    /// As [`text::float32_to_string`](crate::text::float32_to_string).
    Float32ToString(Float32) -> Str;
    /// The character with this code, or U+FFFD if there is none.
    CharToString(Int) -> Str;
    /// As [`text::parse_int`](crate::text::parse_int), or an invalid-number error.
    ParseInt(Str) -> Int;
    /// As [`text::parse_float`](crate::text::parse_float), or an invalid-number error.
    ParseFloat(Str) -> Float;
    /// As `ParseFloat`, rounded to 32 bits.
    ParseFloat32(Str) -> Float32;
    /// The number of characters.
    StringLength(Str) -> Int;
    /// The characters from one position up to, but without, another; or an index error.
    Substring(Str, Int, Int) -> Str;
    /// The code of the character at a position, or an index error.
    CharAt(Str, Int) -> Int;
    /// The first position of the second string in the first, or -1.
    Find(Str, Str) -> Int;
    /// Drops white space at both ends.
    Trim(Str) -> Str;
    /// Lowers the ASCII capitals.
    Lowercase(Str) -> Str;
    /// As [`text::escape_html`](crate::text::escape_html).
    EscapeHtml(Str) -> Str;
    /// Writes the text, and no line end.
    Print(Str) -> Void;
    /// The next line without its line end; empty at the end of the input.
    ReadLine() -> Str;
    /// Skips white space and reads up to the next; null if nothing is left.
    ReadWord() -> Str;
    /// Skips white space and reads a sign and digits; an invalid-number error if there are none.
    ReadInt() -> Int;
    /// The code of the next character, or -1 at the end of the input.
    ReadChar() -> Int;
    /// As `ReadChar`, but leaves the character to be read.
    PeekChar() -> Int;
    /// Whether nothing is left to read.
    EndOfInput() -> Bool;
    /// The number of elements.
    ArrayLength(Ref) -> Int;
    /// The name of an object's class.
    ClassName(Ref) -> Str;
    /// A shallow copy of an object. A string is its own copy.
    Copy(Ref) -> Ref;
    /// Its argument, or a null-reference error.
    NonNull(Ref) -> Ref;
    /// The number of keys.
    MapLength(Ref) -> Int;
    /// A new array of a map's keys, in the order of insertion.
    MapKeys(Ref) -> Ref;
    /// The character at a position, as a string; or an index error.
    StringAt(Str, Int) -> Str;
    /// An array of what stands between the separators. An empty separator gives the characters.
    Split(Str, Str) -> Ref;
    /// The strings of an array, with a separator between them.
    Join(Ref, Str) -> Str;
    /// The first string, with the third for every occurrence of the second.
    Replace(Str, Str, Str) -> Str;
    /// Whether the first string starts with the second.
    StartsWith(Str, Str) -> Bool;
    /// Whether the first string ends with the second.
    EndsWith(Str, Str) -> Bool;
    /// In capitals, by Unicode's rules.
    ToUpper(Str) -> Str;
    /// In small letters, by Unicode's rules.
    ToLower(Str) -> Str;
    /// The value of an HTML attribute, or `about:invalid` if that is a URL whose scheme runs code.
    SafeUrl(Str) -> Str;
    /// Whether `ParseInt` would succeed.
    IsInt(Str) -> Bool;
    /// Whether `ParseFloat` would succeed.
    IsFloat(Str) -> Bool;
    /// With from 0 to 1,000 digits after the point, or an invalid-number error.
    Fixed(Float, Int) -> Str;
    /// As `CharToString`, with an invalid-number error if there is no such character.
    Character(Int) -> Str;
    /// Flushes the output, and writes the text and a line end to standard error.
    PrintError(Str) -> Void;
    /// A new array of the [run's arguments](crate::RunOptions::arguments).
    Arguments() -> Ref;
}
