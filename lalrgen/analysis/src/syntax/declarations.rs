//! The declarations before the first `%%`, some of which Bison also allows among the rules.

use diagnostics::{Diagnostic, FileSpan, TextEdit};
use spec_syntax::Language;

use super::directives::{self, Directive};
use super::parser::{Parsed, Parser, Reported, snippet};
use super::scanner::{Kind, Lexeme};
use super::{Declaration, Define, Name, Quoting, Role};
use crate::codes;
use crate::grammar::{ConflictKind, Expectation, Snippet};

impl Parser<'_, '_> {
    pub fn declarations(&mut self) {
        while !self.at_section_end() {
            if self.at_rule_head() {
                self.messages.push(self.misplaced_rule());
                return;
            }
            let start = self.position;
            if !self.eat(";") && self.declaration().is_err() {
                while !self.at_section_end() && !self.at_declaration() {
                    self.advance();
                }
                self.spoil(start);
            }
        }
        self.advance();
    }

    fn misplaced_rule(&self) -> Diagnostic {
        let name = self.peek().span;
        let added = self
            .spec
            .settings
            .preamble
            .iter()
            .map(|it| it.insert(name, "%%"));
        let removed = self.next_separator().map(|late| TextEdit::new(late, ""));
        codes::MISPLACED_RULE
            .error("a rule among the declarations")
            .at(name, "")
            .cure(
                "put a line with `%%` before the first rule",
                added.chain(removed),
            )
    }

    pub fn at_declaration(&self) -> bool {
        matches!(self.peek().kind, Kind::Directive | Kind::Prologue)
    }

    pub fn declaration(&mut self) -> Parsed<()> {
        if let Some(prologue) = self.eat_kind(Kind::Prologue) {
            self.spec.settings.code.push(snippet(prologue, 2));
            return Ok(());
        }
        let lexeme = self.expect_kind(Kind::Directive, "a declaration or `%%`")?;
        let Some(directive) = Directive::named(lexeme.text) else {
            return Err(self.fail(directives::unknown(lexeme)));
        };
        match directive {
            Directive::Symbols(role) => self.symbols(role)?,
            Directive::Operators(associativity) => {
                self.precedence_level += 1;
                self.symbols(Role::Operator(associativity, self.precedence_level))?;
            }
            Directive::Expect(kind) => {
                let expectation = self.expectation(kind, lexeme.span)?;
                self.spec.settings.expectations.push(expectation);
            }
            Directive::Define => self.define(lexeme.span)?,
            Directive::Code => {
                // The qualifier says where C code goes; the order of Rust items does not matter.
                self.eat_kind(Kind::Identifier);
                let block = self.expect_kind(Kind::Block, "a block of code")?;
                self.spec.settings.code.push(snippet(block, 1));
            }
            Directive::Include => self.include(lexeme)?,
            Directive::Parameters => self.parameters()?,
            Directive::Fallback => self.fallback()?,
            Directive::Contextual => self.contextual()?,
            Directive::Hidden => self.hidden()?,
            Directive::Placeholder => self.placeholders()?,
            Directive::Mistake => self.mistakes()?,
            Directive::Shaped(shape) => self.shaped_rules(shape)?,
            Directive::Views => self.spec.settings.has_views = true,
            Directive::As => return Err(self.outside_rule(lexeme)),
            Directive::InitialAction => self.initial_action()?,
            Directive::DefaultPrecedence(on) => self.spec.explicit_precedence_only = !on,
            Directive::Skeleton if self.peek().text.contains("glr") => {
                self.spec.settings.glr = Some(lexeme.span.to(self.advance().span));
            }
            Directive::Skeleton | Directive::ForC => self.skip_arguments(),
            Directive::Glr => self.spec.settings.glr = Some(lexeme.span),
            Directive::Dprec | Directive::Merge | Directive::Predicate => {
                return Err(self.outside_rule(lexeme));
            }
            Directive::Prec | Directive::Empty => return Err(self.outside_rule(lexeme)),
        }
        Ok(())
    }

    fn outside_rule(&mut self, lexeme: Lexeme<'_>) -> Reported {
        let error =
            codes::MISPLACED_DIRECTIVE.error(format!("`{}` belongs in a production", lexeme.text));
        self.fail(error.at(lexeme.span, "this is outside any rule"))
    }

    pub fn at_symbol(&self) -> bool {
        matches!(self.peek().kind, Kind::Identifier | Kind::Literal) && !self.at_rule_head()
    }

    /// `<tag> NAME 300 "alias" { block } NAME ...`
    fn symbols(&mut self, role: Role) -> Parsed<()> {
        let mut tag = None;
        loop {
            tag = self.tag().or(tag);
            let symbol = self.symbol("a symbol")?;
            let has_number = self.peek().kind == Kind::Number;
            let number = has_number.then(|| self.number()).transpose()?;
            let has_alias = matches!(role, Role::Token | Role::External | Role::Nonterminal)
                && symbol.quoting != Quoting::Double
                && self.peek().text.starts_with('"');
            let alias = has_alias.then(|| self.symbol("an alias")).transpose()?;
            let has_block =
                matches!(role, Role::Token | Role::External) && self.peek().kind == Kind::Block;
            let (tag, block) = (tag.clone(), has_block.then(|| snippet(self.advance(), 0)));
            self.spec.declarations.push(Declaration {
                symbol,
                role,
                tag,
                number,
                alias,
                block,
            });
            if !self.at_symbol() && self.peek().kind != Kind::Tag {
                return Ok(());
            }
        }
    }

    /// Takes the type beside a rule's name as a `%type` for it.
    pub fn declare_type(&mut self, rule: &Name, tag: Snippet) {
        self.spec.declarations.push(Declaration {
            symbol: rule.clone(),
            role: Role::Typed,
            tag: Some(tag),
            number: None,
            alias: None,
            block: None,
        });
    }

    /// The number after `%expect` or `%expect-rr`.
    pub fn expectation(&mut self, kind: ConflictKind, directive: FileSpan) -> Parsed<Expectation> {
        let count = self.number()? as usize;
        let span = directive.to(self.last_span());
        Ok(Expectation {
            kind,
            count,
            span,
            alternative: None,
        })
    }

    fn define(&mut self, directive: FileSpan) -> Parsed<()> {
        let name = self.symbol("a variable")?;
        let value = match self.peek().kind {
            Kind::Block => snippet(self.advance(), 1),
            Kind::Number => snippet(self.advance(), 0),
            _ if self.at_symbol() => {
                let lexeme = self.peek();
                let span = snippet(lexeme, usize::from(lexeme.kind == Kind::Literal)).span;
                let text = self.symbol("a value")?.text;
                Snippet { text, span }
            }
            _ => Snippet {
                text: String::new(),
                span: name.span.after(),
            },
        };
        let span = directive.to(self.last_span());
        self.spec.defines.push(Define { name, value, span });
        Ok(())
    }

    fn initial_action(&mut self) -> Parsed<()> {
        let block = self.expect_kind(Kind::Block, "a block of code")?;
        let earlier = self.spec.settings.initial_action.replace(snippet(block, 0));
        if let Some(earlier) = earlier.filter(|_| self.spec.settings.language != Language::C) {
            let warning = codes::IGNORED_TEXT.warning("only the last `%initial-action` runs");
            let warning = warning.at(earlier.span, "this has no effect");
            self.messages
                .push(warning.also(block.span, "move its code into this one"));
        }
        Ok(())
    }

    fn parameters(&mut self) -> Parsed<()> {
        loop {
            let block = self.expect_kind(Kind::Block, "a parameter, as in `{ name: Type }`")?;
            self.spec.settings.parameters.push(snippet(block, 1));
            if self.peek().kind != Kind::Block {
                return Ok(());
            }
        }
    }

    fn skip_arguments(&mut self) {
        self.eat("=");
        while self.at_symbol() || matches!(self.peek().kind, Kind::Block | Kind::Tag) {
            self.advance();
        }
    }
}
