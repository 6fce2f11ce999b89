//! From a DFA over bytes to one over characters.
//!
//! Read by bytes, a class such as `\p{L}` is hundreds of states, which as code would be slow to
//! compile and to run. Here the states in the middle of a character give way to one table of
//! classes, so that any character is one transition.

use std::collections::HashMap;
use std::hash::Hash;

use ids::IdVec;

use crate::automaton::{ByteDfa, ClassId, Dfa, StateId};

/// The number of values in the six bits of a continuation byte.
const GROUP: usize = 64;

/// A DFA that reads ASCII by the byte and other characters whole, or else all by the byte.
pub struct CharDfa {
    /// Its classes are those of single bytes, then those of `wide`.
    pub dfa: Dfa,
    /// The class of each byte that is read alone.
    pub byte_classes: Vec<ClassId>,
    /// The classes of the characters beyond ASCII, if they are read whole.
    pub wide: Option<WideClasses>,
    /// For each state of the byte DFA, its number here, if it is kept.
    pub renumbered: IdVec<StateId, Option<StateId>>,
}

/// The tables of a `parse_runtime::internals::lexer::CharClasses`.
#[derive(Clone)]
pub struct WideClasses {
    /// The DFA's class for class 0 here.
    pub first: usize,
    pub pages: Vec<usize>,
    pub blocks: Vec<Vec<usize>>,
    pub classes: Vec<Vec<usize>>,
}

impl CharDfa {
    /// `bytes` as it is.
    pub fn of_bytes(bytes: &ByteDfa) -> Self {
        Self {
            dfa: bytes.dfa.clone(),
            byte_classes: (0..=u8::MAX).map(|byte| bytes.classes.of(byte)).collect(),
            wide: None,
            renumbered: bytes.dfa.states().map(Some).collect(),
        }
    }

    /// `bytes`, which reads only UTF-8, by characters. It stays by bytes if it tells more classes
    /// of characters apart than a byte can number.
    pub fn of_text(bytes: &ByteDfa) -> Self {
        let continuations = classes_of(bytes, 0x80..=0xBF);
        let is_between_characters = |&state: &StateId| {
            continuations
                .iter()
                .all(|&c| bytes.dfa.next(state, c).is_none())
        };
        let kept: Vec<_> = bytes.dfa.states().filter(is_between_characters).collect();

        // States that agree on every leading byte agree on every character.
        let leads = classes_of(bytes, 0xC0..=0xFF);
        let (mut groups, mut members) = (Numbering::default(), Vec::new());
        let mut group_of = |state: StateId| {
            let transitions: Targets = leads.iter().map(|&c| bytes.dfa.next(state, c)).collect();
            let group = groups.number(transitions);
            members.resize(members.len().max(group + 1), Some(state));
            group
        };
        let groups: Vec<usize> = kept.iter().map(|&state| group_of(state)).collect();

        let mut trie = Trie::new(bytes, members);
        let pages = (0..0x110).map(|page| trie.page(page)).collect();
        if trie.targets.items.len() > 256 {
            return Self::of_bytes(bytes);
        }
        Self::assemble(&kept, &groups, pages, trie)
    }

    fn assemble(kept: &[StateId], groups: &[usize], pages: Vec<usize>, trie: Trie<'_>) -> Self {
        let bytes = trie.bytes;
        let byte_classes: Vec<_> = (0..0x80).map(|byte| bytes.classes.of(byte)).collect();
        // Classes are numbered by their first bytes, so those of ASCII come first.
        let first = byte_classes.iter().max().map_or(0, |last| last.index() + 1);
        let mut dfa = Dfa::new(first + trie.targets.items.len());
        let mut renumbered = IdVec::filled(None, bytes.dfa.state_count());
        for &state in kept {
            renumbered[state] = Some(dfa.add_state(bytes.dfa.accept(state)));
        }
        for (new, (&old, &group)) in dfa.states().zip(kept.iter().zip(groups)) {
            let narrow = bytes.dfa.row(old)[..first].iter();
            let wide = trie.targets.items.iter().map(|targets| &targets[group]);
            for (cell, target) in dfa.row_mut(new).iter_mut().zip(narrow.chain(wide)) {
                *cell = target.and_then(|target| renumbered[target]);
            }
        }
        let wide = WideClasses {
            first,
            pages,
            blocks: trie.blocks.items,
            classes: trie.classes.items,
        };
        Self {
            dfa,
            byte_classes,
            wide: Some(wide),
            renumbered,
        }
    }

    /// The number here of a state of the byte DFA in which a match can begin.
    pub fn start(&self, state: StateId) -> StateId {
        self.renumbered[state].expect("a match begins between characters")
    }

    /// The bytes that are read alone, each with its class.
    pub fn bytes(&self) -> impl Iterator<Item = (u8, ClassId)> {
        (0..=u8::MAX).zip(self.byte_classes.iter().copied())
    }

    /// The first class of `wide`, or else the number of classes.
    pub fn first_wide(&self) -> usize {
        self.wide
            .as_ref()
            .map_or(self.dfa.class_count(), |wide| wide.first)
    }

    /// The first `limit` members of `class`, each as its bytes.
    pub fn members(&self, class: ClassId, limit: usize) -> Vec<Vec<u8>> {
        let Some(wide) = self.wide.as_ref().filter(|w| class.index() >= w.first) else {
            let members = self.bytes().filter(|&(_, of)| of == class);
            return members.take(limit).map(|(byte, _)| vec![byte]).collect();
        };
        let members = wide.members(class.index() - wide.first).take(limit);
        members.map(|c| c.to_string().into_bytes()).collect()
    }
}

impl WideClasses {
    /// Whether both put each character in the same class.
    pub fn has_tables_of(&self, other: &Self) -> bool {
        self.pages == other.pages && self.blocks == other.blocks && self.classes == other.classes
    }

    fn members(&self, class: usize) -> impl Iterator<Item = char> {
        let has_class: Vec<_> = self
            .classes
            .iter()
            .map(|row| row.contains(&class))
            .collect();
        let blocks = self.pages.iter().flat_map(|&row| &self.blocks[row]);
        let blocks = blocks.enumerate().filter(move |&(_, &row)| has_class[row]);
        let codes = blocks.flat_map(move |(block, &row)| {
            let lows = (0..GROUP).filter(move |&low| self.classes[row][low] == class);
            lows.map(move |low| (block * GROUP + low) as u32)
        });
        codes.filter_map(char::from_u32).filter(|c| !c.is_ascii())
    }
}

fn classes_of(dfa: &ByteDfa, bytes: std::ops::RangeInclusive<u8>) -> Vec<ClassId> {
    let mut classes: Vec<_> = bytes.map(|byte| dfa.classes.of(byte)).collect();
    classes.sort_unstable();
    classes.dedup();
    classes
}

/// Where one state of each group has got to on the same bytes.
type Targets = Vec<Option<StateId>>;

/// Builds the tables, walking all groups of states through each character at once.
struct Trie<'a> {
    bytes: &'a ByteDfa,
    starts: Targets,
    blocks: Numbering<Vec<usize>>,
    classes: Numbering<Vec<usize>>,
    targets: Numbering<Targets>,
    known_pages: HashMap<Targets, usize>,
    known_blocks: HashMap<Targets, usize>,
}

impl<'a> Trie<'a> {
    fn new(bytes: &'a ByteDfa, starts: Targets) -> Self {
        Self {
            bytes,
            starts,
            blocks: Numbering::default(),
            classes: Numbering::default(),
            targets: Numbering::default(),
            known_pages: HashMap::new(),
            known_blocks: HashMap::new(),
        }
    }

    /// The states after all but the last `omitted` bytes of the character `code`, if it is one.
    fn before_last(&self, omitted: usize, code: usize) -> Option<Targets> {
        let character = char::from_u32(code as u32).filter(|c| !c.is_ascii())?;
        let text = character.to_string().into_bytes();
        let prefix = text[..text.len() - omitted].iter();
        Some(prefix.fold(self.starts.clone(), |states, &byte| {
            self.step(&states, byte)
        }))
    }

    fn step(&self, states: &Targets, byte: u8) -> Targets {
        let step = |state: &Option<StateId>| self.bytes.step((*state)?, byte);
        states.iter().map(step).collect()
    }

    fn page(&mut self, page: usize) -> usize {
        // The pages of the first plane differ in the lengths and gaps of their encodings.
        let key = self
            .before_last(2, page * GROUP * GROUP)
            .filter(|_| page >= 0x10);
        if let Some(&row) = key.as_ref().and_then(|key| self.known_pages.get(key)) {
            return row;
        }
        let blocks = (0..GROUP).map(|block| self.block(page * GROUP + block));
        let blocks = blocks.collect();
        let row = self.blocks.number(blocks);
        self.known_pages.extend(key.map(|key| (key, row)));
        row
    }

    fn block(&mut self, block: usize) -> usize {
        // ASCII and surrogates are never looked up, so any row will do for them.
        let Some(states) = self.before_last(1, block * GROUP) else {
            return 0;
        };
        if let Some(&row) = self.known_blocks.get(&states) {
            return row;
        }
        let class = |byte| {
            let targets = self.step(&states, byte);
            self.targets.number(targets)
        };
        let classes = (0x80..=0xBF).map(class).collect();
        let row = self.classes.number(classes);
        self.known_blocks.insert(states, row);
        row
    }
}

/// Numbers distinct items in order of first appearance.
struct Numbering<T> {
    items: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        let (items, numbers) = (Vec::new(), HashMap::new());
        Self { items, numbers }
    }
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    fn number(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}
