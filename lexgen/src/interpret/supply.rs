//! Where an interpreted lexer has its input from.

use std::io::{self, Read};

use parse_runtime::internals::lexer::{Cursor, Input, Stream, Table};
use parse_runtime::{LexError, Span, StreamError, Token};

use crate::spec::ModeId;

/// A [`Stream`], or a whole text that answers as one does.
pub(super) enum Supply<'a, T: Input + ?Sized> {
    Streamed(Stream<&'a mut dyn Read, T>),
    /// With the place of the last token or error.
    Whole(&'a T, Span),
}

impl<'a, T: Input + ?Sized> Supply<'a, T> {
    pub fn streamed(input: &'a mut dyn Read) -> (Self, Cursor<ModeId>) {
        let (stream, cursor) = Stream::new(input);
        (Self::Streamed(stream), cursor)
    }

    pub fn whole(text: &'a T) -> (Self, Cursor<ModeId>) {
        (Self::Whole(text, Span::default()), Cursor::default())
    }

    pub fn next<K>(
        &mut self,
        table: &Table,
        cursor: &mut Cursor<ModeId>,
        mut scan: impl FnMut(&T, &mut Cursor<ModeId>) -> Option<Result<Token<K>, LexError>>,
    ) -> Option<Result<Token<K>, StreamError<io::Error>>> {
        match self {
            Self::Streamed(stream) => stream.next(table, cursor, scan),
            Self::Whole(text, last) => {
                let item = scan(text, cursor)?;
                *last = item.as_ref().map_or_else(|it| it.span, |it| it.span);
                Some(item.map_err(StreamError::Lex))
            }
        }
    }

    pub fn text(&self) -> &T {
        match self {
            Self::Streamed(stream) => stream.text(),
            Self::Whole(text, last) => &text[last.range()],
        }
    }

    pub fn at_hand(&self) -> &T {
        match self {
            Self::Streamed(stream) => stream.at_hand(),
            Self::Whole(text, _) => text,
        }
    }

    /// A whole text is an editor's, which keeps a byte-order mark to itself.
    pub fn start_line(&mut self, cursor: &mut Cursor<ModeId>) {
        if let Self::Streamed(stream) = self {
            stream.start_line(cursor);
        }
    }

    pub fn keep_all(&mut self) {
        if let Self::Streamed(stream) = self {
            stream.keep_all();
        }
    }
}
