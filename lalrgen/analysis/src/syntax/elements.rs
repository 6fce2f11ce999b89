//! The elements of an alternative: symbols, mid-rule actions, groups and repetitions.
//!
//! ```text
//! element:  (TAG? BLOCK | repeated) label?
//! repeated: primary ('?' | '*' | '+' | "**" primary | "++" primary)*
//! primary:  NAME | LITERAL | NAME '(' repeated ++ ',' ')' | TAG? '(' alternative ++ '|' ')'
//! ```

use diagnostics::{FileSpan, TextEdit};

use super::parser::{Parsed, Parser, snippet};
use super::scanner::Kind;
use super::{Alternative, Element, Term};
use crate::codes;
use crate::limits::MAX_NESTING;

impl Parser<'_, '_> {
    pub fn at_element(&self) -> bool {
        match self.peek().kind {
            Kind::Identifier => !self.at_rule_head(),
            Kind::Literal | Kind::Tag | Kind::Block => true,
            _ => self.peek().text == "(",
        }
    }

    /// `depth` counts the groups, repetitions and calls around the element.
    pub fn element(&mut self, depth: usize) -> Parsed<Element> {
        let start = self.peek();
        let mut element = if self.ahead(usize::from(start.kind == Kind::Tag)).kind == Kind::Block {
            let (tag, code) = (self.tag(), snippet(self.advance(), 0));
            self.finish_element(start.span, Term::MidRule { tag, code })
        } else {
            self.repeated(depth)?
        };
        let label = self.peek().span;
        element.name = self.label()?;
        if let (mark @ ("?" | "*" | "+" | "**" | "++"), Some(name)) =
            (self.peek().text, &element.name)
        {
            let error = codes::MISPLACED_NAME
                .error("a name goes after the repetition, as in `item*[items]`");
            // A separator belongs to the repetition.
            let end = self.ahead(mark.len() - 1).span.after();
            let edits = [
                TextEdit::new(label.to(self.last_span()), ""),
                TextEdit::new(end, format!("[{}]", name.text)),
            ];
            return Err(self.fail(error.at(self.peek().span, "").fix("move the name", edits)));
        }
        Ok(element)
    }

    fn finish_element(&self, start: FileSpan, term: Term) -> Element {
        Element {
            term,
            name: None,
            span: start.to(self.last_span()),
        }
    }

    fn repeated(&mut self, depth: usize) -> Parsed<Element> {
        let mut element = self.primary(depth)?;
        while let mark @ ("?" | "*" | "+" | "**" | "++") = self.peek().text {
            self.check_nesting(depth + height(&element) + 1)?;
            self.advance();
            let (start, operand) = (element.span, Box::new(element));
            let term = if mark == "?" {
                Term::Optional(operand)
            } else {
                let separator = (mark.len() == 2)
                    .then(|| self.primary(depth + 1))
                    .transpose()?;
                Term::List {
                    element: operand,
                    separator: separator.map(Box::new),
                    may_be_empty: mark.starts_with('*'),
                }
            };
            element = self.finish_element(start, term);
        }
        Ok(element)
    }

    fn primary(&mut self, depth: usize) -> Parsed<Element> {
        self.check_nesting(depth)?;
        let start = self.peek().span;
        let tag = self.tag();
        let term = if self.eat("(") {
            Term::Group {
                tag,
                alternatives: self.group(depth + 1)?,
            }
        } else if tag.is_some() {
            return Err(self.unexpected("an action or a group after the type"));
        } else {
            let name = self.symbol("a symbol")?;
            if !name.is_quoted() && self.peek().span.start == name.span.end && self.eat("(") {
                let arguments = self.in_parentheses(|parser| parser.repeated(depth + 1))?;
                Term::Call {
                    rule: name,
                    arguments,
                }
            } else {
                Term::Symbol(name)
            }
        };
        Ok(self.finish_element(start, term))
    }

    fn group(&mut self, depth: usize) -> Parsed<Vec<Alternative>> {
        let opener = self.last_span();
        self.check_nesting(depth)?;
        let mut alternatives = vec![self.alternative(depth)?];
        while self.eat("|") {
            alternatives.push(self.alternative(depth)?);
        }
        if self.eat(")") {
            return Ok(alternatives);
        }
        if self.peek().kind == Kind::Invalid {
            return Err(self.unexpected("`)`"));
        }
        let error = codes::UNCLOSED
            .error("this group is never closed")
            .at(opener, "opened here")
            .also(self.peek().span, "expected `)` before this")
            .rewrite(
                "if the parenthesis is a token, quote it: `'('`",
                opener,
                "'('",
            );
        Err(self.fail(error))
    }

    fn check_nesting(&mut self, depth: usize) -> Parsed<()> {
        if depth <= MAX_NESTING {
            return Ok(());
        }
        let error =
            codes::GRAMMAR_TOO_LARGE.error(format!("a rule may nest at most {MAX_NESTING} deep"));
        let error = error.at(self.peek().span, "");
        Err(self.fail(error.help("give the inner part a rule of its own")))
    }
}

/// How many groups, repetitions and calls are nested in `element`.
fn height(element: &Element) -> usize {
    element
        .children()
        .map(|child| 1 + height(child))
        .max()
        .unwrap_or(0)
}
