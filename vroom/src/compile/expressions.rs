//! Expressions. Each leaves its value on the stack of its type.

use super::layout::MAX_FIELDS;
use super::{Compiler, Result, element_of, stack_of};
use crate::gril::{Counts, Opcode, Stack};
use crate::ir::{ClassId, Expr, ExprKind, Stmt, Type};

/// Whether an expression's value is wanted, or only its effects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Value,
    Effect,
}

impl<'p> Compiler<'p> {
    pub(super) fn expression(&mut self, expression: &'p Expr) -> Result<Type> {
        self.evaluate(expression, Use::Value)
    }

    pub(super) fn effect(&mut self, expression: &'p Expr) -> Result {
        self.evaluate(expression, Use::Effect).map(drop)
    }

    pub(super) fn expression_of(&mut self, expression: &'p Expr, expected: Type) -> Result {
        let outer = self.move_to(expression.location);
        let found = self.evaluate(expression, Use::Value)?;
        self.expect(expected, found)?;
        self.code.location = outer;
        Ok(())
    }

    /// Evaluates what must not be `Void`, and says where it is.
    pub(super) fn value(&mut self, expression: &'p Expr, expected: Type) -> Result<Stack> {
        self.expression_of(expression, expected)?;
        self.stack_for(expected)
    }

    /// Evaluates operands of the given types, then applies an instruction to them.
    pub(super) fn apply(
        &mut self,
        opcode: Opcode,
        operands: impl IntoIterator<Item = (&'p Expr, Type)>,
    ) -> Result {
        for (operand, ty) in operands {
            self.value(operand, ty)?;
        }
        self.code.op(opcode);
        Ok(())
    }

    /// Gives the type of what it leaves on a stack.
    fn evaluate(&mut self, expression: &'p Expr, usage: Use) -> Result<Type> {
        let (outer, heights) = (self.move_to(expression.location), self.code.heights);
        let mut ty = match &expression.kind {
            ExprKind::Assign(order, place, value) => self.assign(*order, place, value, usage),
            ExprKind::Conditional(parts) => self.conditional(parts, usage),
            ExprKind::Block(statements, value) => self.block_value(statements, value, usage),
            ExprKind::Unary(op, ty, operand) => self.unary(*op, *ty, operand),
            ExprKind::Binary(op, ty, pair) => self.binary(*op, *ty, pair),
            ExprKind::Builtin(builtin, arguments) => self.builtin(*builtin, arguments),
            ExprKind::Get(place) => self.get(place),
            ExprKind::Call(call) => self.call(call),
            ExprKind::Bind(callee) => self.bind(callee),
            ExprKind::Lambda(lambda) => self.lambda(lambda),
            ExprKind::InstanceOf(class, object) => {
                self.test_class(Opcode::InstanceOf, *class, object, Type::Bool)
            }
            ExprKind::Cast(class, object) => {
                self.test_class(Opcode::Cast, *class, object, Type::Ref)
            }
            ExprKind::Tuple(items) => self.tuple(items),
            ExprKind::TupleItem(tuple, types) => self.tuple_item(tuple, types),
            ExprKind::Array(element, items) => self.array(*element, items),
            ExprKind::FilledArray(element, pair) => self.filled_array(*element, pair),
            ExprKind::Push(element, pair) => self.push(*element, pair),
            ExprKind::Pop(element, array) => self.pop(*element, array),
            ExprKind::Map(ty, entries) => self.map(*ty, entries),
            ExprKind::KeyOp(op, key, pair) => self.key_op(*op, *key, pair),
            leaf => self.leaf(leaf),
        }?;
        if usage == Use::Effect {
            self.code.cut_to(heights, None);
            ty = Type::Void;
        }
        self.code.location = outer;
        Ok(ty)
    }

    fn leaf(&mut self, leaf: &'p ExprKind) -> Result<Type> {
        let ((), ty) = match *leaf {
            ExprKind::Default(ty) => (self.push_default(ty), ty),
            ExprKind::Bool(value) => (self.code.push_int(value.into()), Type::Bool),
            ExprKind::Int(value) => (self.code.push_int(value), Type::Int),
            ExprKind::Float(ty, value) => (self.code.push_float(value), ty),
            ExprKind::Str(ref text) => (self.code.push_string(text), Type::Str),
            ExprKind::New(class) => (self.new_object(class), Type::Ref),
            ExprKind::Constructor(class) => (
                self.static_closure(self.class_labels[class].constructor),
                Type::Function,
            ),
            ExprKind::This if self.context.has_this => (self.push_frame(0), Type::Ref),
            _ => return Err(self.malformed("`this` is outside a method")),
        };
        Ok(ty)
    }

    pub(super) fn push_default(&mut self, ty: Type) {
        match ty {
            Type::Void => {}
            Type::Bool | Type::Int => self.code.push_int(0),
            Type::Float | Type::Float32 => self.code.push_float(0.0),
            Type::Str | Type::Function | Type::Ref => self.code.op(Opcode::Null),
        }
    }

    fn conditional(
        &mut self,
        [condition, then, otherwise]: &'p [Expr; 3],
        usage: Use,
    ) -> Result<Type> {
        let (to_otherwise, end) = (self.code.label(), self.code.label());
        self.branch(condition, false, to_otherwise)?;
        let heights = self.code.heights;
        let ty = self.evaluate(then, usage)?;
        self.code.jump(end);
        self.code.heights = heights;
        self.code.bind(to_otherwise);
        let other = self.evaluate(otherwise, usage)?;
        self.expect(ty, other)?;
        self.code.bind(end);
        Ok(ty)
    }

    fn block_value(&mut self, statements: &'p [Stmt], value: &'p Expr, usage: Use) -> Result<Type> {
        let scope = self.open_scope(None, statements)?;
        self.statements(statements)?;
        let ty = self.evaluate(value, usage)?;
        self.close_scope(scope, stack_of(ty));
        Ok(ty)
    }

    fn test_class(
        &mut self,
        test: Opcode,
        class: ClassId,
        object: &'p Expr,
        result: Type,
    ) -> Result<Type> {
        self.expression_of(object, Type::Ref)?;
        self.code.refer(test, self.class_labels[class].vtable);
        Ok(result)
    }

    fn tuple(&mut self, items: &'p [Expr]) -> Result<Type> {
        if items.len() > MAX_FIELDS as usize {
            return Err(self.error(format!("the tuple passes the limit of {MAX_FIELDS} items")));
        }
        let (start, mut size) = (self.code.here(), Counts::default());
        self.code.emit(Opcode::Tuple, &size.operands());
        for item in items {
            self.code.op(Opcode::DupR);
            let ty = self.expression(item)?;
            let stack = self.stack_for(ty)?;
            self.store_field(stack, size.add(stack));
        }
        self.code.rewrite(start, Opcode::Tuple, &size.operands());
        Ok(Type::Ref)
    }

    fn tuple_item(&mut self, tuple: &'p Expr, types: &[Type]) -> Result<Type> {
        let (&ty, before) = types.split_last().expect("the types end with the item's");
        let stack = self.stack_for(ty)?;
        let offset = before
            .iter()
            .filter(|&&ty| stack_of(ty) == Some(stack))
            .count();
        self.expression_of(tuple, Type::Ref)?;
        self.load_field(stack, offset.min(MAX_FIELDS as usize) as u32);
        Ok(ty)
    }

    fn array(&mut self, element: Type, items: &'p [Expr]) -> Result<Type> {
        self.code.push_int(items.len() as i32);
        self.stack_for(element)?;
        self.push_default(element);
        self.array_op(element, Opcode::NewArrayR, Opcode::NewArrayV)?;
        for (index, item) in (0..).zip(items) {
            self.code.op(Opcode::DupR);
            self.code.push_int(index);
            self.value(item, element)?;
            self.array_op(element, Opcode::StoreElementR, Opcode::StoreElementV)?;
        }
        Ok(Type::Ref)
    }

    fn filled_array(&mut self, element: Type, [length, fill]: &'p [Expr; 2]) -> Result<Type> {
        self.value(length, Type::Int)?;
        self.value(fill, element)?;
        self.array_op(element, Opcode::NewArrayR, Opcode::NewArrayV)?;
        Ok(Type::Ref)
    }

    fn push(&mut self, element: Type, [array, value]: &'p [Expr; 2]) -> Result<Type> {
        self.value(array, Type::Ref)?;
        self.value(value, element)?;
        self.array_op(element, Opcode::PushElementR, Opcode::PushElementV)?;
        Ok(Type::Void)
    }

    fn pop(&mut self, element: Type, array: &'p Expr) -> Result<Type> {
        self.value(array, Type::Ref)?;
        self.array_op(element, Opcode::PopElementR, Opcode::PopElementV)?;
        Ok(element)
    }

    pub(super) fn array_op(&mut self, element: Type, references: Opcode, values: Opcode) -> Result {
        match self.stack_for(element)? {
            Stack::Reference => self.code.op(references),
            Stack::Value => self.code.emit(values, &[element_of(element) as u32]),
        }
        Ok(())
    }
}
