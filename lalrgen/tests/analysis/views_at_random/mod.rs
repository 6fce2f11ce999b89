//! Trees and accessors against a plain model, on random grammars.

mod grammars;
mod model;

use fastrand::Rng;
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::grammar::{
    Accessor, Form, Grammar, Pick, ProductionId, StructId, ViewType,
};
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
        assert_eq!(
            access(node, accessor, grammar),
            expected,
            "[{label}] of {node}"
        );
    }
    count
}

/// What `accessor` gives, which must fit its signature.
fn access<'t>(node: Node<'t>, accessor: &Accessor, grammar: &Grammar) -> Vec<Node<'t>> {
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
    assert!(
        found
            .iter()
            .all(|&child| has_type(child, accessor.ty, grammar))
    );
    found
}

/// The views of a `broken` tree must give what those of the repaired text do, but for missing
/// tokens. Gives the number of children that are left out so.
fn compare_repaired(broken: Node, interpreter: &Interpreter, grammar: &Grammar) -> usize {
    let words = Vec::from_iter(broken.tokens().map(Node::name)).join(" ");
    let repaired = interpreter.parse(
        0,
        &*words,
        grammar.read_words(&words),
        OnError::Stop,
        |_| {},
    );
    let repaired = repaired.value.unwrap();
    let twins: Vec<_> = repaired
        .root()
        .descendants()
        .zip(broken.descendants())
        .collect();
    let mut missing = 0;
    for &(whole, broken) in &twins {
        assert_eq!(whole.production(), broken.production());
        let Some(view) = struct_of(whole, grammar) else {
            continue;
        };
        for accessor in &grammar.views.as_ref().unwrap().structs[view].accessors {
            let children = access(whole, accessor, grammar);
            let expected = twins
                .iter()
                .filter(|it| children.contains(&it.0) && !it.1.is_missing());
            let expected: Vec<_> = expected.map(|it| it.1).collect();
            assert_eq!(access(broken, accessor, grammar), expected, "{broken}");
            missing += children.len() - expected.len();
        }
    }
    missing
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
    let (mut grammars, mut children, mut missing) = (0, 0, 0);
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
        for _ in 0..8 {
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

            let mut words = deriver.words;
            let at = rng.usize(..=words.len());
            let (end, stray) = (
                words.len().min(at + rng.usize(..2)),
                format!("T{}", rng.u8(..20)),
            );
            words.splice(at..end, rng.bool().then_some(stray));
            let words = words.join(" ");
            let tokens = grammar.read_words(&words);
            let tree = interpreter
                .parse(0, &*words, tokens, OnError::Recover, |_| {})
                .value
                .unwrap();
            if !tree.root().is_error() {
                missing += compare_repaired(tree.root(), &interpreter, grammar);
            }
        }
    }
    println!("{grammars} grammars, {children} labelled children, {missing} missing");
    assert!(grammars > 150 && children > 1500 && missing > 100);
}
