//! Run-time errors, which gather their call trace on the way out.

use std::collections::HashMap;

use diagnostics::{FileId, Span};
use vroom::RuntimeError;
use vroom::internals::Fault;
use vroom::ir::Location;

use crate::typed::{ANONYMOUS, Declarations, MethodId};
use crate::types::ClassId;

pub type Outcome<T> = Result<T, Box<Failure>>;

pub struct Failure {
    fault: Fault,
    /// The calls left so far, and how far each had come.
    trace: Vec<(Callee, Span)>,
    /// How far the current call had come.
    site: Span,
}

/// What a call was running.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Callee {
    Method(MethodId),
    Anonymous(FileId),
    Initialisers(ClassId),
}

/// Gives a fault its place.
pub trait At<T> {
    fn at(self, site: Span) -> Outcome<T>;
}

impl<T> At<T> for Result<T, Fault> {
    fn at(self, site: Span) -> Outcome<T> {
        self.map_err(|fault| Failure::new(fault, site))
    }
}

impl Failure {
    #[cold]
    pub fn new(fault: Fault, site: Span) -> Box<Self> {
        let trace = Vec::new();
        Box::new(Self { fault, trace, site })
    }

    /// Goes from a call of `callee` back to the caller's `site`.
    #[cold]
    pub fn leave(mut self: Box<Self>, callee: Callee, site: Span) -> Box<Self> {
        self.trace.push((callee, self.site));
        self.site = site;
        self
    }

    pub fn into_error(self, declared: &Declarations) -> RuntimeError {
        let mut names = HashMap::new();
        for &(callee, _) in &self.trace {
            names.entry(callee).or_insert_with(|| callee.name(declared));
        }
        let calls = self.trace.iter().map(|&(callee, span)| {
            let file = callee.file(declared);
            (names[&callee].as_str(), Location { file, span })
        });
        RuntimeError::new(&self.fault, calls)
    }
}

impl Callee {
    fn file(self, declared: &Declarations) -> FileId {
        match self {
            Self::Method(method) => declared.place_of_method(method).file,
            Self::Anonymous(file) => file,
            Self::Initialisers(class) => declared.classes[class].file,
        }
    }

    fn name(self, declared: &Declarations) -> String {
        let class_name = |class: ClassId| declared.classes[class].name.text;
        match self {
            Self::Method(method) => {
                let method = &declared.methods[method];
                format!("{}.{}", class_name(method.class), method.name.text)
            }
            Self::Anonymous(_) => ANONYMOUS.into(),
            Self::Initialisers(class) => class_name(class).into(),
        }
    }
}
