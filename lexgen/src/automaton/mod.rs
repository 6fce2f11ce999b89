//! From patterns to a minimal DFA, in four steps:
//!
//! 1. [`Tree`] writes the patterns out, with a position for each character.
//! 2. [`Positions`] finds nullable, firstpos, lastpos and followpos.
//! 3. [`Construction`] makes a state of each set of positions that input can reach, reading
//!    characters as an [`Alphabet`] spells them.
//! 4. [`minimize`] merges the states that no input tells apart.

mod alphabet;
mod bytes;
mod construction;
mod dfa;
mod hopcroft;
mod partition;
mod positions;
mod refinement;
mod refusal;
mod tree;
mod utf8;

pub use alphabet::{Alphabet, CharClasses, StageId};
pub use bytes::{ByteClasses, ByteDfa};
pub use construction::{Construction, WORK_PER_STATE};
pub use dfa::{ClassId, Dfa, StateId};
pub use hopcroft::minimize;
pub use positions::{PositionSet, Positions};
pub use refinement::{Block, Refinement, Round, Split};
pub use refusal::TooLarge;
pub use tree::{Direction, Node, NodeId, PositionId, Symbol, Tree};
