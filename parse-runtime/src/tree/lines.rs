//! Counting lines and columns from a place whose own are known.
//!
//! The rules are those of [`span::LineCounter`], which is the reference. These loops only count
//! bytes, so the compiler makes vector instructions of them.

use core::ops::Range;

use span::LineColumn;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The place at the end of `range`, given that at its start. A CR ends its line at once.
#[inline]
pub(crate) fn advance(place: LineColumn, text: &[u8], range: Range<usize>) -> LineColumn {
    let end = range.end.min(text.len());
    let start = range.start.min(end);
    let mut piece = &text[start..end];
    let LineColumn {
        mut line,
        mut column,
    } = place;
    let is_line_end = |byte: u8| (byte == b'\n') | (byte == b'\r');
    let line_ends = count(piece, is_line_end);
    if line_ends > 0 {
        let with_previous = &text[start.saturating_sub(1)..end];
        line += line_ends;
        if count(with_previous, |byte| byte == b'\r') > 0 {
            line -= with_previous.windows(2).filter(|it| it == b"\r\n").count();
        }
        let last_line = piece.iter().rev().take_while(|&&byte| !is_line_end(byte));
        (piece, column) = (&piece[piece.len() - last_line.count()..], 1);
    } else if start == 0 {
        piece = piece.strip_prefix(BYTE_ORDER_MARK).unwrap_or(piece);
    }
    // The bytes from 0x80 to 0xBF continue a character.
    column += count(piece, |byte| byte.cast_signed() >= -0x40);
    LineColumn { line, column }
}

/// Where `place` gets to if the text before it moves from `old` to `new`.
#[inline]
pub(super) fn follow(place: LineColumn, old: LineColumn, new: LineColumn) -> LineColumn {
    LineColumn {
        line: place.line - old.line + new.line,
        column: match place.line == old.line {
            true => place.column - old.column + new.column,
            false => place.column,
        },
    }
}

#[inline]
fn count(bytes: &[u8], is_wanted: impl Fn(u8) -> bool) -> usize {
    let in_block = |block: &[u8]| {
        let add = |sum: u8, &byte| sum.wrapping_add(is_wanted(byte).into());
        usize::from(block.iter().fold(0, add))
    };
    let (blocks, rest) = bytes.as_chunks::<128>();
    blocks.iter().map(|block| in_block(block)).sum::<usize>() + in_block(rest)
}

#[cfg(test)]
mod tests {
    use span::LineCounter;

    use super::*;

    #[test]
    fn counting_in_two_steps_agrees_with_the_plain_counter() {
        let text = "\u{FEFF}a\r\n\t漢x\ry\n\n\r\r\nz\u{FEFF}".repeat(7);
        let text = text.as_bytes();
        for end in BYTE_ORDER_MARK.len()..=text.len() {
            let mut counter = LineCounter::default();
            counter.pass(&text[..end]);
            for middle in BYTE_ORDER_MARK.len()..=end {
                let first = advance(LineCounter::default().place(), text, 0..middle);
                assert_eq!(advance(first, text, middle..end), counter.place());
            }
        }
    }
}
