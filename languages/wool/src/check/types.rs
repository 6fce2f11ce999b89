//! Naming types, and how they relate (section 4).

use diagnostics::Diagnostic;
use frontend::{Faults, Name};

use crate::typed::{Declarations, Type};

pub const SELF_TYPE: &str = "SELF_TYPE";

/// The primitive of this name. The capitalised names (8.4) hold only where no class has them.
pub fn primitive(name: &str) -> Option<Type> {
    match name {
        "int" | "Int" => Some(Type::Int),
        "boolean" | "Bool" => Some(Type::Boolean),
        _ => None,
    }
}

impl Declarations<'_> {
    pub(super) fn resolve(&self, name: Name, faults: &mut Faults) -> Type {
        let class = self.classes.find(name.text).map(Type::Class);
        class.or(primitive(name.text)).unwrap_or_else(|| {
            let unknown = || Diagnostic::error(format!("unknown class `{name}`")).at(name.span, "");
            match name.text {
                SELF_TYPE => faults.error(name.span, "only the basic classes may use `SELF_TYPE`"),
                "String" => faults.add(unknown().help("did you mean `Str`?")),
                _ => faults.unknown("class", name, self.classes.names().chain(["boolean"])),
            }
            Type::Unknown
        })
    }

    /// The type as a message shows it, in backquotes.
    pub(super) fn show(&self, ty: Type) -> String {
        format!("`{}`", self.name_of(ty))
    }

    pub fn name_of(&self, ty: Type) -> &str {
        match ty {
            Type::Int => "int",
            Type::Boolean => "boolean",
            Type::Class(class) => self.classes.name(class),
            Type::Null => "null",
            Type::Receiver => SELF_TYPE,
            Type::Unknown => "?",
        }
    }

    /// Whether a value of type `found` may stand where `expected` is asked for.
    pub(super) fn conforms(&self, found: Type, expected: Type) -> bool {
        match (found, expected) {
            (Type::Class(class), Type::Class(ancestor)) => self.classes.conforms(class, ancestor),
            (Type::Null, Type::Class(_)) | (_, Type::OBJECT) => true,
            _ => are_same(found, expected),
        }
    }

    /// The least type to which both conform (7.5). A primitive joins only with itself.
    pub(super) fn join(&self, one: Type, other: Type) -> Option<Type> {
        match (one, other) {
            (Type::Unknown, _) | (_, Type::Unknown) => Some(Type::Unknown),
            (Type::Class(one), Type::Class(other)) => {
                if self.classes.is_incomplete(one) || self.classes.is_incomplete(other) {
                    return Some(Type::Unknown);
                }
                self.classes.hierarchy().join(one, other).map(Type::Class)
            }
            (Type::Null, class @ Type::Class(_)) | (class @ Type::Class(_), Type::Null) => {
                Some(class)
            }
            _ => (one == other).then_some(one),
        }
    }
}

/// Whether the types are one, or might have been but for an error.
pub fn are_same(one: Type, other: Type) -> bool {
    one == other || one == Type::Unknown || other == Type::Unknown
}
