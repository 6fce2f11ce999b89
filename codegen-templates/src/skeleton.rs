//! What a compiled template calls, in place of askama's filters and helpers.

use std::fmt::{self, Display, Formatter};

/// Writes the value of a `{{ hole }}`.
pub trait Put {
    /// Writes `value`. It is not generic, so that a template's many holes cost little to compile.
    fn put(&mut self, value: &dyn Display) -> fmt::Result;
}

impl Put for Formatter<'_> {
    fn put(&mut self, value: &dyn Display) -> fmt::Result {
        value.fmt(self)
    }
}

/// The filter `indent`: `width` spaces before each line but the first, unless the line is empty.
pub fn indent(value: &dyn Display, width: usize) -> String {
    let (mut indented, margin) = (String::new(), " ".repeat(width));
    for line in value.to_string().split_inclusive('\n') {
        if !indented.is_empty() && !matches!(line, "\n" | "\r\n") {
            indented += &margin;
        }
        indented += line;
    }
    indented
}

/// The filter `join`.
pub fn join(values: impl Iterator<Item: Display>, separator: &str) -> String {
    let texts: Vec<String> = values.map(|value| value.to_string()).collect();
    texts.join(separator)
}

/// What a template knows as `loop`.
#[derive(Clone, Copy, Debug)]
pub struct Turn {
    /// How many turns came before this one.
    pub index0: usize,
    /// Whether none comes after it.
    pub last: bool,
}

/// Each item, with its turn.
pub fn turns<T>(mut items: impl Iterator<Item = T>) -> Vec<(T, Turn)> {
    let (mut turns, mut next) = (Vec::new(), items.next());
    while let Some(item) = next {
        next = items.next();
        let (index0, last) = (turns.len(), next.is_none());
        turns.push((item, Turn { index0, last }));
    }
    turns
}
