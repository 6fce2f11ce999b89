//! Colouring a language of which only the grammar is known.
//!
//! A token whose text is fixed is a keyword or an operator. Any other is judged by its name and its
//! text. What the lexer skips, white space apart, is a comment.

use diagnostics::Span;
use parse_runtime::internals::parsing::{Role, TokenInfo};
use parse_runtime::{Document, Node};

use super::Input;
use crate::service::Colour;

/// Parts of a token's name that say what it is.
const TELLING_NAMES: &[(&str, Colour)] = &[
    ("COMMENT", Colour::Comment),
    ("STRING", Colour::String),
    ("REGEX", Colour::Regexp),
    ("TYPE", Colour::Type),
    ("KEYWORD", Colour::Keyword),
    ("BOOL", Colour::Keyword),
];

pub(super) fn of<T: Input + ?Sized>(document: &Document<'_, T>) -> Vec<(Span, Colour)> {
    let text: &[u8] = document.text().as_ref();
    let (mut colours, mut end) = (Vec::new(), 0);
    let tokens = document.tree().leaves().filter(|it| !it.span().is_empty());
    for (span, token) in tokens.filter_map(|leaf| Some((leaf.span(), leaf.token()?))) {
        let skipped = trimmed(text, Span::new(end, span.start));
        let info = info(document, token);
        let colour = info.and_then(|it| of_token(it, token.name(), &text[span.range()]));
        // A lexer that reads a string in a mode skips all of it but the closing quote.
        let opener = skipped.filter(|it| {
            is_quote(text[span.start]) && span.len() == 1 && text[it.start] == text[span.start]
        });
        match opener {
            Some(opener) => colours.push((Span::new(opener.start, span.end), Colour::String)),
            None => {
                colours.extend(skipped.map(|it| (it, Colour::Comment)));
                colours.extend(trimmed(text, span).zip(colour));
            }
        }
        end = span.end;
    }
    let last = trimmed(text, Span::new(end, text.len()));
    colours.extend(last.map(|it| (it, Colour::Comment)));
    colours
}

/// What the tables know of a token, unless it is text that the lexer has refused.
pub(super) fn info<'g, T: Input + ?Sized>(
    document: &Document<'g, T>,
    token: Node<'_, T>,
) -> Option<&'g TokenInfo<'g>> {
    let terminal = token.terminal().filter(|_| !token.is_error())?;
    document.vocabulary().get(usize::from(terminal))
}

/// `span` without the white space at its ends, unless nothing is left.
pub(super) fn trimmed(text: &[u8], span: Span) -> Option<Span> {
    let rest = text[span.range()].trim_ascii_start();
    let rest = rest
        .strip_prefix("\u{FEFF}".as_bytes())
        .unwrap_or(rest)
        .trim_ascii_start();
    let (start, length) = (span.end - rest.len(), rest.trim_ascii_end().len());
    (length > 0).then(|| Span::new(start, start + length))
}

/// Whether a token that is always spelled so is a keyword, as `while` and `@media` are.
pub(super) fn is_keyword(spelling: &str) -> bool {
    spelling.contains(char::is_alphabetic)
}

fn of_token(info: &TokenInfo, name: &str, text: &[u8]) -> Option<Colour> {
    match (info.spelling(), info.role()) {
        (Some(spelling), _) if is_keyword(spelling) => Some(Colour::Keyword),
        (Some(_), Role::Operator | Role::Mark) => Some(Colour::Operator),
        (Some(_), _) => None,
        (None, _) => by_looks(&name.to_ascii_uppercase(), &String::from_utf8_lossy(text)),
    }
}

fn by_looks(name: &str, text: &str) -> Option<Colour> {
    let unsigned = text.trim_start_matches(['+', '-', '.']);
    let told = TELLING_NAMES.iter().find(|(part, _)| name.contains(part));
    let mut words = name.split('_');
    Some(if let Some(&(_, colour)) = told {
        colour
    } else if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        Colour::Number
    } else if text.bytes().last().is_some_and(is_quote) {
        Colour::String
    } else if !text.contains(|c: char| c.is_alphanumeric() || c == '_') {
        return (!text.contains(['(', ')', '[', ']', '{', '}', ',', ';']))
            .then_some(Colour::Operator);
    } else if !is_name_of_names(name) && words.any(|word| word.eq_ignore_ascii_case(text)) {
        // A keyword that may be written in any case has no one spelling.
        Colour::Keyword
    } else {
        Colour::Variable
    })
}

fn is_name_of_names(name: &str) -> bool {
    let words = [
        "NAME",
        "ID",
        "IDENT",
        "IDENTIFIER",
        "WORD",
        "VAR",
        "VARIABLE",
        "SYMBOL",
    ];
    name.split('_').any(|word| words.contains(&word))
}

fn is_quote(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'' | b'`')
}
