//! Lexers whose actions read captures.

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
mod page {}

#[cfg(test)]
mod tests;
