//! Expressions, by precedence climbing.

use super::declaration::is_mark;
use super::{Parser, unparsed};
use crate::follow::library::{is_keyword, is_type_word};
use crate::follow::syntax::{Expression, ExpressionKind};
use crate::follow::token::{Token, TokenKind};
use crate::follow::types::Type;
use spec_syntax::literal::unquote;

/// The precedence of assignments. Only the comma binds more loosely.
const ASSIGNMENT: u8 = 2;

fn precedence(operator: &str) -> Option<u8> {
    Some(match operator {
        "," => 1,
        "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=" => ASSIGNMENT,
        "?" => 3,
        "||" => 4,
        "&&" => 5,
        "|" => 6,
        "^" => 7,
        "&" => 8,
        "==" | "!=" => 9,
        "<" | ">" | "<=" | ">=" => 10,
        "<<" | ">>" => 11,
        "+" | "-" => 12,
        "*" | "/" | "%" => 13,
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Option<Expression> {
        self.operators_from(0)
    }

    /// An expression whose operators all have at least the precedence `lowest`.
    fn operators_from(&mut self, lowest: u8) -> Option<Expression> {
        let (start, depth) = (self.at, self.depth);
        let mut left = self.prefixed()?;
        while let Some(level) = precedence(self.ahead(0)).filter(|&level| level >= lowest) {
            self.descend()?;
            let operator = self.advance()?.text.clone();
            let kind = if level == ASSIGNMENT {
                ExpressionKind::Assign {
                    target: Box::new(left),
                    value: Box::new(self.operators_from(ASSIGNMENT)?),
                    is_update: &*operator != "=",
                }
            } else if &*operator == "?" {
                let then = self.expression()?;
                self.expect(":")?;
                ExpressionKind::Choice(Box::new([left, then, self.operators_from(ASSIGNMENT)?]))
            } else {
                let right = self.operators_from(level + 1)?;
                ExpressionKind::Binary(operator, Box::new([left, right]))
            };
            left = self.node(start, kind);
        }
        self.depth = depth;
        Some(left)
    }

    fn node(&self, start: usize, kind: ExpressionKind) -> Expression {
        let span = self.span_from(start);
        Expression { kind, span }
    }

    /// An operand, with the operators and casts before it.
    fn prefixed(&mut self) -> Option<Expression> {
        let (start, depth) = (self.at, self.depth);
        self.descend()?;
        let kind = match (self.ahead(0), self.ahead(1)) {
            ("-" | "+" | "!" | "~" | "*" | "&", _) => {
                let operator = self.advance()?.text.clone();
                ExpressionKind::Unary(operator, Box::new(self.prefixed()?))
            }
            ("++" | "--", _) => {
                self.advance();
                increment(self.prefixed()?)
            }
            ("BEGIN" | "throw" | "new" | "delete", next) if next != "(" => {
                let callee = self.primary()?;
                ExpressionKind::Call(Box::new(callee), vec![self.operators_from(ASSIGNMENT)?])
            }
            _ => match self.cast() {
                Some(to) => ExpressionKind::Cast(to, Box::new(self.prefixed()?)),
                None => self.postfixed()?.kind,
            },
        };
        self.depth = depth;
        Some(self.node(start, kind))
    }

    /// Reads `(type)`, if that comes next. The names of types are not known, so `(name)` is a cast
    /// only if an operand follows it.
    fn cast(&mut self) -> Option<Type> {
        let mut after = *self;
        let inside = after.bracketed("(")?;
        let name_length = inside.len() - inside.iter().rev().take_while(|it| is_mark(it)).count();
        let (name, marks) = inside.split_at(name_length);
        if name.is_empty() || !name.iter().all(|it| it.name().is_some() || it.is("::")) {
            return None;
        }
        let is_operand = |next: &Token| match next.name() {
            Some(word) => !matches!(word, "return" | "else" | "if"),
            None => next.kind != TokenKind::Punctuation || next.is("("),
        };
        let is_cast = !marks.is_empty()
            || name.iter().any(|token| is_type_word(&token.text))
            || after.rest().first().is_some_and(is_operand);
        if is_cast {
            *self = after;
        }
        is_cast.then(|| Type::of(inside))
    }

    fn postfixed(&mut self) -> Option<Expression> {
        let start = self.at;
        let mut operand = self.primary()?;
        while matches!(self.ahead(0), "(" | "[" | "." | "->" | "++" | "--") {
            self.descend()?;
            let kind = match self.ahead(0) {
                "(" => ExpressionKind::Call(Box::new(operand), self.arguments()?),
                "[" => {
                    let index = self.bracketed("[")?;
                    ExpressionKind::Index(Box::new([operand, self.expression_of(index)]))
                }
                _ if self.eat("++") || self.eat("--") => increment(operand),
                _ => {
                    self.advance();
                    ExpressionKind::Member(Box::new(operand), self.qualified_name()?.text.clone())
                }
            };
            operand = self.node(start, kind);
        }
        Some(operand)
    }

    fn arguments(&mut self) -> Option<Vec<Expression>> {
        let mut list = Parser::new(self.bracketed("(")?, self.depth);
        let mut arguments = Vec::new();
        while !list.rest().is_empty() {
            let start = list.at;
            // The comma of `pair<int, int>(1, 2)` ends no argument.
            if list.rest()[0].name().is_some() {
                list.qualified_name();
            }
            list.until(&[","]);
            arguments.push(self.expression_of(&list.tokens[start..list.at]));
            list.eat(",");
        }
        Some(arguments)
    }

    fn primary(&mut self) -> Option<Expression> {
        let (start, first) = (self.at, self.rest().first()?);
        let kind = match first.kind {
            TokenKind::Number => match self.advance()?.integer() {
                Some(value) => match Type::of_literal(&first.text, value) {
                    Type::INT => ExpressionKind::Integer(value),
                    wider => {
                        let digits = self.node(start, ExpressionKind::Integer(value));
                        ExpressionKind::Cast(wider, Box::new(digits))
                    }
                },
                None => ExpressionKind::Unparsed(Vec::new()),
            },
            TokenKind::Quoted => self.literal(),
            _ if first.is("(") => {
                let inside = self.bracketed("(")?;
                self.expression_of(inside).kind
            }
            _ if first.is("{") => unparsed(self.bracketed("{")?).kind,
            _ => {
                let name = &self.qualified_name()?.text;
                if is_keyword(name) {
                    return None;
                }
                // `static_cast<int>(x)` and `int(x)` are casts, like `(int) x`.
                let to = match &self.tokens[start..self.at] {
                    _ if self.ahead(0) != "(" => None,
                    [_, open, inside @ .., _] if open.is("<") && name.ends_with("_cast") => {
                        Some(Type::of(inside))
                    }
                    written => is_type_word(name).then(|| Type::of(written)),
                };
                match to {
                    Some(to) => ExpressionKind::Cast(to, Box::new(self.primary()?)),
                    None => ExpressionKind::Name(name.clone()),
                }
            }
        };
        Some(self.node(start, kind))
    }

    /// A character, or strings side by side, which C joins into one.
    fn literal(&mut self) -> ExpressionKind {
        let is_character = self.ahead(0).starts_with('\'');
        let mut text = String::new();
        while let Some(token) = self
            .rest()
            .first()
            .filter(|it| it.kind == TokenKind::Quoted)
        {
            self.at += 1;
            match unquote(&token.text) {
                Some(part) => text += &part,
                None if token.is("\"\"") => {}
                None => return ExpressionKind::Unparsed(Vec::new()),
            }
        }
        match is_character {
            true => ExpressionKind::Character(text.into()),
            false => ExpressionKind::String(text.into()),
        }
    }
}

/// `target++` and its kin.
fn increment(target: Expression) -> ExpressionKind {
    let one = Expression {
        kind: ExpressionKind::Integer(1),
        span: target.span,
    };
    ExpressionKind::Assign {
        target: Box::new(target),
        value: Box::new(one),
        is_update: true,
    }
}
