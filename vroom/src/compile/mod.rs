//! From the IR to gril: one pass finds the captured variables, a second emits the code.
//!
//! The second also checks types, so that a front end's mistake is named at its place in the
//! source instead of being found by the verifier.

mod assembler;
mod calls;
mod captures;
mod classes;
mod expressions;
mod layout;
mod maps;
mod operators;
mod places;
mod routines;
mod scopes;
mod statements;

use diagnostics::Diagnostic;
use ids::IdVec;

use crate::Optimisation;
use crate::gril::{Element, Image, Stack};
use crate::ir::{ClassId, FunctionId, Location, Program, Type, VariableId};
use assembler::{Assembler, Label};
use captures::Captures;
use classes::ClassLabels;
use layout::Layout;
use routines::Context;
use scopes::Storage;

/// Boxed, to keep the frames of the recursion small.
type Result<T = ()> = std::result::Result<T, Box<Diagnostic>>;

struct Compiler<'p> {
    program: &'p Program,
    follows_templates: bool,
    layout: Layout,
    captures: Captures,
    code: Assembler<'p>,
    function_labels: IdVec<FunctionId, Label>,
    class_labels: IdVec<ClassId, ClassLabels>,
    /// Where each variable that is in scope lives.
    storage: IdVec<VariableId, Option<Storage>>,
    context: Context,
}

pub(crate) fn compile(program: &Program, optimisation: Optimisation) -> Result<Image> {
    let follows_templates = optimisation == Optimisation::None;
    let mut code = Assembler::default();
    let mut compiler = Compiler {
        program,
        follows_templates,
        layout: Layout::of(program, follows_templates)?,
        captures: Captures::of(program),
        function_labels: program.functions.iter().map(|_| code.label()).collect(),
        class_labels: ClassLabels::for_all(program, &mut code),
        code,
        storage: IdVec::filled(None, program.variables.len()),
        context: Context::default(),
    };
    compiler.whole_program()?;
    let classes = compiler.class_table();
    Ok(Image {
        classes,
        string_class: program.string_class,
        wordings: program.wordings.clone(),
        ..compiler.code.finish()?
    })
}

impl Compiler<'_> {
    /// Gives what is emitted from here on a place in the source, and returns the one before.
    fn move_to(&mut self, location: Option<Location>) -> Option<Location> {
        let outer = self.code.location;
        if location.is_some() && !self.context.is_library {
            self.code.location = location;
        }
        outer
    }

    fn error(&self, message: impl Into<String>) -> Box<Diagnostic> {
        let error = Diagnostic::error(message);
        Box::new(match self.code.location {
            Some(Location { file, span }) => error.in_file(file).at(span, ""),
            None => error,
        })
    }

    /// The error for IR that no front end should have built.
    fn malformed(&self, what: impl std::fmt::Display) -> Box<Diagnostic> {
        self.error(format!("malformed IR in `{}`: {what}", self.context.name))
    }

    fn expect(&self, expected: Type, found: Type) -> Result {
        match expected.accepts(found) {
            true => Ok(()),
            false => Err(self.malformed(format!("expected {expected:?}, found {found:?}"))),
        }
    }

    /// The stack for something that must have a value.
    fn stack_for(&self, ty: Type) -> Result<Stack> {
        stack_of(ty).ok_or_else(|| self.malformed("Void is used as a value"))
    }
}

fn stack_of(ty: Type) -> Option<Stack> {
    match ty {
        Type::Void => None,
        _ if ty.is_reference() => Some(Stack::Reference),
        _ => Some(Stack::Value),
    }
}

fn element_of(ty: Type) -> Element {
    match ty {
        Type::Bool => Element::Bool,
        Type::Int => Element::Int,
        Type::Float | Type::Float32 => Element::Float,
        _ => Element::Reference,
    }
}
