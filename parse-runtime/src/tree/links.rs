//! An entry's neighbours and ancestors in the log, whether or not they are nodes.
//!
//! Within a chunk, links answer these questions. Between chunks, depths do. Take an entry of depth
//! `d`. All entries of its subtree have that depth or more, so its left neighbour on the stack is
//! the last earlier entry with less. A later entry of depth `d` or less has taken it off the stack,
//! so the first such entry is its parent.

use super::log::{At, key};
use super::{Entry, Log, Syntax};

impl Log {
    /// The entry just before the subtree of `at`, which lay under it on the stack.
    #[inline]
    pub(crate) fn before(&self, at: At) -> Option<At> {
        self.previous(self.first(at))
    }

    /// The first entry of the subtree of `at`.
    #[inline]
    pub(crate) fn first(&self, at: At) -> At {
        match self.entry(at) {
            entry if entry.is_token() => at,
            entry if entry.is_far() => self.first_of_far(at, entry),
            entry => At::new(at.chunk(), entry.link()),
        }
    }

    fn first_of_far(&self, at: At, entry: Entry) -> At {
        let under = self.depth_of_far(at.chunk(), entry) - 1;
        let Some(chunk) = self.minima.previous(at.chunk(), key(under, true)) else {
            return At::default();
        };
        // The subtree that lies under this one is on the stack when that chunk ends.
        let starts = self.chunks[chunk].starts();
        match (self.heads[chunk + 1].depth - under).unsigned_abs() {
            0 => At::new(chunk + 1, 0),
            above => At::new(chunk, starts[starts.len() - above] as usize),
        }
    }

    #[inline]
    fn depth_of_far(&self, chunk: usize, entry: Entry) -> isize {
        self.heads[chunk].depth - self.chunks[chunk].datum(entry) as isize
    }

    /// The reduction of which `at` is an operand.
    #[inline]
    pub(super) fn reduction_of(&self, at: At) -> Option<At> {
        self.ancestor(at, None)
    }

    /// The lowest reduction above `at` that is not sure to be spliced.
    #[inline]
    pub(super) fn enclosing(&self, at: At, syntax: &Syntax) -> Option<At> {
        self.ancestor(at, Some(syntax))
    }

    /// The lowest reduction above `at`. Given a `syntax`, it passes over spliced ones.
    fn ancestor(&self, at: At, syntax: Option<&Syntax>) -> Option<At> {
        let is_wanted = |entry| syntax.is_none_or(|syntax| !syntax.is_spliced(entry));
        let (mut chunk, mut index) = (at.chunk(), at.index());
        let (own, mut entry) = (&self.chunks[chunk], self.entry(at));
        // First the near ancestors, up to the first far one.
        while !entry.is_far() && index + 1 < own.entries().len() {
            index += 1;
            entry = Entry(own.words[index]);
            let is_above = !entry.is_token() && (entry.is_far() || entry.link() <= at.index());
            if is_above && is_wanted(entry) {
                return Some(At::new(chunk, index));
            }
        }
        let mut depth = if entry.is_far() {
            self.depth_of_far(chunk, entry)
        } else {
            let later = own.starts().iter().rev();
            let later = later.take_while(|&&start| start as usize > at.index());
            self.heads[chunk + 1].depth - later.count() as isize
        };
        index += 1;
        loop {
            if self.heads[chunk].lowest_key() <= key(depth, syntax.is_none()) {
                for (index, &word) in self.chunks[chunk].entries().iter().enumerate().skip(index) {
                    let entry = Entry(word);
                    if entry.is_far() && self.depth_of_far(chunk, entry) <= depth {
                        if is_wanted(entry) {
                            return Some(At::new(chunk, index));
                        }
                        depth = self.depth_of_far(chunk, entry);
                    }
                }
            }
            (chunk, index) = (self.minima.next(chunk, key(depth, syntax.is_none()))?, 0);
        }
    }

    /// The first token from `at` on.
    #[inline]
    pub(crate) fn token_from(&self, mut at: At) -> Option<At> {
        while !self.entry(at).is_token() {
            at = self.next(at)?;
        }
        Some(at)
    }

    /// The last token or error node up to `at`.
    #[inline]
    pub(super) fn leaf_until(&self, mut at: At) -> Option<At> {
        loop {
            let entry = self.entry(at);
            at = match self.chunks[at.chunk()].bare_run as usize {
                _ if entry.is_token() || entry.is(Entry::ERROR) => return Some(at),
                0 => self.previous(at)?,
                run => self.last_before(at.chunk() + 1 - run)?,
            };
        }
    }
}
