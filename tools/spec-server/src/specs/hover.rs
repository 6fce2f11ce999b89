//! Describing a symbol or a pattern, in Markdown.

use std::sync::Arc;

use diagnostics::{FileId, Span};
use lalrgen::internals::grammar::{Grammar, NonterminalId, Symbol, TerminalId, TerminalSet};
use lalrgen::internals::sets::{First, Shortest};
use spec_syntax::{Mention, NameKind};
use wording::abridge;

use super::project::{Project, Side};
use super::samples;

/// The most tokens that are shown of a set or a sentence.
const MAX_TOKENS: usize = 40;
/// The most that are shown of a token's declarations and rules, or of a rule's instances.
const MAX_PARTS: usize = 4;
const LONGEST_LINE: usize = 120;

pub(super) fn describe(project: &Project, file: FileId, offset: usize) -> Option<(Span, String)> {
    let names = project.names();
    let Some(mention) = names.at(file, offset) else {
        let holds = |it: &Span| (it.start..=it.end).contains(&offset);
        let pattern = names.patterns(project, file).into_iter().find(holds)?;
        let text = match names.at(file, project.line(file.span(offset..offset)).start) {
            Some(it) if it.kind == NameKind::Definition && it.is_declaration => {
                format!("{{{}}}", it.name)
            }
            _ => project.source(file).slice(pattern).to_owned(),
        };
        return Some((pattern, samples::describe(project, &text)?));
    };
    let name = code(&mention.name);
    let mut paragraphs = match mention.kind {
        NameKind::Nonterminal => rule(project, &mention.name),
        NameKind::Token | NameKind::Literal => token(project, mention),
        NameKind::Definition => {
            let sample = samples::describe(project, &format!("{{{}}}", mention.name));
            declarations(project, mention)
                .into_iter()
                .chain(sample)
                .collect()
        }
        NameKind::Mode => [format!("The mode {name}.")]
            .into_iter()
            .chain(declarations(project, mention))
            .collect(),
        NameKind::Parameter => vec![format!("The parameter {name} of this rule.")],
        NameKind::Undefined => Vec::new(),
    };
    paragraphs.dedup();
    (!paragraphs.is_empty()).then(|| (mention.span.into(), paragraphs.join("\n\n")))
}

/// `text` as code within a line, whatever backticks it holds.
pub(super) fn code(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{pad}{text}{pad}{fence}")
}

/// The lines that declare a name.
fn declarations(project: &Project, mention: &Mention) -> Vec<String> {
    let declared = project
        .names()
        .same_as(mention)
        .filter(|it| it.is_declaration);
    let line = |it: &Mention| {
        code(&abridge(
            project.slice(project.line(it.span)).trim(),
            LONGEST_LINE,
        ))
    };
    declared.take(MAX_PARTS).map(line).collect()
}

fn token(project: &Project, mention: &Mention) -> Vec<String> {
    let names = project.names();
    let mut paragraphs = vec![format!("The token {}.", code(project.slice(mention.span)))];
    paragraphs.extend(declarations(project, mention));
    let in_lexer = names
        .same_as(mention)
        .filter(|it| project.side(it.span.file) == Side::Lexer);
    for rule in in_lexer
        .filter_map(|it| names.rule_at(it.span.file, it.span.start))
        .take(MAX_PARTS)
    {
        let pattern = project.slice(rule.head);
        let sample = samples::describe(project, pattern).unwrap_or_default();
        let pattern = code(&abridge(pattern, LONGEST_LINE));
        paragraphs.push(format!("The lexer gives it for {pattern}. {sample}"));
    }
    paragraphs
}

fn rule(project: &Project, name: &str) -> Vec<String> {
    let current = project
        .grammar()
        .and_then(|it| Grammar::read(it, &mut Vec::new()));
    let is_current = current.is_some();
    let last_good = || -> Option<Arc<Grammar>> { project.last_good.lock().ok()?.clone() };
    let grammar = current.map(|it| project.remember(it)).or_else(last_good);
    let mut paragraphs = grammar.map(|it| facts(&it, name)).unwrap_or_default();
    let name = code(name);
    paragraphs.extend(match (paragraphs.is_empty(), is_current) {
        (true, true) => Some(format!("No sentence of the grammar uses the rule {name}.")),
        (true, false) => Some(format!(
            "The rule {name}. Its sets are known once the grammar has no errors."
        )),
        (false, true) => None,
        (false, false) => Some("*As it was when the grammar last had no errors.*".to_owned()),
    });
    paragraphs
}

/// The type, the sets and a shortest sentence of a rule, or of each instance if it has parameters.
fn facts(grammar: &Grammar, name: &str) -> Vec<String> {
    let first = First::new(grammar);
    let (follow, shortest) = (first.follow(grammar), Shortest::new(grammar));
    let instances = grammar
        .nonterminals
        .entries()
        .filter(|(_, it)| it.node_name() == Some(name));
    let mut paragraphs = Vec::new();
    for (id, rule) in instances.take(MAX_PARTS) {
        let heading = match rule.ty.is_unit() {
            true => rule.name.clone(),
            false => format!("{}: {}", rule.name, rule.ty),
        };
        let is_nullable = first.nullable.symbol(Symbol::Nonterminal(id));
        paragraphs.extend([
            code(&heading),
            format!("FIRST: {}", set(grammar, &first.sets[id], is_nullable)),
            format!("FOLLOW: {}", set(grammar, &follow[id], false)),
            format!("Shortest sentence: {}", sentence(grammar, &shortest, id)),
        ]);
    }
    paragraphs
}

fn set(grammar: &Grammar, tokens: &TerminalSet, has_empty: bool) -> String {
    let names = tokens.iter().map(|it| grammar.terminal_name(it));
    let names: Vec<_> = has_empty
        .then(|| "ε".to_owned())
        .into_iter()
        .chain(names)
        .collect();
    match names.split_at(names.len().min(MAX_TOKENS)) {
        (all, []) => code(&all.join(" ")),
        (some, rest) => format!("{} and {} more", code(&some.join(" ")), rest.len()),
    }
}

fn sentence(grammar: &Grammar, shortest: &Shortest, rule: NonterminalId) -> String {
    let symbol = Symbol::Nonterminal(rule);
    match shortest.length(&[symbol]) as usize {
        0 => code("ε"),
        1..=MAX_TOKENS => {
            let name = |it: TerminalId| grammar.terminal_name(it);
            code(&Vec::from_iter(shortest.string(grammar, symbol).into_iter().map(name)).join(" "))
        }
        _ => format!("more than {MAX_TOKENS} tokens"),
    }
}
