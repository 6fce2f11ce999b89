//! Statements.

use super::{Parser, unparsed};
use crate::follow::syntax::{Expression, ExpressionKind, Loop, Statement, StatementKind};
use crate::follow::token::bracketed_length;

impl Parser<'_> {
    pub(super) fn statements(mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while !self.rest().is_empty() {
            statements.push(self.statement());
        }
        statements
    }

    /// Passes at least one token, if any is left.
    fn statement(&mut self) -> Statement {
        let before = *self;
        let kind = self.descend().and_then(|()| self.statement_kind());
        let kind = kind.unwrap_or_else(|| {
            *self = before;
            self.unparsed_statement()
        });
        self.depth = before.depth;
        let span = self.span_from(before.at);
        Statement { kind, span }
    }

    /// Takes all up to a `;`, or to the end of a block that no `else` follows.
    fn unparsed_statement(&mut self) -> StatementKind {
        let start = self.at;
        while let Some(first) = self.rest().first() {
            self.at += bracketed_length(self.rest());
            if (first.is(";") || first.is("{")) && self.ahead(0) != "else" {
                break;
            }
        }
        StatementKind::Expression(unparsed(&self.tokens[start..self.at]))
    }

    fn statement_kind(&mut self) -> Option<StatementKind> {
        let before = *self;
        let first = self.advance()?;
        Some(match &*first.text {
            ";" => StatementKind::Block(Vec::new()),
            "if" => self.conditional()?,
            "while" => repetition(self.condition()?, self.statement(), None, false),
            "do" => {
                let body = self.statement();
                self.expect("while")?;
                let kind = repetition(self.condition()?, body, None, true);
                self.eat(";");
                kind
            }
            "for" => self.for_loop()?,
            "switch" => self.switch()?,
            "try" => self.try_block()?,
            "case" => {
                let value = self.until(&[":"]);
                self.expect(":")?;
                StatementKind::Case(Some(self.expression_of(value)))
            }
            "default" if self.eat(":") => StatementKind::Case(None),
            "break" => self.ended(StatementKind::Break)?,
            "continue" => self.ended(StatementKind::Continue)?,
            "goto" => {
                let label = self.advance()?.text.clone();
                self.ended(StatementKind::Goto(label))?
            }
            "return" => {
                let value = self.until(&[";"]);
                let value = (!value.is_empty()).then(|| self.expression_of(value));
                self.ended(StatementKind::Return(value))?
            }
            _ if first.name().is_some() && self.eat(":") => {
                StatementKind::Label(first.text.clone())
            }
            _ => {
                *self = before;
                self.plain_statement()?
            }
        })
    }

    /// A block, a declaration or an expression.
    fn plain_statement(&mut self) -> Option<StatementKind> {
        if self.ahead(0) == "{" {
            return self.block().map(StatementKind::Block);
        }
        let before = *self;
        if let Some(variables) = self.declaration() {
            return self.ended(StatementKind::Declaration(variables));
        }
        *self = before;
        let expression = self.expression()?;
        // A macro from a header may hold its own semicolon, as in `TRACE(x) return A;`.
        let may_be_macro = matches!(
            expression.kind,
            ExpressionKind::Name(_) | ExpressionKind::Call(..)
        );
        let kind = StatementKind::Expression(expression);
        match may_be_macro && self.rest().first().is_some_and(|it| it.name().is_some()) {
            true => Some(kind),
            false => self.ended(kind),
        }
    }

    /// Passes the `;` after a statement. The last one of a block may lack it, as in Rust.
    fn ended(&mut self, kind: StatementKind) -> Option<StatementKind> {
        (self.eat(";") || self.rest().is_empty()).then_some(kind)
    }

    fn block(&mut self) -> Option<Vec<Statement>> {
        Some(Parser::new(self.bracketed("{")?, self.depth).statements())
    }

    fn condition(&mut self) -> Option<Expression> {
        let inside = self.bracketed("(")?;
        Some(self.expression_of(inside))
    }

    /// What follows `if`. A chain of `else if` stays flat, so that its length costs no stack.
    fn conditional(&mut self) -> Option<StatementKind> {
        let mut arms = Vec::new();
        loop {
            arms.push((self.condition()?, self.statement()));
            if !self.eat("else") {
                return Some(StatementKind::If(arms, None));
            } else if !self.eat("if") {
                return Some(StatementKind::If(arms, Some(Box::new(self.statement()))));
            }
        }
    }

    /// What follows `switch`. One with a case in an inner block, as in Duff's device, is not parsed.
    fn switch(&mut self) -> Option<StatementKind> {
        let (value, body) = (self.condition()?, self.block()?);
        let hides_case =
            |it: &Statement| !matches!(it.kind, StatementKind::Case(_)) && it.holds_case();
        (!body.iter().any(hides_case)).then_some(StatementKind::Switch(value, body))
    }

    fn for_loop(&mut self) -> Option<StatementKind> {
        let start = self.at;
        let mut clauses = Parser::new(self.bracketed("(")?, self.depth);
        let first = clauses.statement();
        let condition = match clauses.until(&[";"]) {
            [] if clauses.ahead(0) == ";" => Expression {
                kind: ExpressionKind::Integer(1),
                span: first.span,
            },
            // This is empty, and so unknown, in C++'s `for (x : list)`.
            tokens => self.expression_of(tokens),
        };
        clauses.eat(";");
        let step = Some(self.expression_of(clauses.rest()));
        let kind = repetition(condition, self.statement(), step, false);
        let span = self.span_from(start);
        Some(StatementKind::Block(vec![first, Statement { kind, span }]))
    }

    /// C++'s `try` is taken as a choice, on unknown conditions, among its handlers and its body.
    fn try_block(&mut self) -> Option<StatementKind> {
        let (body, mut handlers) = (self.statement(), Vec::new());
        while self.eat("catch") {
            self.bracketed("(")?;
            handlers.push((unparsed(&[]), self.statement()));
        }
        Some(StatementKind::If(handlers, Some(Box::new(body))))
    }
}

fn repetition(
    condition: Expression,
    body: Statement,
    step: Option<Expression>,
    body_is_first: bool,
) -> StatementKind {
    StatementKind::Loop(Box::new(Loop {
        condition,
        body,
        step,
        body_is_first,
    }))
}
