//! C's types, as far as they bear on the value that a variable or a cast gives back.

use std::rc::Rc;

use super::arithmetic::{Format, Sign};
use super::token::{Token, bracketed_length};

/// The words that may stand in a type and say nothing of its values.
const QUALIFIERS: &str = "const constexpr volatile static extern register inline typedef template \
    typename struct union class";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Integer(Format),
    Bool,
    Floating,
    Array,
    /// A pointer to `char`. A write through one is taken to go to a string.
    String,
    /// Any other pointer.
    Pointer,
    /// C++'s `auto`, which is the type of the value that it is given.
    Auto,
    /// The type of this name. It is not known unless the spec declares the name.
    Named(Rc<str>),
}

impl Type {
    pub const INT: Self = Self::Integer(Format::INT);

    /// The type that `tokens` spell, such as `const unsigned char`.
    pub fn of(tokens: &[Token]) -> Self {
        let words = outermost(tokens);
        let count = |text: &str| words.iter().filter(|word| word.is(text)).count();
        let has = |text: &str| count(text) > 0;
        let integer = |bits, plain| match (has("unsigned"), has("signed")) {
            (true, _) => Format::exactly(bits, Sign::Unsigned),
            (_, true) => Format::exactly(bits, Sign::Signed),
            _ => Format::exactly(bits, plain),
        };
        let int = integer(32, Sign::Signed);
        Self::Integer(match () {
            () if count("*") == 1 && has("char") => return Self::String,
            () if has("*") => return Self::Pointer,
            () if has("bool") || has("_Bool") => return Self::Bool,
            () if has("float") || has("double") => return Self::Floating,
            () if has("char") => integer(8, Sign::Either),
            () if has("short") => integer(16, Sign::Signed),
            () if count("long") > 1 => integer(64, Sign::Signed),
            () if has("long") => Format::long(int.sign),
            () if has("int") || has("signed") || has("unsigned") => int,
            () if has("enum") => integer(32, Sign::Either),
            () if has("auto") => return Self::Auto,
            () => {
                let is_own = |name: &str| !QUALIFIERS.split(' ').any(|word| word == name);
                let name = words.iter().rfind(|word| word.name().is_some_and(is_own));
                // In old C, a declaration with no type declares an `int`.
                return name.map_or(Self::INT, |name| Self::named(&name.text));
            }
        })
    }

    /// The type `name`, which is known at once if C's library, flex or Bison defines it.
    pub fn named(name: &Rc<str>) -> Self {
        let sized = |digits: &str, sign| {
            let bits = digits.strip_suffix("_t")?.parse().ok();
            let bits = bits.filter(|bits| matches!(bits, 8 | 16 | 32 | 64))?;
            Some(Format::exactly(bits, sign))
        };
        let format = match &**name {
            "size_t" | "yy_size_t" | "uintptr_t" => Some(Format::SIZE),
            "ssize_t" | "ptrdiff_t" | "intptr_t" => Some(Format::long(Sign::Signed)),
            "yytokentype" | "yytoken_kind_t" | "token_type" | "token_kind_type" | "symbol_type" => {
                Some(Format::INT)
            }
            _ => match name.strip_prefix("uint") {
                Some(digits) => sized(digits, Sign::Unsigned),
                None => name
                    .strip_prefix("int")
                    .and_then(|digits| sized(digits, Sign::Signed)),
            },
        };
        format.map_or_else(|| Self::Named(name.clone()), Self::Integer)
    }

    /// The type of the integer literal `text`, whose value is `value`.
    pub fn of_literal(text: &str, value: i64) -> Self {
        let fits = |sign| Format::exactly(32, sign).wrap(value) == Some(value);
        let sign = match text.contains(['u', 'U']) {
            true => Sign::Unsigned,
            false => Sign::Signed,
        };
        // Only an octal or hexadecimal literal becomes unsigned in order to fit.
        let may_be_unsigned = text.starts_with('0') && fits(Sign::Unsigned);
        Self::Integer(match text.matches(['l', 'L']).count() {
            0 if fits(sign) => Format::exactly(32, sign),
            0 if may_be_unsigned => Format::exactly(32, Sign::Unsigned),
            1 if fits(sign) => Format::long(sign),
            _ => Format::exactly(64, sign),
        })
    }

    /// `value` once it is converted to this type.
    pub fn wrap(&self, value: i64) -> Option<i64> {
        match self {
            Self::Integer(format) => format.wrap(value),
            Self::Named(_) => Format::ANY.wrap(value),
            Self::Bool => Some((value != 0).into()),
            Self::Auto => Some(value),
            Self::String | Self::Pointer => (value == 0).then_some(0),
            Self::Floating | Self::Array => None,
        }
    }

    /// The format in which a value of this type is an operand.
    pub fn promoted(&self) -> Format {
        match self {
            Self::Integer(format) => format.promoted(),
            Self::Bool => Format::INT,
            _ => Format::ANY.promoted(),
        }
    }
}

/// The tokens that are in no brackets, not even those of a template.
fn outermost(tokens: &[Token]) -> Vec<&Token> {
    let (mut words, mut at, mut templates) = (Vec::new(), 0, 0_usize);
    while let Some(token) = tokens.get(at) {
        at += bracketed_length(&tokens[at..]);
        templates = open_templates(templates, token);
        if templates == 0 {
            words.push(token);
        }
    }
    words
}

/// The number of templates' brackets that are open after `token`, if `before` were open before it.
pub fn open_templates(before: usize, token: &Token) -> usize {
    match &*token.text {
        "<" => before + 1,
        ">" | ">>" => before.saturating_sub(token.text.len()),
        _ => before,
    }
}
