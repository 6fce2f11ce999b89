//! Bison's format, and the messages for its faults.

use lalrgen::internals::grammar::{Semantics, TerminalId};

use crate::{assert_says, grammar, headlines, productions};

#[test]
fn declarations_for_c_are_passed_over() {
    let text = r#"
        %require "3.2"  %language "c"  %skeleton "lalr1.cc"  %header "p.h"  %defines
        %name-prefix="x"  %name_prefix "y"  %pure_parser  %locations  %debug  %verbose  %yacc
        %union value { int n; struct { char *s; } t; };
        %define api.value.type {union value}  %define parse.trace  %define "api.pure" "full"
        %lex-param {void *a} {void *b}
        %destructor { free($$); } <*> <> s "x"
        %printer { fprintf(o, "}"); } <std::pair<int, a->b>>
        %{ /* %} */ const char *closer = "%}"; %}
        %%
        s: 'a' = { return '}'; }
        %%
        ' " { unbalanced"#;
    assert_eq!(headlines(text), [""; 0]);
    assert_eq!(grammar(text).settings.code.len(), 2);
}

#[test]
fn semicolons_are_optional_and_declarations_may_stand_among_rules() {
    let text = "%%\na: b.c d-e ;; | T\nb.c[r]: %empty\n%token T;\nd-e /* : */ : // x\n 'x' | \n";
    assert_eq!(
        productions(text),
        [
            "a -> b.c d-e",
            "a -> T",
            "b.c -> ε",
            "d-e -> 'x'",
            "d-e -> ε"
        ]
    );
}

#[test]
fn an_alias_is_its_token_even_before_it_is_declared() {
    let text = "%left \"+\"\n%token PLUS 0x12c \"+\" N _(\"number\")\n%%\ne: e \"+\" e | \"number\" '+' PLUS;";
    assert_eq!(productions(text), ["e -> e PLUS e", "e -> N '+' PLUS"]);
    let plus = &grammar(text).terminals[TerminalId::new(2)];
    assert_eq!((plus.number, plus.precedence.is_some()), (Some(300), true));
}

#[test]
fn the_token_numbered_zero_is_the_end_of_input() {
    let grammar = grammar("%token END 0 \"end of file\"\n%%\ns: 'a' \"end of file\";");
    assert_eq!(grammar.terminals.len(), 3);
    assert!(grammar.terminals[TerminalId::END].used);
}

#[test]
fn a_mid_rule_action_sees_the_symbols_before_it() {
    let text = "%%\ns: 'a'[x] <u8>{ one }[y] { two } 'b' { three };";
    assert_eq!(
        productions(text),
        ["$@1 -> ε", "$@2 -> ε", "s -> 'a' $@1 $@2 'b'"]
    );
    let grammar = grammar(text);
    let second = &grammar.productions.as_slice()[2];
    let Semantics::User { action, .. } = second.semantics else {
        panic!("no action")
    };
    let inputs = grammar.actions[action].inputs.iter();
    let inputs: Vec<_> = inputs
        .map(|input| format!("{}: {}", input.name.as_ref().unwrap(), input.ty))
        .collect();
    assert_eq!(inputs, ["x: &'input str", "y: u8"]);
    assert_eq!(second.context.len(), 2);
}

#[test]
fn the_directives_of_glr_are_checked() {
    let rules = "%%\ns: 'a' %dprec 1 %merge <f> | 'b' %dprec 2;";
    for opening in [
        "%glr-parser",
        "%nondeterministic-parser",
        "%skeleton \"glr.cc\"",
    ] {
        assert_eq!(headlines(&format!("{opening}\n{rules}")), [""; 0]);
    }
    assert_eq!(
        headlines(rules),
        ["2:8 warning: `%dprec` and `%merge` affect only GLR parsers"]
    );
    assert_eq!(
        headlines("%glr-parser\n%%\ns: 'a' %dprec 0 | %?{ ok } 'b' %merge <f> %merge <g>;"),
        [
            "3:8 error: `%dprec` needs a number from 1 on",
            "3:19 warning: a predicate is never evaluated",
            "3:43 error: a production can have only one `%merge`",
        ]
    );
}

#[test]
fn one_run_reports_every_syntax_error() {
    let said = headlines(
        "%tokn A\n%expect x\n%%\na: b ) c;\nb 'x';\nc: '\\q' %empty;\nd: 'e' - 'f';\ne: ('x';",
    );
    assert_eq!(
        said,
        [
            "1:1 error: unknown directive `%tokn`",
            "2:9 error: expected a number, found `x`",
            "4:6 error: expected a symbol, `|` or `;`, found `)`",
            "5:3 error: expected `:`, found `'x'`",
            "6:5 error: invalid escape `\\q`",
            "6:9 error: `%empty` in a production that is not empty",
            "7:8 error: unexpected `-`",
            "8:4 error: this group is never closed",
        ]
    );
}

#[test]
fn one_run_reports_every_misused_name() {
    let text = "%token T 1 U 1\n%left T\n%right T\n%type <A> s\n%type <B> s\n%start T\n%%\n\
                s: x x y %prec s | '' | T[n] U[n];\nT: 'a';";
    assert_eq!(
        headlines(text),
        [
            "1:12 error: two tokens have the number 1",
            "3:8 error: `T` is given a second precedence",
            "5:8 error: `s` is given a second type",
            "6:8 error: the start symbol cannot be a token",
            "8:4 error: `x` is not defined",
            "8:8 error: `y` is not defined",
            "8:16 error: `%prec` needs a token",
            "8:20 error: a token cannot be empty",
            "8:32 warning: a second value is named `n`",
            "9:1 error: `T` is a token, so it cannot have rules",
        ]
    );
}

#[test]
fn whatever_is_left_open_is_shown_where_it_opens() {
    for (open, what) in [
        ("{ {}", "block"),
        ("/* a", "comment"),
        ("'a", "literal"),
        ("<T", "type"),
        ("%{", "block"),
    ] {
        assert_eq!(
            headlines(&format!("%%\ns: {open}")),
            [format!("2:4 error: this {what} is never closed")]
        );
    }
}

#[test]
fn typos_get_the_nearest_name() {
    assert_says("%%\nexpr: 'n' | exrp '!';", &["did you mean `expr`?"]);
    assert_says("%lef '+'\n%%\ns: 'a';", &["did you mean `%left`?"]);
    assert_says(
        "%define lr.type ieler\n%%\ns: 'a';",
        &["did you mean `ielr`?"],
    );
    assert_says(
        "%define lr.typ ielr\n%%\ns: 'a';",
        &["did you mean `lr.type`?"],
    );
    assert_says(
        "%left MINUS\n%%\ns: 'a' %prec MINSU;",
        &["did you mean `MINUS`?"],
    );
    assert_says(
        "%type <u8> stmts\n%%\nstmt: 'a';",
        &["did you mean `stmt`?"],
    );
}

#[test]
fn pasted_characters_and_mixed_notations_are_named() {
    assert_says("%%\ns:\u{a0}'a';", &["non-breaking space"]);
    assert_says("%%\ns: “a”;", &["curly"]);
    assert_says("%%\ns -> 'a';", &["not by an arrow"]);
    assert_says("%token A\ns: A;\n%%", &["put a line with `%%`"]);
    assert_says("%token A\ns: A;", &["a yacc grammar has `%%`"]);
    assert_says("%%\n", &["no rules"]);
}

#[test]
fn useless_parts_are_dropped_with_warnings() {
    let text = "%token SPARE\n%%\ns: 'a' | loop lost;\nloop: loop 'b';\nlost: 'c';\nf(x): x;";
    assert_eq!(productions(text), ["s -> 'a'"]);
    assert_eq!(
        headlines(text),
        [
            "1:8 warning: token `SPARE` is unused",
            "4:1 warning: rule `loop` is useless",
            "5:1 warning: rule `lost` is useless",
            "6:1 warning: rule `f` is useless",
        ]
    );
    assert_eq!(
        headlines("%%\ns: s 'a';"),
        ["2:1 error: the start symbol `s` derives no sentence"]
    );
}

#[test]
fn no_prefix_of_a_grammar_makes_the_reader_panic() {
    let yacc = "%{ é %}%token <a> A 1 _(\"é\") %define x {y}\n%%\nf(x)[r]: <T>(x ** ',' {é} | '\\x41')? f(A)[n] %prec A;\ns: f(s*)\n%% é";
    let textbook = "1. <a b> ::= 'x' | ε\n  | E′ →\nS -> aSb || \\epsilon";
    for text in [yacc, textbook] {
        let cuts = text.char_indices().map(|(at, _)| text.split_at(at));
        let faulty = cuts
            .flat_map(|(head, tail)| [head, tail])
            .filter(|part| !headlines(part).is_empty());
        assert!(faulty.count() > text.len() / 2);
    }
}

#[test]
fn a_syntax_error_hides_only_the_names_that_it_spoils() {
    let said = headlines("%tokn A\n%%\ns: A b c exrp;\nb -> 'x';\nc: ) ;\nexpr: 'y';");
    let undefined: Vec<_> = said
        .iter()
        .filter(|line| line.contains("not defined"))
        .collect();
    assert_eq!(undefined, ["3:10 error: `exrp` is not defined"]);
    assert_eq!(said.len(), 4, "{said:?}");
}

#[test]
fn rarer_corners_of_bisons_format() {
    let text = "%type <Map<u8,\n    u8>> s\n%%\ns: YYUNDEF;";
    assert_eq!(productions(text), ["s -> YYUNDEF"]);
    assert_says(
        "%define lr.default-reduction mots\n%%\ns: 'x';",
        &["did you mean `most`?"],
    );
}
