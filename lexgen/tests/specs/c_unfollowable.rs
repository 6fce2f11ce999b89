//! What is said of C that is not followed.

use std::convert::Infallible;

use lexgen::internals::interpret::Halt;
use lexgen::internals::spec::{OmissionKind, Outcome, Unfollowable};

use crate::c_actions::{check, spec};
use crate::{compile, rendered, tokens};

#[track_caller]
fn unfollowable(definitions: &str, action: &str) -> Unfollowable {
    let spec = spec(definitions, action);
    let found = compile(&spec).spec.unfollowable().next().cloned();
    found.unwrap_or_else(|| panic!("this is followed:\n{spec}"))
}

#[test]
fn the_rest_cannot_be_followed() {
    for (definitions, action, reason) in [
        ("", "if (n) break; return A;", "condition"),
        ("", "if (n) BEGIN(ONE);", "condition"),
        ("", "return find(yytext);", "this token"),
        (
            "",
            "{ int t = A; scanf(\"%d\", &t); return t; }",
            "this token",
        ),
        (
            "void set(int &t) { t = B; }",
            "{ int t = A; set(t); return t; }",
            "this token",
        ),
        ("extern int last;", "return last;", "this token"),
        ("", "*yytext = 'x'; return *yytext;", "this token"),
        (
            "",
            "{ int t = A; while (n--) t = B; return t; }",
            "this token",
        ),
        ("", "while (n--) yy_pop_state();", "this loop"),
        ("", "strcpy(yytext, \"x\"); return *yytext;", "this token"),
        ("", "yyless(n);", "this length"),
        ("", "REJECT;", "next best match"),
        ("", "yy_set_bol(0);", "start of a line"),
        (
            "void eat(void) { while (input() > 10); }",
            "eat();",
            "in `eat`: `input`",
        ),
        (
            "void f(void) { if (n) f(); BEGIN(ONE); }",
            "f();",
            "call of `f`",
        ),
        ("", "{ again: if (n--) goto again; }", "jumps back"),
        ("", "{ EACH(x) { return A; } }", "not understood"),
        ("", "{ EMIT(NUMBER); }", "may return a token"),
        ("", "{ NUMBER }", "only with `return`"),
        ("", "{\n#if 1\n}", "#endif"),
        ("", "for (;;);", "never ends"),
        ("#define YY_USER_INIT if (n) BEGIN(ONE)", ";", "condition"),
    ] {
        let found = unfollowable(definitions, action).reason;
        assert!(found.contains(reason), "{action}: {found}");
    }
}

#[test]
fn what_a_conditional_action_may_return_is_kept() {
    let emitted = |found: &Unfollowable| {
        let outcomes = found
            .alternatives
            .iter()
            .map(|effect| match &effect.outcome {
                Outcome::Emit(token) => token.bare().to_owned(),
                other => format!("{other:?}"),
            });
        (
            outcomes.collect::<Vec<_>>().join(" "),
            found.choice.is_some(),
            found.may_return_any,
        )
    };
    for (action, tokens, is_only_a_choice, may_return_any) in [
        (
            "{ int t = n ? A : B; if (m) return t; }",
            "A B Skip",
            true,
            false,
        ),
        ("if (n) return A; return find(yytext);", "A", false, true),
        ("input(); return A;", "A", false, false),
    ] {
        let expected = (tokens.to_owned(), is_only_a_choice, may_return_any);
        assert_eq!(emitted(&unfollowable("", action)), expected, "{action}");
    }
}

#[test]
fn what_is_passed_over_is_recorded() {
    use OmissionKind::{Call, Exit, ModeChange, Undefined};
    for (definitions, action, kind, name) in [
        ("", "note(yytext); return A;", Call, "note"),
        (
            "#define YY_USER_INIT yyrestart(stdin)",
            "return A;",
            Call,
            "yyrestart",
        ),
        ("", "SAVE; return A;", Call, "SAVE"),
        ("", "TRACE(1) return A;", Call, "TRACE"),
        (
            "int f(int n) { again: if (n--) goto again; }",
            "f(n); return A;",
            Call,
            "f",
        ),
        (
            "#define YY_INPUT(b, r, m) r = 0",
            "return A;",
            Call,
            "YY_INPUT",
        ),
        ("", "if (!malloc(1)) exit(1); return A;", Exit, ""),
        (
            "",
            "{\n#ifdef OLD\nreturn B;\n#endif\nreturn A; }",
            Undefined,
            "OLD",
        ),
        (
            "void raw(void) { BEGIN(ONE); }",
            "return A;",
            ModeChange,
            "raw",
        ),
    ] {
        let spec = spec(definitions, action);
        assert_eq!(tokens(&spec, "ab"), "A:ab", "{spec}");
        let omissions = compile(&spec).spec.omissions;
        let found: Vec<_> = omissions.iter().map(|it| (it.kind, &*it.name)).collect();
        assert_eq!(found, [(kind, name)], "{spec}");
    }
}

#[test]
fn a_guess_at_what_a_header_declares_is_recorded() {
    for (action, expected, kind, name) in [
        ("return last;", "last:ab", OmissionKind::Token, "last"),
        ("LOG_AT(INFO);", "", OmissionKind::Call, "LOG_AT"),
    ] {
        let spec = spec("#include \"lexer.h\"", action);
        assert_eq!(tokens(&spec, "ab"), expected, "{spec}");
        let omissions = compile(&spec).spec.omissions;
        let found: Vec<_> = omissions.iter().map(|it| (it.kind, &*it.name)).collect();
        assert_eq!(found, [(kind, name)], "{spec}");
    }
}

#[test]
fn there_are_two_warnings_however_many_actions_they_cover() {
    let rules = (0..30).map(|n| format!("a{n} return f(yytext);\nb{n} g{n}();\n"));
    let spec = format!("%%\n{}", rules.collect::<String>());
    let (compiled, mut messages) = (compile(&spec), Vec::new());
    compiled.spec.warn_of_ignored_code(&mut messages);
    let text = rendered(&spec, &messages);
    assert_eq!(messages.len(), 2, "{text}");
    assert!(
        text.contains("30 actions") && text.contains("`g29`"),
        "{text}"
    );
    let halt = compiled.interpret(&b"b1a1"[..], |_, _| Ok::<_, Infallible>(()));
    assert!(matches!(halt, Err(Halt::Action(_, span)) if span.start == 2));
}

#[test]
fn an_action_past_a_limit_is_not_followed() {
    let chain = |body: fn(usize) -> String| (1..200).map(body).collect::<String>();
    let nested = format!("return {}A{};", "(".repeat(5000), ")".repeat(5000));
    let blocks = format!("{}return A;{}", "{".repeat(5000), "}".repeat(5000));
    for (definitions, action, reason) in [
        (
            chain(|n| format!("#define M{n} M{}\n", n - 1)),
            "M199;",
            "macros nest",
        ),
        (
            chain(|n| format!("#define M{n} M{0} M{0}\n", n - 1)),
            "M40;",
            "expand to more",
        ),
        (
            "#define S(x) Q(Q(x))\n#define Q(x) R(x)\n#define R(x) #x".into(),
            &format!("{}\"\"{};", "S(".repeat(25), ")".repeat(25)),
            "expand to more",
        ),
        (
            chain(|n| format!("void f{n}() {{ f{}(); yymore(); }}\n", n - 1)),
            "f199();",
            "too deeply",
        ),
        (
            chain(|n| format!("void f{n}() {{ f{0}(); f{0}(); yymore(); }}\n", n - 1)),
            "f20();",
            "too many steps",
        ),
        (
            String::new(),
            &"if (n) yymore(); if (n) BEGIN(0); ".repeat(30),
            "too many paths",
        ),
        (String::new(), &nested, "this token"),
        (String::new(), &blocks, "too deeply"),
    ] {
        let found = unfollowable(&definitions, action).reason;
        assert!(found.contains(reason), "{action:.60}: {found}");
    }
    let flags: String = (0..60).map(|n| format!("if (n) v{n} = 1; ")).collect();
    check(&[("", &format!("{flags} return A;"), "A:ab IN0:c")]);
}

#[test]
fn a_block_that_only_names_a_token_is_given_its_return() {
    let mut text = spec("", "{ NUMBER }");
    let error = unfollowable("", "{ NUMBER }").to_diagnostic();
    for edit in error.fixes[0].edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    assert_eq!(tokens(&text, "ab"), "NUMBER:ab");
}
