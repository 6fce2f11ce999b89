//! Lowering expressions.

use diagnostics::Span;
use vroom::ir;

use super::Lowering;
use crate::builtin::Builtin;
use crate::syntax::operator::{Arithmetic, BinaryOp, Order, UnaryOp};
use crate::typed::{ANONYMOUS, Arguments, Dispatch, Expr, ExprKind, Function, MethodId, Place};
use crate::types::{ClassId, TypeId};

impl Lowering<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> ir::Expr {
        let lowered = match &*expr.kind {
            ExprKind::Bool(value) => ir::Expr::bool(*value),
            ExprKind::Int(value) => ir::Expr::int(*value),
            ExprKind::Float(value) => ir::Expr::float(*value),
            ExprKind::String(value) => ir::Expr::string(value),
            ExprKind::Null => ir::Expr::null(),
            ExprKind::This(_) => ir::Expr::this(),
            ExprKind::Get(place) => self.get(place),
            ExprKind::Update(update) => self.update(update),
            ExprKind::Held(which) => self.held(*which),
            ExprKind::Assign(place, value) => self.assign(place, value),
            ExprKind::Method(object, method, dispatch) => self.method(object, *method, *dispatch),
            ExprKind::Constructor(class, constructor) => self.maker(*class, *constructor, expr.ty),
            ExprKind::Overloaded(..) => unreachable!("a checked program has chosen its overloads"),
            ExprKind::BuiltinValue(builtin) => ir::Expr::function(self.wrapper(*builtin)),
            ExprKind::Function(function) => self.lambda(function),
            ExprKind::Call(callee, Arguments::Each(each)) => self.call(callee, each, expr.ty),
            ExprKind::Call(callee, Arguments::Spread(tuple)) => self.spread(callee, tuple, expr.ty),
            ExprKind::Builtin(builtin, arguments) => self.apply(*builtin, arguments, expr.ty),
            ExprKind::Unary(op, operand) => self.unary(*op, operand),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right),
            ExprKind::Array(elements) => self.array(elements, expr.ty),
            ExprKind::Map(entries) => self.map(entries, expr.ty),
            ExprKind::Tuple(items) => ir::Expr::tuple(self.exprs(items)),
            ExprKind::Item(tuple, position) => self.item_of(tuple, *position),
            ExprKind::Is(object, class) => self.is(object, *class),
            ExprKind::Cast(value, class) => return self.cast(value, *class, expr.site),
        };
        self.locate(lowered, expr.site)
    }

    fn locate(&self, lowered: ir::Expr, site: Span) -> ir::Expr {
        match self.location(site) {
            Some(location) => lowered.at(location),
            None => lowered,
        }
    }

    fn exprs(&mut self, exprs: &[Expr]) -> Vec<ir::Expr> {
        let mut lowered = Vec::with_capacity(exprs.len());
        for expr in exprs {
            lowered.push(self.expr(expr));
        }
        lowered
    }

    fn get(&mut self, place: &Place) -> ir::Expr {
        ir::Expr::get(self.place(place))
    }

    fn method(&mut self, object: &Expr, method: MethodId, dispatch: Dispatch) -> ir::Expr {
        let (method, object) = (self.methods[method], self.expr(object));
        match dispatch {
            Dispatch::Virtual => ir::Expr::bind_virtual(method, object),
            Dispatch::Exact => ir::Expr::bind_method(method, object),
        }
    }

    fn lambda(&mut self, function: &Function) -> ir::Expr {
        let (parameters, body) = self.function(function, false);
        ir::Expr::lambda(ANONYMOUS, parameters, self.ty(function.result), body)
    }

    fn call(&mut self, callee: &Expr, arguments: &[Expr], result: TypeId) -> ir::Expr {
        let has_effects = !arguments.iter().all(is_inert);
        let arguments = self.exprs(arguments);
        match &*callee.kind {
            ExprKind::Constructor(class, constructor) => {
                self.construct(*class, *constructor, arguments)
            }
            ExprKind::Method(object, method, dispatch) => {
                // Naming a method of null fails before the arguments are evaluated.
                let fails_early = has_effects && !matches!(*object.kind, ExprKind::This(_));
                let (method, mut object) = (self.methods[*method], self.expr(object));
                if fails_early {
                    object = ir::Expr::builtin(ir::Builtin::NonNull, [object]);
                }
                match dispatch {
                    Dispatch::Virtual => ir::Expr::call_virtual(method, object, arguments),
                    Dispatch::Exact => ir::Expr::call_method(method, object, arguments),
                }
            }
            _ => ir::Expr::call_value(self.ty(result), self.expr(callee), arguments),
        }
    }

    fn spread(&mut self, callee: &Expr, tuple: &Expr, result: TypeId) -> ir::Expr {
        let (function, whole) = (self.temporary(callee.ty), self.temporary(tuple.ty));
        // A call of `super(..)` is `void` in the program, but its constructor returns the object.
        let result = match *callee.kind {
            ExprKind::Method(_, method, _) if self.declared.methods[method].is_constructor => {
                ir::Type::Ref
            }
            _ => self.ty(result),
        };
        let operands = vec![
            ir::Stmt::declare(function, self.expr(callee)),
            ir::Stmt::declare(whole, self.expr(tuple)),
        ];
        let arguments = self.items(whole, tuple.ty);
        let call = ir::Expr::call_value(result, ir::Expr::get(function), arguments);
        ir::Expr::block(operands, call)
    }

    fn apply(&mut self, builtin: Builtin, arguments: &[Expr], result: TypeId) -> ir::Expr {
        let first = arguments.first().map_or(TypeId::VOID, |first| first.ty);
        let arguments = self.exprs(arguments);
        self.builtin(builtin, first, result, arguments)
    }

    fn unary(&mut self, op: UnaryOp, operand: &Expr) -> ir::Expr {
        let op = match op {
            UnaryOp::Negate => ir::UnaryOp::Neg,
            UnaryOp::Not => ir::UnaryOp::Not,
        };
        ir::Expr::unary(op, self.ty(operand.ty), self.expr(operand))
    }

    fn binary(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> ir::Expr {
        let (ty, left, right) = (left.ty, self.expr(left), self.expr(right));
        match operator(op) {
            op @ (ir::BinaryOp::Eq | ir::BinaryOp::Ne) => self.compare(op, ty, left, right),
            op => ir::Expr::binary(op, self.ty(ty), left, right),
        }
    }

    fn array(&mut self, elements: &[Expr], ty: TypeId) -> ir::Expr {
        ir::Expr::array(self.ty(self.element_type(ty)), self.exprs(elements))
    }

    fn map(&mut self, entries: &[(Expr, Expr)], ty: TypeId) -> ir::Expr {
        let mut lowered = Vec::with_capacity(entries.len());
        for (key, value) in entries {
            lowered.push((self.expr(key), self.expr(value)));
        }
        let (key, value) = self.map_types(ty);
        ir::Expr::map(key, value, lowered)
    }

    fn is(&mut self, object: &Expr, class: ClassId) -> ir::Expr {
        ir::Expr::instance_of(self.expr(object), self.classes[class])
    }

    /// Without a test it is the value itself, whose errors keep their own site.
    fn cast(&mut self, value: &Expr, class: Option<ClassId>, site: Span) -> ir::Expr {
        let value = self.expr(value);
        match class {
            Some(class) => self.locate(ir::Expr::cast(value, self.classes[class]), site),
            None => value,
        }
    }
}

/// Whether evaluating the expression can neither fail nor be noticed.
pub fn is_inert(expr: &Expr) -> bool {
    use Arithmetic::{Divide, Remainder};

    match &*expr.kind {
        ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::String(_) => true,
        ExprKind::Null | ExprKind::This(_) | ExprKind::Get(Place::Local(..)) => true,
        ExprKind::Get(Place::Field(object, _)) => matches!(*object.kind, ExprKind::This(_)),
        ExprKind::Binary(BinaryOp::Arithmetic(Divide | Remainder), ..) => false,
        ExprKind::Binary(_, left, right) => is_inert(right) && is_inert(left),
        _ => false,
    }
}

fn operator(op: BinaryOp) -> ir::BinaryOp {
    match op {
        BinaryOp::Arithmetic(Arithmetic::Add) => ir::BinaryOp::Add,
        BinaryOp::Arithmetic(Arithmetic::Subtract) => ir::BinaryOp::Sub,
        BinaryOp::Arithmetic(Arithmetic::Multiply) => ir::BinaryOp::Mul,
        BinaryOp::Arithmetic(Arithmetic::Divide) => ir::BinaryOp::Div,
        BinaryOp::Arithmetic(Arithmetic::Remainder) => ir::BinaryOp::Rem,
        BinaryOp::Arithmetic(Arithmetic::ShiftLeft) => ir::BinaryOp::Shl,
        BinaryOp::Arithmetic(Arithmetic::ShiftRight) => ir::BinaryOp::Shr,
        BinaryOp::Order(Order::Less) => ir::BinaryOp::Lt,
        BinaryOp::Order(Order::LessOrEqual) => ir::BinaryOp::Le,
        BinaryOp::Order(Order::Greater) => ir::BinaryOp::Gt,
        BinaryOp::Order(Order::GreaterOrEqual) => ir::BinaryOp::Ge,
        BinaryOp::Equal => ir::BinaryOp::Eq,
        BinaryOp::NotEqual => ir::BinaryOp::Ne,
        BinaryOp::And => ir::BinaryOp::And,
        BinaryOp::Or => ir::BinaryOp::Or,
    }
}
