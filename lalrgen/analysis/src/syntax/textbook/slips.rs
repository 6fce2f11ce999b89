//! Warnings for what reads as a terminal, but was hardly meant as one.

use diagnostics::{Diagnostic, MAX_SHOWN, TextEdit};
use ordered::OrderedSet;
use wording::nearest_name;

use super::is_epsilon_word;
use super::lines::Draft;
use super::words::{Word, WordKind, is_run};
use crate::codes;

/// Short names are all near each other.
const SHORTEST_TYPO: usize = 4;
/// Each terminal is compared with each rule's name, so a huge grammar is not searched for typos.
const MOST_HEADS_SEARCHED: usize = 1000;

pub fn warn(drafts: &[Draft<'_>], heads: &OrderedSet<&str>, messages: &mut Vec<Diagnostic>) {
    let mut seen = OrderedSet::new();
    let words = drafts.iter().flat_map(|draft| &draft.body);
    let names = words.clone().filter(|word| word.kind == WordKind::Name);
    let letters: OrderedSet<char> = names.filter_map(|word| word.text.parse().ok()).collect();
    let is_bare_terminal =
        |word: &&Word<'_>| word.kind != WordKind::Quoted && !heads.contains(word.text);
    let terminals = words
        .filter(is_bare_terminal)
        .filter(|word| seen.insert(word.text));
    messages.extend(
        terminals
            .filter_map(|word| odd_terminal(word, heads, &letters))
            .take(MAX_SHOWN),
    );
    messages.extend(terminator(drafts));
    messages.extend(drafts.iter().find_map(slash_for_bar));
    messages.extend(drafts.iter().find_map(|draft| late_comment(draft, heads)));
}

/// `letters` are the symbols of one character.
fn odd_terminal(
    word: &Word<'_>,
    heads: &OrderedSet<&str>,
    letters: &OrderedSet<char>,
) -> Option<Diagnostic> {
    let warning = || {
        let message = format!("`{}` has no rule, so it is one terminal", word.text);
        codes::UNLIKELY_TERMINAL.warning(message).at(word.span, "")
    };
    let unprimed = word.text.trim_end_matches(|c: char| !c.is_alphanumeric());
    let is_made_of_letters = word.kind == WordKind::Name
        && word.text.chars().nth(1).is_some()
        && word
            .text
            .chars()
            .all(|it| it.is_alphabetic() && letters.contains(&it));
    if word.kind == WordKind::Name && heads.contains(unprimed) {
        Some(warning().cure(
            "give it a rule; if it is a terminal, quote it",
            [quote(word)],
        ))
    } else if is_run(heads, word) || is_made_of_letters {
        Some(warning().cure(
            "if it is several symbols, put spaces between them; if not, quote it",
            [quote(word)],
        ))
    } else {
        mistyped_head(word, heads).map(|head| {
            let spelling = match word.kind {
                WordKind::Angled => format!("<{head}>"),
                _ => head.to_owned(),
            };
            warning()
                .help(format!(
                    "did you mean `{head}`? If it is a terminal, quote it"
                ))
                .fix(
                    format!("change to `{head}`"),
                    [TextEdit::new(word.span, spelling)],
                )
                .fix("quote it", [quote(word)])
        })
    }
}

fn quote(word: &Word<'_>) -> TextEdit {
    TextEdit::new(word.span, format!("\"{}\"", word.text))
}

/// `Trem` for `Term`. Pairs such as `digit` and `digits`, or `num` and `Num`, are usually meant.
fn mistyped_head<'a>(word: &Word<'_>, heads: &OrderedSet<&'a str>) -> Option<&'a str> {
    let typo = word.text;
    let is_name = matches!(word.kind, WordKind::Name | WordKind::Angled);
    if !is_name || typo.len() < SHORTEST_TYPO || heads.len() > MOST_HEADS_SEARCHED {
        return None;
    }
    let is_candidate = |head: &&str| {
        head.chars().next() == typo.chars().next()
            && head.chars().filter(|&c| !typo.contains(c)).count()
                + typo.chars().filter(|&c| !head.contains(c)).count()
                <= 1
            && !(head.starts_with(typo) || typo.starts_with(head))
    };
    nearest_name(typo, heads.iter().copied().filter(is_candidate))
}

/// `S -> a  // the base case`. Both marks can be terminals, so only one before prose is in doubt.
fn late_comment(draft: &Draft<'_>, heads: &OrderedSet<&str>) -> Option<Diagnostic> {
    let is_prose = |word: &Word<'_>| {
        word.kind == WordKind::Name && word.text.len() > 2 && !heads.contains(word.text)
    };
    let is_opener =
        |word: &Word<'_>| word.kind == WordKind::Mark && matches!(word.text, "//" | "#");
    let mut pairs = draft.body.windows(2);
    let mark = pairs.find(|pair| is_opener(&pair[0]) && is_prose(&pair[1]))?[0];
    let warning = codes::UNLIKELY_TERMINAL.warning(format!("`{}` is a terminal here", mark.text));
    let help = "a comment after a rule is written `/* so */`; if this is a terminal, quote it";
    Some(warning.at(mark.span, "").cure(help, [quote(&mark)]))
}

/// Some notations end each rule with a full stop or a semicolon.
fn terminator(drafts: &[Draft<'_>]) -> Option<Diagnostic> {
    let mark = drafts[0].body.last()?;
    let is_mark = |word: &Word<'_>| word.kind == WordKind::Mark && word.text == mark.text;
    let ends_only_the_rule = |draft: &Draft<'_>| matches!(draft.body.split_last(), Some((last, others)) if is_mark(last) && !others.iter().any(is_mark));
    let has_choice = drafts
        .iter()
        .any(|draft| draft.body.iter().any(Word::is_bar));
    (matches!(mark.text, "." | ";") && has_choice && drafts.iter().all(ends_only_the_rule)).then(
        || {
            let marks = drafts.iter().filter_map(|draft| draft.body.last());
            let removals = marks.map(|mark| TextEdit::new(mark.span, ""));
            codes::UNLIKELY_TERMINAL
                .warning(format!("every rule ends with the terminal `{}`", mark.text))
                .at(mark.span, "")
                .cure(
                    "a rule needs no mark at its end; if this is a terminal, quote it",
                    removals,
                )
        },
    )
}

fn slash_for_bar(draft: &Draft<'_>) -> Option<Diagnostic> {
    let [.., slash, last] = &draft.body[..] else {
        return None;
    };
    (slash.kind == WordKind::Mark && slash.text == "/" && is_epsilon_word(last.text)).then(|| {
        codes::UNLIKELY_TERMINAL
            .warning("`/` is a terminal")
            .at(slash.span, "")
            .rewrite("alternatives are parted by `|`", slash.span, "|")
    })
}
