//! What a parse of a stream keeps of the text that the lexer drops.
//!
//! An action may yet read a token that is on the stack, and an error may point at any symbol there.
//! So as a stretch of text is dropped, the symbols that lie in it are gone through: each leaves the
//! line and column of its two ends, and its text if an action can read that. What belongs to
//! symbols that have since been reduced is forgotten at the same time.
//!
//! ```text
//! table prices { a = 1; b = 2; ... y = 25; z = 26
//! ───── ────── ─ ───────────────────────── ─ ─ ──     the symbols on the stack
//! └─────── dropped ───────┘└───── at hand ──────┘     `table`, `prices` and `{` are kept
//! ```

use alloc::vec::Vec;
use core::borrow::Borrow;

use span::{LineColumn, LineCounter};

use crate::lexer::Input;
use crate::parser::{Stop, TextSource, TokenText};
use crate::{ActionError, Span};

/// So much is kept of a long stretch without tokens, such as a comment that is never closed.
const GAP_START: usize = 64 << 10;

/// A part of the text, and its offset.
struct Piece<T: Input + ?Sized> {
    start: usize,
    text: T::Buffer,
}

/// The symbols on the stack, from the bottom up, which is never empty.
pub(super) struct Symbols<'a> {
    pub count: usize,
    pub extent: &'a dyn Fn(usize) -> Span,
    /// Whether an action can read a symbol's text.
    pub is_read: &'a dyn Fn(usize) -> bool,
}

pub(super) struct Kept<T: Input + ?Sized> {
    /// It stands at the first byte that is not dropped.
    lines: LineCounter,
    /// Offsets in ascending order, with their lines and columns.
    places: Vec<(usize, LineColumn)>,
    /// In ascending order of their starts. Each ends where a token does.
    pieces: Vec<Piece<T>>,
    /// The start of the last stretch without tokens that was longer than the text at hand.
    gap: (LineCounter, Vec<u8>),
}

impl<T: Input + ?Sized> Kept<T> {
    pub fn new() -> Self {
        Self {
            lines: LineCounter::default(),
            places: Vec::new(),
            pieces: Vec::new(),
            gap: (LineCounter::default(), Vec::new()),
        }
    }

    /// The first `count` bytes of `at_hand` are about to be dropped.
    pub fn drop_text(&mut self, at_hand: &[u8], count: usize, symbols: Symbols) {
        let extent = symbols.extent;
        let base = self.lines.offset();
        let (cut, end) = (base + count, base + at_hand.len());
        // All that lies below these has been gone through.
        let recent = (0..symbols.count).rev();
        let first = recent.take_while(|&it| extent(it).end >= base).last();
        let from = first.map_or(base, |first| extent(first).start);
        let stale = self.places.partition_point(|place| place.0 < from);
        let old_places = self.places.split_off(stale);
        let stale = self.pieces.partition_point(|piece| piece.start < from);
        let mut old_pieces = self.pieces.split_off(stale).into_iter().peekable();

        for index in first.unwrap_or(symbols.count)..symbols.count {
            let own = extent(index);
            for offset in [own.start, own.end] {
                if offset < base {
                    self.places
                        .extend(find(&old_places, offset).map(|place| (offset, place)));
                } else if (self.lines.offset()..cut).contains(&offset) {
                    let passed = self.lines.offset() - base;
                    let place = locate_ahead(&mut self.lines, &at_hand[passed..], offset);
                    self.places.push((offset, place));
                }
            }
            let is_read = own.start < cut && (symbols.is_read)(index);
            while let Some(piece) = old_pieces.next_if(|piece| piece.start < own.end) {
                self.pieces.extend(is_read.then_some(piece));
            }
            if is_read && own.end <= end {
                self.keep_piece(Span::new(own.start.max(base), own.end), at_hand, base);
            }
        }
        let (last_end, passed) = (extent(symbols.count - 1).end, self.lines.offset());
        if (base..cut).contains(&last_end) {
            let gap = &at_hand[passed - base..];
            self.gap = (self.lines, gap[..gap.len().min(GAP_START)].to_vec());
        }
        self.lines.pass(&at_hand[passed - base..count]);
    }

    fn keep_piece(&mut self, span: Span, at_hand: &[u8], base: usize) {
        let (start, mut text) = (span.start, T::Buffer::default());
        if start < span.end {
            T::append(&mut text, &at_hand[start - base..span.end - base]);
            self.pieces.push(Piece { start, text });
        }
    }

    /// The line and column of `offset`, if they are still known.
    pub fn locate(&self, at_hand: &[u8], offset: usize) -> Option<LineColumn> {
        let (mut gap_lines, gap) = (self.gap.0, &self.gap.1);
        let in_gap = gap_lines.offset()..gap_lines.offset() + gap.len();
        if offset >= self.lines.offset() {
            Some(locate_ahead(&mut { self.lines }, at_hand, offset))
        } else if in_gap.contains(&offset) {
            Some(locate_ahead(&mut gap_lines, gap, offset))
        } else {
            find(&self.places, offset)
        }
    }

    /// Whether a line ends in the text that is dropped after `offset`, the end of the last token.
    #[inline]
    pub fn has_line_end_after(&self, offset: usize) -> bool {
        offset < self.lines.offset()
            && find(&self.places, offset).is_some_and(|it| it.line < self.lines.place().line)
    }
}

fn find(places: &[(usize, LineColumn)], offset: usize) -> Option<LineColumn> {
    let index = places.binary_search_by_key(&offset, |place| place.0);
    index.ok().map(|index| places[index].1)
}

/// Moves `lines`, which stands at the start of `ahead`, on to `offset`, and gives its place.
#[inline]
fn locate_ahead(lines: &mut LineCounter, ahead: &[u8], offset: usize) -> LineColumn {
    match ahead.split_at((offset - lines.offset()).min(ahead.len())) {
        // Both bytes of a CRLF stand at the end of their line.
        ([before @ .., b'\r'], [b'\n', ..]) | (before, _) => lines.pass(before),
    }
    lines.place()
}

/// All the text that actions can read.
pub(super) struct KeptText<'a, T: Input + ?Sized> {
    pub kept: &'a Kept<T>,
    pub at_hand: &'a T,
    /// The offset of `at_hand`.
    pub base: usize,
}

impl<T: Input + TokenText + ?Sized> KeptText<'_, T> {
    #[cold]
    fn dropped(&self, start: usize, end: usize) -> Result<&T, Stop> {
        let pieces = &self.kept.pieces;
        let before = &pieces[..pieces.partition_point(|piece| piece.start <= start)];
        let text = before.last().and_then(|piece| {
            let text: &T = piece.text.borrow();
            text.token(start - piece.start, end.wrapping_sub(piece.start))
                .ok()
        });
        let empty = (start == end).then(|| T::from_text(""));
        text.or(empty).ok_or_else(|| {
            let message = "this token's span reaches back to text that the stream has dropped";
            Stop::Failed(ActionError::at(Span::new(start, end), message))
        })
    }
}

impl<T: Input + TokenText + ?Sized> TextSource<T> for KeptText<'_, T> {
    #[inline]
    fn slice(&self, start: usize, end: usize) -> Result<&T, Stop> {
        match start.checked_sub(self.base) {
            Some(own_start) => self.at_hand.token(own_start, end.wrapping_sub(self.base)),
            None => self.dropped(start, end),
        }
    }
}
