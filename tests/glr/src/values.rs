//! Actions for any grammar. A token's value is its text, that of a reading is like `3(a)(5(b))`
//! with the number of its production, and `%merge` puts `|` between two values.

use parse_runtime::ActionError;
use parse_runtime::internals::parsing::{Frame, Lookahead, Merging, Semantics, Stop};

/// An action whose value would be longer fails, since merged values can grow exponentially.
pub const LONGEST: usize = 20_000;

pub struct Values<'a> {
    pub text: &'a str,
    /// The length of each production.
    pub lengths: Vec<usize>,
    pub stack: Vec<String>,
    pub shelf: Vec<String>,
}

impl Semantics for Values<'_> {
    fn shift(&mut self, token: Lookahead) {
        let text = self.text.get(token.span.range());
        self.stack.push(text.unwrap_or_default().to_owned());
    }

    fn reduce(&mut self, production: u32, _: &[Frame], _: Lookahead) -> Result<(), Stop> {
        let base = self.stack.len() - self.lengths[production as usize];
        let children = self.stack.drain(base..).map(|child| format!("({child})"));
        let value = format!("{production}{}", children.collect::<String>());
        if value.len() > LONGEST {
            return Err(Stop::Failed(ActionError::from("too long")));
        }
        self.stack.push(value);
        Ok(())
    }

    fn has_value(&self, _: u32) -> bool {
        true
    }

    fn discard(&mut self, _: u32) {
        self.stack.pop().expect("each symbol has a value");
    }

    fn merging(&mut self) -> Option<&mut dyn Merging> {
        Some(self)
    }
}

impl Merging for Values<'_> {
    fn set_aside(&mut self, _: u32) -> usize {
        self.shelf
            .push(self.stack.pop().expect("each symbol has a value"));
        self.shelf.len() - 1
    }

    fn recall(&mut self, _: u32, slot: usize) {
        self.stack.push(self.shelf[slot].clone());
    }

    fn merge(&mut self, _: u32) {
        let pair = self.stack.split_off(self.stack.len() - 2);
        self.stack.push(pair.join("|"));
    }

    fn forget(&mut self) {
        self.shelf.clear();
    }
}

/// `value` with the readings of each of its nodes in sorted order.
pub fn sorted(value: &str) -> String {
    let mut open = vec![vec![String::new()]];
    let close = |mut readings: Vec<String>| {
        readings.sort();
        readings.join("|")
    };
    for character in value.chars() {
        let text = match character {
            '(' => {
                open.push(vec![String::new()]);
                continue;
            }
            '|' => {
                open.last_mut().unwrap().push(String::new());
                continue;
            }
            ')' => format!("({})", close(open.pop().unwrap())),
            _ => character.to_string(),
        };
        *open.last_mut().unwrap().last_mut().unwrap() += &text;
    }
    close(open.remove(0))
}
