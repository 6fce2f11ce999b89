//! The members of strings.

use vroom::internals::Fault;

use super::Interpreter;
use super::builtin::count;
use super::place::position;
use super::text::Text;
use super::value::{Shape, Value};
use crate::builtin::Builtin;

impl<'p> Interpreter<'p, '_> {
    pub(super) fn on_string(
        &mut self,
        builtin: Builtin,
        text: &Text,
        arguments: &[Value<'p>],
    ) -> Result<Value<'p>, Fault> {
        Ok(match (builtin, arguments) {
            (Builtin::StringLength, []) => count(text.length),
            (Builtin::Sub, [from, to]) => self.sub(&text.chars(), from.int(), to.int())?,
            (Builtin::SubFrom, [from]) => {
                self.sub(&text.chars(), from.int(), count(text.length).int())?
            }
            (Builtin::At, [index]) => {
                let character = text.chars()[position(index.int(), text.length)?];
                self.store.join(&[&[character]])?
            }
            (Builtin::Code, []) => Value::Int(text.chars()[position(0, text.length)?] as i32),
            (Builtin::Find, [wanted]) => text.find(wanted.text()).map_or(Value::Int(-1), count),
            (Builtin::StartsWith, [start]) => Value::Bool(text.chars().starts_with(&start.chars())),
            (Builtin::EndsWith, [end]) => Value::Bool(text.chars().ends_with(&end.chars())),
            (Builtin::Trim, []) => self.store.string(text.to_string().trim())?,
            (Builtin::Upper, []) => self.store.string(&text.to_string().to_uppercase())?,
            (Builtin::Lower, []) => self.store.string(&text.to_string().to_lowercase())?,
            (Builtin::Split, [separator]) => {
                let (text, separator) = (text.to_string(), separator.text().to_string());
                let is_piece = |piece: &&str| !(piece.is_empty() && separator.is_empty());
                self.strings(text.split(&separator).filter(is_piece))?
            }
            (Builtin::Replace, [old, new]) => {
                let (text, old) = (text.to_string(), old.text().to_string());
                let pieces = text.split(&old).map(|piece| Vec::from_iter(piece.chars()));
                self.interleave(&Vec::from_iter(pieces), &new.chars())?
            }
            _ => unreachable!("the checker has seen to the arguments"),
        })
    }

    fn sub(&mut self, chars: &[char], from: i32, to: i32) -> Result<Value<'p>, Fault> {
        let range = usize::try_from(from).ok().zip(usize::try_from(to).ok());
        let length = chars.len();
        match range.and_then(|(from, to)| chars.get(from..to)) {
            Some(part) => self.store.join(&[part]),
            None => Err(Fault::Range { from, to, length }),
        }
    }

    /// A new array of these texts.
    pub(super) fn strings<'t>(
        &mut self,
        texts: impl Iterator<Item = &'t str>,
    ) -> Result<Value<'p>, Fault> {
        let strings = texts.map(|text| self.store.string(text));
        let strings = strings.collect::<Result<_, _>>()?;
        self.store.record(Shape::Array, strings).map(Value::Record)
    }

    /// One string of the pieces, with `separator` between them.
    pub(super) fn interleave(
        &mut self,
        pieces: &[impl std::ops::Deref<Target = [char]>],
        separator: &[char],
    ) -> Result<Value<'p>, Fault> {
        let all = pieces.iter().flat_map(|piece| [separator, &**piece]);
        self.store.join(&Vec::from_iter(all.skip(1)))
    }
}
