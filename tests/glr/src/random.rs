//! Small GLR grammars, most of them ambiguous, and inputs for them.

use fastrand::Rng;

/// The tokens of every grammar.
pub const WORDS: [&str; 3] = ["a", "b", "c"];

const RULES: [&str; 4] = ["S", "A", "B", "C"];

/// What a grammar may hold besides plain rules, `%dprec` and `%merge`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extras {
    /// Nothing.
    None,
    /// Declarations of precedence.
    Precedence,
    /// The token `error`.
    ErrorRules,
}

/// The text of a grammar, with each alternative on a line of its own.
pub fn grammar(random: &mut Rng, extras: Extras) -> String {
    let mut text = "%glr-parser\n".to_owned();
    for word in WORDS.iter().filter(|_| extras == Extras::Precedence) {
        let directives = ["%token", "%token", "%left", "%right", "%nonassoc"];
        text += &format!("{} '{word}'\n", directives[random.usize(..5)]);
    }
    text += "%%\n";
    let (rules, words) = (&RULES[..random.usize(1..=4)], &WORDS[..random.usize(1..=3)]);
    for rule in rules {
        let (has_ranks, has_merges) = (random.u8(..3) == 0, random.u8(..3) > 0);
        for _ in 0..random.usize(2..=4) {
            text += &format!("{rule}:");
            for _ in 0..[0, 1, 1, 1, 2, 2, 2, 3, 3, 4][random.usize(..10)] {
                text += &match random.u8(..12) {
                    0 if extras == Extras::ErrorRules => " error".to_owned(),
                    0..7 => format!(" '{}'", words[random.usize(..words.len())]),
                    _ => format!(" {}", rules[random.usize(..rules.len())]),
                };
            }
            if has_ranks && random.u8(..12) > 0 {
                text += &format!(" %dprec {}", random.u8(1..4));
            }
            if has_merges && random.u8(..12) > 0 {
                text += [" %merge <join>", " %merge <other>"][usize::from(random.u8(..12) == 0)];
            }
            text += ";\n";
        }
    }
    text
}

/// So many of the [`WORDS`], between spaces. The first words are the likeliest.
pub fn input(random: &mut Rng, length: usize) -> String {
    let words = &WORDS[..random.usize(1..=3)];
    let word = |_| words[random.usize(..words.len())];
    (0..length).map(word).collect::<Vec<_>>().join(" ")
}
