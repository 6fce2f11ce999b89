//! References, and the header that they point to.

use super::GRANULE_BYTES;
use crate::gril::{Counts, Element, Stack};

pub(super) const HEADER_BYTES: usize = 8;
const VALUE_BYTES: usize = 8;
/// Where a closure has its environment, in bytes from its header. Its routine follows.
pub(super) const ENVIRONMENT: usize = 8;
pub(super) const CLOSURE_BYTES: usize = 16;

/// Where an object's header is, in granules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ref(pub u32);

impl Ref {
    pub const NULL: Ref = Ref(0);
    /// The frame whose vtable has the constructors. It is among the constants.
    pub const TOP_LEVEL: Ref = Ref(2);
    pub(super) const BYTES: usize = 4;

    /// As a slot holds it.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.0.into()
    }

    #[inline(always)]
    pub(super) fn address(self) -> usize {
        self.0 as usize * GRANULE_BYTES
    }
}

/// What sort of thing an object is. Each class has a kind of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Kind(pub u32);

impl Kind {
    pub const NULL: Kind = Kind(0);
    /// A string that holds its own bytes.
    pub(super) const FLAT: Kind = Kind(1);
    /// A string whose bytes are in a buffer.
    pub(super) const SLICE: Kind = Kind(2);
    /// The contents of an array, a map or slices, which the program never sees.
    pub(super) const BUFFER: Kind = Kind(3);
    pub const CLOSURE: Kind = Kind(4);
    pub const FRAME: Kind = Kind(5);
    pub const TUPLE: Kind = Kind(6);
    const FIRST_ARRAY: Kind = Kind(7);
    const FIRST_MAP: Kind = Kind(Self::FIRST_ARRAY.0 + Element::ALL.len() as u32);
    pub const FIRST_CLASS: Kind = Kind(Self::FIRST_MAP.0 + 2 * Element::ALL.len() as u32);

    #[inline(always)]
    pub const fn array(element: Element) -> Kind {
        Kind(Self::FIRST_ARRAY.0 + element as u32)
    }

    #[inline(always)]
    pub(super) fn element(self) -> Option<Element> {
        Element::ALL
            .get(self.0.wrapping_sub(Self::FIRST_ARRAY.0) as usize)
            .copied()
    }

    #[inline(always)]
    pub const fn map(keys: Element, values: Stack) -> Kind {
        Kind(Self::FIRST_MAP.0 + 2 * keys as u32 + values as u32)
    }

    /// What a map has as keys, and the stack of its values.
    #[inline(always)]
    pub(super) fn map_parts(self) -> Option<(Element, Stack)> {
        let index = self.0.wrapping_sub(Self::FIRST_MAP.0) as usize;
        Some((*Element::ALL.get(index / 2)?, Stack::BOTH[index % 2]))
    }

    pub fn is_string(self) -> bool {
        matches!(self, Kind::FLAT | Kind::SLICE)
    }
}

/// From the lowest bits up: 16 for the number of references, 16 for that of values, the kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Header(pub u64);

impl Header {
    pub const CLOSURE: Header = Header::bare(Kind::CLOSURE);

    pub const fn new(kind: Kind, fields: Counts) -> Self {
        Header(fields.references as u64 | (fields.values as u64) << 16 | (kind.0 as u64) << 32)
    }

    pub const fn bare(kind: Kind) -> Self {
        Header::new(kind, Counts::new(0, 0))
    }

    /// A frame keeps its parent as one more reference, after its variables.
    pub fn of_frame(variables: Counts) -> Option<Self> {
        let references = u16::try_from(variables.references + 1).ok()?;
        Some(Header::new(
            Kind::FRAME,
            Counts::new(references.into(), variables.values),
        ))
    }

    #[inline(always)]
    pub fn references(self) -> usize {
        usize::from(self.0 as u16)
    }

    #[inline(always)]
    pub(super) fn values(self) -> usize {
        usize::from((self.0 >> 16) as u16)
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        Kind((self.0 >> 32) as u32)
    }

    /// The granules of the cell that come before the header.
    #[inline(always)]
    pub fn lead(self) -> u32 {
        (self.references() * Ref::BYTES).div_ceil(GRANULE_BYTES) as u32
    }

    #[inline]
    pub(super) fn bytes_from_header(self) -> usize {
        match self.kind() {
            Kind::CLOSURE => CLOSURE_BYTES,
            _ => HEADER_BYTES + self.values() * VALUE_BYTES,
        }
    }

    /// The size of a closure, or of an object with fields.
    #[inline]
    pub fn granules(self) -> usize {
        self.lead() as usize + self.bytes_from_header() / GRANULE_BYTES
    }
}
