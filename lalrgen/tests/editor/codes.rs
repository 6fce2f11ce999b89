//! Every message has a code, and the manual lists every code.

use diagnostics::Code;

use crate::cases;

/// Each list of codes, with their meanings, and its heading in the manual.
const LISTS: [(&str, &[Code], &[&str]); 4] = [
    (
        "Lexer specs",
        lexgen::internals::codes::ALL,
        lexgen::internals::codes::MEANINGS,
    ),
    (
        "Grammars",
        lalrgen::internals::codes::ALL,
        lalrgen::internals::codes::MEANINGS,
    ),
    (
        "Either format",
        spec_syntax::codes::ALL,
        spec_syntax::codes::MEANINGS,
    ),
    (
        "Build scripts",
        build_script::codes::ALL,
        build_script::codes::MEANINGS,
    ),
];

#[test]
fn every_message_has_a_listed_code_and_a_place() {
    for specs in cases::faulty() {
        let outcome = specs.run();
        assert!(!outcome.messages.is_empty(), "{specs:?}");
        for message in &outcome.messages {
            let is_listed = |code| LISTS.iter().any(|(_, codes, _)| codes.contains(&code));
            assert!(message.code.is_some_and(is_listed), "{message:?}");
            assert!(message.place().is_some(), "{message:?}");
        }
    }
}

#[test]
fn the_manual_lists_every_code_with_its_meaning() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/messages.md");
    let page = std::fs::read_to_string(page).unwrap().replace("\r\n", "\n");
    let mut tables = String::new();
    for (heading, codes, meanings) in LISTS {
        tables += &format!("\n## {heading}\n\n| Code | Meaning |\n|---|---|\n");
        for (code, meaning) in codes.iter().zip(meanings) {
            let meaning = meaning.trim().trim_end_matches('.').replace('|', "\\|");
            tables += &format!("| `{code}` | {meaning} |\n");
        }
    }
    assert!(
        page.ends_with(&tables),
        "docs/messages.md should end with:\n{tables}"
    );
}
