//! A parser for Python 3.12. `python.l` has its tokens, and `python.y` its grammar.
//!
//! ```
//! let tree = python_syntax::parse("match(x)").unwrap();
//! assert_eq!(
//!     tree.to_string(),
//!     "(module (expression_statement (call (name match) (arguments ( (name x) )))) NEWLINE)"
//! );
//! ```

mod encoding;

/// What `lalrgen` makes of the two specs.
pub mod generated {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

use parse_runtime::{Indentation, Indented, ParseError, Recovered, Tree};

pub use encoding::{EncodingError, decode};
use generated::{Document, Kind, Lexer};

/// How lines and blocks are found between the lexer's tokens.
pub const INDENTATION: Indentation<Kind> =
    Indentation::new(Kind::NEWLINE, Kind::INDENT, Kind::DEDENT)
        .continuation("\\")
        .tab_stops(8)
        .brackets(&[
            (Kind::OpenParen, Kind::CloseParen),
            (Kind::OpenBracket, Kind::CloseBracket),
            (Kind::OpenBrace, Kind::CloseBrace),
        ])
        .never_in_brackets(STATEMENT_KEYWORDS);

/// A bracket that is still open at one of these has lost its closer.
#[rustfmt::skip]
const STATEMENT_KEYWORDS: &[Kind] = &[
    Kind::Assert, Kind::Break, Kind::Class, Kind::Continue, Kind::Def, Kind::Del, Kind::Elif,
    Kind::Except, Kind::Finally, Kind::Global, Kind::Import, Kind::Nonlocal, Kind::Pass,
    Kind::Raise, Kind::Return, Kind::Try, Kind::While, Kind::With,
];

/// The tree of a module, or its first error. The bytes of a file go through [`decode`] first.
pub fn parse(text: &str) -> Result<Tree<'_>, ParseError> {
    generated::parse_source(text, tokens(text))
}

/// The tree of a module, and all its errors.
pub fn parse_recovering(text: &str) -> Recovered<Tree<'_>> {
    generated::parse_source_recovering(text, tokens(text))
}

/// A module whose tree and errors are kept up to date as it is edited.
pub fn document(text: &str) -> Document {
    Document::indented(text, INDENTATION)
}

fn tokens(text: &str) -> Indented<'_, Kind, Lexer<'_>> {
    Indented::new(text, Lexer::new(text), INDENTATION)
}
