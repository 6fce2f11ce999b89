//! The values and types that need no action: those of groups, and of productions without one.

pub use crate::grammar::dollar_names;
use crate::grammar::{ActionInput, Argument, Snippet, Type, Value};
use crate::syntax::{Element, Name, Term};

/// The elements of an alternative that make up a value: one by itself, or else their tuple.
pub struct Selection(Vec<usize>);

impl Selection {
    /// The named elements; failing those, all but the quoted tokens; failing those, a lone token.
    pub fn of_group(elements: &[Element]) -> Self {
        let positions = |keep: fn(&Element) -> bool| -> Vec<usize> {
            (0..elements.len())
                .filter(|&at| keep(&elements[at]))
                .collect()
        };
        let named = positions(|element| element.name.is_some());
        if !named.is_empty() {
            return Self(named);
        }
        if elements.len() == 1 {
            return Self(vec![0]);
        }
        Self(positions(
            |element| !matches!(&element.term, Term::Symbol(name) if name.is_quoted()),
        ))
    }

    /// What a production of type `ty` passes on when it has no action: the value it would have as
    /// a group, or else its first element of that type. Types are compared as text, so if nothing
    /// fits, the group's value is taken and rustc has the last word.
    pub fn of_default(elements: &[Element], inputs: &[ActionInput], ty: &Type) -> Self {
        let group = Self::of_group(elements);
        if group.ty(inputs).agrees_with(ty) {
            return group;
        }
        let fitting = inputs.iter().position(|input| input.ty.agrees_with(ty));
        fitting.map_or(group, |position| Self(vec![position]))
    }

    pub fn ty(&self, inputs: &[ActionInput]) -> Type {
        let fields: Vec<Type> = self.0.iter().map(|&at| inputs[at].ty.clone()).collect();
        match &fields[..] {
            [only] => only.clone(),
            _ => Type::tuple(&fields),
        }
    }

    pub fn value(&self, arguments: &[Argument]) -> Value {
        match self.0[..] {
            [only] => arguments[only].value.clone(),
            _ => Value::Tuple(
                self.0
                    .iter()
                    .map(|&at| arguments[at].value.clone())
                    .collect(),
            ),
        }
    }
}

/// `value`, once so many symbols have been put in front of its own.
pub fn shifted(value: &Value, by: usize) -> Value {
    let all = |values: &[Value]| values.iter().map(|value| shifted(value, by)).collect();
    let boxed = |value: &Value| Box::new(shifted(value, by));
    match value {
        Value::Symbol(position) => Value::Symbol(position + by),
        Value::Default | Value::None => value.clone(),
        Value::Some(inner) => Value::Some(boxed(inner)),
        Value::List(elements) => Value::List(all(elements)),
        Value::Push { list, element } => Value::Push {
            list: boxed(list),
            element: boxed(element),
        },
        Value::Tuple(fields) => Value::Tuple(all(fields)),
    }
}

/// The type `tag`, with the type of its argument in place of each `$parameter`.
pub fn instantiate(tag: &Snippet, parameters: &[Name], arguments: &[Type]) -> Type {
    let bindings = parameters.iter().zip(arguments);
    let mentioned =
        bindings.filter(|(name, _)| dollar_names(&tag.text).any(|used| used == name.text));
    Type::instance(
        tag,
        mentioned
            .map(|(name, ty)| (name.text.clone(), ty.clone()))
            .collect(),
    )
}
