//! Random texts for `records.y`, and a reader that gives them in random parts.

use std::io::{self, Read};

use fastrand::Rng;

const STRAYS: [&str; 12] = [
    ";", "=", "+", "[", "]", "}", "300", "end", "table", "?", "(*", "\"",
];

fn value(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(..2 + depth) {
        0 | 1 => rng.u8(..70).to_string(),
        2 => format!("[ {} ]", value(rng, depth - 1)),
        3 => format!("{} + {}", value(rng, depth - 1), value(rng, depth - 1)),
        _ => format!("{} * {}", value(rng, depth - 1), value(rng, 0)),
    }
}

fn record(rng: &mut Rng) -> String {
    match rng.u32(..12) {
        0 => format!("odd {} ;", value(rng, 3)),
        1 => "tags ;".into(),
        2..6 => "tags größe : \"x\ny\" , b , 漢 : \"\" ;".into(),
        _ => format!("größe = {} ;", value(rng, 3)),
    }
}

/// The words of a file. Half of the files have a slip.
pub fn words(rng: &mut Rng) -> Vec<String> {
    let mut text = String::new();
    for _ in 0..rng.usize(..4) {
        if rng.bool() {
            let name = rng.choice(["prices", "sizes \"all\"", "bad"]).unwrap();
            let records: Vec<String> = (0..rng.usize(..3)).map(|_| record(rng)).collect();
            text += &format!("table {name} {{ {} }} ; ", records.join(" "));
        } else {
            text += &(record(rng) + " ");
        }
    }
    text += rng.choice(["end", "end größe"]).unwrap();
    let words = text.split(' ').filter(|word| !word.is_empty());
    let mut words: Vec<String> = words.map(String::from).collect();
    let at = rng.usize(..words.len());
    match rng.u32(..6) {
        0 => _ = words.remove(at),
        1 => words.insert(at, rng.choice(STRAYS).unwrap().into()),
        2 => words.truncate(at),
        _ => {}
    }
    words
}

/// A file, with all kinds of blank between its words.
pub fn file(rng: &mut Rng) -> String {
    let blanks = [" ", " ", "\n", "\r\n", "\r", "\t", " (* é\r\n *) "];
    let words = words(rng).into_iter();
    words
        .map(|word| word + rng.choice(blanks).unwrap())
        .collect()
}

/// Gives from one to `most` bytes at a time.
pub struct Parts<'a> {
    pub rest: &'a [u8],
    pub most: usize,
    pub rng: Rng,
}

impl Read for Parts<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.rng.usize(1..=self.most).min(buffer.len());
        self.rest.read(&mut buffer[..count])
    }
}
