//! From the typed tree to VROOM's intermediate representation.

mod builtin;
mod construct;
mod expr;
mod place;
mod sort;
mod stmt;
mod tuple;

use std::collections::HashMap;

use diagnostics::{FileId, Span};
use ids::IdVec;
use vroom::ir;

use crate::builtin::Builtin;
use crate::typed::{Declarations, FieldId, Function, LocalId, MethodId, Program};
use crate::types::{ClassId, Type, TypeId, Types};

pub fn lower(program: &Program) -> ir::Program {
    let (mut lowering, declared) = (Lowering::declare(program), &program.declared);
    for (field, initialiser) in program.initialisers.entries() {
        if let Some(initialiser) = initialiser {
            lowering.file = Some(declared.classes[declared.fields[field].class].file);
            let value = lowering.expr(initialiser);
            lowering.ir.initialise(lowering.fields[field], value);
        }
    }
    for (method, function) in program.bodies.entries() {
        lowering.file = Some(function.file);
        let (parameters, body) =
            lowering.function(function, declared.methods[method].is_constructor);
        lowering
            .ir
            .define(lowering.methods[method], parameters, body);
    }
    lowering.file = None;
    let entry = lowering.expr(&program.entry);
    lowering.ir.set_entry(entry);
    lowering.ir
}

/// The program being built, and the id that each declaration has in it.
struct Lowering<'p> {
    ir: ir::Program,
    /// The file of the code in hand. The entry has none, and so stays out of call traces.
    file: Option<FileId>,
    is_in_constructor: bool,
    /// What the result of the current update is still to use, by [`Held`](crate::typed::Held).
    held: [Option<ir::Expr>; 2],
    declared: &'p Declarations<'p>,
    types: &'p Types,
    classes: IdVec<ClassId, ir::ClassId>,
    fields: IdVec<FieldId, ir::FieldId>,
    methods: IdVec<MethodId, ir::FunctionId>,
    locals: IdVec<LocalId, ir::VariableId>,
    /// The functions that stand for built-ins used as values.
    wrappers: HashMap<Builtin, ir::FunctionId>,
    /// The function that compares two tuples, for each type that needs one.
    comparers: HashMap<TypeId, ir::FunctionId>,
    /// The function that sorts, for each representation of elements that needs one.
    sorters: HashMap<ir::Type, ir::FunctionId>,
    /// The functions that stand for classes with constructors, used as values.
    makers: HashMap<(ClassId, MethodId), ir::FunctionId>,
}

impl<'p> Lowering<'p> {
    fn declare(program: &'p Program) -> Self {
        let declared = &program.declared;
        let types = &declared.types;
        let mut ir = ir::Program::new();

        let classes = types
            .hierarchy
            .lower(&mut ir, |class| declared.classes[class].name.text);
        let fields = declared
            .fields
            .iter()
            .map(|field| ir.field(classes[field.class], representation(types, field.ty)))
            .collect();
        let mut methods = IdVec::new();
        for method in &declared.methods {
            let result = match method.is_constructor {
                true => ir::Type::Ref,
                false => representation(types, method.signature.result.0),
            };
            let id = ir.method(classes[method.class], method.name.text, result);
            if let Some(inherited) = method.overrides {
                ir.set_override(id, methods[inherited]);
            }
            methods.push(id);
        }
        let locals = declared
            .locals
            .iter()
            .map(|local| ir.variable(representation(types, local.ty)))
            .collect();

        Self {
            ir,
            file: None,
            is_in_constructor: false,
            held: [None, None],
            declared,
            types,
            classes,
            fields,
            methods,
            locals,
            wrappers: HashMap::new(),
            comparers: HashMap::new(),
            sorters: HashMap::new(),
            makers: HashMap::new(),
        }
    }

    fn function(
        &mut self,
        function: &Function,
        is_constructor: bool,
    ) -> (Vec<ir::VariableId>, Vec<ir::Stmt>) {
        let outer = std::mem::replace(&mut self.is_in_constructor, is_constructor);
        let mut body = self.block(&function.body);
        body.extend(is_constructor.then(|| self.return_nothing()));
        self.is_in_constructor = outer;
        let parameters = function.parameters.iter().map(|&local| self.locals[local]);
        (parameters.collect(), body)
    }

    /// `span` in the current file.
    fn location(&self, span: Span) -> Option<ir::Location> {
        self.file.map(|file| ir::Location { file, span })
    }

    fn ty(&self, ty: TypeId) -> ir::Type {
        representation(self.types, ty)
    }

    /// A variable that the program does not have.
    fn temporary(&mut self, ty: TypeId) -> ir::VariableId {
        self.ir.variable(self.ty(ty))
    }

    fn element_type(&self, array: TypeId) -> TypeId {
        match self.types[array] {
            Type::Array(element) => element,
            _ => unreachable!("the checker allows only an array here"),
        }
    }
}

fn representation(types: &Types, ty: TypeId) -> ir::Type {
    match types[ty] {
        Type::Void => ir::Type::Void,
        Type::Bool => ir::Type::Bool,
        // No value of type `Nothing` is ever read, so any representation will do.
        Type::Int | Type::Nothing => ir::Type::Int,
        Type::Float => ir::Type::Float,
        Type::String => ir::Type::Str,
        Type::Function(..) => ir::Type::Function,
        Type::Class(_) | Type::Array(_) | Type::Map(..) | Type::Tuple(_) | Type::Null => {
            ir::Type::Ref
        }
        Type::NewArray(_) | Type::NewMap(..) | Type::Overloads(_) | Type::Error => {
            unreachable!("a checked program has settled types")
        }
    }
}
