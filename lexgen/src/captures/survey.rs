//! What a pattern's shape tells of its captures: how often each matches, and which never move.

use ordered::OrderedMap;

use super::{Count, Location, Variable};
use crate::spec::{Offset, Pattern, PatternId, Patterns};

/// A set of names, with a bit for each.
type Names = u64;

/// How many names the captures of one action may have.
pub const MAX_NAMES: usize = Names::BITS as usize;

/// The names that one match of a pattern captures always, possibly, and possibly more than once.
#[derive(Clone, Copy, Default)]
struct Counts {
    always: Names,
    possibly: Names,
    several: Names,
}

impl Counts {
    fn then(self, next: Self) -> Self {
        Self {
            always: self.always | next.always,
            possibly: self.possibly | next.possibly,
            several: self.several | next.several | (self.possibly & next.possibly),
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            always: self.always & other.always,
            possibly: self.possibly | other.possibly,
            several: self.several | other.several,
        }
    }

    fn repeated(self, min: u32, max: Option<u32>) -> Self {
        let rounds = match max {
            Some(0 | 1) => self,
            _ => self.then(self),
        };
        match min {
            0 => rounds.or(Self::default()),
            _ => rounds,
        }
    }
}

/// A part of a pattern, with the numbers of bytes before and after it where they never vary.
#[derive(Clone, Copy)]
struct Part {
    pattern: PatternId,
    before: Option<usize>,
    after: Option<usize>,
}

impl Part {
    /// A part that may be left out or repeated, and so has no one place.
    fn anywhere(pattern: PatternId) -> Self {
        let (before, after) = (None, None);
        Self {
            pattern,
            before,
            after,
        }
    }

    fn location(self, patterns: &Patterns) -> Location {
        let length = patterns.fixed_length(self.pattern);
        let (start, end) = (Offset::FromStart, Offset::FromEnd);
        match (self.before, length, self.after) {
            (Some(before), Some(length), _) => {
                Location::Fixed(start(before), start(before + length))
            }
            (_, Some(length), Some(after)) => Location::Fixed(end(after + length), end(after)),
            (Some(before), _, Some(after)) => Location::Fixed(start(before), end(after)),
            _ => Location::Searched,
        }
    }
}

/// The captures of the rules that share one action.
#[derive(Default)]
pub struct Survey<'p> {
    names: Vec<&'p str>,
    counts: Option<Counts>,
    /// For each rule, the location of each name that was known by its end.
    locations: Vec<Vec<Location>>,
}

impl<'p> Survey<'p> {
    /// Adds the next rule, which has no `head` if it is for `<<EOF>>`. Fails past [`MAX_NAMES`].
    pub fn add(&mut self, patterns: &'p Patterns, head: Option<PatternId>) -> Option<()> {
        let parts = head.map_or(Vec::new(), |head| capturing_parts(patterns, head));
        let mut locations = Vec::new();
        for part in &parts {
            let Pattern::Capture { name, .. } = patterns[part.pattern] else {
                continue;
            };
            let index = self.index_of(&patterns.capture_names()[name])?;
            locations.resize(self.names.len(), Location::Absent);
            locations[index] = match locations[index] {
                Location::Absent => part.location(patterns),
                _ => Location::Searched,
            };
        }
        self.locations.push(locations);
        let counts = self.count(patterns, &parts)?;
        self.counts = Some(self.counts.map_or(counts, |others| others.or(counts)));
        Some(())
    }

    /// The variables, as the rule that was added in place `rule` fills them.
    pub fn variables(&self, rule: usize) -> Vec<Variable> {
        let (counts, mut variables) = (self.counts.unwrap_or_default(), Vec::new());
        for (index, &name) in self.names.iter().enumerate() {
            let count = match (counts.several >> index & 1, counts.always >> index & 1) {
                (1, _) => Count::Several,
                (_, 1) => Count::One,
                _ => Count::Optional,
            };
            let location = *self.locations[rule].get(index).unwrap_or(&Location::Absent);
            let name = name.to_owned();
            variables.push(Variable {
                name,
                count,
                location,
            });
        }
        variables
    }

    fn index_of(&mut self, name: &'p str) -> Option<usize> {
        if !self.names.contains(&name) && self.names.len() < MAX_NAMES {
            self.names.push(name);
        }
        self.names.iter().position(|&known| known == name)
    }

    /// The counts of the first of `parts`, worked out from the last, and so from the leaves up.
    fn count(&mut self, patterns: &'p Patterns, parts: &[Part]) -> Option<Counts> {
        let (mut known, mut counts) = (OrderedMap::new(), Counts::default());
        for part in parts.iter().rev() {
            let of = |pattern| *known.get(&pattern).unwrap_or(&Counts::default());
            counts = match patterns[part.pattern] {
                Pattern::Empty | Pattern::Char(_) => Counts::default(),
                Pattern::Concat(a, b) => of(a).then(of(b)),
                Pattern::Either(a, b) => of(a).or(of(b)),
                Pattern::Repeat { body, min, max } => of(body).repeated(min, max),
                Pattern::Capture { body, name } => {
                    let bit = 1 << self.index_of(&patterns.capture_names()[name])?;
                    of(body).then(Counts {
                        always: bit,
                        possibly: bit,
                        several: 0,
                    })
                }
            };
            known.insert(part.pattern, counts);
        }
        Some(counts)
    }
}

/// The parts of `head` that are or hold a capture, from the left, and each before its own parts.
fn capturing_parts(patterns: &Patterns, head: PatternId) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut pending = vec![Part {
        pattern: head,
        before: Some(0),
        after: Some(0),
    }];
    let past = |bytes: Option<usize>, pattern| Some(bytes? + patterns.fixed_length(pattern)?);
    while let Some(part) = pending.pop() {
        if !patterns.has_capture(part.pattern) {
            continue;
        }
        parts.push(part);
        match patterns[part.pattern] {
            Pattern::Empty | Pattern::Char(_) => {}
            Pattern::Concat(a, b) => {
                pending.push(Part {
                    pattern: b,
                    before: past(part.before, a),
                    ..part
                });
                pending.push(Part {
                    pattern: a,
                    after: past(part.after, b),
                    ..part
                });
            }
            Pattern::Either(a, b) => {
                pending.push(Part::anywhere(b));
                pending.push(Part::anywhere(a));
            }
            Pattern::Repeat { body, .. } => pending.push(Part::anywhere(body)),
            Pattern::Capture { body, .. } => pending.push(Part {
                pattern: body,
                ..part
            }),
        }
    }
    parts
}
