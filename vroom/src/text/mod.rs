//! The machine's conversions and its reading of input, for an interpreter that must agree with it.

mod input;
pub(crate) mod number;
pub(crate) mod url;

pub use input::Input;
pub use number::{float_to_string, float32_to_string, parse_float, parse_int};

pub(crate) use number::parse_float32;

/// Replaces the five characters that are special in HTML text and attributes.
///
/// ```
/// assert_eq!(vroom::text::escape_html("a<b & 'c'"), "a&lt;b &amp; &#39;c&#39;");
/// ```
pub fn escape_html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ => escaped.push(character),
        }
    }
    escaped
}
