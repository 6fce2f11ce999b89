//! Context-free grammars: their class, their sentences, and comparing two of them.
//!
//! But for the trees of a sentence, all of this is about the rules alone. Precedence, which steers a parser, is left out.
//!
//! ```
//! use diagnostics::Source;
//! use lab::parsing::{Class, classify};
//! use lalrgen::internals::grammar::Grammar;
//!
//! let source = Source::new("sums.txt", "E -> E + id | id");
//! let grammar = Grammar::read(&source, &mut Vec::new()).unwrap();
//! let verdicts = classify(&grammar).unwrap();
//! let first_yes = verdicts.iter().find(|verdict| verdict.why_not.is_none());
//! assert_eq!(first_yes.unwrap().class, Class::Lr0);
//! ```

mod classify;
mod compare;
mod forest;
mod language;
mod ll1;
mod sample;
mod slices;
mod strings;
#[cfg(test)]
mod tests;
mod tree;

pub use classify::{Class, Verdict, classify};
pub use compare::{Comparison, DEFAULT_MAX_STEPS, MAX_COMPARED_LENGTH, compare};
pub use forest::{Odometer, TreeCount};
pub use language::Language;
pub use sample::{MAX_SAMPLE_LENGTH, Sampler};
