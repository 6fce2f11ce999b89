//! Patterns, kept flat so that nothing has to recurse over them.
//!
//! A pattern's parts have smaller ids than it has. A definition is stored once however often it
//! is used, and a counted repeat is not written out, so the store grows only as the spec does.

use std::collections::HashMap;
use std::ops::Index;

use ids::{IdVec, define_id};

use super::Encoding;

define_id! {
    /// A pattern or a part of one.
    pub struct PatternId;
    /// A set of characters. Equal sets have one id.
    pub struct CharSetId;
    /// One `(?<name>`, as it is written. Several may have the same name.
    pub struct CaptureId;
}

/// A regular expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// The empty string.
    Empty,
    /// One character of a set.
    Char(CharSetId),
    /// One pattern, then another.
    Concat(PatternId, PatternId),
    /// One pattern or another.
    Either(PatternId, PatternId),
    /// A pattern several times over.
    Repeat {
        /// What is repeated.
        body: PatternId,
        /// The least count.
        min: u32,
        /// The greatest count, if there is one.
        max: Option<u32>,
    },
    /// A pattern whose text an action can read.
    Capture {
        /// What is matched.
        body: PatternId,
        /// What the action calls it.
        name: CaptureId,
    },
}

/// A set of characters or of bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CharSet {
    /// Inclusive ranges, in order and apart.
    pub ranges: Vec<(char, char)>,
    /// With [`Encoding::Bytes`], U+0000 to U+00FF stand for the bytes of those values.
    pub encoding: Encoding,
}

impl CharSet {
    /// Whether `c` is in the set.
    pub fn contains(&self, c: char) -> bool {
        let at = self.ranges.partition_point(|&(_, last)| last < c);
        self.ranges.get(at).is_some_and(|&(first, _)| first <= c)
    }

    /// The length in bytes of every member, if they agree.
    fn fixed_length(&self) -> Option<usize> {
        if self.encoding == Encoding::Bytes {
            return Some(1);
        }
        let shortest = self.ranges.first()?.0.len_utf8();
        (shortest == self.ranges.last()?.1.len_utf8()).then_some(shortest)
    }
}

/// All the patterns of a spec.
#[derive(Clone, Debug, Default)]
pub struct Patterns {
    entries: IdVec<PatternId, Entry>,
    sets: IdVec<CharSetId, CharSet>,
    set_ids: HashMap<CharSet, CharSetId>,
    capture_names: IdVec<CaptureId, String>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    pattern: Pattern,
    size: usize,
    nullable: bool,
    has_capture: bool,
    fixed_length: Option<usize>,
}

impl Patterns {
    /// Stores a pattern whose parts are stored already.
    pub fn add(&mut self, pattern: Pattern) -> PatternId {
        self.entries.push(Entry {
            pattern,
            size: self.measure_size(pattern),
            nullable: self.measure_nullable(pattern),
            has_capture: self.holds_capture(pattern),
            fixed_length: self.measure_length(pattern),
        })
    }

    /// Stores the pattern for one character of `set`.
    pub fn add_set(&mut self, set: CharSet) -> PatternId {
        let id = self.set_ids.entry(set);
        let id = *id.or_insert_with_key(|set| self.sets.push(set.clone()));
        self.add(Pattern::Char(id))
    }

    /// Stores the name for a [`Pattern::Capture`].
    pub fn add_capture_name(&mut self, name: &str) -> CaptureId {
        self.capture_names.push(name.to_owned())
    }

    /// The name of each capture.
    pub fn capture_names(&self) -> &IdVec<CaptureId, String> {
        &self.capture_names
    }

    /// The sets that the patterns use.
    pub fn sets(&self) -> &IdVec<CharSetId, CharSet> {
        &self.sets
    }

    /// The number of characters and operators in `pattern` once it is written out.
    pub fn size(&self, pattern: PatternId) -> usize {
        self.entries[pattern].size
    }

    /// The length in bytes of all that `pattern` matches, if it is always the same.
    pub fn fixed_length(&self, pattern: PatternId) -> Option<usize> {
        self.entries[pattern].fixed_length
    }

    /// Whether `pattern` matches the empty string.
    pub fn nullable(&self, pattern: PatternId) -> bool {
        self.entries[pattern].nullable
    }

    /// Whether `pattern` is or holds a capture.
    pub fn has_capture(&self, pattern: PatternId) -> bool {
        self.entries[pattern].has_capture
    }

    fn holds_capture(&self, pattern: Pattern) -> bool {
        match pattern {
            Pattern::Empty | Pattern::Char(_) => false,
            Pattern::Concat(a, b) | Pattern::Either(a, b) => {
                self.has_capture(a) || self.has_capture(b)
            }
            Pattern::Repeat { body, .. } => self.has_capture(body),
            Pattern::Capture { .. } => true,
        }
    }

    fn measure_nullable(&self, pattern: Pattern) -> bool {
        match pattern {
            Pattern::Empty => true,
            Pattern::Char(_) => false,
            Pattern::Concat(a, b) => self.nullable(a) && self.nullable(b),
            Pattern::Either(a, b) => self.nullable(a) || self.nullable(b),
            Pattern::Repeat { body, min, .. } => min == 0 || self.nullable(body),
            Pattern::Capture { body, .. } => self.nullable(body),
        }
    }

    fn measure_size(&self, pattern: Pattern) -> usize {
        match pattern {
            Pattern::Empty | Pattern::Char(_) => 1,
            Pattern::Concat(a, b) | Pattern::Either(a, b) => {
                self.size(a).saturating_add(self.size(b)).saturating_add(1)
            }
            Pattern::Repeat { body, min, max } => {
                let copies = max.unwrap_or(min).max(1) as usize;
                self.size(body).saturating_add(1).saturating_mul(copies)
            }
            Pattern::Capture { body, .. } => self.size(body).saturating_add(1),
        }
    }

    fn measure_length(&self, pattern: Pattern) -> Option<usize> {
        let length = |part| self.fixed_length(part);
        match pattern {
            Pattern::Empty => Some(0),
            Pattern::Char(set) => self.sets[set].fixed_length(),
            Pattern::Concat(a, b) => length(a)?.checked_add(length(b)?),
            Pattern::Either(a, b) => length(a).filter(|_| length(a) == length(b)),
            Pattern::Repeat { body, min, max } if max == Some(min) => {
                length(body)?.checked_mul(min as usize)
            }
            Pattern::Repeat { .. } => None,
            Pattern::Capture { body, .. } => length(body),
        }
    }
}

impl Index<PatternId> for Patterns {
    type Output = Pattern;

    fn index(&self, id: PatternId) -> &Pattern {
        &self.entries[id].pattern
    }
}
