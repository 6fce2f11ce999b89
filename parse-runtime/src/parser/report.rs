//! Turns what went wrong into a [`ParseError`].

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use span::{LineColumn, LineCounter};

use super::expected::Expected;
use super::recognizer::{Recognizer, StackId, Symbol};
use super::{Classifier, END, Lookahead, Role, Vocabulary};
use crate::errors::{Change, Failure, Opener, Place, Quote};
use crate::{ActionError, Edit, LexError, ParseError, ParseErrorKind, Span};

/// A message quotes this many characters of a token.
const MAX_QUOTED: usize = 40;

/// A place at which the parser cannot go on.
#[derive(Clone, Copy)]
pub(super) struct ErrorSite {
    /// The stack before the token.
    pub(super) stack: StackId,
    /// Where the token before ends.
    pub(super) previous_end: usize,
    /// The token that cannot follow.
    pub(super) token: Lookahead,
    /// The lexer's error, if the token stands for one.
    pub(super) lex_error: Option<LexError>,
    /// Whether it and all after it have no text, like the dedents that an adapter adds at the end.
    pub(super) is_past_text: bool,
}

/// Words errors.
#[derive(Clone, Copy)]
pub(super) struct Reporter<'a> {
    pub(super) vocabulary: &'a Vocabulary<'a>,
    pub(super) text: &'a [u8],
}

impl<'a> Reporter<'a> {
    /// The error for an error `site`, which lists the token `suggested` first.
    pub(super) fn stuck(
        self,
        recognizer: &mut Recognizer,
        site: ErrorSite,
        suggested: Option<u16>,
    ) -> ParseError {
        let ErrorSite { stack, token, .. } = site;
        let expected = Expected::new(recognizer, stack);
        let mut error = match site.lex_error {
            Some(error) => lexical(error),
            None => self.unexpected(recognizer, site),
        };
        let details = &mut *error.details;
        details.expected = expected.terminals().collect();
        for terminal in expected.terminals() {
            details.expected_wordings += self.vocabulary.token(terminal).wording;
            details.expected_wordings += "\n";
        }
        if site.lex_error.is_none() {
            details.expectation = expected.sum_up(recognizer, suggested);
            let stuck = recognizer.run_into(stack, token.terminal);
            let hint = self
                .vocabulary
                .hint(recognizer.top(stuck).state, token.terminal);
            details.hint = hint.map(String::from);
        }
        error
    }

    /// The same, with the edits that it should propose.
    pub(super) fn stuck_suggesting(
        self,
        recognizer: &mut Recognizer,
        site: ErrorSite,
        suggestion: Vec<Change>,
    ) -> ParseError {
        let suggested = suggestion.first().and_then(|change| change.terminal);
        let mut error = self.stuck(recognizer, site, suggested);
        let details = &mut *error.details;
        // The grammar's own words are a better guess than any repair.
        if let (Some(first), None) = (suggestion.first(), &details.hint) {
            let (edited, own) = (first.edit.span(), details.place.span);
            let gap = self.text.get(edited.end..own.start).unwrap_or_default();
            details.is_suggestion_earlier = edited.start < site.previous_end.min(own.start);
            // What is missing just before the error is pointed out at the error, on the same line.
            let is_elsewhere =
                details.is_suggestion_earlier || edited.end > own.end || has_line_end(gap);
            details.suggestion_place = Place::new(if is_elsewhere { edited } else { own });
            details.suggestion = suggestion;
        }
        error
    }

    fn unexpected(self, recognizer: &Recognizer, site: ErrorSite) -> ParseError {
        let token = site.token;
        let description = self.describe(token);
        // A wording such as "the end of the line" is made to follow "expected".
        let articles = ["the ", "an ", "a "].into_iter();
        let bare = articles
            .filter_map(|it| description.strip_prefix(it))
            .next();
        let summary = format!("unexpected {}", bare.unwrap_or(&description));
        let (kind, span) = match token.terminal {
            END => (
                ParseErrorKind::UnexpectedEnd,
                Span::empty(site.previous_end),
            ),
            _ => (ParseErrorKind::UnexpectedToken, token.span),
        };
        let mut error = ParseError::new(kind, span, summary);
        error.details.found = (token.terminal != END).then_some(token.terminal);
        error.details.is_incomplete =
            token.terminal == END || site.is_past_text && self.could_be_withdrawn(recognizer, site);
        error
    }

    /// Whether more input could keep an adapter from making the token that it made at the end of
    /// the text. It could, unless that is the end of a finished line outside all brackets.
    fn could_be_withdrawn(self, recognizer: &Recognizer, site: ErrorSite) -> bool {
        let token_of = |stack| match recognizer.top(stack).symbol {
            Symbol::Token(terminal) => Some(self.vocabulary.token(terminal)),
            _ => None,
        };
        let follows_line = token_of(site.stack)
            .is_some_and(|last| last.classifier == Classifier::Code && last.spelling.is_none());
        let mut open = recognizer.unwind(site.stack).filter_map(token_of);
        !has_line_end(self.text.get(site.previous_end..).unwrap_or_default())
            || follows_line
            || open.any(|token| token.role == Role::Opener && token.spelling.is_some())
    }

    /// The edit that puts `terminal`, if any, in place of the tokens that `removed` covers.
    pub(super) fn change(
        self,
        removed: Option<Lookahead>,
        at: usize,
        terminal: Option<u16>,
    ) -> Change {
        let span = removed.map_or(Span::empty(at), |removed| removed.span);
        let inserted = terminal.map(|terminal| self.vocabulary.token(terminal));
        let with = inserted.map(|token| token.wording.to_string());
        let edit = match (removed.map(|removed| self.describe(removed)), with) {
            (Some(token), Some(with)) => Edit::Replace { token, span, with },
            (Some(token), None) => Edit::Delete { token, span },
            (None, with) => Edit::Insert {
                token: with.unwrap_or_default(),
                at,
            },
        };
        let spelling = inserted.map_or(Some(""), |token| token.spelling);
        let text = spelling.map(|spelling| self.padded(spelling, span));
        Change {
            edit,
            terminal,
            text,
        }
    }

    /// `spelling` with the spaces that keep it from joining a word beside `span`.
    fn padded(self, spelling: &str, span: Span) -> String {
        let is_letter = |byte: Option<&u8>| {
            byte.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte > 0x7F)
        };
        let before = span.start.checked_sub(1).and_then(|at| self.text.get(at));
        let (after, own) = (self.text.get(span.end), spelling.as_bytes());
        let space = |left, right| {
            if is_letter(left) && is_letter(right) {
                " "
            } else {
                ""
            }
        };
        match own {
            [] => space(before, after).into(),
            _ => format!(
                "{}{spelling}{}",
                space(before, own.first()),
                space(own.last(), after)
            ),
        }
    }

    /// Names the token at `span` as the one that `error` leaves unclosed.
    pub(super) fn add_opener(self, error: &mut ParseError, span: Span) {
        let bytes = self.bytes(span);
        error.details.opener = (!bytes.trim_ascii().is_empty()).then(|| Opener {
            place: Place::new(span),
            wording: quote(bytes),
        });
    }

    /// The text at `span`, or nothing if the lexer's spans do not fit the text.
    pub(super) fn bytes(self, span: Span) -> &'a [u8] {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// A token's text in quotes, or its wording if it has no text to be seen.
    fn describe(self, token: Lookahead) -> String {
        let bytes = self.bytes(token.span);
        let has_wording = usize::from(token.terminal) < self.vocabulary.tokens.len();
        if bytes.is_empty() || has_wording && bytes.trim_ascii().is_empty() {
            return self.vocabulary.token(token.terminal).wording.into();
        }
        quote(bytes)
    }

    /// Puts into the summary of `error` the text that it quotes. This text starts at `base`.
    pub(super) fn fill_in_quotes(self, error: &mut ParseError, base: usize) {
        let details = &mut *error.details;
        while let Some(Quote { words, span }) = details.quotes.pop() {
            let span = Span::new(span.start.wrapping_sub(base), span.end.wrapping_sub(base));
            if let Some(text) = excerpt(self.bytes(span)) {
                details.summary.replace_range(words.range(), &text);
            }
        }
    }

    /// Counts the line and column of an error that has only one place. A parser that never recovers
    /// then links no sorting.
    pub(super) fn locate_only(self, error: &mut ParseError) {
        let details = &mut *error.details;
        details.place.start = place_in(self.text, &mut LineCounter::default(), details.place.span);
        details.suggestion_place = details.place;
    }

    /// Puts `errors` in the order of the text, and fills in their quotes.
    pub(super) fn put_in_order(self, errors: &mut [ParseError]) {
        errors.sort_by_key(|error| (error.span().start, error.suggestion_span().start));
        for error in errors {
            self.fill_in_quotes(error, 0);
        }
    }

    /// Puts `errors` [in order](Self::put_in_order), and counts their lines and columns in one pass.
    pub(super) fn locate(self, errors: &mut [ParseError]) {
        self.put_in_order(errors);
        let mut places = Vec::new();
        for error in errors {
            places.extend(error.places());
        }
        places.sort_by_key(|place| place.span.start);
        let mut locator = LineCounter::default();
        for place in places {
            place.start = place_in(self.text, &mut locator, place.span);
        }
    }
}

/// The line and column of a place whose text is not at hand.
pub(super) const NOWHERE: LineColumn = LineColumn { line: 0, column: 0 };

/// The line and column of `span`. Tokens that bring their own values may come without a text.
pub(super) fn place_in(text: &[u8], lines: &mut LineCounter, span: Span) -> LineColumn {
    match text.is_empty() && span.end > 0 {
        true => NOWHERE,
        false => lines.locate(text, span.start),
    }
}

pub(super) fn lexical(cause: LexError) -> ParseError {
    let summary = cause.message().to_string();
    let mut error = ParseError::new(ParseErrorKind::Lexical, cause.span, summary);
    error.details.is_incomplete = cause.is_incomplete();
    error.details.lex_value_index = cause.value_index();
    error
}

pub(super) fn failed(error: ActionError) -> ParseError {
    let Failure {
        kind,
        message,
        quotes,
        span,
        value_index,
    } = *error.0;
    let mut error = ParseError::new(kind, span.unwrap_or_default(), message);
    (error.details.value_index, error.details.quotes) = (value_index, quotes);
    error
}

pub(crate) fn has_line_end(bytes: &[u8]) -> bool {
    bytes.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
}

/// The start of a text, on one line, unless it is blank.
fn excerpt(bytes: &[u8]) -> Option<String> {
    let mut spaced = Vec::new();
    for &byte in bytes.trim_ascii().iter().take(64 * MAX_QUOTED) {
        if !byte.is_ascii_whitespace() {
            spaced.push(byte);
        } else if spaced.last() != Some(&b' ') {
            spaced.push(b' ');
        }
    }
    let quoted = quote(&spaced);
    (!spaced.is_empty()).then(|| quoted[1..quoted.len() - 1].into())
}

fn quote(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(4 * MAX_QUOTED + 4)]);
    let mut quoted = String::from("`");
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == MAX_QUOTED => return quoted + "...`",
            _ if character.is_control() => quoted.extend(character.escape_debug()),
            _ => quoted.push(character),
        }
    }
    quoted + "`"
}
