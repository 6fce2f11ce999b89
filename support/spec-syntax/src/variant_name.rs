//! Spelling a token as a Rust identifier.

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::TokenName;
use crate::braces::is_word;

/// Keywords that `r#` turns into identifiers.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Words that no prefix rescues.
const RESERVED: [&str; 6] = ["", "_", "crate", "self", "Self", "super"];

/// An identifier for `token`, which another token may have too.
pub(crate) fn of(token: &TokenName) -> String {
    let word = match token {
        TokenName::Named(name) => name.replace(|c: char| !(is_word(c) && is_xid_continue(c)), "_"),
        TokenName::Literal(text) => camel_case(text),
    };
    if RESERVED.contains(&word.as_str()) {
        format!("{word:_<1}_")
    } else if KEYWORDS.split(' ').any(|keyword| keyword == word) {
        format!("r#{word}")
    } else if word.starts_with(|c: char| c.is_numeric() || !(c == '_' || is_xid_start(c))) {
        format!("_{word}")
    } else {
        word
    }
}

/// The name of a type or a variant for the rule or token `name`: `if-stmt` and `IF_STMT` are
/// `IfStmt`, and `list(expr)` is `ListExpr`. Another name may give the same.
pub fn type_name(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split(|c: char| !(c.is_alphanumeric() && is_xid_continue(c))) {
        let mut letters = word.chars();
        camel.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        match word.contains(char::is_lowercase) {
            true => camel += letters.as_str(),
            false => camel += &letters.as_str().to_lowercase(),
        }
    }
    of(&TokenName::Named(camel))
}

/// Whether `name` is an identifier as it stands, with no `r#` before it.
pub fn is_identifier(name: &str) -> bool {
    of(&TokenName::Named(name.to_owned())) == name
}

fn camel_case(text: &str) -> String {
    let has_word = text.contains(|c: char| c.is_ascii_alphanumeric());
    let mut name = String::new();
    let mut in_word = false;
    for character in text.chars() {
        match character {
            _ if character.is_ascii_alphanumeric() && in_word => name.push(character),
            _ if character.is_ascii_alphanumeric() => name.push(character.to_ascii_uppercase()),
            ' ' | '_' if has_word => {}
            _ => match punctuation(character) {
                Some(word) => name.push_str(word),
                None => name.push_str(&format!("U{:X}", u32::from(character))),
            },
        }
        in_word = character.is_ascii_alphanumeric();
    }
    name
}

fn punctuation(character: char) -> Option<&'static str> {
    Some(match character {
        '\t' => "Tab",
        '\n' => "Newline",
        ' ' => "Space",
        '!' => "Bang",
        '"' => "Quote",
        '#' => "Hash",
        '$' => "Dollar",
        '%' => "Percent",
        '&' => "And",
        '\'' => "Apostrophe",
        '(' => "OpenParen",
        ')' => "CloseParen",
        '*' => "Star",
        '+' => "Plus",
        ',' => "Comma",
        '-' => "Minus",
        '.' => "Dot",
        '/' => "Slash",
        ':' => "Colon",
        ';' => "Semicolon",
        '<' => "Less",
        '=' => "Equals",
        '>' => "Greater",
        '?' => "Question",
        '@' => "At",
        '[' => "OpenBracket",
        '\\' => "Backslash",
        ']' => "CloseBracket",
        '^' => "Caret",
        '_' => "Underscore",
        '`' => "Backtick",
        '{' => "OpenBrace",
        '|' => "Bar",
        '}' => "CloseBrace",
        '~' => "Tilde",
        _ => return None,
    })
}
