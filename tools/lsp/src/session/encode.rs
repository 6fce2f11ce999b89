//! A service's answers in the protocol's terms.

use std::collections::BTreeMap;

use diagnostics::Span;
use lsp_types::{FoldingRange, FoldingRangeKind, Location, Position, TextEdit};
use serde_json::{Value, json};

use crate::files::Files;
use crate::service::{Colour, Completion, Feature, Fold, Place, Profile, Symbol};
use crate::text::Text;

pub(super) fn capabilities(profile: &Profile) -> Value {
    let has = |feature| profile.features.contains(&feature);
    let sync = lsp_types::TextDocumentSyncKind::INCREMENTAL;
    let legend = json!({ "tokenTypes": Colour::NAMES, "tokenModifiers": [] });
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": sync, "save": true },
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        "completionProvider": { "triggerCharacters": profile.triggers },
        "semanticTokensProvider": { "legend": legend, "full": true },
        "foldingRangeProvider": true,
        "definitionProvider": has(Feature::Definitions),
        "referencesProvider": has(Feature::References),
        "renameProvider": match has(Feature::Renaming) {
            true => json!({ "prepareProvider": true }),
            false => json!(false),
        },
        "hoverProvider": has(Feature::Hover),
        "documentSymbolProvider": has(Feature::Outline),
        "selectionRangeProvider": has(Feature::Selections),
    })
}

pub(super) fn location(files: &Files, Place { text, span }: &Place) -> Location {
    Location::new(files.uri(text.name()), text.range(*span))
}

/// The `WorkspaceEdit` that puts each text at its place.
pub(super) fn edits<'a>(files: &Files, edits: impl Iterator<Item = (&'a Place, &'a str)>) -> Value {
    let mut changes: BTreeMap<String, Vec<TextEdit>> = BTreeMap::new();
    for (place, text) in edits {
        let Location { uri, range } = location(files, place);
        let of_file = changes.entry(uri.as_str().to_owned()).or_default();
        of_file.push(TextEdit::new(range, text.to_owned()));
    }
    json!({ "changes": changes })
}

pub(super) fn completion(text: &Text, Completion { word, kind, span }: Completion) -> Value {
    let edit = TextEdit::new(text.range(span), word.clone());
    json!({ "label": word, "kind": kind, "textEdit": edit })
}

/// A client refuses a whole outline for one entry whose name is blank.
pub(super) fn symbol(text: &Text, symbol: &Symbol) -> Option<Value> {
    let name = text.content().get(symbol.name.range())?.trim();
    let (range, own) = (text.range(symbol.whole), text.range(symbol.name));
    let entry = json!({ "name": name, "kind": symbol.kind, "range": range, "selectionRange": own });
    (!name.is_empty()).then_some(entry)
}

/// Five numbers for each coloured part of a line: how far down and how far right it is from the one
/// before, its length, its colour and its modifiers.
pub(super) fn colours(text: &Text, colours: &[(Span, Colour)]) -> Vec<u32> {
    let (mut data, mut last) = (Vec::new(), Position::default());
    // Spans that cut a character are widened, and can then overlap.
    let mut covered = Position::default();
    for &(span, colour) in colours {
        for line in text.line_of(span.start)..=text.line_of(span.end) {
            let line = text.line(line);
            let (start, end) = (span.start.max(line.start), span.end.min(line.end));
            let part = text.range(Span::new(start.min(end), end));
            if part.start == part.end || part.start < covered {
                continue;
            }
            let down = part.start.line - last.line;
            let right = part.start.character - if down == 0 { last.character } else { 0 };
            let length = part.end.character - part.start.character;
            data.extend([down, right, length, colour as u32, 0]);
            (last, covered) = (part.start, part.end);
        }
    }
    data
}

pub(super) fn folds(text: &Text, folds: &[Fold]) -> Vec<FoldingRange> {
    let mut by_line = BTreeMap::new();
    for &Fold { span, is_comment } in folds {
        let (first, last) = (text.line_of(span.start), text.line_of(span.end));
        if last > first {
            by_line.entry(first).or_insert_with(|| FoldingRange {
                start_line: first as u32,
                end_line: last as u32,
                kind: is_comment.then_some(FoldingRangeKind::Comment),
                ..FoldingRange::default()
            });
        }
    }
    by_line.into_values().collect()
}

/// The first of `spans`, with each next one as the parent of the one before.
pub(super) fn selections(text: &Text, spans: &[Span]) -> Value {
    let mut chain = Value::Null;
    for &span in spans.iter().rev() {
        let parent = std::mem::replace(&mut chain, json!({ "range": text.range(span) }));
        if !parent.is_null() {
            chain["parent"] = parent;
        }
    }
    chain
}
