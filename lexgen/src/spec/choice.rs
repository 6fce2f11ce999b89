//! What is known of an action whose only obstacle is a condition.

use super::{Effect, Omission, Step, Test};

/// An action that surely has one of several effects. With a grammar, the parser can choose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// The effects.
    pub decision: Decision,
    /// What they leave out.
    pub omissions: Vec<Omission>,
}

/// Like an [`Effect`], but it may end in a condition that the lexer cannot test.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    /// One of these, which are in the order written and have no branch.
    Open(Vec<Effect>),
    /// Some steps, and then a test that the lexer can make.
    Tested {
        /// The steps.
        steps: Vec<Step>,
        /// The test.
        test: Test,
        /// What follows if the test holds, and if it does not.
        sides: Box<[Decision; 2]>,
    },
}
