//! Random scripts, against a lexer that tries every rule at every length and asks the parser.

use diagnostics::{Severity, Source};
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::input::{read_tokens, refused_tokens};
use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::link::link;
use lalrgen::internals::packed::DefaultReductions;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::spec::Spec;
use parse_runtime::{ParseError, Recovered, Span, Tree};

use crate::direct::{self, Kind, Lexer, Token};
use crate::examples::kinds;
use crate::tables;

fn script(rng: &mut fastrand::Rng) -> String {
    fn value(rng: &mut fastrand::Rng, depth: usize) -> String {
        match rng.usize(..if depth > 0 { 12 } else { 6 }) {
            atom @ ..6 => ["a", "1", "/b/", "/ c /g", "\"/\"", "from"][atom].into(),
            6 => format!("await ({})", value(rng, depth - 1)),
            other => {
                let operator = [">", " >= ", ">>", "/", " / "][other - 7];
                value(rng, depth - 1) + operator + &value(rng, depth - 1)
            }
        }
    }
    let statement = |rng: &mut fastrand::Rng| {
        let (depth, value) = (rng.usize(..4), value(rng, 3));
        let end = [";", ";\n"][rng.usize(..2)];
        match rng.usize(..3) {
            0 => format!("await >>= {value}{end}"),
            _ => format!(
                "let a: {}b{}= {value}{end}",
                "t<".repeat(depth),
                ">".repeat(depth)
            ),
        }
    };
    // Some are longer than the parser's ring of tokens.
    let count = if rng.usize(..10) == 0 { 40 } else { 3 };
    let mut text: String = (0..count).map(|_| statement(rng)).collect();
    for _ in 0..rng.usize(..3) {
        let at = rng.usize(..text.len());
        text.replace_range(at..=at, ["", ">", "/", " a "][rng.usize(..4)]);
    }
    text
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

fn outline<Text: ?Sized>(recovered: &Recovered<Tree<Text>>) -> (Option<String>, Vec<String>) {
    let errors = recovered.errors.iter().map(ParseError::to_string);
    (recovered.value.as_ref().map(kinds), errors.collect())
}

#[test]
fn every_engine_chooses_as_the_slow_lexer_does() {
    let messages = &mut Vec::new();
    let grammar = Source::new("script.y", include_str!("../grammars/script.y"));
    let mut analysis = Analysis::read(&grammar, None, Severity::Error, messages).unwrap();
    let source = Source::new("script.l", include_str!("../grammars/script.l"));
    let mut spec = Spec::read(&source, messages).unwrap();
    link(&mut analysis.grammar, &mut spec, Severity::Error, messages);
    let lexer = CompiledSpec::new(spec, messages).unwrap();
    assert_eq!(*messages, []);
    let grammar = &analysis.grammar;
    let interpreter = Interpreter::new(&analysis, DefaultReductions::of(grammar)).unwrap();

    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(14), 0);
    for _ in 0..400 {
        let text = &script(&mut rng)[..];
        let slow =
            slowly(text).and_then(|it| direct::parse_tokens(text, it.into_iter().map(Ok)).ok());
        let strict = direct::parse(text).map(|tree| tree.to_string());
        assert_eq!(strict.clone().ok(), slow.map(|it| it.to_string()), "{text}");
        assert_eq!(
            strict,
            tables::parse(text).map(|it| it.to_string()),
            "{text}"
        );

        let recovered = direct::parse_recovering(text);
        let refused = refused_tokens(&interpreter, 0, &lexer, text.as_bytes());
        let tokens = read_tokens(grammar, &lexer, text.as_bytes(), &refused).unwrap();
        let run = interpreter.parse(0, text, tokens, OnError::Recover, |_| {});
        match strict {
            Ok(_) => assert_eq!(outline(&run), outline(&recovered), "{text}"),
            Err(error) => {
                let first = [&recovered, &run].map(|it| it.errors[0].span().start);
                assert_eq!(first, [error.span().start; 2], "{text}");
            }
        }
        accepted += usize::from(recovered.errors.is_empty());
    }
    assert!((100..300).contains(&accepted), "{accepted}");
}
