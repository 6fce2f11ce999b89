//! Small GLR grammars, most of them ambiguous, and inputs for them.

/// The tokens of every grammar.
pub const WORDS: [&str; 3] = ["a", "b", "c"];

const RULES: [&str; 4] = ["S", "A", "B", "C"];

/// Gives a number below its argument: at random, or as a fuzzer's bytes say.
pub type Pick<'a> = dyn FnMut(usize) -> usize + 'a;

/// What a grammar may hold besides plain rules, `%dprec` and `%merge`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extras {
    /// Nothing.
    None,
    /// Declarations of precedence.
    Precedence,
    /// Those, `%fallback`, `error`, and the end of input as a token.
    All,
}

/// The text of a grammar, with each alternative on a line of its own.
pub fn grammar(pick: &mut Pick, extras: Extras) -> String {
    let mut text = "%glr-parser\n".to_owned();
    for word in WORDS.iter().filter(|_| extras != Extras::None) {
        let directives = ["%token", "%token", "%left", "%right", "%nonassoc"];
        text += &format!("{} '{word}'\n", directives[pick(5)]);
    }
    if extras == Extras::All {
        text += ["%token END 0\n", "%token END 0\n%fallback 'a' 'b'\n"][pick(2)];
    }
    text += "%%\n";
    let (rules, words) = (&RULES[..=pick(4)], &WORDS[..=pick(3)]);
    for rule in rules {
        let (has_ranks, has_merges) = (pick(3) == 0, pick(3) > 0);
        for _ in 0..2 + pick(3) {
            text += &format!("{rule}:");
            for _ in 0..[0, 1, 1, 1, 2, 2, 2, 3, 3, 4][pick(10)] {
                text += &match pick(24) {
                    0 if extras == Extras::All => " END".to_owned(),
                    1 | 2 if extras == Extras::All => " error".to_owned(),
                    0..14 => format!(" '{}'", words[pick(words.len())]),
                    _ => format!(" {}", rules[pick(rules.len())]),
                };
            }
            if has_ranks && pick(12) > 0 {
                text += &format!(" %dprec {}", 1 + pick(3));
            }
            if has_merges && pick(12) > 0 {
                text += [" %merge <join>", " %merge <other>"][usize::from(pick(12) == 0)];
            }
            text += ";\n";
        }
    }
    text
}

/// So many of the [`WORDS`], between spaces. The first words are the likeliest.
pub fn input(pick: &mut Pick, length: usize) -> String {
    let words = &WORDS[..=pick(3)];
    let word = |_| words[pick(words.len())];
    (0..length).map(word).collect::<Vec<_>>().join(" ")
}
