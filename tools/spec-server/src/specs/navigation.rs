//! Definitions, references, renaming and the outline.

use std::collections::HashSet;
use std::sync::Arc;

use diagnostics::{FileId, FileSpan};
use groo_lsp::internals::SymbolKind;
use groo_lsp::internals::service::{Caret, Place, Symbol};
use spec_syntax::{Mention, NameKind};

use super::project::{Project, Side};

/// The declarations of a name. From a grammar, the lexer's rules that give a token count too.
pub(super) fn definitions(project: &Project, file: FileId, offset: usize) -> Vec<Place> {
    let names = project.names();
    let Some(mention) = names.at(file, offset) else {
        return Vec::from_iter(included(project, file, offset));
    };
    let crosses = |it: &Mention| {
        project.side(file) == Side::Grammar && project.side(it.span.file) == Side::Lexer
    };
    // An alias stands beside its token's name.
    let declares = |it: &Mention| it.is_declaration && !is_alias(project, it);
    let found = names
        .same_as(mention)
        .filter(|it| declares(it) || crosses(it));
    let (own, others): (Vec<_>, Vec<_>) = found.partition(|it| it.span == mention.span);
    let chosen = if others.is_empty() { own } else { others };
    chosen.iter().map(|it| project.place(it.span)).collect()
}

/// The start of the file that the caret's line includes.
fn included(project: &Project, file: FileId, offset: usize) -> Option<Place> {
    let line = project.slice(project.line(file.span(offset..offset)));
    let path = line.split_once("%include")?.1.split('"').nth(1)?;
    let included = project.source(file).included(path)?.as_ref().ok()?;
    Some(project.place(included.span(0..0)))
}

fn is_alias(project: &Project, mention: &Mention) -> bool {
    mention.kind == NameKind::Token && project.slice(mention.span) != mention.name
}

/// The mentions of the name at the caret, in each project that shares one of them with another.
fn everywhere<'p>(projects: &'p [Arc<Project>], at: Caret) -> Vec<(&'p Project, &'p Mention)> {
    let mut places = vec![(at.text.name(), at.offset)];
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    let mut left: Vec<&Project> = projects.iter().map(|it| &**it).collect();
    while let Some((name, offset)) = places.pop() {
        left.retain(|&project| {
            let names = project.names();
            let Some(shared) = project.id_of(name).and_then(|file| names.at(file, offset)) else {
                return true;
            };
            for mention in names.same_as(shared) {
                let place = (project.source(mention.span.file).name(), mention.span.start);
                if seen.insert(place) {
                    places.push(place);
                    found.push((project, mention));
                }
            }
            false
        });
    }
    found
}

pub(super) fn references(
    projects: &[Arc<Project>],
    at: Caret,
    with_declarations: bool,
) -> Vec<Place> {
    let mentions = everywhere(projects, at).into_iter();
    let wanted = mentions.filter(|(_, it)| with_declarations || !it.is_declaration);
    wanted.map(|(project, it)| project.place(it.span)).collect()
}

pub(super) fn renaming(
    projects: &[Arc<Project>],
    at: Caret,
    name: Option<&str>,
) -> Result<Vec<Place>, String> {
    let mut mentions = everywhere(projects, at);
    let &(project, first) = mentions.first().ok_or("there is no name here to rename")?;
    match (first.kind, first.name.as_str()) {
        (NameKind::Literal, _) => {
            return Err("a quoted token is its own text, and has no name".into());
        }
        (NameKind::Token, "error") | (NameKind::Mode, "INITIAL") => {
            return Err(format!("`{}` is built in", first.name));
        }
        _ => {}
    }
    if let Some(name) = name.filter(|&name| name != first.name) {
        check_spelling(name, first.kind, project.side(first.span.file))?;
        let mut homes: Vec<_> = mentions.iter().map(|it| it.0).collect();
        homes.dedup_by(|a, b| std::ptr::eq(*a, *b));
        homes
            .iter()
            .try_for_each(|home| check_unused(home, name, first))?;
    }
    mentions.retain(|(project, it)| !is_alias(project, it));
    Ok(mentions
        .iter()
        .map(|(project, it)| project.place(it.span))
        .collect())
}

/// Bison also allows `.` and `-`, but then `$name` and a lexer's code could not spell the name.
fn check_spelling(name: &str, kind: NameKind, side: Side) -> Result<(), String> {
    let is_in_name = |c: char| match side {
        Side::Grammar => c.is_alphanumeric() || c == '_',
        Side::Lexer => {
            c.is_ascii_alphanumeric() || c == '_' || c == '-' && kind == NameKind::Definition
        }
    };
    let starts_well = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    match starts_well && name.chars().all(is_in_name) {
        true => Ok(()),
        false => Err(format!(
            "`{name}` is not a name: use letters, `_` and, after those, digits"
        )),
    }
}

/// A name that is only used is free: to give it to a symbol mends those uses.
fn check_unused(project: &Project, name: &str, old: &Mention) -> Result<(), String> {
    use NameKind::{Definition, Mode, Nonterminal, Parameter, Token};
    let names = project.names();
    let (rivals, built_in): (&[_], _) = match old.kind {
        NameKind::Undefined => return Ok(()),
        Definition => (&[Definition], ""),
        Mode => (&[Mode], "INITIAL"),
        _ => (&[Token, Nonterminal, Parameter], "error"),
    };
    let rule = names
        .rule_at(old.span.file, old.span.start)
        .filter(|_| old.kind == Parameter);
    let scope = rule.map_or(&names.mentions[..], |rule| names.within(rule.whole));
    match name == built_in
        || scope
            .iter()
            .any(|it| it.name == name && rivals.contains(&it.kind))
    {
        true => Err(format!("`{name}` is already in use")),
        false => Ok(()),
    }
}

/// The declared names and the rules of one file, in the order of the text.
pub(super) fn outline(project: &Project, file: FileId) -> Vec<Symbol> {
    let symbol = |kind, name: FileSpan, whole: FileSpan| {
        let whole = whole
            .part(0..project.slice(whole).trim_end().len())
            .to(name);
        let (name, whole) = (name.into(), whole.into());
        Symbol { kind, name, whole }
    };
    let (names, mut symbols, mut seen) = (project.names(), Vec::new(), HashSet::new());
    for it in names
        .mentions
        .iter()
        .filter(|it| it.span.file == file && it.is_declaration)
    {
        let (kind, whole) = match it.kind {
            NameKind::Token => (SymbolKind::ENUM_MEMBER, it.span),
            NameKind::Mode => (SymbolKind::NAMESPACE, it.span),
            NameKind::Definition => (SymbolKind::CONSTANT, project.line(it.span)),
            _ => continue,
        };
        symbols.extend(
            seen.insert((it.kind, &it.name))
                .then(|| symbol(kind, it.span, whole)),
        );
    }
    let kind = match project.side(file) {
        Side::Grammar => SymbolKind::FUNCTION,
        Side::Lexer => SymbolKind::STRING,
    };
    let rules = names.rules.iter().filter(|rule| rule.head.file == file);
    symbols.extend(rules.map(|rule| symbol(kind, rule.head, rule.whole)));
    symbols.sort_by_key(|it| it.name);
    symbols
}
