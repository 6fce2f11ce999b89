//! gri, the recursive interpreter: the big-step semantics of the report's chapter 5, one function
//! for each transition system. It is the reference that VROOM is tested against, so it shares with
//! VROOM only the wording of errors and the conversions to and from text.

mod apply;
mod builtin;
mod call;
mod expr;
mod failure;
mod map;
mod place;
mod sort;
mod stmt;
mod store;
mod strings;
mod text;
mod value;

use std::io::{Read, Write};

use ids::IdVec;
use vroom::internals::Fault;
use vroom::text::Input;
use vroom::{RunOptions, RuntimeError};

use crate::typed::Program;
use crate::types::{Type, TypeId};
use call::Depth;
use failure::{At, Outcome};
use store::Store;
use value::{Shape, Value};

/// Runs a program and gives its exit status. It needs a stack of [`frontend::stack_bytes`].
pub fn run(
    program: &Program,
    options: &RunOptions,
    input: &mut dyn Read,
    output: &mut dyn Write,
) -> Result<i32, RuntimeError> {
    let mut interpreter = Interpreter {
        program,
        defaults: IdVec::new(),
        store: Store::new(options.max_heap),
        depth: Depth::new(options.max_call_depth),
        input: Input::new(input as &mut dyn Read).with_limit(options.max_heap),
        output,
        arguments: &options.arguments,
        held: [Value::Null, Value::Null],
    };
    match interpreter.program() {
        Ok(Value::Int(status)) => Ok(status),
        Ok(_) => Ok(0),
        Err(failure) => Err(failure.into_error(&program.declared)),
    }
}

struct Interpreter<'p, 'io> {
    program: &'p Program<'p>,
    /// What a field or variable of each type holds until it is assigned.
    defaults: IdVec<TypeId, Value<'p>>,
    store: Store<'p>,
    depth: Depth,
    input: Input<&'io mut dyn Read>,
    output: &'io mut dyn Write,
    arguments: &'io [String],
    /// What the result of the current update is still to use, by [`Held`](crate::typed::Held).
    held: [Value<'p>; 2],
}

impl<'p> Interpreter<'p, '_> {
    /// Table 5.2.
    fn program(&mut self) -> Outcome<Value<'p>> {
        let entry = &self.program.entry;
        for ty in self.program.declared.types.iter() {
            let default = self.default_of(ty).at(entry.site)?;
            self.defaults.push(default);
        }
        let empty = self.store.record(Shape::Scope, Vec::new()).at(entry.site)?;
        self.evaluate(entry, &empty)
    }

    fn default_of(&mut self, ty: &Type) -> Result<Value<'p>, Fault> {
        Ok(match ty {
            Type::Bool => Value::Bool(false),
            Type::Int => Value::Int(0),
            Type::Float => Value::Float(0.0),
            Type::String => self.store.string("")?,
            Type::Tuple(items) => {
                let items = items.iter().map(|&item| self.defaults[item].clone());
                Value::Record(self.store.record(Shape::Tuple, items.collect())?)
            }
            _ => Value::Null,
        })
    }
}
