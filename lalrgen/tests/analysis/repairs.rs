//! Recovery on random grammars against brute force, its bounds, and the wording of its messages.

use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::grammar::Symbol;
use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::packed::DefaultReductions;
use lalrgen::internals::sets::Shortest;
use parse_runtime::{Edit, ParseError};

use crate::{analysis, random, rendered};

const BLOCKS: &str = "%token x\n%left '+' '-' '*' '/'\n%%
    block: %empty | stmt block;
    stmt: x '=' expr ';' | \"if\" expr \"then\" block (\"else\" block)? \"end\" | '{' block '}';
    expr: x | expr '+' expr | expr '-' expr | expr '*' expr | expr '/' expr
        | '(' expr ')' | '[' expr ** ',' ']' | \"nil\" | \"true\" | \"false\" | '0' | '1' | '2';";

struct Outcome {
    tree: Option<String>,
    errors: Vec<ParseError>,
    steps: u64,
}

fn interpreter(analysis: &Analysis) -> Result<Interpreter<'_>, diagnostics::Diagnostic> {
    let grammar = &analysis.grammar;
    Interpreter::new(analysis, DefaultReductions::of(grammar))
}

fn run(analysis: &Analysis, text: &str, on_error: OnError) -> Outcome {
    let (interpreter, tokens) = (
        interpreter(analysis).unwrap(),
        analysis.grammar.read_words(text),
    );
    let (parsed, steps) = interpreter.parse_counting(0, text, tokens, on_error, |_| {});
    let tree = parsed.value.map(|tree| tree.to_string());
    Outcome {
        tree,
        errors: parsed.errors,
        steps,
    }
}

fn messages(grammar: &str, text: &str) -> Vec<String> {
    let errors = run(&analysis(grammar), text, OnError::Recover).errors;
    errors.iter().map(ToString::to_string).collect()
}

/// `text` after the edits that `errors` name. A later deletion may cover earlier edits.
fn edited(text: &str, errors: &[ParseError]) -> String {
    // What stands before each byte, and the byte itself.
    let mut cells: Vec<(String, String)> = text
        .chars()
        .chain([' '])
        .map(|c| (String::new(), c.to_string()))
        .collect();
    for edit in errors.iter().flat_map(ParseError::repair) {
        let (span, token) = match edit {
            Edit::Insert { token, at } => (*at..*at, token.as_str()),
            Edit::Replace { span, with, .. } => (span.range(), with.as_str()),
            Edit::Delete { span, .. } => (span.range(), ""),
            _ => unreachable!(),
        };
        span.clone().for_each(|at| cells[at].1.clear());
        span.clone().skip(1).for_each(|at| cells[at].0.clear());
        cells[span.start].0 += &format!(" {} ", token.trim_matches('`'));
    }
    cells
        .into_iter()
        .flat_map(|(before, own)| [before, own])
        .collect()
}

/// Each conflict-free random grammar, with random strings and slightly damaged sentences.
fn random_cases() -> impl Iterator<Item = (String, Analysis, Vec<Vec<String>>)> {
    let mut rng = fastrand::Rng::with_seed(3);
    random::grammars(700).filter_map(move |(text, _)| {
        let analysis = analysis(&text);
        let grammar = &analysis.grammar;
        let words: Vec<String> = grammar.words().iter().skip(2).cloned().collect();
        let sentence =
            Shortest::new(grammar).string(grammar, Symbol::Nonterminal(grammar.starts[0].symbol));
        let inputs = (0..12).map(|round| {
            let start = sentence.iter().filter(|_| round < 6);
            let mut input: Vec<String> =
                start.map(|&token| grammar.words()[token].clone()).collect();
            for _ in 0..=rng.usize(..if round < 6 { 2 } else { 12 }) {
                input.insert(rng.usize(..=input.len()), rng.choice(&words)?.clone());
            }
            Some(input)
        });
        let inputs = inputs.collect::<Option<_>>()?;
        (analysis.conflicts.is_empty() && interpreter(&analysis).is_ok())
            .then_some((text, analysis, inputs))
    })
}

#[test]
fn the_named_edits_give_a_sentence_with_the_recovered_tree() {
    let mut repaired = 0;
    for (grammar, analysis, inputs) in random_cases() {
        for text in inputs.iter().map(|input| input.join(" ")) {
            let Outcome { tree, errors, .. } = run(&analysis, &text, OnError::Recover);
            let strict = run(&analysis, &text, OnError::Stop).errors;
            assert_eq!(
                errors.first().map(ParseError::span),
                strict.first().map(ParseError::span)
            );
            if tree.as_ref().is_some_and(|it| !it.starts_with("(error")) {
                let again = run(&analysis, &edited(&text, &errors), OnError::Stop);
                assert_eq!(again.tree, tree, "{text:?} with {errors:#?} in\n{grammar}");
                repaired += usize::from(!errors.is_empty());
            }
        }
    }
    assert!(repaired > 1000, "{repaired}");
}

#[test]
fn where_brute_force_finds_one_lost_token_there_is_one_error() {
    let mut checked = 0;
    for (grammar, analysis, inputs) in random_cases() {
        let words = analysis.grammar.words();
        for input in inputs {
            let is_sentence = |input: &[String]| {
                run(&analysis, &input.join(" "), OnError::Stop)
                    .tree
                    .is_some()
            };
            let cures = |at: usize, word: &String| {
                is_sentence(&[&input[..at], std::slice::from_ref(word), &input[at..]].concat())
            };
            if input.len() < 6
                && !is_sentence(&input)
                && (0..=input.len()).any(|at| words.iter().skip(2).any(|word| cures(at, word)))
            {
                let Outcome { tree, errors, .. } =
                    run(&analysis, &input.join(" "), OnError::Recover);
                assert!(
                    tree.is_some() && errors.len() == 1,
                    "{input:?} gives {errors:#?} in\n{grammar}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn recovery_takes_linear_work() {
    let blocks = analysis(BLOCKS);
    let mut rng = fastrand::Rng::with_seed(1);
    let words = [
        "x ", "0 ", "if ", "then ", "end\n", "( ", ") ", "{ ", "} ", "= ", "+ ", "; ", "# ",
    ];
    let noise: String = (0..300).map(|_| words[rng.usize(..words.len())]).collect();
    // The closer that is tried at each error unwinds the whole right-recursive list.
    for (head, piece) in [
        ("{ ", "x = x ; x = x ; ;\n"),
        ("", "if x then\n"),
        ("x = ", "( x x + "),
        ("", &noise),
    ] {
        let steps = |tokens: usize| {
            let text = head.to_owned() + &piece.repeat(tokens / piece.split_whitespace().count());
            run(&blocks, &text, OnError::Recover).steps
        };
        let (small, large) = (steps(1_800), steps(7_200));
        assert!(large < 5 * small, "{piece:?}: {small} steps, then {large}");
    }
}

#[test]
fn an_error_rule_that_never_finds_its_token_takes_linear_work() {
    let lines = analysis("%token x\n%%\nlines: line*; line: x x ';' | error '!';");
    let steps = |count| run(&lines, &"x ; x x ; ".repeat(count), OnError::Recover).steps;
    assert!(steps(2000) < 5 * steps(500));
}

#[test]
fn distant_text_does_not_change_a_repair() {
    let (blocks, near) = (analysis(BLOCKS), "x = 1 * 2 ;\n".repeat(800));
    let repair = |far: &str| {
        let text = format!("{far}{near}x = 1 2 ;\n{near}{far}");
        let errors = run(&blocks, &text, OnError::Recover).errors;
        let own = errors
            .iter()
            .find(|error| error.span().start == far.len() + near.len() + 6);
        own.unwrap().suggestion()
    };
    for far in ["", &"x = 1 + 2 ;\n".repeat(3000), &"x = ) ; ".repeat(300)] {
        assert_eq!(repair(far).unwrap(), "insert `*`");
    }
}

#[test]
fn a_lost_closer_goes_where_the_indentation_ends() {
    let inner = "if x then\n  if x then\n    x = 1 ;\n  else\n    x = 2 ;\n  x = 0 ;\nend\n";
    let text = inner.to_owned() + &"x = x ;\n".repeat(2000);
    let [message] = &messages(BLOCKS, &text)[..] else {
        panic!()
    };
    assert!(
        message.ends_with("(insert `end` at 5:12, to close the `if` at 2:3)"),
        "{message}"
    );
    let tree = run(&analysis(BLOCKS), &text, OnError::Recover).tree;
    let meant = text.replacen("2 ;", "2 ; end", 1);
    assert_eq!(tree, run(&analysis(BLOCKS), &meant, OnError::Stop).tree);

    let tabs = messages(BLOCKS, "{\r\n\t{\r\n\t\tx = 1 ;\r\n\tx = 2 ;\r\n}\r\n");
    assert!(
        tabs[0].ends_with("(insert `}` at 3:10, to close the `{` at 2:2)"),
        "{tabs:?}"
    );
}

#[test]
fn several_lost_closers_are_placed_one_by_one() {
    let meant = "if x then\n  if x then\n    x = 1 ;\n  end\n  x = 0 ;\nend\nx = 2 ;\n".repeat(12);
    let blocks = analysis(BLOCKS);
    let Outcome { tree, errors, .. } =
        run(&blocks, &meant.replace("  end\n", ""), OnError::Recover);
    assert_eq!(tree, run(&blocks, &meant, OnError::Stop).tree);
    assert_eq!(errors.iter().flat_map(ParseError::opener).count(), 12);
}

#[test]
fn a_long_list_is_summed_up_without_declarations() {
    let expected = |text| {
        messages(BLOCKS, text)[0]
            .split(['(', ':'])
            .nth(2)
            .unwrap()
            .trim()
            .to_owned()
    };
    assert_eq!(expected("x = ;"), "unexpected `;`, expected an expression");
    let many = BLOCKS.replace(
        "| '(' expr",
        "| expr ('<' | '>' | '&' | '|' | '^') expr %prec '+' | '(' expr",
    );
    let many = many.replace("%left", "%left '<' '>' '&' '|' '^'");
    assert_eq!(
        messages(&many, "if x x = 1 ; end"),
        ["1:6: unexpected `x`, expected `then` or an operator (insert `then`)"]
    );
}

#[test]
fn a_wording_serves_the_levels_below_its_rule_and_nothing_else() {
    let grammar = "%token x y\n%nterm sum \"a sum\" type \"a type\"\n%%
        s: x ':' type '=' sum '.' name; type: name; name: x;
        sum: sum '+' term | term; term: x | y | '(' sum ')';";
    let message = |text| run(&analysis(grammar), text, OnError::Stop).errors[0].message();
    assert_eq!(message("x : x = x + ."), "unexpected `.`, expected a sum");
    assert_eq!(message("x : ="), "unexpected `=`, expected a type");
    assert_eq!(message("x : x = x . ."), "unexpected `.`, expected x");
}

#[test]
fn a_hidden_token_is_taken_but_never_listed_or_inserted() {
    let grammar = "%token x\n%hidden \"!=\"\n%%\ns: x (\"!=\" | \"~=\") x;";
    assert_eq!(
        messages(grammar, "x x"),
        ["1:3: unexpected `x`, expected `~=` (insert `~=`)"]
    );
    assert_eq!(messages(grammar, "x != x"), [""; 0]);
}

#[test]
fn a_mistake_has_its_words_wherever_its_rule_can_start() {
    let declarations =
        "%mistake expr \"no trailing comma\": '[' expr ',' ']'\n%mistake \"not yet\": x '=' _\n";
    let grammar = declarations.to_owned() + BLOCKS;
    assert_eq!(
        messages(&grammar, "if [ 1 , 2 , ] then end"),
        ["1:14: unexpected `]`: no trailing comma"]
    );
    assert_eq!(
        messages(&grammar, "{ x = ; }"),
        ["1:7: unexpected `;`: not yet"]
    );
}

#[test]
fn an_example_that_is_no_mistake_stops_the_build() {
    for (declarations, complaint) in [
        ("%mistake \"a\": x '=' x\n", "this example is not a mistake"),
        (
            "%mistake \"a\": x x '='\n",
            "goes wrong before its last token",
        ),
        (
            "%mistake \"a\": x '=' x x\n%mistake \"b\": x '=' '1' x\n",
            "cannot tell two mistakes apart",
        ),
    ] {
        let text = declarations.to_owned() + BLOCKS;
        let said = rendered(&text, &[interpreter(&analysis(&text)).err().unwrap()]);
        assert!(said.contains(complaint), "{said}");
    }
    crate::assert_says(
        &format!("%hidden expr\n{BLOCKS}"),
        &["`expr` is not a token"],
    );
    crate::assert_says(
        &format!("%mistake exrp \"a\": x x\n{BLOCKS}"),
        &["did you mean `expr`"],
    );
}
