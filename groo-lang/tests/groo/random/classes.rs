//! Constructors, casts and overloads.

use super::program::Generator;
use super::types::{PRIMITIVES, Type};

/// An expression of one of these types makes no object at this depth, so a constructor ends.
const PLAIN: [Type; 3] = [Type::Int, Type::Float, Type::String];
const PLAIN_DEPTH: usize = 1;

impl Generator {
    /// The parameters of each of a new class's constructors, which differ in their number.
    pub fn some_constructors(&mut self) -> Vec<Vec<Type>> {
        let counts: Vec<_> = (0..3).filter(|_| self.rng.u8(..3) == 0).collect();
        let mut primitives = |count| {
            (0..count)
                .map(|_| self.rng.choice(PRIMITIVES).unwrap())
                .collect()
        };
        counts.into_iter().map(&mut primitives).collect()
    }

    /// Arguments for one of the constructors that `class` declares or inherits.
    pub fn constructor_arguments(&mut self, class: usize, depth: usize) -> String {
        match (
            self.rng.choice(&self.classes[class].constructors).cloned(),
            self.classes[class].parent,
        ) {
            (Some(parameters), _) => self.list(&parameters, depth),
            (None, Some(parent)) => self.constructor_arguments(parent, depth),
            (None, None) => String::new(),
        }
    }

    /// The members must be in scope.
    pub fn define_constructors(&mut self, class: usize) {
        for parameters in self.classes[class].constructors.clone() {
            let (visible, mut list) = (self.scope.len(), Vec::new());
            for ty in parameters {
                let name = self.name("p");
                list.push(format!("{ty} {name}"));
                self.add(name, ty, true);
            }
            self.line(format!("C{class}({}):", list.join(", ")));
            if let Some(parent) = self.classes[class].parent {
                let arguments = self.constructor_arguments(parent, 0);
                self.line(format!("\tsuper({arguments})"));
            }
            for ty in PLAIN {
                let step = self.assignment(&ty, PLAIN_DEPTH);
                let value = step.unwrap_or_else(|| self.expr(&ty, PLAIN_DEPTH));
                self.line(format!("\tprints(string({value}))"));
            }
            self.scope.truncate(visible);
        }
    }

    /// An object of `class`, by a cast up or down.
    pub fn cast(&mut self, class: usize, is_daring: bool, depth: usize) -> String {
        let value = match self.classes[class].parent {
            Some(parent) if is_daring => self.expr(&Type::Class(parent), depth),
            Some(parent) => format!("{} as C{parent}", self.fitting(&Type::Class(class), depth)),
            None => self.fitting(&Type::Class(class), depth),
        };
        format!("({value} as C{class})")
    }

    pub fn class_test(&mut self, depth: usize) -> String {
        let class = self.rng.usize(..self.classes.len());
        let wider = self.classes[class].parent.unwrap_or(class);
        format!("({} is C{class})", self.expr(&Type::Class(wider), depth))
    }

    /// A variable that starts with an object of a subclass, and is widened to its parent.
    pub fn widened_variable(&mut self) {
        let class = self.rng.usize(..self.classes.len());
        let wider = Type::Class(self.classes[class].parent.unwrap_or(class));
        let (name, first, second) = (
            self.name("v"),
            self.expr(&Type::Class(class), 1),
            self.expr(&wider, 1),
        );
        self.line(format!("var {name} = {first}"));
        self.line(format!("print(Probe().kind({name}))"));
        self.line(format!("{name} = {second}"));
        self.add(name, wider, true);
    }

    /// Two classes whose `kind` is overloaded for every type in use. The second overrides some.
    pub fn define_probes(&mut self) {
        for head in ["class Probe:", "class Heir extends Probe:"] {
            self.line(head);
            for (position, ty) in self.types.clone().iter().enumerate() {
                if !self.types[..position].contains(ty)
                    && (!head.contains("Heir") || self.rng.bool())
                {
                    let answer = self.name("");
                    self.line(format!("\tint kind({ty} it): return {answer}"));
                }
            }
        }
    }

    pub fn probe(&mut self, depth: usize) -> String {
        let ty = self.any_type();
        let probe = self
            .rng
            .choice(["Probe()", "Heir()", "(Heir() as Probe)"])
            .unwrap();
        format!("{probe}.kind({})", self.expr(&ty, depth))
    }
}
