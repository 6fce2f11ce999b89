//! Uses of the built-ins.

use diagnostics::{Diagnostic, Span};
use frontend::Name;
use wording::{count, list};

use super::Checker;
use super::expect::Reason;
use crate::builtin::Builtin;
use crate::typed::{Expr, ExprKind};
use crate::types::{Type, TypeId};

pub const PRIMITIVE: &[TypeId] = &[TypeId::INT, TypeId::FLOAT, TypeId::BOOL, TypeId::STRING];
const FLOAT_SOURCE: &[TypeId] = &[TypeId::INT, TypeId::FLOAT, TypeId::STRING];

/// What a built-in takes in one position.
#[derive(Clone, Copy)]
enum Parameter {
    Of(TypeId),
    OneOf(&'static [TypeId]),
    /// A type that follows from the array or map before the dot.
    Element(TypeId),
    Any,
}

impl Checker<'_, '_> {
    pub(super) fn builtin_value(&mut self, builtin: Builtin, name: Name) -> Expr {
        let Some((parameters, result)) = builtin.signature() else {
            return self.must_be_called(name);
        };
        let ty = self.declared.types.function(parameters, result);
        Expr::new(ExprKind::BuiltinValue(builtin), ty, name.span)
    }

    pub(super) fn must_be_called(&mut self, name: Name) -> Expr {
        let fault = Diagnostic::error(format!("the built-in `{name}` can only be called"))
            .help("to pass it on, call it in an anonymous function");
        self.faults.add(fault.at(name.span, ""));
        Expr::faulty(name.span)
    }

    pub(super) fn builtin_call(
        &mut self,
        builtin: Builtin,
        name: Name,
        mut owner: Option<Expr>,
        mut arguments: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let (parameters, mut result) = self.shape(builtin, owner.as_ref());
        if arguments.len() != parameters.len() {
            let (expected, found) = (count(parameters.len(), "argument"), arguments.len());
            let fault = Diagnostic::error(format!("expected {expected}, found {found}"));
            self.faults.add(
                fault
                    .at(span, "")
                    .note(format!("`{name}` takes {expected}")),
            );
            return Expr::faulty(span);
        }
        let by_name = Reason::Source(name.span, "this built-in asks for that");
        if let (Builtin::Join, Some(array)) = (builtin, &mut owner) {
            self.fit(array, by_name.wants(TypeId::STRINGS));
        }
        for (argument, parameter) in arguments.iter_mut().zip(parameters) {
            match parameter {
                Parameter::Of(ty) => self.fit(argument, by_name.wants(ty)),
                Parameter::Element(ty) => {
                    self.fit(
                        argument,
                        owner.as_ref().map_or(by_name, Reason::of).wants(ty),
                    );
                }
                Parameter::OneOf(types) => self.one_of(argument, types, by_name),
                Parameter::Any => result = self.compound(Type::NewArray(argument.ty), span),
            }
        }
        let arguments = owner.into_iter().chain(arguments).collect();
        Expr::new(ExprKind::Builtin(builtin, arguments), result, span).at(name.span)
    }

    pub(super) fn one_of(&mut self, found: &mut Expr, types: &[TypeId], reason: Reason) {
        if !types.contains(&found.ty) {
            let expected = list(types.iter().map(|&ty| self.show(ty)), "or");
            self.refuse(found, &expected, Some(reason));
        }
    }

    /// The parameters and the result. That of `array` follows from its second argument instead.
    fn shape(&mut self, builtin: Builtin, owner: Option<&Expr>) -> (Vec<Parameter>, TypeId) {
        use Parameter::{Any, Element, Of, OneOf};

        let types = &mut self.declared.types;
        // An array's element, or a map's key.
        let element = match owner.map(|owner| &types[owner.ty]) {
            Some(&Type::Array(element) | &Type::Map(element, _)) => element,
            _ => TypeId::ERROR,
        };
        match builtin {
            Builtin::Print => (vec![OneOf(PRIMITIVE)], TypeId::VOID),
            Builtin::Int => (vec![OneOf(PRIMITIVE)], TypeId::INT),
            Builtin::Float => (vec![OneOf(FLOAT_SOURCE)], TypeId::FLOAT),
            Builtin::String => (vec![OneOf(PRIMITIVE)], TypeId::STRING),
            Builtin::Array => (vec![Of(TypeId::INT), Any], TypeId::ERROR),
            Builtin::Sub => (vec![Of(TypeId::INT), Of(TypeId::INT)], TypeId::STRING),
            Builtin::Find => (vec![Of(TypeId::STRING)], TypeId::INT),
            Builtin::Push => (vec![Element(element)], TypeId::VOID),
            Builtin::Pop => (Vec::new(), element),
            Builtin::Sort => (
                vec![Element(types.function(&[element; 2], TypeId::BOOL))],
                TypeId::VOID,
            ),
            Builtin::Split => (vec![Of(TypeId::STRING)], TypeId::STRINGS),
            Builtin::Join => (vec![Of(TypeId::STRING)], TypeId::STRING),
            Builtin::Trim | Builtin::Upper | Builtin::Lower => (Vec::new(), TypeId::STRING),
            Builtin::Replace => (vec![Of(TypeId::STRING); 2], TypeId::STRING),
            Builtin::StartsWith | Builtin::EndsWith => (vec![Of(TypeId::STRING)], TypeId::BOOL),
            Builtin::Code => (Vec::new(), TypeId::INT),
            Builtin::Has | Builtin::Remove => (vec![Element(element)], TypeId::BOOL),
            Builtin::Keys => (Vec::new(), types.intern(Type::Array(element))),
            _ => {
                let (parameters, result) = builtin.signature().expect("a length is not called");
                (parameters.iter().copied().map(Of).collect(), result)
            }
        }
    }
}
