//! Programs of several files, and the arguments that follow them.

use std::fs::File;

use crate::harness::{ENGINES, Folder, Outcome, REJECTED, RUNTIME_ERROR, in_main};

const LIBRARY: &str = "\
enum Size:
    Small
class Box:
    int size = Size.Small
    int ratio = 1
    private int secret
    Box(int size): this.size = size
    void -> int divider():
        return () -> int: return ratio / size
";

fn with_library(main: &str) -> Folder {
    let folder = Folder::with(main);
    folder.write("b.groo", LIBRARY);
    folder
}

#[test]
fn a_run_time_error_names_the_file_of_each_call() {
    let folder = with_library(&in_main("print(Box(1).divider()())\nBox(0).divider()()"));
    folder.groo("build b.groo a.groo -o both.gril").success();
    let runs = ENGINES.map(|engine| format!("run {engine} a.groo b.groo"));
    for words in runs.iter().map(String::as_str).chain(["run both.gril"]) {
        let outcome = folder.groo(words);
        assert_eq!(outcome.stdout, "1\n");
        outcome.fails(RUNTIME_ERROR, "--> b.groo:9:40");
        outcome.fails(RUNTIME_ERROR, "MainClass.main at a.groo:4");
    }
}

#[test]
fn a_message_points_into_both_files() {
    for (program, here, there) in [
        (in_main("Box(1.0)"), "a.groo:3:7", "b.groo:7:9"),
        (in_main("Box(1).size = \"\""), "a.groo:3:17", "b.groo:4:5"),
        (in_main("Box(1).secret = 1"), "a.groo:3:10", "b.groo:6:17"),
        (in_main("var Size = 1"), "a.groo:3:7", "b.groo:1:6"),
        (
            in_main("return") + "class Size:\n",
            "b.groo:1:6",
            "a.groo:4:7",
        ),
        (
            in_main("return") + "class C extends Box:\n\tint divider(): return 0\n",
            "a.groo:5:6",
            "b.groo:8:17",
        ),
    ] {
        let outcome = with_library(&program).groo("check a.groo b.groo");
        outcome.fails(REJECTED, &format!("--> {here}"));
        outcome.fails(REJECTED, there);
    }
}

#[test]
fn every_file_has_its_syntax_errors_reported() {
    let folder = Folder::with(in_main("1 +"));
    folder.write("b.groo", "class B:\n\tvoid f(): 2 *\n");
    let outcome = folder.groo("check a.groo b.groo");
    outcome.fails(REJECTED, "a.groo:3:");
    outcome.fails(REJECTED, "b.groo:2:");
}

#[test]
fn arguments_start_where_the_files_end() {
    let folder = with_library(&in_main("print(arguments().join(\"|\"))"));
    folder.groo("build a.groo").success();
    for (words, arguments) in [
        ("a.groo", ""),
        ("a.groo b.groo x c.groo", "x|c.groo"),
        ("a.groo -- b.groo -x", "b.groo|-x"),
        ("-- a.groo b.groo -x", "-x"),
        ("a.gril b.groo", "b.groo"),
        ("- x", "x"),
    ] {
        let mut command = folder.command(&format!("run {words}"));
        command.stdin(File::open(folder.path("a.groo")).unwrap());
        assert_eq!(Outcome::of(&mut command).success().trim_end(), arguments);
    }
    let empty = Outcome::of(folder.command("run a.groo").args(["", "a b"]));
    assert_eq!(empty.success(), "|a b\n");
}

#[test]
fn both_streams_keep_their_order_in_one_file() {
    let folder = Folder::with(in_main("prints(\"a\")\nprintError(\"b\")\nprint(\"c\")"));
    for engine in ENGINES {
        let log = File::create(folder.path("log")).unwrap();
        let mut command = folder.command(&format!("run {engine} a.groo"));
        command.stdout(log.try_clone().unwrap()).stderr(log);
        assert!(command.status().unwrap().success());
        assert_eq!(folder.read("log"), b"ab\nc\n", "{engine}");
    }
}
