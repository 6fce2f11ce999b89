//! Cuts a file in Bison's format into lexemes.

use diagnostics::{Diagnostic, FileId, FileSpan, MAX_SHOWN, TextEdit};
use spec_syntax::Language;
use spec_syntax::braces::{self, PieceKind, Unclosed};

use super::delimited::{literal_length, tag_length};
use crate::codes;
use crate::limits::MAX_TYPE_LENGTH;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    /// `'c'`, `"text"` or the translatable `_("text")`; the span covers the quotes only.
    Literal,
    Number,
    /// `<type>`.
    Tag,
    /// `{ code }`.
    Block,
    /// `%{ code %}`.
    Prologue,
    /// `%name`.
    Directive,
    /// `%%`.
    Separator,
    /// Everything after the second `%%`.
    Epilogue,
    /// One of [`MARKS`].
    Mark,
    /// Text that has been reported as faulty.
    Invalid,
    End,
}

const MARKS: &[&str] = &[
    "**", "++", ":", "|", ";", "=", ",", "(", ")", "[", "]", "?", "*", "+",
];

#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: FileSpan,
}

impl Lexeme<'_> {
    /// The place of the user's code in it, if it holds any.
    fn code(&self) -> Option<FileSpan> {
        match self.kind {
            Kind::Block | Kind::Epilogue => Some(self.span),
            Kind::Prologue => Some(self.span.part(2..self.text.len() - 2)),
            _ => None,
        }
    }
}

/// The lexemes of `text`. The last is always [`Kind::End`].
///
/// The text is scanned again if its code turns out to be C, where a block may end elsewhere.
pub fn scan<'a>(
    text: &'a str,
    file: FileId,
    messages: &mut Vec<Diagnostic>,
) -> (Vec<Lexeme<'a>>, Language) {
    let mut faults = Vec::new();
    let lexemes = scan_as(Language::Rust, text, file, &mut faults);
    let code = || lexemes.iter().filter_map(Lexeme::code);
    let texts = || code().map(|span| &text[span.range()]);
    let is_plainly_c = Language::of(texts()) == Language::C;
    if is_plainly_c || (!faults.is_empty() && !Language::is_surely_rust(texts())) {
        // A file that can only be scanned as C is plainly C too.
        let mut faults = Vec::new();
        let lexemes = scan_as(Language::C, text, file, &mut faults);
        if is_plainly_c || faults.is_empty() {
            messages.append(&mut faults);
            return (lexemes, Language::C);
        }
    }
    messages.append(&mut faults);
    messages.extend(code().flat_map(|span| Language::Rust.ambiguous_comments(text, span)));
    (lexemes, Language::Rust)
}

fn scan_as<'a>(
    language: Language,
    text: &'a str,
    file: FileId,
    messages: &mut Vec<Diagnostic>,
) -> Vec<Lexeme<'a>> {
    let mut scanner = Scanner {
        text,
        file,
        language,
        at: spec_syntax::start_of(text),
        messages,
    };
    let mut lexemes = Vec::new();
    let mut separators = 0;
    while scanner.skip_blanks() {
        let lexeme = scanner.next_lexeme();
        lexemes.push(lexeme);
        separators += usize::from(lexeme.kind == Kind::Separator);
        if separators == 2 {
            lexemes.push(scanner.take(Kind::Epilogue, scanner.rest().len()));
        }
    }
    scanner.at = text.trim_end().len();
    lexemes.push(scanner.take(Kind::End, 0));
    lexemes
}

struct Scanner<'a, 'm> {
    text: &'a str,
    file: FileId,
    language: Language,
    at: usize,
    messages: &'m mut Vec<Diagnostic>,
}

impl<'a> Scanner<'a, '_> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn line_length(&self) -> usize {
        self.rest().lines().next().map_or(0, str::len)
    }

    fn take(&mut self, kind: Kind, length: usize) -> Lexeme<'a> {
        let span = self.file.span(self.at..self.at + length);
        let text = &self.rest()[..length];
        self.at = span.end;
        Lexeme { kind, text, span }
    }

    /// Passes white space, comments and `#line` lines, and says whether any text is left.
    fn skip_blanks(&mut self) -> bool {
        loop {
            self.at = self.text.len()
                - self
                    .rest()
                    .trim_start_matches(|c: char| c.is_ascii() && c.is_whitespace())
                    .len();
            let rest = self.rest();
            if rest.starts_with("//") || rest.starts_with("#line ") {
                self.at += self.line_length();
            } else if let Some(length) = rest.strip_prefix("/*").and_then(|body| body.find("*/")) {
                self.at += length + "/**/".len();
            } else {
                return !rest.is_empty();
            }
        }
    }

    fn next_lexeme(&mut self) -> Lexeme<'a> {
        let rest = self.rest();
        match rest.as_bytes() {
            [b'%', b'%', ..] => self.take(Kind::Separator, 2),
            [b'%', b'{', ..] => self.prologue(),
            [b'%', b'?', ..] => self.take(Kind::Directive, 2),
            [b'%', ..] => self.take(Kind::Directive, 1 + word_length(&rest[1..])),
            [b'/', b'*', ..] => self.unclosed("comment", "*/", 2, rest.len()),
            [b'{', ..] => match self.language.block_end(self.text, self.at) {
                Ok(end) => self.take(Kind::Block, end - self.at),
                Err(unclosed) => self.unclosed_code(unclosed),
            },
            [b'<', ..] => match tag_length(rest) {
                Some(length) => self.take(Kind::Tag, length),
                None if self.line_length() > MAX_TYPE_LENGTH => {
                    let what = format!("type, which may take at most {MAX_TYPE_LENGTH} bytes,");
                    self.unclosed(&what, ">", 1, self.line_length())
                }
                None => self.unclosed("type", ">", 1, self.line_length()),
            },
            [b'_', b'(', b'"', ..] => self.translatable(),
            [b'\'' | b'"', ..] => self.literal(),
            [b'0'..=b'9', ..] => self.take(Kind::Number, word_length(rest)),
            _ if rest.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '.')) => {
                self.take(Kind::Identifier, word_length(rest))
            }
            _ => match MARKS.iter().find(|&mark| rest.starts_with(mark)) {
                Some(mark) => self.take(Kind::Mark, mark.len()),
                None => self.stray(),
            },
        }
    }

    fn literal(&mut self) -> Lexeme<'a> {
        match literal_length(self.rest()) {
            Some(length) => self.take(Kind::Literal, length),
            None => self.unclosed("literal", &self.rest()[..1], 1, self.line_length()),
        }
    }

    fn translatable(&mut self) -> Lexeme<'a> {
        self.at += "_(".len();
        let literal = self.literal();
        self.at += usize::from(self.rest().starts_with(')'));
        literal
    }

    fn prologue(&mut self) -> Lexeme<'a> {
        for piece in self.language.pieces(self.text, self.at + 2) {
            if piece.kind == PieceKind::Unclosed {
                return self.unclosed_code(Unclosed::piece(piece));
            }
            if self.text[piece.start..].starts_with("%}") {
                return self.take(Kind::Prologue, piece.start + 2 - self.at);
            }
        }
        self.unclosed("block", "%}", 2, self.unclosed_length())
    }

    fn unclosed(&mut self, what: &str, closer: &str, opener: usize, skipped: usize) -> Lexeme<'a> {
        let opening = self.file.span(self.at..self.at + opener);
        let error = codes::UNCLOSED.error(format!("this {what} is never closed"));
        self.messages
            .push(error.at(opening, format!("no `{closer}` matches this")));
        self.take(Kind::Invalid, skipped)
    }

    fn unclosed_code(&mut self, Unclosed { what, opening }: Unclosed) -> Lexeme<'a> {
        let error = codes::UNCLOSED.error(format!("this {what} is never closed"));
        self.messages
            .push(error.at(self.file.span(opening.start..opening.end), "opened here"));
        let is_comment = what == "comment";
        self.take(
            Kind::Invalid,
            if is_comment {
                self.rest().len()
            } else {
                self.unclosed_length()
            },
        )
    }

    /// How far to skip from a block that is never closed: to the next line that starts a rule or a
    /// section. Finding that it is unclosed took the rest of the text, so this is not done for ever.
    fn unclosed_length(&self) -> usize {
        let rest = self.rest();
        let starts_afresh = |line: &str| {
            let after_name = line[word_length(line)..].trim_start();
            let is_rule = word_length(line) > 0
                && after_name.starts_with(':')
                && !after_name.starts_with("::");
            is_rule || line.starts_with("%%")
        };
        let mut line_starts = rest.match_indices('\n').map(|(at, _)| at + 1);
        let next =
            line_starts.find(|&at| self.messages.len() < MAX_SHOWN && starts_afresh(&rest[at..]));
        next.unwrap_or(rest.len())
    }

    fn stray(&mut self) -> Lexeme<'a> {
        let rest = self.rest();
        let first = rest.chars().next().unwrap_or_default();
        let is_arrow = rest.starts_with("->") || first == '→';
        let length = if rest.starts_with("->") {
            2
        } else {
            first.len_utf8()
        };
        let lexeme = self.take(Kind::Invalid, length);
        let error = if is_arrow {
            codes::UNEXPECTED_TEXT
                .error("a rule's name is followed by `:`, not by an arrow")
                .at(lexeme.span, "")
                .help("textbook notation is read only in a file with no `%%`")
                .fix("change to `:`", [TextEdit::new(lexeme.span, ":")])
        } else if first.is_ascii_punctuation() {
            codes::UNEXPECTED_TEXT
                .error(format!("unexpected `{first}`"))
                .at(lexeme.span, "")
                .rewrite(
                    format!("if it is a token, quote it: `{first:?}`"),
                    lexeme.span,
                    format!("{first:?}"),
                )
        } else {
            super::stray(first, lexeme.span)
        };
        self.messages.push(error);
        lexeme
    }
}

pub fn is_word(c: char) -> bool {
    braces::is_word(c) || matches!(c, '.' | '-')
}

fn word_length(text: &str) -> usize {
    let length = text.find(|c| !is_word(c)).unwrap_or(text.len());
    let runs_into_arrow = text[..length].ends_with('-') && text[length..].starts_with('>');
    length - usize::from(runs_into_arrow)
}
