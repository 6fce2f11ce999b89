//! The chunks of a log, and the places at which they start.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use span::LineColumn;

use super::minima::Minima;
use super::{Entry, lines};
use crate::Span;
use crate::lexer::Skipped;

/// The bits of a packed span that hold its length. The others hold its start.
pub(super) const LENGTH_BITS: u32 = 12;
/// The length of a span that does not fit. Its start is then an index into [`Chunk::wide_spans`].
pub(super) const WIDE: usize = (1 << LENGTH_BITS) - 1;

/// The place of an entry in a log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct At {
    chunk: u32,
    index: u32,
}

impl At {
    #[inline]
    pub(crate) fn new(chunk: usize, index: usize) -> Self {
        let (chunk, index) = (chunk as u32, index as u32);
        Self { chunk, index }
    }

    #[inline]
    pub(super) fn chunk(self) -> usize {
        self.chunk as usize
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.index as usize
    }
}

/// Up to [`Entry::MAX_LINK`] entries. Its offsets and depths count from those of its [`Head`].
#[derive(Clone)]
pub(super) struct Chunk {
    /// The entries; the *data* that their links refer to; and the [`starts`](Self::starts).
    pub(super) words: Box<[u32]>,
    pub(super) length: u16,
    pub(super) data_length: u16,
    /// The number of chunks in a row, up to this one, that have no token and no error node.
    pub(super) bare_run: u32,
    pub(super) wide_spans: Box<[Span]>,
    /// The lexer's notes that start before the offset of the next chunk.
    pub(super) skipped: Box<[Skipped]>,
}

impl Chunk {
    #[inline]
    pub(super) fn entries(&self) -> &[u32] {
        &self.words[..usize::from(self.length)]
    }

    #[inline]
    pub(super) fn datum(&self, entry: Entry) -> u32 {
        self.words[usize::from(self.length) + entry.link()]
    }

    /// For each subtree that lies within the chunk and is still on the stack at its end, from the
    /// bottom up, the index of its first entry.
    #[inline]
    pub(super) fn starts(&self) -> &[u32] {
        &self.words[usize::from(self.length + self.data_length)..]
    }

    /// The span of a token, if the chunk starts at `offset`. It may be backwards.
    #[inline]
    pub(super) fn span(&self, token: Entry, offset: usize) -> Span {
        let packed = self.datum(token) as usize;
        let span = match (packed >> LENGTH_BITS, packed & WIDE) {
            (index, WIDE) => self.wide_spans[index],
            (start, length) => Span::new(start, start + length),
        };
        moved(span, offset)
    }
}

/// `span`, moved on by `distance`. To move it back, negate the distance with wrapping.
#[inline]
pub(crate) fn moved(span: Span, distance: usize) -> Span {
    Span::new(
        span.start.wrapping_add(distance),
        span.end.wrapping_add(distance),
    )
}

/// Where a chunk starts. Only these change in the chunks after an edit.
#[derive(Clone, Copy)]
pub(crate) struct Head {
    /// The end of the tokens before the chunk.
    pub(super) offset: usize,
    /// The line and the column of `offset`.
    pub(super) place: LineColumn,
    /// The depth before the chunk's first entry.
    pub(super) depth: isize,
    /// The lowest [`key`] among the chunk's entries, if depths count from `depth`.
    pub(super) low: isize,
}

impl Head {
    pub(super) const FIRST: Self = Self {
        offset: 0,
        place: LineColumn { line: 1, column: 1 },
        depth: 0,
        low: 0,
    };

    #[inline]
    pub(super) fn lowest_key(&self) -> isize {
        2 * self.depth + self.low
    }
}

/// What the searches between chunks compare. It orders entries by depth, and at one depth puts the
/// spliced ones last, so that a search for a node can pass over a long list.
#[inline]
pub(super) fn key(depth: isize, is_spliced: bool) -> isize {
    2 * depth + isize::from(is_spliced)
}

/// Entries in postorder: those of a whole text, or a stretch of them that is to be spliced in.
#[derive(Clone)]
pub(crate) struct Log {
    pub(super) chunks: Vec<Chunk>,
    /// One for each chunk, and one for the end.
    pub(super) heads: Vec<Head>,
    /// The lowest key of each chunk.
    pub(super) minima: Minima,
}

impl Log {
    #[inline]
    pub(super) fn starting_at(head: Head) -> Self {
        Self {
            chunks: Vec::new(),
            heads: alloc::vec![head],
            minima: Minima::default(),
        }
    }

    #[inline]
    pub(crate) fn entry(&self, at: At) -> Entry {
        Entry(self.chunks[at.chunk()].words[at.index()])
    }

    /// The span of the token at `at`, as it was shifted. It may be backwards.
    #[inline]
    pub(crate) fn extent(&self, at: At) -> Span {
        self.chunks[at.chunk()].span(self.entry(at), self.heads[at.chunk()].offset)
    }

    #[inline]
    pub(crate) fn chunk_count(&self) -> usize {
        self.chunks.len()
    }

    /// The last entry before the chunk with this index.
    #[inline]
    pub(crate) fn last_before(&self, chunk: usize) -> Option<At> {
        let chunk = chunk.checked_sub(1)?;
        Some(At::new(chunk, usize::from(self.chunks[chunk].length) - 1))
    }

    #[inline]
    pub(crate) fn previous(&self, at: At) -> Option<At> {
        match at.index.checked_sub(1) {
            Some(index) => Some(At { index, ..at }),
            None => self.last_before(at.chunk()),
        }
    }

    #[inline]
    pub(crate) fn next(&self, at: At) -> Option<At> {
        if at.index + 1 < self.chunks[at.chunk()].length.into() {
            return Some(At::new(at.chunk(), at.index() + 1));
        }
        (at.chunk() + 1 < self.chunks.len()).then(|| At::new(at.chunk() + 1, 0))
    }

    /// The places of all entries of some chunks.
    #[inline]
    pub(crate) fn places(&self, chunks: Range<usize>) -> impl DoubleEndedIterator<Item = At> {
        chunks.flat_map(|chunk| {
            let indices = 0..self.chunks[chunk].entries().len();
            indices.map(move |index| At::new(chunk, index))
        })
    }

    /// The last chunk that starts at `offset` or before it.
    #[inline]
    pub(super) fn chunk_at(&self, offset: usize) -> usize {
        let heads = &self.heads[1..self.chunks.len()];
        heads.partition_point(|head| head.offset <= offset)
    }

    /// Hands each chunk its share of the lexer's notes, which are in the order of the text.
    #[inline]
    pub(crate) fn note(&mut self, mut skipped: &[Skipped]) {
        while let Some(first) = skipped.first() {
            let chunk = self.chunk_at(first.span.start);
            let (offset, end) = (self.heads[chunk].offset, self.heads[chunk + 1].offset);
            let is_last = chunk + 1 == self.chunks.len();
            let is_own = |note: &&Skipped| is_last || note.span.start < end;
            let (own, rest) = skipped.split_at(skipped.iter().take_while(is_own).count());
            let mut own: Box<[Skipped]> = own.into();
            for note in &mut own {
                note.span = moved(note.span, offset.wrapping_neg());
            }
            (self.chunks[chunk].skipped, skipped) = (own, rest);
        }
    }

    /// Counts the lines up to each chunk.
    #[inline]
    pub(super) fn count_lines(&mut self, text: &[u8]) {
        for next in 1..self.heads.len() {
            let Head { offset, place, .. } = self.heads[next - 1];
            self.heads[next].place = lines::advance(place, text, offset..self.heads[next].offset);
        }
    }

    /// Prepares the searches between chunks.
    #[inline]
    pub(super) fn index_depths(&mut self) {
        let heads = &self.heads[..self.chunks.len()];
        self.minima.rebuild(heads.iter().map(Head::lowest_key));
    }

    /// Replaces the chunks in `range` by those of `new`, which starts where they did.
    #[inline]
    pub(crate) fn splice(&mut self, range: Range<usize>, mut new: Self) {
        let old_end = self.heads[range.end];
        let new_end = new.heads.pop().expect("a log has a head for its end");
        let distance = new_end.offset.wrapping_sub(old_end.offset);
        let rise = new_end.depth - old_end.depth;
        for head in &mut self.heads[range.end..] {
            head.offset = head.offset.wrapping_add(distance);
            head.place = lines::follow(head.place, old_end.place, new_end.place);
            head.depth += rise;
        }
        let old_keys = self.heads[range.clone()].iter().map(Head::lowest_key);
        let keeps_keys = rise == 0 && old_keys.eq(new.heads.iter().map(Head::lowest_key));
        self.chunks.splice(range.clone(), new.chunks);
        self.heads.splice(range, new.heads);
        if !keeps_keys {
            self.index_depths();
        }
    }
}
