//! The rules between the two `%%`.
//!
//! ```text
//! rule:        NAME ('(' NAME ++ ',' ')')? label? TYPE? ':' alternative ++ '|' ';'?
//! alternative: (element | directive)*
//! label:       '[' NAME ']'
//! ```

use diagnostics::{FileSpan, TextEdit};

use super::directives::{self, Directive};
use super::parser::{Parsed, Parser};
use super::scanner::Kind;
use super::{Alternative, Element, Name, Rule, Term};
use crate::codes;
use crate::grammar::{Expectation, Preference};

/// The directives met so far in an alternative.
#[derive(Default)]
struct Annotations {
    precedence: Option<Name>,
    preference: Preference,
    name: Option<Name>,
    empty: Option<FileSpan>,
    expectations: Vec<Expectation>,
}

impl Parser<'_, '_> {
    pub fn rules(&mut self) {
        while !self.at_section_end() {
            let (start, rules_before) = (self.position, self.spec.rules.len());
            let outcome = if self.eat(";") {
                Ok(())
            } else if self.at_declaration() {
                self.declaration()
            } else {
                self.rule()
            };
            if outcome.is_err() {
                while !self.at_section_end() && !self.at_rule_head() && !self.eat(";") {
                    self.advance();
                }
                self.spoil(start);
            }
            let last = self.last_span();
            if let Some(rule) = self.spec.rules.get_mut(rules_before) {
                rule.span = rule.span.to(last);
            }
        }
    }

    fn rule(&mut self) -> Parsed<()> {
        let name = self.identifier("a rule")?;
        let mut parameters = Vec::new();
        if self.eat("(") {
            parameters = self.in_parentheses(|parser| parser.identifier("a parameter"))?;
        }
        let tag = self.tag();
        let result_name = self.label()?;
        if let Some(tag) = tag.or_else(|| self.tag()) {
            self.declare_type(&name, tag);
        }
        self.expect(":")?;
        let mut alternatives = Vec::new();
        let outcome = self.rule_body(&mut alternatives);
        self.spec.rules.push(Rule {
            span: name.span,
            name,
            parameters,
            result_name,
            alternatives,
        });
        outcome
    }

    fn rule_body(&mut self, alternatives: &mut Vec<Alternative>) -> Parsed<()> {
        loop {
            alternatives.push(self.alternative(0)?);
            let mut is_closed =
                self.at_section_end() || self.at_rule_head() || self.at_declaration();
            while self.eat(";") {
                is_closed = true;
            }
            // POSIX lets a rule go on after its semicolon.
            if self.eat("|") {
                continue;
            }
            return if is_closed {
                Ok(())
            } else {
                Err(self.unexpected("a symbol, `|` or `;`"))
            };
        }
    }

    /// Items between commas, and the `)` after them.
    pub fn in_parentheses<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        if self.eat(")") {
            return Ok(items);
        }
        let reported = self.unexpected("`,` or `)`");
        if let Some(error) = self.messages.pop() {
            let help = "`name(` takes arguments; before a group, put a space: `name (`";
            self.messages.push(error.help(help));
        }
        Err(reported)
    }

    pub fn label(&mut self) -> Parsed<Option<Name>> {
        if !self.eat("[") {
            return Ok(None);
        }
        let name = self.identifier("a name for the value")?;
        self.expect("]")?;
        Ok(Some(name))
    }

    pub fn alternative(&mut self, depth: usize) -> Parsed<Alternative> {
        let opener = self.last_span();
        let mut elements = Vec::new();
        let mut annotations = Annotations::default();
        loop {
            // The oldest yacc files write `=` before an action.
            if self.ahead(1).kind == Kind::Block {
                self.eat("=");
            }
            if self.at_element() {
                elements.push(self.element(depth)?);
            } else if !self.annotation(&mut annotations, depth)? {
                break;
            }
        }
        let action = match elements.pop_if(|last| last.is_action()) {
            Some(Element {
                term: Term::MidRule { code, .. },
                ..
            }) => Some(code),
            _ => None,
        };
        let span = match (elements.first(), elements.last()) {
            (Some(first), Some(last)) => first.span.to(last.span),
            _ => annotations.empty.unwrap_or(opener),
        };
        if let Some(empty) = annotations.empty.filter(|_| !elements.is_empty()) {
            let error =
                codes::MISPLACED_DIRECTIVE.error("`%empty` in a production that is not empty");
            let error = error.at(empty, "").also(span, "these are its symbols");
            self.messages
                .push(error.fix("remove `%empty`", [TextEdit::new(empty, "")]));
        }
        for mut expectation in annotations.expectations {
            // In a GLR grammar, as in Bison, one just before a mid-rule action counts for that.
            let next = elements.iter().find(|it| it.span > expectation.span);
            let action = next.filter(|it| it.is_action() && self.spec.settings.glr.is_some());
            expectation.alternative = Some(action.map_or(span, |action| action.span));
            self.spec.settings.expectations.push(expectation);
        }
        Ok(Alternative {
            elements,
            action,
            precedence: annotations.precedence,
            preference: annotations.preference,
            name: annotations.name,
            span,
        })
    }

    /// Takes a directive that belongs to the alternative, and says whether there was one.
    fn annotation(&mut self, found: &mut Annotations, depth: usize) -> Parsed<bool> {
        let lexeme = self.peek();
        if lexeme.kind != Kind::Directive {
            return Ok(false);
        }
        match Directive::named(lexeme.text) {
            Some(Directive::Empty) => found.empty = Some(self.advance().span),
            Some(Directive::As) => self.alternative_name(&mut found.name, depth)?,
            Some(Directive::Prec) => {
                self.advance();
                let token = self.symbol("a token")?;
                if let Some(first) = found.precedence.replace(token) {
                    let error =
                        codes::MISPLACED_DIRECTIVE.error("a production can have only one `%prec`");
                    let error = error.at(lexeme.span, "").also(first.span, "the first");
                    let removal = TextEdit::new(lexeme.span.to(self.last_span()), "");
                    self.messages
                        .push(error.fix("remove the second", [removal]));
                }
            }
            Some(Directive::Expect(kind)) => {
                self.advance();
                found
                    .expectations
                    .push(self.expectation(kind, lexeme.span)?);
            }
            Some(Directive::Dprec) => self.dprec(&mut found.preference)?,
            Some(Directive::Merge) => self.merge(&mut found.preference)?,
            Some(Directive::Predicate) => self.predicate()?,
            Some(_) => return Ok(false),
            None => return Err(self.fail(directives::unknown(lexeme))),
        }
        Ok(true)
    }
}
