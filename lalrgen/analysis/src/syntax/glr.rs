//! What a production says to a GLR parser: `%dprec`, `%merge` and `%?{ }`.

use diagnostics::{FileSpan, TextEdit};
use spec_syntax::Language;

use super::parser::{Parsed, Parser, snippet};
use super::scanner::{Kind, Lexeme};
use crate::codes;
use crate::grammar::Preference;

impl Parser<'_, '_> {
    /// `%dprec number`, in an alternative that has this `preference` so far.
    pub fn dprec(&mut self, preference: &mut Preference) -> Parsed<()> {
        let directive = self.advance();
        let rank = self.number()?;
        let whole = self.note_preference(directive, preference.dprec != 0);
        if rank == 0 {
            let error = codes::INVALID_NUMBER.error("`%dprec` needs a number from 1 on");
            let error = error.at(whole, "");
            self.messages
                .push(error.rewrite("the lowest rank is 1", whole, "%dprec 1"));
        }
        preference.dprec = rank;
        Ok(())
    }

    /// `%merge <function>`, likewise.
    pub fn merge(&mut self, preference: &mut Preference) -> Parsed<()> {
        let directive = self.advance();
        let function = self.expect_kind(Kind::Tag, "a function, as in `<join>`")?;
        self.note_preference(directive, preference.merge.is_some());
        preference.merge = Some(snippet(function, 1));
        Ok(())
    }

    /// Gives the span of the directive that has just been read, with its argument.
    fn note_preference(&mut self, directive: Lexeme<'_>, is_second: bool) -> FileSpan {
        let whole = directive.span.to(self.last_span());
        if is_second {
            let message = format!("a production can have only one `{}`", directive.text);
            let error = codes::MISPLACED_DIRECTIVE.error(message).at(whole, "");
            self.messages
                .push(error.fix("remove the second", [TextEdit::new(whole, "")]));
        }
        self.spec.first_preference.get_or_insert(whole);
        whole
    }

    /// The `%?` of a predicate. Its block is then read as an action, which Bison's tables take it
    /// for too.
    pub fn predicate(&mut self) -> Parsed<()> {
        let directive = self.advance().span;
        if self.peek().kind != Kind::Block {
            return Err(self.unexpected("a block of code"));
        }
        let whole = directive.to(self.peek().span);
        self.spec.settings.predicates.push(whole);
        let warning = codes::IGNORED_PREDICATE
            .warning("a predicate is never evaluated")
            .at(whole, "this counts as true");
        self.messages.push(match self.spec.settings.language {
            Language::C => warning,
            _ => warning.help("let the lexer give different tokens, or choose in `%merge`"),
        });
        Ok(())
    }
}
