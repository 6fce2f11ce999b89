//! Programs that are very deep, long or wide.

use std::fmt::Write;

use corpus::large::{MANY, nested, numbered};

use crate::harness::{Folder, GRI, REJECTED, in_main};

const PAST_THE_LIMIT: usize = frontend::MAX_NESTING + 1;

#[track_caller]
fn prints(program: &str, engines: &[&str], expected: impl ToString) {
    let folder = Folder::with(program);
    for engine in engines {
        let output = folder.groo(&format!("run {engine} a.groo")).success();
        assert_eq!(output.trim_end(), expected.to_string(), "{engine}");
    }
}

#[test]
fn brackets_nest_without_limit() {
    let program = in_main(&format!("print{}", nested("(", "1", ")", PAST_THE_LIMIT)));
    prints(&program, &["", GRI], 1);
}

#[test]
fn a_sum_may_have_200_000_terms() {
    let program = in_main(&format!("var x = 1\nprint(0{})", "+x".repeat(MANY)));
    prints(&program, &["", GRI], MANY);
}

#[test]
fn a_function_may_have_200_000_statements() {
    let program = in_main(&format!("var x = 1\n{}print(x)", "x=1\n".repeat(MANY)));
    prints(&program, &[""], 1);
}

#[test]
fn everything_else_nests_deeply_too() {
    const DEPTH: usize = 3_000;
    for value in [
        nested("0+(", "1", ")", DEPTH),
        nested("--", "1", "", DEPTH),
        nested("{", "1", "}", DEPTH) + &"[0]".repeat(DEPTH),
        format!("int({0} == {0})", nested("(1,", "1", ")", DEPTH)),
        nested("(() -> int: return ", "1", ")()", DEPTH),
        nested("{1:", "1", "}", DEPTH) + &"[1]".repeat(DEPTH),
        nested("(", "1", ",0)[0]", DEPTH),
        nested("{0}[0]+=", "1", "", DEPTH),
    ] {
        prints(&in_main(&format!("print({value})")), &["", "-O0", GRI], 1);
    }
}

#[test]
fn a_function_may_have_a_thousand_locals_parameters_and_captures() {
    let mut lines = numbered(1_000, |n| format!("var v{n} = {n}\n"));
    let parameters = numbered(1_000, |n| format!("int p{n}, "));
    let sum = numbered(1_000, |n| format!("p{n} + v{n} + "));
    let arguments = numbered(1_000, |n| format!("v{n}, "));
    write!(
        lines,
        "var f = ({parameters}int last) -> int: return {sum}last\nprint(f({arguments}1))"
    )
    .unwrap();
    prints(&in_main(&lines), &["", "-O0", GRI], 999_001);
}

#[test]
fn nesting_past_the_limit_is_refused_in_few_words() {
    let program = in_main(&nested("-", "1", "", PAST_THE_LIMIT));
    let outcome = Folder::with(program).groo("run a.groo");
    outcome.fails(REJECTED, "limit of 250000 nested levels");
    assert!(outcome.stderr.len() < 1_000, "{}", outcome.stderr.len());
}

#[test]
fn tuples_and_parameter_lists_are_refused_just_past_their_limits() {
    let tuple = |items: usize| {
        in_main(&format!(
            "var t = ({}1)\nprint(t == t)",
            "1,".repeat(items - 1)
        ))
    };
    prints(&tuple(1_000), &["", GRI], "True");
    Folder::with(tuple(1_001))
        .groo("check a.groo")
        .fails(REJECTED, "limit of 1000 items");

    let method = |parameters: usize| {
        let list = numbered(parameters - 1, |n| format!("int p{n},"));
        in_main("print(1)") + &format!("\tvoid f({list}int last): return\n")
    };
    prints(&method(10_000), &["", "-O0", GRI], 1);
    Folder::with(method(10_001))
        .groo("check a.groo")
        .fails(REJECTED, "limit of 10000 parameters");
}

#[test]
fn keys_and_overloads_are_refused_just_past_their_limits() {
    let map = |items: usize| {
        let key = format!("((1, \"a\"), {}1)", "1,".repeat(items - 4));
        in_main(&format!("print({{{key}: 7}}[{key}])"))
    };
    prints(&map(100), &["", GRI], 7);
    Folder::with(map(101))
        .groo("check a.groo")
        .fails(REJECTED, "limit of 100 items");

    let overloads = |count: usize| {
        let methods = numbered(count, |n| format!("\tint f(C{n} it): return {n}\n"));
        let classes = numbered(count, |n| format!("class C{n} extends C{}:\n", n + 1));
        in_main("print(f(C9()))") + &methods + &classes + &format!("class C{count}:\n")
    };
    prints(&overloads(256), &["", GRI], 9);
    Folder::with(overloads(257))
        .groo("check a.groo")
        .fails(REJECTED, "limit of 256 overloads");
}

#[test]
fn widening_takes_a_bounded_number_of_passes() {
    // Each pass widens one more variable, and a last one finds nothing new.
    let chain = |length: usize| {
        let declarations = numbered(length, |n| format!("var v{n} = Heir()\n"));
        let steps = numbered(length - 1, |n| format!("v{n} = v{}\n", n + 1));
        let lines = format!(
            "{declarations}{steps}v{} = this\nprint(v0 is Heir)",
            length - 1
        );
        in_main(&lines) + "class Heir extends MainClass:\n"
    };
    prints(&chain(99), &[""], "True");
    Folder::with(chain(100))
        .groo("check a.groo")
        .fails(REJECTED, "do not settle in 100 passes");
}

#[test]
fn a_line_of_markup_may_have_many_holes() {
    prints(
        &in_main(&format!("<{}", " {1}".repeat(20_000))),
        &[""],
        format!("<{}", " 1".repeat(20_000)),
    );
}

#[test]
fn a_type_that_doubles_on_each_line_is_neither_walked_nor_written_out() {
    let doubling = |t| numbered(100, |n| format!("var {t}{} = ({t}{n}, {t}{n})\n", n + 1));
    let (a, b) = (doubling("a"), doubling("b"));
    let lines = format!("var a0 = this, b0 = Other()\n{a}{b}a100 = b100\nprint(a100)");
    let program = in_main(&lines) + "class Other extends MainClass:\n";
    let outcome = Folder::with(program).groo("check a.groo");
    outcome.fails(REJECTED, "found `((((");
    assert_eq!(outcome.stderr.matches("error:").count(), 1);
    assert!(outcome.stderr.len() < 1_000, "{}", outcome.stderr.len());
}

#[test]
fn calls_go_100_000_deep() {
    let method = "\tint depth(int n):\n\t\tif n == 0: return 0\n\t\treturn 1 + depth(n - 1)\n";
    let program = in_main("print(depth(100000))") + method;
    prints(&program, &["", "-O0", GRI], 100_000);
}

#[test]
fn long_chains_of_objects_and_closures_are_kept_and_freed() {
    let lines = "\
var head = this, last = main
for i in array(100000, 0):
\tvar node = MainClass(), before = last
\tnode.next = head
\thead = node
\tlast = () -> void: before()
var length = 0
while (head = head.next) != null: length = length + 1
print(length)";
    prints(
        &(in_main(lines) + "\tMainClass next\n"),
        &["", GRI],
        100_000,
    );
}
