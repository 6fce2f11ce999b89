//! Expressions, and the places that they read and write.

use super::{
    BinaryOp, Body, Builtin, ClassId, FieldId, FunctionId, KeyOp, Location, MapType, StaticId,
    Stmt, Type, UnaryOp, VariableId,
};

/// An expression.
#[derive(Debug)]
#[must_use]
pub struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) location: Option<Location>,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Default(Type),
    Bool(bool),
    Int(i32),
    Float(Type, f64),
    Str(Box<str>),
    This,
    Get(Place),
    Assign(Order, Place, Box<Expr>),
    Unary(UnaryOp, Type, Box<Expr>),
    Binary(BinaryOp, Type, Box<[Expr; 2]>),
    Builtin(Builtin, Box<[Expr]>),
    Conditional(Box<[Expr; 3]>),
    Block(Box<[Stmt]>, Box<Expr>),
    Call(Box<Call>),
    Lambda(Box<Lambda>),
    Bind(Box<Callee>),
    New(ClassId),
    Constructor(ClassId),
    InstanceOf(ClassId, Box<Expr>),
    Cast(ClassId, Box<Expr>),
    Tuple(Box<[Expr]>),
    TupleItem(Box<Expr>, Box<[Type]>),
    Array(Type, Box<[Expr]>),
    FilledArray(Type, Box<[Expr; 2]>),
    Push(Type, Box<[Expr; 2]>),
    Pop(Type, Box<Expr>),
    /// Keys and values in turn.
    Map(MapType, Box<[Expr]>),
    KeyOp(KeyOp, Type, Box<[Expr; 2]>),
}

/// Whether the target (a place or a receiver) is evaluated before or after the other operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    TargetFirst,
    TargetLast,
}

#[derive(Debug)]
pub(crate) struct Call {
    pub callee: Callee,
    pub arguments: Vec<Expr>,
    pub order: Order,
}

#[derive(Debug)]
pub(crate) enum Callee {
    Function(FunctionId),
    Method(FunctionId, Expr),
    Virtual(FunctionId, Expr),
    Value(Type, Expr),
}

impl Callee {
    /// The receiver or the function value.
    pub(crate) fn operand(&self) -> Option<&Expr> {
        match self {
            Callee::Function(_) => None,
            Callee::Method(_, operand)
            | Callee::Virtual(_, operand)
            | Callee::Value(_, operand) => Some(operand),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Lambda {
    pub name: String,
    pub result: Type,
    pub body: Body,
}

/// Something that holds a value. A [`VariableId`] and a [`StaticId`] convert into one.
#[derive(Debug)]
pub struct Place(pub(crate) PlaceKind);

#[derive(Debug)]
pub(crate) enum PlaceKind {
    Variable(VariableId),
    Static(StaticId),
    Field(FieldId, Box<Expr>),
    Element(Type, Box<[Expr; 2]>),
    Entry(MapType, Box<[Expr; 2]>),
}

impl From<VariableId> for Place {
    fn from(variable: VariableId) -> Self {
        Place(PlaceKind::Variable(variable))
    }
}

impl From<StaticId> for Place {
    fn from(variable: StaticId) -> Self {
        Place(PlaceKind::Static(variable))
    }
}

impl Place {
    /// A field of an object. Null is an error when the field is read or written.
    pub fn field(object: Expr, field: FieldId) -> Self {
        Place(PlaceKind::Field(field, Box::new(object)))
    }

    /// An element of an array. Null or a bad index is an error when it is read or written.
    pub fn element(element: Type, array: Expr, index: Expr) -> Self {
        Place(PlaceKind::Element(element, Box::new([array, index])))
    }
}

impl From<ExprKind> for Expr {
    fn from(kind: ExprKind) -> Self {
        Expr {
            kind,
            location: None,
        }
    }
}

/// Constants, places and operators.
impl Expr {
    /// Gives the expression, and whatever in it has none, a place in the source.
    pub fn at(mut self, location: Location) -> Self {
        self.location = Some(location);
        self
    }

    /// Zero, `false` or null; for `Void`, nothing.
    pub fn default_of(ty: Type) -> Self {
        ExprKind::Default(ty).into()
    }

    pub(crate) fn is_default(&self) -> bool {
        match self.kind {
            ExprKind::Default(_) | ExprKind::Bool(false) | ExprKind::Int(0) => true,
            ExprKind::Float(_, value) => value.to_bits() == 0,
            _ => false,
        }
    }

    pub(crate) fn is_this(&self) -> bool {
        matches!(self.kind, ExprKind::This)
    }

    /// The null reference.
    pub fn null() -> Self {
        Self::default_of(Type::Ref)
    }

    /// A `Bool` constant.
    pub fn bool(value: bool) -> Self {
        ExprKind::Bool(value).into()
    }

    /// An `Int` constant.
    pub fn int(value: i32) -> Self {
        ExprKind::Int(value).into()
    }

    /// A `Float` constant.
    pub fn float(value: f64) -> Self {
        ExprKind::Float(Type::Float, value).into()
    }

    /// A `Float32` constant.
    pub fn float32(value: f32) -> Self {
        ExprKind::Float(Type::Float32, value.into()).into()
    }

    /// A `Str` constant. It is never null.
    pub fn string(value: impl Into<String>) -> Self {
        ExprKind::Str(value.into().into()).into()
    }

    /// The receiver of the enclosing method or field initialiser, also inside its closures.
    pub fn this() -> Self {
        ExprKind::This.into()
    }

    /// The value that a place holds.
    pub fn get(place: impl Into<Place>) -> Self {
        ExprKind::Get(place.into()).into()
    }

    /// Evaluates the place's operands, then `value`; stores the value, and gives it.
    pub fn assign(place: impl Into<Place>, value: Expr) -> Self {
        ExprKind::Assign(Order::TargetFirst, place.into(), Box::new(value)).into()
    }

    /// As [`Expr::assign`], but evaluates `value` before the place's operands.
    pub fn assign_value_first(place: impl Into<Place>, value: Expr) -> Self {
        ExprKind::Assign(Order::TargetLast, place.into(), Box::new(value)).into()
    }

    /// Applies an operator to an operand of type `ty`.
    pub fn unary(op: UnaryOp, ty: Type, operand: Expr) -> Self {
        ExprKind::Unary(op, ty, Box::new(operand)).into()
    }

    /// Applies an operator to two operands of type `ty`.
    pub fn binary(op: BinaryOp, ty: Type, left: Expr, right: Expr) -> Self {
        ExprKind::Binary(op, ty, Box::new([left, right])).into()
    }

    /// Calls a built-in function.
    pub fn builtin(builtin: Builtin, arguments: impl Into<Box<[Expr]>>) -> Self {
        ExprKind::Builtin(builtin, arguments.into()).into()
    }

    /// Evaluates one of two expressions of the same type.
    pub fn conditional(condition: Expr, then: Expr, otherwise: Expr) -> Self {
        ExprKind::Conditional(Box::new([condition, then, otherwise])).into()
    }

    /// Runs statements in a new scope, then evaluates `value` in that scope.
    pub fn block(statements: Vec<Stmt>, value: Expr) -> Self {
        ExprKind::Block(statements.into(), Box::new(value)).into()
    }
}

/// Calls and function values.
///
/// A null receiver or function is an error after the arguments are evaluated. To have it before,
/// wrap the receiver in [`Builtin::NonNull`].
impl Expr {
    /// Calls a function that has no receiver.
    pub fn call(function: FunctionId, arguments: Vec<Expr>) -> Self {
        Self::invoke(Callee::Function(function), arguments)
    }

    /// Calls exactly this method, as `super.m()` or a call of a constructor's body does.
    pub fn call_method(method: FunctionId, receiver: Expr, arguments: Vec<Expr>) -> Self {
        Self::invoke(Callee::Method(method, receiver), arguments)
    }

    /// Calls the method, or what overrides it in the receiver's class.
    pub fn call_virtual(method: FunctionId, receiver: Expr, arguments: Vec<Expr>) -> Self {
        Self::invoke(Callee::Virtual(method, receiver), arguments)
    }

    /// Calls a function value whose result has the given type.
    pub fn call_value(result: Type, function: Expr, arguments: Vec<Expr>) -> Self {
        Self::invoke(Callee::Value(result, function), arguments)
    }

    fn invoke(callee: Callee, arguments: Vec<Expr>) -> Self {
        ExprKind::Call(Box::new(Call {
            callee,
            arguments,
            order: Order::TargetFirst,
        }))
        .into()
    }

    /// Makes a call evaluate its arguments before its receiver. Leaves all else unchanged.
    pub fn arguments_first(mut self) -> Self {
        if let ExprKind::Call(call) = &mut self.kind {
            call.order = Order::TargetLast;
        }
        self
    }

    /// An anonymous function, which shares the variables that it uses with their scopes. Call
    /// traces show it as `name`.
    pub fn lambda(
        name: impl Into<String>,
        parameters: Vec<VariableId>,
        result: Type,
        body: Vec<Stmt>,
    ) -> Self {
        ExprKind::Lambda(Box::new(Lambda {
            name: name.into(),
            result,
            body: Body {
                parameters,
                statements: body,
            },
        }))
        .into()
    }

    /// A function that has no receiver, as a value.
    pub fn function(function: FunctionId) -> Self {
        ExprKind::Bind(Box::new(Callee::Function(function))).into()
    }

    /// What [`Expr::call_method`] would call, as a value. A null receiver is an error at once.
    pub fn bind_method(method: FunctionId, receiver: Expr) -> Self {
        ExprKind::Bind(Box::new(Callee::Method(method, receiver))).into()
    }

    /// What [`Expr::call_virtual`] would call, as a value. A null receiver is an error at once.
    pub fn bind_virtual(method: FunctionId, receiver: Expr) -> Self {
        ExprKind::Bind(Box::new(Callee::Virtual(method, receiver))).into()
    }
}

/// Objects, tuples and arrays.
impl Expr {
    /// A new object, after its field initialisers have run.
    pub fn new(class: ClassId) -> Self {
        ExprKind::New(class).into()
    }

    /// A function value without parameters that does [`Expr::new`].
    pub fn constructor(class: ClassId) -> Self {
        ExprKind::Constructor(class).into()
    }

    /// Whether the object belongs to the class or a descendant; false for null.
    pub fn instance_of(object: Expr, class: ClassId) -> Self {
        ExprKind::InstanceOf(class, Box::new(object)).into()
    }

    /// The object if it is null or an instance of the class; otherwise an invalid-cast error.
    pub fn cast(object: Expr, class: ClassId) -> Self {
        ExprKind::Cast(class, Box::new(object)).into()
    }

    /// An immutable tuple, which is a `Ref`.
    pub fn tuple(items: Vec<Expr>) -> Self {
        ExprKind::Tuple(items.into()).into()
    }

    /// An item of a tuple whose items have the given types. Null is an error.
    ///
    /// # Panics
    ///
    /// If `index` is not an index into `types`.
    pub fn tuple_item(tuple: Expr, types: &[Type], index: usize) -> Self {
        ExprKind::TupleItem(Box::new(tuple), types[..=index].into()).into()
    }

    /// A new array of these elements. Every array can grow; one that is never pushed to takes
    /// no room for that.
    pub fn array(element: Type, elements: Vec<Expr>) -> Self {
        ExprKind::Array(element, elements.into()).into()
    }

    /// A new array of `length` copies of `fill`. A negative length is an error.
    pub fn filled_array(element: Type, length: Expr, fill: Expr) -> Self {
        ExprKind::FilledArray(element, Box::new([length, fill])).into()
    }

    /// Appends to an array, and gives nothing.
    pub fn push(element: Type, array: Expr, value: Expr) -> Self {
        ExprKind::Push(element, Box::new([array, value])).into()
    }

    /// Removes an array's last element and gives it. An empty array is an index error.
    pub fn pop(element: Type, array: Expr) -> Self {
        ExprKind::Pop(element, Box::new(array)).into()
    }
}
