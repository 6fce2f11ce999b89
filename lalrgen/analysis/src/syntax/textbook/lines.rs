//! Gathers lines into rules.
//!
//! A rule starts with a name and an arrow. It goes on over lines that start with `|`, are
//! indented, or follow a `|`.

use diagnostics::{Diagnostic, FileId, FileSpan};

use super::words::{Word, WordKind, words};
use crate::codes;
use crate::syntax::stray;

/// A rule whose words are not yet told apart into symbols.
pub struct Draft<'a> {
    pub head: Word<'a>,
    pub arrow: FileSpan,
    pub body: Vec<Word<'a>>,
}

pub fn is_comment_line(line: &str) -> bool {
    let content = line.trim_start();
    content.starts_with('#') || content.starts_with("//")
}

/// The rules that can be read, and the errors of the other lines.
pub fn drafts(text: &str, file: FileId) -> (Vec<Draft<'_>>, Vec<Diagnostic>) {
    let mut drafts: Vec<Draft<'_>> = Vec::new();
    let mut errors = Vec::new();
    let mut margin = 0;
    let start = spec_syntax::start_of(text);
    let mut offset = start;
    for line in text[start..].split_inclusive('\n') {
        let line_words = words(line, file.span(offset..offset + line.len()));
        offset += line.len();
        let content = line.trim_start();
        if line_words.is_empty() || is_comment_line(line) {
            continue;
        }
        errors.extend(line_words.iter().filter_map(pasted_character));
        let indent = line.len() - content.len();
        let is_open = |draft: &&mut Draft<'_>| {
            indent > margin || line_words[0].is_bar() || draft.body.last().is_some_and(Word::is_bar)
        };
        if let Some(rules) = new_rules(&line_words) {
            margin = indent;
            drafts.extend(rules);
        } else if let Some(draft) = drafts.last_mut().filter(is_open) {
            draft.body.extend(line_words);
        } else {
            // A file that does not even start with a rule gets one error, not one for each line.
            errors.extend((errors.is_empty() || !drafts.is_empty()).then(|| no_rule(&line_words)));
        }
    }
    if drafts.is_empty() && errors.is_empty() {
        let error = codes::NO_RULES.error("the grammar has no rules");
        errors.push(error.at(
            file.span(start..start),
            "expected a rule, such as `S -> a S b | ε`",
        ));
    }
    (drafts, errors)
}

/// The rule that a line starts, and any that follow it after commas or semicolons.
fn new_rules<'a>(line: &[Word<'a>]) -> Option<Vec<Draft<'a>>> {
    let is_numbering = |word: &Word<'_>| {
        word.text
            .chars()
            .all(|c| c.is_ascii_digit() || "().:•".contains(c))
    };
    let mut rest = &line[line.iter().position(|word| !is_numbering(word))?..];
    let mut rules = vec![take_head(&mut rest)?];
    let mut depth = 0;
    while let Some(&word) = rest.split_off_first() {
        let mark = if word.kind == WordKind::Mark {
            word.text
        } else {
            ""
        };
        depth +=
            i32::from(matches!(mark, "(" | "[" | "{")) - i32::from(matches!(mark, ")" | "]" | "}"));
        let may_part = depth <= 0 && matches!(mark, "," | ";");
        match may_part.then(|| take_head(&mut rest)).flatten() {
            Some(rule) => rules.push(rule),
            None => rules.last_mut()?.body.push(word),
        }
    }
    Some(rules)
}

fn take_head<'a>(words: &mut &[Word<'a>]) -> Option<Draft<'a>> {
    let [head, arrow, ref rest @ ..] = **words else {
        return None;
    };
    (matches!(head.kind, WordKind::Name | WordKind::Angled) && arrow.is_arrow()).then(|| {
        *words = rest;
        Draft {
            head,
            arrow: arrow.span,
            body: Vec::new(),
        }
    })
}

fn no_rule(line: &[Word<'_>]) -> Diagnostic {
    let span = line
        .iter()
        .map(|word| word.span)
        .reduce(FileSpan::to)
        .unwrap_or_default();
    let error = codes::UNEXPECTED_TEXT
        .error("expected a rule, such as `S -> a S b | ε`")
        .at(span, "");
    if line.iter().any(Word::is_arrow) {
        return error.help("in a context-free grammar, one name stands before the arrow");
    }
    let error = match line {
        [_, mark, ..] if matches!(mark.text, "=" | ":=" | ":" | ">" | "<-" | "←") => error
            .rewrite(
                format!("write `->` in place of `{}`", mark.text),
                mark.span,
                "->",
            ),
        _ => error,
    };
    error.note("a file with no `%%` is read in textbook notation; a yacc grammar has `%%` before its rules")
}

/// A word processor's quotes and invisible characters would become terminals without a word.
fn pasted_character(word: &Word<'_>) -> Option<Diagnostic> {
    let is_pasted =
        |c: char| c.is_control() || matches!(c, '‘' | '“' | '”' | '\u{200B}' | '\u{FEFF}');
    let (at, found) = word.text.char_indices().find(|&(_, c)| is_pasted(c))?;
    (word.kind == WordKind::Mark).then(|| stray(found, word.span.part(at..at + found.len_utf8())))
}
