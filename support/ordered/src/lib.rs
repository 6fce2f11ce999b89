//! Ordered maps, sets and sorting that cost little to compile.
//!
//! Every user compiles the generators. Rustc compiles `BTreeMap` afresh for each type of key and
//! value, and `sort` for each closure. The generators have so many of both that those copies would
//! be half of their machine code, and most are used on a few dozen items.
//!
//! Here each algorithm is compiled once. It works on the indices of items, and compares two items
//! through a `dyn Fn`. That call has a price, so a generator's inner loops keep to `std`.
//!
//! This crate serves the toolkit's other crates. Its interface is not one to build on.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Index | Where an item is stored, in a plain vector |
//! | Order | The indices of all items, from that of the least to that of the greatest |
//! | Chunk | A stretch of the order that is short enough to insert into |

pub mod map;
mod order;
mod set;
mod sort;

pub use map::OrderedMap;
pub use set::OrderedSet;
pub use sort::Sort;
