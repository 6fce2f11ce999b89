//! The built-ins.

use std::io::Write;

use vroom::internals::{Fault, fixed, safe_url};
use vroom::text;

use super::Interpreter;
use super::value::{Shape, Value};
use crate::builtin::Builtin;

impl<'p> Interpreter<'p, '_> {
    #[inline(never)]
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Value<'p>],
    ) -> Result<Value<'p>, Fault> {
        Ok(match (builtin, arguments) {
            (Builtin::Print, [value]) => self.write(&(show(value) + "\n"))?,
            (Builtin::Prints, [value]) => self.write(&show(value))?,
            (Builtin::ReadLine, []) => self.read_line()?,
            (Builtin::EndOfInput, []) => Value::Bool(self.input.is_at_end(self.output)?),
            (Builtin::Int, [value]) => Value::Int(to_int(value)?),
            (Builtin::Float, [value]) => Value::Float(to_float(value)?),
            (Builtin::String, [text @ Value::String(_)]) => text.clone(),
            (Builtin::String, [value]) => self.store.string(&show(value))?,
            (Builtin::Sqrt, [Value::Float(value)]) => Value::Float(value.sqrt()),
            (Builtin::EscapeHtml, [raw]) => self.store.string(&text::escape_html(&show(raw)))?,
            (Builtin::Array, [length, fill]) => self.array(length.int(), fill)?,
            (Builtin::SafeUrl, [url]) => self.store.string(safe_url(&show(url)))?,
            (Builtin::Character, [code]) => {
                let character = char::from_u32(code.int().cast_unsigned());
                self.store
                    .join(&[&[character.ok_or(Fault::NoCharacter(code.int()))?]])?
            }
            (Builtin::IsInt, [text]) => Value::Bool(to_int(text).is_ok()),
            (Builtin::IsFloat, [text]) => Value::Bool(to_float(text).is_ok()),
            (Builtin::Fixed, [Value::Float(value), digits]) => {
                self.store.string(&fixed(*value, digits.int())?)?
            }
            (Builtin::Arguments, []) => self.strings(self.arguments.iter().map(String::as_str))?,
            (Builtin::PrintError, [text]) => self.write_error(&(show(text) + "\n"))?,
            (Builtin::MapLength, [map]) => count(map.non_null()?.key_count()),
            (Builtin::Has, [map, key]) => Value::Bool(map.non_null()?.has_key(key)),
            (Builtin::Remove, [map, key]) => Value::Bool(map.non_null()?.remove_key(key)),
            (Builtin::Keys, [map]) => {
                Value::Record(self.store.record(Shape::Array, map.non_null()?.keys())?)
            }
            (Builtin::Join, [array, separator]) => {
                let pieces = array.non_null()?.values.borrow();
                self.interleave(
                    &Vec::from_iter(pieces.iter().map(Value::chars)),
                    &separator.chars(),
                )?
            }
            (Builtin::ArrayLength, [array]) => count(array.non_null()?.length()),
            (Builtin::Push, [array, value]) => {
                self.store.push(array.non_null()?, value.clone())?;
                Value::Null
            }
            (Builtin::Pop, [array]) => {
                let last = array.non_null()?.values.borrow_mut().pop();
                last.ok_or(Fault::EmptyArray)?
            }
            (_, [Value::String(text), rest @ ..]) => self.on_string(builtin, text, rest)?,
            _ => unreachable!("the checker has seen to the arguments"),
        })
    }

    fn write(&mut self, text: &str) -> Result<Value<'p>, Fault> {
        self.output.write_all(text.as_bytes())?;
        Ok(Value::Null)
    }

    fn write_error(&mut self, text: &str) -> Result<Value<'p>, Fault> {
        self.output.flush()?;
        std::io::stderr().write_all(text.as_bytes())?;
        Ok(Value::Null)
    }

    fn read_line(&mut self) -> Result<Value<'p>, Fault> {
        match self.input.read_line(self.output) {
            Ok(line) => self.store.string(&line),
            Err(error) if error.kind() == std::io::ErrorKind::OutOfMemory => Err(self.store.full()),
            Err(error) => Err(error.into()),
        }
    }

    fn array(&mut self, length: i32, fill: &Value<'p>) -> Result<Value<'p>, Fault> {
        let length = usize::try_from(length).map_err(|_| Fault::NegativeLength(length))?;
        let array = self.store.filled(Shape::Array, length, fill.clone())?;
        Ok(Value::Record(array))
    }
}

pub fn count<'p>(number: usize) -> Value<'p> {
    Value::Int(i32::try_from(number).unwrap_or(i32::MAX))
}

fn show(value: &Value) -> String {
    match value {
        Value::Bool(true) => "True".into(),
        Value::Bool(false) => "False".into(),
        Value::Int(value) => value.to_string(),
        Value::Float(value) => text::float_to_string(*value),
        text => text.text().to_string(),
    }
}

fn to_int(value: &Value) -> Result<i32, Fault> {
    match *value {
        Value::Bool(value) => Ok(value.into()),
        Value::Int(value) => Ok(value),
        Value::Float(value) => Ok(value as i32),
        _ => {
            let text = show(value);
            text::parse_int(&text).ok_or(Fault::InvalidInt(text))
        }
    }
}

fn to_float(value: &Value) -> Result<f64, Fault> {
    match *value {
        Value::Int(value) => Ok(value.into()),
        Value::Float(value) => Ok(value),
        _ => {
            let text = show(value);
            text::parse_float(&text).ok_or(Fault::InvalidFloat(text))
        }
    }
}
