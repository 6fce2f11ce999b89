//! Syntax errors in the language's own terms, with their likely causes.

use diagnostics::{Diagnostic, Span};
use parse_runtime::{ParseError, ParseErrorKind};

use super::actions::NO_TYPE;
use super::markup::OPEN_HOLE;
use super::{BRACKETS, Kind, Token, is_name, tokens};

const BRACES: &str = "in markup, `{` starts an expression; a brace is written `{{` or `}}`";

/// Words each error. They are in the order of the text, so one more reading of it serves all.
pub fn explain(errors: &[ParseError], text: &str) -> Vec<Diagnostic> {
    let mut tokens = tokens(text).flatten().peekable();
    let mut line = Line::default();
    // Recovery skips a faulty line, whose further stray characters need no messages of their own.
    let is_aftermath = |pair: &[ParseError]| {
        pair[1].kind() == ParseErrorKind::Lexical && pair[0].line() == pair[1].line()
    };
    let later = errors
        .windows(2)
        .filter(|pair| !is_aftermath(pair))
        .map(|pair| &pair[1]);
    let explained = errors.first().into_iter().chain(later).map(|error| {
        let span = error.span();
        // An empty token stands where the one before it ends, or where the one after it starts.
        let is_before = |token: &Token| token.span.start < span.start || token.span.end < span.end;
        while let Some(token) = tokens.next_if(is_before) {
            line.read(token);
        }
        match error.kind() {
            ParseErrorKind::Action if error.summary() == NO_TYPE => {
                Diagnostic::error(NO_TYPE).at(span, "")
            }
            ParseErrorKind::Action => frontend::too_deep().at(span, ""),
            ParseErrorKind::Lexical if line.is_in_hole || error.summary() == OPEN_HOLE => {
                Diagnostic::error(error.summary()).at(span, "").help(BRACES)
            }
            ParseErrorKind::Lexical => lexical(error, text),
            _ => line.unexpected(error, tokens.peek().map(|token| token.kind), text),
        }
    });
    explained.collect()
}

fn lexical(error: &ParseError, text: &str) -> Diagnostic {
    let fault = Diagnostic::error(error.summary()).at(error.span(), "");
    match &text[error.span().range()] {
        ";" => fault.help("a statement ends with its line, and needs no `;`"),
        "'" => fault.help("strings stand between double quotes"),
        "&" | "|" => fault.help("the logical operators are `and` and `or`, or `&&` and `||`"),
        _ => fault,
    }
}

/// What has been read of the line with the error.
#[derive(Default)]
struct Line {
    length: usize,
    first: Option<Kind>,
    last: Option<Token>,
    is_in_hole: bool,
    open_brackets: Vec<Span>,
    has_function_in_brackets: bool,
}

impl Line {
    fn read(&mut self, token: Token) {
        if matches!(token.kind, Kind::NEWLINE | Kind::INDENT | Kind::DEDENT) {
            *self = Self::default();
            return;
        }
        if BRACKETS.iter().any(|&(open, _)| open == token.kind) {
            self.open_brackets.push(token.span);
        } else if BRACKETS.iter().any(|&(_, close)| close == token.kind) {
            self.open_brackets.pop();
        }
        self.has_function_in_brackets |=
            token.kind == Kind::MinusGreater && !self.open_brackets.is_empty();
        self.is_in_hole = match token.kind {
            Kind::HOLE => true,
            Kind::MARKUP => false,
            _ => self.is_in_hole,
        };
        self.first.get_or_insert(token.kind);
        self.length += 1;
        self.last = Some(token);
    }

    fn unexpected(&self, error: &ParseError, found: Option<Kind>, text: &str) -> Diagnostic {
        let span = error.span();
        let mut fault = Diagnostic::error(error.message()).at(span, "");
        if let (Some(&bracket), Some(last)) = (self.open_brackets.last(), self.last)
            && (found == Some(Kind::NEWLINE) || text[last.span.end..span.start].contains('\n'))
        {
            fault = fault.also(bracket, "this bracket is still open");
            if self.has_function_in_brackets {
                fault =
                    fault.help("a function of several statements must be put in a variable first");
            }
            return fault;
        }
        if let Some(cure) = found.and_then(|found| self.cure(found, error, text)) {
            fault = fault.help(cure);
        }
        fault
    }

    /// Whether the error is in `x++`, or just after `x--`.
    fn repeats_sign(&self, last: &str, found: Kind, text: &str) -> bool {
        let is_doubled = |token: Token| text[..token.span.start].ends_with(last);
        found == Kind::Plus || self.last.is_some_and(is_doubled)
    }

    /// For the habits that people bring from other languages.
    fn cure(&self, found: Kind, error: &ParseError, text: &str) -> Option<&'static str> {
        let expects = |wanted| error.expected_kinds().any(|kind: Kind| kind == wanted);
        let last = self.last.map_or("", |last| &text[last.span.range()]);
        let follows_name = self.last.is_some_and(|last| is_name(last.kind));
        Some(match (last, found) {
            _ if self.is_in_hole => BRACES,
            ("else", Kind::If) => "write `elif`",
            (":", Kind::If | Kind::While | Kind::For) => "start it on a line of its own, indented",
            ("+" | "-" | "*" | "/" | "%", Kind::Equals) => {
                "write the two signs together, as `x += 1`"
            }
            ("+", Kind::Plus) | ("-", Kind::NEWLINE) if self.repeats_sign(last, found, text) => {
                "write `x += 1` or `x -= 1`"
            }
            (_, Kind::DotDot) => "a range stands only in `for i in a..b:` and in `s[a..b]`",
            (_, Kind::Colon)
                if self.first == Some(Kind::Var)
                    && follows_name
                    && expects(Kind::Equals)
                    && self.open_brackets.is_empty() =>
            {
                "a variable takes its type from its value, as in `var n = 0` or `var m = {:} as int[string]`"
            }
            (_, Kind::Colon) if follows_name && expects(Kind::NAME) => {
                "the type comes before the name, as `int n`"
            }
            ("new", Kind::NAME) => "an object is made without `new`, as `Point()`",
            (_, Kind::Slash) if last == "/" || self.length == 0 => "a comment starts with `#`",
            (_, Kind::NAME | Kind::BRACKETS) if self.length == 1 && expects(Kind::Plus) => {
                "a variable is declared as `var x = 1`, and a function is called as `f(x)`"
            }
            (_, Kind::Var) if expects(Kind::NAME) && self.length == 0 => {
                "a field is declared with its type, as `int x = 1`"
            }
            (_, Kind::OpenBracket | Kind::BRACKETS) if expects(Kind::OpenBrace) => {
                "an array is written between braces, as `{1, 2}`"
            }
            (_, Kind::Comma | Kind::CloseParen)
                if expects(Kind::NAME) && expects(Kind::MinusGreater) =>
            {
                "a parameter has a type and a name, as `int n`"
            }
            (_, Kind::OpenBrace) if expects(Kind::Colon) => {
                "a block follows a `:`, and is indented"
            }
            _ if expects(Kind::Class) && self.length == 0 => {
                "a program is made of classes and enums, and starts in `MainClass`"
            }
            _ => return None,
        })
    }
}
