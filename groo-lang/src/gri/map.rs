//! Maps. Their records hold keys and values in turn, in the order of insertion.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use vroom::internals::{Fault, ShownKey};

use super::store::Store;
use super::text::Text;
use super::value::{Record, Value};

/// Where in its record each key of a map is. A removed entry holds two nulls.
#[derive(Default)]
pub struct Positions(HashMap<Vec<Part>, usize>);

/// One of the primitives in a key.
#[derive(PartialEq, Eq, Hash)]
enum Part {
    Bits(u64),
    Text(Contents),
}

/// A string that counts by its characters, which never change.
struct Contents(Rc<Text>);

impl PartialEq for Contents {
    fn eq(&self, other: &Self) -> bool {
        *self.0.chars() == *other.0.chars()
    }
}

impl Eq for Contents {}

impl Hash for Contents {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.chars().hash(state);
    }
}

fn parts_of(key: &Value) -> Vec<Part> {
    vec![match key {
        Value::Bool(value) => Part::Bits((*value).into()),
        Value::Int(value) => Part::Bits(value.cast_unsigned().into()),
        Value::Float(value) if value.is_nan() => Part::Bits(f64::NAN.to_bits()),
        // The sum of `-0.0` and `0.0` is `0.0`.
        Value::Float(value) => Part::Bits((value + 0.0).to_bits()),
        Value::String(text) => Part::Text(Contents(Rc::clone(text))),
        Value::Record(tuple) => return tuple.values.borrow().iter().flat_map(parts_of).collect(),
        _ => unreachable!("the checker allows only primitives and tuples as keys"),
    }]
}

impl<'p> Record<'p> {
    fn with_positions<T>(&self, work: impl FnOnce(&mut Positions) -> T) -> T {
        let mut positions = self.positions.take().unwrap_or_default();
        let result = work(&mut positions);
        self.positions.set(Some(positions));
        result
    }

    fn position_of(&self, key: &Value) -> Option<usize> {
        self.with_positions(|it| it.0.get(&parts_of(key)).copied())
    }

    pub fn key_count(&self) -> usize {
        self.with_positions(|it| it.0.len())
    }

    pub fn has_key(&self, key: &Value) -> bool {
        self.position_of(key).is_some()
    }

    pub fn value_of(&self, key: &Value) -> Result<Value<'p>, Fault> {
        let shown = || match key {
            Value::Int(key) => ShownKey::Int(*key),
            Value::Float(key) => ShownKey::Float(*key),
            Value::String(key) if key.length > 0 => ShownKey::Text(key.to_string()),
            _ => ShownKey::Other,
        };
        let position = self.position_of(key);
        position
            .map(|at| self.get(at + 1))
            .ok_or_else(|| Fault::MissingKey(shown()))
    }

    pub fn keys(&self) -> Vec<Value<'p>> {
        let values = self.values.borrow();
        let keys = values.iter().step_by(2);
        keys.filter(|key| !matches!(key, Value::Null))
            .cloned()
            .collect()
    }

    /// Removes a key, and says whether it was there.
    pub fn remove_key(&self, key: &Value) -> bool {
        let Some(position) = self.with_positions(|it| it.0.remove(&parts_of(key))) else {
            return false;
        };
        self.values.borrow_mut()[position..position + 2].fill(Value::Null);
        if self.length() / 2 > 2 * self.key_count() {
            self.positions.set(None);
            for [key, value] in self.values.take().as_chunks().0 {
                if !matches!(key, Value::Null) {
                    self.add_entry(key, value.clone());
                }
            }
        }
        true
    }

    fn add_entry(&self, key: &Value<'p>, value: Value<'p>) {
        self.with_positions(|it| it.0.insert(parts_of(key), self.length()));
        self.values.borrow_mut().extend([key.clone(), value]);
    }
}

impl<'p> Store<'p> {
    pub fn set_entry(
        &mut self,
        map: &Record<'p>,
        key: &Value<'p>,
        value: Value<'p>,
    ) -> Result<(), Fault> {
        match map.position_of(key) {
            Some(position) => map.set(position + 1, value),
            None => {
                self.reserve_entry()?;
                map.add_entry(key, value);
            }
        }
        Ok(())
    }
}
