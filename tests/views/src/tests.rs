use fastrand::Rng;
use parse_runtime::{Node, View};

macro_rules! parsers {
    ($($name:ident)*) => {$(
        #[deny(warnings, clippy::pedantic)]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
parsers!(awkward forked ladder twice twice_tree);

use ladder::views::{Assignment, Program, Statement, Sum};

fn texts<'t>(views: impl IntoIterator<Item = impl View<'t>>) -> Vec<&'t str> {
    views.into_iter().map(|view| view.node().text()).collect()
}

/// The expression with all its brackets, and `?` for each part that is not there.
fn bracketed(sum: Option<Sum>) -> String {
    match sum {
        None => "?".to_owned(),
        Some(Sum::Name(token) | Sum::Number(token)) => token.text().to_owned(),
        Some(Sum::Binary(it)) => {
            let (left, right) = (bracketed(it.left()), bracketed(it.right().map(Sum::from)));
            format!("({left}{}{right})", it.operator().map_or("?", Node::text))
        }
        Some(Sum::Map(it)) => {
            let values: Vec<_> = it.values().map(Some).map(bracketed).collect();
            format!("{}>{}", texts(it.keys()).join(","), values.join(","))
        }
    }
}

fn statements(text: &str) -> Vec<String> {
    let tree = ladder::parse_recovering(text).value.unwrap();
    let program = Program::cast(tree.root());
    let statements = program.into_iter().flat_map(Program::statements);
    let show = |statement| match statement {
        Statement::Assignment(it) => {
            format!("{}={}", texts(it.name()).concat(), bracketed(it.value()))
        }
        Statement::Print(it) => it.values().map(|it| bracketed(Some(it)) + "!").collect(),
        Statement::Broken(_) => "broken".to_owned(),
    };
    statements.map(show).collect()
}

#[test]
fn labels_reach_into_lists_groups_and_omitted_rules() {
    let text = "a = 1 + 2 * b + 3; print(); print(a, [x: 1, y: 2 * 3]);";
    assert_eq!(statements(text), ["a=((1+(2*b))+3)", "", "a!x,y>1,(2*3)!"]);
}

#[test]
fn a_view_is_only_a_node() {
    assert_eq!(size_of::<Option<Assignment>>(), size_of::<Node>());
}

#[test]
fn a_collapsed_root_is_viewed_as_its_child() {
    for (text, expected) in [("7", "7"), ("7 * 8", "(7*8)"), ("7 + 8", "(7+8)")] {
        let tree = ladder::sum::parse(text).unwrap();
        assert_eq!(bracketed(Sum::cast(tree.root())), expected);
    }
}

#[test]
fn an_error_rule_has_its_view() {
    assert_eq!(
        statements("a = 1; b = = 2; c = 3;"),
        ["a=1", "broken", "c=3"]
    );
}

#[test]
fn any_text_can_be_viewed() {
    let mut rng = Rng::with_seed(1);
    let words: Vec<_> = "a = 1 ; + * [ ] : , ( ) print ? a=1; print(a);"
        .split(' ')
        .collect();
    let mut seen = 0;
    for _ in 0..300 {
        let text = Vec::from_iter((0..12).map(|_| *rng.choice(&words).unwrap())).join(" ");
        let tree = ladder::parse_recovering(&text).value.unwrap();
        let is_statement = |node: &Node| ["assignment", "print", "broken"].contains(&node.name());
        let count = tree.root().children().filter(is_statement).count();
        if Program::cast(tree.root()).is_some() {
            assert_eq!(statements(&text).len(), count, "{text}");
            seen += count;
        }
    }
    assert!(seen > 300);
}

#[test]
fn awkward_names_get_sound_spellings() {
    use awkward::views as v;
    let tree = awkward::parse("<yes a b> . ! @ c ;;").unwrap();
    let top = v::Self_::cast(tree.root()).unwrap();
    let Some(v::Option::Option(outer)) = top.r#type() else {
        panic!("{top:?}")
    };
    let Some(v::Option::Some(some)) = outer.clone() else {
        panic!("{outer:?}")
    };
    let Some(v::Name::Name(name)) = some.r#fn() else {
        panic!("{some:?}")
    };
    assert_eq!(texts(name.names()), ["a", "b"]);
    assert_eq!(texts(top.self_().and_then(v::Node::Upper)), ["!"]);
    assert!(matches!(top.node_(), Some(v::View::Iterator(_))));
    assert_eq!(
        (texts(top.cast_()), top.end_marks().count()),
        (vec!["c"], 2)
    );

    let tree = awkward::parse("yes a . ? @ ;").unwrap();
    let some = tree.root().descendants().find_map(v::Some::cast).unwrap();
    assert!(matches!(some.r#fn(), Some(v::Name::NameToken(_))));
}

#[test]
fn a_named_alternative_is_a_kind_of_its_own() {
    let tree = ladder::parse("a = 1 + 2 * 3;").unwrap();
    let is_binary = |&node: &Node| ladder::NodeKind::of(node) == ladder::NodeKind::Binary;
    let found = tree.root().descendants().filter(is_binary);
    assert_eq!(
        Vec::from_iter(found.map(|node| node.to_string())),
        ["(binary 1 + (binary 2 * 3))", "(binary 2 * 3)"]
    );
}

#[test]
fn each_node_has_a_kind() {
    use awkward::{Kind, NodeKind};
    let tree = awkward::parse("1 . ! @ ;").unwrap();
    let kinds: Vec<_> = tree
        .root()
        .descendants()
        .map(NodeKind::of)
        .take(5)
        .collect();
    let (number, dot) = (NodeKind::Token(Kind::NUMBER), NodeKind::Token(Kind::Dot));
    assert_eq!(
        kinds,
        [
            NodeKind::Self_,
            number,
            NodeKind::Node,
            dot,
            NodeKind::Token2
        ]
    );
}

#[test]
fn views_serve_a_forking_parser_and_an_edited_document() {
    let mut document = forked::Document::new("var (a, var, c:");
    for expected in [("a var c", ""), ("", "a var c")] {
        let line = forked::views::Line::cast(document.tree().root()).unwrap();
        let (new, old) = (texts(line.new()).join(" "), texts(line.old()).join(" "));
        assert_eq!((&*new, &*old), expected);
        document.edit(14..15, "!");
    }
}

#[test]
fn a_grammar_with_actions_is_built_again_as_a_tree() {
    let text = "1 {a {b} c} + 20";
    assert_eq!(twice::parse(text, 2), Ok(42));
    assert_eq!(text.parse::<twice::Total>().unwrap().0, 21);

    let tree = twice_tree::parse(text).unwrap();
    let total = twice_tree::views::Total::cast(tree.root()).unwrap();
    assert_eq!([texts(total.rest()), texts(total.last())], [["1"], ["20"]]);
    assert_eq!(
        twice_tree::parse("1234").unwrap_err().message(),
        "over 3 digits"
    );
}
