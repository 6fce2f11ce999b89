//! The names that can be written at a place in a spec.

use std::collections::BTreeMap;

use diagnostics::FileId;
use groo_lsp::internals::CompletionItemKind;
use groo_lsp::internals::service::{Caret, Completion};
use spec_syntax::NameKind::{self, Definition, Mode, Nonterminal, Parameter, Token};

use super::project::{Project, Side};

pub(super) fn names(project: &Project, file: FileId, at: Caret) -> Vec<Completion> {
    let (names, span) = (project.names(), at.word_before());
    if names.scan(file).is_prose(at.offset) {
        return Vec::new();
    }
    let word = file.span(span.range());
    let before = project.slice(project.line(word).before().to(word.before()));
    let is_in_code = names
        .scan(file)
        .code
        .iter()
        .any(|it| it.contains(&at.offset));
    let rule = names.rule_at(file, span.start).or_else(|| {
        let earlier = names.rules.iter().filter(|it| it.whole.file == file);
        earlier.take_while(|it| it.whole.start <= span.start).last()
    });
    let in_rule = rule.map_or(&[][..], |it| names.within(it.whole));
    let (kinds, scope): (&[_], _) = match project.side(file) {
        Side::Lexer => (of_lexer(project, file, at, before), &names.mentions[..]),
        Side::Grammar if before.ends_with("Kind::") => (&[Token], &names.mentions),
        Side::Grammar if before.ends_with(['$', '@']) => {
            (&[Token, Nonterminal, Parameter], in_rule)
        }
        Side::Grammar if is_in_code || before.ends_with(['%', '<', '{']) => return Vec::new(),
        Side::Grammar => (&[Token, Nonterminal], &names.mentions),
    };
    let parameters = in_rule
        .iter()
        .filter(|it| it.kind == Parameter && kinds.contains(&Nonterminal));
    let known = scope.iter().filter(|it| kinds.contains(&it.kind));
    // A name that is only used may be a slip, or the very word that is being typed.
    let known = known.filter(|it| match it.kind {
        Definition | Mode => it.is_declaration,
        _ => it.span.file != file || it.span.start != span.start,
    });
    let mut offers: BTreeMap<_, _> = known
        .chain(parameters)
        .map(|it| (&*it.name, it.kind))
        .collect();
    offers.extend(kinds.contains(&Mode).then_some(("INITIAL", Mode)));
    let offer = |(name, kind): (&str, _)| Completion {
        word: match kind == Token && project.side(file) == Side::Lexer {
            true => format!("{}{name}", names.token_prefix),
            false => name.to_owned(),
        },
        kind: item_kind(kind),
        span,
    };
    offers.into_iter().map(offer).collect()
}

/// `before` is the line up to the word at the caret.
fn of_lexer(project: &Project, file: FileId, at: Caret, before: &str) -> &'static [NameKind] {
    let patterns = project.names().patterns(project, file);
    let is_in_pattern = patterns
        .iter()
        .any(|it| it.start < at.offset && at.offset <= it.end);
    let (first, last) = (
        before.trim_start(),
        before.trim_end().trim_end_matches('(').trim_end(),
    );
    let changes_mode = ["Mode::", "BEGIN", "yy_push_state"]
        .iter()
        .any(|it| last.ends_with(it));
    if changes_mode || first.starts_with('<') && !first.contains('>') {
        &[Mode]
    } else if before.ends_with('{') && (is_in_pattern || !first.contains([' ', '\t'])) {
        &[Definition]
    } else if is_in_pattern
        || first.starts_with('%')
        || before.is_empty()
        || before.ends_with(['{', '<'])
    {
        &[]
    } else {
        &[Token]
    }
}

fn item_kind(kind: NameKind) -> CompletionItemKind {
    match kind {
        Definition => CompletionItemKind::CONSTANT,
        Mode => CompletionItemKind::MODULE,
        Nonterminal => CompletionItemKind::FUNCTION,
        Parameter => CompletionItemKind::VARIABLE,
        _ => CompletionItemKind::ENUM_MEMBER,
    }
}
