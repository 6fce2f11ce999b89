//! Random well-typed programs, on which every engine must agree.
//!
//! `GROO_SEEDS=START..END` tries other seeds than the usual ones.

mod classes;
mod collections;
mod expr;
mod program;
mod stmt;
mod types;

use std::ops::Range;

use crate::harness::{ENGINES, Folder, RUNTIME_ERROR};

/// Pieces of text that show that the generator reaches each part of the language.
const FEATURES: [&str; 24] = [
    "private ",
    "super(",
    " is C",
    " as C",
    ".kind(",
    "+=",
    "%=",
    "..",
    "_, ",
    ".has(",
    ".remove(",
    ".keys()",
    ".sort(",
    ".split(",
    ".join(",
    ".replace(",
    ".trim()",
    ".code()",
    ".startsWith(",
    "character(",
    "isInt(",
    "fixed(",
    "<a href",
    "printError(",
];

fn seeds() -> Range<u64> {
    let Ok(range) = std::env::var("GROO_SEEDS") else {
        return 0..40;
    };
    let (start, end) = range.split_once("..").expect("GROO_SEEDS is START..END");
    start.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn the_engines_agree_on_random_programs() {
    let (mut tried, mut finished, mut lines) = (0, 0, 0);
    let mut unused = FEATURES.to_vec();
    for seed in seeds() {
        let program = program::generate(seed);
        unused.retain(|feature| !program.contains(feature));
        let folder = Folder::with(&program);
        let [reference, others @ ..] = ENGINES.map(|it| folder.groo(&format!("run {it} a.groo")));
        let is_accepted = matches!(reference.status, Some(0 | RUNTIME_ERROR));
        assert!(is_accepted, "seed {seed}:\n{program}\n{}", reference.stderr);
        for (outcome, engine) in others.iter().zip(&ENGINES[1..]) {
            assert!(
                *outcome == reference,
                "seed {seed}:\n{program}\n`run {engine}` gives {outcome:#?}\ngri gives {reference:#?}"
            );
        }
        tried += 1;
        finished += usize::from(reference.status == Some(0));
        lines += reference.stdout.lines().count();
    }
    assert_eq!(unused, [""; 0], "no program has these");
    // Programs that fail at once, or print nothing, would agree too.
    assert!(
        2 * finished >= tried,
        "{finished} of {tried} ran to their end"
    );
    assert!(
        lines >= 30 * tried,
        "{tried} programs printed {lines} lines"
    );
}
