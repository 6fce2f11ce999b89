//! From written types to types: section 6.5.13 and table 6.14.

use diagnostics::{Diagnostic, Span};
use frontend::{Name, nesting_limit};
use vroom::internals::MAX_KEY_ITEMS;

use super::Checker;
use crate::syntax::ast::{self, TypeKind};
use crate::typed::Signature;
use crate::types::{ClassId, Type, TypeId};

/// The standard environment of section 6.3.1.
const PRIMITIVES: [(&str, TypeId); 5] = [
    ("void", TypeId::VOID),
    ("bool", TypeId::BOOL),
    ("int", TypeId::INT),
    ("float", TypeId::FLOAT),
    ("string", TypeId::STRING),
];

/// The code that takes a tuple apart grows with the square of its width.
const MAX_ITEMS: usize = 1_000;
/// VROOM's limit, which is applied here so that `check` and gri agree with it.
const MAX_PARAMETERS: usize = 10_000;

pub fn primitive(name: &str) -> Option<TypeId> {
    let (_, ty) = PRIMITIVES.into_iter().find(|(known, _)| *known == name)?;
    Some(ty)
}

impl Checker<'_, '_> {
    pub(super) fn signature(&mut self, function: &ast::Function) -> Signature {
        let parameters: Vec<_> = function
            .parameters
            .iter()
            .map(|parameter| (self.value_type(&parameter.ty), parameter.ty.span))
            .collect();
        if let Some((_, span)) = parameters.get(MAX_PARAMETERS) {
            let message = format!("this function passes the limit of {MAX_PARAMETERS} parameters");
            self.faults.error(*span, message);
        }
        let result = self.annotation(&function.result);
        let types: Vec<_> = parameters.iter().map(|&(ty, _)| ty).collect();
        Signature {
            ty: self.declared.types.function(&types, result),
            parameters,
            result: (result, function.result.span),
        }
    }

    /// The type of something that holds a value.
    pub(super) fn value_type(&mut self, annotation: &ast::Type) -> TypeId {
        match self.annotation(annotation) {
            TypeId::VOID => self.misplaced_void(annotation.span),
            ty => ty,
        }
    }

    fn annotation(&mut self, annotation: &ast::Type) -> TypeId {
        let ty = match &*annotation.kind {
            TypeKind::Named(name) => return self.named_type(*name),
            TypeKind::Array(element) => Type::Array(self.value_type(element)),
            TypeKind::Map(key, value) => {
                let ty = self.value_type(key);
                Type::Map(self.key_type(ty, key.span), self.value_type(value))
            }
            TypeKind::Tuple(items) => {
                let mut types = Vec::with_capacity(items.len());
                for item in items {
                    types.push(self.value_type(item));
                }
                Type::Tuple(types.into())
            }
            TypeKind::Function(parameters, result) => {
                let parameters = parameters.as_ref().map(|it| self.annotation(it));
                let parameters = parameters.filter(|&ty| ty != TypeId::VOID);
                let result = self.annotation(result);
                return self.declared.types.function(parameters.as_slice(), result);
            }
        };
        self.compound(ty, annotation.span)
    }

    /// `ty`, which is written or inferred at `span`, if a map can have such keys.
    pub(super) fn key_type(&mut self, ty: TypeId, span: Span) -> TypeId {
        let fault = match self.declared.types.key_items(ty, MAX_KEY_ITEMS) {
            Some(..=MAX_KEY_ITEMS) => return ty,
            Some(_) => Diagnostic::error(format!(
                "this key passes the limit of {MAX_KEY_ITEMS} items"
            )),
            None => Diagnostic::error(format!(
                "expected the type of a key, found {}",
                self.show(ty)
            ))
            .note("a map's keys are primitives, or tuples of them"),
        };
        self.faults.add(fault.at(span, ""));
        TypeId::ERROR
    }

    fn named_type(&mut self, name: Name) -> TypeId {
        let label_type = || self.enums.contains_key(name.text).then_some(TypeId::INT);
        if let Some(ty) = primitive(name.text).or_else(label_type) {
            return ty;
        }
        if let Some(class) = self.class_table.find(name.text) {
            return self.class_type(class);
        }
        if name.text == "private" {
            let fault = Diagnostic::error("unknown type `private`");
            self.faults.add(
                fault
                    .at(name.span, "")
                    .help("a private member has a type too, as in `private int n`"),
            );
            return TypeId::ERROR;
        }
        let known = PRIMITIVES
            .iter()
            .map(|(name, _)| *name)
            .chain(self.class_table.names())
            .chain(self.enums.keys().copied());
        self.faults.unknown("type", name, known);
        TypeId::ERROR
    }

    fn misplaced_void(&mut self, span: Span) -> TypeId {
        let fault = Diagnostic::error("expected the type of a value, found `void`")
            .note("`void` can only be a function's result, or stand alone before `->`");
        self.faults.add(fault.at(span, ""));
        TypeId::ERROR
    }

    pub(super) fn class_type(&mut self, class: ClassId) -> TypeId {
        self.declared.types.intern(Type::Class(class))
    }

    /// The array, map or tuple type that is written or inferred at `span`, if it is within the limits.
    pub(super) fn compound(&mut self, ty: Type, span: Span) -> TypeId {
        let is_too_wide = matches!(&ty, Type::Tuple(items) if items.len() > MAX_ITEMS);
        let ty = self.declared.types.intern(ty);
        let fault = if is_too_wide {
            Diagnostic::error(format!("this tuple passes the limit of {MAX_ITEMS} items"))
                .help("use an array or an object")
        } else if self.declared.types.height(ty) > nesting_limit() {
            // Through variables, a type can nest more deeply than any expression does.
            frontend::too_deep()
        } else {
            return ty;
        };
        self.faults.add(fault.at(span, ""));
        TypeId::ERROR
    }
}
