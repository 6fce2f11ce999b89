//! Unsound code is refused, and a reference of the wrong kind is an error like any other.

use super::{assemble, load, run};
use crate::gril::{Image, RoutineId};
use crate::ir::ClassId;
use crate::{ErrorKind, LoadError, Module};

fn assert_refused(image: &Image, reason: &str) {
    let error = load(image).expect_err(reason).to_string();
    assert!(error.contains(reason), "{error:?} should say {reason:?}");
}

#[test]
fn unsound_code_is_refused() {
    for (code, reason) in [
        ("iadd; halt", "at address 4, a stack has too few entries"),
        ("epopR; loadl 0; halt", "too few entries"),
        ("loadl 1; slength; halt", "too few entries"),
        ("loadl 1; drop 0 2; halt", "too few entries"),
        ("dupV; halt", "not on the stack"),
        ("lloadR 1; slength; halt", "not on the stack"),
        ("loadl 1; lstoreV 0; loadl 0; halt", "not on the stack"),
        ("nop", "a vtable is executed"),
        ("nop; routine f 0 0 0; return 0 0", "ends without a return"),
        ("jump 5", "a jump to no instruction"),
        ("jump 999", "a jump leaves the code"),
        (
            "jump f; routine f 0 0 0; return 0 0",
            "a jump to no instruction",
        ),
        (
            "again:; loadl 1; jump again",
            "paths meet with different stacks",
        ),
        (
            "eof; condjump end; pushNULL; end:; loadl 0; halt",
            "different stacks",
        ),
        (
            "eof; condjump b; pushNULL; eof; jump c; b:; eof; pushNULL; c:; halt",
            "different stacks",
        ),
        ("loadl 1; returnV 0 0", "does not match its routine"),
        ("frame 0 1; argload 0 1; loadl 0; halt", "`argload`"),
        ("frame 65535 0; loadl 0; halt", "no room for its parent"),
        (
            "eof; new 0 0; loadl 0; halt",
            "does not follow the address of a vtable",
        ),
        ("loadl 4; new 0 0; loadl 0; halt", "not a class's vtable"),
        ("pushNULL; callf 5; loadl 0; halt", "not a routine"),
        (
            "pushNULL; callf f; halt; routine f 0 1 2; loadl 1; returnV 0 1",
            "too few entries",
        ),
        (
            "pushNULL; call 0 0; loadl 0; halt",
            "a call's result is not given",
        ),
        ("pushNULL; callv 0 0 0 3; halt", "no such result"),
        ("loadl 1 1; anewV 3; alength; halt", "no such kind of array"),
        ("mnew 4 1; mlength; halt", "no such kind of map"),
        ("mnew 1 0; mlength; halt", "no such kind of map"),
        (
            "mnew 1 2; loadl 1; mstoreVV; loadl 0; halt",
            "too few entries",
        ),
        ("loadl 0; halt; class A 5", "entry is not a routine"),
        (
            "loadl 0; halt; routine f 10001 0 0; return 10001 0",
            "too many parameters",
        ),
    ] {
        assert_refused(&assemble(code), reason);
    }
}

#[test]
fn a_small_file_cannot_make_quadratic_work() {
    let mut code = format!("pushNULL; loadl {}", "0 ".repeat(10_000));
    for call in 0..200 {
        code += &format!("; eof; condjump next{call}; call 0 10000 2; halt; next{call}:");
    }
    assert_refused(&assemble(&format!("{code}; halt")), "far more often");
}

#[test]
fn unsound_tables_are_refused() {
    type Damage = fn(&mut Image);
    let damages: [(Damage, &str); 8] = [
        (|image| image.code.push(0xff), "unknown or incomplete"),
        (|image| image.code[0] += 1, "no vtable of its own"),
        (|image| image.strings.clear(), "no such string"),
        (
            |image| image.routines = Default::default(),
            "routine is missing",
        ),
        (
            |image| image.routines[RoutineId::new(1)].start += 1,
            "out of place",
        ),
        (
            |image| image.routines[RoutineId::new(0)].end += 5,
            "out of place",
        ),
        (
            |image| image.classes[ClassId::new(0)].parent = Some(ClassId::new(0)),
            "precedes its parent",
        ),
        (
            |image| image.string_class = Some(ClassId::new(1)),
            "class of strings",
        ),
    ];
    for (damage, reason) in damages {
        let mut image = assemble("loads a; fail; routine f 0 0 0; return 0 0; class A");
        assert!(load(&image).is_ok());
        damage(&mut image);
        assert_refused(&image, reason);
    }
}

#[test]
fn a_reference_of_the_wrong_kind_is_an_error() {
    let objects = [
        "tuple 0 0",
        "loadl A; new 0 0",
        "loads text",
        "loadl 1 1; anewV 0",
        "pushF 0; cfunc f",
        "mnew 1 2",
        "mnew 3 1",
    ];
    let uses = [
        "eloadattrR 0",
        "loadl 1; estoreV 0",
        "parent 1",
        "loadl 0; aloadR",
        "loadl 0 1; astoreV 2",
        "pushNULL; apushR",
        "loadl 1; call 0 1 0",
        "call 0 0 1",
        "callv 0 0 0 1",
        "callv 0 0 2 0",
        "cmeth 2",
        "loadl 1; mloadVR",
        "loads a; mloadRV",
        "loadl 1; pushNULL; mstoreVR",
        "loads a; loadl 1; mstoreRV",
        "loads a; sjoin",
    ];
    for object in objects {
        for misuse in uses {
            let code = format!(
                "{object}; {misuse}; loadl 0; halt; class A f; class B f; routine f 0 0 0; return 0 0"
            );
            assert_eq!(
                run(&code).map_err(|error| error.kind),
                Err(ErrorKind::InvalidCode),
                "{code}"
            );
        }
    }
    assert_eq!(
        run("tuple 0 2; slength; halt").unwrap_err().kind,
        ErrorKind::InvalidCode
    );
    assert_eq!(run("return 0 0").unwrap_err().kind, ErrorKind::InvalidCode);
}

#[test]
fn what_is_no_key_is_an_error() {
    for key in [
        "pushF 0",
        "mnew 1 2",
        "tuple 0 101",
        "tuple 2 0; dupR; dupR; estoreR 1",
    ] {
        let error = run(&format!("mnew 3 2; {key}; mhasR; halt")).unwrap_err();
        assert_eq!(error.kind, ErrorKind::InvalidCode, "{key}");
    }
}

#[test]
fn a_file_has_the_earliest_version_that_has_its_opcodes() {
    for (code, version, other) in [("eof; halt", 1, 2), ("mnew 1 2; mlength; halt", 2, 1)] {
        let mut file = assemble(code).to_file();
        assert_eq!(file[8], version);
        file[8] = other;
        assert_eq!(Module::from_bytes(&file).unwrap_err(), LoadError::Altered);
    }
}

#[test]
fn a_comparison_keeps_its_operands_while_the_other_stack_moves() {
    let code =
        "readint; readchar; ilt; pushNULL; condjump less; loadl 0; halt; less:; loadl 1; halt";
    assert_eq!(run(code).unwrap().0, 1);
}
