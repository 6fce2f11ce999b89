//! Maps and sorting. The first key of every map is its type's anchor, which is never removed.

use super::program::Generator;
use super::types::{PRIMITIVES, Type};

/// A key that every map of this key type has.
pub fn anchor(key: &Type) -> String {
    match key {
        Type::Int => "0".into(),
        Type::Float => "0.0".into(),
        Type::Bool => "False".into(),
        Type::Tuple(items) => format!("({})", Vec::from_iter(items.iter().map(anchor)).join(", ")),
        _ => "\"\"".into(),
    }
}

impl Generator {
    pub fn key_type(&mut self) -> Type {
        match self.rng.u8(..4) {
            0 => Type::Tuple(vec![self.key_type(), self.rng.choice(PRIMITIVES).unwrap()]),
            _ => self.rng.choice(PRIMITIVES).unwrap(),
        }
    }

    pub fn map_literal(&mut self, key: &Type, value: &Type, depth: usize) -> String {
        let mut text = format!("{{{}: {}", anchor(key), self.expr(value, depth));
        for _ in 0..self.rng.u8(..3) {
            text += &format!(", {}: {}", self.expr(key, depth), self.expr(value, depth));
        }
        text + "}"
    }

    /// Changes a map, or looks into it.
    pub fn use_map(&mut self) -> Option<String> {
        let map = self.pick(|it| matches!(it.ty, Type::Map(..)))?;
        let (Type::Map(key, value), map) = (map.ty, map.text) else {
            return None;
        };
        let at = self.expr(&key, 2);
        Some(match self.rng.u8(..5) {
            0 => format!("print({map}.has({at}))"),
            1 => format!("if {map}.length > 1: print({map}.remove({map}.keys()[1]))"),
            2 => format!("print({map}.keys()[{map}.length / 2] == {at})"),
            _ => format!("{map}[{at}] = {}", self.fitting(&value, 2)),
        })
    }

    /// The comparison is any expression, so it may be no order, and may have effects.
    pub fn sort(&mut self) -> Option<String> {
        let array = self.pick(|it| matches!(it.ty, Type::Array(_)))?;
        let Type::Array(element) = array.ty else {
            return None;
        };
        let (visible, fuel) = (self.scope.len(), self.fuel.take());
        let names = [self.name("p"), self.name("p")];
        names
            .iter()
            .for_each(|name| self.add(name.clone(), (*element).clone(), true));
        let less = self.expr(&Type::Bool, 2);
        self.scope.truncate(visible);
        self.fuel = fuel;
        let [a, b] = names;
        Some(format!(
            "{}.sort(({element} {a}, {element} {b}) -> bool: {less})",
            array.text
        ))
    }
}
