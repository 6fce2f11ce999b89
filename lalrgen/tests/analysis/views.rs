//! Shapes and labels: the messages about them, and the types that views get.

use lalrgen::internals::grammar::{ViewType, Views};

use crate::{analysis, assert_says, grammar, headlines, parse};

fn views(rules: &str) -> Views {
    let text = format!("%views %token A B C\n{rules}");
    grammar(&text).views.unwrap()
}

/// Each view on a line, as in `Sum = Add | A` and `Add { left: Sum? }`.
fn outline(rules: &str) -> Vec<String> {
    let (views, mut lines) = (views(rules), Vec::new());
    for view in &views.enums {
        let variants: Vec<&str> = view.variants.iter().map(|it| &*it.0).collect();
        lines.push(format!("{} = {}", view.name, variants.join(" | ")));
    }
    for view in &views.structs {
        let accessors = view.accessors.iter().map(|accessor| {
            let ty = match accessor.ty {
                ViewType::Node => "Node",
                ViewType::Struct(id) => &views.structs[id].name,
                ViewType::Enum(id) => &views.enums[id].name,
            };
            let mark = if accessor.is_list { '*' } else { '?' };
            format!(" {}: {ty}{mark}", accessor.name)
        });
        lines.push(format!(
            "{} {{{} }}",
            view.name,
            String::from_iter(accessors)
        ));
    }
    lines
}

#[test]
fn a_ladder_shares_the_struct_of_one_name() {
    let rules = "%collapse sum term %%
        sum: sum[left] '+' term[right] %as binary | term;
        term: term[left] '*' A[right] %as binary | A | '(' sum[inner] ')';";
    let expected = [
        "Sum = Binary | A | Term",
        "Term = Binary | A | Term",
        "Binary { left: Sum? right: Term? }",
        "TermNode { inner: Sum? }",
    ];
    assert_eq!(outline(rules), expected);
}

#[test]
fn an_omitted_rule_is_an_enum_or_lends_its_labels() {
    let rules = "%omit item items pair %%
        top: items[all] ';' pair (a | C)[mixed];
        items: item | items ',' item;
        item: a | B;
        pair: a[key] ':' item[value];
        a: A;";
    let expected = [
        "Item = A | B",
        "Top { all: Item* mixed: Node? key: A? value: Item? }",
        "A { }",
    ];
    assert_eq!(outline(rules), expected);
}

#[test]
fn each_instance_has_a_view() {
    let rules = "%% top: boxed(a)[x] boxed(B+)[y]; boxed(it): '[' it[inner] ']'; a: A;";
    let expected = [
        "Top { x: BoxedA? y: BoxedB? }",
        "A { }",
        "BoxedA { inner: A? }",
        "BoxedB { inner: Node* }",
    ];
    assert_eq!(outline(rules), expected);
}

#[test]
fn shapes_apply_to_the_tree() {
    let grammar = analysis(
        "%token A %omit items %collapse sum tuple nothing %%
        top: items nothing; items: tuple | items ';' tuple; nothing: %empty;
        tuple: sum ++ ','; sum: sum '+' A | A | '.' %as dot;",
    );
    let tree = parse(&grammar, "A ; A + A ; A , .").unwrap();
    assert_eq!(tree, "(top A ; (sum A + A) ; (tuple A , (dot .)))");
}

#[test]
fn a_collapsed_root_keeps_its_node() {
    let grammar = analysis("%token A %collapse sum %% sum: sum '+' A | A;");
    assert_eq!(parse(&grammar, "A").unwrap(), "(sum A)");
    assert_eq!(parse(&grammar, "A + A").unwrap(), "(sum A + A)");
}

#[test]
fn faults_are_reported_at_their_place() {
    for (text, expected) in [
        (
            "%omit b %% a: 'x';",
            "1:7 error: the grammar has no rule `b`",
        ),
        ("%collapse 'x' %% a: 'x';", "1:11 error: `x` is not a rule"),
        ("%omit a %% a: 'x';", "1:7 error: `a` cannot be omitted"),
        (
            "%omit b %collapse b %% a: b; b: 'x';",
            "1:19 error: `b` is both omitted and collapsed",
        ),
        (
            "%% a: ('x' %as b);",
            "1:12 error: a group has no node, so `%as` cannot name it",
        ),
        (
            "%% a: 'x' %as b %as c;",
            "1:17 error: an alternative can have only one `%as`",
        ),
        (
            "%views %% a: b %as b; b: 'x';",
            "1:20 error: two views would be called `B`",
        ),
        (
            "%views %% a_b: aB; aB: 'x';",
            "1:20 warning: a view of `aB` is called `AB2`",
        ),
        (
            "%views %% a: 'x'[b-c] 'y'[b_c];",
            "1:14 error: `[b-c]` and `[b_c]` would both be called `b_c`",
        ),
        (
            "%views %% a: f((b[x] b)) f((b[y] b)); f(p): p; b: 'b';",
            "1:26 error: `f((b b))` is used with two sets of labels",
        ),
        (
            "%views %omit p %% a: p[x] p; p: b[x] b; b: 'b';",
            "1:22 error: `[x]` names different parts of `p` in one view",
        ),
    ] {
        assert_eq!(headlines(text), [expected], "{text}");
    }
    assert_says(
        "%omit itme %% a: item; item: 'x';",
        &["did you mean `item`?"],
    );
}

#[test]
fn planning_is_bounded() {
    let rules = (0..1500).map(|n| format!("%collapse r{n}; r{n}: 'a' 'b' | r{};", n + 1));
    let text = format!("%views %% {} r1500: 'c';", String::from_iter(rules));
    assert_says(&text, &["planning the views may take at most"]);
}
