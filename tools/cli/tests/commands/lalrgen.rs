//! The `lalrgen` command, as a user runs it.

use std::fs;

use manual::Page;
use serde_json::{Value, json};

use crate::harness::Folder;

const SUMS: &str = "%token NUMBER\n%left '+'\n%%\ne: e '+' e | '(' e ')' | NUMBER;";
const NUMBERS: &str = "%%\n[ \\n]+ ;\n[0-9]+ NUMBER\n";
const AMBIGUOUS: &str = "%%\ne: e '+' e | 'n';";

fn sums() -> Folder {
    Folder::with(&[("g.y", SUMS), ("g.l", NUMBERS)])
}

#[test]
fn check_prints_its_figures_even_when_conflicts_fail_it() {
    let folder = Folder::with(&[("g.y", AMBIGUOUS)]);
    let outcome = folder.lalrgen("check g.y --format json", "");
    outcome.assert_complains(1, &["error: shift/reduce conflict on '+'", "g.y:2:4"]);
    let figures = json!({ "productions": 2, "states": 5, "shift_reduce": 1, "reduce_reduce": 0 });
    assert_eq!(
        serde_json::from_str::<Value>(&outcome.stdout).unwrap(),
        figures
    );
    folder
        .lalrgen("check g.y --allow-conflicts", "")
        .assert_complains(0, &["warning: shift/reduce"]);
}

#[test]
fn wrong_usage_is_2_and_a_missing_file_1() {
    sums()
        .lalrgen("check g.y --lr ll1", "")
        .assert_complains(2, &["lr0, slr, lalr, ielr, lr1"]);
    sums()
        .lalrgen("check absent.y", "")
        .assert_complains(1, &["cannot read `absent.y`"]);
}

#[test]
fn a_grammar_reads_alike_however_it_is_saved() {
    let folder = sums();
    let windows = format!("\u{feff}{}", SUMS.replace('\n', " \r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = [b"/* caf\xe9 */", SUMS.replace('\n', "\r").as_bytes()].concat();
    for bytes in [windows.as_bytes(), &utf16, &latin1] {
        fs::write(folder.path("odd.y"), bytes).unwrap();
        assert_eq!(
            folder.lalrgen("run odd.y", "( NUMBER )").stdout,
            "(e ( (e NUMBER) ))\n"
        );
    }
}

#[test]
fn build_writes_rust_only_for_a_sound_grammar() {
    let folder = Folder::with(&[("g.y", AMBIGUOUS)]);
    folder
        .lalrgen("build g.y -o g.rs", "")
        .assert_complains(1, &["conflict"]);
    assert!(!folder.path("g.rs").exists());
    folder
        .lalrgen("build g.y --allow-conflicts -o g.y", "")
        .assert_complains(1, &["is an input"]);
    folder
        .lalrgen("build g.y --allow-conflicts -o g.rs", "")
        .assert_complains(0, &["conflict"]);
    let written = fs::read_to_string(folder.path("g.rs")).unwrap();
    assert!(written.contains("fn parse_tokens"));
    assert_eq!(
        folder.lalrgen("build g.y --allow-conflicts", "").stdout,
        written
    );
}

#[test]
fn tree_ignores_actions_in_c() {
    let folder = Folder::with(&[("g.y", "%%\ns: 'a' { struct t *p = (struct t *) $1; };")]);
    folder
        .lalrgen("build g.y", "")
        .assert_complains(1, &["g.y:2:"]);
    folder
        .lalrgen("build g.y --tree", "")
        .assert_complains(0, &[]);
}

#[test]
fn run_prints_each_format() {
    let tree = |format| {
        sums()
            .lalrgen(&format!("run g.y --lexer g.l --format {format}"), "(7)")
            .stdout
    };
    assert_eq!(tree("sexp"), "(e ( (e 7) ))\n");
    let inner = json!({ "rule": "e", "start": 1, "end": 2, "children": [
        { "token": "NUMBER", "start": 1, "end": 2, "text": "7" },
    ]});
    assert_eq!(
        serde_json::from_str::<Value>(&tree("json")).unwrap()["children"][1],
        inner
    );
    assert!(tree("dot").contains("n3 [label=\"7\", shape=box];\n    n2 -> n3;"));
}

#[test]
fn a_very_deep_tree_prints() {
    let depth = 200_000;
    let input = format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    let outcome = sums().lalrgen("run g.y --lexer g.l --format json", input);
    assert_eq!(outcome.stdout.matches("\"rule\"").count(), depth + 1);
}

#[test]
fn run_reports_every_error_with_its_repair() {
    let outcome = sums().lalrgen("run g.y --lexer g.l", "1 + 2 3 + 4 + 5 + 6\n+ (7 + 8 + 9");
    outcome.assert_complains(1, &["<stdin>:1:7", "<stdin>:2:13", "insert `)`"]);
    sums()
        .lalrgen("run g.y --lexer g.l", b"1 + \xff 2")
        .assert_complains(1, &["<stdin>:1:5"]);
    sums()
        .lalrgen("run g.y", "NUMBER + NUMBRE")
        .assert_complains(1, &["<stdin>:1:10", "NUMBER"]);
}

#[test]
fn the_trace_has_a_row_for_each_step() {
    let folder = Folder::with(&[("g", "S -> ( S ) | x")]);
    let expected = [
        "Stack            Input  Action",
        "0              ( x ) $  shift 2",
        "0 ( 2            x ) $  shift 3",
        "0 ( 2 x 3          ) $  reduce S -> x",
        "0 ( 2 S 4          ) $  shift 5",
        "0 ( 2 S 4 ) 5        $  reduce S -> '(' S ')'",
        "0 S 1                $  accept",
        "(S ( (S x) ))",
    ];
    assert_eq!(
        folder
            .lalrgen("run g --trace", "(x)")
            .stdout
            .lines()
            .collect::<Vec<_>>(),
        expected
    );
    assert!(
        folder
            .lalrgen("run g --trace", "( )")
            .stdout
            .contains(") $  error\n")
    );
}

#[test]
fn start_chooses_among_the_start_symbols() {
    let folder = Folder::with(&[("g.y", "%start pair item\n%%\npair: item item;\nitem: 'x';")]);
    assert_eq!(
        folder.lalrgen("run g.y --start item", "x").stdout,
        "(item x)\n"
    );
    folder
        .lalrgen("run g.y --start itme", "x")
        .assert_complains(1, &["did you mean `item`?"]);
}

#[test]
fn the_lexer_gains_literals_and_spelled_out_aliases() {
    let grammar =
        "%token NUMBER \"a number\" ARROW \"=>\" BANG \"!\"\n%%\ns: \"if\" NUMBER \"=>\" BANG;";
    let folder = Folder::with(&[("g.y", grammar), ("g.l", &format!("{NUMBERS}not \"!\"\n"))]);
    assert_eq!(
        folder.lalrgen("run g.y --lexer g.l", "if 1=>not").stdout,
        "(s if 1 => not)\n"
    );
}

#[test]
fn the_lexer_may_have_other_names_for_tokens() {
    let grammar = "%define api.token.prefix {TOK_}\n%token NUM\n%%\ns: NUM '+' NUM;";
    let ends = [
        "EOF",
        "TOK_YYEOF",
        "-1",
        "'\\0'",
        "yy::parser::make_YYEOF(loc)",
    ];
    for end in ends {
        let lexer = format!(
            "%%\n[0-9] {{\n#ifdef LOG\nlog();\n#endif\nreturn TOK_NUM; }}\n\
             p return Kind::Plus;\n<<EOF>> return {end};\n"
        );
        let folder = Folder::with(&[("g.y", grammar), ("g.l", &lexer)]);
        let outcome = folder.lalrgen("run g.y --lexer g.l", "1p2");
        assert_eq!(
            (&*outcome.stdout, &*outcome.stderr),
            ("(s 1 p 2)\n", ""),
            "{end}"
        );
    }
}

#[test]
fn a_blank_token_that_the_grammar_lacks_is_shown() {
    let lexer = "%%\n\\n NEWLINE\n";
    let folder = Folder::with(&[("g.y", "%%\ns: 'x';"), ("g.l", lexer)]);
    let outcome = folder.lalrgen("run g.y --lexer g.l", "x\n");
    outcome.assert_complains(1, &["unexpected `\\n`"]);
}

#[test]
fn a_token_that_the_lexer_lacks_is_named() {
    let grammar = "%token NUMBRE \"a number\"\n%external INDENT\n%%\ns: NUMBRE | INDENT | 'x';";
    let outcome =
        Folder::with(&[("g.y", grammar), ("g.l", NUMBERS)]).lalrgen("run g.y --lexer g.l", "x");
    outcome.assert_complains(
        0,
        &[
            "no rule of the lexer emits `NUMBRE`",
            "did you mean `NUMBER`?",
        ],
    );
    assert!(!outcome.stderr.contains("`INDENT`"));
}

#[test]
fn the_reference_page_is_true() {
    let page = Page::read("docs/grammar-spec.md");
    page.replay(env!("CARGO_BIN_EXE_lalrgen"));
    let files: Vec<_> = page.files("yacc").collect();
    let folder = Folder::with(&files);
    let is_included = |name| {
        files
            .iter()
            .any(|(_, text)| text.contains(&format!("%include \"{name}\"")))
    };
    for (name, _) in files.iter().filter(|(name, _)| !is_included(name)) {
        let outcome = folder.lalrgen(&format!("build {name} --allow-conflicts"), "");
        outcome.assert_complains(0, &[]);
    }
}

#[test]
fn check_finds_what_would_fail_a_build_in_any_language() {
    let stray = "%%\ns: 'a' { $$ = $1; puts(\"$9\"); } 'b' { $$ = $4; };";
    let files = [
        ("g.y", SUMS),
        ("g.l", NUMBERS),
        ("none.l", "%%\nx X\n"),
        ("stray.y", stray),
    ];
    let folder = Folder::with(&files);
    let check = |arguments| folder.lalrgen(arguments, "");
    check("check g.y --lexer g.l --lr LALR").assert_complains(0, &[]);
    check("check g.y --lexer none.l").assert_complains(1, &["emits `NUMBER`"]);
    let outcome = check("check stray.y");
    outcome.assert_complains(1, &["no symbol 4", "stray.y:2:44", "follows 3 symbols"]);
    assert_eq!(outcome.stderr.matches("error").count(), 1);
}

#[test]
fn a_mistyped_token_name_in_the_input_gets_a_suggestion() {
    let outcome = sums().lalrgen("run g.y", "NUMBER + NUMBRE");
    outcome.assert_complains(1, &["<stdin>:1:10", "did you mean `NUMBER`?"]);
    let outcome = sums().lalrgen("run g.y", "NUMBER NUMBER");
    assert!(outcome.status == 1 && !outcome.stderr.contains("did you mean"));
}
