//! The keywords that can come next.

use lsp_types::CompletionItemKind;
use parse_runtime::Document;

use super::{Input, colours};
use crate::service::{Caret, Colour, Completion};

pub(super) fn keywords<T: Input + ?Sized>(
    document: &Document<'_, T>,
    at: Caret,
) -> Vec<Completion> {
    let (text, mut span) = (at.text.content(), at.word_before());
    if is_in_prose(document, at) {
        return Vec::new();
    }
    let spellings = document.vocabulary().iter().filter_map(|it| it.spelling());
    let mut keywords = spellings.filter(|it| colours::is_keyword(it));
    // The `@` of `@media` is part of the word.
    if let Some(mark) = text[..span.start].chars().next_back()
        && keywords.any(|keyword| keyword.starts_with(mark))
    {
        span.start -= mark.len_utf8();
    }
    // With a word after it, the indentation of a line that is still blank gives its tokens.
    let probe = format!("{}x", &text[..span.start]);
    let expected = document.expected_in(T::of(&probe), span.start).into_iter();
    let spellings = expected.filter_map(|it| document.vocabulary()[usize::from(it)].spelling());
    let offer = |word: &str| Completion {
        word: word.to_owned(),
        kind: CompletionItemKind::KEYWORD,
        span,
    };
    spellings
        .filter(|it| colours::is_keyword(it))
        .map(offer)
        .collect()
}

/// Whether the caret is within a string or a comment, or at the end of a line of comment.
fn is_in_prose<T: Input + ?Sized>(document: &Document<'_, T>, at: Caret) -> bool {
    let ends_word = !at.word_before().is_empty();
    colours::of(document).iter().any(|&(span, colour)| {
        matches!(colour, Colour::Comment | Colour::String)
            && span.start < at.offset
            && (at.offset < span.end || at.offset == span.end && ends_word)
    })
}
