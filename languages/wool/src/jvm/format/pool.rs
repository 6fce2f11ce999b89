//! The constant pool (4.4), in which each constant is stored once.

use std::collections::HashMap;

use super::Bytes;

/// Constants are numbered from 1, and the number after the last must fit in 16 bits.
pub const MAX_CONSTANTS: usize = u16::MAX as usize - 1;
/// The length of one name or string, in modified UTF-8.
pub const MAX_TEXT_BYTES: usize = u16::MAX as usize;

// The tags that say what kind of constant follows.
const UTF8: u8 = 1;
const INTEGER: u8 = 3;
const CLASS: u8 = 7;
const STRING: u8 = 8;
const FIELD: u8 = 9;
const METHOD: u8 = 10;
const NAME_AND_TYPE: u8 = 12;

/// A field or a method, as code refers to it.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub class: &'a str,
    pub name: &'a str,
    pub descriptor: &'a str,
}

/// Each method gives the number of a constant, and adds the constant if it is new.
#[derive(Default)]
pub struct Pool {
    entries: Bytes,
    /// The key is the constant as it is stored.
    numbers: HashMap<Vec<u8>, u16>,
}

impl Pool {
    pub fn text(&mut self, text: &str) -> u16 {
        let encoded = modified_utf8(text);
        let mut entry = Bytes(vec![UTF8]);
        entry.count(encoded.len());
        entry.raw(&encoded);
        self.intern(entry)
    }

    pub fn integer(&mut self, value: i32) -> u16 {
        let mut entry = Bytes(vec![INTEGER]);
        entry.raw(&value.to_be_bytes());
        self.intern(entry)
    }

    pub fn class(&mut self, name: &str) -> u16 {
        let name = self.text(name);
        self.compound(CLASS, &[name])
    }

    pub fn string(&mut self, text: &str) -> u16 {
        let text = self.text(text);
        self.compound(STRING, &[text])
    }

    pub fn field(&mut self, field: Member) -> u16 {
        self.member(FIELD, field)
    }

    pub fn method(&mut self, method: Member) -> u16 {
        self.member(METHOD, method)
    }

    fn member(&mut self, tag: u8, member: Member) -> u16 {
        let signature = [self.text(member.name), self.text(member.descriptor)];
        let parts = [
            self.class(member.class),
            self.compound(NAME_AND_TYPE, &signature),
        ];
        self.compound(tag, &parts)
    }

    /// A constant that consists of the numbers of others.
    fn compound(&mut self, tag: u8, parts: &[u16]) -> u16 {
        let mut entry = Bytes(vec![tag]);
        for &part in parts {
            entry.u16(part);
        }
        self.intern(entry)
    }

    /// Past the limit the numbers wrap. [`Pool::write_to`] then refuses the whole pool.
    fn intern(&mut self, Bytes(entry): Bytes) -> u16 {
        let next = self.numbers.len() + 1;
        *self.numbers.entry(entry).or_insert_with_key(|entry| {
            self.entries.raw(entry);
            next as u16
        })
    }

    pub(super) fn write_to(&self, out: &mut Bytes) -> Option<()> {
        (self.numbers.len() <= MAX_CONSTANTS).then(|| {
            out.count(self.numbers.len() + 1);
            out.raw(&self.entries.0);
        })
    }
}

/// The longest start of `text` that fits in one constant, and the rest.
pub fn split_text(text: &str) -> (&str, &str) {
    let mut bytes = 0;
    let end = text.find(|character: char| {
        bytes += match character {
            '\0' => 2,
            '\u{10000}'.. => 6,
            _ => character.len_utf8(),
        };
        bytes > MAX_TEXT_BYTES
    });
    text.split_at(end.unwrap_or(text.len()))
}

/// UTF-8, but for two things (4.4.7). NUL takes two bytes. A character past U+FFFF is first split
/// into UTF-16's two surrogates, which take three bytes each.
fn modified_utf8(text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for unit in text.encode_utf16() {
        let six_bits = |shift: u32| 0x80 | ((unit >> shift) & 0x3F) as u8;
        match unit {
            0x01..0x80 => bytes.push(unit as u8),
            0x00 | 0x80..0x800 => bytes.extend([0xC0 | (unit >> 6) as u8, six_bits(0)]),
            _ => bytes.extend([0xE0 | (unit >> 12) as u8, six_bits(6), six_bits(0)]),
        }
    }
    bytes
}
