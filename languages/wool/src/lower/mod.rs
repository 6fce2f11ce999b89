//! From a checked program to IR.

mod basic;
mod expr;
mod values;

use diagnostics::Diagnostic;
use ids::IdVec;
use vroom::ir::{self, Expr, Place, Stmt};

use crate::basic::{OBJECT, STR};
use crate::typed::{
    AttributeId, Body, ClassId, Declarations, Definition, Initialiser, MethodId, Program, Type,
};
use expr::Code;
use values::BoxClass;

/// What a program's declarations have become in the IR.
struct Lowering {
    program: ir::Program,
    classes: IdVec<ClassId, ir::ClassId>,
    fields: IdVec<AttributeId, ir::FieldId>,
    methods: IdVec<MethodId, ir::FunctionId>,
    /// For each class, the method that runs its and its ancestors' initialisers and gives `this`.
    ///
    /// The IR's own initialisers only set `Str` attributes to `""`. So those hold a string even
    /// when an ancestor's initialiser calls a method that reads them.
    set_ups: IdVec<ClassId, Option<ir::FunctionId>>,
    integers: BoxClass,
    booleans: BoxClass,
    /// Compares two references, of which both may be strings or boxes.
    equal: ir::FunctionId,
}

pub fn program(checked: &Program, main_class: Option<&str>) -> Result<ir::Program, Diagnostic> {
    let known = &checked.declarations;
    let (class, main) = known.classes.choose_main(
        main_class,
        "a method `main()` with no parameters",
        |class| known.find_main(class),
        |class, &main| known.methods[main].class == class,
    )?;

    let mut lowering = Lowering::new(checked);
    for (class, initialisers) in checked.initialisers.entries() {
        let parent = known.classes.hierarchy().parent(class);
        lowering.define_set_up(class, parent, initialisers);
    }
    for (id, definition) in checked.definitions.entries() {
        let formals = known.methods[id].formals.iter();
        let formals: Vec<_> = formals.map(|formal| lowering.variable(formal.ty)).collect();
        let body = match definition {
            Definition::Basic(basic_method) => {
                basic::body(*basic_method, &formals, &mut lowering.program)
            }
            Definition::Written(body) => lowering.body(&formals, body),
        };
        lowering.program.define(lowering.methods[id], formals, body);
    }

    // The result of `main` is dropped, or an `int` would become the exit status.
    let call = Expr::call_method(lowering.methods[main], lowering.create(class), Vec::new());
    lowering
        .program
        .set_entry(Expr::block(vec![call.into()], Expr::int(0)));
    Ok(lowering.program)
}

impl Lowering {
    fn new(checked: &Program) -> Self {
        let known = &checked.declarations;
        let mut program = ir::Program::new();
        let classes = known.classes.lower(&mut program);
        program.set_string_class(classes[STR]);
        let integers = BoxClass::new("int", ir::Type::Int, classes[OBJECT], &mut program);
        let booleans = BoxClass::new("boolean", ir::Type::Bool, classes[OBJECT], &mut program);
        let mut lowering = Self {
            integers,
            booleans,
            equal: values::define_equal(classes[STR], [integers, booleans], &mut program),
            set_ups: IdVec::filled(None, classes.len()),
            fields: IdVec::new(),
            methods: IdVec::new(),
            classes,
            program,
        };
        lowering.declare_features(known);
        for &class in known.classes.hierarchy().top_down() {
            let owner = lowering.classes[class];
            lowering.set_ups[class] = if checked.initialisers[class].is_empty() {
                known
                    .classes
                    .hierarchy()
                    .parent(class)
                    .and_then(|up| lowering.set_ups[up])
            } else {
                Some(lowering.program.method(owner, "new", ir::Type::Ref))
            };
        }
        lowering
    }

    fn declare_features(&mut self, known: &Declarations) {
        for attribute in &known.attributes {
            let ty = attribute.variable.ty;
            let field = self
                .program
                .field(self.classes[attribute.class], ir_type(ty));
            if ty == Type::STR {
                self.program.initialise(field, default_of(ty));
            }
            self.fields.push(field);
        }
        for method in &known.methods {
            let class = self.classes[method.class];
            let function = self
                .program
                .method(class, method.name, ir_type(method.result));
            if let Some(inherited) = method.overrides {
                self.program.set_override(function, self.methods[inherited]);
            }
            self.methods.push(function);
        }
    }

    fn define_set_up(&mut self, class: ClassId, parent: Option<ClassId>, own: &[Initialiser]) {
        let Some(set_up) = self.set_ups[class].filter(|_| !own.is_empty()) else {
            return;
        };
        let mut body: Vec<Stmt> = Vec::new();
        if let Some(inherited) = parent.and_then(|parent| self.set_ups[parent]) {
            body.push(Expr::call_method(inherited, Expr::this(), Vec::new()).into());
        }
        for initialiser in own {
            let value = Code::new(self, initialiser.file, &[]).expr(&initialiser.value);
            let field = Place::field(Expr::this(), self.fields[initialiser.attribute]);
            body.push(Expr::assign(field, value).into());
        }
        body.push(Stmt::return_value(Expr::this()));
        self.program.define(set_up, Vec::new(), body);
    }

    fn body(&mut self, formals: &[ir::VariableId], body: &Body) -> Vec<Stmt> {
        let mut code = Code::new(self, body.file, formals);
        let locals = body.locals.iter();
        let mut statements: Vec<_> = locals.map(|(ty, value)| code.local(*ty, value)).collect();
        statements.push(Stmt::return_value(code.expr(&body.value)));
        statements
    }

    fn variable(&mut self, ty: Type) -> ir::VariableId {
        self.program.variable(ir_type(ty))
    }

    fn boxes(&self, primitive: Type) -> BoxClass {
        match primitive {
            Type::Int => self.integers,
            _ => self.booleans,
        }
    }

    fn create(&self, class: ClassId) -> Expr {
        if class == STR {
            return default_of(Type::STR);
        }
        let object = Expr::new(self.classes[class]);
        match self.set_ups[class] {
            Some(set_up) => Expr::call_method(set_up, object, Vec::new()),
            None => object,
        }
    }
}

fn ir_type(ty: Type) -> ir::Type {
    match ty {
        Type::Int => ir::Type::Int,
        Type::Boolean => ir::Type::Bool,
        _ => ir::Type::Ref,
    }
}

/// Section 5.1.
fn default_of(ty: Type) -> Expr {
    match ty {
        Type::STR => Expr::string(""),
        _ => Expr::default_of(ir_type(ty)),
    }
}
