//! C's preprocessor, for the macros and conditionals that the spec itself holds.
//!
//! Headers are not read, so a macro that the spec does not define counts as undefined. Where that
//! choice bears on the lexer, the name is recorded for a warning.

mod expand;

use std::rc::Rc;

use diagnostics::FileSpan;
use ordered::OrderedMap;

use super::arithmetic::Number;
use super::parse::parse_expression;
use super::syntax::ExpressionKind;
use super::token::{Token, TokenKind};
use super::{Obstacle, library, limits};

/// A `#define`.
struct Macro {
    /// The place of its name.
    span: FileSpan,
    /// Nothing for a macro that takes no arguments.
    parameters: Option<Vec<Rc<str>>>,
    /// Whether the last parameter takes all the remaining arguments.
    is_variadic: bool,
    body: Vec<Token>,
    /// The body's value, if it is only an integer. Such a macro is not expanded, since
    /// `#define NUMBER 258` is how a token gets its name.
    constant: Option<Number>,
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    /// The place of its `#`.
    span: FileSpan,
    /// Whether the lines at hand are kept.
    is_active: bool,
    /// Whether its later branches are all left out.
    is_settled: bool,
    /// The names in its conditions that nothing in the spec defines.
    undefined: Vec<Token>,
    /// Whether any of its branches has a word that can change the tokens.
    matters: bool,
}

/// Where a stretch of code stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    /// Outside any function, as the code before and after the rules is.
    File,
    /// In `yylex`, where `return` gives a token.
    Action,
}

#[derive(Default)]
pub struct Preprocessor {
    macros: OrderedMap<Rc<str>, Rc<Macro>>,
    /// The macros that only name an integer, even those that have since been undefined.
    pub constants: OrderedMap<Rc<str>, Number>,
    /// The tokens that macros have copied so far.
    copied: usize,
    /// The names that were taken as undefined, where that mattered.
    pub assumed_undefined: Vec<Token>,
    /// Whether a header is included that is not the system's, and so may define any name.
    pub has_own_header: bool,
}

impl Preprocessor {
    /// The place of the definition of the macro `name`, and its body.
    pub fn definition(&self, name: &str) -> Option<(FileSpan, &[Token])> {
        let found = self.macros.get(name)?;
        Some((found.span, &found.body))
    }

    /// Obeys the directives in `tokens`, and gives the other lines with their macros expanded.
    /// Outside actions it never fails: macros that cannot be expanded stay, as unknown names.
    pub fn run(&mut self, mut tokens: &[Token], context: Context) -> Result<Vec<Token>, Obstacle> {
        let (mut output, mut open) = (Vec::new(), Vec::<Conditional>::new());
        while !tokens.is_empty() {
            let (stretch, rest) = tokens.split_at(stretch_length(tokens));
            tokens = rest;
            let is_active = open.last().is_none_or(|inner| inner.is_active);
            if let Some(inner) = open.last_mut() {
                inner.matters |= matters(stretch, context);
            }
            if is_directive(&stretch[0]) {
                self.directive(stretch, is_active, &mut open);
            } else if is_active {
                match self.expand(stretch) {
                    Ok(expanded) => output.extend(expanded),
                    Err(_) if context == Context::File => output.extend_from_slice(stretch),
                    Err(obstacle) => return Err(obstacle),
                }
            }
        }
        match open.first().filter(|_| context == Context::Action) {
            Some(first) => Err(Obstacle::new(
                first.span,
                "the action has no `#endif` for this",
            )),
            None => Ok(output),
        }
    }

    fn directive(&mut self, line: &[Token], is_active: bool, open: &mut Vec<Conditional>) {
        let [hash, word, operands @ ..] = line else {
            return;
        };
        if matches!(&*word.text, "if" | "ifdef" | "ifndef") {
            open.push(Conditional {
                span: hash.span,
                is_active: false,
                is_settled: !is_active,
                undefined: Vec::new(),
                matters: false,
            });
        }
        match (&*word.text, open.last_mut(), operands) {
            ("if" | "ifdef" | "ifndef" | "elif" | "else", Some(inner), _) => {
                inner.is_active =
                    !inner.is_settled && self.holds(&word.text, operands, &mut inner.undefined);
                inner.is_settled |= inner.is_active;
            }
            ("endif", ..) => {
                if let Some(closed) = open.pop().filter(|closed| closed.matters) {
                    self.assumed_undefined.extend(closed.undefined);
                    if let Some(outer) = open.last_mut() {
                        outer.matters = true;
                    }
                }
            }
            _ if !is_active => {}
            ("define", _, [name, rest @ ..]) => {
                let mut defined = Macro::new(name, rest);
                // A name stands for one number. Where it is defined as another, it is expanded.
                defined.constant = defined.constant.filter(|&number| {
                    *self.constants.entry(name.text.clone()).or_insert(number) == number
                });
                self.macros.insert(name.text.clone(), Rc::new(defined));
            }
            ("undef", _, [name, ..]) => _ = self.macros.remove(&name.text),
            ("include", _, path) => self.has_own_header |= !is_standard_header(path),
            _ => {}
        }
    }

    fn holds(&mut self, directive: &str, operands: &[Token], undefined: &mut Vec<Token>) -> bool {
        match (directive, operands) {
            ("else", _) => true,
            ("ifdef", [name, ..]) => self.is_defined(name, undefined),
            ("ifndef", [name, ..]) => !self.is_defined(name, undefined),
            _ => self.evaluate(operands, undefined).unwrap_or_else(|| {
                undefined.extend(operands.first().cloned());
                false
            }),
        }
    }

    fn is_defined(&self, name: &Token, undefined: &mut Vec<Token>) -> bool {
        let is_predefined = matches!(&*name.text, "FLEX_SCANNER" | "__STDC__" | "true");
        let is_defined = is_predefined || self.macros.contains_key(&name.text);
        undefined.extend((!is_defined).then(|| name.clone()));
        is_defined
    }

    /// The truth of the condition of an `#if`, unless it is no constant expression.
    fn evaluate(&mut self, mut rest: &[Token], undefined: &mut Vec<Token>) -> Option<bool> {
        let mut resolved = Vec::new();
        while let [first, after @ ..] = rest {
            rest = after;
            if !first.is("defined") {
                resolved.push(first.clone());
                continue;
            }
            let (name, after) = match after {
                [open, name, _, after @ ..] if open.is("(") => (name, after),
                _ => after.split_first()?,
            };
            let truth = u8::from(self.is_defined(name, undefined));
            resolved.push(Token::new(&truth.to_string(), name.span));
            rest = after;
        }
        let mut expanded = self.expand(&resolved).ok()?;
        for token in expanded.iter_mut().filter(|it| it.kind == TokenKind::Name) {
            let constant = self.macros.get(&token.text).and_then(|it| it.constant);
            let value = match constant {
                Some(number) => number.value,
                None => self.is_defined(token, undefined).into(),
            };
            token.kind = TokenKind::Number;
            token.text = value.to_string().into();
        }
        Some(parse_expression(&expanded)?.constant()? != 0)
    }
}

impl Macro {
    /// `rest` is what follows `name` on the line of the `#define`.
    fn new(name: &Token, rest: &[Token]) -> Self {
        // A space before the parenthesis makes it part of the body.
        let opens_list = |first: &Token| first.is("(") && first.span.start == name.span.end;
        let close = rest.iter().position(|token| token.is(")"));
        let close = close.filter(|_| opens_list(&rest[0]));
        let (list, body) = rest.split_at(close.map_or(0, |at| at + 1));
        let names = list.iter().filter(|token| token.kind == TokenKind::Name);
        let mut parameters: Vec<_> = names.map(|token| token.text.clone()).collect();
        let dots = list.iter().position(|token| token.is("..."));
        if dots.is_some_and(|at| list[at - 1].kind != TokenKind::Name) {
            parameters.push("__VA_ARGS__".into());
        }
        let is_numeric = |token: &Token| token.kind != TokenKind::Quoted;
        let may_be_constant = list.is_empty() && body.len() <= 4 && body.iter().all(is_numeric);
        Self {
            span: name.span,
            parameters: close.map(|_| parameters),
            is_variadic: dots.is_some(),
            body: body.to_vec(),
            constant: may_be_constant.then(|| constant(body)).flatten(),
        }
    }
}

/// The number that `body` gives wherever it stands. `1 + 1` gives none, since `1 + 1 * 2` is 3.
fn constant(body: &[Token]) -> Option<Number> {
    let expression = parse_expression(body)?;
    let is_operation = matches!(expression.kind, ExpressionKind::Binary(..));
    expression.number().filter(|_| !is_operation)
}

/// Whether `path`, which follows `#include`, names a header of C, C++, POSIX or flex.
fn is_standard_header(path: &[Token]) -> bool {
    match path {
        [open, name, next, ..] if open.is("<") => next.is(">") || library::is_header(&name.text),
        _ => false,
    }
}

fn is_directive(first: &Token) -> bool {
    first.starts_line && first.is("#")
}

/// The length of the directive that begins `tokens`, or else of the lines before the next one.
fn stretch_length(tokens: &[Token]) -> usize {
    let is_one_line = is_directive(&tokens[0]);
    let ends = |token: &Token| token.starts_line && (is_one_line || token.is("#"));
    let next = tokens[1..].iter().position(ends);
    next.map_or(tokens.len(), |at| at + 1)
}

/// Whether keeping or dropping `stretch` can change the tokens of the lexer.
fn matters(stretch: &[Token], context: Context) -> bool {
    let may_return = context == Context::Action || is_directive(&stretch[0]);
    let mut names = stretch.iter().filter_map(Token::name);
    names.any(|name| library::controls_lexer(name) || (may_return && name == "return"))
}
