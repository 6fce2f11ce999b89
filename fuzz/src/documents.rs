//! Edits of documents, each of which must give what a fresh parse does.

use fastrand::Rng;
use trees::{Checked, Language, Model, generics, lists, offside, script};

/// No more edits than this are made of one text.
const MAX_EDITS: usize = 12;

/// The first byte chooses the language and the spacing of checkpoints. Then come the text, and the
/// insertions, each after a `|`.
pub fn edits(bytes: &[u8]) {
    let Some((&choice, rest)) = bytes.split_first() else {
        return;
    };
    let (input, spacing) = (&*String::from_utf8_lossy(rest), usize::from(choice / 4 % 8));
    match choice % 4 {
        0 => edit::<script::YyLanguage>(input, spacing),
        1 => edit::<lists::YyLanguage>(input, spacing),
        2 => edit::<offside::YyLanguage>(input, spacing),
        _ => edit::<generics::YyLanguage>(input, spacing),
    }
}

/// The text stands between faultless ones, which give errors the room to lie apart. Each insertion
/// seeds the choice of its own place, so that the fuzzer can change one edit at a time. Capitals
/// at its end only add to that seed.
fn edit<L: Language>(input: &str, spacing: usize) {
    let mut parts = input.split('|');
    let padding = L::sample(&mut Rng::with_seed(0), 6);
    let text = [&padding, parts.next().unwrap_or_default(), "\n", &padding].concat();
    let mut checked = Checked::<L>::new(&text, spacing);
    for part in parts.take(MAX_EDITS) {
        let seed = part
            .bytes()
            .fold(0_u64, |seed, byte| seed.wrapping_mul(31) ^ u64::from(byte));
        let mut rng = Rng::with_seed(seed);
        let (at, longest) = (rng.usize(..=checked.text.len()), rng.choice([0, 0, 2, 40]));
        let new = part.trim_end_matches(|c: char| c.is_ascii_uppercase());
        checked.edit(at, rng.usize(..=longest.unwrap_or(0)), new);
    }
    Model::new(checked.document.tree()).check(7);
}
