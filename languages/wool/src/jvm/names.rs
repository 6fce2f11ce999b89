//! What a program's classes, attributes and methods are called in class files.
//!
//! No name is changed. The JVM has no keywords, and tells methods apart by their descriptors too.
//! No Wool method returns nothing or a class of Java's, so of the methods of `java.lang.Object` it
//! can override only `hashCode`, which the runtime never calls on a Wool object.

use ids::IdVec;

use super::format::{Member, Pool, Slot};
use crate::typed::{AttributeId, ClassId, Declarations, Method, MethodId, Type};

pub const PACKAGE: &str = "wool";

pub(super) struct Names<'p> {
    known: &'p Declarations<'p>,
    classes: IdVec<ClassId, String>,
    field_descriptors: IdVec<AttributeId, String>,
    method_descriptors: IdVec<MethodId, String>,
}

impl<'p> Names<'p> {
    pub(super) fn new(known: &'p Declarations<'p>) -> Self {
        let classes = known
            .classes
            .names()
            .map(|name| format!("{PACKAGE}/{name}"));
        let fields = known
            .attributes
            .iter()
            .map(|it| descriptor(known, it.variable.ty));
        let methods = known.methods.iter().map(|it| method_descriptor(known, it));
        Self {
            known,
            classes: classes.collect(),
            field_descriptors: fields.collect(),
            method_descriptors: methods.collect(),
        }
    }

    pub(super) fn class(&self, class: ClassId) -> &str {
        &self.classes[class]
    }

    pub(super) fn field(&self, id: AttributeId) -> Member<'_> {
        let attribute = &self.known.attributes[id];
        Member {
            class: self.class(attribute.class),
            name: attribute.variable.name,
            descriptor: &self.field_descriptors[id],
        }
    }

    pub(super) fn method(&self, id: MethodId) -> Member<'_> {
        let method = &self.known.methods[id];
        Member {
            class: self.class(method.class),
            name: method.name,
            descriptor: &self.method_descriptors[id],
        }
    }

    pub(super) fn slot(&self, ty: Type, pool: &mut Pool) -> Slot {
        match ty {
            Type::Int | Type::Boolean => Slot::Int,
            Type::Class(class) => Slot::Object(pool.class(self.class(class))),
            _ => Slot::Null,
        }
    }
}

/// The JVM has no `SELF_TYPE`. Such a method returns its own class, and the caller casts.
pub(super) fn declared_result(method: &Method) -> Type {
    match method.result {
        Type::Receiver => Type::Class(method.class),
        declared => declared,
    }
}

/// As `(ILwool/Str;)Z` for `f(n : int, s : Str) : boolean`.
fn method_descriptor(known: &Declarations, method: &Method) -> String {
    let formals: String = method
        .formals
        .iter()
        .map(|formal| descriptor(known, formal.ty))
        .collect();
    format!("({formals}){}", descriptor(known, declared_result(method)))
}

fn descriptor(known: &Declarations, declared: Type) -> String {
    match declared {
        Type::Class(class) => format!("L{PACKAGE}/{};", known.classes.name(class)),
        Type::Boolean => "Z".into(),
        _ => "I".into(),
    }
}
