//! Checks names and types: first what the classes declare, then the code in them.

mod body;
mod branches;
mod declarations;
mod dispatch;
mod operators;
mod types;

use diagnostics::Diagnostic;
use frontend::Faults;
use ids::IdVec;

use crate::basic;
use crate::syntax::ast;
use crate::typed::{Declarations, Definition, MethodId, Program, Variable};
use body::Checker;
use declarations::Code;

/// Every name that a program declares.
pub struct Symbols<'s> {
    pub declarations: Declarations<'s>,
    pub locals: IdVec<MethodId, Vec<Variable<'s>>>,
}

/// Checks the declarations as [`program`] does, but no expression.
pub fn symbols<'s>(classes: &'s [ast::Class<'_>], found: &mut Vec<Diagnostic>) -> Symbols<'s> {
    let mut faults = Faults::new(found);
    let (declarations, code) = declarations::collect(classes, &mut faults);
    let mut locals = IdVec::filled(Vec::new(), declarations.methods.len());
    for (file, class, code) in code {
        if let Code::Method(method, written) = code {
            faults.set_file(file);
            locals[method] =
                Checker::new(&declarations, file, class, &mut faults).locals(method, written);
        }
    }
    Symbols {
        declarations,
        locals,
    }
}

/// The program, which means something only if no error was added to `found`.
pub fn program<'s>(classes: &'s [ast::Class<'_>], found: &mut Vec<Diagnostic>) -> Program<'s> {
    let mut faults = Faults::new(found);
    let (declarations, code) = declarations::collect(classes, &mut faults);

    let services = basic::METHODS
        .iter()
        .map(|&(.., basic_method)| basic_method);
    let mut definitions: IdVec<_, _> = services.map(Definition::Basic).collect();
    let mut initialisers: IdVec<_, _> = declarations.classes.ids().map(|_| Vec::new()).collect();
    for (file, class, code) in code {
        faults.set_file(file);
        let checker = Checker::new(&declarations, file, class, &mut faults);
        match code {
            Code::Initialiser(attribute, value) => {
                initialisers[class].push(checker.initialiser(attribute, value));
            }
            Code::Method(method, written) => {
                definitions.push(Definition::Written(checker.method(method, written)));
            }
        }
    }
    Program {
        declarations,
        definitions,
        initialisers,
    }
}
