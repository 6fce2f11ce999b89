//! Small languages that between them use all that bears on trees and documents, and the slow twins
//! with which those are compared. The fuzzer uses them too.

mod editing;
mod languages;
mod model;

#[cfg(test)]
mod documents;
#[cfg(test)]
mod lossless;
#[cfg(test)]
mod page;
#[cfg(test)]
mod walking;

pub use editing::{Checked, Trial};
pub use languages::{Language, generics, lists, offside, script, tally};
pub use model::Model;
