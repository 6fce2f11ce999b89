//! Our contender. With the task `keys-keep` or `keys-break` it chooses the keys of a race instead.

use std::ops::Range;
use std::time::Duration;

use parse_runtime::{Span, Tree};
use trees_ours::{Language, for_chosen_language};
use trees_trial::{Editor, Landmarks};

const KEYS: &[u8] = b"xe1 \n.,=:\"()[]{}";
const KEYS_IN_A_RACE: usize = 50;

fn main() {
    for_chosen_language!(run);
}

fn run<L: Language>() {
    let text = trees_trial::input();
    match trees_trial::argument(2).as_str() {
        "build" => trees_trial::time_building(
            &text,
            |text| L::parse(text).expect("the text is valid"),
            |tree, text, landmarks| {
                let rest = (tree.leaves()).try_fold(text.as_bytes(), |rest, leaf| {
                    rest.strip_prefix(leaf.text().as_ref())
                });
                assert!(
                    rest.is_some_and(<[u8]>::is_empty),
                    "the leaves are not the text"
                );
                survey::<L>(tree, landmarks);
            },
        ),
        "keys-keep" => choose_keys::<L>(&text, true),
        "keys-break" => choose_keys::<L>(&text, false),
        _ => trees_trial::time_keys(Buffer(L::open(&text))),
    }
}

fn nodes<'a, Text: ?Sized>(tree: &'a Tree<Text>) -> impl Iterator<Item = (&'a str, Span)> {
    let all = tree.root().descendants();
    all.filter(|node| !node.is_token())
        .map(|node| (node.name(), node.span()))
}

fn survey<L: Language>(tree: &Tree<L::Text>, landmarks: &mut Landmarks) {
    for (name, span) in nodes(tree) {
        if let Some(kind) = L::KINDS.iter().position(|&kind| kind == name) {
            landmarks.add(kind, span.start);
        }
    }
}

/// Draws keys and places at random, and prints those after which the text is valid, or is not.
fn choose_keys<L: Language>(text: &str, stays_valid: bool) {
    let mut document = L::open(text);
    let mut random = fastrand::Rng::with_seed(1);
    let mut found = 0;
    while found < KEYS_IN_A_RACE {
        let at = text.floor_char_boundary(random.usize(..text.len()));
        let key = KEYS[random.usize(..KEYS.len())];
        document.type_over(at..at, &char::from(key).to_string());
        if document.outcome().1.is_empty() == stays_valid {
            println!("{at} {key}");
            found += 1;
        }
        document.type_over(at..at + 1, "");
    }
}

struct Buffer<L>(L);

impl<L: Language> Editor for Buffer<L> {
    fn edit(&mut self, range: Range<usize>, new: &str) -> Duration {
        trees_trial::timed(|| self.0.type_over(range, new)).1
    }

    fn survey(&self, landmarks: &mut Landmarks) {
        survey::<L>(self.0.outcome().0, landmarks);
    }

    fn check(&self) {
        let (tree, errors) = self.0.outcome();
        let fresh = L::parse_recovering(tree.text());
        assert_eq!(errors, fresh.errors);
        let fresh = fresh.value.expect("there is always a tree");
        assert!(nodes(tree).eq(nodes(&fresh)), "a fresh parse differs");
    }
}
