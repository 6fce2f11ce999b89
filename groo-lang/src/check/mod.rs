//! The type checker: the judgements of the report's chapter 6.
//!
//! It first declares every class, enum and member, and then checks initialisers and bodies. What
//! is faulty gets the type `Error`, which fits everywhere, so each mistake is reported once.

mod annotation;
mod assign;
mod builtin;
mod call;
mod cast;
mod construct;
mod declare;
mod effect;
mod entry;
mod enums;
mod expect;
mod expr;
mod function;
mod index;
mod infer;
mod literal;
mod markup;
mod member;
mod name;
mod operator;
mod overload;
mod scope;
mod show;
mod stmt;

use std::collections::{HashMap, HashSet};

use diagnostics::{Diagnostic, has_errors};
use frontend::{ClassTable, Faults, Scopes};
use ids::IdVec;

use crate::syntax::ast;
use crate::typed::{Declarations, LocalId, Program};
use crate::types::{ClassId, Types};
use enums::Enum;
use function::Context;
use infer::Widenings;
use scope::Variable;

/// Checks a program, and gives its typed tree if it has no error.
pub fn check<'src>(
    syntax: &'src ast::Program<'src>,
    faults: &mut Vec<Diagnostic>,
) -> Option<Program<'src>> {
    let program = Checker::new(syntax, Faults::new(faults)).program();
    program.filter(|_| !has_errors(faults))
}

struct Checker<'src, 'f> {
    syntax: &'src ast::Program<'src>,
    faults: Faults<'f>,
    declared: Declarations<'src>,
    class_table: ClassTable<'src, ClassId>,
    enums: HashMap<&'src str, Enum<'src>>,
    /// The class whose member is being checked.
    class: ClassId,
    /// The unknown names that this member has been blamed for.
    unknown_names: HashSet<&'src str>,
    /// The `f` of the last `var f = ` that a function follows, while that function is checked.
    function_being_named: Option<&'src str>,
    context: Context,
    scopes: Scopes<'src, LocalId>,
    /// How many variables each open scope has so far, outermost first.
    scope_sizes: Vec<usize>,
    variables: IdVec<LocalId, Variable>,
    /// The id for the next variable. Another pass over a member uses its ids again.
    next_local: LocalId,
    widenings: Widenings,
}

impl<'src, 'f> Checker<'src, 'f> {
    fn new(syntax: &'src ast::Program<'src>, mut faults: Faults<'f>) -> Self {
        let class_table = declare::class_table(syntax, &mut faults);
        let declared = Declarations {
            types: Types::new(class_table.hierarchy().clone()),
            classes: IdVec::new(),
            public: Default::default(),
            implementations: Default::default(),
            fields: IdVec::new(),
            methods: IdVec::new(),
            locals: IdVec::new(),
        };
        Self {
            syntax,
            faults,
            declared,
            class_table,
            enums: HashMap::new(),
            class: ClassId::new(0),
            unknown_names: HashSet::new(),
            function_being_named: None,
            context: Context::default(),
            scopes: Scopes::new(),
            scope_sizes: Vec::new(),
            variables: IdVec::new(),
            next_local: LocalId::new(0),
            widenings: Widenings::default(),
        }
    }

    /// Tables 6.3 to 6.5.
    fn program(mut self) -> Option<Program<'src>> {
        let definitions = self.declare_all();
        let mut initialisers = IdVec::new();
        for (id, value) in definitions.initialisers.entries() {
            let (class, wanted) = (self.declared.fields[id].class, self.field_expectation(id));
            let check = |value| self.until_settled(class, |checker| checker.expect(value, wanted));
            initialisers.push(value.map(check));
        }
        let mut bodies = IdVec::new();
        for (id, function) in definitions.bodies.entries() {
            let class = self.declared.methods[id].class;
            bodies.push(self.until_settled(class, |checker| checker.method(id, function)));
        }
        let entry = self.entry()?;
        let locals = self
            .declared
            .locals
            .into_iter()
            .take(self.next_local.index());
        self.declared.locals = locals.collect();
        Some(Program {
            declared: self.declared,
            initialisers,
            bodies,
            entry,
        })
    }

    fn enter_class(&mut self, class: ClassId) {
        self.class = class;
        self.faults.set_file(self.declared.classes[class].file);
    }
}
