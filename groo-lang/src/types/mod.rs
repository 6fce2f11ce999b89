//! Types.

mod bounds;
mod overloads;

use std::collections::HashMap;
use std::rc::Rc;

use frontend::Hierarchy;
use ids::{IdVec, define_id};

use bounds::Bound;
pub use overloads::Overloads;

define_id! {
    /// A class of the program.
    pub struct ClassId;
}
define_id! {
    /// A type. Equal types have equal ids, and a type's parts have smaller ids than it has.
    pub struct TypeId;
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Type {
    Void,
    Bool,
    Int,
    Float,
    String,
    Class(ClassId),
    Array(TypeId),
    /// The key and the value.
    Map(TypeId, TypeId),
    Tuple(Rc<[TypeId]>),
    /// The parameters and the result.
    Function(Rc<[TypeId]>, TypeId),
    /// The type of `null`, until its use says which object, array, map or function it stands for.
    Null,
    /// An array made on the spot. Nothing else refers to it yet, so its use may still choose a
    /// wider type for its elements.
    NewArray(TypeId),
    /// As `NewArray`, for a map.
    NewMap(TypeId, TypeId),
    /// The type of a name of several functions, until its use says which it stands for.
    Overloads(Overloads),
    /// What `{}` and `{:}` hold, and a variable before its first assignment.
    Nothing,
    /// The type of what has been reported already. It fits everywhere, so errors do not cascade.
    Error,
}

/// Declares the types that every table starts with.
macro_rules! fixed_types {
    ($($index:literal $name:ident $ty:expr,)*) => {
        const FIXED: &[Type] = { use Type::*; &[$($ty),*] };

        impl TypeId {
            $(pub const $name: Self = Self::new($index);)*
        }
    };
}

fixed_types! {
    0 VOID Void,
    1 BOOL Bool,
    2 INT Int,
    3 FLOAT Float,
    4 STRING String,
    5 NULL Null,
    6 NOTHING Nothing,
    7 ERROR Error,
    8 STRINGS Array(TypeId::STRING),
}

impl Type {
    fn parts(&self) -> impl Iterator<Item = TypeId> {
        let (list, last): (&[TypeId], _) = match self {
            Type::Array(element) | Type::NewArray(element) => (&[], Some(*element)),
            Type::Map(key, value) | Type::NewMap(key, value) => {
                (std::slice::from_ref(key), Some(*value))
            }
            Type::Tuple(items) | Type::Overloads(Overloads { types: items, .. }) => (items, None),
            Type::Function(parameters, result) => (parameters, Some(*result)),
            _ => (&[], None),
        };
        list.iter().copied().chain(last)
    }

    fn can_be_null(&self) -> bool {
        matches!(
            self,
            Type::Class(_)
                | Type::Array(_)
                | Type::NewArray(_)
                | Type::Map(..)
                | Type::NewMap(..)
                | Type::Function(..)
                | Type::Overloads(_)
        )
    }
}

/// A type, and what is known of it without visiting its parts.
struct Entry {
    ty: Type,
    height: usize,
    is_open: bool,
    is_incomplete: bool,
}

/// Every type of a program.
///
/// A few lines such as `var b = (a, a)` make a type that is exponentially long when written out.
/// So nothing here walks a type without remembering what it found.
pub struct Types {
    pub hierarchy: Hierarchy<ClassId>,
    entries: IdVec<TypeId, Entry>,
    ids: HashMap<Type, TypeId>,
    bounds: HashMap<(Bound, TypeId, TypeId), Option<TypeId>>,
}

impl std::ops::Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.entries[id].ty
    }
}

impl Types {
    pub fn new(hierarchy: Hierarchy<ClassId>) -> Self {
        let mut types = Self {
            hierarchy,
            entries: IdVec::new(),
            ids: HashMap::new(),
            bounds: HashMap::new(),
        };
        for ty in FIXED {
            types.intern(ty.clone());
        }
        types
    }

    /// Every type, each after its parts.
    pub fn iter(&self) -> impl Iterator<Item = &Type> {
        self.entries.iter().map(|entry| &entry.ty)
    }

    /// The id of a type. One with a faulty part is faulty itself.
    pub fn intern(&mut self, ty: Type) -> TypeId {
        if ty.parts().any(|part| part == TypeId::ERROR) {
            return TypeId::ERROR;
        }
        if let Some(&id) = self.ids.get(&ty) {
            return id;
        }
        let parts = || ty.parts().map(|part| &self.entries[part]);
        let is_hole = matches!(ty, Type::Null | Type::Nothing);
        let is_new = matches!(
            ty,
            Type::NewArray(_) | Type::NewMap(..) | Type::Overloads(_)
        );
        let entry = Entry {
            height: parts().map(|part| part.height + 1).max().unwrap_or(1),
            is_open: is_hole || is_new || parts().any(|part| part.is_open),
            is_incomplete: is_hole || parts().any(|part| part.is_incomplete),
            ty: ty.clone(),
        };
        let id = self.entries.push(entry);
        self.ids.insert(ty, id);
        id
    }

    /// A function type. As in section 6.5.8 of the report, the parameters form a tuple, so taking
    /// one tuple is the same as taking its items.
    pub fn function(&mut self, parameters: &[TypeId], result: TypeId) -> TypeId {
        let parameters = match parameters {
            [only] if let Type::Tuple(items) = &self[*only] => Rc::clone(items),
            _ => parameters.into(),
        };
        self.intern(Type::Function(parameters, result))
    }

    /// The items of the tuples in a type together, or `None` if it has a part that no key may have.
    /// The count stops soon after it has passed `limit`.
    pub fn key_items(&self, key: TypeId, limit: usize) -> Option<usize> {
        let (mut pending, mut count) = (vec![key], 0);
        while let Some(ty) = pending.pop().filter(|_| count <= limit) {
            match &self[ty] {
                Type::Bool
                | Type::Int
                | Type::Float
                | Type::String
                | Type::Nothing
                | Type::Error => {}
                Type::Tuple(items) => {
                    count += items.len();
                    pending.extend(items.iter());
                }
                _ => return None,
            }
        }
        Some(count)
    }

    /// How deeply the type nests.
    pub fn height(&self, ty: TypeId) -> usize {
        self.entries[ty].height
    }

    /// Whether the type belongs to a literal whose use may still change it.
    pub fn is_open(&self, ty: TypeId) -> bool {
        self.entries[ty].is_open
    }

    /// Whether the type rests on a `null`, `{}` or `{:}` of which nothing more is known.
    pub fn is_incomplete(&self, ty: TypeId) -> bool {
        self.entries[ty].is_incomplete
    }

    /// The type that a literal has if its use asks for no other.
    pub fn closed(&mut self, ty: TypeId) -> TypeId {
        if !self.is_open(ty) {
            return ty;
        }
        let closed = match self[ty].clone() {
            Type::NewArray(element) => Type::Array(self.closed(element)),
            Type::NewMap(key, value) => Type::Map(self.closed(key), self.closed(value)),
            Type::Overloads(Overloads {
                usual: Some(usual), ..
            }) => return usual,
            Type::Tuple(items) => {
                let mut closed = items.to_vec();
                for item in &mut closed {
                    *item = self.closed(*item);
                }
                Type::Tuple(closed.into())
            }
            hole => hole,
        };
        self.intern(closed)
    }
}
