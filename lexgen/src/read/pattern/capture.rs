//! The `(?<name>` that opens a capture.

use diagnostics::{Diagnostic, FileSpan, TextEdit};
use spec_syntax::braces::is_word;
use spec_syntax::is_identifier;

use super::Parser;
use crate::codes;
use crate::read::Read;
use crate::spec::CaptureId;

impl Parser<'_, '_> {
    /// After `(?`, reads `<name>` if that comes next. `opening` is the parenthesis.
    pub(super) fn capture_name(&mut self, opening: FileSpan) -> Read<Option<CaptureId>> {
        let looks_behind = self.cursor.sees("<=") || self.cursor.sees("<!");
        let is_python = self.cursor.sees("P<");
        if self.flags.textbook || looks_behind || !(is_python || self.cursor.sees("<")) {
            return Ok(None);
        }
        if is_python {
            let letter = self.cursor.next(1);
            let error = codes::INVALID_CAPTURE.error("a capture is written `(?<name>..)`");
            self.report(
                error
                    .at(letter, "")
                    .rewrite("leave out the `P`", letter, ""),
            );
            self.cursor.bump();
        }
        self.cursor.bump();
        let span = self.cursor.take_while(|c| c == '-' || is_word(c));
        if span.is_empty() {
            return Err(self.cursor.expected("the name of a capture"));
        } else if !self.cursor.eat(">") {
            return Err(self.cursor.expected("`>`"));
        }
        let name = self.cursor.slice(span);
        // A definition may serve in a token and in trailing context too, where it captures nothing.
        if self.head.is_some() && self.expansions.is_empty() {
            self.report(in_trailing_context(
                opening.after().to(self.cursor.since(span.start)),
            ));
        } else if let Some(fault) = check_name(name, span) {
            self.report(fault);
        }
        Ok(Some(self.patterns().add_capture_name(name)))
    }
}

/// `mark` is the `?<name>`.
fn in_trailing_context(mark: FileSpan) -> Diagnostic {
    codes::MISPLACED_CAPTURE
        .error("trailing context cannot hold a capture")
        .at(mark, "this is not part of the token")
        .help("to read this text, make it part of the token and give it back with `lexer.less(..)`")
        .fix("use plain parentheses", [TextEdit::new(mark, "")])
}

/// The error for a `name` that the action could not have as a variable.
fn check_name(name: &str, span: FileSpan) -> Option<Diagnostic> {
    let is_small = |c: char| c.is_alphabetic() && !c.is_uppercase();
    let (reason, mut better) = if matches!(name, "lexer" | "state") {
        ("an action's own variable has that name", name.to_owned())
    } else if name.trim_start_matches('_').starts_with(char::is_uppercase) {
        (
            "a name with a capital is for a token or a type",
            name.to_lowercase(),
        )
    } else if !is_identifier(name) || !name.trim_start_matches('_').starts_with(is_small) {
        ("it must be the name of a Rust variable", name.to_owned())
    } else {
        return None;
    };
    better = better.replace('-', "_");
    if !better.starts_with(is_small) {
        better.insert_str(0, "part");
    } else if !is_identifier(&better) || matches!(&*better, "lexer" | "state") {
        better.push_str("_text");
    }
    let error = codes::INVALID_CAPTURE.error(format!("a capture cannot be called `{name}`"));
    let error = error.at(span, reason);
    Some(
        match is_identifier(&better) && !better.starts_with(char::is_uppercase) {
            true => error.rewrite(format!("call it `{better}`"), span, better),
            false => error,
        },
    )
}
