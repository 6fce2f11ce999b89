//! Bison takes a comma as white space. Here it also parts the arguments of a rule, so only the
//! commas outside parentheses are dropped.

use diagnostics::Diagnostic;

use super::directives::Directive;
use super::scanner::{Kind, Lexeme};
use crate::codes;

/// Drops those commas. One within a rule gets a warning, since it may be meant as a token.
pub fn drop_strays(lexemes: &mut Vec<Lexeme<'_>>, messages: &mut Vec<Diagnostic>) {
    let (mut parentheses, mut in_rule, mut previous) = (0_usize, false, "");
    lexemes.retain(|lexeme| {
        let is_separator = matches!(std::mem::replace(&mut previous, lexeme.text), "**" | "++");
        match (lexeme.kind, lexeme.text) {
            (Kind::Mark, "(") => parentheses += 1,
            (Kind::Mark, ")") => parentheses = parentheses.saturating_sub(1),
            (Kind::Mark, ":") => (parentheses, in_rule) = (0, true),
            (Kind::Directive, name) => {
                use Directive::{Operators, Symbols};
                in_rule &= !matches!(Directive::named(name), Some(Symbols(_) | Operators(_)));
            }
            (Kind::Mark, ",") if parentheses == 0 && !is_separator => {
                messages.extend(in_rule.then(|| stray(lexeme)));
                return false;
            }
            _ => {}
        }
        true
    });
}

fn stray(comma: &Lexeme<'_>) -> Diagnostic {
    codes::IGNORED_TEXT
        .warning("this comma is taken as white space")
        .at(comma.span, "")
        .rewrite("if it is a token, quote it: `','`", comma.span, "','")
        .rewrite("if not, remove it", comma.span, " ")
}
