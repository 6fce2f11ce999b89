//! Trees and accessors against a plain model, on random grammars.

mod grammars;
mod model;

use fastrand::Rng;
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::grammar::{Form, Grammar, Pick, ProductionId, StructId, ViewType};
use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::packed::DefaultReductions;
use parse_runtime::Node;
use parse_runtime::internals::views as runtime;

use crate::{rendered, source};
use grammars::{LABELS, RULES, grammar_text, rule};
use model::{Child, Deriver};

/// Compares the two trees, and gives the number of labelled children in them.
fn compare(node: Node, model: &Child, grammar: &Grammar) -> usize {
    let children: Vec<_> = node.children().collect();
    assert_eq!(
        (node.name(), children.len()),
        (&*model.name, model.children.len())
    );
    let Some(view) = struct_of(node, grammar) else {
        assert!(node.is_token());
        return 0;
    };
    let views = grammar.views.as_ref().unwrap();
    let pairs = || children.iter().zip(&model.children);
    let mut count = pairs()
        .map(|(&child, model)| compare(child, model, grammar))
        .sum();
    for label in LABELS {
        let expected = pairs().filter(|(_, model)| model.labels.contains(&label));
        let expected: Vec<Node> = expected.map(|(&child, _)| child).collect();
        count += expected.len();
        let Some(accessor) = views.structs[view]
            .accessors
            .iter()
            .find(|it| it.label == label)
        else {
            assert_eq!(expected, []);
            continue;
        };
        let pick = |production, position| {
            let mut steps = accessor.steps.iter();
            let step =
                steps.find(|it| (it.production.index(), it.position) == (production, position));
            match step.map_or(Pick::Skip, |it| it.pick) {
                Pick::Skip => runtime::Pick::Skip,
                Pick::Take => runtime::Pick::Take,
                Pick::Enter => runtime::Pick::Enter,
                Pick::EnterOrTake => runtime::Pick::EnterOrTake,
            }
        };
        let found: Vec<Node> = runtime::labelled(node, pick).collect();
        assert_eq!(found, expected, "[{label}] of {node}");
        assert!(accessor.is_list || found.len() < 2);
        assert!(
            found
                .iter()
                .all(|&child| has_type(child, accessor.ty, grammar))
        );
    }
    count
}

fn struct_of(node: Node, grammar: &Grammar) -> Option<StructId> {
    let production = ProductionId::new(node.production()?);
    let mut structs = grammar.views.as_ref()?.structs.entries();
    Some(
        structs
            .find(|(_, view)| view.productions.contains(&production))?
            .0,
    )
}

fn has_type(node: Node, ty: ViewType, grammar: &Grammar) -> bool {
    let is_form = |form| match form {
        Form::Struct(id) => struct_of(node, grammar) == Some(id),
        Form::Token(id) => node.name() == grammar.terminals[id].name.bare(),
    };
    match ty {
        ViewType::Node => true,
        ViewType::Struct(id) => is_form(Form::Struct(id)),
        ViewType::Enum(id) => {
            let variants = &grammar.views.as_ref().unwrap().enums[id].variants;
            variants.iter().any(|it| is_form(it.1))
        }
    }
}

#[test]
fn accessors_give_the_children_that_their_labels_name() {
    let (mut grammars, mut children) = (0, 0);
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let rules: Vec<_> = (0..=RULES).map(|index| rule(&mut rng, index)).collect();
        let (text, mut messages) = (grammar_text(&rules), Vec::new());
        let Some(grammar) = Grammar::read(&source(&text), &mut messages) else {
            let said = rendered(&text, &messages);
            assert!(
                said.contains("no sentence") || said.contains("label"),
                "{said}"
            );
            continue;
        };
        let kind = grammar.settings.lr;
        let analysis = Analysis::new(grammar, kind).unwrap();
        if !analysis.conflicts.is_empty() {
            continue;
        }
        println!("{text}");
        grammars += 1;
        let grammar = &analysis.grammar;
        let interpreter = Interpreter::new(&analysis, DefaultReductions::of(grammar)).unwrap();
        for _ in 0..10 {
            let (rules, rng, words) = (&rules[..], &mut rng, Vec::new());
            let mut deriver = Deriver {
                rules,
                grammar,
                rng,
                words,
                steps: 100,
            };
            let Some(model) = deriver.rule(0, None) else {
                continue;
            };
            let words = deriver.words.join(" ");
            let tokens = grammar.read_words(&words);
            let tree = interpreter
                .parse(0, &*words, tokens, OnError::Stop, |_| {})
                .value;
            children += compare(tree.unwrap().root(), &model[0], grammar);
        }
    }
    println!("{grammars} grammars, {children} labelled children");
    assert!(grammars > 150 && children > 2000);
}
