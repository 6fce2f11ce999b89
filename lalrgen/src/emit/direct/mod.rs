//! The direct back end: each state is a piece of code, and each transition a jump.
//!
//! The method is that of Horspool and Whitney, "Even Faster LR Parsing" (1990), in safe Rust. A
//! table-driven parser finds out at run time which state it is in, what to push and how much to pop.
//! Direct code knows most of that from where it is in the code.
//!
//! | Step | Finds |
//! |---|---|
//! | [`sites`] | Which states can be on the stack when a state reduces |
//! | [`gotos`] | Where each reduction leads, passing over unit reductions |
//! | [`frames`] | Which words each state must push, for a later goto or action to read |
//! | [`sharing`] | Which states can share their code |
//! | [`graph`], [`layout`] | An order of the code in which most jumps go forwards |
//! | [`writer`], [`pops`], [`comparisons`] | The text of states, of reductions and of branches |
//!
//! These modules share one example, in which `sum` and `term` have the same type:
//!
//! ```text
//! sum: sum '+' term { $1 + $3 } | term;       0: sum' -> • sum       4: sum -> sum '+' • term
//! term: NUMBER { $1.parse()? };               1: sum' -> sum •       5: sum -> sum '+' term •
//!                                                sum -> sum • '+' term
//!                                             2: sum -> term •       3: term -> NUMBER •
//! ```
//!
//! A state pushes its frame and its value only when it is left by a shift or an empty reduction.
//! Until then they are in local variables. So on the `2` of `1 + 2`, state 3 leaves its value in a
//! variable, state 5 adds that to the value that it pops, and no number is pushed in between.
//!
//! Each state that follows a token reads the next one itself. A small source of tokens is inlined
//! there. A large one is called: its return is predicted, as a jump back to the state would not be.
//!
//! Direct code has no error handling of its own. When no action fits the next token it is *stuck*:
//! it returns, and the runtime explains the error from the tables.

mod comparisons;
mod frames;
mod gotos;
mod graph;
mod layout;
mod plan;
mod pops;
mod sharing;
mod sites;
mod writer;

use codegen_templates::Code;

use super::Parser;
use crate::automaton::StateId;
use crate::grammar::Symbol;

/// The parts of the `Engine` that differ from parser to parser.
pub(super) struct Direct {
    /// The sets and lists that branches refer to.
    pub constants: Code,
    /// The branch on `resume`, with which the code starts.
    pub dispatch: Code,
    /// The labelled blocks after it.
    pub blocks: Code,
}

impl Direct {
    pub fn new(parser: &Parser) -> Self {
        let plan = &plan::Plan::new(parser);
        let layout = &layout::Layout::new(parser, plan);
        let mut writer = writer::Writer {
            parser,
            plan,
            layout,
            constants: comparisons::Constants::default(),
            code: Code::at_depth(6),
        };
        writer.dispatch();
        let dispatch = std::mem::replace(&mut writer.code, Code::at_depth(5));
        layout.blocks.iter().for_each(|&node| writer.block(node));
        Self {
            constants: writer.constants.definitions(parser),
            dispatch,
            blocks: writer.code,
        }
    }
}

impl Parser<'_> {
    /// Whether `state` is a start state.
    fn is_entry(&self, state: StateId) -> bool {
        self.automaton.states[state].symbol.is_none()
    }

    /// The column of the token that leads to `state`, if a tree must be told of it because other
    /// tokens can stand for it.
    fn fallback_into(&self, state: StateId) -> Option<u16> {
        let token = self.automaton.states[state].symbol?.terminal()?;
        self.packed.columns[token]
            .filter(|_| self.builds_tree && self.grammar.choices.is_fallback(token))
    }

    /// Whether the engine enters `state` by a shift.
    fn follows_token(&self, state: StateId) -> bool {
        matches!(
            self.automaton.states[state].symbol,
            Some(Symbol::Terminal(_))
        )
    }
}
