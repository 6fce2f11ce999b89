//! The values of section 5.1, and the records that hold them.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use vroom::internals::Fault;

use super::map::Positions;
use super::text::Text;
use crate::builtin::Builtin;
use crate::typed::{Function, MethodId};
use crate::types::ClassId;

#[derive(Clone)]
pub enum Value<'p> {
    /// Also what a `void` function gives.
    Null,
    Bool(bool),
    Int(i32),
    Float(f64),
    String(Rc<Text>),
    Record(Rc<Record<'p>>),
    /// A method, closed over its object.
    Method(MethodId, Rc<Record<'p>>),
    Constructor(ClassId, Option<MethodId>),
    Builtin(Builtin),
}

/// A run of locations in the store.
pub struct Record<'p> {
    pub shape: Shape<'p>,
    pub values: RefCell<Vec<Value<'p>>>,
    /// For a map, its index.
    pub positions: Cell<Option<Box<Positions>>>,
    /// Scratch space for the store's collector.
    pub holders: Cell<usize>,
}

/// What a record's locations hold.
#[derive(Clone, Copy)]
pub enum Shape<'p> {
    /// The environment around it, then its variables.
    Scope,
    /// The environment in which the function was written.
    Closure(&'p Function),
    /// Its fields. An object is also the outermost environment of its methods.
    Object(ClassId),
    Array,
    Map,
    Tuple,
}

/// A scope or an object.
pub type Env<'p> = Rc<Record<'p>>;

impl<'p> Record<'p> {
    pub fn get(&self, slot: usize) -> Value<'p> {
        self.values.borrow()[slot].clone()
    }

    pub fn set(&self, slot: usize, value: Value<'p>) {
        self.values.borrow_mut()[slot] = value;
    }

    pub fn length(&self) -> usize {
        self.values.borrow().len()
    }

    /// The environment around a scope or a closure.
    pub fn outer(&self) -> Env<'p> {
        Rc::clone(self.values.borrow()[0].record().expect("a scope has one"))
    }
}

/// The checker has proved each value to be of the kind asked for.
impl<'p> Value<'p> {
    pub fn bool(&self) -> bool {
        matches!(self, Self::Bool(true))
    }

    pub fn int(&self) -> i32 {
        match *self {
            Self::Int(value) => value,
            _ => unreachable!("the checker allows only an int here"),
        }
    }

    pub fn text(&self) -> &Text {
        match self {
            Self::String(text) => text,
            _ => unreachable!("the checker allows only a string here"),
        }
    }

    pub fn chars(&self) -> Ref<'_, [char]> {
        self.text().chars()
    }

    /// The record that the value refers to, if any.
    pub fn record(&self) -> Option<&Rc<Record<'p>>> {
        match self {
            Self::Record(record) | Self::Method(_, record) => Some(record),
            _ => None,
        }
    }

    /// The class of an object.
    pub fn class(&self) -> Option<ClassId> {
        match self {
            Self::Record(object) if let Shape::Object(class) = object.shape => Some(class),
            _ => None,
        }
    }

    /// The object, array, map or tuple, unless the value is null.
    pub fn non_null(&self) -> Result<&Rc<Record<'p>>, Fault> {
        self.record().ok_or(Fault::NullReference)
    }

    /// Strings and tuples are equal by content, and other references by identity.
    pub fn equals(&self, other: &Self) -> bool {
        let mut pending = Vec::new();
        let mut next = Some((self.clone(), other.clone()));
        while let Some(pair) = next {
            let equal = match pair {
                (Self::Record(a), Self::Record(b)) if matches!(a.shape, Shape::Tuple) => {
                    let (a, b) = (a.values.borrow(), b.values.borrow());
                    pending.extend(a.iter().cloned().zip(b.iter().cloned()));
                    true
                }
                (Self::Null, Self::Null) => true,
                (Self::Bool(a), Self::Bool(b)) => a == b,
                (Self::Int(a), Self::Int(b)) => a == b,
                (Self::Float(a), Self::Float(b)) => a == b,
                (Self::String(a), Self::String(b)) => *a.chars() == *b.chars(),
                (Self::Record(a), Self::Record(b)) => Rc::ptr_eq(&a, &b),
                (Self::Method(m, a), Self::Method(n, b)) => m == n && Rc::ptr_eq(&a, &b),
                (Self::Constructor(a, m), Self::Constructor(b, n)) => (a, m) == (b, n),
                (Self::Builtin(a), Self::Builtin(b)) => a == b,
                _ => false,
            };
            if !equal {
                return false;
            }
            next = pending.pop();
        }
        true
    }
}
