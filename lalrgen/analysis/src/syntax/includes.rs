//! `%include "file"`.
//!
//! A file with no `%%` goes on with the section in which it is included. One with `%%` has sections
//! of its own. Either way it is parsed by itself, so no rule or declaration runs over its end.

use diagnostics::{Source, SourceFile, TextEdit};
use spec_syntax::Language;

use super::parser::{Parsed, Parser};
use super::scanner::{Kind, Lexeme, scan};
use crate::codes;

/// The paths that the grammar in `source` includes.
pub fn paths(source: &Source) -> Vec<String> {
    let (lexemes, _) = scan(source.text(), Default::default(), &mut Vec::new());
    let mut paths = Vec::new();
    for pair in lexemes.windows(2) {
        if pair[0].text == "%include" && is_path(pair[1]) {
            paths.push(pair[1].text[1..pair[1].text.len() - 1].to_owned());
        }
    }
    paths
}

fn is_path(lexeme: Lexeme<'_>) -> bool {
    lexeme.kind == Kind::Literal && lexeme.text.starts_with('"')
}

impl<'a> Parser<'a, '_> {
    /// Reads what follows `directive`, and then the file that it names.
    pub fn include(&mut self, directive: Lexeme<'_>) -> Parsed<()> {
        if self.peek().kind == Kind::Block {
            let error = codes::UNEXPECTED_TEXT.error("`%include` takes a file's name, and no code");
            let edit = TextEdit::new(directive.span, "%code");
            let error = error.at(directive.span, "");
            return Err(self.fail(error.cure("for a block of code, write `%code`", [edit])));
        } else if !is_path(self.peek()) {
            return Err(self.unexpected("a file's name in double quotes"));
        }
        let quoted = self.advance().span;
        match self.inclusions.enter(quoted) {
            Ok(Some(file)) => {
                self.included_file(file);
                self.inclusions.leave();
            }
            Ok(None) => {}
            Err(fault) => self.messages.push(fault),
        }
        Ok(())
    }

    fn included_file(&mut self, file: SourceFile<'a>) {
        let outer = (std::mem::take(&mut self.lexemes), self.position);
        let (is_among_rules, earlier_rules) = (self.is_among_rules, self.spec.rules.len());
        let deferred = self.later_rules.len();
        if self.open(file) == Language::C {
            self.spec.settings.language = Language::C;
        }
        if is_among_rules && self.next_separator().is_none() {
            self.rules();
        } else {
            self.sections();
        }
        // The first rule gives the start symbol, and should be one of the including file's own.
        if !is_among_rules {
            let mut nested = self.later_rules.split_off(deferred);
            self.later_rules
                .append(&mut self.spec.rules.split_off(earlier_rules));
            self.later_rules.append(&mut nested);
        }
        (self.lexemes, self.position) = outer;
        self.is_among_rules = is_among_rules;
    }
}
