//! Generated node kinds and typed views, as a user's code meets them.

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
mod page {}

#[cfg(test)]
mod tests;
