//! C's arithmetic on integers, as in sections 6.3.1 and 6.5 of the C11 standard.
//!
//! The size of a `long` and the sign of a `char` differ between compilers, and a header's type may
//! be anything. So a [`Format`] stands for several types, and a result is known only if they all
//! agree on it: `(char) 353` is 97 whatever the sign, but `(char) 200` is either 200 or -56.

/// What is known of an integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    pub fewest_bits: u8,
    pub most_bits: u8,
    pub sign: Sign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Signed,
    Unsigned,
    Either,
}

/// An integer, with the format that it has as an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    pub value: i64,
    pub format: Format,
}

impl Format {
    pub const INT: Self = Self::exactly(32, Sign::Signed);
    /// That of `size_t`.
    pub const SIZE: Self = Self::long(Sign::Unsigned);
    /// That of a type which is not known.
    pub const ANY: Self = Self {
        fewest_bits: 8,
        ..Self::long(Sign::Either)
    };

    pub const fn exactly(bits: u8, sign: Sign) -> Self {
        Self {
            fewest_bits: bits,
            most_bits: bits,
            sign,
        }
    }

    pub const fn long(sign: Sign) -> Self {
        Self {
            fewest_bits: 32,
            most_bits: 64,
            sign,
        }
    }

    /// `value` once it is converted to this format.
    pub fn wrap(self, value: i64) -> Option<i64> {
        let wrapped = |bits: u8, is_signed: bool| {
            let modulus = 1_i128 << bits;
            let rest = i128::from(value).rem_euclid(modulus);
            match is_signed && rest >= modulus / 2 {
                true => rest - modulus,
                false => rest,
            }
        };
        // If the extremes of size and of sign agree, so do all the types between them.
        let narrowest = wrapped(self.fewest_bits, self.sign != Sign::Unsigned);
        let widest = wrapped(self.most_bits, self.sign == Sign::Signed);
        widest.try_into().ok().filter(|_| narrowest == widest)
    }

    /// The format in which a value of this one is an operand. What is narrower becomes an `int`.
    pub fn promoted(self) -> Self {
        match self.most_bits < 32 {
            true => Self::INT,
            false => Self {
                fewest_bits: self.fewest_bits.max(32),
                ..self
            },
        }
    }

    /// The format to which `operator` converts a left operand of this format.
    pub fn of_operands(self, operator: &str, right: Self) -> Self {
        if matches!(operator, "<<" | ">>") {
            return self;
        }
        let prevails = |one: Self, other: Self| {
            one.sign == Sign::Unsigned && one.fewest_bits >= other.most_bits
        };
        let sign = if self.sign == right.sign {
            self.sign
        } else if prevails(self, right) || prevails(right, self) {
            Sign::Unsigned
        } else {
            Sign::Either
        };
        Self {
            fewest_bits: self.fewest_bits.max(right.fewest_bits),
            most_bits: self.most_bits.max(right.most_bits),
            sign,
        }
    }

    /// The format of the result of `operator`, with a left operand of this format.
    pub fn of_result(self, operator: &str, right: Self) -> Self {
        match is_ordering(operator) || matches!(operator, "==" | "!=" | "&&" | "||") {
            true => Self::INT,
            false => self.of_operands(operator, right),
        }
    }

    /// The result of an operation whose exact value is `exact`. Signed overflow has none.
    fn result(self, exact: i64) -> Option<Number> {
        let value = self.wrap(exact)?;
        let format = self;
        (value == exact || self.sign == Sign::Unsigned).then_some(Number { value, format })
    }
}

pub fn is_ordering(operator: &str) -> bool {
    matches!(operator, "<" | ">" | "<=" | ">=")
}

impl Number {
    pub fn int(value: i64) -> Self {
        let format = Format::INT;
        Self { value, format }
    }

    /// `operator self`
    pub fn unary(self, operator: &str) -> Option<Self> {
        match operator {
            "+" => Some(self),
            "-" => self.format.result(self.value.checked_neg()?),
            "~" => self.format.result(!self.value),
            "!" => Some(Self::int((self.value == 0).into())),
            _ => None,
        }
    }

    /// `self operator right`
    pub fn binary(self, operator: &str, right: Self) -> Option<Self> {
        let common = self.format.of_operands(operator, right.format);
        let result = self.format.of_result(operator, right.format);
        let places = 0..i64::from(common.fewest_bits);
        let (left, right) = match operator {
            "&&" | "||" => (self.value, right.value),
            "<<" | ">>" if places.contains(&right.value) => (self.value, right.value),
            "<<" | ">>" => return None,
            _ => (common.wrap(self.value)?, common.wrap(right.value)?),
        };
        result.result(exact(operator, left, right)?)
    }
}

/// `left operator right`, where no type limits the result.
pub fn exact(operator: &str, left: i64, right: i64) -> Option<i64> {
    Some(match operator {
        "+" => left.checked_add(right)?,
        "-" => left.checked_sub(right)?,
        "*" => left.checked_mul(right)?,
        "/" => left.checked_div(right)?,
        "%" => left.checked_rem(right)?,
        "<<" => left.checked_mul(2_i64.checked_pow(right.try_into().ok()?)?)?,
        ">>" => left.checked_shr(right.try_into().ok()?)?,
        "&" => left & right,
        "|" => left | right,
        "^" => left ^ right,
        "<" => (left < right).into(),
        ">" => (left > right).into(),
        "<=" => (left <= right).into(),
        ">=" => (left >= right).into(),
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "&&" => (left != 0 && right != 0).into(),
        "||" => (left != 0 || right != 0).into(),
        _ => return None,
    })
}
