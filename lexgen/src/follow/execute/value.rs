//! What is known of the value of an expression, and C's operators on such knowledge.

use std::rc::Rc;

use crate::follow::arithmetic;
use crate::follow::syntax::character_code;
use crate::spec::{ModeValue, Offset, Test};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// Nothing is known.
    Unknown,
    Integer(i64),
    Character(Rc<str>),
    String(Rc<str>),
    /// A name that is no variable: that of a token, a mode or a constant.
    Name(Rc<str>),
    /// What a global variable held when the action began. Only the variable's name is known.
    Global(Rc<str>),
    /// `YY_START`, or a variable that saves a mode.
    Mode(ModeValue),
    /// `yytext`
    Text,
    /// A pointer to some place in `yytext`.
    InText,
    /// `yyleng`, less this much.
    Length(i64),
    /// `yytext[offset]`
    Byte(Offset),
    /// A character from `input` that is none of those with which it is compared.
    OtherChar {
        /// Whether it is the latest, which `unput` can give back.
        is_last: bool,
        /// Whether it has been kept in a `char`, and so may be negative.
        is_signed: bool,
    },
    /// What `input` gives at the end.
    EndOfInput,
    /// Not zero just when `test` gives `expected`.
    Truth {
        test: Test,
        expected: bool,
    },
}

impl Value {
    pub fn truth(test: Test) -> Self {
        let expected = true;
        Self::Truth { test, expected }
    }

    /// Its number, if it is a literal.
    pub fn integer(&self) -> Option<i64> {
        match self {
            Self::Integer(value) => Some(*value),
            Self::Character(text) => character_code(text),
            _ => None,
        }
    }

    /// The place in `yytext` that it gives as an index or a length.
    pub fn offset(&self) -> Option<Offset> {
        match *self {
            Self::Length(less) => less.try_into().ok().map(Offset::FromEnd),
            _ => self.integer()?.try_into().ok().map(Offset::FromStart),
        }
    }

    pub fn points_into_text(&self) -> bool {
        matches!(self, Self::Text | Self::InText)
    }

    /// `!self`
    pub fn not(self) -> Self {
        match self {
            Self::Truth { test, expected } => {
                let expected = !expected;
                Self::Truth { test, expected }
            }
            Self::String(_) | Self::Text => Self::Integer(0),
            _ => self.equals(0),
        }
    }

    /// `self operator right`
    pub fn binary(self, operator: &str, right: Self) -> Self {
        match (self.integer(), operator, right.integer()) {
            (_, "+", _) if self.points_into_text() || right.points_into_text() => Self::InText,
            (_, "-", _) if self.points_into_text() && !right.points_into_text() => Self::InText,
            (Some(left), _, Some(right)) => {
                arithmetic::exact(operator, left, right).map_or(Self::Unknown, Self::Integer)
            }
            (None, _, Some(number)) => self.with_number(operator, number),
            (Some(number), "==" | "!=" | "+", None) => right.with_number(operator, number),
            (Some(number), "<", None) => right.with_number(">", number),
            (Some(number), ">", None) => right.with_number("<", number),
            (Some(number), "<=", None) => right.with_number(">=", number),
            (Some(number), ">=", None) => right.with_number("<=", number),
            (_, "==" | "!=", _) if matches!(self, Self::Name(_)) && self == right => {
                Self::Integer((operator == "==").into())
            }
            _ => Self::Unknown,
        }
    }

    /// `self operator number`
    fn with_number(self, operator: &str, number: i64) -> Self {
        let shifted = |less: Option<i64>| less.map_or(Self::Unknown, Self::Length);
        match (&self, operator) {
            (_, "==") => self.equals(number),
            (_, "!=") => self.equals(number).not(),
            (Self::Length(less), "-") => shifted(less.checked_add(number)),
            (Self::Length(less), "+") => shifted(less.checked_sub(number)),
            (Self::Length(less), ">") => longer_than(number.saturating_add(*less)),
            (_, ">=") => self.with_number(">", number.saturating_sub(1)),
            (_, "<") => self.with_number(">=", number).not(),
            (_, "<=") => self.with_number(">", number).not(),
            _ => Self::Unknown,
        }
    }

    /// `self == number`
    fn equals(self, number: i64) -> Self {
        let test = match self {
            Self::Truth { .. } if number == 0 => return self.not(),
            Self::Length(less) => number
                .saturating_add(less)
                .try_into()
                .ok()
                .map(Test::LengthIs),
            // Beyond ASCII, the result depends on whether the compiler's `char` is signed.
            Self::Byte(offset) => {
                let byte = u8::try_from(number).ok().filter(u8::is_ascii);
                byte.map(|byte| Test::ByteIs(offset, byte))
            }
            _ => {
                let known = self.integer().map(|value| (value == number).into());
                return known.map_or(Self::Unknown, Self::Integer);
            }
        };
        test.map_or(Self::Unknown, Self::truth)
    }

    /// Whether it says something of the matched text, and so is out of date after `yyless`.
    pub fn depends_on_text(&self) -> bool {
        match self {
            Self::Length(_) | Self::Byte(_) => true,
            Self::Truth { test, .. } => !matches!(test, Test::ModeIs(..) | Test::IsFirstCall),
            _ => false,
        }
    }

    /// Whether it is out of date once `mode` has changed.
    pub fn depends_on(&self, mode: ModeValue) -> bool {
        match self {
            Self::Mode(own) => *own == mode,
            Self::Truth { test, .. } => matches!(test, Test::ModeIs(own, _) if *own == mode),
            _ => false,
        }
    }
}

fn longer_than(length: i64) -> Value {
    let test = length.try_into().map(Test::LongerThan);
    test.map_or(Value::Integer(1), Value::truth)
}
