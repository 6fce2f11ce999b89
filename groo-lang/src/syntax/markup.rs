//! Finding the lines of markup among the tokens.
//!
//! A `<` starts markup where a statement can start: outside brackets, and first on its line or after
//! a `:`. Anywhere else it is an operator, also at the start of a line inside brackets.

use parse_runtime::{LexError, Span};

use super::generated::{Kind, Lexer, Mode, Token};
use super::{BRACKETS, LINE_STARTS};

pub const OPEN_HOLE: &str = "this hole is not closed on its line";

type Item = Result<Token, LexError>;

/// The lexer's tokens, with each line of markup as `MARKUP` tokens and holes. A hole is `HOLE`, the
/// tokens of an expression, and `'}'`.
pub struct WithMarkup<'src> {
    text: &'src str,
    lexer: Lexer<'src>,
    /// Where the last item ended, and its kind unless it was an error.
    last: Option<(usize, Option<Kind>)>,
    open_brackets: usize,
    hole: Option<Hole>,
    /// An item that has been read, but is not handled yet.
    waiting: Option<Item>,
}

struct Hole {
    /// The place of its `{`.
    start: Span,
    /// The braces of arrays and maps that are open in it.
    open_braces: usize,
}

impl<'src> WithMarkup<'src> {
    pub fn new(text: &'src str) -> Self {
        Self {
            text,
            lexer: Lexer::new(text),
            last: None,
            open_brackets: 0,
            hole: None,
            waiting: None,
        }
    }

    fn is_on_new_line(&self, span: Span) -> bool {
        (self.last).is_none_or(|(end, _)| self.text[end..span.start].contains('\n'))
    }

    fn in_hole(&mut self, kind: Kind, mut hole: Hole) {
        match kind {
            Kind::CloseBrace if hole.open_braces == 0 => return self.lexer.begin(Mode::MARKUP),
            Kind::CloseBrace => hole.open_braces -= 1,
            Kind::OpenBrace => hole.open_braces += 1,
            _ => {}
        }
        self.hole = Some(hole);
    }

    fn outside_holes(&mut self, token: &mut Token) {
        let (kind, last_kind) = (token.kind, self.last.and_then(|(_, kind)| kind));
        let starts_line = self.is_on_new_line(token.span);
        // As `Indented` does, so that one open bracket does not turn all later markup into operators.
        if starts_line && (last_kind.is_none() || LINE_STARTS.contains(&kind)) {
            self.open_brackets = 0;
        }
        let starts_statement =
            self.open_brackets == 0 && (starts_line || last_kind == Some(Kind::Colon));
        if starts_statement && self.text[token.span.range()].starts_with('<') {
            token.kind = Kind::MARKUP;
            self.lexer.begin(Mode::MARKUP);
        } else if kind == Kind::HOLE {
            let (start, open_braces) = (token.span, 0);
            self.hole = Some(Hole { start, open_braces });
            self.lexer.begin(Mode::INITIAL);
        } else if BRACKETS.iter().any(|&(open, _)| open == kind) {
            self.open_brackets += 1;
        } else if BRACKETS.iter().any(|&(_, close)| close == kind) {
            self.open_brackets = self.open_brackets.saturating_sub(1);
        }
    }

    /// The error for a hole that is open at the end of its line. It stands after the hole's tokens.
    fn unclosed(&mut self, hole: &Hole) -> Item {
        let end = self.last.map_or(hole.start.end, |(end, _)| end);
        self.last = Some((end, None));
        Err(LexError::new(OPEN_HOLE, Span::empty(end)))
    }
}

impl Iterator for WithMarkup<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let Some(mut item) = self.waiting.take().or_else(|| self.lexer.next()) else {
            return self.hole.take().map(|hole| self.unclosed(&hole));
        };
        let span = (item.as_ref()).map_or_else(|error| error.span, |token| token.span);
        match (self.hole.take(), &mut item) {
            (Some(hole), _) if self.is_on_new_line(span) => {
                self.waiting = Some(item);
                return Some(self.unclosed(&hole));
            }
            (Some(hole), Ok(token)) => self.in_hole(token.kind, hole),
            (None, Ok(token)) => self.outside_holes(token),
            (hole, Err(_)) => self.hole = hole,
        }
        self.last = Some((span.end, item.as_ref().ok().map(|token| token.kind)));
        Some(item)
    }
}
