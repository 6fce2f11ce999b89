//! Keeping a tree for each file.

use std::collections::HashMap;
use std::sync::Arc;

use parse_runtime::Document;
use parse_runtime::internals::parsing::Editable;

use crate::service::Unit;
use crate::text::Text;

/// What a lexer reads: `str`, or `[u8]`.
pub trait Input: Editable + AsRef<[u8]> + Send + Sync + 'static {
    /// `text` as this type.
    fn of(text: &str) -> &Self;
}

impl Input for str {
    fn of(text: &str) -> &Self {
        text
    }
}

impl Input for [u8] {
    fn of(text: &str) -> &Self {
        text.as_bytes()
    }
}

type Open<'g, T> = dyn Fn(<T as ToOwned>::Owned) -> Document<'g, T> + 'g;

/// The document of each file, with the text that it was last asked about.
pub struct Documents<'g, T: ToOwned + ?Sized> {
    open: Box<Open<'g, T>>,
    parsed: HashMap<String, (Arc<Text>, Document<'g, T>)>,
}

impl<'g, T: Input + ?Sized> Documents<'g, T> {
    /// `open` parses a file for the first time.
    pub fn new(open: impl Fn(T::Owned) -> Document<'g, T> + 'g) -> Self {
        let (open, parsed) = (Box::new(open), HashMap::new());
        Self { open, parsed }
    }

    /// The document of `text`. All that has changed since it was last asked for is one edit, so a
    /// client that sends the whole text for each key is served incrementally too.
    pub fn of(&mut self, text: &Arc<Text>) -> &Document<'g, T> {
        // If the parser panics, the document is gone, and is not left half edited.
        let document = match self.parsed.remove(text.name()) {
            Some((old, document)) if Arc::ptr_eq(&old, text) => document,
            Some((old, mut document)) => {
                let (old, new) = (old.content(), text.content());
                let Shared { start, end } = Shared::by(old, new);
                document.edit(start..old.len() - end, T::of(&new[start..new.len() - end]));
                document
            }
            None => (self.open)(T::of(text.content()).to_owned()),
        };
        let entry = self.parsed.entry(text.name().to_owned());
        &entry.or_insert((text.clone(), document)).1
    }

    pub(super) fn keep_only(&mut self, units: &[Unit]) {
        let is_used = |name: &str| units.iter().flatten().any(|text| text.name() == name);
        self.parsed.retain(|name, _| is_used(name));
    }
}

/// How many bytes two texts have in common at each end, in whole characters that do not overlap.
struct Shared {
    start: usize,
    end: usize,
}

impl Shared {
    fn by(old: &str, new: &str) -> Self {
        let is_same = |(a, b): &(u8, u8)| a == b;
        let start = old.bytes().zip(new.bytes()).take_while(is_same).count();
        let start = old.floor_char_boundary(start);
        let (old, new) = (&old[start..], &new[start..]);
        let end = old.bytes().rev().zip(new.bytes().rev()).take_while(is_same);
        let end = old.len() - old.ceil_char_boundary(old.len() - end.count());
        Self { start, end }
    }
}
