//! Recovery and repair, in generated parsers with trees, with actions and with `error` rules.

use std::cell::RefCell;

use parse_runtime::{ParseError, Recovered, render};

macro_rules! parsers {
    ($($name:ident)*) => {$(
        #[allow(dead_code, reason = "not every entry of a parser is used")]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
parsers!(lua blocks typedefs statements);

/// The length of the text chooses the parser.
pub fn text(bytes: &[u8]) {
    let text = &*String::from_utf8_lossy(bytes);
    match bytes.len() % 5 {
        0 => check(text, lua::parse(text).err(), lua::parse_recovering(text)),
        1 => check(
            text,
            statements::parse(text).err(),
            statements::parse_recovering(text),
        ),
        2 => with_types(text),
        pace => {
            let mut runs = Vec::new();
            let outcome = match pace {
                3 => blocks::parse_recovering(text, &mut runs),
                _ => blocks::parse_tokens_recovering(text, blocks::Lexer::new(text), &mut runs),
            };
            check(text, blocks::parse(text, &mut Vec::new()).err(), outcome);
        }
    }
}

fn with_types(text: &str) {
    let types = RefCell::new(Vec::<String>::new());
    let classify = |mut token: typedefs::Token| {
        if types
            .borrow()
            .iter()
            .any(|name| *name == text[token.span.range()])
        {
            token.kind = typedefs::Kind::TYPE;
        }
        token
    };
    let tokens = || typedefs::Lexer::new(text).map(|token| token.map(classify));
    let strict = typedefs::parse_tokens(text, tokens(), &types).err();
    types.borrow_mut().clear();
    check(
        text,
        strict,
        typedefs::parse_tokens_recovering(text, tokens(), &types),
    );
}

/// Recovery finds an error just if a strict parse does, and all that it says lies in the text.
fn check<T>(text: &str, strict: Option<ParseError>, outcome: Recovered<T>) {
    assert_eq!(strict.is_none(), outcome.errors.is_empty());
    assert!(outcome.value.is_some() || strict.is_some());
    assert!(outcome.errors.is_sorted_by_key(|error| error.span().start));
    for (span, _) in outcome.errors.iter().flat_map(ParseError::labels) {
        assert!(text.get(span.range()).is_some());
    }
    render(outcome.errors.iter().take(2), "text", text);
}

/// Tokens that the parser chooses, with recovery and without.
pub fn script(bytes: &[u8]) {
    // The slow twin is quadratic.
    let ascii = bytes.iter().take(600).map(|byte| char::from(byte & 0x7F));
    choices::compare(&ascii.collect::<String>());
}
