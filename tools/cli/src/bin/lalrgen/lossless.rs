//! `lalrgen run --lossless`: printing a tree with its trivia and its error nodes.

use std::io::{self, Write};

use lexgen::internals::spec::{ModeId, Outcome, RuleId};
use parse_runtime::internals::lexer::Skipped;
use parse_runtime::{Leaf, Piece, Span, Tree};
use serde_json::json;
use wording::dot_string;

use crate::input::Lexer;
use crate::tree::Format;

/// What a lexer has skipped.
#[derive(Default)]
pub struct Trivia {
    skipped: Vec<Skipped>,
    /// By the index of the rule.
    names: Vec<String>,
}

impl Trivia {
    /// As in a generated lexer, a rule such as `<COMMENT>.` makes one piece of all that it skips in
    /// a row.
    pub fn add(&mut self, lexer: &Lexer<'_>, rule: RuleId, span: Span) {
        let spec = &lexer.compiled.spec;
        if self.names.is_empty() {
            let name = |rule| spec.skipping_name(rule, lexer.source).to_owned();
            self.names = spec.rules.ids().map(name).collect();
        }
        let may_join = !spec.rules[rule].modes.contains(&ModeId::INITIAL)
            && spec.effect_of(rule).is_ok_and(|it| {
                it.steps.is_empty() && !it.has_other_code && it.outcome == Outcome::Skip
            });
        let rule = rule.index() as u32;
        match self.skipped.last_mut() {
            _ if span.is_empty() => {}
            Some(last) if may_join && (last.rule, last.span.end) == (rule, span.start) => {
                last.span.end = span.end;
            }
            _ => self.skipped.push(Skipped { span, rule }),
        }
    }

    pub fn named(&self) -> NamedTrivia<'_> {
        NamedTrivia {
            skipped: &self.skipped,
            names: self.names.iter().map(String::as_str).collect(),
        }
    }
}

/// The same, in the form that a tree takes.
pub struct NamedTrivia<'a> {
    skipped: &'a [Skipped],
    names: Vec<&'a str>,
}

impl NamedTrivia<'_> {
    pub fn write(&self, tree: &Tree<[u8]>, format: Format, out: &mut impl Write) -> io::Result<()> {
        let tree = tree.clone().with_skipped(self.skipped);
        let tree = &tree.with_skipping_names(&self.names);
        match format {
            Format::Sexp => write_sexp(tree, out),
            Format::Json => write_json(tree, out),
            Format::Dot => write_dot(tree, out),
        }
    }
}

/// `bytes` as text in which each word has its own offset: a byte-order mark at the start becomes
/// blanks, and each byte that is not UTF-8 a `?`.
pub fn words_in_place(bytes: &[u8]) -> String {
    let rest = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    let mut text = " ".repeat(bytes.len() - rest.len());
    for chunk in rest.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    text
}

/// The text of `leaf`. A character that a byte lexer has cut goes with the leaf that it starts in.
fn text_of(leaf: Leaf<[u8]>, input: &[u8]) -> String {
    let next_boundary = |offset: usize| {
        let cut = (offset.saturating_sub(3)..offset).find_map(|start| {
            let first = input[start..input.len().min(start + 4)]
                .utf8_chunks()
                .next()?;
            Some(start + first.valid().chars().next()?.len_utf8()).filter(|&end| end > offset)
        });
        cut.unwrap_or(offset)
    };
    let Span { start, end } = leaf.span();
    String::from_utf8_lossy(&input[next_boundary(start)..next_boundary(end)]).into()
}

/// A leaf in quotes, or the name of a token that has no text.
fn label(leaf: Leaf<[u8]>, input: &[u8]) -> String {
    match leaf.span().is_empty() {
        true => leaf.name().escape_debug().to_string(),
        false => json!(text_of(leaf, input)).to_string(),
    }
}

fn write_sexp(tree: &Tree<[u8]>, out: &mut impl Write) -> io::Result<()> {
    let mut separator = "";
    for piece in tree.pieces() {
        match piece {
            Piece::Enter(node) => write!(out, "{separator}({}", node.name())?,
            Piece::Leaf(leaf) => write!(out, " {}", label(leaf, tree.text()))?,
            Piece::Leave(_) => write!(out, ")")?,
        }
        separator = " ";
    }
    writeln!(out)
}

fn write_json(tree: &Tree<[u8]>, out: &mut impl Write) -> io::Result<()> {
    let mut separator = "";
    for piece in tree.pieces() {
        match piece {
            Piece::Enter(node) => {
                let Span { start, end } = match node == tree.root() {
                    true => Span::new(0, tree.text().len()),
                    false => node.span(),
                };
                let rule = json!(node.name());
                write!(out, r#"{separator}{{"rule":{rule},"#)?;
                write!(out, r#""start":{start},"end":{end},"children":["#)?;
            }
            Piece::Leaf(leaf) => write!(out, "{separator}{}", leaf_json(leaf, tree.text()))?,
            Piece::Leave(_) => write!(out, "]}}")?,
        }
        separator = match piece {
            Piece::Enter(_) => "",
            _ => ",",
        };
    }
    writeln!(out)
}

fn leaf_json(leaf: Leaf<[u8]>, input: &[u8]) -> serde_json::Value {
    let (Span { start, end }, text) = (leaf.span(), text_of(leaf, input));
    let key = if leaf.is_trivia() { "skipped" } else { "token" };
    let mut object = json!({ key: leaf.name(), "start": start, "end": end, "text": text });
    if leaf.token().is_some_and(|token| token.is_missing()) {
        object["missing"] = true.into();
    }
    if text.as_bytes() != leaf.text() {
        object["bytes"] = leaf.text().into();
    }
    object
}

fn write_dot(tree: &Tree<[u8]>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph tree {{\n    ordering=out;")?;
    let mut ancestors = Vec::new();
    for (id, piece) in tree.pieces().enumerate() {
        let (label, look) = match piece {
            Piece::Enter(node) => (node.name().into(), "shape=ellipse"),
            Piece::Leaf(leaf) if leaf.is_trivia() => (label(leaf, tree.text()), "shape=plain"),
            Piece::Leaf(leaf) => (label(leaf, tree.text()), "shape=box"),
            Piece::Leave(_) => {
                ancestors.pop();
                continue;
            }
        };
        writeln!(out, "    n{id} [label={}, {look}];", dot_string(&label))?;
        if let Some(parent) = ancestors.last() {
            writeln!(out, "    n{parent} -> n{id};")?;
        }
        ancestors.extend(matches!(piece, Piece::Enter(_)).then_some(id));
    }
    writeln!(out, "}}")
}
