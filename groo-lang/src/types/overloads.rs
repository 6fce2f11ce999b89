//! Which of several function types suits a use best.

use std::rc::Rc;

use super::{Type, TypeId, Types};

/// The types of the functions that one name may stand for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Overloads {
    pub types: Rc<[TypeId]>,
    /// The one that is meant if the use does not tell: a class's constructor without parameters.
    pub usual: Option<TypeId>,
}

impl Types {
    /// The parameters of a function type.
    pub fn parameters(&self, function: TypeId) -> Option<&[TypeId]> {
        match &self[function] {
            Type::Function(parameters, _) => Some(parameters),
            _ => None,
        }
    }

    /// The arguments of a call, where one tuple stands for its items.
    fn spread(&self, arguments: &[TypeId]) -> Rc<[TypeId]> {
        match arguments {
            [only] if let Type::Tuple(items) = &self[*only] => Rc::clone(items),
            _ => arguments.into(),
        }
    }

    fn takes(&mut self, function: TypeId, arguments: &[TypeId]) -> bool {
        let Type::Function(parameters, _) = self[function].clone() else {
            return false;
        };
        let mut pairs = arguments.iter().zip(parameters.iter());
        arguments.len() == parameters.len()
            && pairs.all(|(&found, &wanted)| self.fits(found, wanted))
    }

    /// The positions of the `functions` that can be called with `arguments`.
    pub fn takers(&mut self, functions: &[TypeId], arguments: &[TypeId]) -> Vec<usize> {
        let arguments = self.spread(arguments);
        let positions = 0..functions.len();
        positions
            .filter(|&at| self.takes(functions[at], &arguments))
            .collect()
    }

    /// Of the `functions` at `positions`, the most specific: the one whose parameters all the others
    /// could take. Arrays are invariant, so `Cat[]` is no more specific than `Animal[]`, although a
    /// new array of cats fits both. Therefore the exact types of the `arguments` win too.
    pub fn best(
        &mut self,
        functions: &[TypeId],
        positions: &[usize],
        arguments: &[TypeId],
    ) -> Option<usize> {
        let exact = Vec::from_iter(self.spread(arguments).iter().map(|&ty| self.closed(ty)));
        let is_exact = |&at: &usize| self.parameters(functions[at]) == Some(&exact);
        if let Some(exact) = positions.iter().copied().find(is_exact) {
            return Some(exact);
        }
        let mut beats = |one: usize, other: usize| match self[functions[one]].clone() {
            Type::Function(parameters, _) => self.takes(functions[other], &parameters),
            _ => false,
        };
        let better = |best, next| if beats(next, best) { next } else { best };
        let best = positions.iter().copied().reduce(better)?;
        positions
            .iter()
            .all(|&other| beats(best, other))
            .then_some(best)
    }

    /// The position of the best overload that fits the function type `wanted`.
    pub fn overload_for(&mut self, overloads: &Overloads, wanted: TypeId) -> Option<usize> {
        let (functions, arguments) = (&overloads.types, self.parameters(wanted)?.to_vec());
        let fitting = (0..functions.len()).filter(|&at| self.fits(functions[at], wanted));
        let fitting: Vec<_> = fitting.collect();
        self.best(functions, &fitting, &arguments)
    }
}
