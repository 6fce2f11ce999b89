//! Named patterns.
//!
//! A definition is read where it is used, since flags such as `(?i:..)` reach into it, but only
//! once for each setting of the flags.

use diagnostics::{Diagnostic, FileSpan, TextEdit};
use ids::{IdVec, define_id};
use ordered::OrderedMap;

use super::Flags;
use crate::codes;
use crate::read::Read;
use crate::read::cursor::Cursor;
use crate::spec::PatternId;

define_id! {
    pub(super) struct DefinitionId;
}

pub(super) struct Definition<'a> {
    pub name: &'a str,
    pub span: FileSpan,
    /// The rest of its line.
    pub body: Cursor<'a>,
    pub is_used: bool,
    /// Whether it is being read, so that another use would never end.
    pub is_open: bool,
    pub readings: Vec<(Flags, PatternId)>,
}

#[derive(Default)]
pub(crate) struct Definitions<'a> {
    pub(super) all: IdVec<DefinitionId, Definition<'a>>,
    pub(super) ids: OrderedMap<&'a str, DefinitionId>,
}

impl<'a> Definitions<'a> {
    pub fn add(&mut self, name: &'a str, span: FileSpan, body: Cursor<'a>) -> Read<()> {
        if let Some(&earlier) = self.ids.get(name) {
            return Err(codes::DUPLICATE_DEFINITION
                .error(format!("`{name}` is defined twice"))
                .at(span, "")
                .also(self.all[earlier].span, "first defined here"));
        }
        let id = self.all.push(Definition {
            name,
            span,
            body,
            is_used: false,
            is_open: false,
            readings: Vec::new(),
        });
        self.ids.insert(name, id);
        Ok(())
    }

    /// The pattern of each definition.
    pub fn bodies(&self) -> impl Iterator<Item = Cursor<'a>> {
        self.all.iter().map(|definition| definition.body)
    }

    pub fn unused(&self) -> impl Iterator<Item = Diagnostic> {
        let unused = self.all.iter().filter(|definition| !definition.is_used);
        unused.map(
            |Definition {
                 name, span, body, ..
             }| {
                let line = span.to(body.next(body.rest().len()));
                codes::UNUSED_DEFINITION
                    .warning(format!("the definition `{name}` is never used"))
                    .at(*span, format!("no rule has `{{{name}}}` in it"))
                    .fix("remove the definition", [TextEdit::new(line, "")])
            },
        )
    }
}

impl Definition<'_> {
    /// flex puts no parentheses around such a definition, so that its anchor can work.
    pub fn is_anchored(&self) -> bool {
        let text = self.body.rest().trim_end();
        text.starts_with('^') || (text.ends_with('$') && !text.ends_with("\\$"))
    }
}
