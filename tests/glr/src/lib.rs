//! GLR parsers, and the slow twin that the tests and the fuzzer compare them with.

mod naive;
pub mod random;
pub mod twin;
mod values;

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
mod page {}

#[cfg(test)]
mod bison;
#[cfg(test)]
mod generated;
#[cfg(test)]
mod messages;
#[cfg(test)]
mod properties;
