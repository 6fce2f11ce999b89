//! Splitting a gap into what each rule of the lexer skipped.
//!
//! Most trivia is stored nowhere. If a rule that only skips matched in the lexer's first mode, the
//! automaton finds the same match again when it is asked for. The lexer notes all other skips.

use super::log::{At, moved};
use super::{Leaf, Node, Outline, Skipping, Tree};
use crate::Span;
use crate::lexer::{Skipped, match_again};
use crate::parser::has_line_end;

impl Outline<'_> {
    /// The first piece of `gap`, which is not empty, and the rule that skipped it if that is known.
    #[inline]
    pub(super) fn first_trivia(&self, text: &[u8], gap: Span) -> (Span, Option<u32>) {
        let until = |end: usize| Span::new(gap.start, end.min(gap.end));
        let end = match self.first_note(gap) {
            Some(note) if note.span.start == gap.start => {
                return (until(note.span.end), Some(note.rule));
            }
            Some(note) => note.span.start.min(gap.end),
            None => gap.end,
        };
        let Skipping {
            plain, automaton, ..
        } = self.syntax.skipping;
        match automaton.and_then(|automaton| match_again(automaton, text, gap.start)) {
            Some((rule, matched)) if matched > gap.start && plain.binary_search(&rule).is_ok() => {
                (until(matched.min(end)), Some(rule))
            }
            _ => (until(end), None),
        }
    }

    /// The first of the lexer's notes that starts in `gap`, or perhaps one that starts after it.
    #[inline]
    fn first_note(&self, gap: Span) -> Option<Skipped> {
        let log = &self.log;
        for index in log.chunk_at(gap.start)..log.chunks.len() {
            let (notes, offset) = (&log.chunks[index].skipped, log.heads[index].offset);
            if offset >= gap.end {
                break;
            }
            let passed = notes.partition_point(|note| moved(note.span, offset).start < gap.start);
            if let Some(&Skipped { span, rule }) = notes.get(passed) {
                let span = moved(span, offset);
                return Some(Skipped { span, rule });
            }
        }
        None
    }
}

impl<'a, Text: AsRef<[u8]> + ?Sized> Tree<'a, Text> {
    fn trivia(&'a self, mut gap: Span) -> impl Iterator<Item = Leaf<'a, Text>> {
        let text = self.text().as_ref();
        gap.end = gap.end.min(text.len());
        core::iter::from_fn(move || {
            let (span, rule) = (!gap.is_empty()).then(|| self.outline.first_trivia(text, gap))?;
            gap.start = span.end;
            Some(Leaf::trivia(self, span, rule))
        })
    }

    /// Where the trivia that trails the token at `token` ends, if the next token starts at `next`.
    fn trailing_end(&'a self, token: Span, next: usize) -> usize {
        let mut end = token.end;
        if matches!(self.bytes(token).last(), Some(b'\n' | b'\r')) {
            return end;
        }
        for leaf in self.trivia(Span::new(end, next)) {
            if has_line_end(self.bytes(leaf.span())) {
                return if leaf.is_blank() {
                    end
                } else {
                    leaf.span().end
                };
            }
            end = leaf.span().end;
        }
        end
    }
}

impl<'a, Text: AsRef<[u8]> + ?Sized> Node<'a, Text> {
    /// The trivia before its first token, but for what trails the token before. Only tokens with
    /// text count, so one that is missing or that an adapter added has no trivia.
    pub fn leading_trivia(self) -> impl Iterator<Item = Leaf<'a, Text>> {
        let (tree, outline) = (self.tree, &self.tree.outline);
        let first = outline.first_token(self.at);
        let first = first.and_then(|it| self.own(outline.written_from(it)?.0));
        let gap = first.map(|first| {
            let (before, end) = (first.previous_token(), first.span().start);
            Span::new(
                before.map_or(0, |it| tree.trailing_end(it.span(), end)),
                end,
            )
        });
        tree.trivia(gap.unwrap_or_default())
    }

    /// The trivia after its last token: what starts on that token's line, up to the blanks that
    /// hold the line's end. After the last token of the text, it is all that is left.
    pub fn trailing_trivia(self) -> impl Iterator<Item = Leaf<'a, Text>> {
        let (tree, next) = (self.tree, self.next_token());
        let last = match next {
            Some(next) => next.previous_token().map(|it| it.at),
            None => tree.outline.written_until(self.at),
        };
        let gap = last.and_then(|it| self.own(it)).map(|last| {
            let end = next.map(|next| tree.trailing_end(last.span(), next.span().start));
            Span::new(last.span().end, end.unwrap_or(usize::MAX))
        });
        tree.trivia(gap.unwrap_or_default())
    }

    /// The token at `at`, if it is this node or lies within it.
    fn own(self, at: At) -> Option<Self> {
        let first = self.tree.outline.first_token(self.at)?;
        (first <= at && at <= self.at).then(|| self.other(at))
    }
}
