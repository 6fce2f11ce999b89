//! What the builders of trees share: their command line, their clock and their checksum.
//!
//! ```text
//! PROGRAM LANGUAGE build TEXTS        builds a tree for each text; NUL bytes part them
//! PROGRAM LANGUAGE keep TEXT KEYS     types each key and takes it back; the text stays valid
//! PROGRAM LANGUAGE break TEXT KEYS    the same, with keys that make an error
//! ```
//!
//! Each line of `KEYS` has an offset, a space and the number of an ASCII character.

use std::ops::Range;
use std::time::{Duration, Instant};

/// Walking a whole tree takes far longer than an edit, so only one key in this many is checked.
const KEYS_FOR_A_CHECK: usize = 25;

/// A checksum of where some kinds of node start, on which all the grammars of a language agree.
#[derive(Debug, Default, PartialEq)]
pub struct Landmarks {
    count: u64,
    sum: u64,
}

impl Landmarks {
    /// Notes a node. `kind` is the position of its kind in the language's list.
    pub fn add(&mut self, kind: usize, start: usize) {
        self.count += 1;
        self.sum += (kind as u64 + 1) * start as u64;
    }
}

/// A text and its tree, as an editor holds them.
pub trait Editor {
    /// Replaces `range`, and gives the time that it took to bring the tree up to date.
    fn edit(&mut self, range: Range<usize>, new: &str) -> Duration;

    /// Notes the tree's landmarks.
    fn survey(&self, landmarks: &mut Landmarks);

    /// Panics if the tree is not that of the text, as far as the contender promises that.
    fn check(&self) {}
}

/// The argument at this position of the command line.
pub fn argument(position: usize) -> String {
    std::env::args()
        .nth(position)
        .expect("an argument is missing")
}

/// The file that holds the text or texts.
pub fn input() -> String {
    std::fs::read_to_string(argument(3)).expect("the input can be read")
}

/// What `work` gives, and the time that it takes.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (work(), start.elapsed())
}

/// Times `build` on each of `texts`. Surveying and dropping a tree are not timed.
pub fn time_building<'a, Tree>(
    texts: &'a str,
    mut build: impl FnMut(&'a str) -> Tree,
    survey: impl Fn(&Tree, &str, &mut Landmarks),
) {
    let mut total = Duration::ZERO;
    for text in texts.split('\0') {
        let (tree, time) = timed(|| build(text));
        total += time;
        let mut landmarks = Landmarks::default();
        survey(&tree, text, &mut landmarks);
        println!("{landmarks:?}");
    }
    eprintln!("seconds: {}", total.as_secs_f64());
}

/// Gives the mean time of a key. Taking it back is not timed.
pub fn time_keys(mut editor: impl Editor) {
    let keeps_syntax = argument(2) == "keep";
    let keys = std::fs::read_to_string(argument(4)).expect("the keys can be read");
    let mut total = Duration::ZERO;
    for (index, line) in keys.lines().enumerate() {
        let (at, key) = line.split_once(' ').expect("a line has two numbers");
        let at: usize = at.parse().expect("an offset is a number");
        let key = char::from(key.parse::<u8>().expect("a key is a number"));
        let is_checked = index % KEYS_FOR_A_CHECK == 0;

        total += editor.edit(at..at, &key.to_string());
        if is_checked {
            editor.check();
        }
        // Each parser makes something else of a broken text, so that is compared once mended.
        if is_checked && keeps_syntax {
            print_landmarks(&editor);
        }
        editor.edit(at..at + 1, "");
        if is_checked && !keeps_syntax {
            print_landmarks(&editor);
        }
    }
    let mean = total.as_secs_f64() / keys.lines().count() as f64;
    eprintln!("seconds: {mean}");
}

fn print_landmarks(editor: &impl Editor) {
    let mut landmarks = Landmarks::default();
    editor.survey(&mut landmarks);
    println!("{landmarks:?}");
}
