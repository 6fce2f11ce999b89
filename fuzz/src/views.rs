//! Typed views: their planning for any grammar, and the Lua tools that are built on them.

use diagnostics::{Severity, Source};
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::generate::{Options, generate};
use lalrgen::internals::grammar::{Accessor, Pick};
use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::packed::DefaultReductions;
use parse_runtime::Node;
use parse_runtime::internals::views as runtime;

use crate::stage;

/// The text is a grammar, and after a second `%%` the words to parse, which may be broken.
pub fn grammar(bytes: &[u8]) {
    let source = Source::from_bytes("fuzz.y", &[b"%views\n", bytes].concat());
    let options = Options {
        tree_only: true,
        ..Options::default()
    };
    let analysis = stage(&source, |messages| {
        generate(&source, None, options, messages)?;
        Analysis::read(&source, None, Severity::Warning, messages)
    });
    let Some(analysis) = &analysis else { return };
    let grammar = &analysis.grammar;
    let interpreter = Interpreter::new(analysis, DefaultReductions::of(grammar));
    let (Some(views), Ok(interpreter)) = (&grammar.views, interpreter) else {
        return;
    };
    let words = source.text().rsplit("%%").next().unwrap_or_default();
    let tokens = grammar.read_words(words).into_iter().take(40);
    let parsed = interpreter.parse(0, words, tokens, OnError::Recover, |_| {});
    for node in parsed.value.iter().flat_map(|it| it.root().descendants()) {
        let Some(production) = node.production() else {
            continue;
        };
        let mut structs = views.structs.iter();
        match structs.find(|view| view.productions.iter().any(|it| it.index() == production)) {
            Some(view) => view.accessors.iter().for_each(|it| check(node, it)),
            None => assert!(node.parent().is_none(), "{node} has no view"),
        }
    }
}

/// An accessor gives some of the node's children, in order, and no missing token.
fn check(node: Node, accessor: &Accessor) {
    let pick = |production, position| {
        let mut steps = accessor.steps.iter();
        let step = steps.find(|it| (it.production.index(), it.position) == (production, position));
        match step.map_or(Pick::Skip, |it| it.pick) {
            Pick::Skip => runtime::Pick::Skip,
            Pick::Take => runtime::Pick::Take,
            Pick::Enter => runtime::Pick::Enter,
            Pick::EnterOrTake => runtime::Pick::EnterOrTake,
        }
    };
    let found: Vec<Node> = runtime::labelled(node, pick).collect();
    assert!(accessor.is_list || found.len() < 2);
    let mut children = node.children();
    for child in found {
        assert!(!child.is_missing() && children.any(|it| it == child));
    }
}

/// Formatting keeps the tokens, and a second run changes nothing.
pub fn lua(text: &[u8]) {
    let errors = lua::check(text);
    let Ok(formatted) = lua::format(text) else {
        return assert!(!errors.is_empty());
    };
    let tokens = |text| {
        let tree = lua::syntax::parse(text).unwrap();
        Vec::from_iter(tree.root().tokens().map(|it| it.text().to_vec()))
    };
    assert_eq!(tokens(&formatted), tokens(text));
    assert_eq!(lua::format(&formatted).unwrap(), formatted);
}
