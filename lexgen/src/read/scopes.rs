//! What stands before a rule's pattern: a list of modes, `<A,B>`, or the start of a scope, `<A,B>{`.

use diagnostics::FileSpan;
use ordered::Sort;
use spec_syntax::Language;

use super::rules::END_OF_INPUT;
use super::{Read, Reader};
use crate::spec::ModeId;

/// An open `<A,B>{`.
pub(super) struct Scope {
    pub brace: FileSpan,
    /// The modes that it and the scopes around it name, if any do.
    pub modes: Option<Vec<ModeId>>,
}

impl Reader<'_> {
    /// The modes that the scopes around a rule and its own prefix name, if any do.
    pub(super) fn rule_modes(&mut self, scopes: &[Scope]) -> Read<Option<Vec<ModeId>>> {
        let scoped = scopes.last().and_then(|scope| scope.modes.clone());
        if !self.cursor.sees("<") || { self.cursor }.eat_keyword(END_OF_INPUT) {
            return Ok(scoped);
        }
        let mut modes = self.mode_list()?;
        modes.extend(scoped.into_iter().flatten());
        modes.order();
        modes.dedup();
        Ok(Some(modes))
    }

    /// Reads a `{` that opens a scope. Otherwise moves to the pattern, which may stand on a later
    /// line than its modes.
    pub(super) fn scope_opening(&mut self) -> Option<FileSpan> {
        let follows_modes = self.cursor.text[..self.cursor.at].ends_with('>');
        let mut ahead = self.cursor;
        while follows_modes && { ahead }.finish_line().is_ok() && !ahead.at_end() {
            ahead.finish_line().ok()?;
            ahead.skip_blanks();
            self.cursor = ahead;
        }
        ahead.skip_comments().ok()?;
        let (brace, is_apart) = (ahead.next(1), ahead.at > self.cursor.at);
        if !ahead.eat("{") {
            return None;
        }
        let mut after_name = ahead;
        let is_definition = after_name.name().is_some() && after_name.sees("}");
        let ends_its_line = { ahead }.finish_line().is_ok();
        let opens_scope = match follows_modes {
            // After a space, `{` and more on its line would be an action with no pattern.
            true => !is_definition && (ends_its_line || !is_apart),
            // flex allows a scope with no modes. Outside C it is more likely a stray action.
            false => ends_its_line && self.cursor.language == Language::C,
        };
        opens_scope.then(|| self.cursor = ahead)?;
        Some(brace)
    }
}
