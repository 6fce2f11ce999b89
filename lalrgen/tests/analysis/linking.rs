//! Linking a grammar with its lexer.

use diagnostics::{Diagnostic, Severity, Source, SourceFile};
use lalrgen::internals::generate::{Options, generate};
use lalrgen::internals::grammar::Grammar;
use lalrgen::internals::input::read_tokens;
use lalrgen::internals::link::link;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::spec::Spec;

const C: &str = "%{\n#include \"y.tab.h\"\n%}\n";

/// The grammar's names for the tokens of `input`, with `?` for one that it lacks and `!` for an error.
#[track_caller]
fn tokens(grammar: &str, lexer: &str, input: impl AsRef<[u8]>) -> String {
    let messages = &mut Vec::new();
    let mut grammar = Grammar::read(&Source::new("a.y", grammar), messages).unwrap();
    let mut spec = Spec::read(&Source::new("a.l", lexer), messages).unwrap();
    link(&mut grammar, &mut spec, Severity::Warning, messages);
    let lexer = CompiledSpec::new(spec, messages).unwrap();
    let tokens = read_tokens(&grammar, &lexer, input.as_ref(), &[]).unwrap();
    let names = tokens
        .iter()
        .map(|token| match token.map(|token| token.kind) {
            Ok(Some(kind)) => grammar.terminals[kind].name.bare(),
            Ok(None) => "?",
            Err(_) => "!",
        });
    names.collect::<Vec<_>>().join(" ")
}

/// The messages of building a parser, each as its severity and its code.
fn messages(grammar: &str, lexer: &str, tree_only: bool) -> String {
    let sources = [Source::new("a.y", grammar), Source::new("a.l", lexer)];
    let (options, mut messages) = (
        Options {
            tree_only,
            ..Options::default()
        },
        Vec::new(),
    );
    let [grammar, lexer] = [0, 1].map(|at| SourceFile::new(&sources, at));
    let rust = generate(grammar, Some(lexer), options, &mut messages);
    assert_eq!(rust.is_none(), diagnostics::has_errors(&messages));
    let show = |it: &Diagnostic| format!("{:?}:{}", it.severity, it.code.unwrap());
    messages.iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_lexer_in_c_gets_no_literals_and_no_aliases() {
    let grammar = "%token DASH LE \"<=\"\n%%\ns: DASH | '-' | '*' | \"<=\";";
    let rules = "%%\n- return DASH;\n";
    assert_eq!(
        tokens(grammar, &format!("{C}{rules}"), "-*<="),
        "DASH ! ! !"
    );
    assert_eq!(tokens(grammar, rules, "-*<="), "- * <=");
}

#[test]
fn a_literal_keeps_its_rule_unless_another_surely_emits_it() {
    let grammar = "%token WORD\n%%\ns: WORD '@' \"word\";";
    for (rules, expected) in [
        ("^@.* '@'\n[a-z]+ WORD", "WORD @ word"),
        ("at '@'\n[a-z]+ WORD\n. ;", "WORD @ word"),
        ("<M>@ '@'\n[0-9]+ \"word\"\n[a-z]+ WORD", "WORD @ WORD"),
        (
            "@ { lexer.begin(Mode::M); return '@'; }\n<M>.+ WORD\nx WORD",
            "WORD @ WORD",
        ),
    ] {
        let lexer = format!("%x M\n%%\n{rules}\n");
        assert_eq!(tokens(grammar, &lexer, "x@word"), expected, "{rules}");
    }
}

#[test]
fn tokens_link_by_bisons_numbers() {
    let lexer = "%{\n#define MINE 259\n#define STOP 0\n%}\n%%\na return 258;\nb return MINE;\n\
                 c return 43;\nd return 400;\ne return STOP;\n. return *yytext;\n";
    let implicit = "%token A B STAR 42\n%%\ns: A B '+' STAR;";
    assert_eq!(tokens(implicit, lexer, "abc*dea"), "A B + STAR ?");
    assert_eq!(tokens("%token A D 400\n%%\ns: A D;", lexer, "ad"), "? D");
}

#[test]
fn the_first_character_may_be_any_byte_and_nul_ends_the_input() {
    let (grammar, rule) = (
        "%%\ns: '\\344' 'a';",
        "%%\n. return (unsigned char) yytext[0];\n",
    );
    assert_eq!(
        tokens(grammar, &format!("%option 8bit\n{rule}"), b"\xE4a\0a"),
        "ä a"
    );
    assert_eq!(tokens(grammar, rule, "äö"), "ä ?");
}

#[test]
fn where_code_is_ignored_bisons_warnings_are_warnings() {
    let (lexer, conflict) = ("%%\na return A;\n", "%token A\n%%\ns: s s | A;");
    let severity = |text: String| text.split(':').next().unwrap().to_owned();
    assert_eq!(severity(messages(conflict, lexer, true)), "Warning");
    assert_eq!(severity(messages(conflict, lexer, false)), "Error");
    assert_eq!(
        severity(messages(&format!("%expect 0\n{conflict}"), lexer, true)),
        "Error"
    );
    let missing = "%token A B\n%%\ns: A | B;";
    assert_eq!(
        messages(missing, lexer, true),
        "Warning:token-never-emitted"
    );
    assert_eq!(messages(missing, lexer, false), "Error:token-never-emitted");
}

#[test]
fn a_cause_comes_before_its_consequences() {
    let (grammar, lexer) = (
        "%token A B\n%%\ns: A | B;",
        format!("{C}%%\n. return find(yytext);\n"),
    );
    let ignoring = "Warning:unfollowable-action Warning:token-never-emitted";
    assert_eq!(messages(grammar, &lexer, true), ignoring);
    assert!(messages(grammar, &lexer, false).starts_with("Error:invalid-rust"));
}

#[test]
fn a_returned_name_may_be_a_variable_unless_the_grammar_declares_it() {
    let lexer = "%{\n#include \"lexer.h\"\n%}\n%%\na return word;\nb return last;\n";
    let shown = |grammar| messages(grammar, lexer, true);
    assert_eq!(
        shown("%token word\n%%\ns: word;\n"),
        "Warning:code-passed-over"
    );
    assert_eq!(shown("%token word last\n%%\ns: word last;\n"), "");
    let in_capitals = lexer.replace("last", "LAST");
    assert_eq!(
        messages("%token word\n%%\ns: word;\n", &in_capitals, true),
        "Warning:code-passed-over"
    );
}
