//! The parsers of `script.y`, against a lexer that tries every length and asks the parser.

use parse_runtime::Span;

use crate::direct::{self, Kind, Lexer, Token};
use crate::tables;

/// Panics unless the back ends, recovery and the slow lexer agree on `text`, which is ASCII.
pub fn compare(text: &str) {
    let slow = slowly(text).and_then(|it| direct::parse_tokens(text, it.into_iter().map(Ok)).ok());
    let strict = direct::parse(text).map(|tree| tree.to_string());
    assert_eq!(strict.clone().ok(), slow.map(|it| it.to_string()), "{text}");
    assert_eq!(
        strict,
        tables::parse(text).map(|it| it.to_string()),
        "{text}"
    );

    let recovered = direct::parse_recovering(text);
    let tree = recovered.value.expect("there is always a tree");
    assert_eq!(tree.leaves().map(|it| it.text()).collect::<String>(), text);
    match strict {
        Ok(expected) => assert_eq!((tree.to_string(), recovered.errors), (expected, Vec::new())),
        Err(first) => assert!(
            recovered
                .errors
                .iter()
                .any(|it| it.span().start == first.span().start),
            "{text}"
        ),
    }
}

/// The tokens up to the first that cannot follow. Each prefix of the rest is lexed by itself.
fn slowly(text: &str) -> Option<Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = 0;
    while let Some(first) = Lexer::new(&text[at..]).next() {
        let Span { start, end } = first.ok()?.span;
        let (start, end) = (at + start, at + end);
        let mut candidates = Vec::new();
        for end in (start + 1..=end).rev() {
            let only = Lexer::new(&text[start..end]).next()?.ok();
            let Some(Token { kind, .. }) = only.filter(|it| it.span.len() == end - start) else {
                continue;
            };
            let is_word = &text[start..end] == "await";
            let last = if is_word { Kind::NAME } else { kind };
            candidates.extend([kind, last].map(|it| Token::new(it, Span::new(start, end))));
            if last != Kind::REGEX && ![">>", ">>=", ">="].contains(&&text[start..end]) {
                break;
            }
        }
        let fits = |&candidate: &Token| {
            let tried = tokens.iter().copied().chain([candidate]).map(Ok);
            let error = direct::parse_tokens(text, tried).err();
            error.is_none_or(|it| it.is_incomplete())
        };
        let token = candidates.into_iter().find(fits)?;
        tokens.push(token);
        at = token.span.end;
    }
    Some(tokens)
}
