//! Actions in C that return under a condition.

use crate::harness::{Folder, Outcome};

/// Parses `input` with a lexer in which `x` has `action`, and in which `y` tells the mode.
fn run(grammar: &str, action: &str, input: &str) -> Outcome {
    let lexer = format!(
        "%{{\n#include \"g.h\"\n%}}\n%s M\n%%\nx|z {action}\n<M>y return IN;\ny return OUT;\n\
         ! {{ BEGIN(M); return A; }}\n@ return B;\n"
    );
    let grammar = format!("%token A B IN OUT\n{grammar}");
    Folder::with(&[("g.y", &grammar), ("g.l", &lexer)]).lalrgen("run g.y --lexer g.l", input)
}

const BOTH: &str = "%%\ns: a | b | OUT; a: A (IN | OUT)?; b: B OUT?;";
const ONLY_A: &str = "%%\ns: a | OUT B; a: A IN?;";

#[test]
fn the_last_return_is_offered_first() {
    for (grammar, action, input, tree, label) in [
        (
            BOTH,
            "return n ? A : B;",
            "x",
            "(s (b x))",
            "gives `B`, or else `A`",
        ),
        (
            ONLY_A,
            "return n ? A : B;",
            "x",
            "(s (a x))",
            "gives `B`, or else `A`",
        ),
        (
            ONLY_A,
            "if (n) return B;",
            "xyx",
            "(s y x)",
            "`B`, or else no token",
        ),
        (
            ONLY_A,
            "if (n) { BEGIN(M); return A; } return B;",
            "xy",
            "(s (a x y))",
            "`B`, or else `A`",
        ),
        (
            ONLY_A,
            "if (n) return A; BEGIN(M); return B;",
            "x",
            "(s (a x))",
            "`B`, or else `A`",
        ),
        (
            BOTH,
            "if (n) return A; yymore(); return B;",
            "x",
            "(s (a x))",
            "`A`, or else `B`",
        ),
        (
            BOTH,
            "if (n) return A; return JUNK;",
            "x",
            "(s (a x))",
            "`A`, and never `JUNK`",
        ),
        (
            BOTH,
            "if (n) yyterminate();",
            "xy",
            "(s y)",
            "no token, and never the end of input",
        ),
        (
            "%%\ns: A 'x' 'z' B IN OUT | A 'x' 'z';",
            "return n ? A : *yytext;",
            "xxz",
            "(s x x z)",
            "its first character",
        ),
        (
            "%fallback OUT A\n%%\ns: OUT | IN A B;",
            "return n ? A : B;",
            "x",
            "(s x)",
            "`B`, or else `A`",
        ),
        (
            "%glr-parser\n%%\ns: p A IN | q A B | OUT; p: ; q: ;",
            "if (n) return n > 1 ? A : B;",
            "xxx",
            "(s (q) x x)",
            "`B`, or else `A`",
        ),
    ] {
        let outcome = run(grammar, action, input);
        outcome.assert_complains(
            0,
            &[
                "the parser decides in place of a condition in 1 action",
                label,
            ],
        );
        assert!(!outcome.stderr.contains("cannot be followed"), "{action}");
        assert_eq!(outcome.stdout.trim_end(), tree, "{action}");
    }
}

#[test]
fn what_the_parser_cannot_decide_is_still_not_followed() {
    for action in [
        "if (n) BEGIN(M);",
        "if (n) BEGIN(M); return A;",
        "if (n) { yymore(); return A; }",
        "if (n && yyleng > 1) return A;",
        "if (n) return A; return find(yytext);",
        "if (n) return A; EMIT(B);",
    ] {
        let outcome = run(BOTH, action, "x");
        outcome.assert_complains(1, &["1 action cannot be followed"]);
        assert!(!outcome.stderr.contains("the parser decides"), "{action}");
    }
}

#[test]
fn what_such_an_action_passes_over_is_listed() {
    let outcome = run(BOTH, "return is_a(yytext) ? A : Last;", "x");
    outcome.assert_complains(0, &["what `is_a` does", "`Last` is taken as a token"]);
    assert!(!outcome.stderr.contains("`A` is taken"));
}
