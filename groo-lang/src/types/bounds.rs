//! Which types may stand for which.

use std::rc::Rc;

use super::{ClassId, Overloads, Type, TypeId, Types};

/// Which of the two bounds of a pair of types is wanted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Bound {
    Upper,
    Lower,
}

impl Types {
    /// Whether a value of type `found` may be used where `expected` is wanted.
    pub fn fits(&mut self, found: TypeId, expected: TypeId) -> bool {
        match (&self[found], &self[expected]) {
            (Type::Error, _) | (_, Type::Error) => true,
            (&Type::Class(class), &Type::Class(other)) => self.hierarchy.is_subclass(class, other),
            _ => self.join(found, expected) == Some(expected),
        }
    }

    /// The narrowest type that both fit.
    pub fn join(&mut self, one: TypeId, other: TypeId) -> Option<TypeId> {
        self.bound(Bound::Upper, one, other)
    }

    fn bound(&mut self, bound: Bound, one: TypeId, other: TypeId) -> Option<TypeId> {
        if one == other {
            return Some(one);
        }
        if let Some(&known) = self.bounds.get(&(bound, one, other)) {
            return known;
        }
        let found = self.find_bound(bound, one, other);
        self.bounds.insert((bound, one, other), found);
        found
    }

    /// Lower bounds are asked only of parameters, which are never open.
    fn find_bound(&mut self, bound: Bound, one: TypeId, other: TypeId) -> Option<TypeId> {
        let ty = match (self[one].clone(), self[other].clone()) {
            (Type::Error, _) | (_, Type::Error) => Type::Error,
            (Type::Nothing, ty) | (ty, Type::Nothing) => ty,
            (Type::Null, ty) | (ty, Type::Null) if ty.can_be_null() => ty,
            (Type::Class(a), Type::Class(b)) => Type::Class(self.class_bound(bound, a, b)?),
            (Type::NewArray(a), Type::NewArray(b)) => Type::NewArray(self.join(a, b)?),
            (Type::NewArray(new), Type::Array(old)) | (Type::Array(old), Type::NewArray(new)) => {
                self.fits(new, old).then_some(Type::Array(old))?
            }
            (Type::NewMap(a, a_value), Type::NewMap(b, b_value)) => {
                Type::NewMap(self.join(a, b)?, self.join(a_value, b_value)?)
            }
            (Type::NewMap(new_key, new), Type::Map(key, old))
            | (Type::Map(key, old), Type::NewMap(new_key, new)) => {
                (self.fits(new_key, key) && self.fits(new, old)).then_some(Type::Map(key, old))?
            }
            (Type::Overloads(overloads), _) => return self.join_overloads(&overloads, other),
            (_, Type::Overloads(overloads)) => return self.join_overloads(&overloads, one),
            (Type::Tuple(a), Type::Tuple(b)) => Type::Tuple(self.bounds(bound, &a, &b)?),
            (Type::Function(a, a_result), Type::Function(b, b_result)) => {
                let opposite = match bound {
                    Bound::Upper => Bound::Lower,
                    Bound::Lower => Bound::Upper,
                };
                let parameters = self.bounds(opposite, &a, &b)?;
                Type::Function(parameters, self.bound(bound, a_result, b_result)?)
            }
            _ => return None,
        };
        Some(self.intern(ty))
    }

    fn join_overloads(&mut self, overloads: &Overloads, other: TypeId) -> Option<TypeId> {
        match self.overload_for(overloads, other) {
            Some(_) => Some(other),
            None => self.join(overloads.usual?, other),
        }
    }

    fn bounds(&mut self, bound: Bound, one: &[TypeId], other: &[TypeId]) -> Option<Rc<[TypeId]>> {
        if one.len() != other.len() {
            return None;
        }
        let mut bounds = Vec::with_capacity(one.len());
        for (&one, &other) in one.iter().zip(other) {
            bounds.push(self.bound(bound, one, other)?);
        }
        Some(bounds.into())
    }

    fn class_bound(&self, bound: Bound, one: ClassId, other: ClassId) -> Option<ClassId> {
        let classes = &self.hierarchy;
        let (sub, sup) = if classes.is_subclass(one, other) {
            (one, other)
        } else {
            (other, one)
        };
        match (bound, classes.is_subclass(sub, sup)) {
            (Bound::Upper, true) => Some(sup),
            (Bound::Upper, false) => classes.join(one, other),
            (Bound::Lower, related) => related.then_some(sub),
        }
    }
}
