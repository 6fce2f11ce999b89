//! Lexing input that comes a part at a time.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;
use core::ops::Range;

use super::guess::Window;
use super::walker::Remainder;
use super::{Cursor, Input, Table};
use crate::{LexError, Span, Token};

/// How much is asked of the reader at once.
const CHUNK: usize = 64 << 10;

/// A source of bytes for a generated `StreamLexer`.
///
/// With the `std` feature every `std::io::Read` is one. Without it, implement this:
///
/// ```
/// /// A device that has one byte ready at a time.
/// struct Port<I>(I);
///
/// impl<I: Iterator<Item = u8>> parse_runtime::Read for Port<I> {
///     type Error = core::convert::Infallible;
///
///     fn read_some(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
///         let Some(byte) = self.0.next() else { return Ok(0) };
///         buffer[0] = byte;
///         Ok(1)
///     }
/// }
/// ```
pub trait Read {
    /// Why reading can fail.
    type Error;

    /// Puts some bytes at the start of `buffer`, which is never empty, and says how many.
    /// None means that the input is over.
    fn read_some(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error>;
}

#[cfg(feature = "std")]
impl<R: std::io::Read> Read for R {
    type Error = std::io::Error;

    fn read_some(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        loop {
            match self.read(buffer) {
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }
}

/// Why a generated `StreamLexer` has no token to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError<E> {
    /// The input is at fault. Lexing goes on after it.
    Lex(LexError),
    /// The reader failed. No token follows.
    Read(E),
}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            Self::Read(error) => write!(f, "cannot read the input: {error}"),
        }
    }
}

impl<E: core::error::Error> core::error::Error for StreamError<E> {}

/// What needs a stream's text for longer than its lexer does.
pub trait Keeper<T: ?Sized> {
    /// How many bytes before the current match are to stay at hand.
    const LAG: usize;

    /// The first `count` bytes of the input at hand are about to be dropped.
    fn drop_text(&mut self, at_hand: &T, count: usize);
}

impl<T: ?Sized> Keeper<T> for () {
    const LAG: usize = 0;

    #[inline]
    fn drop_text(&mut self, _: &T, _: usize) {}
}

/// A generated `StreamLexer`, as a parser uses it.
pub trait Streamed: Iterator {
    /// `str` or `[u8]`.
    type Text: ?Sized;

    /// As `next`, but `keeper` is told of the text that is dropped.
    fn next_keeping(&mut self, keeper: &mut impl Keeper<Self::Text>) -> Option<Self::Item>;

    /// The offset of the input at hand, and that input.
    fn at_hand(&self) -> (usize, &Self::Text);
}

/// A reader, with the part of its input that a lexer still needs.
pub struct Stream<R, T: Input + ?Sized> {
    reader: R,
    /// The input at hand.
    buffer: T::Buffer,
    chunk: Vec<u8>,
    /// The bytes of `chunk` that are read but not in `buffer`: a character that is cut short, or
    /// all from an invalid one on.
    left_over: Range<usize>,
    is_exhausted: bool,
    keeps_all: bool,
    /// The text of the last token or error, in `buffer`.
    last: Span,
}

impl<R: Read, T: Input + ?Sized> Stream<R, T> {
    /// A stream that has read nothing yet, with its cursor.
    pub fn new<M: Default>(reader: R) -> (Self, Cursor<M>) {
        let stream = Self {
            reader,
            buffer: T::Buffer::default(),
            chunk: alloc::vec![0; CHUNK],
            left_over: 0..0,
            is_exhausted: false,
            keeps_all: false,
            last: Span::default(),
        };
        let mut cursor = Cursor::default();
        cursor.walker.remainder = Remainder::Unread;
        (stream, cursor)
    }

    /// The text of the last token or error.
    #[inline]
    pub fn text(&self) -> &T {
        &self.buffer.borrow()[self.last.range()]
    }

    /// The input at hand, to which the cursor's offsets refer.
    #[inline]
    pub fn at_hand(&self) -> &T {
        self.buffer.borrow()
    }

    /// Keeps the text that has been passed, so that an earlier cursor can be used again.
    pub fn keep_all(&mut self) {
        self.keeps_all = true;
    }

    /// The next token that `scan` finds, reading as much as that takes and no more.
    #[inline(always)]
    pub fn next<M, K>(
        &mut self,
        table: &Table,
        cursor: &mut Cursor<M>,
        scan: impl FnMut(&T, &mut Cursor<M>) -> Option<Result<Token<K>, LexError>>,
    ) -> Option<Result<Token<K>, StreamError<R::Error>>> {
        self.next_keeping(table, cursor, &mut (), scan)
    }

    /// As [`next`](Self::next), but `keeper` is told of the text that is dropped.
    #[inline(always)]
    pub fn next_keeping<M, K>(
        &mut self,
        table: &Table,
        cursor: &mut Cursor<M>,
        keeper: &mut impl Keeper<T>,
        mut scan: impl FnMut(&T, &mut Cursor<M>) -> Option<Result<Token<K>, LexError>>,
    ) -> Option<Result<Token<K>, StreamError<R::Error>>> {
        loop {
            match scan(self.buffer.borrow(), cursor) {
                Some(Ok(token)) => {
                    let span = self.place(token.span, cursor);
                    return Some(Ok(Token::new(token.kind, span)));
                }
                Some(Err(mut error)) => {
                    error.span = self.place(error.span, cursor);
                    return Some(Err(StreamError::Lex(error)));
                }
                None => {
                    if let Err(error) = self.move_on(table, cursor, keeper)? {
                        return Some(Err(error));
                    }
                }
            }
        }
    }

    /// Makes the next match start a line, whatever came before it. This forgets the last text.
    pub fn start_line<M>(&mut self, cursor: &mut Cursor<M>) {
        self.discard(cursor.at, cursor);
        (self.last, cursor.walker.begins_mid_line) = (Span::default(), false);
    }

    /// Notes a span of the buffer as the last, and gives it as a span of the whole input.
    #[inline]
    fn place<M>(&mut self, span: Span, cursor: &mut Cursor<M>) -> Span {
        self.last = cursor.matched.take().unwrap_or(span);
        let base = cursor.walker.base;
        Span::new(span.start.wrapping_add(base), span.end.wrapping_add(base))
    }

    /// Deals with what follows the buffer, if anything does.
    #[cold]
    fn move_on<M>(
        &mut self,
        table: &Table,
        cursor: &mut Cursor<M>,
        keeper: &mut impl Keeper<T>,
    ) -> Option<Result<(), StreamError<R::Error>>> {
        self.last = Span::default();
        match cursor.walker.remainder {
            Remainder::End | Remainder::Finished => None,
            Remainder::Invalid(length) => {
                keeper.drop_text(self.buffer.borrow(), cursor.at);
                Some(Err(StreamError::Lex(self.skip(length, cursor))))
            }
            Remainder::Unread => {
                self.make_room(cursor, keeper);
                Some(self.refill(table, cursor).map_err(|error| {
                    (cursor.at, cursor.walker.remainder) = (self.len(), Remainder::Finished);
                    StreamError::Read(error)
                }))
            }
        }
    }

    fn len(&self) -> usize {
        self.buffer.borrow().bytes().len()
    }

    /// Passes over `length` invalid bytes, which follow the buffer.
    fn skip<M>(&mut self, length: usize, cursor: &mut Cursor<M>) -> LexError {
        cursor.kept = None;
        self.discard(cursor.at, cursor);
        self.left_over.start += length;
        let walker = &mut cursor.walker;
        let span = Span::new(walker.base, walker.base + length);
        (walker.base, walker.begins_mid_line) = (span.end, true);
        walker.remainder = Remainder::Unread;
        let error = LexError::new("invalid UTF-8", span);
        // The reader is asked again only when all that is left over is a character cut short.
        if self.is_exhausted {
            error.incomplete()
        } else {
            error
        }
    }

    fn discard<M>(&mut self, count: usize, cursor: &mut Cursor<M>) {
        let bytes = self.buffer.borrow().bytes();
        cursor.walker.begins_mid_line = !cursor.is_line_start(bytes, count);
        T::discard(&mut self.buffer, count);
        cursor.walker.base += count;
        cursor.at -= count;
        cursor.window = Window::default();
        cursor.kept = cursor.kept.map(|kept| kept - count);
        cursor.walk_until = cursor.walk_until.saturating_sub(count);
    }

    /// Drops the text that neither the lexer nor `keeper` needs.
    fn make_room<M, K: Keeper<T>>(&mut self, cursor: &mut Cursor<M>, keeper: &mut K) {
        let at_hand = self.buffer.borrow();
        let passed = cursor.kept.unwrap_or(cursor.at);
        let mut count = at_hand.boundary(passed.saturating_sub(K::LAG));
        // A keeper that counts lines needs both bytes of a CRLF together.
        count -= usize::from(K::LAG > 0 && at_hand.bytes()[..count].ends_with(b"\r"));
        // Moving no more than is dropped keeps the copying linear.
        if count >= self.len() - count && !self.keeps_all {
            keeper.drop_text(at_hand, count);
            self.discard(count, cursor);
        }
    }

    /// Reads until the match that is waiting, if one is, can be decided.
    fn refill<M>(&mut self, table: &Table, cursor: &mut Cursor<M>) -> Result<(), R::Error> {
        loop {
            let known = self.len();
            cursor.walker.remainder = self.extend()?;
            let fresh = &self.buffer.borrow().bytes()[known..];
            let keeps_waiting = cursor.walker.keeps_waiting(table, fresh);
            if !keeps_waiting || cursor.walker.remainder != Remainder::Unread {
                cursor.walker.waiting = None;
                return Ok(());
            }
        }
    }

    /// Adds to the buffer, reading only if nothing whole is left over, and says what follows.
    fn extend(&mut self) -> Result<Remainder, R::Error> {
        loop {
            let (valid, invalid) = T::append(&mut self.buffer, &self.chunk[self.left_over.clone()]);
            self.left_over.start += valid;
            let cut_short = self.left_over.len();
            match invalid {
                Some(length) => return Ok(Remainder::Invalid(length)),
                None if valid > 0 => return Ok(Remainder::Unread),
                None if self.is_exhausted && cut_short == 0 => return Ok(Remainder::End),
                None if self.is_exhausted => return Ok(Remainder::Invalid(cut_short)),
                None => {}
            }
            self.chunk.copy_within(self.left_over.clone(), 0);
            let count = self.reader.read_some(&mut self.chunk[cut_short..])?;
            (self.left_over, self.is_exhausted) = (0..cut_short + count, count == 0);
        }
    }
}
