//! Reading a pattern. Open parentheses and definitions are kept on the heap, so any depth is safe.

mod atom;
mod capture;
mod class;
mod definitions;
mod dialects;
mod escapes;
mod group;
mod members;
mod nesting;
mod operator;
mod regex;

use diagnostics::{Diagnostic, FileSpan};

use super::cursor::Cursor;
use super::{Read, Reader};
use crate::spec::{PatternId, Patterns, RulePattern};
pub(crate) use atom::add_literal;
pub(super) use definitions::Definitions;
use group::Group;
use nesting::{Expansion, Parenthesis};
pub use regex::read_regex;

/// What `(?isx:..)` sets.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Flags {
    ignore_case: bool,
    dot_matches_all: bool,
    ignore_space: bool,
    /// The pattern stands alone, not in a rule: it may use `ε` and `∅`, and has no context.
    textbook: bool,
}

struct Parser<'r, 'a> {
    reader: &'r mut Reader<'a>,
    /// In the rule, or in the innermost of `expansions`.
    cursor: Cursor<'a>,
    flags: Flags,
    group: Group,
    parentheses: Vec<Parenthesis>,
    expansions: Vec<Expansion<'a>>,
    /// The number of groups around `group`.
    depth: usize,
    line_start: bool,
    /// What stood before `/`, once that has been read.
    head: Option<PatternId>,
    /// The last `[` that stood inside a class, where it may have been meant to open another.
    inner_bracket: Option<FileSpan>,
}

impl Reader<'_> {
    /// Reads the pattern of a rule, up to the first space outside quotes and brackets.
    pub(super) fn rule_pattern(&mut self) -> Read<RulePattern> {
        self.pattern_with(Flags {
            ignore_case: self.spec.options.case_insensitive,
            ..Flags::default()
        })
    }

    fn pattern_with(&mut self, flags: Flags) -> Read<RulePattern> {
        let mut parser = Parser {
            cursor: self.cursor,
            reader: self,
            flags,
            group: Group::default(),
            parentheses: Vec::new(),
            expansions: Vec::new(),
            depth: 0,
            line_start: false,
            head: None,
            inner_bracket: None,
        };
        let pattern = parser.pattern();
        parser.abandon_expansions();
        self.cursor = parser.cursor;
        pattern
    }
}

impl Parser<'_, '_> {
    fn pattern(&mut self) -> Read<RulePattern> {
        loop {
            self.skip_ignored()?;
            if !self.cursor.at_space() {
                self.item()?;
            } else if self.expansions.is_empty() {
                break;
            } else {
                self.finish_expansion()?;
            }
        }
        self.check_parentheses()?;
        let last = self.end_top_choice()?;
        Ok(RulePattern {
            line_start: self.line_start,
            head: self.head.unwrap_or(last),
            tail: self.head.map(|_| last),
        })
    }

    fn skip_ignored(&mut self) -> Read<()> {
        while self.flags.ignore_space {
            self.cursor.skip_space();
            if self.flags.textbook || !self.cursor.eat("/*") {
                break;
            }
            let length = self.cursor.rest().find("*/");
            self.cursor.at += length.ok_or_else(|| self.cursor.expected("`*/`"))? + 2;
        }
        Ok(())
    }

    fn item(&mut self) -> Read<()> {
        if self.flags.textbook && self.typeset_operator()? {
            return Ok(());
        }
        match self.cursor.peek() {
            Some('(') => self.open_parenthesis(),
            Some(')') => self.close_parenthesis(),
            Some('|') => self.choice(),
            Some('*') => self.postfix(0, None),
            Some('+') => self.postfix(1, None),
            Some('?') => self.postfix(0, Some(1)),
            Some('{') => self.braces(),
            Some('/') if !self.flags.textbook => self.trailing_context(),
            Some('^') if self.at_first_anchor() => self.first_anchor(),
            Some('$') if self.at_last_anchor() => self.last_anchor(),
            _ => self.atom().map(|atom| self.push(atom)),
        }
    }

    fn patterns(&mut self) -> &mut Patterns {
        &mut self.reader.spec.patterns
    }

    fn push(&mut self, item: PatternId) {
        self.group.push(&mut self.reader.spec.patterns, item);
    }

    /// Reports a fault after which the pattern can still be read.
    fn report(&mut self, fault: Diagnostic) {
        self.reader.diagnostics.push(fault);
    }
}
