//! Every opcode does what the manual says.

use super::{all_opcodes, assemble, run};
use crate::RunOptions;
use crate::machine::{self, Streams};
use crate::translate::translate;

const EXTREMES: [i32; 8] = [i32::MIN, -65_537, -1, 0, 1, 2, 33, i32::MAX];

type OnInts = fn(i32, i32) -> Option<i32>;
const ON_INTS: [(&str, OnInts); 17] = [
    ("iadd", |a, b| Some(a.wrapping_add(b))),
    ("isub", |a, b| Some(a.wrapping_sub(b))),
    ("imul", |a, b| Some(a.wrapping_mul(b))),
    ("idiv", |a, b| {
        i64::from(a).checked_div(b.into()).map(|q| q as i32)
    }),
    ("mod", |a, b| {
        i64::from(a).checked_rem(b.into()).map(|r| r as i32)
    }),
    ("shiftl", |a, b| Some(a << (b & 31))),
    ("shiftr", |a, b| Some(a >> (b & 31))),
    ("ieq", |a, b| Some((a == b).into())),
    ("ineq", |a, b| Some((a != b).into())),
    ("ilt", |a, b| Some((a < b).into())),
    ("ile", |a, b| Some((a <= b).into())),
    ("igt", |a, b| Some((a > b).into())),
    ("ige", |a, b| Some((a >= b).into())),
    ("and", |a, b| Some(a & b)),
    ("or", |a, b| Some(a | b)),
    ("eq", |a, b| Some((a == b).into())),
    ("neq", |a, b| Some((a != b).into())),
];

type OnFloats<T> = fn(f64, f64) -> T;
const ON_FLOATS: [(&str, OnFloats<f64>); 5] = [
    ("fadd", |a, b| a + b),
    ("fsub", |a, b| a - b),
    ("fmul", |a, b| a * b),
    ("fdiv", |a, b| a / b),
    ("fmod", |a, b| a % b),
];
const FLOAT_TESTS: [(&str, OnFloats<bool>); 6] = [
    ("feq", |a, b| a == b),
    ("fneq", |a, b| a != b),
    ("flt", |a, b| a < b),
    ("fle", |a, b| a <= b),
    ("fgt", |a, b| a > b),
    ("fge", |a, b| a >= b),
];

/// Code, and what it leaves as the exit status.
const STATUSES: &[(&str, i32)] = &[
    ("nop; loadl 1 2 3; epopV; halt", 2),
    ("loadl 6; dupV; imul; halt", 36),
    ("jump over; loadl 1; halt; over:; loadl 2; halt", 2),
    (
        "readint; condjump yes; loadl 5; halt; yes:; loadl 6; halt",
        5,
    ),
    ("readint; elsejump no; loadl 5; halt; no:; loadl 6; halt", 6),
    ("pushNULL; pushNULL; eqR; halt", 1),
    ("pushNULL; pushF 0; dupR; epopR; neqR; halt", 1),
    (
        "frame 0 1; pushF 0; loadl 7; estoreV 0; frame 0 0; pushF 1; eloadattrV 0; halt",
        7,
    ),
    (
        "pushF 0; frame 0 0; frame 2 0; pop; pushF 0; parent 1; eqR; halt",
        1,
    ),
    (
        "tuple 2 0; dupR; dupR; estoreR 1; dupR; eloadattrR 1; eqR; halt",
        1,
    ),
    (
        "pushF 0; cmeth 0; call 0 0 1; cmeth 1; loadl 9 2; pushNULL; call 1 2 2; halt; \
         class top make; class C make minus; routine make 0 0 1; loadl C; new 0 0; returnR 0 0; \
         routine minus 1 2 2; frame 1 2; argload 1 2; pushF 0; eloadattrV 0; pushF 0; \
         eloadattrV 1; isub; returnV 1 2",
        7,
    ),
    (
        "frame 0 1; pushF 0; cfunc set; call 0 0 0; pushF 0; eloadattrV 0; halt; \
         routine set 0 0 0; pushF 0; loadl 4; estoreV 0; return 0 0",
        4,
    ),
    (
        "loadl 1 2; lloadV 0; loadl 8; lstoreV 0; lloadV 0; isub; halt",
        -7,
    ),
    ("loads a; lloadR 1; loads bcd; lstoreR 1; slength; halt", 1),
    (
        "loads ab; gstoreR 9; loadl 5; gstoreV 9; gloadV 9; gloadR 9; slength; iadd; halt",
        7,
    ),
    ("loadl 1 2 3; pushNULL; drop 1 2; halt", 1),
    ("loadl 1 2; readint; pushNULL; slideV 1 1; isub; halt", -11),
    ("pushNULL; loadl 1; readline; slideR 1 1; slength; halt", 5),
    (
        "pushNULL; loadl 3; callf twice; halt; routine twice 0 1 2; dupV; dupV; iadd; returnV 0 1",
        6,
    ),
    (
        "loads abc; callm size; halt; routine size 0 0 2; pushF 0; slength; returnV 0 0",
        3,
    ),
    (
        "loadl B; new 0 0; callv 0 0 0 2; halt; class A one; class B<A two; \
         routine one 0 0 2; loadl 1; returnV 0 0; routine two 0 0 2; loadl 2; returnV 0 0",
        2,
    ),
    (
        "pushF 0; bind f; pushF 0; bind f; eqfunc; halt; routine f 0 0 0; return 0 0",
        1,
    ),
    (
        "loadl B; new 0 0; nonnull; cast A; instanceof B; halt; class A; class B<A",
        1,
    ),
    (
        "loadl A; new 0 0; instanceof B; halt; class A; class B<A",
        0,
    ),
    (
        "loadl A; new 1 1; dupR; loadl 3; estoreV 0; copy; eloadattrV 0; halt; class A",
        3,
    ),
    ("readint; ineg; halt", -12),
    ("readint; loadl 5; ilt; not; halt", 1),
    ("readint; itof; loadf 13; fadd; sqrt; fneg; ftoi; halt", -5),
    ("loadl 16777217; itof; fround; ftoi; halt", 16_777_216),
    (
        "loadl 3 7; anewV 1; dupR; loadl 1 5; astoreV 1; loadl 1; aloadV 1; halt",
        5,
    ),
    (
        "loadl 0 0; anewV 1; dupR; loadl 4; apushV 1; dupR; apopV 1; alength; iadd; halt",
        4,
    ),
    (
        "loadl 2; pushNULL; anewR; dupR; loadl 1; readline; astoreR; loadl 1; aloadR; slength; halt",
        5,
    ),
    (
        "loadl 0; pushNULL; anewR; dupR; readline; apushR; apopR; slength; halt",
        5,
    ),
    ("loads a; loads b; sadd; loads ab; seq; halt", 1),
    ("loads ab; loads b; scmp; halt", -1),
    ("loads größe; loadl 3; schar; halt", 'ß' as i32),
    ("loads größe; loads e; sfind; halt", 4),
    ("loads -42; stoi; halt", -42),
    (
        "readword; stof; ftoi; peekchar; readchar; iadd; iadd; eof; iadd; halt",
        12 + 32 + 32,
    ),
    (
        "mnew 1 2; dupR; loadl 3 8; mstoreVV; dupR; loadl 3; mhasV; loadl 3; mloadVV; iadd; halt",
        9,
    ),
    (
        "mnew 2 1; dupR; loadf -0; readline; mstoreVR; loadf 0; mloadVR; slength; halt",
        5,
    ),
    (
        "mnew 3 2; dupR; readword; loadl 7; mstoreRV; loads 12; mloadRV; halt",
        7,
    ),
    (
        "mnew 3 1; dupR; tuple 1 1; readline; mstoreRR; pushNULL; mloadRR; slength; halt",
        5,
    ),
    (
        "mnew 0 2; dupR; loadl 1 5; mstoreVV; dupR; loadl 1; mremoveV; mlength; isub; halt",
        1,
    ),
    (
        "mnew 3 2; dupR; loads a; mremoveR; loads a; mhasR; iadd; halt",
        0,
    ),
    (
        "mnew 1 2; dupR; loadl 6 0; mstoreVV; mkeys; loadl 0; aloadV 1; halt",
        6,
    ),
    (
        "loads abc; loads ab; sstarts; loads abc; loads ab; sends; isub; halt",
        1,
    ),
    ("loads 1.5; isint; loads 1.5; isfloat; isub; halt", -1),
    ("arguments; alength; halt", 0),
];

/// Code that leaves a string, and that string.
const TEXTS: &[(&str, &str)] = &[
    ("loads größe; loadl 1 4; ssub", "röß"),
    ("loads _A_<B_; strim; slower; shtml", "a &lt;b"),
    ("loadl -2147483648; itos", "-2147483648"),
    (
        "loads 0.1; stof32; dupV; f32tos; ftos; sadd",
        "0.10.10000000149011612",
    ),
    ("loadl 8364; ctos", "€"),
    ("loadl A; new 0 0; classname", "A"),
    (
        "loads größe; loadl 2; sat; loads ab; loadl 1; sat; sadd",
        "öb",
    ),
    (
        "loads ab--größe----; loads --; ssplit; loads +; sjoin",
        "ab+größe++",
    ),
    ("loads aö; pushNULL; ssplit; loads ,_; sjoin", "a, ö"),
    ("loads aaa; loads aa; loads é; sreplace", "éa"),
    (
        "loads größe; stoupper; dupR; stolower; sadd",
        "GRÖSSEgrösse",
    ),
    (
        "loads javascript:go(); surl; loads /a; surl; sadd",
        "about:invalid/a",
    ),
    (
        "loadf 2.5; loadl 2; fixed; loadl 8364; character; sadd",
        "2.50€",
    ),
];

#[test]
fn stack_object_and_control_instructions() {
    for &(code, status) in STATUSES {
        assert_eq!(run(code).map(|ending| ending.0), Ok(status), "{code}");
    }
    for &(code, text) in TEXTS {
        let ending = run(&format!("{code}; print; loadl 0; halt; class A"));
        assert_eq!(ending, Ok((0, text.into())), "{code}");
    }
    assert_eq!(run("loads stop; fail").unwrap_err().message, "stop");
}

#[test]
fn standard_error_is_a_stream_of_its_own() {
    let image = assemble("loads out; print; loads err; eprint; loadl 0; halt");
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let streams = Streams {
        input: &mut &b""[..],
        output: &mut output,
        errors: &mut errors,
    };
    let program = (&image, &translate(&image).unwrap());
    let outcome = machine::run(program, &RunOptions::default(), 100, streams);
    assert_eq!(outcome.unwrap().result, Ok(0));
    assert_eq!((&output[..], &errors[..]), (&b"out"[..], &b"err\n"[..]));
}

/// Runs `after` on two operands in each form that the machine has a handler for: a constant, a
/// variable, and the result of the operation before. `after` leaves a string; `@` in it is unique.
fn in_every_form(load: &str, [left, right]: [String; 2], after: &str) -> Option<Vec<String>> {
    let forms = |number, index| {
        [
            format!("{load} {number}"),
            format!("lloadV {index}"),
            format!("gloadV {index}"),
        ]
    };
    let mut code =
        format!("{load} {left}; gstoreV 0; {load} {right}; gstoreV 1; gloadV 0; gloadV 1");
    for first in forms(&left, 0) {
        for second in forms(&right, 1) {
            let after = after.replace('@', &code.len().to_string());
            code += &format!("; {first}; {second}; {after}; print; loads _; print");
        }
    }
    let (_, output) = run(&format!("{code}; loadl 0; halt")).ok()?;
    Some(output.split_whitespace().map(String::from).collect())
}

fn as_branch(test: &str) -> String {
    format!("{test}; condjump yes@; loads 0; jump end@; yes@:; loads 1; end@:")
}

#[test]
fn integer_operators_in_every_form() {
    for (mnemonic, reference) in ON_INTS {
        for (left, right) in EXTREMES.iter().flat_map(|&a| EXTREMES.map(|b| (a, b))) {
            let operands = || [left, right].map(|number| number.to_string());
            let expected = reference(left, right);
            let results = in_every_form("loadl", operands(), &format!("{mnemonic}; itos"));
            assert_eq!(
                results,
                expected.map(|n| vec![n.to_string(); 9]),
                "{left} {mnemonic} {right}"
            );
            if left.unsigned_abs() < 3 {
                let taken = expected.map(|n| vec![u8::from(n == 1).to_string(); 9]);
                assert_eq!(
                    in_every_form("loadl", operands(), &as_branch(mnemonic)),
                    taken
                );
            }
        }
    }
}

#[test]
fn float_operators_in_every_form() {
    let numbers = [-0.0, 2.5, -7.0, f64::INFINITY, f64::NAN];
    for (left, right) in numbers.iter().flat_map(|&a| numbers.map(|b| (a, b))) {
        let check = |after: &str, expected: String| {
            let results = in_every_form("loadf", [left, right].map(|n| format!("{n:?}")), after);
            assert_eq!(results, Some(vec![expected; 9]), "{left} {right} {after}");
        };
        for (mnemonic, reference) in ON_FLOATS {
            check(
                &format!("{mnemonic}; ftos"),
                format!("{:?}", reference(left, right)),
            );
        }
        for (mnemonic, reference) in FLOAT_TESTS {
            let holds = reference(left, right);
            check(&format!("{mnemonic}; itos"), u8::from(holds).to_string());
            check(&as_branch(mnemonic), u8::from(holds).to_string());
            check(
                &as_branch(&format!("{mnemonic}; not")),
                u8::from(!holds).to_string(),
            );
        }
    }
}

#[test]
fn no_opcode_is_left_untested() {
    let cases = STATUSES
        .iter()
        .map(|case| case.0)
        .chain(TEXTS.iter().map(|case| case.0));
    let statements = cases.flat_map(|code| code.split(';'));
    let tested: Vec<_> = statements
        .filter_map(|statement| statement.split_whitespace().next())
        .chain(ON_INTS.map(|case| case.0))
        .chain(ON_FLOATS.map(|case| case.0))
        .chain(FLOAT_TESTS.map(|case| case.0))
        .chain(["vtable", "print", "fail", "eprint"])
        .collect();
    for mnemonic in all_opcodes().map(|opcode| opcode.definition().mnemonic) {
        assert!(tested.contains(&mnemonic), "{mnemonic} has no test");
    }
}

#[test]
fn the_manual_lists_every_opcode() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/gril.md")).unwrap();
    for opcode in all_opcodes() {
        let entry = format!("`{}` {:02x}", opcode.definition().mnemonic, opcode as u8);
        assert!(manual.contains(&entry), "{entry} is missing");
    }
}
