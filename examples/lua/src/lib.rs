//! Lua 5.4 from a grammar with no actions, and three tools on the typed views of its tree.
//!
//! [`check`] refuses what `luac -p` refuses, but for that compiler's limits, such as 200 local
//! variables in a function or 200 levels of nesting. None of the tools recurses.

mod format;
mod scopes;
mod walk;

/// The generated lexer, parser and views.
pub mod syntax {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

use std::fmt;

use parse_runtime::{ParseError, View};

pub use format::format;
use syntax::views::Chunk;

type Node<'t> = parse_runtime::Node<'t, [u8]>;

/// Something to say about a place in a program.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
    /// What is wrong there.
    pub message: String,
}

impl Finding {
    fn at(node: Node, message: impl Into<String>) -> Self {
        Self {
            line: node.line(),
            column: node.column(),
            message: message.into(),
        }
    }
}

impl From<ParseError> for Finding {
    fn from(error: ParseError) -> Self {
        let suggestion = error.suggestion().map(|it| format!(" ({it})"));
        Self {
            line: error.line(),
            column: error.column(),
            message: error.message() + &suggestion.unwrap_or_default(),
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

/// Every error in `text`: those of its syntax, and those of its jumps and variables.
pub fn check(text: &[u8]) -> Vec<Finding> {
    analyse(text).errors
}

/// The local variables and functions that nothing reads. `text` may have errors.
pub fn lint(text: &[u8]) -> Vec<Finding> {
    analyse(text).unused
}

fn analyse(text: &[u8]) -> scopes::Findings {
    let parsed = syntax::parse_recovering(text);
    let chunk = parsed.value.as_ref().and_then(|it| Chunk::cast(it.root()));
    let mut findings = chunk.map(walk::walk).unwrap_or_default();
    let syntax_errors = parsed.errors.into_iter().map(Finding::from);
    findings.errors.extend(syntax_errors);
    findings.errors.sort();
    findings.unused.sort();
    findings
}
