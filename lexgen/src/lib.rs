//! Turns a lex-style spec into a minimal DFA, written as goto-style Rust.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Spec | A `.l` file, or what has been read from it |
//! | Rule | A pattern with its action. The longest match wins, and among equally long ones the earliest rule |
//! | Mode | A set of rules that are active together, which flex calls a start condition |
//! | Effect | What an action does, where that can be told without running it |
//! | Following | Working out the effect of an action. One that has none is *unfollowable* |
//! | Path | One way through an action in C, with what is known of the variables on it |
//! | Obstacle | Code on a path that no effect can express, such as a call of `input` |
//! | Omission | Code that an effect leaves out although it might change the tokens |
//! | Pause | A call of `input` in an action, with what is known there. It becomes a mode |
//! | Choice | An action that is unfollowable only for a condition. A parser can be *offered* its results |
//! | Head, tail | In `a/b`, the token's own pattern `a` and its trailing context `b` |
//! | Cut | The way to find the end of the token in a match that includes its tail |
//! | Capture | A named part of a token, `(?<name>..)`. Its two parentheses are *tags*, which a *tagger* finds |
//! | Position | One character of a pattern, after counted repeats have been written out |
//! | Stage | How far the bytes of one UTF-8 character have been read |
//! | Item | A position with its stage. A state of the DFA is a set of items |
//! | Class | A set of bytes or characters that no pattern tells apart, and so one column of the DFA |
//! | Transition | An edge of the DFA. One that is missing leads to the *dead state* |
//! | Block | In minimisation, a set of states that have not been told apart |
//! | Wide character | A character beyond ASCII that generated code reads in one transition |
//! | Run | Consecutive bytes on which a state loops |
//! | Blanks | A set of bytes of which any run is skipped, or else is one token of white space |
//! | Name state | A state that accepts names and loops on their characters |
//! | Keyword state | A state that reads on as a name state does, but may accept a keyword |
//! | Backing up | Returning to the last accepting state, after reading further in vain |
//! | Fall-back | What the generator knows of the state that a match would back up to |
//! | Guess | A likely token that is found by vector compares, and then verified |
//! | Simple byte | A first byte that tells the state in which its guess ends |
//! | Direct code | The DFA written as Rust, with a jump for each transition |
//! | Walker | The runtime's table-driven matcher, which takes the cases that direct code leaves out |

mod build;
mod contextual;
mod follow;
mod ignored_code;
mod implicit_rules;
mod skipping;
mod spellings;
mod tokens;
mod warnings;

pub use build::Build;
pub use build_script::BuildError;

/// What `lalrgen`, the lab and the commands need. It may change in any release.
#[doc(hidden)]
#[path = ""] // The files of these modules lie beside this one.
pub mod internals {
    pub mod automaton;
    pub mod captures;
    pub mod codes;
    pub mod compiled;
    pub mod emit;
    pub mod interpret;
    pub mod offers;
    pub mod read;
    pub mod spec;
}
use internals::{automaton, captures, codes, compiled, emit, read, spec};
