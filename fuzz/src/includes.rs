//! A grammar and a lexer spec in several files.

use diagnostics::{FileId, FileSpan, Source, SourceFile, Style, has_errors, render};
use lalrgen::internals::generate::{Options, generate, load_includes};
use lalrgen::internals::grammar::Grammar;
use lexgen::internals::spec::Spec;

/// The files of an input, which are parted by lines of `====`.
const NAMES: [&str; 6] = ["g.y", "g.l", "a", "b", "sub/a", "sub/b"];

/// Every place in a message or an outline must lie within the file that it names.
pub fn files(bytes: &[u8]) {
    let whole = Source::from_bytes("fuzz", bytes);
    let mut texts = whole.text().split("====\n");
    let files = NAMES.map(|name| Source::new(name, texts.next().unwrap_or_default()));
    let mut sources = files[..2].to_vec();
    load_includes(&mut sources, &mut &files[..]);
    let [grammar, lexer] = [0, 1].map(|position| SourceFile::new(&sources, position));
    let text_of = |file: FileId| grammar.source_of(file).text();
    let check = |span: FileSpan| assert!(text_of(span.file).get(span.range()).is_some());
    let options = Options {
        tree_only: bytes.len().is_multiple_of(2),
        allow_conflicts: true,
        ..Options::default()
    };
    let mut messages = Vec::new();
    let rust = generate(grammar, Some(lexer), options, &mut messages);
    assert_eq!(rust.is_none(), has_errors(&messages));
    render(&messages, &sources, Style::Plain);
    for message in &messages {
        let labels = message.labels.iter().map(|it| (it.file, it.span));
        let edits = message.fixes.iter().flat_map(|fix| &fix.edits);
        for (file, span) in labels.chain(edits.map(|it| (it.file, it.span))) {
            check(file.unwrap_or(message.file).span(span.range()));
        }
    }
    for outline in [Grammar::outline(grammar), Spec::outline(lexer)] {
        outline.mentions.iter().for_each(|it| check(it.span));
        outline.rules.iter().for_each(|it| check(it.whole));
    }
}
