//! The first half of `lalrgen`: from a grammar's text to its LR tables, with their conflicts explained.
//!
//! It knows no lexer and writes no Rust, so Cargo can compile it while it compiles `lexgen`.
//! This crate serves `lalrgen`. Its interface is not one to build on.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Rule | The definition of a nonterminal as it is written, with one or more *alternatives* |
//! | Lowering | Turning rules into plain BNF, with no EBNF, parameters or mid-rule actions |
//! | Production | A nonterminal with one right-hand side of symbols. An alternative lowers to one or more |
//! | Symbol | A terminal or a nonterminal. A *terminal* is a kind of *token* |
//! | Augmenting production | `S' -> S`, for a start symbol `S`. Finishing it accepts the input |
//! | Nullable | Able to derive the empty string |
//! | Item | A production with a dot that marks how much of it has been read |
//! | Kernel | The items that a state is entered with. Its *closure* adds the items that they imply |
//! | Shift, goto | A transition on a terminal, and one on a nonterminal |
//! | Lookahead | A token before which a state reduces by some production |
//! | Core, isocore | An LR(0) state, and one of the copies into which IELR(1) or LR(1) splits it |
//! | Inadequacy | A state and a token with more than one action, before precedence is applied |
//! | Conflict | An inadequacy that precedence does not settle |
//! | Rival | In a conflict, the action that competes with the first reduction |
//! | Reading | An input on which one action of a conflict is right, with its tree |
//! | Ambiguity | A conflict whose two readings have the same input |

pub mod analysis;
pub mod automaton;
pub mod codes;
pub mod conflicts;
pub mod grammar;
pub mod limits;
mod lower;
mod read;
pub mod sets;
mod syntax;
pub mod tables;
mod warnings;
pub mod words;

pub use lower::value_marks;
