//! The outline of a file in Bison's format, and the cursor that its parts share.

use diagnostics::{Diagnostic, FileSpan, SourceFile};
use spec_syntax::Language;
use spec_syntax::includes::Inclusions;
use spec_syntax::literal::Literal;

use super::commas;
use super::scanner::{Kind, Lexeme, is_word, scan};
use super::{Name, Quoting, Rule, Spec};
use crate::codes;
use crate::grammar::{Settings, Snippet};

pub fn parse(file: SourceFile<'_>, messages: &mut Vec<Diagnostic>) -> Spec {
    let mut parser = Parser {
        lexemes: Vec::new(),
        position: 0,
        precedence_level: 0,
        is_among_rules: false,
        inclusions: Inclusions::new(file),
        later_rules: Vec::new(),
        spec: Spec::default(),
        messages,
    };
    let language = parser.open(file);
    parser.spec.settings = Settings::of_file(file.text(), file.id(), language);
    let end = parser.sections();
    parser.spec.rules.append(&mut parser.later_rules);
    parser.spec.lacks_file = parser.inclusions.lacks_file;
    if parser.spec.rules.is_empty() && !parser.spec.is_partial && !parser.spec.lacks_file {
        let error = codes::NO_RULES.error("the grammar has no rules");
        parser.fail(error.at(end, "expected a rule, such as `list: list item | item;`"));
    }
    parser.spec
}

/// A syntax error that has been reported. The caller skips to where reading can go on.
pub struct Reported;

pub type Parsed<T> = Result<T, Reported>;

pub struct Parser<'a, 'm> {
    /// Those of the file being read, which may be an included one.
    pub lexemes: Vec<Lexeme<'a>>,
    pub position: usize,
    pub precedence_level: u32,
    pub is_among_rules: bool,
    pub inclusions: Inclusions<'a>,
    /// The rules of the files that are included among declarations. They follow all others.
    pub later_rules: Vec<Rule>,
    pub spec: Spec,
    pub messages: &'m mut Vec<Diagnostic>,
}

impl<'a> Parser<'a, '_> {
    /// Turns to the start of `file`, and gives the language of its code.
    pub fn open(&mut self, file: SourceFile<'a>) -> Language {
        let (mut lexemes, language) = scan(file.source().text(), file.id(), self.messages);
        commas::drop_strays(&mut lexemes, self.messages);
        (self.lexemes, self.position) = (lexemes, 0);
        language
    }

    /// Reads a whole file, and gives the place at which its rules end.
    pub fn sections(&mut self) -> FileSpan {
        self.is_among_rules = false;
        self.declarations();
        self.is_among_rules = true;
        self.rules();
        let end = self.advance().span;
        if let Some(epilogue) = self.eat_kind(Kind::Epilogue)
            && !epilogue.text.trim().is_empty()
        {
            self.spec.settings.code.push(snippet(epilogue, 0));
        }
        end
    }

    pub fn peek(&self) -> Lexeme<'a> {
        self.ahead(0)
    }

    pub fn ahead(&self, distance: usize) -> Lexeme<'a> {
        self.lexemes[(self.position + distance).min(self.lexemes.len() - 1)]
    }

    /// The span of the lexeme that was taken last.
    pub fn last_span(&self) -> FileSpan {
        self.lexemes[self.position.saturating_sub(1)].span
    }

    pub fn advance(&mut self) -> Lexeme<'a> {
        let lexeme = self.peek();
        self.position += usize::from(lexeme.kind != Kind::End);
        lexeme
    }

    pub fn eat_kind(&mut self, kind: Kind) -> Option<Lexeme<'a>> {
        (self.peek().kind == kind).then(|| self.advance())
    }

    pub fn eat(&mut self, mark: &str) -> bool {
        self.peek().text == mark && self.eat_kind(Kind::Mark).is_some()
    }

    pub fn expect_kind(&mut self, kind: Kind, wanted: &str) -> Parsed<Lexeme<'a>> {
        self.eat_kind(kind).ok_or_else(|| self.unexpected(wanted))
    }

    pub fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{mark}`")))
        }
    }

    /// The first `%%` from here on.
    pub fn next_separator(&self) -> Option<FileSpan> {
        let mut rest = self.lexemes[self.position..].iter();
        Some(rest.find(|lexeme| lexeme.kind == Kind::Separator)?.span)
    }

    pub fn at_section_end(&self) -> bool {
        matches!(self.peek().kind, Kind::Separator | Kind::End)
    }

    /// Whether `name:`, `name[result]:`, `name(a, b):` or `name <type>:` comes next. Rules need no `;`, so only
    /// this tells the start of one from a symbol of the last.
    pub fn at_rule_head(&self) -> bool {
        if self.peek().kind != Kind::Identifier {
            return false;
        }
        let mut next = 1;
        let has_tag = |at| usize::from(self.ahead(at).kind == Kind::Tag);
        for (open, close) in [("(", ")"), ("[", "]")] {
            if self.ahead(next).text == open {
                next += 1;
                while self.ahead(next).kind == Kind::Identifier || self.ahead(next).text == "," {
                    next += 1;
                }
                next += usize::from(self.ahead(next).text == close);
            }
            next += has_tag(next);
        }
        self.ahead(next).text == ":"
    }

    /// Reports that the next lexeme is not the `wanted` one.
    pub fn unexpected(&mut self, wanted: &str) -> Reported {
        let lexeme = self.peek();
        let found = match lexeme.kind {
            Kind::Invalid => return self.give_up(),
            Kind::End => "the end of the file".to_owned(),
            Kind::Block | Kind::Prologue => "a block of code".to_owned(),
            Kind::Tag => "a type".to_owned(),
            _ => format!("`{}`", lexeme.text),
        };
        let error = codes::UNEXPECTED_TEXT.error(format!("expected {wanted}, found {found}"));
        self.fail(error.at(lexeme.span, ""))
    }

    pub fn fail(&mut self, error: Diagnostic) -> Reported {
        self.messages.push(error);
        self.give_up()
    }

    /// Notes the words from the lexeme at `start` up to here, which a syntax error has spoiled.
    pub fn spoil(&mut self, start: usize) {
        let texts = self.lexemes[start..self.position]
            .iter()
            .map(|lexeme| lexeme.text);
        let words = texts.flat_map(|text| text.split(|c| !is_word(c)));
        self.spec.spoiled_names.extend(words.map(str::to_owned));
        let is_symbol =
            |lexeme: &&Lexeme<'_>| matches!(lexeme.kind, Kind::Identifier | Kind::Literal);
        let symbols = self.lexemes[start..self.position].iter().filter(is_symbol);
        self.spec
            .spoiled_symbols
            .extend(symbols.map(|&lexeme| name(lexeme, &mut Vec::new())));
    }

    fn give_up(&mut self) -> Reported {
        self.spec.is_partial = true;
        Reported
    }

    pub fn identifier(&mut self, wanted: &str) -> Parsed<Name> {
        let lexeme = self.expect_kind(Kind::Identifier, wanted)?;
        Ok(name(lexeme, self.messages))
    }

    /// An identifier or a literal.
    pub fn symbol(&mut self, wanted: &str) -> Parsed<Name> {
        match self.eat_kind(Kind::Literal) {
            Some(literal) => Ok(name(literal, self.messages)),
            None => self.identifier(wanted),
        }
    }

    pub fn number(&mut self) -> Parsed<u32> {
        let Lexeme { text, span, .. } = self.expect_kind(Kind::Number, "a number")?;
        let parsed = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => text.parse(),
        };
        parsed.map_err(|_| {
            let error = codes::INVALID_NUMBER.error(format!("`{text}` is not a number below 2^32"));
            self.fail(error.at(span, ""))
        })
    }

    /// The inside of the `<tag>` that comes next, if one does.
    pub fn tag(&mut self) -> Option<Snippet> {
        self.eat_kind(Kind::Tag).map(|tag| snippet(tag, 1))
    }
}

/// The name that an identifier or a literal stands for. Faulty escapes are reported.
fn name(Lexeme { kind, text, span }: Lexeme<'_>, messages: &mut Vec<Diagnostic>) -> Name {
    let Some(literal) = Literal::decode(text).filter(|_| kind == Kind::Literal) else {
        let (text, quoting) = (text.to_owned(), Quoting::Bare);
        return Name {
            text,
            quoting,
            span,
        };
    };
    messages.extend(literal.faults.into_iter().map(|fault| {
        let message = format!("invalid escape `{}`", &text[fault.range.clone()]);
        let escape = span.part(fault.range);
        let error = codes::INVALID_ESCAPE.error(message).at(escape, "");
        error.rewrite(
            "a backslash itself is written `\\\\`",
            escape.before(),
            "\\",
        )
    }));
    let quoting = match text.starts_with('"') {
        true => Quoting::Double,
        false => Quoting::Single,
    };
    let text = literal.text;
    Name {
        text,
        quoting,
        span,
    }
}

/// A lexeme without so many bytes of delimiter at each end.
pub fn snippet(Lexeme { text, span, .. }: Lexeme<'_>, delimiter: usize) -> Snippet {
    Snippet {
        text: text[delimiter..text.len() - delimiter].to_owned(),
        span: span.part(delimiter..text.len() - delimiter),
    }
}
