//! Calls and the making of objects: tables 5.4, 5.9 and 5.13.

use std::rc::Rc;

use diagnostics::Span;
use vroom::internals::Fault;

use super::Interpreter;
use super::failure::{At, Callee, Failure, Outcome};
use super::stmt::Flow;
use super::value::{Env, Shape, Value};
use crate::typed::{Arguments, Expr, Function, MethodId};
use crate::types::ClassId;

/// One part in so many of the stack is left for the frames below the interpreter, and for what it
/// does between two checks.
const RESERVED_SHARE: usize = 16;

/// Keeps recursion within the limit on calls, and within the thread's stack.
pub struct Depth {
    calls: usize,
    limit: usize,
    stack_base: usize,
    usable_stack: usize,
}

impl Depth {
    pub fn new(limit: usize) -> Self {
        Self {
            calls: 0,
            limit,
            stack_base: stack_position(),
            usable_stack: frontend::stack_bytes() - frontend::stack_bytes() / RESERVED_SHARE,
        }
    }

    /// Calls that each hold a deep expression can fill the stack before they reach their limit.
    pub fn check_stack(&self, site: Span) -> Outcome<()> {
        let used = stack_position().abs_diff(self.stack_base);
        if used > self.usable_stack {
            return Err(self.overflow(site));
        }
        Ok(())
    }

    fn descend(&mut self, site: Span) -> Outcome<()> {
        if self.calls == self.limit {
            return Err(self.overflow(site));
        }
        self.calls += 1;
        Ok(())
    }

    fn ascend(&mut self) {
        self.calls -= 1;
    }

    #[cold]
    fn overflow(&self, site: Span) -> Box<Failure> {
        Failure::new(Fault::StackOverflow { depth: self.calls }, site)
    }
}

#[inline(never)]
fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// What is left to do once a call's callee and arguments are known.
enum Activation<'p> {
    /// A body to run, in a scope that holds the arguments.
    Body(Callee, &'p Function, Env<'p>),
    /// A class, its constructor if it has one, and the arguments.
    Construct(ClassId, Option<MethodId>, Vec<Value<'p>>),
    Done(Value<'p>),
}

impl<'p> Interpreter<'p, '_> {
    #[inline(never)]
    pub(super) fn call(
        &mut self,
        callee: &'p Expr,
        arguments: &'p Arguments,
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let activation = self.activate(callee, arguments, env, site)?;
        self.finish(activation, site)
    }

    /// Calls a function value.
    pub(super) fn invoke(
        &mut self,
        callee: Value<'p>,
        arguments: Vec<Value<'p>>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let activation = self.pass(callee, arguments).at(site)?;
        self.finish(activation, site)
    }

    #[inline(always)]
    fn finish(&mut self, activation: Activation<'p>, site: Span) -> Outcome<Value<'p>> {
        let (callee, function, scope) = match activation {
            Activation::Body(callee, function, scope) => (callee, function, scope),
            Activation::Construct(class, constructor, arguments) => {
                return self.construct(class, constructor, arguments, site);
            }
            Activation::Done(value) => return Ok(value),
        };
        self.depth.descend(site)?;
        let flow = self.execute(&function.body, &scope);
        self.depth.ascend();
        match flow {
            Ok(Flow::Return(value)) => Ok(value),
            Ok(_) => Ok(Value::Null),
            Err(failure) => Err(failure.leave(callee, site)),
        }
    }

    /// Evaluates the callee, then the arguments, and stores these in the parameters' locations.
    #[inline(never)]
    fn activate(
        &mut self,
        callee: &'p Expr,
        arguments: &'p Arguments,
        env: &Env<'p>,
        site: Span,
    ) -> Outcome<Activation<'p>> {
        let callee = self.evaluate(callee, env)?;
        let arguments = match arguments {
            Arguments::Each(arguments) => self.evaluate_all(arguments, env)?,
            Arguments::Spread(tuple) => {
                let tuple = self.evaluate(tuple, env)?;
                tuple.non_null().at(site)?.values.borrow().clone()
            }
        };
        self.pass(callee, arguments).at(site)
    }

    fn pass(
        &mut self,
        callee: Value<'p>,
        arguments: Vec<Value<'p>>,
    ) -> Result<Activation<'p>, Fault> {
        let (callee, function, outer) = match callee {
            Value::Method(id, object) => (Callee::Method(id), &self.program.bodies[id], object),
            Value::Record(closure) if let Shape::Closure(function) = closure.shape => {
                (Callee::Anonymous(function.file), function, closure.outer())
            }
            Value::Constructor(class, constructor) => {
                return Ok(Activation::Construct(class, constructor, arguments));
            }
            Value::Builtin(builtin) => {
                return self.builtin(builtin, &arguments).map(Activation::Done);
            }
            _ => return Err(Fault::NullReference),
        };
        let scope = self.enter(&function.body, outer)?;
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            scope.set(self.slot(parameter), argument);
        }
        Ok(Activation::Body(callee, function, scope))
    }

    /// Every field gets its default, and then the initialisers run, those of a superclass first.
    /// The constructor comes last.
    #[inline(never)]
    fn construct(
        &mut self,
        class: ClassId,
        constructor: Option<MethodId>,
        arguments: Vec<Value<'p>>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let declared = &self.program.declared;
        let mut lineage: Vec<_> = declared.types.hierarchy.lineage(class).collect();
        lineage.reverse();
        let fields = lineage
            .iter()
            .flat_map(|&class| &declared.classes[class].fields);
        let defaults = fields.map(|&field| self.defaults[declared.fields[field].ty].clone());
        let object = self.store.record(Shape::Object(class), defaults.collect());
        let object = object.at(site)?;

        self.depth.descend(site)?;
        for class in lineage {
            self.initialise_fields(class, &object)
                .map_err(|failure| failure.leave(Callee::Initialisers(class), site))?;
        }
        self.depth.ascend();
        if let Some(constructor) = constructor {
            self.invoke(
                Value::Method(constructor, Rc::clone(&object)),
                arguments,
                site,
            )?;
        }
        Ok(Value::Record(object))
    }

    fn initialise_fields(&mut self, class: ClassId, object: &Env<'p>) -> Outcome<()> {
        let program = self.program;
        for &field in &program.declared.classes[class].fields {
            if let Some(initialiser) = &program.initialisers[field] {
                let value = self.evaluate(initialiser, object)?;
                object.set(program.declared.fields[field].slot, value);
            }
        }
        Ok(())
    }
}
