//! Numbers to and from text.

use std::str::FromStr;

use crate::error::{Fault, MAX_DIGITS};

/// The shortest text that reads back as the same number, with a point or an exponent.
///
/// ```
/// use vroom::text::float_to_string;
///
/// let texts = [2.0, 0.1, 1e21, f64::INFINITY, f64::NAN].map(float_to_string);
/// assert_eq!(texts, ["2.0", "0.1", "1e21", "inf", "NaN"]);
/// ```
pub fn float_to_string(value: f64) -> String {
    format!("{value:?}")
}

/// The text that Java's `Float.toString` specifies.
///
/// ```
/// use vroom::text::float32_to_string;
///
/// let texts = [12.0, 0.001, 1.0e7, 1.25e-4, f32::NEG_INFINITY].map(float32_to_string);
/// assert_eq!(texts, ["12.0", "0.001", "1.0E7", "1.25E-4", "-Infinity"]);
/// ```
pub fn float32_to_string(value: f32) -> String {
    if value.is_infinite() {
        let sign = if value < 0.0 { "-" } else { "" };
        return format!("{sign}Infinity");
    }
    if value.is_nan() || value == 0.0 || (1e-3..1e7).contains(&value.abs()) {
        return format!("{value:?}");
    }
    let shortest = format!("{value:E}");
    if shortest.contains('.') {
        shortest
    } else {
        // Java always shows two digits, and picks the closest such pair.
        format!("{value:.1E}")
    }
}

/// Reads an optional sign and decimal digits, with nothing around them, if they fit in 32 bits.
///
/// ```
/// use vroom::text::parse_int;
///
/// assert_eq!(["-12", "+7", " 1", "2147483648"].map(parse_int), [Some(-12), Some(7), None, None]);
/// ```
pub fn parse_int(text: &str) -> Option<i32> {
    text.parse().ok()
}

/// Reads a decimal number with an optional sign, point and exponent, or `inf`, `infinity` or
/// `nan` in any case, with nothing around it.
///
/// ```
/// assert_eq!(["1.5e3", "7", "x"].map(vroom::text::parse_float), [Some(1500.0), Some(7.0), None]);
/// ```
pub fn parse_float(text: &str) -> Option<f64> {
    text.parse().ok()
}

/// The nearest decimal with so many digits after the point. A tie goes to the even digit.
pub fn fixed(value: f64, digits: i32) -> Result<String, Fault> {
    match digits {
        0..=MAX_DIGITS => Ok(format!("{value:.*}", digits as usize)),
        _ => Err(Fault::Digits(digits)),
    }
}

/// Rounds once, straight to 32 bits.
pub(crate) fn parse_float32(text: &str) -> Option<f64> {
    f32::from_str(text).ok().map(f64::from)
}
