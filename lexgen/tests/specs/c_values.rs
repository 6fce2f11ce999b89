//! The values of C: conversions, arithmetic, and variables that have several names.

use lexgen::internals::spec::OmissionKind;

use crate::c_actions::spec;
use crate::flex::run_scanner;
use crate::{compile, tokens};

/// Definitions, an action for the text `ab`, and the number that it returns.
const NUMBERS: &[(&str, &str, i64)] = &[
    ("", "return (char) 353;", 97),
    ("", "return (unsigned char) -159;", 97),
    ("", "return (unsigned short) 65836;", 300),
    ("", "return (_Bool) 300;", 1),
    ("", "return 4294967596;", 300),
    ("", "{ char c = 353; return c; }", 97),
    ("", "{ char *p, c; return c = 353; }", 97),
    ("", "{ char *p, c; int n; n = c = 354; return n; }", 98),
    (
        "",
        "{ typedef short small; small s = 65837; return s; }",
        301,
    ),
    ("typedef unsigned char byte;", "return (byte) 456;", 200),
    (
        "#include <stdint.h>\nuint8_t g1;",
        "g1 = 457; return g1;",
        201,
    ),
    ("int f1(char c) { return c; }", "return f1(353);", 97),
    ("int f2(k) char k; { return k; }", "return f2(353);", 97),
    ("char f3(int n) { return n; }", "return f3(353);", 97),
    (
        "int f4(int (*f)(int, int), int a, int b) { return a; }",
        "return f4(0, 5, 6);",
        5,
    ),
    ("const char C1 = 353;", "return C1 + 1;", 98),
    ("#define C2 353", "return (char) C2;", 97),
    ("#define C3 1 + 1", "return C3 * 2;", 3),
    ("#define C4 1u", "return -1 < C4 ? 5 : 6;", 6),
    (
        "#define C5 7\nint f5(void) { return C5 + 0; }\n#undef C5\n#define C5 9",
        "return f5() * C5;",
        63,
    ),
    ("enum { E1 = 352, E2 };", "return (char) E2;", 97),
    (
        "struct { char small; } s1;",
        "s1.small = 353; return s1.small;",
        97,
    ),
    (
        "struct { unsigned bits : 3; } s2;",
        "return s2.bits = 10;",
        2,
    ),
    ("", "return -1 < 1u ? 5 : 6;", 6),
    ("", "return (unsigned char) 1 > -1 ? 5 : 6;", 5),
    ("", "return 0xFFFFFFFF == -1 ? 5 : 6;", 5),
    ("", "return (1 ? -1 : 1u) > 0 ? 5 : 6;", 5),
    ("", "{ unsigned n = 1; return n - 2 > 0 ? 5 : 6; }", 5),
    ("", "return strlen(yytext) - 3 > 9 ? 5 : 6;", 5),
    ("", "return strlen(yytext) - 2 > 9 ? 5 : 6;", 6),
    ("", "return yyleng - 3 > 9 ? 5 : 6;", 6),
    ("", "return -1u >> 28;", 15),
    ("", "return (0x80000001u << 1) + ~0u / 0x10000000;", 17),
    (
        "",
        "switch (-1u) { case -1: return 5; default: return 6; }",
        5,
    ),
    ("", "{ int t = 5; sizeof(t = 6); return t; }", 5),
    (
        "int g2;",
        "g2 = 5; { extern int g2; g2 = 6; } return g2;",
        6,
    ),
    (
        "int g3; char buffer[9];",
        "g3 = 5; buffer[0] = 1; return g3;",
        5,
    ),
];

#[test]
fn numbers_are_converted_as_in_c() {
    for &(definitions, action, number) in NUMBERS {
        let spec = spec(definitions, action);
        assert_eq!(tokens(&spec, "ab"), format!("{number}:ab"), "{spec}");
        assert_eq!(compile(&spec).spec.omissions, [], "{spec}");
    }
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn the_c_compiler_gives_those_numbers() {
    let (mut definitions, mut rules, mut expected) = (String::new(), String::new(), String::new());
    for (case, (own, action, number)) in NUMBERS.iter().enumerate() {
        definitions += &format!("{own}\n");
        rules += &format!("{case:02} {action}\n");
        expected += &format!("{number} ");
    }
    let input: String = (0..NUMBERS.len()).map(|it| format!("{it:02}")).collect();
    let main = "int main(int count, char **inputs) {\n yy_scan_string(inputs[1]);\n \
                for (int token; (token = yylex());) printf(\"%d \", token);\n}\n";
    let spec = format!("%option noyywrap\n%{{\n{definitions}%}}\n%%\n{rules}%%\n{main}");
    assert_eq!(run_scanner(&spec, &[&input]), expected);
}

#[test]
fn the_casts_of_cpp_convert_too() {
    for action in [
        "return static_cast<unsigned char>(353);",
        "return char(353);",
        "{ auto c = (char) 1; c = 353; return c; }",
        "return second(std::pair<int, int>(), 97, 98);",
    ] {
        let definitions = "int second(std::pair<int, int> p, int a, int b) { return a; }";
        assert_eq!(
            tokens(&spec(definitions, action), "ab"),
            "97:ab",
            "{action}"
        );
    }
    let narrow = spec("#define YY_DECL char next(void)", "return 353;");
    assert!(tokens(&narrow, "ab").starts_with("97:ab"));
}

#[test]
fn a_value_that_could_change_is_unknown() {
    for (definitions, action) in [
        ("", "return (char) 200;"),
        ("", "return (long) 4294967596 == 300 ? A : B;"),
        ("", "return (char) NAME;"),
        ("", "return (Small) 353;"),
        ("", "return yylval.small = 353;"),
        ("", "{ char n = yyleng; return n > 5 ? A : B; }"),
        ("", "{ double d = 7; return d / 2 * 2; }"),
        ("", "return (1 << 32) + 5;"),
        ("", "return 2147483647 + 1 < 0 ? A : B;"),
        ("", "return yyleng < -1ul ? A : B;"),
        ("", "{ char *p = \"abc\"; return sizeof(p); }"),
        ("", "{ char s[] = \"ab\"; s[0] = 0; return strlen(s) + 1; }"),
        ("", "return strcmp(yytext, \"ab\\0c\") ? A : B;"),
        (
            "",
            "switch (yyleng) { case 1: { case 2: return A; } } return B;",
        ),
        (
            "int f(int n) { return A; }",
            "{ int (*f)(int) = g; return f(1); }",
        ),
    ] {
        assert_unfollowable(definitions, action);
    }
}

#[test]
fn a_variable_with_a_second_name_is_not_trusted() {
    for (definitions, action) in [
        ("static int k, *p = &k;", "k = A; *p = B; return k;"),
        (
            "static int k, *p; void set_up(void) { p = (int *) &k; }",
            "k = A; *p = B; return k;",
        ),
        ("static int k; int &r = k;", "k = A; r = B; return k;"),
        ("extern int k, *p;", "k = A; *p = B; return k;"),
        ("int k; extern int *p;", "k = A; memset(p, 0, 4); return k;"),
        (
            "static struct S s, *p = &s;",
            "s.k = A; p[0].k = B; return s.k;",
        ),
        ("", "p->k = A; q->k = B; return p->k;"),
        (
            "union { int a; int b; } u;",
            "u.a = A; u.b = B; return u.a;",
        ),
        ("", "{ struct S s; s.k = A; scanf(\"\", &s); return s.k; }"),
        ("", "{ int t = A; int &r = t; r = B; return t; }"),
        (
            "",
            "{ int t; int *p[] = { &t }; t = A; *p[0] = B; return t; }",
        ),
        ("", "{ int t = A; std::cin >> t; return t; }"),
        ("", "{ char *p = yytext + 1; p[-1] = 'x'; return *yytext; }"),
        ("", "*strchr(yytext, 'a') = 'x'; return *yytext;"),
        (
            "",
            "{ char *p = &yytext[1]; while (n) p--; *p = 0; return *yytext; }",
        ),
        (
            "int back, *p = &back;",
            "back = YY_START; *p = TWO; BEGIN(back);",
        ),
        ("", "a->back = YY_START; b->back = TWO; BEGIN(a->back);"),
    ] {
        assert_unfollowable(definitions, action);
    }
}

#[test]
fn a_name_that_is_changed_anywhere_is_no_token() {
    for change in [
        "CUR++",
        "--CUR",
        "CUR |= 1",
        "n = CUR = 1",
        "read(&CUR)",
        "extern int CUR",
    ] {
        assert_unfollowable(&format!("void f(void) {{ {change}; }}"), "return CUR;");
    }
    assert_eq!(
        tokens(&spec("", "n = (n) & A; s.A = 1; return A;"), "ab"),
        "A:ab"
    );
}

#[test]
fn what_is_assumed_of_a_header_is_recorded() {
    use OmissionKind::{Token, Width};
    for (header, action, expected) in [
        ("\"lexer.h\"", "return CurTok;", &[(Token, "CurTok")][..]),
        ("<lexer.h>", "return g_Last;", &[(Token, "g_Last")]),
        ("<string>", "return CurTok;", &[]),
        (
            "\"lexer.h\"",
            "return yyleng > 2 ? T_Ab : yyleng > 1 ? T_Cd : T_Ef;",
            &[],
        ),
        ("\"lexer.h\"", "return (Kind_t) A;", &[(Width, "Kind_t")]),
        (
            "\"lexer.h\"",
            "return yylval.op = A;",
            &[(Width, "yylval.op")],
        ),
        ("\"lexer.h\"", "yylval.op = B; return (enum kind) A;", &[]),
    ] {
        let omissions = compile(&spec(&format!("#include {header}"), action))
            .spec
            .omissions;
        let found: Vec<_> = omissions.iter().map(|it| (it.kind, &*it.name)).collect();
        assert_eq!(found, expected, "{action}");
    }
}

#[track_caller]
fn assert_unfollowable(definitions: &str, action: &str) {
    let spec = spec(definitions, action);
    assert_eq!(compile(&spec).spec.unfollowable().count(), 1, "{spec}");
}
