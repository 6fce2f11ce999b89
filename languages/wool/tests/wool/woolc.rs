//! What `woolc` does that can be seen without a JVM.

use std::fs;

use corpus::large::{MANY, nested, numbered};
use manual::Page;

use crate::folder::{Folder, WOOLC};

const GOOD: &str = "class A {}\nclass Main { main() : int { 1 } }";

#[test]
fn the_manual_is_true() {
    Page::read("docs/woolc.md")
        .section("Phases and internals")
        .replay(WOOLC);
}

#[test]
fn each_class_gets_a_file_beside_the_runtime() {
    let folder = Folder::with(&[("a.wl", GOOD), ("more/b.wl", "class B inherits A {}")]);
    for (option, package) in [("", "wool"), ("-o out/deep", "out/deep/wool")] {
        let outcome = folder.run(
            "env",
            &[
                &["PATH=", WOOLC, "a.wl", "more/b.wl"],
                &*option.split_whitespace().collect::<Vec<_>>(),
            ]
            .concat(),
        );
        assert_eq!(
            (outcome.status, outcome.stdout + &outcome.stderr),
            (Some(0), "".into())
        );
        let runtime = fs::read_dir("runtime/compiled/wool").unwrap();
        let mut expected: Vec<_> = runtime
            .map(|file| file.unwrap().file_name().into_string().unwrap())
            .collect();
        expected.extend(["A.class", "B.class", "Main.class"].map(String::from));
        expected.sort();
        assert_eq!(folder.list(package), expected);
    }
    let [one, other] = ["wool", "out/deep/wool"]
        .map(|package| fs::read(folder.path(package).join("Main.class")).unwrap());
    assert!(one == other && one.starts_with(b"\xCA\xFE\xBA\xBE"));
}

#[test]
fn each_phase_finds_its_own_errors_and_writes_nothing() {
    for (program, statuses) in [
        ("class A {", [65, 65, 65]),
        ("", [0, 65, 65]),
        ("class A inherits B {}", [0, 65, 65]),
        ("class A { f(x : int) : int { x : int; 1 } }", [0, 65, 65]),
        ("class A { f() : int { x : B; 1 } }", [0, 65, 65]),
        ("class A { f() : int { true } }", [0, 0, 65]),
        (GOOD, [0, 0, 0]),
    ] {
        let folder = Folder::with(&[("a.wl", program)]);
        let phases = ["parse", "symbol", "semantic"];
        let found = phases.map(|phase| folder.woolc(&format!("-p {phase} a.wl")).status);
        assert_eq!(found, statuses.map(Some), "{program}");
        assert_eq!(folder.list(""), ["a.wl"]);
    }
}

#[test]
fn wrong_usage_is_explained() {
    let folder = Folder::with(&[("a.wl", GOOD), ("a.txt", GOOD)]);
    folder.woolc("").assert(2, &["Usage:"]);
    folder
        .woolc("-p code a.wl")
        .assert(2, &["parse, symbol, semantic"]);
    folder
        .woolc("-d all a.wl")
        .assert(2, &["pt, gui, tables, source"]);
    folder
        .woolc("-p parse -d tables a.wl")
        .assert(2, &["use `-p symbol`"]);
    folder
        .woolc("a.txt b.wl")
        .assert(65, &["`a.txt` must end in `.wl`", "cannot read `b.wl`"]);
    folder
        .woolc("-o a.txt a.wl")
        .assert(74, &["cannot create `a.txt/wool`"]);
    let help = folder.woolc("-h");
    help.assert(0, &[]);
    assert!(
        ["-o <", "-p <", "-d <"]
            .iter()
            .all(|option| help.stdout.contains(option))
    );
    assert_eq!(folder.list(""), ["a.txt", "a.wl"]);
}

#[test]
fn the_drawing_has_every_node_and_no_two_overlap() {
    let program = r#"class A { f(n : int) : Str { if n < 1 + 2 then "<&>" else f(n) fi } }"#;
    let folder = Folder::with(&[("src/a.wl", program)]);
    let printed = folder.woolc("-p parse -d pt,gui -o out src/a.wl").stdout;
    let outline = printed
        .strip_suffix("The tree is drawn in out/a.svg\n")
        .unwrap();
    let text = fs::read_to_string(folder.path("out/a.svg")).unwrap();
    let drawing = roxmltree::Document::parse(&text).unwrap();
    let all = |tag| {
        drawing
            .descendants()
            .filter(move |node| node.has_tag_name(tag))
    };
    assert!(
        all("text")
            .map(|node| node.text().unwrap())
            .eq(outline.lines().map(str::trim))
    );
    assert_eq!(all("line").count(), outline.lines().count() - 1);
    let numbers = |node: roxmltree::Node| {
        ["y", "x", "width"].map(|name| node.attribute(name).unwrap().parse::<u32>().unwrap())
    };
    let mut boxes: Vec<_> = all("rect").map(numbers).collect();
    boxes.sort();
    assert!(
        boxes.is_sorted_by(|[y, x, width], [next_y, next_x, _]| y < next_y || x + width < *next_x)
    );
}

#[test]
fn a_failure_to_write_leaves_the_folder_as_it_was() {
    let folder = Folder::with(&[
        ("a.wl", GOOD),
        ("wool/A.class", "old"),
        ("wool/Main.class/in-the-way", ""),
    ]);
    folder
        .woolc("a.wl")
        .assert(74, &["cannot write `wool/Main.class`"]);
    assert_eq!(folder.list("wool"), ["A.class", "Main.class"]);
    assert_eq!(fs::read(folder.path("wool/A.class")).unwrap(), b"old");

    let with_small_files = ["-c", "ulimit -f 2; exec \"$0\" -o new/out a.wl", WOOLC];
    folder
        .run("sh", &with_small_files)
        .assert(74, &["cannot write `new/out/wool/"]);
    assert_eq!(folder.list(""), ["a.wl", "wool"]);
}

#[test]
fn the_drafts_of_a_killed_compiler_are_removed() {
    let folder = Folder::with(&[("a.wl", GOOD), ("wool/.woolc-drafts-1/A.new", "half")]);
    folder.woolc("a.wl").assert(0, &[]);
    assert!(
        folder
            .list("wool")
            .iter()
            .all(|name| name.ends_with(".class"))
    );
}

/// Checks that `class`, which follows a good program, is refused at `line` of its own text.
#[track_caller]
fn refuses(class: &str, line: usize, reason: &str) {
    let folder = Folder::with(&[("a.wl", GOOD), ("b.wl", class)]);
    let outcome = folder.woolc("a.wl b.wl");
    outcome.assert(65, &[reason, &format!("--> b.wl:{line}:")]);
    assert_eq!(outcome.stderr.matches("-->").count(), 1);
    assert_eq!(folder.list(""), ["a.wl", "b.wl"]);
}

#[test]
fn declarations_past_a_limit_are_refused_at_their_place() {
    let formals = numbered(254, |n| format!("p{n} : int,\n"));
    refuses(
        &format!("class B {{ f({formals} last : int) : int {{ 0 }} }}"),
        255,
        "has 255 parameters",
    );
    refuses(
        &format!("\nclass {} {{}}", "B".repeat(250)),
        2,
        "has 250 characters",
    );
    let name = "n".repeat(65_536);
    refuses(
        &format!("class B {{\n{name} : int; }}"),
        2,
        "has 65536 characters",
    );
    refuses(
        &format!("class B {{\n{name}() : int {{ 0 }} }}"),
        2,
        "has 65536 characters",
    );
    let chain = numbered(200, |n| format!("class C{} inherits C{n} {{}}\n", n + 1));
    refuses(&(chain + "class C0 {}"), 100, "more than 100 ancestors");
}

#[test]
fn code_past_a_limit_is_refused_at_its_place() {
    let method = |body: &str| format!("class B {{\nf(x : int) : int {{ {body} }} }}");
    refuses(
        &method(&format!("-x{}", "+x".repeat(32_764))),
        2,
        "needs 65537 bytes of code",
    );
    refuses(
        &method(&nested("if x < 0 then 0 else 1 fi + (", "x", ")", 3_000)),
        2,
        "stack map",
    );

    let attributes = numbered(3, |n| format!("\na{n} : int <- 1{};", "+1".repeat(20_000)));
    refuses(
        &format!("class B {{{attributes} }}"),
        3,
        "initialising the class's attributes",
    );

    let strings = |method| numbered(8_200, |n| format!("\"{method} {n}\";"));
    let methods = numbered(4, |n| format!("f{n}() : Str {{ {{ {} }} }}\n", strings(n)));
    refuses(&format!("\nclass B {{ {methods} }}"), 2, "65534 constants");
}

#[test]
#[ignore = "takes long"]
fn the_deepest_programs_are_refused_and_do_not_overflow_the_stack() {
    let depth = frontend::MAX_NESTING - 10;
    assert!(depth > MANY);
    for (open, close) in [
        ("f(", ")"),
        ("", "+x"),
        ("x <- ", ""),
        ("select true : ", "; end"),
        ("if x < ", " then 1 else 0 fi"),
    ] {
        let depth = if open.contains('<') { depth / 2 } else { depth };
        let body = nested(open, "x", close, depth);
        refuses(
            &format!("class B {{ f(x : int) : int {{ {body} }} }}"),
            1,
            "the method",
        );
    }
}
