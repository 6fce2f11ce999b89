//! The manual's pages that use both commands.

use std::fs;

use manual::Page;

use crate::harness::Folder;

const LEXGEN: &str = env!("CARGO_BIN_EXE_lexgen");
const LALRGEN: &str = env!("CARGO_BIN_EXE_lalrgen");

#[test]
fn the_labs_are_true() {
    Page::read("docs/labs.md").replay(LEXGEN);
}

#[test]
fn the_guide_for_newcomers_is_true() {
    Page::read("docs/coming-from.md").replay(LEXGEN);
}

#[test]
fn the_page_on_chosen_tokens_is_true() {
    Page::read("docs/token-choice.md").replay(LEXGEN);
}

#[test]
fn the_page_on_trees_is_true() {
    Page::read("docs/trees.md").replay(LEXGEN);
}

#[test]
fn the_page_on_glr_is_true() {
    Page::read("docs/glr.md").replay(LEXGEN);
}

#[test]
fn the_page_on_actions_in_c_is_true() {
    Page::read("docs/c-actions.md").replay(LEXGEN);
}

#[test]
fn the_page_on_captures_is_true() {
    Page::read("docs/captures.md").replay(LEXGEN);
}

#[test]
fn the_reference_is_true_and_has_every_option() {
    let page = Page::read("docs/commands.md");
    page.replay(LEXGEN);
    let text = fs::read_to_string(&page.path).unwrap();
    let folder = Folder::with(&[]);
    for program in [LEXGEN, LALRGEN] {
        let help = folder.run(program, ["-h"], "").stdout;
        let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
        let commands = listed.map_while(|line| line.split_whitespace().next());
        let commands: Vec<_> = commands.filter(|&command| command != "help").collect();
        assert!(commands.contains(&"report"), "{help}");
        for command in commands {
            assert!(text.contains(&format!("| `{command} ")), "{command}");
            let help = folder.run(program, [command, "-h"], "").stdout;
            let words = help.split(|c: char| c != '-' && !c.is_alphabetic());
            for option in words.filter(|word| word.starts_with("--") && *word != "--help") {
                assert!(text.contains(option), "{command} {option}");
            }
        }
    }
}

#[test]
fn the_page_on_views_is_true() {
    Page::read("docs/tree-views.md").replay(LEXGEN);
}
