//! The constants from which the run-time half guesses.

use codegen_templates::Code;
use ordered::OrderedMap;

use super::{Guesses, Letters, Quoted};
use crate::automaton::StateId;
use crate::emit::byte_mask::ByteMask;
use crate::emit::direct::runs::byte_set;

/// The state bit of a first byte that is not simple. It has a transition on every byte, so a guess
/// that starts with such a byte is always refused.
const NOT_SIMPLE: u16 = 1;

/// The two tables of bits in the run-time `GuessTables`.
struct StateBits {
    /// For a first byte, the bit of the state in which its guess ends.
    states: [u16; 256],
    /// For a following byte, the bits of the states that have a transition on it.
    transitions: [u16; 256],
}

impl Guesses {
    /// Writes the constants, and gives an expression that tries a guess.
    pub fn write(&self, data: &mut Code) -> String {
        self.write_shapes(data);
        self.write_tables(data);
        let keyword = match self.name_state.map(StateId::index) {
            Some(state) => {
                format!("|text, length, kind| KEYWORDS{state}.find_or(text, length, kind)")
            }
            None => "|_, _, kind| kind".to_owned(),
        };
        format!("cursor.guess((&SHAPES, &GUESS_TABLES), {keyword}, bytes, &mut at)")
    }

    fn write_shapes(&self, data: &mut Code) {
        let set = |bytes| byte_set(bytes).expect("each shape is cheap");
        data.open_item("const SHAPES: Shapes = Shapes {");
        data.line(format_args!("blanks: {},", set(self.blanks)));
        data.line(format_args!("skips_blanks: {},", self.skips_blanks));
        data.line(format_args!("word: {},", set(self.word)));
        data.line(format_args!("digits: {},", set(self.digits)));
        match self.letters {
            Some(Letters { firsts, others }) => data.line(format_args!(
                "letters: Some(Letters {{ classes: &CHARS, firsts: {firsts:#b}, others: {others:#b} }}),"
            )),
            None => data.line("letters: None,"),
        }
        if let Some(Quoted { quote, plain }) = self.quoted {
            data.open("quoted: Some(Quoted");
            data.line(format_args!(
                "quote: {},",
                set(ByteMask::from_iter([quote]))
            ));
            data.line(format_args!("plain: {},", set(plain)));
            data.close_with("),");
        } else {
            data.line("quoted: None,");
        }
        data.close_bare("};");
    }

    fn write_tables(&self, data: &mut Code) {
        let StateBits {
            states,
            transitions,
        } = self.state_bits();
        // The kind of a byte that starts no simple token is never read.
        let any = self.simple.values().next();
        let simple = (0..=u8::MAX).filter_map(|byte| self.simple.get(&byte).or(any));
        data.open_item("static GUESS_TABLES: GuessTables<Kind> = GuessTables {");
        data.open_bare("kinds: [");
        data.elements(simple.map(|simple| &simple.kind));
        for (field, bits) in [("states", states), ("transitions", transitions)] {
            data.close_bare("],");
            data.open_bare(format_args!("{field}: ["));
            data.elements(bits);
        }
        data.close_bare("],");
        data.close_bare("};");
    }

    /// States that have transitions on the same bytes share a bit, and one that has no transition
    /// needs none. Once the 16 bits are used up, all further states share the last. That can only
    /// refuse a right guess, and never verify a wrong one.
    fn state_bits(&self) -> StateBits {
        let (mut states, mut transitions) = ([NOT_SIMPLE; 256], [NOT_SIMPLE; 256]);
        let mut bits = OrderedMap::from([(ByteMask::default(), 0)]);
        for (&first, token) in &self.simple {
            let unused = 1 << bits.len().min(15);
            let bit = *bits.entry(token.extended_by).or_insert(unused);
            states[usize::from(first)] = bit;
            for byte in token.extended_by.bytes() {
                transitions[usize::from(byte)] |= bit;
            }
        }
        StateBits {
            states,
            transitions,
        }
    }
}
