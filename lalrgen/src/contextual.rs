//! Hands a grammar's `%contextual` tokens to its lexer.
//!
//! A refused token is taken back after its rule has matched. Code cannot be taken back, so such a
//! rule may only emit its token, and make one change of mode.

use diagnostics::{Diagnostic, FileSpan};
use lexgen::internals::spec::{RuleId, Spec};
use spec_syntax::TokenName;

use crate::codes;
use crate::grammar::Grammar;

/// Tells `lexer`, which has the grammar's literals, which tokens are contextual.
pub fn link(grammar: &Grammar, lexer: &mut Spec, messages: &mut Vec<Diagnostic>) {
    for (token, place) in tokens(grammar) {
        let is_undoable = |&rule: &RuleId| lexer.undoable_token(rule) == Some(token);
        let rules: Vec<_> = lexer.rules_emitting(token).collect();
        if let Some(&rule) = rules.iter().find(|rule| !is_undoable(rule)) {
            messages.push(does_more(token, place, lexer, rule));
        } else if rules.is_empty() {
            messages.push(refuse(token, place).note("no rule of the lexer emits it"));
        } else {
            lexer.make_contextual(token);
        }
    }
}

/// The errors for a linked lexer whose code is run.
pub fn check_code(grammar: &Grammar, lexer: &Spec, messages: &mut Vec<Diagnostic>) {
    for (token, place) in tokens(grammar).filter(|it| lexer.contextual.contains(it.0)) {
        let has_code = |&rule: &RuleId| lexer.effect_of(rule).is_ok_and(|it| it.has_other_code);
        let rule = lexer.rules_emitting(token).find(has_code);
        messages.extend(rule.map(|rule| does_more(token, place, lexer, rule)));
    }
}

/// The error for a parser that is generated with no lexer, if it needs one.
pub fn check_without_lexer(grammar: &Grammar) -> Option<Diagnostic> {
    let (token, place) = tokens(grammar).next()?;
    let help = "build the parser with its lexer; or let your own lexer ask `Parser::accepts`";
    let error = refuse(token, place).note("only a generated lexer can find the next-longest match");
    Some(error.help(help))
}

fn tokens(grammar: &Grammar) -> impl Iterator<Item = (&TokenName, FileSpan)> {
    let declared = grammar.choices.contextual.iter();
    declared.map(|(&token, &place)| (&grammar.terminals[token].name, place))
}

fn refuse(token: &TokenName, place: FileSpan) -> Diagnostic {
    codes::CANNOT_BE_CONTEXTUAL
        .error(format!("`{token}` cannot be contextual"))
        .at(place, "")
}

fn does_more(token: &TokenName, place: FileSpan, lexer: &Spec, rule: RuleId) -> Diagnostic {
    let error = refuse(token, place);
    let error = match lexer.rules[rule].span {
        Some(span) => error.also(span, "this rule does more than emit it"),
        None => error,
    };
    error
        .note("what an action has done could not be undone when the parser refuses the token")
        .help("keep the token and at most one change of mode, and do the rest in the grammar")
}
