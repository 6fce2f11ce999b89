//! Cuts a line of textbook notation into words.

use diagnostics::FileSpan;
use ordered::OrderedSet;

/// The last two are what Word's Wingdings and Symbol arrows become when they are pasted.
const ARROWS: &[&str] = &[
    "-->",
    "->",
    "–>",
    "—>",
    "−>",
    "→",
    "⟶",
    "➔",
    "➝",
    "➞",
    "🡪",
    "::=",
    "⩴",
    "==>",
    "=>",
    "⇒",
    "\\rightarrow",
    "\\to",
    "\u{F0E0}",
    "\u{F0AE}",
];

/// The spellings of ε that start with a mark.
const COMMANDS: &[&str] = &["%empty", "\\epsilon", "\\varepsilon", "\\lambda"];

const PRIMES: [char; 4] = ['\'', '′', '″', '’'];

/// The alphabets of exercises in formal languages.
const USUAL_LETTERS: &str = "abcd01";

/// These stand alone even with no space around them. Other marks run together, as in `<=`.
const SOLITARY: &str = "()[]{},;";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WordKind {
    /// `expr`, `if-stmt`, `E'`, `0`.
    Name,
    /// `<if statement>`.
    Angled,
    /// `'+'`, `"while"`.
    Quoted,
    /// `+`, `:=`, `|`.
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub kind: WordKind,
    /// Without quotes or angle brackets.
    pub text: &'a str,
    pub span: FileSpan,
}

impl Word<'_> {
    pub fn is_bar(&self) -> bool {
        self.kind == WordKind::Mark && matches!(self.text, "|" | "∣" | "│" | "｜" | "¦" | "\\mid")
    }

    pub fn is_arrow(&self) -> bool {
        self.kind == WordKind::Mark && ARROWS.contains(&self.text)
    }
}

/// The words of the `line` at `span`.
pub fn words(line: &str, span: FileSpan) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !is_comment(rest) {
        let (kind, text, length) = first_word(rest);
        let start = line.len() - rest.len();
        words.push(Word {
            kind,
            text,
            span: span.part(start..start + length),
        });
        rest = rest[length..].trim_start();
    }
    words
}

/// `/* ... */` that ends the line. `//` and `#` may be tokens, so they count only at its start.
fn is_comment(rest: &str) -> bool {
    rest.starts_with("/*") && rest.trim_end().ends_with("*/")
}

fn first_word(text: &str) -> (WordKind, &str, usize) {
    if let Some((kind, inside, length)) = enclosed(text) {
        return (kind, inside, length);
    }
    let command = COMMANDS.iter().find(|&command| text.starts_with(command));
    let (kind, length) = match (command, name_length(text)) {
        (Some(command), _) => (WordKind::Name, command.len()),
        (None, 0) => (WordKind::Mark, mark_length(text)),
        (None, length) => (WordKind::Name, length),
    };
    (kind, &text[..length], length)
}

/// A quoted or angled word. A lone quote, and the `<` of a comparison, are marks.
fn enclosed(text: &str) -> Option<(WordKind, &str, usize)> {
    let mut chars = text.chars();
    let (opener, rest) = (chars.next()?, chars.as_str());
    let (kind, closer, length) = match opener {
        '\'' | '"' => (WordKind::Quoted, opener, rest.find(opener)?),
        '<' | '⟨' if rest.starts_with(char::is_alphabetic) => {
            let is_inside = |c: char| is_letter(c) || matches!(c, ' ' | '-') || PRIMES.contains(&c);
            let closer = if opener == '<' { '>' } else { '⟩' };
            (WordKind::Angled, closer, rest.find(|c| !is_inside(c))?)
        }
        _ => return None,
    };
    let inside = &rest[..length];
    let is_closed = rest[length..].starts_with(closer)
        && (kind == WordKind::Quoted || !inside.ends_with([' ', '-']));
    is_closed.then(|| (kind, inside, opener.len_utf8() + length + closer.len_utf8()))
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// A hyphen joins `if-stmt`, but in `E-T` it is a minus. Primes may stand inside, as in `E'T`.
fn name_length(text: &str) -> usize {
    let mut part = 0;
    for (at, c) in text.char_indices() {
        let joins = c == '-' && at - part > 1 && text[at + 1..].starts_with(char::is_lowercase);
        if joins {
            part = at + 1;
        } else if !(is_letter(c) || at > 0 && PRIMES.contains(&c)) {
            return at;
        }
    }
    text.len()
}

fn mark_length(text: &str) -> usize {
    let mut known = ARROWS.iter().chain(&["\\mid"]);
    if let Some(mark) = known.find(|&mark| text.starts_with(mark)) {
        return mark.len();
    }
    if text.starts_with("||") {
        return 2;
    }
    let stands_alone = |c: char| !c.is_ascii_punctuation() || SOLITARY.contains(c) || c == '|';
    let first = text.chars().next().unwrap_or_default();
    let ends = |&(at, c): &(usize, char)| {
        stands_alone(first) || stands_alone(c) || c == '_' || enclosed(&text[at..]).is_some()
    };
    text.char_indices()
        .skip(1)
        .find(ends)
        .map_or(text.len(), |(at, _)| at)
}

/// The pieces of `aE'b`: one character each, but a capital keeps the primes and digits that make
/// it one of `heads`.
fn letters<'a>(heads: &OrderedSet<&str>, mut text: &'a str) -> Vec<&'a str> {
    let mut pieces = Vec::new();
    while let Some(first) = text.chars().next() {
        let ends = text
            .char_indices()
            .skip(1)
            .map(|(at, _)| at)
            .chain([text.len()]);
        let longest = ends
            .take(4)
            .filter(|&end| heads.contains(&text[..end]))
            .last();
        let (piece, rest) = text.split_at(longest.unwrap_or(first.len_utf8()));
        pieces.push(piece);
        text = rest;
    }
    pieces
}

/// Whether `word` is several symbols, a nonterminal among them and no other capital.
pub fn is_run(heads: &OrderedSet<&str>, word: &Word<'_>) -> bool {
    let pieces = letters(heads, word.text);
    let is_known = |piece: &&str| {
        heads.contains(piece) || !piece.starts_with(|c: char| c.is_uppercase() || c == '_')
    };
    word.kind == WordKind::Name
        && pieces.len() > 1
        && pieces.iter().all(is_known)
        && pieces.iter().any(|piece| heads.contains(piece))
}

/// Whether symbols are written with no space between them, as in `S -> aSb`. Then every
/// nonterminal is one capital, and no space ever parts two names.
pub fn is_compact<'a>(
    heads: &OrderedSet<&str>,
    mut bodies: impl Iterator<Item = &'a [Word<'a>]> + Clone,
) -> bool {
    let is_short = |head: &&str| {
        let mut chars = head.chars();
        chars.next().is_some_and(char::is_uppercase) && !chars.any(char::is_alphabetic)
    };
    let is_spaced = |pair: &[Word<'_>]| pair.iter().all(|word| word.kind == WordKind::Name);
    heads.iter().all(is_short)
        && !bodies.clone().any(|body| body.windows(2).any(is_spaced))
        && bodies.any(|body| body.iter().any(|word| is_run(heads, word)))
}

/// Splits the runs of a compact grammar. Where some run holds a terminal, as `aSb` does, terminals
/// are single letters and `ab` is split too; so it is if all words are made of
/// [`USUAL_LETTERS`]. Otherwise `id` stays whole.
pub fn split_compact<'a>(
    heads: &OrderedSet<&str>,
    bodies: &mut [&mut Vec<Word<'a>>],
    is_reserved: fn(&str) -> bool,
) {
    let holds_terminal = |word: &Word<'_>| {
        letters(heads, word.text)
            .iter()
            .any(|piece| !heads.contains(piece))
    };
    let is_lowercase = |word: &Word<'_>| {
        word.kind == WordKind::Name
            && !word.text.contains(char::is_uppercase)
            && !is_reserved(word.text)
    };
    let words = || bodies.iter().flat_map(|body| body.iter());
    let mut lowercase = words()
        .filter(|word| is_lowercase(word))
        .flat_map(|word| word.text.chars());
    let has_short_terminals = lowercase.all(|letter| USUAL_LETTERS.contains(letter))
        || words().any(|word| is_run(heads, word) && holds_terminal(word));
    let splits = |word: &Word<'_>| is_run(heads, word) || has_short_terminals && is_lowercase(word);
    for body in bodies {
        for word in std::mem::take(*body) {
            if !splits(&word) {
                body.push(word);
                continue;
            }
            let mut start = word.span.start;
            for text in letters(heads, word.text) {
                let span = word.span.file.span(start..start + text.len());
                body.push(Word { text, span, ..word });
                start = span.end;
            }
        }
    }
}
