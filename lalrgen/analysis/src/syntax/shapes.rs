//! What shapes the syntax tree: the declarations `%omit` and `%collapse`, and `%as` in a rule.

use diagnostics::{FileSpan, TextEdit};

use super::Name;
use super::parser::{Parsed, Parser};
use crate::codes;
use crate::grammar::Shape;

impl Parser<'_, '_> {
    /// `%omit rule ...` or `%collapse rule ...`
    pub fn shaped_rules(&mut self, shape: Shape) -> Parsed<()> {
        loop {
            let rule = self.symbol("a rule")?;
            self.spec.shapes.push((rule, shape));
            if !self.at_symbol() {
                return Ok(());
            }
        }
    }

    /// `%as name`, in an alternative that lies within `depth` groups and has the `name` so far.
    pub fn alternative_name(&mut self, name: &mut Option<Name>, depth: usize) -> Parsed<()> {
        let directive = self.advance().span;
        if self.at_rule_head() {
            return Err(self.unexpected("a name for the alternative"));
        }
        let given = self.identifier("a name for the alternative")?;
        let whole = directive.to(given.span);
        if depth > 0 {
            self.refuse_name("a group has no node, so `%as` cannot name it", whole);
        } else if name.is_some() {
            self.refuse_name("an alternative can have only one `%as`", whole);
        } else {
            *name = Some(given);
        }
        Ok(())
    }

    fn refuse_name(&mut self, why: &str, place: FileSpan) {
        let error = codes::MISPLACED_DIRECTIVE.error(why).at(place, "");
        self.messages
            .push(error.fix("remove this `%as`", [TextEdit::new(place, "")]));
    }
}
