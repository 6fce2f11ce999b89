use fastrand::Rng;
use parse_runtime::{LexError, Span};
use parsers::own::{self, Amount, Kind, Lexeme, Parser, Token};

/// A token for each word of `text`.
fn lex(text: &str) -> impl Iterator<Item = Result<Token<'_>, LexError>> {
    text.split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let span = Span::new(start, start + word.len());
        let lexeme = match word.chars().next().unwrap() {
            '0'..='9' => Lexeme::Number {
                value: Amount(Box::new(word.parse().unwrap())),
            },
            'a'..='z' => Lexeme::Name(word),
            '#' => Lexeme::Comment,
            '?' => return Err(LexError::new("no token", span)),
            mark => Lexeme::Mark(mark),
        };
        Ok(Token::new(lexeme, span))
    })
}

fn shown(entries: Vec<(&str, Option<&str>, Amount)>) -> String {
    let entry = |(name, sign, amount): (_, Option<_>, Amount)| {
        format!("{name}={}{}", sign.unwrap_or(""), amount.0)
    };
    entries.into_iter().map(entry).collect::<Vec<_>>().join(" ")
}

#[test]
fn tokens_bring_their_values_with_or_without_a_text() {
    let source = "let a = 1 ; let b = - 2 .";
    for text in [source, ""] {
        assert_eq!(
            own::parse_tokens(text, lex(source)).map(shown).unwrap(),
            "a=1 b=-2"
        );
    }
}

#[test]
fn without_a_text_a_message_has_wordings_and_offsets() {
    let message = |text, source| {
        own::parse_tokens(text, lex(source))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        message("let a 1", "let a 1"),
        "1:7: unexpected `1`, expected `=`"
    );
    assert_eq!(
        message("", "let a 1"),
        "byte 6: unexpected NUMBER, expected `=`"
    );
    assert_eq!(
        message("", "let a # ="),
        "byte 6: unexpected token, expected `=`"
    );
    assert_eq!(message("", "let ?"), "byte 4: no token");
}

#[test]
fn tokens_that_are_dropped_take_their_values_with_them() {
    let source = "{ 1 a 2 } let b = 3 ; let c 4 = 5 ; let d = 6 ;";
    // Not even the spans tell these tokens apart.
    let tokens = lex(source).map(|token| Ok(Token::new(token?.kind, Span::empty(0))));
    let outcome = own::parse_tokens_recovering("", tokens);
    assert_eq!(outcome.errors.len(), 2);
    assert_eq!(shown(outcome.value.unwrap()), "error=0 b=3 c=5 d=6");

    let mut parser = Parser::new("");
    let refused = lex("let 1 a b = x 2 ;").map(|token| parser.push(token.unwrap()));
    assert_eq!(refused.filter(Result::is_err).count(), 3);
    assert_eq!(parser.finish().map(shown).unwrap(), "a=2");
}

#[test]
fn an_adapter_can_skip_a_value_but_cannot_make_one() {
    let source = "let a = 1 2 ;";
    let mut skips = 1;
    let outcome = own::parse_adapted(source, &mut lex(source), |next| {
        if next.kind() == Some(Kind::NUMBER) && skips > 0 {
            skips -= 1;
            next.skip();
        }
    });
    assert_eq!(outcome.map(shown).unwrap(), "a=2");

    let source = "let a = b ;";
    let outcome = own::parse_adapted(source, &mut lex(source), |next| {
        if !next.fits() {
            next.set_kind(Kind::NUMBER);
        }
    });
    let expected = "1:9: this token brings no value of the type that its kind has";
    assert_eq!(outcome.unwrap_err().to_string(), expected);
}

#[test]
fn after_any_repair_a_value_is_that_of_its_own_token() {
    let (mut rng, mut repaired) = (Rng::with_seed(10), 0);
    for _ in 0..300 {
        let source: String = (0..6).map(|it| format!("let n{it} = {it} ; ")).collect();
        let mut words: Vec<&str> = source.split_whitespace().collect();
        let at = rng.usize(..words.len());
        match rng.choice(["", "99", "x", "?", "#", "=", ";"]).unwrap() {
            "" => _ = words.remove(at),
            stray => words.insert(at, stray),
        }
        let source = &words.join(" ");
        let entries = own::parse_tokens_recovering("", lex(source))
            .value
            .unwrap_or_default();
        repaired += usize::from(entries.len() == 6);
        for (name, _, amount) in entries {
            assert!(
                name == format!("n{}", amount.0) || name == "x" || *amount.0 == 99,
                "{source}"
            );
        }
    }
    assert!(repaired > 200, "{repaired}");
}
