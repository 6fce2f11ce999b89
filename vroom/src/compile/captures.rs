//! The allocation pass: which variables must outlive the call that declares them.

use ids::IdVec;

use crate::ir::{
    Body, Callee, ClassId, Expr, ExprKind, Place, PlaceKind, Program, Stmt, StmtKind, VariableId,
};

#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    /// A closure other than the function that declares it uses it.
    pub is_captured: bool,
    /// Its own initial value uses it.
    pub is_used_early: bool,
    is_being_initialised: bool,
    closure_depth: u32,
}

pub(super) struct Captures {
    pub variables: IdVec<VariableId, Usage>,
    /// Whether a class's own field initialisers use the object.
    pub initialisers_use_this: IdVec<ClassId, bool>,
    closure_depth: u32,
    has_seen_this: bool,
}

impl Captures {
    pub fn of(program: &Program) -> Self {
        let mut pass = Captures {
            variables: IdVec::filled(Usage::default(), program.variables.len()),
            initialisers_use_this: IdVec::new(),
            closure_depth: 0,
            has_seen_this: false,
        };
        for class in &program.classes {
            pass.has_seen_this = false;
            pass.expressions(class.initialisers.iter().map(|(_, value)| value));
            pass.initialisers_use_this.push(pass.has_seen_this);
        }
        let bodies = program.functions.iter().flat_map(|function| &function.body);
        bodies.for_each(|body| pass.body(body));
        pass.expressions(&program.entry);
        pass
    }

    fn body(&mut self, body: &Body) {
        for &parameter in &body.parameters {
            self.variables[parameter].closure_depth = self.closure_depth;
        }
        self.statements(&body.statements);
    }

    fn statements(&mut self, statements: &[Stmt]) {
        for statement in statements {
            match &statement.kind {
                StmtKind::Declare(variable, value) => {
                    self.variables[*variable].closure_depth = self.closure_depth;
                    self.variables[*variable].is_being_initialised = true;
                    self.expressions(value.as_deref());
                    self.variables[*variable].is_being_initialised = false;
                }
                StmtKind::Evaluate(value)
                | StmtKind::Return(Some(value))
                | StmtKind::Fail(value)
                | StmtKind::Exit(value) => self.expression(value),
                StmtKind::Block(inner) => self.statements(inner),
                StmtKind::If(condition, then, otherwise) => {
                    self.expression(condition);
                    self.statements(then);
                    self.statements(otherwise);
                }
                StmtKind::Loop(repeat) => {
                    self.expression(&repeat.condition);
                    self.statements(&repeat.body);
                    self.expressions(&repeat.step);
                }
                StmtKind::Break | StmtKind::Continue | StmtKind::Return(None) => {}
            }
        }
    }

    fn expressions<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    fn expression(&mut self, expression: &Expr) {
        use ExprKind as E;
        match &expression.kind {
            E::Default(_) | E::Bool(_) | E::Int(_) | E::Float(..) | E::Str(_) => {}
            E::New(_) | E::Constructor(_) => {}
            E::This => self.has_seen_this = true,
            E::Get(place) => self.place(place),
            E::Assign(_, place, value) => {
                self.place(place);
                self.expression(value);
            }
            E::Unary(_, _, operand)
            | E::InstanceOf(_, operand)
            | E::Cast(_, operand)
            | E::TupleItem(operand, _)
            | E::Pop(_, operand) => self.expression(operand),
            E::Binary(_, _, pair)
            | E::FilledArray(_, pair)
            | E::Push(_, pair)
            | E::KeyOp(_, _, pair) => {
                self.expressions(&**pair);
            }
            E::Builtin(_, items) | E::Tuple(items) | E::Array(_, items) | E::Map(_, items) => {
                self.expressions(items)
            }
            E::Conditional(parts) => self.expressions(&**parts),
            E::Block(statements, value) => {
                self.statements(statements);
                self.expression(value);
            }
            E::Call(call) => {
                self.callee(&call.callee);
                self.expressions(&call.arguments);
            }
            E::Bind(callee) => self.callee(callee),
            E::Lambda(lambda) => {
                self.closure_depth += 1;
                self.body(&lambda.body);
                self.closure_depth -= 1;
            }
        }
    }

    fn callee(&mut self, callee: &Callee) {
        self.expressions(callee.operand());
    }

    fn place(&mut self, place: &Place) {
        match &place.0 {
            PlaceKind::Variable(variable) => {
                let usage = &mut self.variables[*variable];
                usage.is_captured |= usage.closure_depth != self.closure_depth;
                usage.is_used_early |= usage.is_being_initialised;
            }
            PlaceKind::Static(_) => {}
            PlaceKind::Field(_, object) => self.expression(object),
            PlaceKind::Element(_, pair) | PlaceKind::Entry(_, pair) => self.expressions(&**pair),
        }
    }
}
