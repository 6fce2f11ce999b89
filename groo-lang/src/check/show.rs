//! Types as messages write them.

use wording::abridge;

use super::Checker;
use crate::types::{Type, TypeId};

/// A type is cut off after about this many bytes, or this many levels.
const LONGEST: usize = 120;

impl Checker<'_, '_> {
    /// The type as a program would write it, in backquotes.
    pub(super) fn show(&self, ty: TypeId) -> String {
        let mut text = String::new();
        self.write_type(ty, 0, &mut text);
        format!("`{text}`")
    }

    /// The types of a call's arguments, in brackets and backquotes.
    pub(super) fn show_arguments(&self, types: &[TypeId]) -> String {
        let mut text = String::new();
        self.write_list(types, 0, &mut text);
        format!("`{text}`")
    }

    fn write_type(&self, ty: TypeId, depth: usize, out: &mut String) {
        if out.len() + depth > LONGEST {
            return out.push('…');
        }
        let word = match &self.declared.types[ty] {
            Type::Void => "void",
            Type::Bool => "bool",
            Type::Int => "int",
            Type::Float => "float",
            Type::String => "string",
            Type::Null => "null",
            Type::Nothing | Type::Error => "?",
            Type::Class(class) => self.class_table.name(*class),
            Type::NewArray(TypeId::NOTHING) => "{}",
            Type::Array(element) | Type::NewArray(element) => {
                self.write_operand(&[*element], depth + 2, out);
                "[]"
            }
            Type::NewMap(TypeId::NOTHING, _) => "{:}",
            Type::Map(key, value) | Type::NewMap(key, value) => {
                self.write_operand(&[*value], depth + 2, out);
                out.push('[');
                self.write_type(*key, depth, out);
                "]"
            }
            Type::Overloads(overloads) => {
                self.write_operand(&overloads.types[..1], depth, out);
                for &ty in overloads.types[1..].iter().take(2) {
                    out.push_str(" or ");
                    self.write_operand(&[ty], depth, out);
                }
                if overloads.types.len() > 3 {
                    " or …"
                } else {
                    ""
                }
            }
            Type::Tuple(items) => return self.write_operand(items, depth, out),
            Type::Function(parameters, result) => {
                self.write_operand(parameters, depth, out);
                out.push_str(" -> ");
                return self.write_type(*result, depth, out);
            }
        };
        out.push_str(&abridge(word, LONGEST));
    }

    /// Writes types as they stand before `[]` or `->`.
    fn write_operand(&self, items: &[TypeId], depth: usize, out: &mut String) {
        match items {
            [] => out.push_str("void"),
            [only] if !matches!(self.declared.types[*only], Type::Function(..)) => {
                self.write_type(*only, depth, out);
            }
            _ => self.write_list(items, depth, out),
        }
    }

    fn write_list(&self, items: &[TypeId], depth: usize, out: &mut String) {
        out.push('(');
        for (position, &item) in items.iter().enumerate() {
            if position > 0 {
                out.push_str(", ");
            }
            let is_last_shown = out.len() + depth > LONGEST;
            self.write_type(item, depth, out);
            if is_last_shown {
                break;
            }
        }
        out.push(')');
    }
}
