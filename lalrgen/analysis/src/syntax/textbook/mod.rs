//! Grammars as courses write them: `E -> E + T | T`.
//!
//! Whatever has no rule is a terminal.

mod lines;
mod slips;
mod words;

use diagnostics::{Diagnostic, FileId, FileSpan};
use ordered::OrderedSet;

use super::{Alternative, Declaration, Element, Name, Quoting, Role, Rule, Spec, Term};
pub use lines::is_comment_line;
use lines::{Draft, drafts};
use words::{Word, WordKind, is_compact, split_compact};

/// These mean the empty string wherever they stand.
const EPSILONS: &[&str] = &[
    "ε",
    "ϵ",
    "𝜀",
    "𝜖",
    "ɛ",
    "Ɛ",
    "ℇ",
    "є",
    "\u{F065}",
    "%empty",
    "\\epsilon",
    "\\varepsilon",
];

/// These do only when alone in an alternative, and if no rule has the name. Case is ignored.
const LONE_EPSILONS: &[&str] = &[
    "λ", "∈", "∊", "€", "\\lambda", "lambda", "eps", "epsilon", "empty",
];

pub fn parse(text: &str, file: FileId, messages: &mut Vec<Diagnostic>) -> Spec {
    let (mut drafts, errors) = drafts(text, file);
    let is_partial = !errors.is_empty();
    messages.extend(errors);
    let heads: OrderedSet<&str> = drafts.iter().map(|draft| draft.head.text).collect();
    if is_compact(&heads, drafts.iter().map(|draft| &draft.body[..])) {
        let mut bodies: Vec<_> = drafts.iter_mut().map(|draft| &mut draft.body).collect();
        split_compact(&heads, &mut bodies, is_epsilon_word);
    }
    if !is_partial {
        slips::warn(&drafts, &heads, messages);
    }
    let mut reader = Reader {
        heads: drafts
            .iter()
            .map(|draft| (draft.head.text, draft.head.kind))
            .collect(),
        plain_heads: heads,
        spec: Spec::default(),
    };
    for draft in &drafts {
        reader.rule(draft);
    }
    reader.spec.is_partial = is_partial;
    reader.spec.settings.is_textbook = true;
    reader.spec
}

fn is_epsilon_word(text: &str) -> bool {
    EPSILONS.contains(&text) || LONE_EPSILONS.contains(&text.to_lowercase().as_str())
}

struct Reader<'a> {
    heads: OrderedSet<(&'a str, WordKind)>,
    plain_heads: OrderedSet<&'a str>,
    spec: Spec,
}

impl<'a> Reader<'a> {
    fn rule(&mut self, draft: &Draft<'a>) {
        let bars = draft
            .body
            .iter()
            .filter(|word| word.is_bar())
            .map(|bar| bar.span);
        let openers = [draft.arrow].into_iter().chain(bars);
        let alternatives = draft.body.split(Word::is_bar).zip(openers);
        let alternatives = alternatives
            .map(|(words, opener)| self.alternative(words, opener))
            .collect();
        let name = self.symbol(&draft.head);
        self.spec.rules.push(Rule {
            span: name
                .span
                .to(draft.body.last().map_or(draft.arrow, |word| word.span)),
            name,
            parameters: Vec::new(),
            result_name: None,
            alternatives,
        });
    }

    fn alternative(&mut self, words: &[Word<'a>], opener: FileSpan) -> Alternative {
        let is_epsilon = |word: &Word<'_>| match word.kind {
            WordKind::Quoted => word.text.is_empty(),
            _ if self.plain_heads.contains(word.text) => false,
            _ => EPSILONS.contains(&word.text) || words.len() == 1 && is_epsilon_word(word.text),
        };
        let symbols: Vec<_> = words.iter().filter(|word| !is_epsilon(word)).collect();
        let element = |word: &Word<'a>| Element {
            term: Term::Symbol(self.symbol(word)),
            name: None,
            span: word.span,
        };
        Alternative {
            elements: symbols.into_iter().map(element).collect(),
            span: words
                .iter()
                .map(|word| word.span)
                .reduce(FileSpan::to)
                .unwrap_or(opener),
            ..Alternative::default()
        }
    }

    /// In `<if> ::= if <test>`, the bare `if` is a terminal although a rule has that name.
    fn symbol(&mut self, word: &Word<'a>) -> Name {
        let is_name = matches!(word.kind, WordKind::Name | WordKind::Angled);
        let has_rule = self.plain_heads.contains(word.text);
        let is_nonterminal = self.heads.contains(&(word.text, word.kind))
            || word.kind == WordKind::Angled && has_rule;
        let is_identifier = word.text.starts_with(char::is_alphabetic) && word.text != "error";
        let is_named_token = is_name && is_identifier && !has_rule;
        let name = if is_nonterminal || is_named_token {
            Name {
                text: word.text.replace(' ', "_"),
                quoting: Quoting::Bare,
                span: word.span,
            }
        } else {
            Name {
                text: word.text.to_owned(),
                quoting: Quoting::Single,
                span: word.span,
            }
        };
        if is_named_token {
            let (symbol, role) = (name.clone(), Role::Token);
            self.spec.declarations.push(Declaration {
                symbol,
                role,
                tag: None,
                number: None,
                alias: None,
                block: None,
            });
        }
        name
    }
}
