//! What the commands do with ambiguous input, and with GLR grammars.

use serde_json::Value;

use crate::harness::Folder;

const LALRGEN: &str = env!("CARGO_BIN_EXE_lalrgen");

const FILES: &[(&str, &str)] = &[
    ("sums.txt", "E -> E + E | x\n"),
    ("left.y", "%left '+'\n%%\ne: e '+' e | e '*' e | 'x';\n"),
    (
        "order.y",
        "%define conflicts rule-order\n%%\ne: e '+' e | 'x';\n",
    ),
    ("plain.y", "%%\ns: 'x' 'x';\n"),
    (
        "ranked.y",
        "%glr-parser\n%expect-rr 1\n%%\ns: a 'y' 'z' %dprec 1 | b 'y' 'z' %dprec 2;\na: 'x';\nb: 'x';\n",
    ),
    ("open.y", "%glr-parser\n%expect 1\n%%\ne: e '+' e | 'x';\n"),
];

/// The lines that `lalrgen` prints, and what it says to standard error.
fn run(arguments: &str, input: &str) -> (Vec<String>, String) {
    let outcome = Folder::with(FILES).run(LALRGEN, arguments.split(' '), input);
    assert_eq!(outcome.status == 0, !outcome.stderr.contains("error"));
    let lines = outcome.stdout.lines().map(String::from).collect();
    (lines, outcome.stderr)
}

#[test]
fn all_parses_heeds_only_precedence() {
    for (grammar, input, count, said) in [
        ("left.y", "x + x + x", 1, "1 tree\n"),
        ("left.y", "x + x * x", 2, "2 trees\n"),
        ("order.y", "x + x + x", 2, "2 trees\n"),
        ("ranked.y", "x y z", 2, "2 trees\n"),
        ("plain.y", "x x", 1, "1 tree\n"),
    ] {
        let (lines, stderr) = run(&format!("run {grammar} --all-parses"), input);
        assert_eq!((lines.len(), &*stderr), (count, said), "{grammar}");
    }
}

#[test]
fn all_parses_stops_at_its_limit_and_counts_on() {
    let (lines, stderr) = run("run sums.txt --all-parses", &["x"; 11].join(" + "));
    assert_eq!(lines.len(), 100);
    assert_eq!(
        stderr,
        "16796 trees; `--max-trees` stopped the list at 100\n"
    );
    let (lines, stderr) = run("run sums.txt --all-parses --max-trees 2", "x + x + x");
    assert_eq!((lines.len(), &*stderr), (2, "2 trees\n"));
}

#[test]
fn all_parses_gives_a_json_tree_a_line() {
    let (lines, _) = run("run sums.txt --all-parses --format json", "x + x + x");
    let first_end = |line: &String| {
        let tree: Value = serde_json::from_str(line).unwrap();
        tree["children"][0]["end"].as_u64()
    };
    assert_eq!(
        Vec::from_iter(lines.iter().map(first_end)),
        [Some(1), Some(5)]
    );
}

#[test]
fn all_parses_of_no_sentence_shows_just_the_syntax_error() {
    let (lines, stderr) = run("run sums.txt --all-parses", "x + x + x x");
    assert_eq!((lines.len(), stderr.matches("error").count()), (0, 1));
    assert!(stderr.starts_with("error: unexpected `x`"), "{stderr}");
}

#[test]
fn an_ambiguity_names_its_cures() {
    let (_, stderr) = run("run open.y", "x + x + x");
    for piece in [
        "(e (e x) + (e x + x))",
        "(e (e x + x) + (e x))",
        "--all-parses",
    ] {
        assert!(stderr.contains(piece), "{stderr}");
    }
}

#[test]
fn a_trace_says_where_the_parser_forked() {
    let (lines, _) = run("run ranked.y --trace", "x y z");
    assert!(lines[2].ends_with("reduce b -> 'x'  (also tried: reduce a -> 'x')"));
    let (lines, _) = run("run ranked.y --trace", "x y y");
    assert!(lines[2].ends_with("y $  error, in every reading from this stack"));
}

#[test]
fn a_report_says_that_it_does_not_fork() {
    let says_so = |grammar| {
        let (lines, _) = run(&format!("report {grammar}"), "");
        lines
            .iter()
            .any(|line| line.contains("the page does not fork"))
    };
    assert!(says_so("open.y") && !says_so("plain.y"));
}
