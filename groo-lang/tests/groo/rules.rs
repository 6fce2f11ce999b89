//! The type rules of the report's chapter 6.

use std::fmt::Write;
use std::fs;

use crate::harness::{GRI, GROO, in_main};

const RULES: &str = "groo ClassDecl EnumDecl EmptyDecl FieldMember FieldMemberExt MethodMember \
    EmptyMember DeclStmt ExprStmt IfStmt IfElseStmt WhileStmt ReturnStmt EmptyStmt VarDecl-1 \
    VarDecl-2 VarDecl-3 VarDecl-4 BinaryExpr UnaryExpr VarExpr AssignExpr CallExpr AnonymExpr \
    ParenExpr NumLiteral-1 NumLiteral-2 TrueLiteral FalseLiteral VarAccess VarAttAccess1 \
    VarAttAccess2 SeqArg Arg EmptyArg SeqParam Param EmptyParam UnassignedLabel Label EmptyLabel \
    FunctionType TupleType SimpleType";

/// The corpus runs these programs; this sees that they leave no rule out.
#[test]
fn every_rule_has_an_accepted_and_a_rejected_program() {
    let (mut accepted, mut rejected) = (String::new(), String::new());
    for entry in fs::read_dir("tests/programs/rules").unwrap() {
        let program = fs::read_to_string(entry.unwrap().path()).unwrap();
        match program.contains("# error:") {
            true => rejected.extend(program.lines().filter(|line| line.contains("# error:"))),
            false => accepted.push_str(&program),
        }
    }
    for rule in RULES.split(' ').map(|rule| format!("[{rule}]")) {
        assert!(accepted.contains(&rule), "nothing accepted shows {rule}");
        assert!(rejected.contains(&rule), "nothing rejected shows {rule}");
    }
}

const VALUES: [(&str, &str); 7] = [
    ("int", "1"),
    ("float", "1.0"),
    ("bool", "True"),
    ("string", "\"\""),
    ("int[]", "array(1, 1)"),
    ("(int, int)", "(1, 1)"),
    ("void -> void", "main"),
];

/// Table 6.2: operators, the types that they take, and their result if it is another.
const BINARY: [(&str, &[&str], Option<&str>); 6] = [
    ("+", &["int", "float", "string"], None),
    ("- * /", &["int", "float"], None),
    ("% << >>", &["int"], None),
    ("and && or ||", &["bool"], None),
    ("< <= > >=", &["int", "float", "string"], Some("bool")),
    ("== !=", &[], Some("bool")),
];

const UNARY: [(&str, &[&str]); 3] = [
    ("-", &["int", "float"]),
    ("not", &["bool"]),
    ("!", &["bool"]),
];

/// A line that is refused either for its operands, or in words that name its type.
fn probe(lines: &mut String, expr: &str, ty: Option<&str>) {
    match ty {
        Some(ty) => writeln!(
            lines,
            "for x in {expr}: break # error: an array, found `{ty}`"
        ),
        None => writeln!(lines, "{expr} # error: expected"),
    }
    .unwrap();
}

#[test]
fn operators_take_exactly_the_types_of_table_6_2() {
    for (signs, takes, result) in BINARY {
        for sign in signs.split(' ') {
            let mut lines = String::new();
            for (left_type, left) in VALUES {
                for (right_type, right) in VALUES {
                    let is_taken = takes.is_empty() || takes.contains(&left_type);
                    let ty =
                        (is_taken && left_type == right_type).then(|| result.unwrap_or(left_type));
                    probe(&mut lines, &format!("{left} {sign} {right}"), ty);
                }
            }
            GROO.check_text(&in_main(&lines), &[GRI]);
        }
    }
    let mut lines = String::new();
    for (sign, takes) in UNARY {
        for (ty, value) in VALUES {
            probe(
                &mut lines,
                &format!("{sign} {value}"),
                takes.contains(&ty).then_some(ty),
            );
        }
    }
    GROO.check_text(&in_main(&lines), &[GRI]);
}
