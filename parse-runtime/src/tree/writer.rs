//! Appending to a log.
//!
//! An engine only stores each entry, with its number of operands. The links are worked out a chunk
//! at a time, by a loop that has no branch on the kind of entry. So direct code stays small.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::log::{Chunk, Head, LENGTH_BITS, WIDE, key, moved};
use super::{Entry, Log, Syntax};
use crate::Span;

/// The size of the arrays for one chunk. As a power of two, it spares the checks of indices.
const ROOM: usize = Entry::MAX_LINK + 1;

pub(crate) struct Writer<'a> {
    pub(crate) syntax: Syntax<'a>,
    /// The sealed chunks. Its last head is that of the open chunk.
    log: Log,
    /// The offset of the open chunk.
    offset: usize,
    length: usize,
    data_length: usize,
    open: Box<Open>,
    wide_spans: Vec<Span>,
}

/// The parts of [`Chunk::words`], while they grow.
struct Open {
    entries: [u32; ROOM],
    data: [u32; ROOM],
    starts: [u32; ROOM],
}

impl<'a> Writer<'a> {
    /// Starts the log of a text.
    #[inline]
    pub(crate) fn new(syntax: Syntax<'a>) -> Self {
        let mut writer = Self::starting_at(syntax, Head::FIRST);
        writer.push(Entry::NOTHING);
        writer
    }

    /// Starts a stretch that is to take the place of the chunks of `log` from `chunk` on.
    #[inline]
    pub(crate) fn resume(syntax: Syntax<'a>, log: &Log, chunk: usize) -> Self {
        match chunk {
            0 => Self::new(syntax),
            _ => Self::starting_at(syntax, log.heads[chunk]),
        }
    }

    #[inline]
    fn starting_at(syntax: Syntax<'a>, head: Head) -> Self {
        Self {
            syntax,
            log: Log::starting_at(head),
            offset: head.offset,
            length: 0,
            data_length: 0,
            open: Box::new(Open {
                entries: [0; ROOM],
                data: [0; ROOM],
                starts: [0; ROOM],
            }),
            wide_spans: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, entry: Entry) {
        let length = self.length;
        self.open.entries[length % ROOM] = entry.0;
        self.length = length + 1;
        if length + 1 == Entry::MAX_LINK {
            self.seal();
        }
    }

    #[inline]
    pub(crate) fn push_token(&mut self, token: Entry, span: Span) {
        let start = span.start.wrapping_sub(self.offset);
        let length = span.end.wrapping_sub(span.start);
        let packed = match start < 1 << (u32::BITS - LENGTH_BITS) && length < WIDE {
            true => start << LENGTH_BITS | length,
            false => self.widen(span),
        };
        self.open.data[self.data_length % ROOM] = packed as u32;
        self.data_length += 1;
        self.push(token);
    }

    #[cold]
    fn widen(&mut self, span: Span) -> usize {
        self.wide_spans
            .push(moved(span, self.offset.wrapping_neg()));
        (self.wide_spans.len() - 1) << LENGTH_BITS | WIDE
    }

    /// Ends the open chunk, and gives the number of chunks.
    #[inline(never)]
    pub(crate) fn seal(&mut self) -> usize {
        if self.length == 0 {
            return self.log.chunks.len();
        }
        let token_count = self.data_length;
        let Linked { rise, low, starts } = self.link();
        let entries = &self.open.entries[..self.length];
        let data = &self.open.data[..self.data_length];
        let is_bare = token_count == 0 && !entries.iter().any(|&it| Entry(it).is(Entry::ERROR));
        let earlier_run = self.log.chunks.last().map_or(0, |chunk| chunk.bare_run);
        let chunk = Chunk {
            words: [entries, data, &self.open.starts[..starts]].concat().into(),
            length: self.length as u16,
            data_length: self.data_length as u16,
            bare_run: if is_bare { earlier_run + 1 } else { 0 },
            wide_spans: core::mem::take(&mut self.wide_spans).into(),
            skipped: Box::default(),
        };
        if let Some(last) = token_count.checked_sub(1) {
            let span = chunk.span(Entry(0).with_link(last), self.offset);
            self.offset = self.offset.max(span.end);
        }
        let head = &mut self.log.heads[self.log.chunks.len()];
        head.low = low;
        let next = Head {
            offset: self.offset,
            depth: head.depth + rise,
            ..*head
        };
        self.log.heads.push(next);
        self.log.chunks.push(chunk);
        (self.length, self.data_length) = (0, 0);
        self.log.chunks.len()
    }

    /// Replays the open chunk on a stack that holds the start of each near subtree.
    fn link(&mut self) -> Linked {
        let Open {
            entries,
            data,
            starts,
        } = &mut *self.open;
        // The stack has `height` near subtrees, which lie on `floor` others.
        let (mut floor, mut height, mut tokens) = (0, 0_usize, 0);
        let mut low = key(1, true);
        for (index, word) in entries[..self.length].iter_mut().enumerate() {
            let entry = Entry(*word);
            if let Some(below) = height.checked_sub(entry.link()) {
                // This is read only if the entry has no operands, and so starts a subtree.
                starts[height % ROOM] = index as u32;
                let (start, is_token) = (starts[below % ROOM] as usize, entry.is_token());
                let link = core::hint::select_unpredictable(is_token, tokens, start);
                *word = entry.with_link(link).0;
                (height, tokens) = (below + 1, tokens + usize::from(is_token));
                continue;
            }
            floor += height as isize + 1 - self.syntax.operands(entry) as isize;
            height = 0;
            low = low.min(key(floor, self.syntax.is_spliced(entry)));
            // The reductions of one list have one depth, and share it.
            let fall = floor.unsigned_abs() as u32;
            if self.data_length == 0 || data[self.data_length - 1] != fall {
                data[self.data_length] = fall;
                self.data_length += 1;
            }
            *word = entry.far(self.data_length - 1).0;
        }
        Linked {
            rise: floor + height as isize,
            low,
            starts: height,
        }
    }

    /// The number of subtrees on the stack, with that of the start state.
    #[inline]
    pub(crate) fn depth(&mut self) -> usize {
        let end = self.seal();
        self.log.heads[end].depth.unsigned_abs()
    }

    /// What has been written, with its lines counted in `text`.
    #[inline]
    pub(crate) fn finish(mut self, text: &[u8]) -> Log {
        self.seal();
        self.log.count_lines(text);
        self.log.index_depths();
        self.log
    }
}

/// What a chunk does to the stack.
struct Linked {
    /// The depth at its end, less that at its start.
    rise: isize,
    /// See [`Head::low`].
    low: isize,
    /// The number of [`Chunk::starts`].
    starts: usize,
}
