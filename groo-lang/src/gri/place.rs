//! Variable expressions and assignments: tables 5.9 to 5.11.

use std::rc::Rc;

use diagnostics::Span;
use vroom::internals::Fault;

use super::Interpreter;
use super::failure::{At, Outcome};
use super::value::{Env, Record, Value};
use crate::typed::{Expr, Place, Update};

/// A place whose operands have been evaluated.
enum Target<'p> {
    /// A scope or an object, and a position in it.
    Slot(Rc<Record<'p>>, usize),
    Element(Rc<Record<'p>>, i32),
    Entry(Rc<Record<'p>>, Value<'p>),
}

impl<'p> Interpreter<'p, '_> {
    #[inline(never)]
    pub(super) fn read(
        &mut self,
        place: &'p Place,
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        self.locate(place, env, site)?.load().at(site)
    }

    /// The value comes first, and then the place.
    #[inline(never)]
    pub(super) fn assign(
        &mut self,
        place: &'p Place,
        value: &'p Expr,
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let value = self.evaluate(value, env)?;
        let target = self.locate(place, env, site)?;
        self.put(&target, value).at(site)
    }

    #[inline(never)]
    pub(super) fn update(
        &mut self,
        update: &'p Update,
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let operand = self.evaluate(&update.operand, env)?;
        let target = self.locate(&update.place, env, site)?;
        self.held = [target.load().at(site)?, operand];
        let value = self.evaluate(&update.result, env)?;
        self.put(&target, value).at(site)
    }

    fn locate(&mut self, place: &'p Place, env: &Env<'p>, site: Span) -> Outcome<Target<'p>> {
        match place {
            Place::Local(local, distance) => {
                Ok(Target::Slot(enclosing(env, *distance), self.slot(*local)))
            }
            Place::Field(object, field) => {
                let object = self.evaluate(object, env)?;
                let slot = self.program.declared.fields[*field].slot;
                Ok(Target::Slot(Rc::clone(object.non_null().at(site)?), slot))
            }
            Place::Element(whole, index) | Place::Entry(whole, index) => {
                let whole = self.evaluate(whole, env)?;
                let index = self.evaluate(index, env)?;
                let whole = Rc::clone(whole.non_null().at(site)?);
                Ok(match place {
                    Place::Element(..) => Target::Element(whole, index.int()),
                    _ => Target::Entry(whole, index),
                })
            }
        }
    }

    /// Stores a value, and gives it.
    fn put(&mut self, target: &Target<'p>, value: Value<'p>) -> Result<Value<'p>, Fault> {
        match target {
            Target::Slot(record, slot) => record.set(*slot, value.clone()),
            Target::Element(array, index) => {
                array.set(position(*index, array.length())?, value.clone())
            }
            Target::Entry(map, key) => self.store.set_entry(map, key, value.clone())?,
        }
        Ok(value)
    }
}

impl<'p> Target<'p> {
    fn load(&self) -> Result<Value<'p>, Fault> {
        match self {
            Self::Slot(record, slot) => Ok(record.get(*slot)),
            Self::Element(array, index) => Ok(array.get(position(*index, array.length())?)),
            Self::Entry(map, key) => map.value_of(key),
        }
    }
}

/// The environment that lies `distance` scopes out from `env`.
pub fn enclosing<'p>(env: &Env<'p>, distance: usize) -> Env<'p> {
    (0..distance).fold(Rc::clone(env), |env, _| env.outer())
}

/// An index, if it is within `length`.
pub fn position(index: i32, length: usize) -> Result<usize, Fault> {
    let position = usize::try_from(index).ok().filter(|&it| it < length);
    position.ok_or(Fault::Index { index, length })
}
