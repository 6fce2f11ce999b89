//! Finding one's way in a tree.

use fastrand::Rng;
use parse_runtime::Node;

use crate::{Language, Model, lists, script};

#[test]
fn a_node_knows_its_alternative_and_its_kind() {
    let tree = script::parse("a = 1; while a do end if a then else end").unwrap();
    let statements = tree.root().first_child().unwrap().children();
    let alternatives: Vec<_> = statements.map(Node::alternative).collect();
    assert_eq!(alternatives, [Some(0), Some(4), Some(3)]);
    let number = tree.node_at(4);
    assert_eq!(number.token_kind(), Some(script::Kind::NUMBER));
    assert_eq!(number.alternative(), None);
    assert_eq!(tree.root().token_kind::<script::Kind>(), None);
}

#[test]
fn omitted_rules_have_no_nodes_and_collapsed_ones_only_with_several_children() {
    let tree = script::parse("a = 1; b = 1 + 2 * (3);").unwrap();
    let expected = "(script (block (statement a = 1 ;) \
        (statement b = (sum 1 + (product 2 * (group ( 3 )))) ;)))";
    assert_eq!(tree.to_string(), expected);
    let ancestors: Vec<_> = tree.node_at(20).ancestors().map(Node::name).collect();
    assert_eq!(
        ancestors,
        ["group", "product", "sum", "statement", "block", "script"]
    );
}

#[test]
fn the_lowest_node_round_a_range_covers_it() {
    let tree = script::parse(" a = f(b, c); d = 1; ").unwrap();
    for (range, text) in [
        (7..8, "b"),
        (7..7, "b"),
        (7..11, "f(b, c)"),
        (9..10, "f(b, c)"),
        (3..6, "a = f(b, c);"),
        (12..15, "a = f(b, c); d = 1;"),
    ] {
        assert_eq!(tree.covering(range).text(), text);
    }
    assert_eq!(tree.covering(12..15).name(), "block");
    for range in [0..1, 20..21, 99..99, 0..usize::MAX] {
        assert_eq!(tree.covering(range), tree.root());
    }
}

#[test]
fn every_way_through_many_chunks_agrees() {
    let rng = &mut Rng::with_seed(3);
    let text = format!("if a then\n{}end", script::YyLanguage::sample(rng, 120));
    Model::new(&script::parse(&text).unwrap()).check(499);
    let text = lists::YyLanguage::sample(rng, 150);
    Model::new(&lists::parse(text.as_bytes()).unwrap()).check(499);
}

#[test]
fn long_tokens_and_long_gaps_keep_their_spans() {
    let (name, gap) = ("x".repeat(5000), " ".repeat(1 << 20));
    let text = format!("{name} = {gap} {name};");
    let tree = lists::parse(text.as_bytes()).unwrap();
    let tokens: Vec<_> = tree.root().tokens().map(Node::text).collect();
    assert_eq!(tokens, [name.as_bytes(), b"=", name.as_bytes(), b";"]);
}

#[test]
fn nothing_recurses_over_depth() {
    const DEPTH: usize = 30_000;
    let text = format!("{}a = b;{}", "{".repeat(DEPTH), "}".repeat(DEPTH));
    let tree = lists::parse(text.as_bytes()).unwrap();
    assert_eq!(tree.node_at(DEPTH).ancestors().count(), 2 * DEPTH + 2);
    assert_eq!(tree.clone().leaves().count(), 2 * DEPTH + 6);
    assert_eq!(tree.covering(1..text.len() - 1).span().start, 1);
}
