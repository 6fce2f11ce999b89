//! Finding the captures in a token's text, in two passes that each take linear time.
//!
//! A DFA reads the text forwards. Each of its states stands for a list of *threads*: the ways in
//! which the pattern could have matched so far, the preferred one first. Only the end of the text
//! shows which thread was right. So each thread has a *link* to the thread that it came from, with
//! the *tags* on that step: the opening and closing parentheses of captures. The second pass follows
//! the links backwards. `lexgen`'s `captures/determinize.rs` builds all this, and has an example.
//!
//! A state in which every thread has only moved on is not logged. So where the next character always
//! decides, the log has an entry for each tag at most, however long the text is.

use alloc::vec::Vec;

use super::{Input, Table, Work};

/// The automaton that finds one rule's captures.
#[derive(Debug)]
pub struct Tagger<'a> {
    /// It starts in its first row. In place of a rule, a state between characters has a *label*:
    /// twice the index of its links, and 1 more if it must be logged.
    pub table: Table<'a>,
    /// For each label, the link from the end of the pattern, and then that of each thread. A link
    /// is the index of a thread in the state before, and a list of `tags`.
    pub links: &'a [(u32, u32)],
    /// Lists that share their tails: a tag, and the list of the tags before it. List 0 is empty.
    pub tags: &'a [(u32, u32)],
}

impl Tagger<'_> {
    /// The tag at which any capture ends. The capture with index `n` begins at the tag `n + 1`.
    pub const CLOSE: u32 = 0;

    /// Gives `found` the index and the text of each capture in `text`, which the rule has matched.
    /// The capture that opens last comes first.
    pub fn find<'t, T: Input + ?Sized>(&self, text: &'t T, mut found: impl FnMut(u32, &'t T)) {
        let (mut log, mut ends) = (Stack::new(), Stack::new());
        let (mut link, mut at) = (self.read(text.bytes(), &mut log), text.bytes().len());
        loop {
            let (thread, mut list) = self.links[link as usize];
            while list != 0 {
                let (tag, earlier) = self.tags[list as usize];
                if tag == Self::CLOSE {
                    ends.push(at);
                } else if let Some(end) = ends.pop() {
                    found(tag - 1, &text[at..end]);
                }
                list = earlier;
            }
            let Some((links, offset)) = log.pop() else {
                return;
            };
            Work::update(|work| work.transitions += 1);
            (link, at) = (links + 1 + thread, offset);
        }
    }

    /// Logs the links of each state that needs it, with the offset of the character that led there.
    /// Gives the link from the end of the pattern.
    #[inline]
    fn read(&self, bytes: &[u8], log: &mut Stack<(u32, usize)>) -> u32 {
        let mut state = Table::HEADER as u32;
        let (mut at, mut character) = (0, 0);
        while at < bytes.len() {
            (state, at) = self.table.step(state, bytes, at);
            if let Some(label) = self.table.rule(state) {
                if label % 2 == 1 {
                    log.push((label / 2, character));
                }
                character = at;
            }
        }
        self.table.rule(state).expect("the rule matches its token") / 2
    }
}

/// A stack whose first items are not on the heap, so that an ordinary token allocates nothing.
struct Stack<T> {
    len: usize,
    first: [T; 16],
    rest: Vec<T>,
}

impl<T: Copy + Default> Stack<T> {
    fn new() -> Self {
        Self {
            len: 0,
            first: Default::default(),
            rest: Vec::new(),
        }
    }

    fn push(&mut self, item: T) {
        match self.first.get_mut(self.len) {
            Some(slot) => *slot = item,
            None => self.rest.push(item),
        }
        self.len += 1;
    }

    fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.first
            .get(self.len)
            .copied()
            .or_else(|| self.rest.pop())
    }
}
