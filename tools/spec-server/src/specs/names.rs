//! Every place in a project where a name stands.
//!
//! The generators' outlines give most of them. Here the two sides are joined, and the names in
//! actions and in lesser directives are added, so that a renaming leaves none behind.

use std::collections::{HashMap, HashSet};

use diagnostics::{FileId, FileSpan, Span};
use lalrgen::internals::grammar::Grammar;
use lexgen::internals::spec::Spec;
use spec_syntax::{Mention, NameKind, Outline, RuleExtent};

use super::project::{Project, Side};
use super::scan::{Kind, Scan};

/// The directives whose arguments are symbols, and that an outline may pass over.
const NAMING_DIRECTIVES: &[&str] = &[
    "%collapse",
    "%contextual",
    "%destructor",
    "%fallback",
    "%hidden",
    "%mistake",
    "%omit",
    "%placeholder",
    "%printer",
];

pub(super) struct Names {
    /// In order and apart.
    pub mentions: Vec<Mention>,
    /// The rules of both sides, in order.
    pub rules: Vec<RuleExtent>,
    /// One for each file.
    scans: Vec<Scan>,
    /// Bison's `api.token.prefix`.
    pub token_prefix: String,
}

impl Names {
    pub fn of(project: &Project) -> Self {
        let mut outline = project.grammar().map(Grammar::outline).unwrap_or_default();
        let token_prefix = project
            .grammar()
            .and_then(|it| token_prefix(it.source().text()));
        let token_prefix = token_prefix.unwrap_or_default().to_owned();
        if let Some(lexer) = project.lexer() {
            join(&mut outline, Spec::outline(lexer), project, &token_prefix);
        }
        let Outline {
            mentions,
            mut rules,
        } = outline.sorted();
        rules.sort_by_key(|rule| rule.whole);
        let mut names = Self {
            mentions,
            rules,
            scans: Vec::new(),
            token_prefix,
        };
        for file in project.files() {
            let scan = Scan::of(project.source(file).text(), &names.patterns(project, file));
            names.scans.push(scan);
        }
        let lesser = names.lesser_mentions(project);
        names.mentions.extend(lesser);
        names.mentions.sort_by_key(|mention| mention.span);
        names
    }

    pub fn scan(&self, file: FileId) -> &Scan {
        &self.scans[file.index()]
    }

    /// The mention at a caret. One that starts there is preferred to one that ends there.
    pub fn at(&self, file: FileId, offset: usize) -> Option<&Mention> {
        let before = self
            .mentions
            .partition_point(|it| (it.span.file, it.span.start) <= (file, offset));
        let last = self.mentions[..before].last();
        last.filter(|it| it.span.file == file && offset <= it.span.end)
    }

    /// The rule that holds a caret.
    pub fn rule_at(&self, file: FileId, offset: usize) -> Option<&RuleExtent> {
        let before = self
            .rules
            .partition_point(|it| (it.whole.file, it.whole.start) <= (file, offset));
        let last = self.rules[..before].last();
        last.filter(|it| it.whole.file == file && offset <= it.whole.end)
    }

    pub fn within(&self, span: FileSpan) -> &[Mention] {
        let before = |at| {
            self.mentions
                .partition_point(|it| (it.span.file, it.span.start) < (span.file, at))
        };
        &self.mentions[before(span.start)..before(span.end)]
    }

    /// The mentions of what `mention` names, which is one of this project's.
    pub fn same_as<'a>(&'a self, mention: &'a Mention) -> impl Iterator<Item = &'a Mention> {
        let rule = self.rule_at(mention.span.file, mention.span.start);
        let scope = match rule.filter(|_| mention.kind == NameKind::Parameter) {
            Some(rule) => self.within(rule.whole),
            None => &self.mentions,
        };
        scope
            .iter()
            .filter(|it| it.kind == mention.kind && it.name == mention.name)
    }

    /// Where a lexer's definitions are declared.
    pub fn definitions(&self) -> impl Iterator<Item = &Mention> {
        self.mentions
            .iter()
            .filter(|it| it.kind == NameKind::Definition && it.is_declaration)
    }

    /// The patterns of the definitions and the rules in a file, in order.
    pub fn patterns(&self, project: &Project, file: FileId) -> Vec<Span> {
        if project.side(file) == Side::Grammar {
            return Vec::new();
        }
        let bodies = self.definitions().map(|it| body(project, it));
        let all = bodies.chain(self.rules.iter().map(|rule| rule.head));
        let mut patterns: Vec<_> = all.filter(|it| it.file == file).map(Span::from).collect();
        patterns.sort();
        patterns
    }

    /// Those in the grammar's files that its outline lacks.
    fn lesser_mentions(&self, project: &Project) -> Vec<Mention> {
        let is_symbol = |it: &&Mention| matches!(it.kind, NameKind::Token | NameKind::Nonterminal);
        let symbols = self.mentions.iter().filter(is_symbol);
        let symbols: HashMap<_, _> = symbols.map(|it| (it.name.as_str(), it.kind)).collect();
        let mut found = Vec::new();
        for file in project
            .files()
            .filter(|&it| project.side(it) == Side::Grammar)
        {
            let mut directive = "";
            for &(span, kind) in &self.scan(file).items {
                let span = file.span(span.range());
                let text = project.slice(span);
                let symbol = || Some((span, *symbols.get(text)?));
                let named = match kind {
                    Kind::Directive => {
                        directive = text;
                        None
                    }
                    Kind::Word if NAMING_DIRECTIVES.contains(&directive) => symbol(),
                    Kind::Variant => symbol().filter(|it| it.1 == NameKind::Token),
                    Kind::Reference => self.referred(project, span.part(1..span.len())),
                    _ => None,
                };
                let is_new = |span: FileSpan| {
                    self.at(file, span.start)
                        .is_none_or(|it| it.span.end == span.start)
                };
                found.extend(named.filter(|it| is_new(it.0)).map(|(span, kind)| Mention {
                    name: project.slice(span).to_owned(),
                    kind,
                    is_declaration: false,
                    span,
                }));
            }
        }
        found
    }

    /// In `$name`, the name is that of a symbol of the rule, unless it is a label.
    fn referred(&self, project: &Project, span: FileSpan) -> Option<(FileSpan, NameKind)> {
        let name = project.slice(span);
        name.strip_prefix(|c: char| c.is_alphabetic() || c == '_')?;
        let rule = self.rule_at(span.file, span.start)?.whole;
        let symbol = self
            .within(rule)
            .iter()
            .find(|it| project.slice(it.span) == name)?;
        let is_label = project.slice(rule).contains(&format!("[{name}]"));
        (!is_label).then_some((span, symbol.kind))
    }
}

/// The pattern of a lexer's definition, which is the rest of its line.
pub(super) fn body(project: &Project, definition: &Mention) -> FileSpan {
    let rest = definition
        .span
        .after()
        .to(project.line(definition.span).after());
    let text = project.slice(rest);
    let blanks = text.len() - text.trim_start().len();
    rest.part(blanks..blanks + text.trim().len())
}

/// Adds a lexer's outline to its grammar's, so that a token has one name and one kind in both.
fn join(outline: &mut Outline, mut lexer: Outline, project: &Project, prefix: &str) {
    let is_token = |it: &&Mention| matches!(it.kind, NameKind::Token | NameKind::Undefined);
    let tokens = || outline.mentions.iter().filter(is_token);
    let known: HashSet<_> = tokens().map(|it| it.name.as_str()).collect();
    let alias = |span| project.slice(span).strip_prefix('"')?.strip_suffix('"');
    let aliases: HashMap<_, _> = tokens()
        .filter_map(|it| Some((alias(it.span)?, &it.name)))
        .collect();
    for mention in &mut lexer.mentions {
        let bare = mention
            .name
            .strip_prefix(prefix)
            .filter(|it| known.contains(it));
        match (mention.kind, bare, aliases.get(mention.name.as_str())) {
            (NameKind::Token, Some(bare), _) => {
                mention.span.start = mention.span.end - bare.len();
                mention.name = bare.to_owned();
            }
            (NameKind::Literal, _, Some(&name)) => {
                (mention.name, mention.kind) = (name.clone(), NameKind::Token);
            }
            _ => {}
        }
    }
    let emitted = lexer
        .mentions
        .iter()
        .filter(|it| it.kind == NameKind::Token);
    let emitted: HashSet<_> = emitted.map(|it| &it.name).collect();
    for mention in &mut outline.mentions {
        if mention.kind == NameKind::Undefined && emitted.contains(&mention.name) {
            mention.kind = NameKind::Token;
        }
    }
    outline.mentions.append(&mut lexer.mentions);
    outline.rules.append(&mut lexer.rules);
}

fn token_prefix(grammar: &str) -> Option<&str> {
    let line = grammar.split_once("api.token.prefix")?.1.lines().next()?;
    line.split([' ', '\t', '{', '}', '"'])
        .find(|word| !word.is_empty())
}
