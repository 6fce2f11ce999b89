//! The limits on a grammar's size. Each is far above real use, and keeps a refusal quick.

/// How deep groups, repetitions and the arguments of parameterised rules may nest.
pub const MAX_NESTING: usize = 100;

/// How many instances parameterised rules may have in all.
pub const MAX_INSTANCES: usize = 20_000;

/// How many bytes a type may take, as written or as the argument of an instance.
pub const MAX_TYPE_LENGTH: usize = 8192;

/// How many symbols the productions may hold in all, once EBNF is expanded.
pub const MAX_GRAMMAR_SIZE: usize = 2_000_000;

/// How many states an automaton may have, unless `%define lr.max-states` says otherwise.
pub const DEFAULT_MAX_STATES: usize = 250_000;

/// The words of memory, and steps, that items, lookaheads and conflicts may take for each state.
pub const CELLS_PER_STATE: usize = 512;

/// How many tokens, and how many nonterminals, a parser may have: its tables number them in 16 bits.
pub const MAX_PARSER_SYMBOLS: usize = 65_000;

/// How many states a parser may have and still be direct code, unless it asks for a back end.
pub const MAX_DIRECT_STATES: usize = 1000;

/// How many tokens an example of a `%mistake` may stand for.
pub const MAX_MISTAKE_LENGTH: usize = 10_000;

/// The fallbacks that are tried for one token, one after another.
pub const MAX_FALLBACK_CHAIN: usize = 16;

/// How many steps it may take to plan the typed views.
pub const MAX_VIEW_STEPS: usize = 2_000_000;
