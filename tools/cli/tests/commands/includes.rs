//! Every command takes a spec in several files.

use crate::harness::{Folder, Outcome};

fn folder() -> Folder {
    Folder::with(&[
        (
            "g.y",
            "%token N\n%%\ns: s '+' atom | atom;\n%include \"atom.y\"\n",
        ),
        ("atom.y", "atom: N;\n"),
        ("g.l", "%include \"digits.l\"\n%%\n{DIGITS} N\n"),
        ("digits.l", "DIGITS [0-9]+\n"),
    ])
}

fn lexgen(folder: &Folder, arguments: &str, input: &str) -> Outcome {
    folder.run(env!("CARGO_BIN_EXE_lexgen"), arguments.split(' '), input)
}

#[test]
fn each_command_reads_the_included_files() {
    let folder = folder();
    let parsed = folder.lalrgen("run g.y --lexer g.l", "1+2");
    assert_eq!(parsed.stdout, "(s (s (atom 1)) + (atom 2))\n");
    assert_eq!(folder.lalrgen("run g.y", "N").stdout, "(s (atom N))\n");
    for command in [
        "check g.y",
        "build g.y",
        "report g.y --lexer g.l",
        "classify g.y",
        "sample g.y",
        "compare g.y g.y",
    ] {
        let Outcome { status, stderr, .. } = folder.lalrgen(command, "");
        assert_eq!((status, &*stderr), (0, ""), "{command}");
    }
    for command in [
        "check g.l",
        "build g.l",
        "run g.l",
        "report g.l",
        "explain g.l",
        "export g.l",
        "equiv g.l [0-9]+",
    ] {
        let Outcome { status, stderr, .. } = lexgen(&folder, command, "12");
        assert_eq!((status, &*stderr), (0, ""), "{command}");
    }
    lexgen(&folder, "run g.l", "1?").assert_complains(1, &["<stdin>:1:2", "1?"]);
}

#[test]
fn an_included_file_is_not_overwritten() {
    let folder = folder();
    for command in ["build g.y -o atom.y", "report g.y --lexer g.l -o digits.l"] {
        folder
            .lalrgen(command, "")
            .assert_complains(1, &["is an input"]);
    }
    for command in ["build", "report", "export"] {
        lexgen(&folder, &format!("{command} g.l -o digits.l"), "")
            .assert_complains(1, &["is an input"]);
    }
}

#[test]
fn only_a_file_can_be_included() {
    let folder = Folder::with(&[("g.y", "%include \"no.y\"\n%include \".\"\n%%\ns: a;\n")]);
    let pieces = [
        "cannot include `no.y`",
        "g.y:1:10",
        "`.`: it is not a regular file",
    ];
    folder.lalrgen("check g.y", "").assert_complains(1, &pieces);
}

#[cfg(unix)]
#[test]
fn a_cycle_through_a_link_is_found() {
    let folder = Folder::with(&[("g.y", "%include \"again/g.y\"\n%%\ns: 'a';\n")]);
    std::os::unix::fs::symlink(".", folder.path("again")).unwrap();
    folder
        .lalrgen("check g.y", "")
        .assert_complains(1, &["`g.y` includes itself"]);
}
