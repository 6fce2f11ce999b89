//! Mistakes of layout, such as a misplaced space or line end. flex would take them in silence, or
//! blame them on something else.

use diagnostics::{Diagnostic, FileSpan, TextEdit};
use spec_syntax::braces::Piece;

use super::cursor::Cursor;
use super::statement::{lexemes, texts};
use super::{Read, Reader};
use crate::codes;
use crate::spec::{Action, Code, Placement};

impl Reader<'_> {
    /// Refuses an action on the line below `pattern`, which has none. It would be read as a rule.
    pub(super) fn refuse_action_below(&mut self, pattern: FileSpan) -> Read<()> {
        let (start, mut ahead) = (self.cursor.at, self.cursor);
        let is_indented = !ahead.at_margin();
        let opening = ahead.next(1);
        let is_block = ahead.eat("{") && !(ahead.name().is_some() && ahead.sees("}"));
        if is_block {
            self.cursor.at = self.end_of_faulty_block(start).unwrap_or(start);
        } else if !(is_indented && self.cursor.sees("return ")) {
            return Ok(());
        }
        Err(codes::ACTION_BELOW_PATTERN
            .error("an action must begin on the line of its pattern")
            .at(opening, "")
            .also(pattern, "move it up beside this")
            .fix(
                "join the lines",
                [TextEdit::new(pattern.after().to(opening.before()), " ")],
            ))
    }

    /// Warns of code that is far more like a rule, or a part of one.
    pub(super) fn warn_of_mistaken_code(&mut self) {
        for action in &self.spec.actions {
            if let Action::Code(code) = action {
                self.diagnostics.extend(mistaken_action(
                    code,
                    self.cursor,
                    self.spec.code.is_empty(),
                ));
            }
        }
        for rule in self.spec.rules.iter().filter_map(|rule| rule.span) {
            let rest = self.cursor.text[rule.start..].lines().next();
            let path = rest.and_then(|line| line.strip_prefix("%include"));
            if path.is_some_and(|path| path.trim_start().starts_with('"') && path.contains('.')) {
                let warning =
                    codes::INCLUDE_AMONG_RULES.warning("this is a rule, and includes nothing");
                let help = "`%include` belongs before `%%`; to match its text, quote the pattern";
                self.diagnostics
                    .push(warning.at(rule, "this is a pattern").help(help));
            }
        }
        for (placement, code) in &self.spec.code {
            if *placement == Placement::Rules && ends_like_a_rule(&lexemes(code)) {
                let start = code.span.end - code.text.trim_start().len();
                let warning = codes::INDENTED_RULE.warning("this is taken as code, not as a rule");
                let warning = warning.at(code.span.file.span(start..code.span.end), "");
                let indent = self.cursor.blanks_before(start);
                self.diagnostics.push(warning.rewrite(
                    "start the first rule at the margin",
                    indent,
                    "",
                ));
            }
        }
    }
}

fn mistaken_action(code: &Code, cursor: Cursor<'_>, has_no_macros: bool) -> Option<Diagnostic> {
    let words = lexemes(code);
    match texts(&words)[..] {
        [name, ";"] if has_no_macros && is_capitalised(name) => Some(
            codes::MISSING_RETURN
                .warning("this action emits no token")
                .at(code.span, "")
                .rewrite(
                    format!("write `{name}` without the semicolon, or `return {name};`"),
                    code.span,
                    name,
                ),
        ),
        ["+", "+", ..] => None,
        ["+" | "?" | "\\", ..] => Some(split_pattern(code, cursor)),
        _ => ends_like_a_rule(&words).then(|| split_pattern(code, cursor)),
    }
}

fn split_pattern(code: &Code, cursor: Cursor<'_>) -> Diagnostic {
    let gap = cursor.blanks_before(code.span.start);
    codes::SPACE_IN_PATTERN
        .warning("this is taken as the action, since a space ends a pattern")
        .at(code.span, "")
        .help("remove the space or, to match one, write `\" \"`")
        .fix("remove the space", [TextEdit::new(gap, "")])
        .fix("match a space", [TextEdit::new(gap, "\" \"")])
}

/// Whether `words` are something that is no statement, a space, and a token's name.
fn ends_like_a_rule(words: &[Piece<'_>]) -> bool {
    let is_statement = |word: &Piece<'_>| {
        matches!(
            word.text,
            ";" | "=" | "#" | "return" | "BEGIN" | "if" | "else"
        )
    };
    matches!(words, [.., before, last] if before.end() < last.start && is_capitalised(last.text))
        && !words.iter().any(is_statement)
}

fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
        && !word.contains(char::is_lowercase)
        && !word.starts_with("YY")
        && !matches!(word, "ECHO" | "REJECT")
}
