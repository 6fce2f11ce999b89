//! The slow and obvious way to find captures: try each way to match, the preferred ones first.
//!
//! The fuzzer uses this file too.

use std::cell::Cell;
use std::ops::Range;

use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::interpret::Lexeme;
use lexgen::internals::spec::{Encoding, Pattern, PatternId, Patterns};

/// The names and places of captures, in the order in which they open.
type Found<'p> = Vec<(&'p str, Range<usize>)>;

/// Whether the rest of the pattern matches from this offset.
type Rest<'r, 'p> = &'r dyn Fn(usize, &mut Found<'p>) -> bool;

/// Asserts that `lexeme`, whose action neither kept text nor gave any back, has the right captures.
/// Gives their number, or nothing if it would take too long to tell.
pub fn check(compiled: &CompiledSpec, lexeme: &Lexeme<'_>, input: &[u8]) -> Option<usize> {
    let head = compiled.spec.rules[lexeme.rule?].pattern?.head;
    let (start, end) = (lexeme.span.start, lexeme.span.end);
    let matcher = Matcher {
        patterns: &compiled.spec.patterns,
        text: &input[..end],
        steps_left: Cell::new(2000),
    };
    let mut expected = Vec::new();
    let is_match = matcher.matches(head, start, &mut expected, &|at, _| at == end);
    (matcher.steps_left.get() > 0).then_some(())?;
    assert!(is_match);
    let mut found = Found::new();
    for captured in &lexeme.captures {
        assert_eq!(captured.text, input[captured.span.range()]);
        found.push((captured.name, captured.span.range()));
    }
    expected.sort_by_key(|(name, _)| *name);
    found.sort_by_key(|(name, _)| *name);
    assert_eq!(found, expected);
    Some(found.len())
}

struct Matcher<'p> {
    patterns: &'p Patterns,
    text: &'p [u8],
    /// This bounds the depth of recursion too.
    steps_left: Cell<usize>,
}

impl<'p> Matcher<'p> {
    fn matches(
        &self,
        pattern: PatternId,
        at: usize,
        found: &mut Found<'p>,
        rest: Rest<'_, 'p>,
    ) -> bool {
        if self
            .steps_left
            .replace(self.steps_left.get().saturating_sub(1))
            == 0
        {
            return false;
        }
        match self.patterns[pattern] {
            Pattern::Empty => rest(at, found),
            Pattern::Char(set) => {
                let set = &self.patterns.sets()[set];
                let next = self.character(at, set.encoding);
                next.is_some_and(|(c, length)| set.contains(c) && rest(at + length, found))
            }
            Pattern::Concat(a, b) => {
                self.matches(a, at, found, &|at, found| self.matches(b, at, found, rest))
            }
            Pattern::Either(a, b) => {
                self.matches(a, at, found, rest) || self.matches(b, at, found, rest)
            }
            Pattern::Repeat { body, min, max } => self.repeats(body, (min, max), at, found, rest),
            Pattern::Capture { body, name } => {
                let index = found.len();
                found.push((&self.patterns.capture_names()[name], at..at));
                let is_match = self.matches(body, at, found, &|end, found| {
                    found[index].1.end = end;
                    rest(end, found)
                });
                if !is_match {
                    found.pop();
                }
                is_match
            }
        }
    }

    fn repeats(
        &self,
        body: PatternId,
        (min, max): (u32, Option<u32>),
        at: usize,
        found: &mut Found<'p>,
        rest: Rest<'_, 'p>,
    ) -> bool {
        let go_on = |end: usize, found: &mut Found<'p>| {
            let counts = (min.saturating_sub(1), max.map(|max| max - 1));
            (min > 0 || end > at) && self.repeats(body, counts, end, found, rest)
        };
        (max != Some(0) && self.matches(body, at, found, &go_on)) || (min == 0 && rest(at, found))
    }

    /// The byte or character at `at`, and its length.
    fn character(&self, at: usize, encoding: Encoding) -> Option<(char, usize)> {
        if encoding == Encoding::Bytes {
            return Some((char::from(*self.text.get(at)?), 1));
        }
        let c = self.text[at..]
            .utf8_chunks()
            .next()?
            .valid()
            .chars()
            .next()?;
        Some((c, c.len_utf8()))
    }
}
