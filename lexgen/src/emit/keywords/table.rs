//! Finding a perfect hash for some keywords, by "hash and displace" (Pagh, 1999).

use std::cmp::Reverse;

use codegen_templates::Code;
use ordered::{OrderedSet, Sort};
use parse_runtime::internals::lexer::{Keyword, KeywordHash};

use super::spelling::Spelling;
use crate::spec::RuleId;

/// How many multipliers are tried for each size of table, with displacements and without.
const TRIES: u64 = 40;
const PLAIN_TRIES: u64 = 10_000;

/// The most slots that are spent on doing without displacements.
const MAX_PLAIN_SLOTS: usize = 128;

/// A displacement is 16 bits.
const MAX_SLOTS: usize = 1 << 16;

/// The parts of a `parse_runtime::internals::lexer::Keywords`.
pub struct KeywordTable {
    /// The number of 64-bit parts in a word.
    pub width: usize,
    pub hash: KeywordHash,
    pub displacements: Vec<usize>,
    pub slots: Vec<Option<(Spelling, RuleId)>>,
}

impl KeywordTable {
    /// There is no table for keywords that hash alike whatever the multiplier, as `a` and `A` do
    /// if a third ignores case.
    pub fn new(keywords: Vec<(Spelling, RuleId)>) -> Option<Self> {
        let longest = keywords.iter().map(|(word, _)| word.bytes.len()).max()?;
        let width = longest / 8 + 1;
        let ignores_case = keywords.iter().any(|(word, _)| word.caseless != 0);
        let words = keywords
            .iter()
            .map(|(word, _)| Keyword::<(), 4, 0>::new(&word.bytes, ()).word());
        let words: Vec<_> = words.collect();
        let tells_apart = |&parts: &usize| {
            let spellings = keywords
                .iter()
                .map(|(word, _)| &word.bytes[..word.bytes.len().min(8 * parts)]);
            OrderedSet::from_iter(spellings.map(<[u8]>::to_ascii_lowercase)).len() == words.len()
        };
        let parts = (1..width).find(tells_apart).unwrap_or(width);
        attempts(words.len()).find_map(|(buckets, slots, seed)| {
            let multiplier = scramble(seed) | 1;
            let hash = KeywordHash {
                multiplier,
                parts,
                ignores_case,
            };
            let places = words.iter().map(|word| hash.place(word, buckets, slots));
            let (displacements, slots) = displace(places, buckets, slots)?;
            let keyword = |index: Option<usize>| Some(keywords[index?].clone());
            Some(Self {
                width,
                hash,
                displacements,
                slots: slots.into_iter().map(keyword).collect(),
            })
        })
    }

    /// Writes the constant `name`, which finds a `ty`: the `value` of a keyword's rule, or
    /// else that of `otherwise`.
    pub fn write(
        &self,
        name: &str,
        ty: &str,
        otherwise: RuleId,
        value: impl Fn(RuleId) -> String,
        code: &mut Code,
    ) {
        let otherwise = value(otherwise);
        let (width, count) = (self.width, self.slots.len());
        let KeywordHash {
            multiplier,
            parts,
            ignores_case,
        } = self.hash;
        let generics = format!("{ty}, {width}, {}", if ignores_case { width } else { 0 });
        code.open_item(format_args!(
            "const {name}: Keywords<{generics}> = Keywords {{"
        ));
        code.line(format_args!(
            "hash: KeywordHash {{ multiplier: {multiplier:#X}, parts: {parts}, ignores_case: {ignores_case} }},"
        ));
        code.open_bare("displacements: &[");
        code.elements(&self.displacements);
        code.close_bare("],");
        code.line(format_args!("slots: &{name}_SLOTS,"));
        code.line(format_args!("otherwise: {otherwise},"));
        code.close_bare("};");

        code.open_item(format_args!(
            "static {name}_SLOTS: [Keyword<{generics}>; {count}] = ["
        ));
        for slot in &self.slots {
            let Some((word, rule)) = slot else {
                code.line(format_args!("Keyword::new(b\"\", {otherwise}),"));
                continue;
            };
            let (text, value) = (word.bytes.escape_ascii(), value(*rule));
            code.line(match word.caseless {
                0 => format!("Keyword::new(b\"{text}\", {value}),"),
                letters => format!("Keyword::caseless(b\"{text}\", {letters:#b}, {value}),"),
            });
        }
        code.close_bare("];");
    }
}

/// The counts of buckets and of slots, and the seeds, to try for so many words, best first.
fn attempts(words: usize) -> impl Iterator<Item = (usize, usize, u64)> {
    let least = (words + words / 4).next_power_of_two();
    // The chance that a multiplier does without displacements is about e^-(words² / 2 slots).
    let is_plain = move |&slots: &usize| slots <= MAX_PLAIN_SLOTS && words * words < 18 * slots;
    let plain = [least, 2 * least, 4 * least].into_iter().filter(is_plain);
    let plain = plain.flat_map(|slots| (1..=PLAIN_TRIES).map(move |seed| (1, slots, seed)));
    let sizes = [least, 2 * least].into_iter().filter(|&n| n <= MAX_SLOTS);
    plain.chain(sizes.flat_map(|slots| (1..=TRIES).map(move |seed| (slots, slots, seed))))
}

/// Gives each bucket, fullest first, a displacement that puts all its words in free slots.
fn displace(
    places: impl Iterator<Item = (usize, usize)>,
    bucket_count: usize,
    size: usize,
) -> Option<(Vec<usize>, Vec<Option<usize>>)> {
    let mut buckets = vec![Vec::new(); bucket_count];
    for (word, (bucket, slot)) in places.enumerate() {
        if buckets[bucket].iter().any(|&(_, other)| other == slot) {
            return None;
        }
        buckets[bucket].push((word, slot));
    }
    let mut buckets: Vec<_> = buckets.into_iter().enumerate().collect();
    buckets.order_by_key(|(_, words)| Reverse(words.len()));
    let (mut displacements, mut slots) = (vec![0; bucket_count], vec![None; size]);
    for (bucket, words) in buckets {
        let fits = |&flip: &usize| words.iter().all(|(_, slot)| slots[slot ^ flip].is_none());
        displacements[bucket] = (0..size).find(fits)?;
        for (word, slot) in words {
            slots[slot ^ displacements[bucket]] = Some(word);
        }
    }
    Some((displacements, slots))
}

/// A number whose bits look random: a multiple of the golden ratio, folded and multiplied again.
fn scramble(seed: u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let product = seed.wrapping_mul(GOLDEN_RATIO);
    (product ^ product >> 32).wrapping_mul(GOLDEN_RATIO)
}
