//! No text is lost, whatever the lexer does with it and whatever is wrong with it.

use fastrand::Rng;
use parse_runtime::{Leaf, Piece, Span, Token, Tree};

use crate::{Language, Model, generics, lists, offside, script, tally};

/// The tree, with trivia between angle brackets and a `?` for a token that has no text.
fn show<Text: AsRef<[u8]> + ?Sized>(tree: &Tree<Text>) -> String {
    let text =
        |leaf: Leaf<Text>| String::from_utf8_lossy(&tree.text().as_ref()[leaf.span().range()]);
    let pieces = tree.pieces().map(|piece| match piece {
        Piece::Enter(node) => format!("[{}:", node.name()),
        Piece::Leaf(leaf) if leaf.is_blank() => text(leaf).into(),
        Piece::Leaf(leaf) if leaf.is_trivia() => format!("<{}>", text(leaf)),
        Piece::Leaf(leaf) if leaf.span().is_empty() => format!("?{}", leaf.name()),
        Piece::Leaf(leaf) => text(leaf).into(),
        Piece::Leave(_) => "]".into(),
    });
    pieces.collect()
}

fn trivia<'a>(tree: &'a Tree) -> Vec<(&'a str, &'a str)> {
    let leaves = tree.leaves().filter(|it| it.is_trivia() && !it.is_blank());
    leaves.map(|leaf| (leaf.name(), leaf.text())).collect()
}

const EVERY_SKIP: &str = "#!one\na -- two\n= /* three */(* four (* five *) *)<< six >>1;";

#[test]
fn trivia_is_named_by_the_rule_that_skipped_it() {
    let expected = [
        ("^\"#\".*", "#!one"),
        ("COMMENT", "-- two"),
        ("\"/*\"[^*]*\"*/\"", "/* three */"),
        ("\"*)\"", "(* four (* five *) *)"),
        ("\"<<\"", "<<"),
        (".|\\n", " six "),
        ("\">>\"", ">>"),
    ];
    assert_eq!(trivia(&script::parse(EVERY_SKIP).unwrap()), expected);
    let tree = script::parse_source(EVERY_SKIP, script::Lexer::new(EVERY_SKIP));
    assert_eq!(trivia(&tree.unwrap()), expected);
    assert_eq!(trivia(script::Document::new(EVERY_SKIP).tree()), expected);
}

#[test]
fn from_bare_tokens_what_actions_skipped_has_no_name() {
    let tree = script::parse_tokens(EVERY_SKIP, script::Lexer::new(EVERY_SKIP)).unwrap();
    let trivia = trivia(&tree);
    assert_eq!(trivia[1], ("COMMENT", "-- two"));
    assert_eq!(trivia[3..], [("", "(* four (* five *) *)<< six >>")]);
}

#[test]
fn trivia_ends_before_its_trailing_context() {
    let tree = script::parse_recovering("~~~ a = 1;").value.unwrap();
    assert_eq!(trivia(&tree), [("\"~\"+/\"~\"", "~~")]);
}

#[test]
fn text_that_is_lexed_again_is_trivia_once() {
    let tree = generics::parse("a = b / [[ c ]] d / e;").unwrap();
    assert_eq!(trivia(&tree), [("\"]\"=*\"]\"", "[[ c ]]")]);
}

#[test]
fn trivia_trails_a_token_up_to_the_end_of_its_line() {
    let text = "-- head\na = 1; /* one */ -- two\n  -- three\n  b = 2;\n-- tail\n";
    let tree = script::parse(text).unwrap();
    let statements = tree.root().first_child().unwrap().children();
    let join = |leaves: &mut dyn Iterator<Item = Leaf>| leaves.map(Leaf::text).collect::<String>();
    let around = statements.map(|it| {
        [
            join(&mut it.leading_trivia()),
            join(&mut it.trailing_trivia()),
        ]
    });
    let expected = [
        ["-- head\n", " /* one */ -- two"],
        ["\n  -- three\n  ", "\n-- tail\n"],
    ];
    assert_eq!(around.collect::<Vec<_>>(), expected);
}

#[test]
fn the_tokens_of_indentation_have_no_text_and_no_trivia() {
    let tree = offside::YyLanguage::parse("if a: # one\n  b # two\n")
        .value
        .unwrap();
    let expected = "[file:[statement:if [value:a]:?NEWLINE <# one>\n  ?INDENT\
        [statement:[values:[value:b]]?NEWLINE]?DEDENT] <# two>\n]";
    assert_eq!(show(&tree), expected);
    let last = tree.root().tokens().last().unwrap();
    assert_eq!(last.trailing_trivia().count(), 0);
    assert_eq!(
        tree.root().trailing_trivia().nth(1).unwrap().text(),
        "# two"
    );
}

#[test]
fn a_repair_leaves_missing_tokens_and_error_nodes() {
    for (text, block) in [
        ("a = 1 b = 2;", "[statement:a = 1?;] [statement:b = 2;]"),
        (
            "a = 1; ) b = 2;",
            "[statement:a = 1;] [error:)] [statement:b = 2;]",
        ),
        (
            "a = $ /* c */ $ 1;",
            "[statement:a = [error:$ </* c */> $] 1;]",
        ),
        (
            "a = (1, b = 2;",
            "[statement:a = [group:(1?)][error:,]?;] [statement:b = 2;]",
        ),
    ] {
        let tree = script::parse_recovering(text).value.unwrap();
        assert_eq!(show(&tree), format!("[script:[block:{block}]]"));
    }
}

#[test]
fn a_byte_order_mark_that_no_rule_takes_lies_in_an_error_node() {
    let tree = script::parse_recovering("\u{FEFF}a = 1;").value.unwrap();
    assert_eq!(
        show(&tree),
        "[script:[error:\u{FEFF}][block:[statement:a = 1;]]]"
    );
    assert_eq!((tree.root().span().start, tree.root().column()), (3, 1));
}

#[test]
fn what_an_error_rule_passes_over_keeps_its_shape() {
    let tree = lists::parse_recovering(b"a = [b] # c\n d e; f = g;")
        .value
        .unwrap();
    let expected = "[items:[item:[error:a = [value:[[values:[value:b]]]] <# c>\n d e]?error;] \
        [items:[item:f = [value:g];][items:]]]";
    assert_eq!(show(&tree), expected);
    // The plain walk has only the token, whose span is that of the error node.
    let error = tree.root().tokens().next().unwrap();
    assert_eq!((error.name(), error.span()), ("error", Span::new(0, 16)));
}

#[test]
fn where_nothing_parses_the_root_is_an_error_node() {
    for (text, expected) in [("", "[error:]"), (" a a b ", "[error: [pair:a a] b ]")] {
        let tree = tally::chant::parse_recovering(text).value.unwrap();
        assert_eq!(show(&tree), expected);
        assert_eq!(show(tally::chant::Document::new(text).tree()), expected);
        Model::new(&tree).check(1);
    }
}

#[test]
fn under_an_adapter_a_repair_leaves_what_is_built_alone() {
    // The likeliest repair would insert `end` before `c`, which the tree has by then.
    let text = "while a do\n  if b then\n    f();\n  c = 1;\nend\n";
    let outcome = script::parse_adapted_recovering(text, &mut script::Lexer::new(text), |_| {});
    let tree = outcome.value.unwrap();
    assert_eq!(tree.root().tokens().filter(|it| it.is_missing()).count(), 1);
    assert!(!tree.root().is_error());
    Model::new(&tree).check(1);
}

#[test]
fn spans_that_overlap_or_do_not_fit_lose_no_text() {
    let spans = [
        (2, 5),
        (1, 3),
        (4, 7),
        (9, 8),
        (8, usize::MAX),
        (1 << 40, 1 << 41),
    ];
    let spans = spans.map(|(start, end)| Span::new(start, end));
    let tokens = spans.map(|span| Ok(Token::new(tally::Kind::FIRST, span)));
    let tree = tally::parse_tokens("0123456789", tokens).unwrap();
    assert_eq!(
        tree.leaves().map(Leaf::text).collect::<String>(),
        "0123456789"
    );
    assert_eq!(tree.root().last_child().unwrap().span(), spans[5]);
}

#[test]
fn any_text_has_a_whole_tree() {
    fn check<L: Language>() {
        let rng = &mut Rng::with_seed(2);
        for round in 0..60 {
            let mut text = L::sample(rng, round % 3);
            for _ in 0..rng.usize(..12) {
                let at = text.floor_char_boundary(rng.usize(..=text.len()));
                text.insert_str(at, L::SNIPPETS[rng.usize(..L::SNIPPETS.len())]);
            }
            println!("{text:?}");
            Model::new(&L::parse(L::text(&text)).value.unwrap()).check(3);
        }
    }
    check::<script::YyLanguage>();
    check::<lists::YyLanguage>();
    check::<offside::YyLanguage>();
    check::<generics::YyLanguage>();
}
