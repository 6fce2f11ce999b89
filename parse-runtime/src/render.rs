//! Errors as the commands show them.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use diagnostics::{Code, Diagnostic, Source, Style, TextEdit};

use crate::{LexError, ParseError, ParseErrorKind};

const LEXICAL: Code = Code("unexpected-character");
const SYNTAX: Code = Code("syntax-error");
const ACTION: Code = Code("action-error");
const AMBIGUOUS: Code = Code("ambiguous-input");
const READ: Code = Code("read-error");

/// Shows `errors` with their lines of `text`, which is called `name`, and with their places
/// underlined. It needs the feature `render`.
pub fn render<'e, E: 'e>(
    errors: impl IntoIterator<Item = &'e ParseError<E>>,
    name: &str,
    text: &str,
) -> String {
    let diagnostics: Vec<Diagnostic> = errors.into_iter().map(Diagnostic::from).collect();
    diagnostics::render(&diagnostics, &[Source::verbatim(name, text)], Style::Plain)
}

/// A spec reader can use this too: it names a pasted non-breaking space or curly quote as such.
impl From<LexError> for Diagnostic {
    fn from(error: LexError) -> Self {
        LEXICAL
            .error(error.message().to_string())
            .at(error.span, "")
    }
}

impl<E> From<ParseError<E>> for Diagnostic {
    fn from(error: ParseError<E>) -> Self {
        Self::from(&error)
    }
}

impl<E> From<&ParseError<E>> for Diagnostic {
    fn from(error: &ParseError<E>) -> Self {
        let code = match error.kind() {
            ParseErrorKind::Lexical => LEXICAL,
            ParseErrorKind::Action => ACTION,
            ParseErrorKind::Ambiguous => AMBIGUOUS,
            ParseErrorKind::Read => READ,
            ParseErrorKind::UnexpectedToken | ParseErrorKind::UnexpectedEnd => SYNTAX,
        };
        let mut diagnostic = code.error(error.plain_message());
        for (span, words) in error.labels() {
            diagnostic = diagnostic.also(span, words);
        }
        if let Some(hint) = error.hint() {
            diagnostic = diagnostic.help(hint);
        }
        let changes = error.details.suggestion.iter();
        let edits = changes.map(|it| Some(TextEdit::new(it.edit.span(), it.text.as_deref()?)));
        match (error.suggestion(), edits.collect::<Option<Vec<_>>>()) {
            (Some(title), Some(edits)) => diagnostic.fix(title, edits),
            _ => diagnostic,
        }
    }
}
