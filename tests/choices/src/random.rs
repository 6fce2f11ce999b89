//! Random scripts, through every engine.

use diagnostics::{Severity, Source};
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::input::parse_choosing;
use lalrgen::internals::interpreter::Interpreter;
use lalrgen::internals::link::link;
use lalrgen::internals::packed::DefaultReductions;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::spec::Spec;
use parse_runtime::{ParseError, Recovered, Tree};

use crate::examples::kinds;
use crate::{compare, direct};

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
        compare(text);
        let recovered = direct::parse_recovering(text);
        let run = parse_choosing(&interpreter, 0, &lexer, text.as_bytes()).unwrap();
        assert_eq!(outline(&run.parsed), outline(&recovered), "{text}");
        accepted += usize::from(recovered.errors.is_empty());
    }
    assert!((100..300).contains(&accepted), "{accepted}");
}
