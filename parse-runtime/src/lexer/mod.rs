//! The run-time half of generated lexers.
//!
//! A token takes the first of three paths that can decide it:
//!
//! 1. A [`guess`] finds words, numbers, plain strings and punctuation, 64 bytes at a time.
//! 2. The *direct code*, which is the DFA written as Rust, takes all other ordinary tokens.
//! 3. The [`Walker`](walker::Walker) matches the token again from the [`Table`]. It takes whatever
//!    is rare: the end of the input or of a stream's buffer, text that no rule matches, and backing
//!    up a long way. So the other paths pay for none of these, and are the same for a slice and for
//!    a stream.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Backing up | Returning to the last place where the DFA accepted, after it read further in vain |
//! | Cut | The end of a token within a match that includes trailing context |
//! | Guess | A stretch of text that looks like one token, before it is verified |
//! | Input at hand | All of a slice, or the part of a stream that is in its buffer |
//! | Mask | A word with a bit for each byte of a block of text |
//! | Open match | A match that the end of the input stopped, and that could have gone on |
//! | Run | Consecutive bytes of one set, such as those on which a state loops |
//! | Shape | A kind of run that is guessed to be one token |

mod byte_set;
mod char_classes;
mod cursor;
mod cut;
mod first_release;
mod guess;
mod incomplete;
mod input;
mod keywords;
mod memo;
mod next_match;
mod saving;
mod scanner;
mod shapes;
mod skipped;
mod stream;
mod table;
mod tagger;
mod typed;
mod vector;
mod walker;
mod work;

pub use byte_set::ByteSet;
pub use char_classes::CharClasses;
pub use cursor::Cursor;
pub use first_release::Verdicts;
pub use guess::GuessTables;
pub use incomplete::{Pieces, Refusals};
pub use input::Input;
pub use keywords::{Keyword, KeywordHash, Keywords};
pub use memo::STRIDE;
pub use next_match::{Groups, Matcher, Relex};
pub use saving::{Unresumable, UserState};
pub use scanner::{Outcome, Returned, Scanner};
pub use shapes::{Letters, Quoted, Shapes};
pub(crate) use skipped::match_again;
pub use skipped::{SkipNotes, Skipped};
pub use stream::{Keeper, Read, Stream, StreamError, Streamed};
pub use table::{Automaton, Cut, ModeStarts, Table};
pub use tagger::Tagger;
pub use typed::{Aside, FixedMessage, Literal, StreamErrorWith, TypedOutcome, TypedReturned};
pub use walker::Walk;
pub use work::Work;
