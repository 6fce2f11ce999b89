//! Specs in several files, and types beside the names of rules.

use std::process::Command;

use diagnostics::{Source, SourceFile, Style, render};
use lalrgen::internals::generate::{Options, generate, load_includes};
use lalrgen::internals::grammar::Grammar;
use lexgen::internals::spec::Spec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use spec_syntax::includes::{MAX_BYTES, MAX_DEPTH, MAX_INCLUDES};

use crate::Outcome;

/// Generates from the first file, with the second as its lexer if that is `g.l`.
fn run(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Outcome {
    let source =
        |(name, text): &(_, _)| Source::as_given(AsRef::<str>::as_ref(name), AsRef::as_ref(text));
    let files: Vec<_> = files.iter().map(source).collect();
    let has_lexer = files.get(1).is_some_and(|it| it.name() == "g.l");
    let mut sources = files[..=usize::from(has_lexer)].to_vec();
    load_includes(&mut sources, &mut &files[..]);
    let (grammar, mut messages) = (SourceFile::new(&sources, 0), Vec::new());
    let lexer = has_lexer.then(|| SourceFile::new(&sources, 1));
    let rust = generate(grammar, lexer, Options::default(), &mut messages);
    Outcome {
        sources,
        rust,
        messages,
    }
}

/// Each message, as its code, its file and the text that it points at.
fn faults(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Vec<String> {
    let Outcome {
        sources, messages, ..
    } = run(files);
    let show = |message: &diagnostics::Diagnostic| {
        let place = message.place().unwrap();
        let source = &sources[place.file.index()];
        format!(
            "{} {} {}",
            message.code.unwrap(),
            source.name(),
            source.slice(place)
        )
    };
    messages.iter().map(show).collect()
}

/// The Rust, without the comments that name places.
#[track_caller]
fn code(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> String {
    let outcome = run(files);
    assert_eq!(outcome.shown(), "");
    let rust = outcome.rust.unwrap();
    let lines = rust.lines().map(|line| line.split("//").next().unwrap());
    let lines = lines.map(|line| line.split("/*").next().unwrap());
    lines.collect::<Vec<_>>().join("\n")
}

const DECLARATIONS: [&str; 4] = [
    "%token N\n",
    "%left '+'\n",
    "%left '*'\n",
    "%code { use std::fmt; }\n",
];
const RULES: [&str; 4] = [
    "all <Vec<u8>>: e ++ ';'\n",
    "e <u8>: e '+' e { $1 + $3 }\n",
    "e: e '*' e { $1 * $3 } | atom;\n",
    "atom <u8>: N { 1 } | '(' e ')' { $2 }\n",
];
const DEFINITIONS: [&str; 4] = [
    "D [0-9]\n",
    "%s ONE\n",
    "%{\nconst K: u8 = 1;\n%}\n",
    "NUMBER {D}+\n",
];

/// `lines`, with a stretch moved to a file, and within that file another, and so on.
fn cut(
    lines: &[&str],
    cuts: &[(usize, usize)],
    name: &str,
    files: &mut Vec<(String, String)>,
) -> String {
    let Some((&(one, other), inner_cuts)) = cuts.split_first() else {
        return lines.concat();
    };
    let start = one % (lines.len() + 1);
    let end = start + other % (lines.len() - start + 1);
    let inner = cut(&lines[start..end], inner_cuts, &format!("in/{name}"), files);
    files.push((format!("in/{name}"), inner));
    let base = name.rsplit('/').next().unwrap();
    format!(
        "{}%include \"in/{base}\"\n{}",
        lines[..start].concat(),
        lines[end..].concat()
    )
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(24) })]

    #[test]
    fn the_parts_make_what_the_whole_does(cuts in prop::collection::vec((0..5_usize, 0..5_usize), 9)) {
        let files = |cuts: [&[(usize, usize)]; 3]| {
            let mut files = Vec::new();
            let declarations = cut(&DECLARATIONS, cuts[0], "declarations.y", &mut files);
            let rules = cut(&RULES, cuts[1], "rules.y", &mut files);
            let definitions = cut(&DEFINITIONS, cuts[2], "definitions.l", &mut files);
            let lexer = format!("{definitions}%%\n{{NUMBER}} N\n<ONE>x N\n");
            files.insert(0, ("g.y".to_owned(), format!("{declarations}%%\n{rules}")));
            files.insert(1, ("g.l".to_owned(), lexer));
            files
        };
        prop_assert_eq!(code(&files([&cuts[..3], &cuts[3..6], &cuts[6..]])), code(&files([&[]; 3])));
    }
}

#[test]
fn a_file_with_sections_gives_no_start_symbol_and_is_read_once() {
    let whole = code(&[("g.y", "%token N\n%%\ns: a;\na: n;\nn: N;\n")]);
    let (a, n) = (
        ("a.y", "%include \"lib/n.y\"\n%%\na: n;\n"),
        ("lib/n.y", "%token N\n%%\nn: N;\n"),
    );
    let twice = "%include \"a.y\"\n%include \"./lib/../lib/n.y\"\n%%\ns: a;\n";
    assert_eq!(code(&[("g.y", twice), a, n]), whole);
    assert_eq!(
        code(&[("g.y", "%%\ns: a;\n%include \"a.y\"\n"), a, n]),
        whole
    );
    let all = ("all.y", "%include \"a.y\"\n%%\ns: a;\n");
    assert_eq!(code(&[("g.y", "%include \"all.y\"\n"), all, a, n]), whole);
}

#[test]
fn code_is_marked_with_its_own_file() {
    let outcome = run(&[
        ("g.y", "%token N\n%%\ns <u8>: n;\n%include \"sub/n.y\"\n"),
        ("g.l", "%include \"sub/k.l\"\n%%\nn N\n"),
        ("sub/n.y", "\nn <u8>: N { seven() };\n"),
        ("sub/k.l", "%{\n\nfn seven() -> u8 { 7 }\n%}"),
    ]);
    let rust = outcome.rust.unwrap();
    assert!(
        rust.contains("// sub/n.y:2") && rust.contains("{ 7 } // sub/k.l:3"),
        "{rust}"
    );
}

#[test]
fn a_fault_is_shown_in_its_own_file_and_without_its_consequences() {
    let grammar = ("g.y", "%include \"t.y\"\n%%\ns: N;\n%include \"r.y\"\n");
    let (tokens, rules) = (("t.y", "%token N SPARE"), ("r.y", ""));
    let lexer = ("g.l", "%include \"d.l\"\n%%\n<M>{D} N\n");
    for (file, expected) in [
        (("r.y", "s: NAEM;"), "undefined-symbol r.y NAEM"),
        (("r.y", "| N N"), "unexpected-text r.y |"),
        (("r.y", "s: N N { 1 + };"), "invalid-rust r.y }"),
        (("r.y", "%include \"g.y\""), "include-cycle r.y \"g.y\""),
        (("r.y", "%include \"r.y\""), "include-cycle r.y \"r.y\""),
        (
            ("r.y", "%include { use x; }"),
            "unexpected-text r.y %include",
        ),
        (("r.y", "%include t.y"), "unexpected-text r.y t.y"),
        (
            ("t.y", "%include \"no.y\" // %include \"nor.y\""),
            "unreadable-include t.y \"no.y\"",
        ),
        (("t.y", "%token N\ns: N N;"), "misplaced-rule t.y s"),
        (
            ("d.l", "%include \"no.l\""),
            "unreadable-include d.l \"no.l\"",
        ),
        (
            ("d.l", "%x M\nD a\n%include \"g.l\""),
            "include-cycle d.l \"g.l\"",
        ),
        (("d.l", "%x M\nD a\n%%\nb N"), "unexpected-text d.l %%"),
        (
            (
                "d.l",
                "%x M\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\nD {E}\n E e",
            ),
            "undefined-definition d.l E",
        ),
    ] {
        let definitions = ("d.l", "%x M SPARE\nD a\nSPARE b");
        assert_eq!(
            faults(&[grammar, lexer, file, tokens, rules, definitions]),
            [expected]
        );
    }
    let among_rules = ("g.l", "%%\nn N\n%include \"more.l\"\n");
    assert_eq!(
        faults(&[grammar, among_rules, tokens, rules]),
        ["include-among-rules g.l %include"]
    );
}

#[test]
fn a_cycle_is_spelled_out() {
    let Outcome {
        sources, messages, ..
    } = run(&[
        ("g.y", "%%\ns: 'a';\n%include \"a.y\""),
        ("a.y", "%include \"sub/b.y\""),
        ("sub/b.y", "%include \"../a.y\""),
    ]);
    let shown = render(&messages, &sources, Style::Plain);
    assert!(
        shown.contains("the cycle is a.y -> sub/b.y -> a.y"),
        "{shown}"
    );
}

#[test]
fn includes_have_limits() {
    let file = |name: &str, text: String| (name.to_owned(), text);
    let grammar = |includes: &str| file("g.y", format!("{includes}%%\ns: 'a';\n"));
    let chain = |length: usize| {
        let link = |at: usize| file(&at.to_string(), format!("%include \"{}\"", at + 1));
        let ends = [
            grammar("%include \"1\"\n"),
            file(&length.to_string(), String::new()),
        ];
        faults(
            &ends
                .into_iter()
                .chain((1..length).map(link))
                .collect::<Vec<_>>(),
        )
    };
    assert_eq!(chain(MAX_DEPTH), [""; 0]);
    assert_eq!(chain(MAX_DEPTH + 1), ["too-many-includes 32 \"33\""]);
    let repeated =
        |count, text| faults(&[grammar(&"%include \"a\"\n".repeat(count)), file("a", text)]);
    assert_eq!(repeated(MAX_INCLUDES, String::new()), [""; 0]);
    assert_eq!(
        repeated(MAX_INCLUDES + 9, String::new()),
        ["too-many-includes g.y \"a\""]
    );
    assert_eq!(
        repeated(1, " ".repeat(MAX_BYTES + 1)),
        ["unreadable-include g.y \"a\""]
    );
}

#[test]
fn outlines_cover_included_files() {
    let Outcome { sources, .. } = run(&[
        ("g.y", "%%\ns <u8>: a;\n%include \"a.y\""),
        ("g.l", "%include \"d.l\"\n%%\n{D} N\n"),
        ("a.y", "a: s | oops"),
        ("d.l", "D {E}\n%x M\n%{ fn f() -> Mode { Mode::M } %}"),
    ]);
    let [grammar, lexer] = [0, 1].map(|position| SourceFile::new(&sources, position));
    let mentions = |outline: spec_syntax::Outline| {
        let show = |it: &spec_syntax::Mention| {
            let (source, mark) = (
                grammar.source_of(it.span.file),
                ["", "="][usize::from(it.is_declaration)],
            );
            format!("{}:{}{mark}", source.name(), source.slice(it.span))
        };
        outline
            .mentions
            .iter()
            .map(show)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        mentions(Grammar::outline(grammar)),
        "g.y:s= g.y:a a.y:a= a.y:s a.y:oops"
    );
    assert_eq!(
        mentions(Spec::outline(lexer)),
        "g.l:D g.l:N d.l:D= d.l:E d.l:M= d.l:M"
    );
}

#[test]
fn a_type_beside_a_name_is_as_good_as_a_declared_one() {
    let declared = "%type <u8> s n\n%type <(X, X)> two\n%%\n\
                    s[r]: two(n) { $1.0 }\nn: 'n' { 1 }\ntwo(X): X X { ($1, $2) }\n";
    let beside =
        "%%\ns[r] <u8>: two(n) { $1.0 }\nn<u8>: 'n' { 1 }\ntwo(X) <(X, X)>: X X { ($1, $2) }\n";
    let expected = code(&[("g.y", declared)]);
    assert_eq!(code(&[("g.y", beside)]), expected);
    assert_eq!(
        code(&[("g.y", beside.replace("s[r] <u8>", "s <u8> [r]"))]),
        expected
    );
    assert_eq!(
        code(&[("g.y", format!("%nterm < u8 > n\n{beside}"))]).len(),
        expected.len()
    );
    let clash = format!("%type <i8> n\n{beside}");
    assert_eq!(
        faults(&[("g.y", clash)]),
        ["conflicting-declarations g.y u8"]
    );
}

/// What a build script tells Cargo goes to standard output, so this test runs itself again.
#[test]
fn cargo_is_told_of_each_file() {
    const FLAG: &str = "IS_BUILD_SCRIPT";
    if std::env::var_os(FLAG).is_some() {
        lalrgen::Build::new("g.y")
            .lexer("g.l")
            .output("g.rs")
            .run()
            .unwrap();
        lexgen::Build::new("g.l").output("l.rs").run().unwrap();
        return assert!(lalrgen::Build::new("g.y").output("t.y").run().is_err());
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("g.y", "%include \"t.y\"\n%%\ns: N;"),
        ("t.y", "%token N"),
        ("g.l", "%include \"d.l\"\n%%\n{D} N"),
        ("d.l", "D d"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut script = Command::new(std::env::current_exe().unwrap());
    script.args(["cargo_is_told_of_each_file", "--nocapture"]);
    let output = script.env(FLAG, "1").current_dir(&folder).output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{stdout}");
    let watched = stdout
        .lines()
        .filter_map(|line| Some(line.split_once("rerun-if-changed=")?.1));
    assert_eq!(
        watched.collect::<Vec<_>>().join(" "),
        "g.y g.l t.y d.l g.l d.l g.y t.y"
    );
    assert_eq!(
        std::fs::read(folder.path().join("t.y")).unwrap(),
        b"%token N"
    );
}
