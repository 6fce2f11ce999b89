//! A formatter that sets the indentation and the spaces, and leaves every token on its line.
//!
//! Even stripped bytecode holds the first and the last line of each function. So to add or to
//! remove a line would change the program, if only in what `debug.getinfo` tells.

mod spacing;
mod writer;

use parse_runtime::{ParseError, Piece, View};

use crate::Node;
use crate::syntax::views::{Binary, Block};
use crate::syntax::{self, Kind};
use spacing::Spacing;
use writer::Writer;

/// `text`, laid out afresh.
///
/// # Errors
///
/// If it has a syntax error.
pub fn format(text: &[u8]) -> Result<Vec<u8>, ParseError> {
    let tree = syntax::parse(text)?;
    let mut formatter = Formatter {
        writer: Writer::new(text),
        open: Vec::new(),
        margins: Vec::new(),
        last: Spacing::APART,
    };
    for piece in tree.pieces() {
        match piece {
            Piece::Enter(node) => formatter.open.push(node),
            Piece::Leaf(leaf) => match leaf.token() {
                Some(token) => formatter.token(token),
                None => formatter.writer.hold(leaf.text()),
            },
            Piece::Leave(_) => {
                formatter.open.pop();
                formatter.margins.truncate(formatter.open.len());
            }
        }
    }
    Ok(formatter.writer.finish())
}

struct Formatter<'t> {
    writer: Writer<'t>,
    /// The nodes round this place, from the root down.
    open: Vec<Node<'t>>,
    /// A margin for each of those nodes whose first token has been written.
    margins: Vec<Margin>,
    /// That of the token before.
    last: Spacing,
}

/// The levels of indentation for a node's lines after its first.
#[derive(Clone, Copy, Default)]
struct Margin {
    /// For a line that starts with a word such as `end`.
    outer: usize,
    inner: usize,
}

impl<'t> Formatter<'t> {
    fn token(&mut self, token: Node<'t>) {
        let margin = self.margins.last().copied().unwrap_or_default();
        let level = match self.is_outdented(token) {
            true => margin.outer,
            false => margin.inner,
        };
        let parent = self.open.last().copied().unwrap_or(token);
        let spacing = Spacing::of(token, parent);
        let is_spaced = !(self.last.clings_right || spacing.clings_left);
        self.writer.comments(margin.inner);
        self.writer.write(token.text(), level, is_spaced);
        self.last = spacing;
        while self.margins.len() < self.open.len() {
            self.margins.push(self.margin(self.margins.len()));
        }
    }

    /// Whether `token` ends or divides the node that it is in.
    fn is_outdented(&self, token: Node) -> bool {
        use Kind::{CloseBrace, CloseBracket, CloseParen, Do, Else, Elseif, End, Then, Until};
        match token.token_kind() {
            Some(End | Until | Then | Else | Elseif | CloseBrace | CloseBracket | CloseParen) => {
                true
            }
            Some(Do) => self.margins.len() == self.open.len(),
            _ => false,
        }
    }

    /// The margin of the open node at `depth`, which starts on the current line.
    fn margin(&self, depth: usize) -> Margin {
        let is_binary = |depth: usize| Binary::cast(self.open[depth]).is_some();
        let Some(&around) = self.margins.last() else {
            return Margin::default();
        };
        // A block is indented from its owner, and a chain of operators only once.
        if Block::cast(self.open[depth]).is_some() || is_binary(depth) && is_binary(depth - 1) {
            return around;
        }
        let outer = self.writer.level();
        Margin {
            outer,
            inner: outer + 1,
        }
    }
}
