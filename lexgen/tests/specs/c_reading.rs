//! Actions in C that read on with `input()`.

use diagnostics::Source;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::spec::Spec;
use proptest::prelude::*;

use crate::flex::run_scanner;
use crate::random::seeded;
use crate::tokens_of;

/// Each token is a number, so that flex's scanner can print it.
const RULES: &str = r##"%{
#include <stdio.h>
static int lines, input(void);
static void comment(void) {
    int c, last = 0;
    while ((c = input()) > 0 && !(last == '*' && c == '/')) last = c;
}
#define TWO() (input() && input())
%}
%option noyywrap
%s ONE
%%
"/*"    comment();
"#"     { char c; do c = input(); while (c != '\n' && c); if (c) unput(c); }
\"      { for (;;) switch (input()) {
              case '\\': if (!input()) return 1; break;
              case '\n': lines++; break;
              case '"': BEGIN(ONE); return 2;
              case 0: case EOF: return 1; } }
"*"     { int c = input(); if (c == '*') return 3; if (c) unput(c); return 4; }
\\      { if (TWO()) return 5; }
<ONE>a  { BEGIN(INITIAL); return 6; }
\n      return 7;
.       return 8;
"##;

fn compile(spec: &str) -> CompiledSpec {
    let mut spec = Spec::read(&Source::new("test.l", spec), &mut Vec::new()).unwrap();
    spec.follow_reads();
    CompiledSpec::new(spec, &mut Vec::new()).unwrap()
}

#[test]
fn what_is_read_joins_the_token_or_is_skipped_with_it() {
    let lexer = compile(RULES);
    assert_eq!(lexer.spec.unfollowable().count(), 0);
    for (input, expected) in [
        ("a/* é * / **/b", "8:a 8:b"),
        ("a# b\nc#", "8:a 7:\n 8:c"),
        ("\"x\\\"é\"aa", "2:\"x\\\"é\" 6:a 8:a"),
        ("\"\"/**/a\"x", "2:\"\" 6:a 1:\"x"),
        ("***é*", "3:** 4:* 8:é 4:*"),
        ("\\ab\\a", "5:\\ab"),
    ] {
        assert_eq!(tokens_of(&lexer, input.as_bytes()), expected);
    }
}

#[test]
fn the_specs_own_rule_for_the_end_still_runs() {
    let spec =
        "%{\n#include <stdio.h>\n%}\n%%\n# { while (input() != EOF); }\n<<EOF>> return LAST;\n";
    assert_eq!(tokens_of(&compile(spec), b"#a"), "LAST:");
}

#[test]
fn an_action_that_would_read_for_ever_fails_at_the_end() {
    let lexer = compile("%{\n#include <stdio.h>\n%}\n%%\na { while (input() != ';'); }\n");
    assert_eq!(lexer.spec.unfollowable().count(), 0);
    assert_eq!(tokens_of(&lexer, b"ax;ay"), "!ay");
}

#[test]
fn other_reading_is_not_followed() {
    for action in [
        "{ int n = 1, c; while (n) { c = input(); if (c == '(') n++; if (c == ')') n--; } }",
        "{ while (isdigit(input())); }",
        "{ char c; while ((c = input()) > ' '); }",
        "return input();",
        "{ int c = input(); input(); unput(c); }",
        "{ int c = input(); unput(c); input(); }",
        "{ input(); unput('x'); }",
        "{ input(); yyless(1); }",
        "{ input(); return *yytext; }",
        &"input(); ".repeat(65),
    ] {
        let spec = format!("%{{\n#include <stdio.h>\n%}}\n%%\na {action}\n");
        assert_eq!(compile(&spec).spec.unfollowable().count(), 1, "{action}");
    }
}

proptest! {
    #![proptest_config(seeded(1))]

    #[test]
    #[ignore = "needs flex and a C compiler"]
    fn flex_gives_the_same_tokens(inputs in prop::collection::vec("[a/*#\"\\\\\n]{0,14}", 500)) {
        let main = r#"int main(int count, char **inputs) {
            for (int i = 1; i < count; i++) {
                FILE *file = tmpfile();
                fputs(inputs[i], file);
                rewind(file);
                yyrestart(file);
                BEGIN(INITIAL);
                for (int token; (token = yylex());) printf("%d", token);
                puts("");
                fclose(file);
            }
        }"#;
        let inputs: Vec<_> = inputs.iter().map(String::as_str).collect();
        let (lexer, printed) = (compile(RULES), run_scanner(&format!("{RULES}%%\n{main}\n"), &inputs));
        prop_assert_eq!(printed.lines().count(), inputs.len());
        for (input, expected) in inputs.iter().zip(printed.lines()) {
            let ours = tokens_of(&lexer, input.as_bytes()).replace(|c: char| !c.is_ascii_digit(), "");
            prop_assert_eq!(ours, expected, "{:?}", input);
        }
    }
}
