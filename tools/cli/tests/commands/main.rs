//! The commands, as a user runs them.

mod architecture;
mod conditions;
mod encodings;
mod glr;
mod grammar_lab;
mod harness;
mod includes;
mod lalrgen;
mod lexgen;
mod lossless;
mod lsp;
mod pages;
mod switches;
