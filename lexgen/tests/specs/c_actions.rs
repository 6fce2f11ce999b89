//! What is followed in C.

use diagnostics::Source;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::spec::{Outcome, Spec, Switches};

use crate::{compile, tokens, tokens_of};

/// A spec in which `ab` has `action`, and any other character tells the mode.
pub fn spec(definitions: &str, action: &str) -> String {
    format!(
        "%{{\n#include <stdio.h>\n{definitions}\n%}}\n%s ONE TWO\n%%\nab {action}\n\
         <ONE>. return IN1;\n<TWO>. return IN2;\n. return IN0;\n"
    )
}

#[track_caller]
pub fn check(cases: &[(&str, &str, &str)]) {
    for &(definitions, action, expected) in cases {
        let spec = spec(definitions, action);
        assert_eq!(tokens(&spec, "abc"), expected, "{spec}");
        assert_eq!(compile(&spec).spec.omissions, [], "{spec}");
    }
}

#[test]
fn macros_are_expanded() {
    check(&[
        (
            "#define K(t) G(T_##t)\n#define G(t) return t",
            "K(X);",
            "T_X:ab IN0:c",
        ),
        (
            "#define G(t) \\\n do { BEGIN ONE; return t; } while (0)",
            "G(X);",
            "X:ab IN1:c",
        ),
        ("#define G { return X; }", "G", "X:ab IN0:c"),
        (
            "#define X X\n#define PLUS '+'",
            "return 1 ? PLUS : X;",
            "+:ab IN0:c",
        ),
        (
            "#define NUM 258\n#define KEEP (1)",
            "yyless(KEEP); return NUM;",
            "NUM:a IN0:b IN0:c",
        ),
        (
            "#define LAST(a, ...) (a, ## __VA_ARGS__)",
            "return LAST(LAST(A), B, C);",
            "C:ab IN0:c",
        ),
        (
            "#define IS(w) !strcmp(yytext, #w)",
            "return IS(ab) ? A : B;",
            "A:ab IN0:c",
        ),
        (
            "#define G(t) return t\n#undef G\n#define G(t) BEGIN(t)",
            "G(TWO);",
            "IN2:c",
        ),
        (
            "#define yyterminate() return END",
            "yyterminate();",
            "END:ab IN0:c",
        ),
    ]);
}

#[test]
fn conditional_directives_are_obeyed() {
    let action = "{\n#if V > 2\nreturn A;\n#elif defined(V) && !0\n#if 0\nit's old\n#endif\n\
                  return B;\n#else\nreturn C;\n#endif\n}";
    check(&[
        ("#define V 3", action, "A:ab IN0:c"),
        ("#define V (1 + 1)", action, "B:ab IN0:c"),
        (
            "#if 0\n#define G return A\n#else\n#define G return B\n#endif",
            "G;",
            "B:ab IN0:c",
        ),
    ]);
}

#[test]
fn functions_are_entered() {
    check(&[
        (
            "int t(int k) { for (int i = 0; yytext[i]; i++) n++; return k; }",
            "return t(X);",
            "X:ab IN0:c",
        ),
        (
            "static void go(m) int m; { BEGIN(m); }",
            "go(TWO);",
            "IN2:c",
        ),
        (
            "int k; void f(void) { k = A; if (n) goto out; n++; out: ; }",
            "f(); return k;",
            "A:ab IN0:c",
        ),
        (
            "namespace n { template <class T> int t(int k) { return k; } }",
            "return n::t<int>(X);",
            "X:ab IN0:c",
        ),
        (
            "int k(char *s) { if (strcmp(s, \"ab\") == 0) return AB; return ID; }",
            "return k(yytext);",
            "AB:ab IN0:c",
        ),
    ]);
}

#[test]
fn values_are_traced_to_the_return() {
    check(&[
        ("", "return (int) (unsigned char) *yytext;", "a:ab IN0:c"),
        (
            "",
            "return static_cast<token_type>(YYText()[0]);",
            "a:ab IN0:c",
        ),
        ("", "{ int t = A; { int t = B; } return t; }", "A:ab IN0:c"),
        (
            "struct value { int op; };",
            "yylval->op = X; return yylval->op;",
            "X:ab IN0:c",
        ),
        ("", "return 0x12C;", "300:ab IN0:c"),
        ("", "BEGIN(2); std::cout << \"x\" << std::endl;", "IN2:c"),
        (
            "",
            "{ if (n) return A; else { n++; return A; } }",
            "A:ab IN0:c",
        ),
        ("", "{ break; return A; }", "IN0:c"),
        (
            "",
            "yyless(sizeof(\"a\") - 1); return A;",
            "A:a IN0:b IN0:c",
        ),
        (
            "",
            "switch (yytext[1]) { case 'b': BEGIN ONE; case 'c': break; default: return A; }",
            "IN1:c",
        ),
    ]);
    let prefixed = "%option prefix=\"my\"\n%%\n. { puts(\"\"); return mytext[0]; }\n";
    assert_eq!(tokens(prefixed, "+"), "+:+");
}

#[test]
fn a_whole_character_is_given_back() {
    let spec = "%%\n[0-9]+[^0-9] { yyless(yyleng - 1); return N; }\n. return C;\n";
    assert_eq!(tokens(spec, "12é3+"), "N:12 C:é N:3 C:+");
}

#[test]
fn a_mode_is_saved_in_a_variable_or_a_member() {
    for variable in ["back", "yyextra->back"] {
        let spec = format!(
            "%s ONE\n%x NOTE\n%%\n1 BEGIN(ONE);\n\\( {{ {variable} = YY_START; BEGIN(NOTE); }}\n\
             <NOTE>\\) BEGIN({variable});\n<ONE>a return B;\na return A;\n"
        );
        assert_eq!(tokens(&spec, "()a1()a"), "A:a B:a");
    }
    let initial = "  int back = ONE;\n%s ONE\n%%\nr BEGIN(back);\ns back = 0;\n<ONE>a B\na A\n";
    assert_eq!(tokens(initial, "arasra"), "A:a B:a A:a");
}

#[test]
fn code_that_flex_adds_to_the_rules_is_followed() {
    let rules = "<S>a { BEGIN(0); return B; }\na A\n- BEGIN(0);\n";
    let once = format!("%{{\n#define YY_USER_INIT BEGIN(S)\n%}}\n%s S\n%%\n{rules}");
    assert_eq!(tokens(&once, "aa"), "B:a A:a");
    for each_call in ["BEGIN(S);", "lexer.begin(Mode::S);"] {
        let spec = format!("%s S\n%%\n  {each_call}\n{rules}");
        assert_eq!(tokens(&spec, "aa-a"), "B:a B:a A:a");
    }
    let hooks = "%{\n#define YY_USER_ACTION if (yyleng > 1) return LONG;\n\
                 #define YY_BREAK return GAP;\n%}\n%%\na+ A\n-+ ;\n";
    assert_eq!(tokens(hooks, "aa-a--"), "LONG:aa GAP:- A:a LONG:--");
}

#[test]
fn an_action_that_ends_the_program_is_an_error() {
    check(&[
        ("", "{ puts(\"bad\"); exit(1); }", "!ab IN0:c"),
        (
            "void die(char *why) { puts(why); abort(); }",
            "die(\"bad\"); return A;",
            "!ab IN0:c",
        ),
        (
            "void die(char *) __attribute__((noreturn));",
            "die(\"bad\");",
            "!ab IN0:c",
        ),
        ("", "assert(false && \"bad\");", "!ab IN0:c"),
        ("", "assert(n); err(2, \"bad\");", "!ab IN0:c"),
        ("", "assert(n); return A;", "A:ab IN0:c"),
        ("", "throw std::string(\"bad\");", "!ab IN0:c"),
        ("", "if (yyleng > 2) exit(1); return A;", "A:ab IN0:c"),
    ]);
    assert_eq!(tokens("%%\na { panic!(\"no\"); }\n", "a"), "!a");
    let spec = compile(&spec("", "printf(\"Odd text: %s\\n\", yytext); exit(2);")).spec;
    let message = "the lexer ends the program here: Odd text".to_owned();
    let first = spec.effects.iter().flatten().next().unwrap();
    assert_eq!(first.outcome, Outcome::Fail(message));
}

#[test]
fn switches_stand_for_flexs_default_rule_and_its_flag_i() {
    let source = Source::new("test.l", "%x S\n%%\nif { BEGIN(S); return IF; }\n<S>é E\n");
    for (skip_unmatched, case_insensitive, expected) in [
        (true, false, "IF:if E:é"),
        (false, true, "IF:IF !語 !i !f !\n E:é"),
        (true, true, "IF:IF E:é"),
    ] {
        let switches = Switches {
            skip_unmatched,
            case_insensitive,
        };
        let spec = Spec::read_with(&source, switches, &mut Vec::new()).unwrap();
        let compiled = CompiledSpec::new(spec, &mut Vec::new()).unwrap();
        assert_eq!(tokens_of(&compiled, "IF語if\né".as_bytes()), expected);
    }
}

#[test]
fn giving_text_back_while_keeping_it_is_progress() {
    let spec =
        "%%\n'[^']*' { if (yytext[yyleng - 2] != '!') return S; yyless(yyleng - 1); yymore(); }\n";
    let text = format!("'{}'", "a!'".repeat(2000));
    assert_eq!(tokens(spec, &text), format!("S:{text}"));
}

#[test]
fn the_mode_does_not_matter_after_the_end_of_the_input() {
    let spec = "%{\n#include <stdio.h>\nint depth;\n%}\n%%\na return A;\n\
                <<EOF>> { if (depth-- == 0) yyterminate(); else BEGIN(INITIAL); }\n";
    assert_eq!(compile(spec).spec.unfollowable().count(), 0);
    assert_eq!(tokens(spec, "a"), "A:a");
}

#[test]
fn a_macro_before_the_first_rule_is_not_taken_for_a_return() {
    let spec = "%{\n#include <stdio.h>\n%}\n%%\n  SET_UP(FAST);\na return A;\n";
    assert_eq!(compile(spec).spec.omissions[0].name, "SET_UP");
    assert_eq!(tokens(spec, "a"), "A:a");
}
