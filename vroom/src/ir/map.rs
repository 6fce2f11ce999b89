//! Maps from keys to values.

use super::{Expr, ExprKind, Place, PlaceKind, Type};

#[derive(Clone, Copy, Debug)]
pub(crate) struct MapType {
    pub key: Type,
    pub value: Type,
}

/// What can be done with a key alone.
#[derive(Clone, Copy, Debug)]
pub(crate) enum KeyOp {
    Has,
    Remove,
}

impl Place {
    /// What a map with such keys and values has for the key `at`. A null map is an error when this
    /// is read or written, and an absent key is an index error when it is read.
    pub fn entry(key: Type, value: Type, map: Expr, at: Expr) -> Self {
        let ty = MapType { key, value };
        Place(PlaceKind::Entry(ty, Box::new([map, at])))
    }
}

/// Maps.
///
/// A key is a boolean, a number, a string, or a tuple of at most 100 keys in all. Keys count by their
/// contents. Both zeros are one key, and so are all NaNs. Null is the empty string, or a tuple of
/// defaults.
impl Expr {
    /// A new map, which is a `Ref`, with these keys and values.
    pub fn map(key: Type, value: Type, entries: Vec<(Expr, Expr)>) -> Self {
        let entries = entries.into_iter().flat_map(<[Expr; 2]>::from);
        ExprKind::Map(MapType { key, value }, entries.collect()).into()
    }

    /// Whether a map with such keys has the key `at`.
    pub fn has_key(key: Type, map: Expr, at: Expr) -> Self {
        ExprKind::KeyOp(KeyOp::Has, key, Box::new([map, at])).into()
    }

    /// As [`Expr::has_key`], and removes the key.
    pub fn remove_key(key: Type, map: Expr, at: Expr) -> Self {
        ExprKind::KeyOp(KeyOp::Remove, key, Box::new([map, at])).into()
    }
}
