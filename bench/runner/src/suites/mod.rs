//! What is measured.

mod building;
mod generating;
mod lexing;
mod parsing;
mod repair;
mod trees;
mod vm;

use anyhow::Result;

use crate::bench::Bench;

type Suite = fn(&mut Bench) -> Result<()>;

/// Each suite with its name, in the order of the page.
pub const ALL: &[(&str, Suite)] = &[
    ("lexing", lexing::run),
    ("parsing", parsing::run),
    ("trees", trees::run),
    ("repair", repair::run),
    ("generating", generating::run),
    ("building", building::run),
    ("vm", vm::run),
];
