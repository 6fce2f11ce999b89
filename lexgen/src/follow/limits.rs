//! Bounds on the time and the stack that following takes. An action past one is not followed.

/// Macros within macros, and within each other's arguments.
pub const MACRO_DEPTH: usize = 64;
/// Tokens that macros may copy, in a whole spec.
pub const EXPANDED_TOKENS: usize = 1_000_000;
/// Nesting of statements and expressions, counted through the calls under way.
pub const NESTING: usize = 100;
/// Paths that are under way at one point of an action.
pub const LIVE_PATHS: usize = 32;
/// Paths through a whole action, and tests in its effect.
pub const PATHS: usize = 256;
/// Steps for one action. A step takes one path through one statement or expression.
pub const ACTION_STEPS: usize = 20_000;
/// Steps for a whole spec, besides [`STEPS_PER_ACTION`].
pub const SPEC_STEPS: usize = 1_000_000;
/// What each action adds to the spec's steps, so that any number of short actions is followed.
pub const STEPS_PER_ACTION: usize = 100;
/// Pauses of one action that reads on with `input`.
pub const PAUSES: usize = 64;
