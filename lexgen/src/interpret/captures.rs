//! Finding the captures of a match. `emit/captures.rs` writes the same as Rust.

use ordered::OrderedMap;
use parse_runtime::internals::lexer::{Input, Tagger};
use parse_runtime::{Scanner, Span};

use super::table::Rows;
use crate::captures::{Captures, Location};
use crate::spec::{ModeId, Offset, RuleId};

/// A named part of a match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Captured<'spec> {
    /// Its name.
    pub name: &'spec str,
    /// Its place in the input.
    pub span: Span,
    /// Its text, which the action may have given back in part.
    pub text: Vec<u8>,
}

/// The captures of a spec, with the table of each tagger.
pub(super) struct Finder<'spec> {
    captures: &'spec Captures,
    tables: OrderedMap<RuleId, Rows>,
}

impl<'spec> Finder<'spec> {
    pub fn new(captures: &'spec Captures) -> Self {
        let mut tables = OrderedMap::new();
        for (&rule, captures) in captures {
            if let Some(tagger) = &captures.tagger {
                tables.insert(rule, Rows::new(&tagger.automaton));
            }
        }
        Self { captures, tables }
    }

    /// The captures of the match of `rule` that `lexer` has.
    pub fn find<T: Input + ?Sized>(
        &self,
        rule: RuleId,
        lexer: &Scanner<'_, T, ModeId>,
    ) -> Vec<Captured<'spec>> {
        let Some(captures) = self.captures.get(&rule) else {
            return Vec::new();
        };
        let text = lexer.matched();
        let mut parts = vec![Vec::new(); captures.variables.len()];
        if let Some(tagger) = &captures.tagger {
            let (table, links, tags) = (self.tables[&rule].table(), &tagger.links, &tagger.tags);
            Tagger { table, links, tags }
                .find(text, |index, part| parts[index as usize].push(part));
        }
        let offset = |offset| match offset {
            Offset::FromStart(bytes) => bytes,
            Offset::FromEnd(bytes) => text.bytes().len() - bytes,
        };
        let mut found = Vec::new();
        for (variable, mut parts) in captures.variables.iter().zip(parts) {
            if let Location::Fixed(start, end) = variable.location {
                parts.push(&text[offset(start)..offset(end)]);
            }
            while let Some(part) = parts.pop() {
                let (name, span) = (&*variable.name, lexer.span_of(part));
                found.push(Captured {
                    name,
                    span,
                    text: part.bytes().to_vec(),
                });
            }
        }
        found
    }
}
