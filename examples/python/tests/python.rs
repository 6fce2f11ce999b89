//! The parser, its decoder and its command. CI also has CPython judge the files of cases.

use std::io::Write;
use std::process::{Command, Stdio};

use parse_runtime::{Node, Visit};
use python_syntax::{decode, document, parse, parse_recovering};

/// Each source in a file of cases, and what follows its `⇒`.
fn cases(file: &str) -> impl Iterator<Item = (String, &str)> {
    let is_case = |line: &&str| !line.is_empty() && !line.starts_with("##");
    let made_invisible = |mark| match mark {
        '⏎' => '\n',
        '␍' => '\r',
        '⇥' => '\t',
        '␌' => '\x0c',
        other => other,
    };
    file.lines().filter(is_case).map(move |line| {
        let (source, outcome) = line.split_once("  ⇒ ").unwrap_or((line, ""));
        (source.chars().map(made_invisible).collect(), outcome)
    })
}

#[test]
fn valid_sources_are_accepted() {
    for (source, _) in cases(include_str!("cases/valid.txt")) {
        let tree = parse(&source).unwrap_or_else(|error| panic!("{source:?}: {error}"));
        let recovered = parse_recovering(&source).into_result().unwrap();
        assert_eq!(recovered.to_string(), tree.to_string());
    }
}

#[test]
fn invalid_sources_are_refused_at_their_fault() {
    for (source, expected) in cases(include_str!("cases/invalid.txt")) {
        let error = parse(&source).expect_err(&source);
        let found = error.to_string();
        let found = found.split(", expected").next().unwrap();
        assert_eq!(found, expected, "{source:?}");
        assert!(!parse_recovering(&source).errors.is_empty(), "{source:?}");
    }
}

/// The first statement of `source`, with brackets round each node that has several children.
fn grouped(source: &str) -> String {
    let tree = parse(source).unwrap();
    let is_group = |node: Node| node.children().count() > 1;
    let mut shown = String::new();
    for visit in tree.root().children().next().unwrap().walk() {
        match visit {
            Visit::Enter(node) if is_group(node) => shown += "‹",
            Visit::Leave(node) if is_group(node) => shown += "›",
            Visit::Token(token) => shown += token.text(),
            _ => {}
        }
    }
    shown
}

#[test]
fn operators_bind_as_the_manual_says() {
    assert_eq!(grouped("a-b-c*d"), "‹‹a-b›-‹c*d››");
    assert_eq!(grouped("-a**-b**c*d"), "‹‹-‹a**‹-‹b**c››››*d›");
    assert_eq!(grouped("a|b^c&d<<e+f"), "‹a|‹b^‹c&‹d<<‹e+f›››››");
    assert_eq!(grouped("not A<B<C and D or E"), "‹‹‹not‹A<B<C››andD›orE›");
    assert_eq!(grouped("await A.B**C"), "‹‹await‹A.B››**C›");
    assert_eq!(grouped("lambda:A if B else C"), "‹lambda:‹AifBelseC››");
}

/// The text of each node with this name.
fn all(name: &str, source: &str) -> Vec<String> {
    let tree = parse(source).unwrap();
    let text = |visit| match visit {
        Visit::<str>::Enter(node) if node.name() == name => Some(node.text().to_owned()),
        _ => None,
    };
    tree.root().walk().filter_map(text).collect()
}

#[test]
fn the_rest_of_its_line_decides_what_match_is() {
    let source = "match (a).b + c\nmatch (d).e + f:\n  case _: pass";
    assert_eq!(all("binary", source), ["match (a).b + c", "(d).e + f"]);
    assert_eq!(all("call", source), ["match (a)"]);
    assert_eq!(all("wildcard_pattern", source), ["_"]);
}

#[test]
fn brackets_after_with_hold_items_if_they_can() {
    assert_eq!(all("with_item", "with (a, b): pass"), ["a", "b"]);
    assert_eq!(all("with_item", "with (a, b as c): pass"), ["a", "b as c"]);
    assert_eq!(all("with_item", "with (a, b) as c: pass"), ["(a, b) as c"]);
    assert_eq!(all("with_item", "with (a, *b): pass"), ["(a, *b)"]);
}

#[test]
fn fields_nest_in_specs_and_in_code() {
    let source = "f'{{{a:={b}}}} {f'{c[1:]!r}'}'";
    let fields = ["{a:={b}}", "{b}", "{f'{c[1:]!r}'}", "{c[1:]!r}"];
    assert_eq!(all("field", source), fields);
}

#[test]
fn each_error_of_a_file_is_reported_once() {
    let source = "def f(a b):\n    return (a\n\nclass C\n    x = 'y\n\nz = 1\n";
    let errors = parse_recovering(source).errors;
    let lines = Vec::from_iter(errors.iter().map(|error| error.line()));
    assert_eq!(lines, [1, 2, 4, 5]);
}

#[test]
fn the_tree_keeps_comments_even_within_a_field() {
    let source = "# a\nf'{b # c\n}' \\\n  '# d' # e";
    let tree = parse(source).unwrap();
    assert_eq!(
        String::from_iter(tree.leaves().map(|leaf| leaf.text())),
        source
    );
    let comments = tree.leaves().filter(|leaf| leaf.name() == "COMMENT");
    assert_eq!(
        Vec::from_iter(comments.map(|leaf| leaf.text())),
        ["# a", "# c", "# e"]
    );
}

#[test]
fn a_document_follows_edits_as_a_fresh_parse_would() {
    const KEYS: [&str; 14] = [
        "", "x", " ", "\n", ",", "=", ":", "(", ")", "{", "'", "f'", "\\", "match ",
    ];
    let sources = cases(include_str!("cases/valid.txt")).map(|(source, _)| source + "\n");
    let mut document = document(&String::from_iter(sources));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..30 {
        let text = document.text();
        let start = text.floor_char_boundary(random.usize(..text.len()));
        let end = text.floor_char_boundary(start + random.usize(..3));
        let (old, new) = (
            text[start..end].to_owned(),
            KEYS[random.usize(..KEYS.len())],
        );
        for (range, text) in [(start..end, new), (start..start + new.len(), &old)] {
            document.edit(range, text);
            let fresh = parse_recovering(document.text());
            assert_eq!(document.errors(), fresh.errors);
            assert_eq!(
                document.tree().to_string(),
                fresh.value.unwrap().to_string()
            );
        }
    }
}

#[test]
fn deep_nesting_needs_no_stack() {
    let (open, close) = ("[".repeat(5_000), "]".repeat(5_000));
    assert_eq!(all("assignment", &format!("{open}a{close} = b")).len(), 1);
}

#[test]
fn a_file_is_decoded_by_its_mark_or_its_coding_line() {
    let last = |file: &[u8]| decode(file).unwrap().chars().last().unwrap();
    assert_eq!(decode(b"\xef\xbb\xbfa").unwrap(), "a");
    assert_eq!(last(b"# -*- coding: Latin_1-unix -*-\n\x80"), '\u{80}');
    assert_eq!(last(b"#!python\r\n# vim: fileencoding=cp1252\n\x80"), '€');
    assert_eq!(last(b"\r# coding=koi8_r\r\xc1"), '\u{430}');
    assert_eq!(last("a\n# coding: latin-1\né".as_bytes()), 'é');
    assert_eq!(last("\n\n# coding: latin-1\né".as_bytes()), 'é');
}

#[test]
fn a_file_that_cannot_be_decoded_is_refused_at_its_line() {
    let error = |file: &[u8]| decode(file).unwrap_err().to_string();
    assert_eq!(error(b"a\r\nb\r'\xe9'"), "3: this line is not valid utf-8");
    assert_eq!(
        error(b"# coding: ascii\n\xe9"),
        "2: this line is not valid ascii"
    );
    assert_eq!(
        error(b"\n# coding: utf-16"),
        "2: the encoding `utf-16` is not known"
    );
    assert_eq!(
        error(b"\xef\xbb\xbf# coding: latin-1"),
        "1: the byte-order mark says `utf-8`, but this line says `latin-1`"
    );
}

/// The command's status, and all that it prints.
fn run(arguments: &[&str], input: &str) -> (i32, String) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_python-syntax"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat());
    (output.status.code().unwrap(), printed.unwrap())
}

#[test]
fn the_command_lists_statements_with_their_lines() {
    let source = "@a\rdef f():\r\n  b = (\n1); c\n\n  # d\ne";
    let listing = "\
function_definition 2-4
  assignment 3-4
  expression_statement 4-4
expression_statement 7-7
";
    assert_eq!(run(&["--statements"], source), (0, listing.into()));
}

#[test]
fn the_command_fails_on_a_fault_and_goes_on_to_the_next_file() {
    let (status, printed) = run(&["no-such-file.py", "-"], "a = = 1");
    assert_eq!(status, 1);
    assert!(
        printed.contains("no-such-file.py cannot be read"),
        "{printed}"
    );
    assert!(printed.contains("<stdin>:1:5"), "{printed}");
    assert_eq!(run(&["--trees"], "").0, 2);
}
