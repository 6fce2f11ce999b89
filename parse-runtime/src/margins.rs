//! Finding and comparing the margins of lines, for [`Indented`](crate::Indented).

use core::cmp::Ordering;

const FORM_FEED: u8 = b'\x0c';

/// A language's rules for where a line starts, and for how far it is indented.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Margins {
    pub(crate) continuation: Option<&'static str>,
    pub(crate) tab_width: Option<usize>,
}

impl Margins {
    pub(crate) const PLAIN: Self = Self {
        continuation: None,
        tab_width: None,
    };

    /// Where the last line that begins in `gap` does so. A gap is the skipped text between two
    /// tokens, and joined lines count as one.
    #[inline]
    pub(crate) fn last_line_start(self, mut gap: &[u8]) -> Option<usize> {
        loop {
            let line_start = gap.iter().rposition(is_line_end)? + 1;
            match self.before_continuation(&gap[..line_start]) {
                Some(before) => gap = before,
                None => return Some(line_start),
            }
        }
    }

    /// What comes before the last of `lines`, if that one has only blanks and a continuation mark.
    #[inline]
    fn before_continuation(self, lines: &[u8]) -> Option<&[u8]> {
        let ([marked @ .., b'\r', b'\n'] | [marked @ .., _] | marked) = lines;
        let mut before = marked.strip_suffix(self.continuation?.as_bytes())?;
        while let [rest @ .., b' ' | b'\t' | FORM_FEED] = before {
            before = rest;
        }
        before.last().is_none_or(is_line_end).then_some(before)
    }

    /// The blanks that indent a line, out of all that stands before its first token. Of joined
    /// lines, the first that has such blanks counts.
    #[inline]
    pub(crate) fn indentation(self, margin: &str) -> &str {
        let bytes = margin.as_bytes();
        let (mut start, mut end) = (0, 0);
        loop {
            match bytes.get(end) {
                Some(b' ' | b'\t') => end += 1,
                Some(&FORM_FEED) if self.tab_width.is_some() => (start, end) = (end + 1, end + 1),
                _ if start < end => return &margin[start..end],
                _ => match bytes[end..].iter().position(is_line_end) {
                    Some(length) => (start, end) = (end + length + 1, end + length + 1),
                    None => return "",
                },
            }
        }
    }

    /// Which of two indentations is the deeper, unless that depends on the width of a tab.
    #[inline]
    pub(crate) fn compare(self, one: &str, other: &str) -> Option<Ordering> {
        let by_length = one.len().cmp(&other.len());
        let shared = one.len().min(other.len());
        if one.as_bytes()[..shared] == other.as_bytes()[..shared] {
            return Some(by_length);
        }
        let tab_width = self.tab_width?;
        let by_columns = columns(one, tab_width).cmp(&columns(other, tab_width));
        (by_columns == by_length).then_some(by_length)
    }
}

#[inline]
fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

#[inline]
fn columns(indentation: &str, tab_width: usize) -> usize {
    let mut columns: usize = 0;
    for blank in indentation.bytes() {
        let width = if blank == b'\t' { tab_width } else { 1 };
        columns = columns.saturating_add(width - columns % width);
    }
    columns
}
