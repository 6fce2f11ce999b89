//! Streams, pushed tokens, adapters and completion, against `parse`.

use std::io::{self, Read};

use parse_runtime::ParseErrorKind;
use pushed::direct::{records, shifts, typed};
use pushed::forked;

/// Gives `rest` in parts whose lengths its own bytes choose.
struct Parts<'a> {
    rest: &'a [u8],
}

impl Read for Parts<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = match self.rest {
            [b' ', b' ', ..] => buffer.len(),
            [first, ..] => buffer.len().min(1 + usize::from(first % 5)),
            [] => 0,
        };
        self.rest.read(&mut buffer[..length])
    }
}

/// The length of the text chooses the parser. A form feed stands for more blanks than a stream
/// keeps at hand.
pub fn text(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else {
        let outcome = records::parse_reader(Parts { rest: bytes }, &mut |_| {});
        return assert!(outcome.is_err());
    };
    let text = &text.replacen('\u{C}', &" ".repeat(600_000), 2);
    let parts = Parts {
        rest: text.as_bytes(),
    };
    let offset = bytes.last().map_or(0, |&byte| byte.into());
    match bytes.len() % 4 {
        0 => with_records(text, parts, offset),
        1 => {
            let expected = shifts::parse(text);
            assert_eq!(shifts::parse_reader(parts), expected);
            let lexer = &mut shifts::Lexer::new(text);
            let outcome = shifts::parse_adapted_recovering(text, lexer, |next| _ = next.fits());
            assert_eq!(outcome.into_result().ok(), expected.ok());
            shifts::expected_at(text, offset);
        }
        2 => {
            let [mut streamed, mut whole] = [Vec::new(), Vec::new()];
            let expected = typed::parse(text, &mut whole);
            assert_eq!(typed::parse_reader(parts, &mut streamed), expected);
            assert_eq!(streamed, whole);
            let lexer = &mut typed::Lexer::new(text);
            let outcome = typed::parse_adapted_recovering(text, lexer, |_, _| {}, &mut whole);
            assert_eq!(outcome.into_result().ok(), expected.ok());
        }
        // The readings of a sum are spelt out, and there are exponentially many.
        _ if text.matches('+').count() > 8 || text.matches('-').count() > 100 => {}
        _ => {
            let streamed = forked::parse_reader(parts, &mut 0).map_err(|error| error.span());
            assert_eq!(
                streamed,
                forked::parse(text, &mut 0).map_err(|error| error.span())
            );
            let lexer = &mut forked::Lexer::new(text);
            let outcome = forked::parse_adapted_recovering(text, lexer, |_, _| {}, &mut 0);
            assert_eq!(outcome.into_result().ok(), streamed.ok());
            forked::expected_at(text, offset);
        }
    }
}

fn with_records(text: &str, parts: Parts, offset: usize) {
    let [mut streamed, mut whole] = [Vec::new(), Vec::new()];
    let expected = records::parse(text, &mut |line| whole.push(line));
    match records::parse_reader(parts, &mut |line| streamed.push(line)) {
        Err(error) if error.line() == 0 => {
            assert_eq!(error.span(), expected.clone().unwrap_err().span())
        }
        outcome => assert_eq!(outcome, expected),
    }
    assert_eq!(streamed, whole);

    let mut ignore = |_| {};
    let mut parser = records::Parser::new(text, &mut ignore);
    let mut is_whole = true;
    for token in records::Lexer::new(text) {
        let Ok(token) = token else { return };
        if is_whole && token.span.range().contains(&offset) {
            assert_eq!(parser.expected(), records::expected_at(text, offset));
        }
        let (fits, outcome) = (parser.accepts(token.kind), parser.push(token));
        match outcome.map_err(|error| error.kind()) {
            Err(ParseErrorKind::Action) => return assert!(expected.is_err()),
            outcome => assert_eq!(outcome.is_ok(), fits),
        }
        is_whole &= fits;
    }
    assert_eq!(parser.finish().ok().filter(|_| is_whole), expected.ok());

    let semicolons = |next: &mut parse_runtime::NextToken<_, _>, _: &mut dyn FnMut(String)| {
        if !next.fits() && next.accepts(records::Kind::Semicolon) {
            next.insert(records::Kind::Semicolon);
        } else if !next.fits() && next.follows_line_end() {
            next.skip();
        }
    };
    let lexer = || records::Lexer::new(text);
    let strict = records::parse_adapted(text, &mut lexer(), semicolons, &mut |_| {});
    let outcome = records::parse_adapted_recovering(text, &mut lexer(), semicolons, &mut |_| {});
    assert_eq!(outcome.into_result().ok(), strict.ok());
}
