//! Tests of the `wool` and `woolc` commands.

mod folder;
mod jvm;
mod limits;
mod random;
mod woolc;

use corpus::{Corpus, VROOM_MODES};
use manual::Page;

const COMMAND: &str = env!("CARGO_BIN_EXE_wool");
const CORPUS: Corpus = Corpus {
    command: COMMAND,
    extension: "wl",
    comment: "#",
};

#[test]
fn programs_do_what_their_comments_expect() {
    CORPUS.check_folder("tests/programs", &VROOM_MODES);
}

#[test]
fn the_example_works() {
    CORPUS.check_folder("../../examples/wool", &VROOM_MODES);
}

#[test]
fn the_manual_is_true() {
    Page::read("docs/wool.md").replay(COMMAND);
}

#[test]
fn the_other_commands_show_the_program() {
    Page::read("languages/wool/tests/commands.md").replay(COMMAND);
}

#[test]
fn it_does_not_matter_how_a_file_is_saved() {
    CORPUS.check_odd_files(
        r#"(* Größe *) class Main inherits IO { main() : Object { {
  outStr("café\
crème\n");
  # expect: café
  # expect: crème
  1 / 0; # runtime error: division by zero
} } } # the end
"#,
    );
}
