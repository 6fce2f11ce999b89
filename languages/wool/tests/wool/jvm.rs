//! Programs do on a real JVM what they do on VROOM. `java` verifies each class that it loads.

use std::fs;
use std::path::Path;

use corpus::large::{nested, numbered};
use manual::Page;

use crate::COMMAND;
use crate::folder::{Folder, Outcome, WOOLC, programs_under};

/// These make a JVM start sooner.
const QUICK: [&str; 2] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

fn java(folder: &Folder, arguments: &[&str]) -> Outcome {
    folder.run("java", &[&QUICK, &["-cp", "."], arguments].concat())
}

/// A run-time error's message, without a heap's size, and its file and line.
fn failure(outcome: &Outcome) -> (Option<&str>, Vec<&str>) {
    let mut lines = outcome.stderr.lines();
    let message = lines
        .next()
        .and_then(|line| line.split("limited to").next());
    let place = lines.next().unwrap_or_default().trim_start();
    (message, place.split(':').take(2).collect())
}

/// Checks that the folder's `a.wl` has one outcome on both machines, and gives that.
#[track_caller]
fn compare(folder: &Folder, name: &str, for_vroom: &[&str], for_java: &[&str]) -> Outcome {
    let vroom = folder.run(COMMAND, &[&["run", "a.wl"], for_vroom].concat());
    let compiled = folder.woolc("a.wl");
    if compiled.status != Some(0) {
        assert_eq!(
            (compiled.status, &compiled.stderr),
            (vroom.status, &vroom.stderr),
            "{name}"
        );
        assert!(!folder.path("wool").exists(), "{name}");
        return compiled;
    }
    let jvm = java(folder, for_java);
    if vroom.status == Some(65) {
        // There is no place to start. `woolc` cannot know which class `java` will be given.
        jvm.assert(1, &["ain"]);
        return jvm;
    }
    assert_eq!(
        (jvm.status, failure(&jvm)),
        (vroom.status, failure(&vroom)),
        "{name}: {}",
        jvm.stderr
    );
    assert!(
        jvm.stdout == vroom.stdout,
        "{name} prints\n{}\nand not\n{}",
        jvm.stdout,
        vroom.stdout
    );
    jvm
}

/// Like [`compare`], for a program that starts in `Main` and ends with `status`.
#[track_caller]
pub fn agree(program: &str, status: i32) -> Outcome {
    let name = wording::abridge(program, 20_000);
    let outcome = compare(
        &Folder::with(&[("a.wl", program)]),
        &name,
        &[],
        &["wool.Main"],
    );
    outcome.assert(status, &[]);
    outcome
}

/// The first class with a `main()`, in a program that starts each class on a new line.
fn main_class(program: &str) -> &str {
    let before = program.split("main()").next().unwrap();
    let header = before
        .lines()
        .filter_map(|line| line.strip_prefix("class "))
        .next_back();
    header
        .and_then(|header| header.split(' ').next())
        .unwrap_or("Main")
}

#[test]
#[ignore = "needs java"]
fn the_corpus_does_the_same() {
    let programs =
        ["tests/programs", "../../examples/wool"].map(|folder| programs_under(Path::new(folder)));
    assert!(programs.iter().all(|folder| !folder.is_empty()));
    for path in programs.concat() {
        let program = fs::read_to_string(&path).unwrap();
        let comments = |key| {
            program
                .lines()
                .filter_map(move |line| Some(line.split_once(key)?.1))
        };
        let input: String = comments("# input:")
            .flat_map(|line| [line.strip_prefix(' ').unwrap_or(line), "\n"])
            .collect();
        let for_vroom: Vec<_> = comments("# arguments:")
            .flat_map(str::split_whitespace)
            .collect();
        let main = main_class(&program);
        let for_java = match for_vroom[..] {
            [] => format!("wool.{main}"),
            ["--main", class] => format!("wool.{class}"),
            ["--max-call-depth", depth] => format!("-Dwool.maxCallDepth={depth} wool.{main}"),
            ["--max-heap", _] => format!("-Xmx16m wool.{main}"),
            _ => panic!("{for_vroom:?} has no form for `java`"),
        };
        let folder = Folder::with(&[("a.wl", &program), ("input", &input)]);
        let for_java: Vec<_> = for_java.split(' ').collect();
        compare(&folder, &path.display().to_string(), &for_vroom, &for_java);
    }
}

#[test]
#[ignore = "needs java"]
fn the_manual_is_true() {
    Page::read("docs/woolc.md").replay(WOOLC);
}

fn program(features: &str, body: &str) -> String {
    format!("class Main inherits IO {{\n{features}\nmain() : Object {{ {body} }} }}")
}

#[test]
#[ignore = "needs java"]
fn recursion_fails_at_the_same_depth() {
    let count = "count(n : int) : int { if n = 0 then 0 else 1 + count(n - 1) fi }";
    let outcome = agree(
        &program(count, "{ outInt(count(999000)); outInt(count(5000000)); }"),
        70,
    );
    assert_eq!(outcome.stdout, "999000");
}

#[test]
#[ignore = "needs java"]
fn odd_input_is_read_alike() {
    let lines =
        "while n < 12 loop { s <- inStr(); outInt(s.length()).outStr(s); n <- n + 1; } pool";
    let bytes = b"\xEF\xBB\xBFa\r\n\rb\r\r\n\0\xEF\xBB\xBF\n\xED\xA0\x80\xC0\xAF\xE0\x80\n\xF4\x90\x80\x80\xFF\n\xF0\x9F\x98\n\xE2\x82";
    let numbers = "while true loop outInt(inInt()) pool";
    let words = "while true loop { outBool(inBool()); outStr(inStr()); } pool";
    let (long_line, long_numeral) = ("€".repeat(20_000), "1234567890".repeat(10));
    let cases: [(&str, &[&[u8]]); 3] = [
        (lines, &[bytes, long_line.as_bytes()]),
        (
            numbers,
            &[
                b"\x0C-2147483648x\n+0\n2147483648",
                b"1\n- 1",
                "٣".as_bytes(),
                long_numeral.as_bytes(),
            ],
        ),
        (
            words,
            &[b"TRUE \t\r\nrest\nfalse x\n \n", "falſe".as_bytes()],
        ),
    ];
    for (body, inputs) in cases {
        let folder = Folder::with(&[("a.wl", &program("n : int; s : Str;", body))]);
        for input in inputs {
            folder.write("input", input);
            let outcome = compare(
                &folder,
                &String::from_utf8_lossy(input),
                &[],
                &["wool.Main"],
            );
            outcome.assert(if body == lines { 0 } else { 70 }, &[]);
        }
    }
}

#[test]
#[ignore = "needs java"]
fn programs_at_the_limits_run() {
    let formals = numbered(253, |n| format!("p{n} : int, "));
    let arguments = numbered(253, |n| format!("{n} + 1, "));
    let locals = numbered(1_000, |n| {
        format!("v{n} : int <- if x < 0 then 0 else {n} fi;")
    });
    let arms = numbered(3_000, |n| format!("x = {n} : {n} + 100000;"));
    let steps = "x <- x + 1;".repeat(10_000);
    let (long_name, long_class) = ("n".repeat(65_535), "L".repeat(249));
    let features = format!(
        "wide({formals} last : Str) : IO {{ outInt(p0).outInt(p252).outStr(last) }}
         locals(x : int) : int {{ {locals} v999 + v1 }}
         arms(x : int) : int {{ select {arms} end }}
         far(x : int) : int {{ {{ while x < 25000 loop if x < 0 then 0 else {{ {steps} }} fi pool; x; }} }}
         full(x : int) : int {{ --x{} }}
         {long_name}() : Str {{ \"{}\" }}",
        "+x".repeat(32_762),
        "a\0€𝄞".repeat(20_000),
    );
    let body = format!(
        "{{ copy().wide({arguments} \" \"); outInt(locals(1)).outInt(arms(0)).outInt(arms(2999)).outInt(far(0));
            outInt(full(1)).outStr({long_name}()).outStr(new {long_class}.typeName()); outInt({}); }}",
        nested("1 + (", "if true then 0 else 1 fi", ")", 2_000),
    );
    let chain = numbered(97, |n| format!("class C{} inherits C{n} {{}}\n", n + 1));
    let classes = format!("class C0 inherits IO {{}} {chain} class {long_class} {{}}");
    let main = program(&features, &body).replace("inherits IO", "inherits C97");
    let outcome = agree(&(main + &classes), 0);
    assert!(
        outcome
            .stdout
            .starts_with("1253 10001000001029993000032763a\0€")
    );
}

#[test]
#[ignore = "needs java"]
fn a_trace_names_each_file_and_line() {
    let far = format!("{}class C {{ f() : int {{ 1 / 0 }} }}", "\n".repeat(65_535));
    let middle = "class B {\n  n : int <-\n    new C\n      .f();\n}";
    let folder = Folder::with(&[
        ("a.wl", &program("", "new B")),
        ("sub/b.wl", middle),
        ("c.wl", &far),
    ]);
    folder
        .woolc("a.wl sub/b.wl c.wl")
        .assert(0, &["cannot name a line after 65535"]);
    let calls = [
        "C.f at c.wl\n",
        "B.new at b.wl:4\n",
        "Main.main at a.wl:3\n",
    ];
    java(&folder, &["wool.Main"]).assert(70, &calls);
    java(&folder, &["-Dwool.maxCallDepth=many", "wool.Main"]).assert(2, &["must be a number"]);
}

#[test]
#[ignore = "needs java"]
fn a_program_ends_quietly_when_its_reader_has_gone() {
    let folder = Folder::with(&[(
        "a.wl",
        &program("", r#"while true loop outStr("y\n") pool"#),
    )]);
    folder.woolc("a.wl").assert(0, &[]);
    let outcome = folder.run(
        "sh",
        &["-c", "(java -cp . wool.Main; echo $? >&2) | head -n 1"],
    );
    assert_eq!((&*outcome.stdout, &*outcome.stderr), ("y\n", "0\n"));
}
