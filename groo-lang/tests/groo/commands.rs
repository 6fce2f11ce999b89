//! The subcommands that show a program, and the options of `run`.

use std::fs::File;
use std::io::Read;
use std::process::Stdio;

use crate::harness::{ENGINES, Folder, GRI, Outcome, REJECTED, RUNTIME_ERROR, in_main};

const WRONG_USAGE: i32 = 2;

#[test]
fn tokenize_shows_places_kinds_and_the_layout_tokens() {
    let listing = Folder::with("if größe <= 1.5: # no\n\t\"a\"").groo("tokenize a.groo");
    let listing = listing.success().replace('\t', " ");
    let expected = [
        r#"1:1 "if" "if""#,
        r#"1:4 NAME "größe""#,
        r#"1:10 "<=" "<=""#,
        r#"1:13 FLOAT "1.5""#,
        r#"1:16 ':' ":""#,
        r#"1:17 NEWLINE """#,
        r#"2:2 INDENT """#,
        r#"2:2 STRING "\"a\"""#,
        r#"2:5 NEWLINE """#,
        r#"2:5 DEDENT """#,
    ];
    assert_eq!(listing.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn tokenize_goes_on_after_an_error() {
    let outcome = Folder::with("a $ b").groo("tokenize a.groo");
    outcome.fails(REJECTED, "a.groo:1:3");
    assert!(outcome.stdout.contains("\"b\""));
}

#[test]
fn ast_shows_every_kind_of_node_and_checks_no_types() {
    let mut command = Folder::with("").command("ast");
    command.current_dir("tests/trees").arg("everything.groo");
    let tree = Outcome::of(&mut command).success();
    assert_eq!(
        tree,
        include_str!("../trees/everything.txt").replace('\r', "")
    );
}

#[test]
fn ast_as_dot_is_the_same_tree_with_its_text_escaped() {
    let folder = Folder::with(in_main(r#"print("\"&\\")"#));
    let nodes = folder.groo("ast a.groo").success().lines().count();
    let dot = folder.groo("ast --dot a.groo").success();
    assert!(dot.starts_with("digraph"));
    assert_eq!(dot.matches("[label=").count(), nodes);
    assert_eq!(dot.matches(" -> ").count(), nodes - 1);
    assert!(dot.contains(r#"[label="\"\\\"&amp;\\\\\""]"#), "{dot}");
}

#[test]
fn check_runs_nothing() {
    let folder = Folder::with(in_main("print(1 / 0)"));
    assert_eq!(folder.groo("check a.groo").success(), "");
}

#[test]
fn a_program_can_come_from_standard_input() {
    let folder = Folder::with(in_main("print(6 * 7)"));
    let program = File::open(folder.path("a.groo")).unwrap();
    assert_eq!(
        Outcome::of(folder.command("run").stdin(program)).success(),
        "42\n"
    );
}

#[test]
fn wrong_usage_has_a_status_of_its_own() {
    let folder = Folder::with(in_main("return"));
    for (words, piece) in [
        ("run --engine other a.groo", "gri"),
        ("run --engine gri --gc-stats a.groo", "VROOM"),
        ("run --max-heap lots a.groo", "K, M or G"),
        ("run --main Other a.groo", "--main"),
        ("build", "-o FILE"),
    ] {
        folder.groo(words).fails(WRONG_USAGE, piece);
    }
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    let filler = "print(0)\n".repeat(8_000);
    let folder = Folder::with(in_main(&format!("{filler}while True: print(1)")));
    for words in ["run", "run --engine gri", "tokenize", "ast", "disasm"] {
        let mut command = folder.command(&format!("{words} a.groo"));
        let command = command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{words}: {output:?}"
        );
    }
}

#[test]
fn output_is_flushed_before_a_run_time_error() {
    let folder = Folder::with(in_main("prints(\"so far\")\nprint(1 / 0)"));
    for engine in ENGINES {
        let log = File::create(folder.path("log")).unwrap();
        let mut command = folder.command(&format!("run {engine} a.groo"));
        command.stdout(log.try_clone().unwrap()).stderr(log);
        assert_eq!(command.status().unwrap().code(), Some(RUNTIME_ERROR));
        assert!(folder.read("log").starts_with(b"so far"), "{engine}");
    }
}

/// Makes about 20 MB of arrays that hold themselves, and keeps them if told to.
fn cycles(is_kept: bool) -> Folder {
    let keep = if is_kept {
        "kept.push(node)"
    } else {
        "continue"
    };
    let body = format!(
        "var kept = array(0, Node())\nfor i in array(5000, 0):\n\tvar node = Node()\n\t{keep}"
    );
    Folder::with(in_main(&body) + "class Node:\n\tNode[] selves = array(1000, this)\n")
}

#[test]
fn the_heap_limit_counts_only_what_is_alive() {
    for engine in ["", GRI] {
        let words = format!("run {engine} --max-heap 2M a.groo");
        cycles(false).groo(&words).success();
        cycles(true)
            .groo(&words)
            .fails(RUNTIME_ERROR, "limited to 2 MiB");
    }
}

#[test]
fn gc_stats_show_the_collections() {
    let collections = |folder: &Folder, flags: &str| -> usize {
        let outcome = folder.groo(&format!("run --gc-stats {flags} a.groo"));
        assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(0), ""));
        let line = outcome
            .stderr
            .lines()
            .find_map(|line| line.strip_prefix("collections: "));
        line.expect(&outcome.stderr).parse().unwrap()
    };
    let small = Folder::with(in_main("for i in 0..50: var made = array(i, i)"));
    assert_eq!(collections(&small, ""), 0);
    assert!(collections(&small, "--gc-stress") >= 50);
    assert!(collections(&cycles(false), "--max-heap 2M") >= 5);
}
