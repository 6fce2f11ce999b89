//! Random grammars through Bison and a C compiler, whose parser must give the same values.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use lalrgen::internals::grammar::{Grammar, LrKind, NonterminalId, Symbol};
use lalrgen::internals::interpreter::OnError;
use lalrgen::internals::sets::First;
use lalrgen::internals::tables::Action;
use parse_runtime::ParseErrorKind;

use crate::random::{self, Extras, WORDS};
use crate::twin::{Subject, analysis};
use crate::values::sorted;

/// Parses each of its arguments, and prints a line for each: its value, or the error.
const DRIVER: &str = r#"
%union { char *text; }
%type <text> 'a' 'b' 'c' S A B C
%code top {
  #define _GNU_SOURCE
  #include <stdio.h>
  #include <string.h>
}
%code {
  static char *next, *result;
  static char *join(YYSTYPE a, YYSTYPE b) { asprintf(&a.text, "%s|%s", a.text, b.text); return a.text; }
  static char *other(YYSTYPE a, YYSTYPE b) { return join(a, b); }
  static void yyerror(const char *message) { puts(message); }
  static int yylex(void) {
    while (*next == ' ') next++;
    yylval.text = strndup(next, 1);
    return *next ? *next++ : 0;
  }
  int main(int count, char **inputs) {
    for (int i = 1; i < count; i++) {
      next = inputs[i];
      if (yyparse() == 0) puts(result);
    }
  }
}
%start top
"#;

/// The grammar of `text` with the actions of [`values`](crate::values) in C.
fn with_actions(text: &str, grammar: &Grammar) -> String {
    let mut result = text.to_owned();
    for (index, production) in grammar.productions.iter().enumerate().skip(1).rev() {
        let end = production.span.start + text[production.span.start..].find(';').unwrap();
        let formats = "(%s)".repeat(production.rhs.len());
        let values: String = (1..=production.rhs.len())
            .map(|n| format!(", ${n}"))
            .collect();
        let action = format!(" {{ asprintf(&$$, \"{index}{formats}\"{values}); }}");
        result.insert_str(end, &action);
    }
    format!("{DRIVER}{result}top: S {{ result = $1; }};\n")
}

/// Bison's parser does not end on a rule that derives itself, or on hidden left recursion.
fn can_bison_take(grammar: &Grammar) -> bool {
    let nullable = First::new(grammar).nullable;
    let all_nullable = |symbols: &[Symbol]| symbols.iter().all(|&it| nullable.symbol(it));
    // A rule, one that it can start with, whether empty symbols hide that, and whether that is all.
    let mut starts: BTreeSet<(NonterminalId, NonterminalId, bool, bool)> = BTreeSet::new();
    for production in &grammar.productions {
        for (position, symbol) in production.rhs.iter().enumerate() {
            let (before, after) = (&production.rhs[..position], &production.rhs[position + 1..]);
            if let Some(first) = symbol.nonterminal().filter(|_| all_nullable(before)) {
                starts.insert((production.lhs, first, position > 0, all_nullable(after)));
            }
        }
    }
    for _ in &grammar.nonterminals {
        for (a, b, hides, is_all) in starts.clone() {
            for (_, c, also_hides, is_also_all) in starts.clone().into_iter().filter(|it| it.0 == b)
            {
                starts.insert((a, c, hides || also_hides, is_all && is_also_all));
            }
        }
    }
    !starts
        .iter()
        .any(|&(a, b, hides, is_all)| a == b && (hides || is_all))
}

fn run(folder: &Path, program: &str, arguments: &[impl AsRef<std::ffi::OsStr>]) -> String {
    let mut command = Command::new(program);
    let outcome = command.args(arguments).current_dir(folder).output();
    let outcome = outcome.unwrap_or_else(|error| panic!("{program}: {error}"));
    let errors = String::from_utf8_lossy(&outcome.stderr);
    assert!(outcome.status.success(), "{program}: {errors}");
    String::from_utf8(outcome.stdout).unwrap()
}

/// What Bison's parser prints for each of the `inputs`.
fn run_bison(text: &str, grammar: &Grammar, inputs: &[String]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("g.y"), with_actions(text, grammar)).unwrap();
    run(folder, "bison", &["-Wnone", "-o", "g.c", "g.y"]);
    run(folder, "cc", &["-w", "-o", "g", "g.c"]);
    run(folder, folder.join("g").to_str().unwrap(), inputs)
}

/// Every string of up to five words.
fn inputs() -> Vec<String> {
    let mut inputs = vec![String::new()];
    for index in 0..121 {
        inputs.extend(WORDS.map(|word| format!("{}{word} ", inputs[index])));
    }
    inputs
}

/// Whether some node of a value has two readings with the same production and the same cuts.
///
/// Bison misses an ambiguity in a child if one stack has finished the parent before another has
/// finished the child. It may then merge the two parents, which is not what its manual describes.
fn repeats_a_reading(value: &str) -> bool {
    /// The readings of an open node: each one's production and cuts, and its number of tokens.
    type Readings = Vec<(String, usize)>;
    let mut open: Vec<Readings> = vec![vec![Default::default()]; 2];
    for character in value.chars().chain([')']) {
        let (shape, tokens) = match character {
            '(' | '|' => {
                open.extend((character == '(').then(Vec::new));
                open.last_mut().unwrap().push(Default::default());
                continue;
            }
            ')' => {
                let readings = open.pop().unwrap();
                if BTreeSet::from_iter(&readings).len() < readings.len() {
                    return true;
                }
                (format!("({})", readings[0].1), readings[0].1)
            }
            _ => (character.to_string(), character.is_alphabetic().into()),
        };
        let reading = open.last_mut().unwrap().last_mut().unwrap();
        *reading = (reading.0.clone() + &shape, reading.1 + tokens);
    }
    false
}

#[test]
#[ignore = "needs Bison"]
fn values_equal_bisons() {
    let inputs = inputs();
    let (mut grammars, mut values, mut merged, mut in_order, mut ambiguous) = (0, 0, 0, 0, 0);
    let (mut missed, mut ranked) = (0, 0);
    for seed in 0.. {
        let extras = [Extras::None, Extras::Precedence][seed as usize % 2];
        let mut random = Rng::with_seed(seed);
        let text = random::grammar(&mut |count| random.usize(..count), extras);
        let Some(analysis) = analysis(&text, LrKind::Lalr) else {
            continue;
        };
        // Bison 3.8.2 writes broken C for a `%merge` in a useless rule, and may fail an assertion
        // where `%nonassoc` leaves a conflict.
        let has_useless_rule = analysis.grammar.production_count() < text.matches(';').count();
        let forbids = analysis
            .conflicts
            .iter()
            .any(|it| it.chosen == Action::Error);
        if has_useless_rule
            || forbids
            || analysis.conflicts.is_empty()
            || !can_bison_take(&analysis.grammar)
        {
            continue;
        }
        let (subject, theirs) = (
            Subject::new(&analysis),
            run_bison(&text, &analysis.grammar, &inputs),
        );
        assert_eq!(theirs.lines().count(), inputs.len());
        for (words, theirs) in inputs.iter().zip(theirs.lines()) {
            let ours = subject.value(words, OnError::Stop);
            let is_ambiguous = ours
                .errors
                .iter()
                .any(|it| it.kind() == ParseErrorKind::Ambiguous);
            let agrees = match (theirs, &ours.value) {
                ("syntax error", ours) => ours.is_none(),
                // Bison also says so if it meets two readings of one rank before one of a higher.
                ("syntax is ambiguous", Some(_)) => {
                    ranked += 1;
                    text.contains("%dprec")
                }
                // And it evaluates one reading of the part before a syntax error.
                ("syntax is ambiguous", None) => {
                    ambiguous += usize::from(is_ambiguous);
                    true
                }
                _ if repeats_a_reading(theirs) => {
                    missed += 1;
                    true
                }
                (_, None) => false,
                (_, Some(ours)) => {
                    values += 1;
                    merged += usize::from(ours.contains('|'));
                    in_order += usize::from(ours.contains('|') && ours == theirs);
                    sorted(ours) == sorted(theirs)
                }
            };
            assert!(agrees, "`{words}` gives {ours:?}, not {theirs}:\n{text}");
        }
        grammars += 1;
        if grammars == 100 {
            break;
        }
    }
    println!(
        "{values} values, {merged} merged, {in_order} in Bison's order, {ambiguous} ambiguous"
    );
    println!("Bison missed {missed} ambiguities, and {ranked} higher ranks");
    assert!(missed + ranked < values / 10);
    assert!(values > 500 && merged > 50 && in_order > merged * 2 / 3 && ambiguous > 50);
}
